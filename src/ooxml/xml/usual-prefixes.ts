import type { XmlAttribute, XmlElement } from './element';
import { escapeAttribute } from './escape';
import { usualPrefix } from './namespaces';

/** Namespaces by the prefix that the file gives them; '' is the default namespace. */
type Declared = ReadonlyMap<string, string>;

/** Markup Compatibility attributes whose values are prefixes or qualified names (ECMA-376 part 3). */
const HOLDS_PREFIXES = /^(Requires|mc:(Ignorable|MustUnderstand|ProcessContent|Preserve\w+))$/;

const declaredPrefix = ({ name }: XmlAttribute): string | undefined =>
  name === 'xmlns' ? '' : name.startsWith('xmlns:') ? name.slice(6) : undefined;

export function declaresUnusualPrefix(element: XmlElement): boolean {
  return element.readAttributes().some((attribute) => {
    const prefix = declaredPrefix(attribute);
    return prefix !== undefined && usualPrefix(attribute.value, prefix) !== prefix;
  });
}

/** A namespace that usually has no prefix keeps its written one for attributes, which have no default namespace. */
function attributePrefix(prefix: string, declared: Declared): string {
  const namespace = declared.get(prefix);
  return namespace === undefined ? prefix : usualPrefix(namespace, prefix) || usualPrefix('', prefix);
}

function renamed(attribute: XmlAttribute, declared: Declared): [string, string] {
  const rename = (prefix: string): string => attributePrefix(prefix, declared);
  const prefix = declaredPrefix(attribute);
  if (prefix !== undefined) return [rename(prefix) ? `xmlns:${rename(prefix)}` : '', attribute.value];
  const name = attribute.name.replace(/^[^:]+(?=:)/, rename);
  return [name, HOLDS_PREFIXES.test(name) ? attribute.value.replace(/(?<=^|\s)[^\s:]+/g, rename) : attribute.value];
}

function write(element: XmlElement, outer: Declared, outerDefault: string, out: string[]): void {
  const attributes = element.readAttributes();
  let declared = outer;
  for (const attribute of attributes) {
    const prefix = declaredPrefix(attribute);
    if (prefix !== undefined) declared = new Map(declared).set(prefix, attribute.value);
  }
  const written = element.name.slice(0, Math.max(0, element.name.indexOf(':')));
  const namespace = declared.get(written);
  const prefix = namespace === undefined ? written : usualPrefix(namespace, written);
  const name = prefix ? `${prefix}:${element.localName}` : element.localName;
  const ownDefault = prefix ? outerDefault : (namespace ?? '');

  const rewritten = new Map(attributes.map((attribute) => renamed(attribute, declared)));
  rewritten.delete('');
  if (ownDefault !== outerDefault) rewritten.set('xmlns', ownDefault);
  out.push(`<${name}`, ...[...rewritten].map(([key, value]) => ` ${key}="${escapeAttribute(value)}"`));
  if (element.selfClosing) {
    out.push('/>');
    return;
  }

  out.push('>');
  let at = element.contentStart;
  for (const child of element.children) {
    out.push(element.source.slice(at, child.start));
    write(child, declared, ownDefault, out);
    at = child.end;
  }
  out.push(element.source.slice(at, element.contentEnd), `</${name}>`);
}

/** The same document with Office's own prefixes, so that the engine may read and write `w:p` as plain text. */
export function withUsualPrefixes(root: XmlElement): string {
  const out = [root.source.slice(0, root.start)];
  write(root, new Map(), '', out);
  return out.join('');
}

import { unescapeXml } from './escape';

export interface XmlAttribute {
  readonly name: string;
  readonly value: string;
  /** From the space before the name to just past the closing quote. */
  readonly start: number;
  readonly end: number;
}

const ATTRIBUTE = /\s+([^\s=/>]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/y;
const MARKUP = /<!\[CDATA\[([^]*?)\]\]>|<!--[^]*?-->|<(?:"[^"]*"|'[^']*'|[^>"'])*>|([^<]+)/g;
const NO_CHILDREN: readonly XmlElement[] = [];

/**
 * An element as offsets into its part's text, so that whatever is not changed is copied as it was written.
 * Names carry the usual prefix of their namespace (`w:p`, `a:t`; none in SpreadsheetML), whatever the file used.
 */
export class XmlElement {
  /** Where the end tag starts; the same as `contentStart` and `end` in a self-closing element. */
  contentEnd: number;
  end: number;
  children: readonly XmlElement[] = NO_CHILDREN;
  private parsedAttributes: XmlAttribute[] | undefined = undefined;

  constructor(
    /** The text of the whole part. */
    readonly source: string,
    readonly name: string,
    readonly parent: XmlElement | undefined,
    readonly start: number,
    readonly contentStart: number,
  ) {
    this.contentEnd = this.end = contentStart;
  }

  get localName(): string {
    return this.name.slice(this.name.indexOf(':') + 1);
  }

  get selfClosing(): boolean {
    return this.end === this.contentStart;
  }

  get markup(): string {
    return this.source.slice(this.start, this.end);
  }

  get innerMarkup(): string {
    return this.source.slice(this.contentStart, this.contentEnd);
  }

  /** The start tag, never self-closing. */
  get openTag(): string {
    return `${this.source.slice(this.start, this.contentStart - (this.selfClosing ? 2 : 1))}>`;
  }

  /** All character data inside, decoded. */
  get text(): string {
    const inner = this.innerMarkup.replace(/\r\n?/g, '\n');
    if (!inner.includes('<')) return unescapeXml(inner);
    return inner.replace(MARKUP, (_, cdata?: string, text?: string) => cdata ?? unescapeXml(text ?? ''));
  }

  get attributes(): readonly XmlAttribute[] {
    return (this.parsedAttributes ??= this.readAttributes());
  }

  /** As `attributes`, without keeping them: for one pass over very many elements. */
  readAttributes(): XmlAttribute[] {
    const attributes: XmlAttribute[] = [];
    ATTRIBUTE.lastIndex = this.start + 1 + this.name.length;
    for (let match = ATTRIBUTE.exec(this.source); match; match = ATTRIBUTE.exec(this.source)) {
      const value = unescapeXml(match[2] ?? match[3]!);
      attributes.push({ name: match[1]!, value, start: match.index, end: ATTRIBUTE.lastIndex });
    }
    return attributes;
  }

  attr(name: string): string | undefined {
    for (const attribute of this.attributes) if (attribute.name === name) return attribute.value;
    return undefined;
  }

  numberAttr(name: string): number | undefined {
    const value = parseFloat(this.attr(name) ?? '');
    return Number.isFinite(value) ? value : undefined;
  }

  /** An `xsd:boolean` or `ST_OnOff` attribute. */
  flag(name: string, absent = false): boolean {
    const value = this.attr(name);
    return value === undefined ? absent : value === '1' || value === 'true' || value === 'on';
  }

  /** The first child of that name; with several names, the path through them. */
  child(name: string, ...deeper: string[]): XmlElement | undefined {
    let found = firstChild(this, name);
    for (let at = 0; found && at < deeper.length; at++) found = firstChild(found, deeper[at]!);
    return found;
  }

  childrenNamed(...names: string[]): XmlElement[] {
    return this.children.filter((child) => names.includes(child.name));
  }

  /** The first descendant with one of these names. */
  find(...names: string[]): XmlElement | undefined {
    return firstDescendant(this, names);
  }

  /** The descendants with one of these names, in document order; all of them when no name is given. */
  findAll(...names: string[]): XmlElement[] {
    const found: XmlElement[] = [];
    this.walk((element) => {
      if (names.length === 0 || names.includes(element.name)) found.push(element);
    });
    return found;
  }

  /** Visits the descendants in document order. Returning false skips what the element holds. */
  walk(visit: (element: XmlElement) => boolean | void): void {
    for (const child of this.children) if (visit(child) !== false) child.walk(visit);
  }

  /** The nearest ancestor with one of these names. */
  closest(...names: string[]): XmlElement | undefined {
    let ancestor = this.parent;
    while (ancestor && !names.includes(ancestor.name)) ancestor = ancestor.parent;
    return ancestor;
  }

  /** True for the element itself too. */
  contains(other: XmlElement): boolean {
    return other.start >= this.start && other.end <= this.end;
  }
}

function firstChild({ children }: XmlElement, name: string): XmlElement | undefined {
  for (let at = 0; at < children.length; at++) if (children[at]!.name === name) return children[at];
  return undefined;
}

function firstDescendant(parent: XmlElement, names: readonly string[]): XmlElement | undefined {
  for (const child of parent.children) {
    const found = names.includes(child.name) ? child : firstDescendant(child, names);
    if (found) return found;
  }
  return undefined;
}

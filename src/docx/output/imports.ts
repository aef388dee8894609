import type { Package } from '../../ooxml/package/package';
import { XmlEdits } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';
import { namespaceOf } from '../../ooxml/xml/namespaces';
import { Definitions } from '../definitions';
import { valueOf } from '../properties';
import type { Additions } from './additions';

const STYLE_REFERENCES = /^w:(pStyle|rStyle|tblStyle|basedOn|next|link|styleLink|numStyleLink)$/;
/** Word merges lists that share these, and picture bullets are not brought along. */
const LEFT_BEHIND = ['w:nsid', 'w:tmpl', 'w:lvlPicBulletId'];

const prefixOf = (name: string): string => (name.includes(':') ? name.slice(0, name.indexOf(':')) : '');
const lookOf = (style: XmlElement): string =>
  style
    .childrenNamed('w:basedOn', 'w:pPr', 'w:rPr', 'w:tblPr', 'w:tblStylePr')
    .map(({ markup }) => markup)
    .join('');

/** The root that declares an element's namespaces stays behind, so each element declares those that it brings in. */
function declareNamespaces(element: XmlElement, root: XmlElement, edits: XmlEdits): void {
  const own = prefixOf(element.name);
  const prefixes = new Set([
    ...(own === prefixOf(element.parent!.name) ? [] : [own]),
    ...element.attributes.map(({ name }) => prefixOf(name)),
    ...(element.attr('Requires')?.split(' ') ?? []),
  ]);
  const needed = [...prefixes].filter(
    (prefix) => prefix !== 'w' && root.attr(`xmlns:${prefix}`) && !element.attr(`xmlns:${prefix}`),
  );
  for (const prefix of needed) edits.setAttribute(element, `xmlns:${prefix}`, root.attr(`xmlns:${prefix}`));
  const ignorable = needed.filter((prefix) => root.attr('mc:Ignorable')?.split(' ').includes(prefix));
  if (ignorable.length === 0 || own === 'mc' || element.attr('mc:Ignorable')) return;
  edits
    .setAttribute(element, 'xmlns:mc', namespaceOf('mc', false))
    .setAttribute(element, 'mc:Ignorable', ignorable.join(' '));
}

/** Brings the styles and lists that an inserted document uses into the output, under ids that are free there. */
export class Imports {
  private readonly source: Definitions;
  private readonly ids = new Map<string, string | undefined>();
  private readonly newStyles = new Set<string | undefined>();

  constructor(
    file: Package,
    private readonly additions: Additions,
  ) {
    this.source = new Definitions(file);
  }

  /** The changes that make an element and all that it holds fit the host. */
  adapted(element: XmlElement): XmlEdits {
    let root = element;
    while (root.parent) root = root.parent;
    const edits = new XmlEdits(element);
    for (const each of [...(element.parent ? [element] : []), ...element.findAll()]) {
      declareNamespaces(each, root, edits);
      if (LEFT_BEHIND.includes(each.name)) edits.remove(each);
      else if (each.name === 'w:numId') edits.setAttribute(each, 'w:val', this.list(each.attr('w:val') ?? ''));
      else if (STYLE_REFERENCES.test(each.name)) {
        const id = this.style(each.attr('w:val') ?? '');
        // These tie two definitions to each other, which the host's styles must not be drawn into.
        const ties = each.name === 'w:link' || each.name === 'w:styleLink' || each.parent!.name === 'w:lvl';
        if (id === undefined || (ties && !this.newStyles.has(id))) edits.remove(each);
        else edits.setAttribute(each, 'w:val', id);
      }
    }
    return edits;
  }

  /** Word's own styles are the host's, so headings match. A custom one that differs from its namesake keeps its look. */
  private style(own: string): string | undefined {
    const key = `style ${own}`;
    if (this.ids.has(key)) return this.ids.get(key);
    const style = this.source.styles.get(own);
    const { definitions } = this.additions;
    const name = valueOf(style, 'w:name') ?? own;
    const namesake = definitions.styleNamed(name);
    if (!style || (namesake && (!style.flag('w:customStyle') || lookOf(style) === lookOf(namesake)))) {
      this.ids.set(key, namesake?.attr('w:styleId'));
      return this.ids.get(key);
    }
    let id = own;
    let newName = name;
    for (let count = 2; definitions.styles.has(id); count++) id = `${own}${count}`;
    for (let count = 2; definitions.styleNamed(newName); count++) newName = `${name} (${count})`;
    this.ids.set(key, id);
    this.newStyles.add(id);
    // The id is taken before the styles that this one refers to choose theirs.
    definitions.styles.set(id, style);
    const edits = this.adapted(style).setAttribute(style, 'w:styleId', id).setAttribute(style, 'w:default', undefined);
    if (newName !== name && style.child('w:name')) edits.setAttribute(style.child('w:name')!, 'w:val', newName);
    this.additions.add('styles', id, edits.toString());
    return id;
  }

  private once(
    kind: 'lists' | 'abstractLists',
    own: string,
    change: (edits: XmlEdits, id: string) => void,
  ): string | undefined {
    const key = `${kind} ${own}`;
    const element = this.source[kind].get(own);
    if (element && !this.ids.has(key)) {
      const id = this.additions.freshId(kind);
      this.ids.set(key, id);
      const edits = this.adapted(element);
      change(edits, id);
      this.additions.add(kind, id, edits.toString());
    }
    return this.ids.get(key);
  }

  /** 0 turns numbering off. */
  private list(own: string): string {
    const abstract = this.source.lists.get(own)?.child('w:abstractNumId');
    const abstractId =
      abstract &&
      this.once('abstractLists', abstract.attr('w:val') ?? '', (edits, id) =>
        edits.setAttribute(edits.element, 'w:abstractNumId', id),
      );
    if (!abstractId) return '0';
    return this.once('lists', own, (edits, id) =>
      edits.setAttribute(edits.element, 'w:numId', id).setAttribute(abstract, 'w:val', abstractId),
    )!;
  }
}

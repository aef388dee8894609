import type { Package } from '../ooxml/package/package';
import type { XmlElement } from '../ooxml/xml/element';
import { valueOf } from './properties';

type ById = Map<string, XmlElement>;

/** A paragraph's place in a list. */
interface ListItem {
  readonly list: string;
  readonly level: string;
}

/** Word ignores letter case in a style's name; people also leave out its spaces. */
const nameKey = (name: string | undefined): string => name?.replaceAll(' ', '').toLowerCase() ?? '';

/** The styles and lists of a file, read when first asked for. */
export class Definitions {
  private readonly tables = new Map<string, ById>();

  constructor(readonly file: Package) {}

  private table(kind: string, name: string, id: string): ById {
    let table = this.tables.get(name);
    if (!table) {
      const elements = this.file.main.related(kind)[0]?.xml().childrenNamed(name) ?? [];
      this.tables.set(name, (table = new Map(elements.map((element) => [element.attr(id) ?? '', element]))));
    }
    return table;
  }

  get styles(): ById {
    return this.table('styles', 'w:style', 'w:styleId');
  }

  get lists(): ById {
    return this.table('numbering', 'w:num', 'w:numId');
  }

  get abstractLists(): ById {
    return this.table('numbering', 'w:abstractNum', 'w:abstractNumId');
  }

  /** Ids are translated with Word's language, and names are not. */
  styleNamed(name: string): XmlElement | undefined {
    const wanted = nameKey(name);
    return [...this.styles.values()].find((style) => nameKey(valueOf(style, 'w:name')) === wanted);
  }

  isPlaceholderStyle(id: string | undefined): boolean {
    if (id === undefined) return false;
    return [id, valueOf(this.styles.get(id), 'w:name')].some((name) => nameKey(name) === 'placeholdertext');
  }

  /** A paragraph's own properties, then those of its style and of the styles that this is based on. */
  private inherited(paragraph: XmlElement): XmlElement[] {
    const styles = new Set<XmlElement>();
    const styleOf = (id: string | undefined): XmlElement | undefined => (id ? this.styles.get(id) : undefined);
    let style = styleOf(valueOf(paragraph, 'w:pPr', 'w:pStyle'));
    for (; style && !styles.has(style); style = styleOf(valueOf(style, 'w:basedOn'))) styles.add(style);
    return [paragraph, ...styles].flatMap((holder) => holder.child('w:pPr') ?? []);
  }

  /** Undefined for a heading too: its numbers run through the whole document. */
  listItem(paragraph: XmlElement): ListItem | undefined {
    const layers = this.inherited(paragraph);
    const first = (...path: [string, ...string[]]): string | undefined =>
      layers.map((layer) => valueOf(layer, ...path)).find((value) => value !== undefined);
    const list = first('w:numPr', 'w:numId');
    if (!list || !this.lists.has(list) || Number(first('w:outlineLvl') ?? 9) < 9) return undefined;
    return { list, level: first('w:numPr', 'w:ilvl') ?? '0' };
  }

  /** The levels of a list, by their `w:ilvl`. */
  levelsOf(list: string): ById {
    const abstractOf = (id: string | undefined): XmlElement | undefined =>
      this.abstractLists.get(valueOf(this.lists.get(id ?? ''), 'w:abstractNumId') ?? '');
    const own = abstractOf(list);
    const style = valueOf(own, 'w:numStyleLink');
    const linked = style ? abstractOf(valueOf(this.styles.get(style), 'w:pPr', 'w:numPr', 'w:numId')) : undefined;
    const levels = [linked ?? own, this.lists.get(list)].flatMap((holder) => holder?.findAll('w:lvl') ?? []);
    return new Map(levels.map((level) => [level.attr('w:ilvl') ?? '0', level]));
  }
}

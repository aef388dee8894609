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
  private usual: XmlElement[] | undefined;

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
    return this.isStyle(id, 'Placeholder Text');
  }

  private get defaults(): XmlElement | undefined {
    return this.file.main.related('styles')[0]?.xml().child('w:docDefaults');
  }

  private get defaultStyle(): XmlElement | undefined {
    this.usual ??= [...this.styles.values()].filter(
      (style) => style.flag('w:default') && style.attr('w:type') === 'paragraph',
    );
    return this.usual[0];
  }

  /** That of text which names none, such as `en-US`. */
  get language(): string {
    return valueOf(this.defaults, 'w:rPrDefault', 'w:rPr', 'w:lang') ?? 'en-US';
  }

  /**
   * Whether a style has this name. A field names one of Word's own in the author's language, and Word makes the id from
   * the plain letters of that name: "Überschrift 1" has the id `berschrift1`.
   */
  isStyle(id: string | undefined, name: string): boolean {
    if (id === undefined) return false;
    const plain = name.replace(/[^a-z\d-]/gi, '');
    return (
      nameKey(valueOf(this.styles.get(id), 'w:name') ?? id) === nameKey(name) ||
      (/\D/.test(plain) && nameKey(id) === nameKey(plain))
    );
  }

  /** A paragraph, then its style and the styles that this is based on. */
  private inherited(paragraph: XmlElement): XmlElement[] {
    const styles = new Set<XmlElement>();
    const styleOf = (id: string | undefined): XmlElement | undefined => (id ? this.styles.get(id) : undefined);
    let style = styleOf(valueOf(paragraph, 'w:pPr', 'w:pStyle')) ?? this.defaultStyle;
    for (; style && !styles.has(style); style = styleOf(valueOf(style, 'w:basedOn'))) styles.add(style);
    return [paragraph, ...styles];
  }

  /** One of a paragraph's properties, its own or inherited. */
  property(paragraph: XmlElement, ...path: string[]): XmlElement | undefined {
    return this.inherited(paragraph)
      .map((holder) => holder.child('w:pPr', ...path))
      .find(Boolean);
  }

  isJustified(paragraph: XmlElement | undefined): boolean {
    const alignment =
      (paragraph && this.property(paragraph, 'w:jc')) ?? this.defaults?.child('w:pPrDefault', 'w:pPr', 'w:jc');
    return /^both$|Kashida$/.test(alignment?.attr('w:val') ?? '');
  }

  /** From 1. Undefined for body text. */
  outlineLevel(paragraph: XmlElement): number | undefined {
    const level = this.property(paragraph, 'w:outlineLvl')?.numberAttr('w:val') ?? 9;
    return level < 9 ? level + 1 : undefined;
  }

  /** The list and the level that number a paragraph. A style need not name its level: the level may name the style. */
  numbering(paragraph: XmlElement): ListItem | undefined {
    const list = this.property(paragraph, 'w:numPr', 'w:numId')?.attr('w:val');
    if (!list || !this.lists.has(list)) return undefined;
    const level = this.property(paragraph, 'w:numPr', 'w:ilvl')?.attr('w:val');
    const style = valueOf(paragraph, 'w:pPr', 'w:pStyle');
    if (level !== undefined || style === undefined) return { list, level: level ?? '0' };
    const [named = '0'] = [...this.levelsOf(list)].find(([, each]) => valueOf(each, 'w:pStyle') === style) ?? [];
    return { list, level: named };
  }

  /** Undefined for a heading too: its numbers run through the whole document. */
  listItem(paragraph: XmlElement): ListItem | undefined {
    return this.outlineLevel(paragraph) ? undefined : this.numbering(paragraph);
  }

  /** The one that holds a list's levels, which may be that of a list style. */
  abstractListOf(list: string): XmlElement | undefined {
    const abstractOf = (id: string | undefined): XmlElement | undefined =>
      this.abstractLists.get(valueOf(this.lists.get(id ?? ''), 'w:abstractNumId') ?? '');
    const own = abstractOf(list);
    const style = valueOf(own, 'w:numStyleLink');
    return (style ? abstractOf(valueOf(this.styles.get(style), 'w:pPr', 'w:numPr', 'w:numId')) : undefined) ?? own;
  }

  /** The levels of a list, by their `w:ilvl`. */
  levelsOf(list: string): ById {
    const levels = [this.abstractListOf(list), this.lists.get(list)].flatMap(
      (holder) => holder?.findAll('w:lvl') ?? [],
    );
    return new Map(levels.map((level) => [level.attr('w:ilvl') ?? '0', level]));
  }
}

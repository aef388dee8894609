import type { Draft } from '../../ooxml/package/draft';
import type { Part } from '../../ooxml/package/package';
import { XmlEdits } from '../../ooxml/xml/edits';
import { escapeAttribute } from '../../ooxml/xml/escape';
import type { XmlElement } from '../../ooxml/xml/element';
import { LAST_BUILT_IN, LIST_ORDER } from '../render/style-sheet';

const LISTS = { fontId: 'fonts', fillId: 'fills', borderId: 'borders' };

/** The cell styles of all the records. They share the template's, and each may have derived others of its own. */
export class CombinedStyles {
  private readonly own: Part | undefined;
  /** By a list's name: the markup of its items. */
  private readonly lists = new Map<string, string[]>();
  private readonly codes = new Map<string, number>();
  private hasGrown = false;

  constructor(private readonly draft: Draft) {
    [this.own] = draft.source.main.related('styles');
    const root = this.own?.xml();
    for (const name of ['numFmts', ...Object.values(LISTS), 'cellXfs'])
      this.lists.set(name, root?.child(name)?.children.map(({ markup }) => markup) ?? []);
    for (const format of root?.child('numFmts')?.children ?? [])
      this.codes.set(format.attr('formatCode') ?? '', format.numberAttr('numFmtId') ?? 0);
  }

  /** Gives the combined workbook's index for each of a record's. Undefined where they are the same. */
  mappingFor(styles: Part | undefined): ((index: number) => number) | undefined {
    if (!styles || !this.own || styles.packed.crc === this.own.packed.crc) return undefined;
    const known = new Map<number, number>();
    return (index) => known.get(index) ?? known.set(index, this.bring(styles.xml(), index)).get(index)!;
  }

  write(): void {
    if (!this.own || !this.hasGrown) return;
    const root = this.own.xml();
    const edits = new XmlEdits(root);
    for (const [name, items] of this.lists)
      if (items.length > 0)
        edits.setChild(root, name, LIST_ORDER, `<${name} count="${items.length}">${items.join('')}</${name}>`);
    this.draft.part(this.own).write(edits.toString());
  }

  private indexOf(list: string, markup: string): number {
    const items = this.lists.get(list)!;
    if (!items.includes(markup)) {
      items.push(markup);
      this.hasGrown = true;
    }
    return items.indexOf(markup);
  }

  private bring(root: XmlElement, index: number): number {
    const style = root.child('cellXfs')?.children[index];
    if (!style) return 0;
    const edits = new XmlEdits(style);
    for (const [attribute, list] of Object.entries(LISTS)) {
      const item = root.child(list)?.children[style.numberAttr(attribute) ?? -1];
      if (item) edits.setAttribute(style, attribute, this.indexOf(list, item.markup));
    }
    const formats = root.child('numFmts')?.children ?? [];
    const code = formats.find((format) => format.attr('numFmtId') === style.attr('numFmtId'))?.attr('formatCode');
    if (code !== undefined) edits.setAttribute(style, 'numFmtId', this.idOfCode(code));
    return this.indexOf('cellXfs', edits.toString());
  }

  private idOfCode(code: string): number {
    if (!this.codes.has(code)) {
      const id = Math.max(LAST_BUILT_IN, ...this.codes.values()) + 1;
      this.codes.set(code, id);
      this.indexOf('numFmts', `<numFmt numFmtId="${id}" formatCode="${escapeAttribute(code)}"/>`);
    }
    return this.codes.get(code)!;
  }
}

/** Derives cell styles from the template's. Each is added to the styles part once. */
import type { Color } from '../../drawing/color';
import type { Draft } from '../../ooxml/package/draft';
import type { Part } from '../../ooxml/package/package';
import { XmlEdits } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';
import { escapeAttribute, XML_DECLARATION } from '../../ooxml/xml/escape';
import { parseXml } from '../../ooxml/xml/parse-xml';
import { THEME_ORDER } from '../workbook/shades';

export interface Look {
  readonly foreground: Color | undefined;
  readonly background: Color | 'none' | undefined;
  /** In points. */
  readonly size: number | undefined;
  /** The index of a named style's formats. */
  readonly named: number | undefined;
}

const STYLES_TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml.styles+xml';
/** Number formats up to this id are Excel's own. */
export const LAST_BUILT_IN = 163;
const FONT_ORDER = 'b i strike condense extend outline shadow u vertAlign sz color name family charset scheme'.split(
  ' ',
);

/** The lists that a style needs, as a workbook without styles has them. */
const PLAIN_LISTS = {
  fonts: '<font><sz val="11"/><name val="Calibri"/></font>',
  fills: '<fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill>',
  borders: '<border/>',
  cellXfs: '<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>',
};
export const LIST_ORDER =
  'numFmts fonts fills borders cellStyleXfs cellXfs cellStyles dxfs tableStyles colors extLst'.split(' ');
type ListName = keyof typeof PLAIN_LISTS;

function colorAttribute(color: Color): string {
  if ('rgb' in color) return `rgb="FF${color.rgb}"`;
  const theme = THEME_ORDER.indexOf(color.theme.replace('tx', 'dk').replace('bg', 'lt'));
  return `theme="${theme}"${color.tint ? ` tint="${color.tint}"` : ''}`;
}

/** The styles with every list that is needed. Some programs write none, or only some. */
function completed(part: Part | undefined, workbook: XmlElement): XmlElement {
  const root = part?.xml() ?? parseXml(`${XML_DECLARATION}<styleSheet xmlns="${workbook.attr('xmlns')}"/>`);
  const edits = new XmlEdits(root);
  for (const [name, items] of Object.entries(PLAIN_LISTS)) {
    if (!root.child(name)?.children.length) edits.setChild(root, name, LIST_ORDER, `<${name}>${items}</${name}>`);
  }
  return edits.changed ? parseXml(edits.toString()) : root;
}

export class StyleSheet {
  private readonly part: Part | undefined;
  private readonly root: XmlElement;
  /** The new items of each list, with their indexes. */
  private readonly added = new Map<ListName, Map<string, number>>();
  /** The ids of the new number formats, by their codes. */
  private readonly codes = new Map<string, number>();

  constructor(private readonly draft: Draft) {
    const { main } = draft.source;
    this.part = main.related('styles')[0];
    this.root = completed(this.part, main.xml());
  }

  /** The named styles, with the index of the formats of each. */
  get names(): Map<string, number> {
    const styles = this.root.child('cellStyles')?.children ?? [];
    return new Map(styles.map((style) => [style.attr('name') ?? '', style.numberAttr('xfId') ?? 0]));
  }

  derive(style: number, { foreground, background, size, named }: Look): number {
    const base = this.item('cellXfs', style);
    const edits = new XmlEdits(base);
    const ids = { numFmt: 0, font: base.numberAttr('fontId') ?? 0, fill: 0, border: 0 };
    const set = (kind: keyof typeof ids, id: number): void => {
      ids[kind] = id;
      const flag = kind === 'numFmt' ? 'NumberFormat' : kind[0]!.toUpperCase() + kind.slice(1);
      edits.setAttribute(base, `${kind}Id`, id).setAttribute(base, `apply${flag}`, 1);
    };
    const formats = named === undefined ? undefined : this.root.child('cellStyleXfs')?.children[named];
    if (formats) {
      edits.setAttribute(base, 'xfId', named);
      for (const kind of ['numFmt', 'font', 'fill', 'border'] as const) {
        const id = formats.numberAttr(`${kind}Id`);
        if (id) set(kind, id);
      }
    }
    if (foreground || size) {
      const font = this.item('fonts', ids.font);
      const changes = new XmlEdits(font);
      if (size) changes.setChild(font, 'sz', FONT_ORDER, `<sz val="${size}"/>`);
      if (foreground) changes.setChild(font, 'color', FONT_ORDER, `<color ${colorAttribute(foreground)}/>`);
      set('font', this.add('fonts', changes.toString()));
    }
    if (background === 'none') set('fill', 0);
    else if (background) {
      const colors = `<fgColor ${colorAttribute(background)}/><bgColor indexed="64"/>`;
      set('fill', this.add('fills', `<fill><patternFill patternType="solid">${colors}</patternFill></fill>`));
    }
    return this.add('cellXfs', edits.toString());
  }

  withNumberFormat(style: number, code: string): number {
    const base = this.item('cellXfs', style);
    const edits = new XmlEdits(base).setAttribute(base, 'numFmtId', this.idOf(code));
    return this.add('cellXfs', edits.setAttribute(base, 'applyNumberFormat', 1).toString());
  }

  /** A style's number format: a code, or the id of a built-in one. */
  numberFormatOf(style: number): string | number {
    const id = this.item('cellXfs', style).numberAttr('numFmtId') ?? 0;
    return [...this.ownCodes(), ...this.codes].find(([, each]) => each === id)?.[0] ?? id;
  }

  /** How many cell styles the workbook has by now. */
  get count(): number {
    return this.root.child('cellXfs')!.children.length + (this.added.get('cellXfs')?.size ?? 0);
  }

  save(): void {
    const { draft, root } = this;
    if (this.added.size === 0) return;
    const edits = new XmlEdits(root);
    for (const [name, items] of this.added) {
      const list = root.child(name)!;
      edits.setAttribute(list, 'count', list.children.length + items.size).append(list, [...items.keys()].join(''));
    }
    const codes = [...this.codes].map(
      ([code, id]) => `<numFmt numFmtId="${id}" formatCode="${escapeAttribute(code)}"/>`,
    );
    if (codes.length > 0) {
      const all = [...(root.child('numFmts')?.children ?? []).map(({ markup }) => markup), ...codes];
      edits.setChild(root, 'numFmts', LIST_ORDER, `<numFmts count="${all.length}">${all.join('')}</numFmts>`);
    }
    const part = this.part ? draft.part(this.part) : draft.add('xl/styles.xml', STYLES_TYPE);
    if (!this.part) draft.main.relate('styles', part);
    part.write(edits.toString());
  }

  private ownCodes(): [string, number][] {
    const formats = this.root.child('numFmts')?.children ?? [];
    return formats.map((format) => [format.attr('formatCode') ?? '', format.numberAttr('numFmtId') ?? 0]);
  }

  private idOf(code: string): number {
    if (code === 'General') return 0;
    const known = [...this.ownCodes(), ...this.codes].find(([each]) => each === code);
    if (known) return known[1];
    // The formats of conditional rules count their ids with the cells' own.
    const taken = this.root.findAll('numFmt').map((format) => format.numberAttr('numFmtId') ?? 0);
    const id = Math.max(LAST_BUILT_IN, ...taken, ...this.codes.values()) + 1;
    this.codes.set(code, id);
    return id;
  }

  private item(name: ListName, index: number): XmlElement {
    const { children } = this.root.child(name)!;
    const added = index >= children.length && [...(this.added.get(name)?.keys() ?? [])][index - children.length];
    return children[index] ?? (added ? parseXml(added) : children[0]!);
  }

  private add(name: ListName, markup: string): number {
    const items = this.added.get(name) ?? new Map<string, number>();
    this.added.set(name, items);
    if (!items.has(markup)) items.set(markup, this.root.child(name)!.children.length + items.size);
    return items.get(markup)!;
  }
}

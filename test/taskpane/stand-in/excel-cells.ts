// A sheet's cells as Excel.Range gives them, and what deleting and inserting does to all that names them.
import { all, children, element, type OfficeFile } from './office-file';

export interface SheetPart {
  readonly name: string;
  readonly part: string;
}

const REFERENCE = /(?<![\w.])((?:'[^']+'|\w+)!)?(\$?[A-Z]{1,2}\$?)(\d+)(?::(\$?[A-Z]{1,2}\$?)(\d+))?(?![\w(])/g;
const LAST_COLUMN = 16_384;

const columnOf = (letters: string) =>
  [...letters.replaceAll('$', '')].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0);
const lettersOf = (column: number): string =>
  column > 0 ? lettersOf(Math.floor((column - 1) / 26)) + String.fromCharCode(65 + ((column - 1) % 26)) : '';
const run = (first: number, last: number) => Array.from({ length: last - first + 1 }, (_, index) => first + index);

function areaOf(cells: string) {
  const [, from, top, to = from, bottom = top] = /^([A-Z]*)(\d+)(?::([A-Z]*)(\d+))?$/.exec(cells)!;
  return { top: Number(top), bottom: Number(bottom), left: columnOf(from) || 1, right: columnOf(to) || LAST_COLUMN };
}

export class Cells {
  private readonly area: ReturnType<typeof areaOf>;

  constructor(
    private readonly file: OfficeFile,
    private readonly sheets: readonly SheetPart[],
    private readonly sheet: SheetPart,
    private readonly cells: string,
  ) {
    this.area = areaOf(cells);
  }

  get Values() {
    return this.map((cell) => this.valueOf(cell));
  }

  get ValueTypes() {
    const names: Record<string, string> = { string: 'String', number: 'Double' };
    return this.Values.map((row) => row.map((value) => (value === '' ? 'Empty' : names[typeof value])));
  }

  get Formulas() {
    return this.map((cell) => (cell && all(cell, 'f')[0] ? `=${all(cell, 'f')[0].textContent}` : this.valueOf(cell)));
  }

  /** Each is taken as if it were typed. */
  set Formulas(entries: any[][]) {
    this.write(entries, (cell, entry) => {
      const text = `${entry}`;
      cell.textContent = '';
      cell.removeAttribute('t');
      if (text.startsWith('=')) cell.appendChild(element(cell, 'f', {}, text.slice(1)));
      else if (text.trim() && Number.isFinite(Number(text)))
        cell.appendChild(element(cell, 'v', {}, `${Number(text)}`));
      else if (text) {
        cell.setAttribute('t', 'inlineStr');
        cell.appendChild(element(cell, 'is', {}, element(cell, 't', {}, text.replace(/^'/, ''))));
      }
    });
  }

  /** The stand-in knows number formats only by their ids. */
  get NumberFormat() {
    return this.map((cell) => this.styleOf(cell)?.getAttribute('numFmtId') ?? '0');
  }

  set NumberFormat(formats: string[][]) {
    this.write(formats, (cell, format) => this.restyle(cell, 'numFmtId', format));
  }

  GetCellProperties() {
    return this.map((cell) => {
      const fill = this.styles('fills')[this.styleOf(cell)?.getAttribute('fillId') ?? 0];
      const rgb = fill && all(fill, 'fgColor')[0]?.getAttribute('rgb');
      return { format: { fill: { color: `#${rgb?.slice(2) ?? 'FFFFFF'}`, pattern: rgb ? 'Solid' : 'None' } } };
    });
  }

  /** A colour fills the cell, also when it is the white that an empty fill reports. */
  SetCellProperties(properties: any[][]) {
    this.write(properties, (cell, { format: { fill } }) => {
      const [first] = this.styles('fills');
      const color = fill.color && element(first, 'fgColor', { rgb: `FF${fill.color.slice(1)}` });
      if (color)
        first.parentNode.appendChild(
          element(first, 'fill', {}, element(first, 'patternFill', { patternType: 'solid' }, color)),
        );
      this.restyle(cell, 'fillId', color ? this.styles('fills').length - 1 : 0);
    });
  }

  GetRowProperties() {
    return run(this.area.top, this.area.bottom).map((number) => ({
      rowHidden: this.row(number).getAttribute('hidden') === '1',
      format: { rowHeight: Number(this.row(number).getAttribute('ht') ?? 15) },
    }));
  }

  SetRowProperties(rows: any[]) {
    rows.forEach(({ rowHidden, format }, index) => {
      const row = this.row(this.area.top + index);
      row.setAttribute('ht', `${format.rowHeight}`);
      if (rowHidden) row.setAttribute('hidden', '1');
    });
  }

  Delete() {
    const { top, bottom } = this.area;
    const count = bottom - top + 1;
    this.shift((first, last) => [
      first > bottom ? first - count : Math.min(first, top),
      last > bottom ? last - count : Math.min(last, top - 1),
    ]);
  }

  /** A range grows only if the new cells come inside it. They take the formats of those above. */
  Insert() {
    const { top, bottom } = this.area;
    const moved = (row: number) => (row >= top ? row + bottom - top + 1 : row);
    this.shift((first, last) => [moved(first), moved(last)]);
    for (const above of children(this.row(top - 1), 'c')) {
      const { left } = areaOf(above.getAttribute('r'));
      if (left < this.area.left || left > this.area.right || !above.getAttribute('s')) continue;
      for (const row of run(top, bottom)) this.cell(row, left).setAttribute('s', above.getAttribute('s'));
    }
    return this;
  }

  private shift(move: (first: number, last: number) => number[]) {
    const { file, sheet, area } = this;
    const rewritten = (text: string, home?: SheetPart) =>
      text.replace(REFERENCE, (whole, prefix = '', from, first, to, last) => {
        const isHere = prefix ? prefix.replace(/['!]/g, '') === sheet.name : home === sheet;
        if (!isHere || columnOf(from) < area.left || columnOf(to ?? from) > area.right) return whole;
        const [top, bottom] = move(Number(first), Number(last ?? first));
        return top > bottom ? `${prefix}#REF!` : `${prefix}${from}${top}${to ? `:${to}${bottom}` : ''}`;
      });
    const charts = (part: string) =>
      file.related(part, '/drawing').flatMap((drawing) => file.related(drawing.part, '/chart'));
    for (const name of all(file.xml(file.main), 'definedName')) name.textContent = rewritten(name.textContent);
    for (const home of this.sheets) {
      const formulas = [
        ...all(file.xml(home.part), 'f'),
        ...charts(home.part).flatMap(({ part }) => all(file.xml(part), 'c:f')),
      ];
      for (const formula of formulas) formula.textContent = rewritten(formula.textContent, home);
    }
    const tables = file.related(sheet.part, '/table').map(({ part }) => file.xml(part));
    for (const node of [
      ...tables,
      ...tables.flatMap((table) => all(table, 'autoFilter')),
      ...all(file.xml(sheet.part), 'mergeCell'),
    ])
      node.setAttribute('ref', rewritten(node.getAttribute('ref'), sheet));

    const cells = all(file.xml(sheet.part), 'c').map((cell) => ({
      cell,
      to: rewritten(cell.getAttribute('r'), sheet),
    }));
    for (const { cell } of cells) cell.parentNode.removeChild(cell);
    for (const { cell, to } of cells.filter((each) => each.to !== '#REF!')) {
      const { top, left } = areaOf(to);
      const blank = this.cell(top, left);
      cell.setAttribute('r', to);
      blank.parentNode.replaceChild(cell, blank);
    }
  }

  private map<Value>(read: (cell: any) => Value) {
    const { top, bottom, left, right } = this.area;
    const cells = new Map(all(this.file.xml(this.sheet.part), 'c').map((cell) => [cell.getAttribute('r'), cell]));
    return run(top, bottom).map((row) => run(left, right).map((column) => read(cells.get(lettersOf(column) + row))));
  }

  private write<Value>(values: Value[][], put: (cell: any, value: Value) => void) {
    const { top, bottom, left, right } = this.area;
    if (values.length !== bottom - top + 1 || values[0].length !== right - left + 1)
      throw new Error(`The size of the array is not that of ${this.cells}.`);
    values.forEach((line, row) => line.forEach((value, column) => put(this.cell(top + row, left + column), value)));
  }

  private valueOf(cell: any): string | number {
    const text = cell ? (all(cell, 'v')[0] ?? all(cell, 'is')[0])?.textContent : undefined;
    if (text === undefined) return '';
    if (cell.getAttribute('t') !== 's') return /str$/i.test(cell.getAttribute('t') ?? '') ? text : Number(text);
    return all(this.file.xml(this.file.related(this.file.main, '/sharedStrings')[0].part), 'si')[text].textContent;
  }

  private styles(list: string): any[] {
    const [found] = this.file.related(this.file.main, '/styles');
    return found ? children(all(this.file.xml(found.part), list)[0], 'xf', 'fill') : [];
  }

  private styleOf(cell: any) {
    return this.styles('cellXfs')[cell?.getAttribute('s') ?? 0];
  }

  private restyle(cell: any, name: string, value: unknown) {
    const old = this.styleOf(cell);
    old.parentNode.appendChild(old.cloneNode(true)).setAttribute(name, `${value}`);
    cell.setAttribute('s', `${this.styles('cellXfs').length - 1}`);
  }

  private row(number: number) {
    const [data] = all(this.file.xml(this.sheet.part), 'sheetData');
    const next = children(data, 'row').find((row) => row.getAttribute('r') >= number);
    return Number(next?.getAttribute('r')) === number
      ? next
      : data.insertBefore(element(data, 'row', { r: number }), next ?? null);
  }

  private cell(number: number, column: number) {
    const row = this.row(number);
    const r = lettersOf(column) + number;
    const next = children(row, 'c').find((cell) => areaOf(cell.getAttribute('r')).left >= column);
    return next?.getAttribute('r') === r ? next : row.insertBefore(element(row, 'c', { r }), next ?? null);
  }
}

/** A pivot table as cells. Its captions and its looks are those that Excel stored in the template. */
import type { XmlElement } from '../../ooxml/xml/element';
import { type Area, parseArea } from '../address';
import { type Value, valueText } from '../value';
import type { Sheet } from '../workbook/sheet';
import { type Line, type PivotTable, VALUES } from './table';

export interface ReportCell {
  readonly value: Value;
  readonly style: number;
}

const kindOf = (type: string, depth: number, value: number | undefined): string =>
  `${type} ${type === 'grand' ? 0 : depth} ${value ?? 0}`;

/** Where the template has the first line of each kind, from 0. */
function firstLines(list: XmlElement | undefined): Map<string, number> {
  const first = new Map<string, number>();
  list?.children.forEach((line, at) => {
    const kind = kindOf(
      line.attr('t') ?? 'data',
      (line.numberAttr('r') ?? 0) + line.children.length,
      line.numberAttr('i'),
    );
    if (!first.has(kind)) first.set(kind, at);
  });
  return first;
}

/** How many items at the start of a line's path the line before has too, so that they are not shown again. */
export function repeatedOf(lines: readonly Line[], at: number): number {
  const { path, type } = lines[at]!;
  const before = lines[at - 1]?.path ?? [];
  let count = 0;
  while (type !== 'grand' && count < path.length - 1 && path[count] === before[count]) count++;
  return count;
}

export class Report {
  readonly rows: readonly Line[];
  readonly columns: readonly Line[];
  /** How many rows and columns the headings take. */
  readonly headRows: number;
  readonly headColumns: number;
  readonly records: readonly number[];
  private readonly stored: Area;
  private readonly storedRows: ReadonlyMap<string, number>;
  private readonly storedColumns: ReadonlyMap<string, number>;

  constructor(
    readonly table: PivotTable,
    private readonly sheet: Sheet,
  ) {
    const location = table.root.child('location')!;
    this.records = table.records();
    this.rows = table.lines('rows', this.records);
    this.columns = table.lines('columns', this.records);
    this.headRows = location.numberAttr('firstDataRow') ?? 1;
    this.headColumns = location.numberAttr('firstDataCol') ?? 1;
    this.stored = parseArea(location.attr('ref')!)!;
    this.storedRows = firstLines(table.root.child('rowItems'));
    this.storedColumns = firstLines(table.root.child('colItems'));
  }

  /** By row and then by column, from the table's top left corner. */
  cells(): ReportCell[][] {
    const { table, rows, columns, headRows, headColumns } = this;
    const width = this.stored.right - this.stored.left + 1;
    const storedColumns = [
      ...Array.from({ length: headColumns }, (_, at) => at),
      ...columns.map((line) => headColumns + this.storedLine(this.storedColumns, line)),
    ];
    const styled = (row: number, values: readonly Value[]): ReportCell[] =>
      storedColumns.map((column, at) => ({ value: values[at] ?? null, style: this.storedCell(row, column).style }));

    const firstLabels = headRows - table.columnFields.length;
    const head = Array.from({ length: headRows }, (_, row) =>
      storedColumns.map((_, column) =>
        column < width && (column < headColumns || row < firstLabels) ? this.storedCell(row, column).value : null,
      ),
    );
    columns.forEach((_, at) => {
      for (const [depth, label] of this.labels('columns', at))
        if (head[firstLabels + depth]) head[firstLabels + depth]![headColumns + at] = label;
    });

    const columnSets = columns.map(({ records }) => new Set(records));
    const body = rows.map((line, at) => {
      const storedRow = headRows + this.storedLine(this.storedRows, line);
      const values: Value[] = Array.from({ length: headColumns }, (_, column) =>
        table.rowFields.length === 0 ? this.storedCell(storedRow, column).value : null,
      );
      for (const [depth, label] of this.labels('rows', at)) values[this.labelColumn(depth)] = label;
      columns.forEach((column, index) => {
        const records = line.records?.filter((record) => columnSets[index]!.has(record));
        values[headColumns + index] = records ? table.aggregate(line.value ?? column.value ?? 0, records) : null;
      });
      return styled(storedRow, values);
    });
    return [...head.map((values, row) => styled(row, values)), ...body];
  }

  /** In the compact form a field shares its column with the next. */
  labelColumn(depth: number): number {
    const { rowFields, fields, root } = this.table;
    const sharesColumn = (field: number): boolean =>
      field === VALUES
        ? root.flag('compactData', true) && root.flag('outlineData')
        : fields[field]!.flag('compact', true) && fields[field]!.flag('outline', true);
    const column = rowFields.slice(0, depth).filter((field) => !sharesColumn(field)).length;
    return Math.max(0, Math.min(column, this.headColumns - 1));
  }

  private storedCell(row: number, column: number): ReportCell {
    const { top, left, bottom, right } = this.stored;
    return this.sheet.cell(Math.min(top + row, bottom), Math.min(left + column, right)) ?? { value: null, style: 0 };
  }

  private storedLine(first: ReadonlyMap<string, number>, { type, path, value }: Line): number {
    return first.get(kindOf(type, path.length, value)) ?? 0;
  }

  /** The template's own words for the grand total, which are in its author's language. */
  private grandCaption(): string {
    const row = this.storedRows.get(kindOf('grand', 0, 0));
    const shown =
      row === undefined || this.table.rowFields.includes(VALUES) ? null : this.storedCell(this.headRows + row, 0).value;
    return this.table.root.attr('grandTotalCaption') ?? (typeof shown === 'string' ? shown : 'Grand Total');
  }

  /** The labels of a line, each with the depth of its field. */
  private labels(axis: 'rows' | 'columns', at: number): [number, Value][] {
    const { table } = this;
    const fields = axis === 'rows' ? table.rowFields : table.columnFields;
    const { type, path, value } = this[axis][at]!;
    const valueName = value === undefined ? undefined : valueText(table.labelOf(VALUES, value));
    const last = path.length - 1;
    if (type === 'blank' || fields.length === 0) return [];
    if (type === 'grand') return [[0, valueName === undefined ? this.grandCaption() : `Total ${valueName}`]];
    if (type === 'default') {
      const ending = fields.indexOf(VALUES) > last ? valueName : 'Total';
      return [[last, `${valueText(table.labelOf(fields[last]!, path[last]!))} ${ending}`]];
    }
    const repeated = repeatedOf(this[axis], at);
    const isShown = (depth: number): boolean =>
      depth >= repeated || table.fields[fields[depth]!]?.markup.includes('fillDownLabels="1"') === true;
    return path.flatMap((position, depth): [number, Value][] =>
      isShown(depth) ? [[depth, table.labelOf(fields[depth]!, position)]] : [],
    );
  }
}

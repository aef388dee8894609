import { isArray } from '../../diagnostics/json';
import { didYouMean, nearest } from '../../diagnostics/suggest';
import type { Color } from '../../drawing/color';
import { bulletMark, type CellChange, type GivenParagraph } from '../../pptx/facade';
import { defined, type Field } from '../input';
import { paragraphsOf, readTextFormat, type TextFormat } from './formats';

export interface TableCell extends CellChange {
  readonly paragraphs: readonly GivenParagraph[];
  /** Its text is a company's domain, to be shown as that company's logo. */
  readonly logo?: Field;
}

export interface TableBlock {
  readonly type: 'table';
  readonly field: Field;
  readonly rows: readonly (readonly TableCell[])[];
  /** How many rows at the top are headers. */
  readonly headers: number;
  readonly hasHeaderColumn: boolean;
  readonly caption: string | undefined;
}

interface Style {
  readonly text?: TextFormat;
  readonly cell?: { readonly fill?: Color; readonly color?: Color; readonly width?: number };
}

/** A named style. Its rules depend on the text that it is applied to. */
type Template = (text: string) => Style[];

const HIGHLIGHT: Style = { cell: { fill: { theme: 'accent1', alpha: 0.15 } } };

/** Amounts are compared as people write them in a table: `$1,200`, `45%`, `(3)`. */
function amountOf(text: string): number {
  const [, open, digits] =
    /^\s*(\()?[^\d\s.-]{0,3}\s*(-?[^\d\s.]?[\d,]*\.?\d+)[^\d]*$/.exec(text.replace('−', '-')) ?? [];
  return (open ? -1 : 1) * Number(digits?.replace(/[^\d.-]/g, '') ?? NaN);
}

const isSame = (text: string, wanted: string): boolean =>
  text === wanted || (text.trim() !== '' && wanted.trim() !== '' && Number(text) === Number(wanted));

const OPERATORS: Readonly<Record<string, (text: string, wanted: string) => boolean>> = {
  equals: isSame,
  not_equals: (text, wanted) => !isSame(text, wanted),
  contains: (text, wanted) => text.includes(wanted),
  not_contains: (text, wanted) => !text.includes(wanted),
  greater_than: (text, wanted) => amountOf(text) > amountOf(wanted),
  less_than: (text, wanted) => amountOf(text) < amountOf(wanted),
  greater_than_or_equal: (text, wanted) => amountOf(text) >= amountOf(wanted),
  less_than_or_equal: (text, wanted) => amountOf(text) <= amountOf(wanted),
};

function readStyle(style: Field): Style {
  const cell = style.get('cell');
  const width = cell.get('border_width').number({ least: 0, most: 100 });
  return {
    text: readTextFormat(style.get('text')),
    cell: defined({ fill: cell.get('background_color').color(), color: cell.get('border_color').color(), width }),
  };
}

function readTemplate(template: Field): Template {
  const own = readStyle(template);
  const rules = template
    .get('rules')
    .items()
    .map((rule) => {
      const condition = rule.get('condition').required();
      condition.get('field').choice({ value: true, text: true });
      const operator = condition.get('operator').required();
      const value = condition.get('value').required();
      const test = operator.choice(OPERATORS);
      const wanted = value.text() ?? '';
      if (test && `${operator.json}`.includes('_than') && Number.isNaN(amountOf(wanted)))
        value.warn('This is not an amount, so the rule never holds.');
      return { test, wanted, style: readStyle(rule) };
    });
  return (text) => [own, ...rules.filter(({ test, wanted }) => test?.(text, wanted)).map(({ style }) => style)];
}

class TableReader {
  private readonly regions: Readonly<Record<'default' | 'header_row' | 'header_column' | 'header_intersection', Style>>;
  private readonly templates: ReadonlyMap<string, Template>;
  private readonly unnamed: Map<string, Field>;
  readonly columns = new Map<
    number,
    { readonly isHeader?: boolean; readonly own: Style; readonly template?: Template }
  >();

  constructor(
    private readonly table: Field,
    width: number,
  ) {
    const region = (name: string): Style => readStyle(table.get('table_format').get(name));
    this.regions = {
      default: region('default'),
      header_row: region('header_row'),
      header_column: region('header_column'),
      header_intersection: region('header_intersection'),
    };
    this.unnamed = new Map(table.get('format_templates').entries());
    this.templates = new Map([...this.unnamed].map(([name, template]) => [name, readTemplate(template)]));
    for (const config of table.get('column_configs').items()) {
      const index = config.get('column_index').required().number({ least: 0, whole: true }) ?? 0;
      if (index >= width) config.warn(`The table has ${width} columns, counted from 0.`);
      const fill = config.get('background_color').color();
      const typed = config.get('type').choice<Style>({ body: {}, highlight: HIGHLIGHT });
      const own = fill ? { cell: { fill } } : typed;
      const isHeader = config.get('is_header').flag();
      if (fill && typed?.cell) config.get('type').warn('This has no effect beside background_color.');
      if (this.columns.has(index)) config.warn('This replaces an earlier entry for the same column.');
      // A table's style has a look for the first column alone.
      if (isHeader && index > 0 && !this.formats('header_column') && !this.formats('header_intersection'))
        config.get('is_header').warn('Past the first column, this has no effect without table_format.header_column.');
      this.columns.set(index, {
        isHeader,
        own: own ?? {},
        template: this.named(config),
      });
    }
  }

  cell(cell: Field, column: number, inHeader: boolean): TableCell {
    const value = cell.get('value');
    const parts = isArray(value.json)
      ? value.items().flatMap((part) => this.readPart(part))
      : [{ text: value.text() ?? '' }];
    const text = parts.map((part) => part.text).join('\n');
    const { regions } = this;
    const config = this.columns.get(column);
    const styles = [
      regions.default,
      ...(config?.isHeader ? [regions.header_column] : []),
      ...(inHeader
        ? [regions.header_row, config?.isHeader ? regions.header_intersection : {}]
        : [config?.own ?? {}, ...(config?.template?.(text) ?? [])]),
      ...(this.named(cell)?.(text) ?? []),
    ];
    const ofPart = (part: Part): Style[] => part.template?.(part.text) ?? [];
    const { fill, ...line } = [...styles, ...parts.flatMap(ofPart)].reduce<NonNullable<Style['cell']>>(
      (all, style) => ({ ...all, ...style.cell }),
      {},
    );
    const paragraphs = parts.flatMap((part: Part) =>
      paragraphsOf(part.text, ...[...styles, ...ofPart(part)].map((style) => style.text)).map((paragraph) => ({
        ...paragraph,
        level: part.level,
        bullet: part.bullet,
      })),
    );
    const outline = defined(line);
    return {
      paragraphs,
      fill,
      outlines: outline && { left: outline, right: outline, top: outline, bottom: outline },
      logo: cell.get('is_logo').flag() ? value : undefined,
    };
  }

  formats(region: string): boolean {
    return this.table.get('table_format').get(region).present;
  }

  /** Call it when all cells are read. */
  warnOfIdleFormats(hasHeaderRow: boolean): void {
    const hasHeaderColumn = [...this.columns.values()].some(({ isHeader }) => isHeader);
    const regions = {
      header_row: hasHeaderRow,
      header_column: hasHeaderColumn,
      header_intersection: hasHeaderRow && hasHeaderColumn,
    };
    for (const [name, exists] of Object.entries(regions))
      if (!exists && this.formats(name))
        this.table
          .get('table_format')
          .get(name)
          .warn('The table has no such cells, so this has no effect. See is_header.');
    for (const template of this.unnamed.values())
      template.warn('No column, cell or paragraph names this, so it has no effect.');
  }

  private readPart(part: Field): Part[] {
    if (typeof part.json === 'string') return [{ text: part.json }];
    const text = part.get('text');
    const level = part.get('depth').number({ least: 0, most: 8, whole: true });
    const format = {
      template: this.named(part),
      level,
      bullet: part.get('is_bullet').flag() ? bulletMark() : level ? 'indent' : undefined,
    };
    return (isArray(text.json) ? text.items() : [text]).map((line) => ({ ...format, text: line.text() ?? '' }));
  }

  private named(owner: Field): Template | undefined {
    const field = owner.get('format_template');
    const name = field.text();
    if (name === undefined) return undefined;
    this.unnamed.delete(name);
    return (
      this.templates.get(name) ??
      field.warn(`format_templates has no "${name}".${didYouMean(nearest(name, [...this.templates.keys()]))}`)
    );
  }
}

/** A paragraph of a cell. */
interface Part extends Pick<GivenParagraph, 'text' | 'level' | 'bullet'> {
  readonly template?: Template;
}

export function readTableBlock(field: Field): TableBlock {
  const table = field.get('table').required();
  const given = table
    .get('rows')
    .required()
    .items()
    .map((row) => ({
      row,
      cells: row.get('cells').required().items(),
      isHeader: row.get('is_header').flag() === true,
    }));
  const width = (given.find(({ isHeader }) => isHeader) ?? given[0])?.cells.length ?? 0;
  const reader = new TableReader(table, width);
  const rows = given.map(({ row, cells, isHeader }) => {
    if (cells.length > width)
      row.warn(`The table has ${width} columns, so the last ${cells.length - width} of these cells are left out.`);
    return Array.from({ length: width }, (_, column) => reader.cell(cells[column] ?? row.absent(), column, isHeader));
  });
  const firstBody = given.findIndex(({ isHeader }) => !isHeader);
  const headers = firstBody === -1 ? given.length : firstBody;
  for (const { row, isHeader } of reader.formats('header_row') ? [] : given.slice(headers))
    if (isHeader) row.get('is_header').warn('Below a body row, this has no effect without table_format.header_row.');
  reader.warnOfIdleFormats(given.some(({ isHeader }) => isHeader));
  const hasHeaderColumn = reader.columns.get(0)?.isHeader === true;
  return {
    type: 'table',
    field,
    rows,
    headers,
    hasHeaderColumn,
    caption: field.get('caption').text(),
  };
}

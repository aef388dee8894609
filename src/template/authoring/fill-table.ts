/** Turns a table's old rows into one row that a list repeats. */
import type { Binding, Format, FoundBinding } from '../../bindings/binding';
import { fieldType, rowRepeatType, typeOfBinding } from '../../bindings/catalogue';
import { writeSteps } from '../../bindings/key-path';
import { parseStripe } from '../../bindings/stripe';
import type { RowRun, SketchCell, TableSketch } from '../../bindings/table-sketch';
import type { Edit, Extent } from '../../bindings/target';
import { areaText, cellName } from '../../xlsx/facade';
import { commonKind, formatLike } from './cell-look';
import type { Column } from './columns';
import { matchColumns, type OldColumn } from './match-columns';
import { headingOf } from './table-rows';

/** What a column of the repeated row shows: what it does now, nothing, or a key of each item. */
export type Filling =
  { readonly kind: 'keep' | 'clear' } | { readonly kind: 'key'; readonly key: string; readonly format: string };

/** A column of the body. Its cell is the one in the first row, which stays. */
export interface BodyColumn extends OldColumn {
  readonly cell: SketchCell;
  /** The one Field that the cell has. */
  readonly field?: FoundBinding;
  /** It holds a formula or several bindings, which a key would destroy. */
  readonly locked: boolean;
  /** Not every old row has the formula of the first. */
  readonly uneven: boolean;
}

/** A template's bindings, and one of its tables with the rows that are to be replaced. */
export interface OldTable {
  readonly format: Format;
  readonly bindings: readonly FoundBinding[];
  readonly sketch: TableSketch;
  readonly body: RowRun;
  /** The project's, in which formats are written. */
  readonly culture?: string;
}

export const ROW_NUMBER = '@number';

const within = ({ first, last }: RowRun, number: number | undefined): boolean =>
  number !== undefined && number >= first && number <= last;

/** `width` is how many columns a lone empty cell of a sheet is to become. */
export function bodyColumns({ format, bindings, sketch, body }: OldTable, width: number): BodyColumn[] {
  const rows = sketch.rows.filter(({ number }) => within(body, number));
  const { cells, target } = rows[0]!;
  const { sheet } = sketch;
  const added = Array.from({ length: Math.min(sheet?.room ?? 0, Math.max(width - 1, 0)) }, (_, index): SketchCell => {
    return {
      column: index + 1,
      text: '',
      at: { target, cells: cellName(body.first, sheet!.left + index + 1) },
      bindings: [],
    };
  });
  return [...cells, ...added].map((cell) => {
    const down = rows.flatMap((row) => row.cells.find(({ column }) => column === cell.column) ?? []);
    const own = bindings.filter(({ id }) => cell.bindings.includes(id));
    const field = own.length === 1 && typeOfBinding(format, own[0]!).role === 'field' ? own[0] : undefined;
    return {
      cell,
      field,
      heading: headingOf(sketch.rows, body, cell.column),
      texts: down.filter((each) => each.bindings.length === 0).map(({ text }) => text),
      locked: cell.formula !== undefined || (own.length > 0 && !field),
      uneven: down.some(({ formula }) => formula !== cell.formula),
    };
  });
}

export const keyOf = (column: Column): string => writeSteps([column.name]);

/** A key in a column, formatted as the old cells look. A sheet's cells have formats of their own. */
export function fillingWith(
  { format, culture }: OldTable,
  { texts }: BodyColumn,
  key: string,
  columns: readonly Column[],
): Filling {
  const column = format === 'xlsx' ? undefined : columns.find((each) => keyOf(each) === key);
  return { kind: 'key', key, format: column ? formatLike(texts, column.value.kind, column.samples, culture) : '' };
}

/** What each column most likely shows. An old value that no key replaces is cleared, or it would stand in every row. */
export function guessFillings(table: OldTable, old: readonly BodyColumn[], columns: readonly Column[]): Filling[] {
  const isFree = (column: BodyColumn): boolean => !column.locked && !column.field;
  const counts = ({ heading, texts }: BodyColumn): boolean =>
    /^(#|№|no\.?|nr\.?|pos\.?|rank|)$/i.test(heading) &&
    (heading !== '' || texts.length > 2) &&
    !columns.some(({ name }) => name.toLowerCase() === heading.toLowerCase()) &&
    texts.every((text, index) => text.trim().replace(/\.$/, '') === String(index + 1));
  const open = old.filter((column) => isFree(column) && !counts(column));
  const isShown = ({ name }: Column): boolean =>
    old.some(({ field }) => field?.key.endsWith(`].${writeSteps([name])}`));
  const names = matchColumns(
    open,
    columns.filter((column) => !isShown(column)),
  );
  return old.map((column) => {
    if (!isFree(column)) return { kind: 'keep' };
    if (counts(column)) return { kind: 'key', key: ROW_NUMBER, format: '' };
    const name = names[open.indexOf(column)];
    if (name) return fillingWith(table, column, writeSteps([name]), columns);
    const isSteady = new Set(column.texts).size === 1 && commonKind(column.texts) === 'text';
    return { kind: isSteady || !column.cell.text ? 'keep' : 'clear' };
  });
}

/** The formulas outside the old rows that name some of those which go, and so would read #REF!. */
export function lostReaders({ sketch, body }: OldTable): string[] {
  const lost = sketch.sheet?.readers.filter(
    ({ first, last, row }) => first > body.first && last <= body.last && !within(body, row),
  );
  return [...new Set(lost?.map(({ place }) => place))];
}

/** Whether the old rows were shaded by hand, every other one alike. One repeated row has one look. */
export function isBandedByHand({ sketch, body }: OldTable): boolean {
  const shades = sketch.rows.filter(({ number }) => within(body, number)).map(({ cells }) => cells.at(-1)?.shade);
  return (
    shades.length > 1 && shades[0] !== shades[1] && shades.slice(0, 6).every((shade, at) => shade === shades[at % 2])
  );
}

/** The `Stripe` that gives every second new row the look of the second old one, if one colour can. */
export function stripeOf(table: OldTable): string | undefined {
  if (!isBandedByHand(table)) return undefined;
  const [shade, ...others] = table.sketch.rows
    .find(({ number }) => number === table.body.first + 1)!
    .cells.map((cell) => cell.shade ?? 'none');
  return others.every((other) => other === shade) && parseStripe(shade) ? shade : undefined;
}

function cellEdits(format: Format, { cell, field }: BodyColumn, filling: Filling): Edit[] {
  if (filling.kind === 'keep') return [];
  const rest: Edit[] = cell.rest && !field ? [{ action: 'delete', ...cell.rest }] : [];
  if (filling.kind !== 'key')
    return cell.text && !field ? [{ action: 'replaceText', ...cell.at, text: '' }, ...rest] : [];
  const { name: type, carrier } = fieldType(format);
  const binding: Binding = { type, key: filling.key, options: filling.format ? { Format: filling.format } : {} };
  return field
    ? [{ action: 'change', id: field.id, binding }]
    : [{ action: 'bind', ...cell.at, carrier, binding }, ...rest];
}

/** On a sheet whole rows go, unless something stands beside them: then only the table's own cells do. */
function rowsToDelete({ sketch: { rows, sheet }, body }: OldTable): Extent {
  const gone = rows.filter(({ number }) => number > body.first && number <= body.last);
  const { target } = gone[0]!;
  if (!sheet) return { target, through: gone.at(-1)!.target };
  const isCrowded = sheet.crowded.some(({ first, last }) => first <= body.last && last > body.first);
  const own = areaText({ top: body.first + 1, left: sheet.left, bottom: body.last, right: sheet.right });
  return { target, cells: isCrowded ? own : `${body.first + 1}:${body.last}` };
}

/** The edits that bind the body's first row, repeat it, and delete the others. They are one list. */
export function fillEdits(
  table: OldTable,
  columns: readonly BodyColumn[],
  fillings: readonly Filling[],
  list: Pick<Binding, 'key' | 'options'>,
): Edit[] {
  const { format, sketch, body } = table;
  const { sheet } = sketch;
  const { name: type, carrier } = rowRepeatType(format);
  const { target } = sketch.rows.find(({ number }) => number === body.first)!;
  const lastFilled = columns.findLast((_, index) => fillings[index]!.kind === 'key')?.cell.column ?? 0;
  const cells =
    sheet &&
    areaText({
      top: body.first,
      left: sheet.left,
      bottom: body.first,
      right: Math.max(sheet.right, sheet.left + lastFilled),
    });
  const edits = columns.flatMap((column, index) => cellEdits(format, column, fillings[index]!));
  if (body.last > body.first) edits.push({ action: 'delete', ...rowsToDelete(table) });
  const stripe = stripeOf(table);
  const binding = { type, key: list.key, options: stripe ? { ...list.options, Stripe: stripe } : list.options };
  return [...edits, { action: 'bind', target, cells, carrier, binding }];
}

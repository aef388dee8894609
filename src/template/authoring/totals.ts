/** The totals that were typed under a table's old rows, and which new data would leave as they are. */
import { fieldType, typeOfBinding } from '../../bindings/catalogue';
import type { SketchCell, SketchRow } from '../../bindings/table-sketch';
import type { Edit, Extent, Target } from '../../bindings/target';
import { areaText, parseArea } from '../../xlsx/facade';
import type { Template } from '../template';
import { formatLike, readNumber } from './cell-look';
import type { Column } from './columns';
import { type BodyColumn, type Filling, keyOf, type OldTable } from './fill-table';
import { sketchTable } from './sketch-table';
import { closingRows, labelOf } from './table-rows';

/** A typed total that could show the sum of the key in its column. */
export interface SumOffer {
  /** Tells it from the table's other offers. */
  readonly id: string;
  readonly cell: SketchCell;
  readonly label: string;
  readonly column: Column;
  /** It is the sum of the old rows, so it is surely meant as one. */
  readonly addsUp: boolean;
}

/** A percentage there is a rate, or all of the whole, and holds for any rows. */
function typedFigures({ cells }: SketchRow): SketchCell[] {
  return cells.filter(({ text, formula, bindings }) => {
    const figure = readNumber(text);
    return figure && !figure.after.includes('%') && formula === undefined && bindings.length === 0;
  });
}

export const typedTotals = ({ sketch, body }: OldTable): SketchCell[] =>
  closingRows(sketch.rows, body.last).flatMap(typedFigures);

/** Each figure on show may have been rounded by half of its last digit. */
function isSumOf(total: string, parts: readonly string[]): boolean {
  const { value, decimals } = readNumber(total)!;
  const figures = parts.flatMap((part) => readNumber(part)?.value ?? []);
  const sum = figures.reduce((all, figure) => all + figure, 0);
  const slack = Math.min(((figures.length + 1) / 2) * 10 ** -decimals, Math.abs(value) / 100);
  return figures.length > 0 && Math.abs(sum - value) <= slack;
}

export function sumOffers(
  { sketch, body }: OldTable,
  old: readonly BodyColumn[],
  fillings: readonly Filling[],
  columns: readonly Column[],
): SumOffer[] {
  return closingRows(sketch.rows, body.last).flatMap((row) =>
    typedFigures(row).flatMap((cell) => {
      const index = old.findIndex((each) => each.cell.column === cell.column);
      const filling = fillings[index];
      const column = columns.find((each) => filling?.kind === 'key' && keyOf(each) === filling.key);
      if (column?.value.kind !== 'number') return [];
      const addsUp = isSumOf(cell.text, old[index]!.texts);
      return { id: `${row.number} ${cell.column}`, cell, label: labelOf(row), column, addsUp };
    }),
  );
}

/** Binds a total to the key of its sum, formatted as it was typed. */
export function sumEdit({ format, culture }: OldTable, { cell, column }: SumOffer, key: string): Edit {
  const { name: type, carrier } = fieldType(format);
  const pattern = format === 'xlsx' ? '' : formatLike([cell.text], 'number', column.samples, culture);
  return { action: 'bind', ...cell.at, carrier, binding: { type, key, options: pattern ? { Format: pattern } : {} } };
}

/** The rows under a repeat of a sheet. One may be left empty before the totals. */
function rowsUnderCells(template: Template, { address }: Target, targets: readonly Target[]): SketchRow[] {
  const area = parseArea(address.cells ?? '');
  const sheet = targets.find((each) => each.kind === 'sheet' && each.address.sheet === address.sheet);
  if (!area || !sheet) return [];
  const cells = areaText({ ...area, top: area.bottom + 1, bottom: area.bottom + 2 });
  return closingRows(sketchTable(template, { target: sheet.id, cells }).rows, area.bottom);
}

function rowsUnderRow(template: Template, { id }: Target, targets: readonly Target[]): SketchRow[] {
  const { rows, chosen } = sketchTable(template, { target: id }, targets);
  const from = chosen?.last ?? rows.find(({ cells }) => cells.some(({ bindings }) => bindings.length > 0))?.number;
  if (from === undefined) return [];
  // Around a whole table, a repeat holds the totals too without repeating them.
  return closingRows(chosen ? rows : rows.map((row) => ({ ...row, repeated: false })), from);
}

/** The figures that are still typed in the totals under repeated rows. */
export function staleTotals(template: Template): { at: Extent; place: string; text: string }[] {
  const { format, bindings } = template;
  const repeats = bindings.filter((binding) => typeOfBinding(format, binding).repeatsRows);
  if (repeats.length === 0) return [];
  const targets = template.targets();
  const byId = new Map(targets.map((target) => [target.id, target]));
  const cells = repeats.flatMap((repeat) => {
    const target = byId.get(repeat.target);
    if (target?.kind === 'row' || target?.kind === 'table')
      return rowsUnderRow(template, target, targets).flatMap(typedFigures);
    return target && format === 'xlsx' ? rowsUnderCells(template, target, targets).flatMap(typedFigures) : [];
  });
  const found = cells.map(({ at, text }) => {
    const { place } = byId.get(at.target)!;
    return { at, text, place: at.cells ? `${place}, cell ${at.cells}` : place };
  });
  return [...new Map(found.map((each) => [JSON.stringify(each.at), each])).values()];
}

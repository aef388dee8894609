/** Tells a table's header and totals from the rows that a list should replace. */
import type { RowRun, SketchRow, TableSketch } from '../../bindings/table-sketch';
import { isCheckBox, kindOf, readNumber } from './cell-look';

/** `kept` is any other row outside the body, such as a note or a second part of the table. */
export type RowRole = 'header' | 'body' | 'total' | 'kept';

const TOTAL_WORDS =
  '(?:sub|grand|net|gross)?[ -]?totals?|sum|summe|zwischensumme|(?:ins)?gesamt(?:summe|betrag)?|(?:sub)?totaal|totale|totalt|sous-total|summa|suma|i alt|razem|итого|всего';
/** The label, and at most a few words that say of what. */
const TOTAL = new RegExp(
  `^(?:${TOTAL_WORDS})(?![\\p{L}])|(?<![\\p{L}])totals?:?$|^(?:合\\s*计|总\\s*计|小\\s*计|合\\s*計|小\\s*計|총계|합계)`,
  'iu',
);
/** These start the closing lines of an invoice, but may also name an item. */
const CLOSING =
  /^(?:vat|tax|sales tax|gst|mwst|ust|tva|iva|btw|moms|discount|shipping|balance|amount due|average)(?![\p{L}])/iu;

const filledCells = ({ cells }: SketchRow): SketchRow['cells'] =>
  cells.filter(({ text, formula, bindings }) => kindOf(text) !== 'empty' || formula || bindings.length > 0);

export const labelOf = ({ cells }: SketchRow): string =>
  cells.find(({ text }) => kindOf(text) === 'text')?.text.trim() ?? '';

const isYear = (text: string): boolean => /^(19|20)\d\d$/.test(text.trim());

const figureCount = ({ cells }: SketchRow): number =>
  cells.filter(({ text, formula }) => formula || (['number', 'date'].includes(kindOf(text)) && !isYear(text))).length;

const holdsFigures = (row: SketchRow): boolean => figureCount(row) > 0;

const isIndented = (row: SketchRow | undefined): boolean => /^\s+\S/.test(row?.cells[0]?.text ?? '');

/** Whether a number in the row is the sum of those above it, of which there are several. */
function addsUp(row: SketchRow, above: readonly SketchRow[]): boolean {
  return row.cells.some(({ column, text }) => {
    const total = readNumber(text)?.value;
    const parts = above.flatMap(
      ({ cells }) => readNumber(cells.find((cell) => cell.column === column)?.text ?? '')?.value ?? [],
    );
    return !!total && parts.length > 1 && Math.abs(parts.reduce((sum, part) => sum + part, 0) - total) < 0.011;
  });
}

/** A name that starts with "Total" in the midst of rows just like it, such as a company's, is no total. */
function isTotal(rows: readonly SketchRow[], index: number, first: number): boolean {
  const row = rows[index]!;
  if (row.sums) return true;
  const above = rows.slice(first, index);
  const isSparse = above.length > 0 && figureCount(row) < figureCount(above[0]!);
  const label = labelOf(row);
  if (CLOSING.test(label)) return isSparse;
  if (!TOTAL.test(label)) return isSparse && addsUp(row, above);
  const isBare = new RegExp(`^(?:${TOTAL_WORDS}):?$`, 'iu').test(label);
  return (
    isBare ||
    isSparse ||
    index === rows.length - 1 ||
    (isIndented(above.at(-1)) && !isIndented(row)) ||
    addsUp(row, above)
  );
}

/** The totals and other closing lines that follow a row at once. One without a label counts too, if it comes first. */
export function closingRows(rows: readonly SketchRow[], after: number): SketchRow[] {
  const below = rows.filter((row) => row.number > after && filledCells(row).length > 0);
  const closes = (row: SketchRow, index: number): boolean => {
    const label = labelOf(row);
    return !row.repeated && (!!row.sums || TOTAL.test(label) || CLOSING.test(label) || (!label && index === 0));
  };
  const end = below.findIndex((row, index) => !closes(row, index));
  return end < 0 ? below : below.slice(0, end);
}

/** How many rows at the top are titles and headings. */
function headerCount(rows: readonly SketchRow[]): number {
  const isTitle = (index: number): boolean =>
    filledCells(rows[index]!).length <= 1 &&
    rows.slice(index + 1, index + 3).some((row) => filledCells(row).length > 1 && !holdsFigures(row));
  let count = 0;
  while (count < rows.length - 2 && isTitle(count)) count++;
  const heading = rows[count];
  const next = rows[count + 1];
  if (!heading || !next) return count;
  const kinds = (row: SketchRow): string => row.cells.map(({ text }) => kindOf(text)).join();
  if (heading.cells.some(({ text }) => isCheckBox(text))) return count;
  const isData = holdsFigures(heading) && (kinds(heading) === kinds(next) || !!next.sums || TOTAL.test(labelOf(next)));
  return isData ? count : count + 1;
}

/** A row that only names the indented ones under it. */
function isCaption(rows: readonly SketchRow[]): boolean {
  return rows.length > 2 && !isIndented(rows[0]) && rows.slice(1).every(isIndented) && !holdsFigures(rows[0]!);
}

/** The rows that most likely hold last month's list. Undefined when every row is repeated already. */
export function guessBody({ rows, chosen, sheet }: TableSketch): RowRun | undefined {
  const listed = (run: readonly SketchRow[]): RowRun | undefined =>
    run[0] && { first: run[0].number, last: run.at(-1)!.number };
  if (sheet?.declared) {
    const { first, last } = sheet.declared;
    const own = rows.filter(({ number }) => number >= first && number <= last);
    if (own.some(({ repeated }) => repeated)) return undefined;
    return listed(own.length > 1 && isTotal(own, own.length - 1, 0) ? own.slice(0, -1) : own);
  }
  // The runs of rows that are alike, parted by totals and by rows of another make.
  const runs: SketchRow[][] = [[]];
  for (let index = headerCount(rows); index < rows.length; index++) {
    const row = rows[index]!;
    const run = runs.at(-1)!;
    const [model] = run;
    const isNote = model && sheet && holdsFigures(model) && !holdsFigures(row) && filledCells(row).length === 1;
    if (row.repeated || isTotal(rows, index, index - run.length)) runs.push([]);
    else if (model && (isNote || model.cells.length !== row.cells.length)) runs.push([row]);
    else run.push(row);
  }
  const isChosen = ({ number }: SketchRow): boolean => !!chosen && number >= chosen.first && number <= chosen.last;
  const pointed = runs.flat().filter(isChosen);
  if (pointed.length > 1) return listed(runs.find((run) => run.includes(pointed[0]!))!.filter(isChosen));
  const widest = Math.max(...runs.flat().map(({ cells }) => cells.length));
  const run = runs.find((each) => each.some(isChosen)) ?? runs.find(([first]) => first?.cells.length === widest);
  if (run) return listed(isCaption(run) ? run.slice(1) : run);
  return listed(rows.filter(({ repeated }) => !repeated).slice(-1));
}

export function roleOf(rows: readonly SketchRow[], index: number, { first, last }: RowRun): RowRole {
  const { number } = rows[index]!;
  if (number >= first && number <= last) return 'body';
  const headers = headerCount(rows);
  if (index >= headers && isTotal(rows, index, headers)) return 'total';
  return number < first && (index < headers || rows[index + 1]?.number === first) ? 'header' : 'kept';
}

/** What the rows above the body call a column. */
export function headingOf(rows: readonly SketchRow[], body: RowRun, column: number): string {
  const above = rows.filter(({ number }) => number < body.first);
  const own = above
    .slice(0, Math.max(1, headerCount(rows)))
    .findLast((row) => filledCells(row).length > 1 || row.cells.length === 1);
  const row = own ?? above[0];
  return (
    row?.cells
      .find((cell) => cell.column === column)
      ?.text.replace(/\s+/g, ' ')
      .trim() ?? ''
  );
}

import Papa from 'papaparse';
import type { Json } from '../diagnostics/json';
import type { Cell, Grid, Row } from './grid';
import { readNumber } from './numbers';
import type { Reading } from './reading';
import { readTable, warnOfAbsentColumns } from './table';

/** Where several fit equally, the one that is rarest inside values wins. */
const SEPARATORS = ['\t', ';', '|', ','];
/** Stands in for a separator in a table of one column. */
const NO_SEPARATOR = '\uffff';
const SAMPLE_CHARACTERS = 200_000;
const SAMPLE_ROWS = 200;

/** The share of rows that this separator cuts into the same number of cells; 0 if it does not make a table. */
function fitOf(sample: string, delimiter: string): number {
  const { data } = Papa.parse<string[]>(sample, { delimiter, newline: '\n', preview: SAMPLE_ROWS });
  const rows = data.filter((cells) => cells.some((cell) => cell.trim() !== ''));
  const counts = new Map<number, number>();
  for (const { length } of rows) if (length > 1) counts.set(length, (counts.get(length) ?? 0) + 1);
  const fit = Math.max(0, ...counts.values()) / rows.length;
  if (rows[0] && rows[0].length > 1) return fit;
  // Under a lone name, 1,5 is a number and not two columns.
  const isNumber = (cells: string[]): boolean => /^-?[\d.]+(,\d+)*(\.\d+)?$/.test(cells.join().trim());
  return fit >= 0.5 && !(delimiter === ',' && rows.slice(1).every(isNumber)) ? fit : 0;
}

/** Under a lone name, lines such as "Smith, John" are one column, as Excel copies them. Gives that name's line. */
function lineOfLoneName(sample: string): number | undefined {
  const lines = sample.split('\n', SAMPLE_ROWS);
  const start = lines.findIndex((line) => line.trim() !== '');
  const [name = '', ...below] = lines.slice(start);
  if (name.includes(',') || !below[0]?.trim()) return undefined;
  const isProse = (line: string): boolean =>
    !/,(?! )|"/.test(line) && line.split(', ').every((piece) => readNumber(piece.trim(), '.') === undefined);
  return below.every(isProse) ? start + 1 : undefined;
}

function detectSeparator(text: string, reading: Reading): string {
  const sample = text.slice(0, SAMPLE_CHARACTERS);
  const fits = SEPARATORS.map((separator) => fitOf(sample, separator) || 0);
  const best = Math.max(...fits);
  const separator = best > 0 ? SEPARATORS[fits.indexOf(best)]! : NO_SEPARATOR;
  const row = separator === ',' ? lineOfLoneName(sample) : undefined;
  if (row === undefined) return separator;
  const cause = 'This was taken as the header of one column, whose values hold commas.';
  reading.warn(
    'ambiguous-data',
    `${cause} Set ${reading.setting('separator')} to "," if they divide columns, or else to "none".`,
    { row },
  );
  return NO_SEPARATOR;
}

/** A template's separator is for its own kind of file, so a text that lacks it, such as copied cells, shows its own. */
function separatorOf(text: string, declared: string | undefined, reading: Reading): string {
  const stored = reading.stored.separator;
  const fits = stored === 'none' || (stored !== undefined && text.includes(stored));
  const chosen = reading.options.separator ?? declared ?? (fits ? stored : undefined);
  if (chosen === undefined) return detectSeparator(text, reading);
  if (chosen === '' || /["\r\n]/.test(chosen))
    throw reading.refusal(
      `The separator cannot be empty, a quote or a line break. Change ${reading.setting('separator')}.`,
    );
  return chosen === 'none' ? NO_SEPARATOR : chosen;
}

/** Excel's ="0123" keeps a value text, and means just that value. */
function cellOf(written: string): Cell {
  const text = written.trim();
  return (text.startsWith('="') ? text.replace(/^="(.*)"$/, '$1') : text) || null;
}

/** People type a space after a separator, and a parser would then take the quote that follows as part of the value. */
function withoutSpaceBeforeQuotes(text: string, separator: string): string {
  if (!text.includes(`${separator} "`) || separator.length !== 1) return text;
  const sign = `\\u${separator.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return text.replace(new RegExp(`(^|${sign}) *("[^"]*(?:""[^"]*)*")(?= *(?:$|${sign}))`, 'gm'), '$1$2');
}

function readRows(text: string, delimiter: string, reading: Reading): Row[] {
  const rows: Row[] = [];
  let number = 1;
  let start = 0;
  let count = 0;
  Papa.parse<string[]>(text, {
    delimiter,
    newline: '\n',
    step({ data, errors, meta: { cursor } }) {
      if (errors.length > 0) {
        const cause =
          errors[0]!.code === 'MissingQuotes'
            ? 'A quote opens a value here and is never closed.'
            : 'A value in quotes has a stray quote. Write a quote inside one as "".';
        throw reading.refusal(cause, { row: number });
      }
      if ((count += data.length) > reading.limits.dataCells) throw reading.passed('dataCells');
      const cells = data.map(cellOf);
      if (cells.some((cell) => cell !== null)) rows.push({ number, cells });
      for (let at = text.indexOf('\n', start); at !== -1 && at < cursor; at = text.indexOf('\n', at + 1)) number++;
      start = cursor;
    },
  });
  return rows;
}

function checkWidths(header: Row, body: readonly Row[], separator: string, reading: Reading): void {
  const width = header.cells.length;
  const long = body.find(({ cells }) => cells.findLastIndex((cell) => cell !== null) >= width);
  if (long) {
    const cause = `This line has ${long.cells.length} values, but the header on line ${header.number} has ${width}.`;
    const advice = `Put a value that holds ${JSON.stringify(separator)} in double quotes, or set ${reading.setting('separator')} or ${reading.setting('header')}.`;
    throw reading.refusal(`${cause} ${advice}`, { row: long.number });
  }
  const named = header.cells.findLastIndex((cell) => cell !== null) + 1;
  const short = body.find(({ cells }) => cells.length < named);
  if (short)
    reading.warn(
      'irregular-data',
      `This line has only ${short.cells.length} of the header's ${named} values. The rest are read as empty.`,
      { row: short.number },
    );
}

/** CSV, TSV and their kin. */
export function readDelimited(whole: string, reading: Reading): Json {
  // DOS programs end a file with Ctrl-Z, and fixed-width exports pad with NUL.
  const lines = whole
    .replace(/\r+\n|\r/g, '\n')
    .replaceAll('\x1a', '')
    .replaceAll('\0', '');
  const [declaration = '', declared] = /^"?sep=(.)"?[^\n\w]*(?=\n)/i.exec(lines) ?? [];
  const text = lines.slice(declaration.length);
  reading.format = 'text';
  const separator = separatorOf(text, declared, reading);
  reading.separator = separator === NO_SEPARATOR ? 'none' : separator;
  const key = `${reading.choices.encoding} ${separator}`;
  const grid: Grid = {
    rows: reading.rows(key, () => readRows(withoutSpaceBeforeQuotes(text, separator), separator, reading)),
    // Spreadsheets separate with semicolons where the comma is the decimal mark.
    likelyMark: separator === ';' ? ',' : '.',
    certain: separator === ',',
    check: (header, body) => checkWidths(header, body, separator, reading),
  };
  const table = readTable(grid, reading);
  warnOfAbsentColumns(reading);
  return table;
}

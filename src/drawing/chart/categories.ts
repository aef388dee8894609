import type { XmlEdits } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';
import { formatOf, levelsReference, numberReference, textReference } from './caches';
import { padded, serialOf, textOf, type CategoryLevel } from './chart-data';
import type { Cell, ChartSheet } from './chart-sheet';

export interface Categories {
  /** The content of `c:cat`. */
  readonly markup: string;
  /** Numbers or dates, which a date axis can hold. */
  readonly numeric: boolean;
}

const DATE_FORMAT = /[dy]|mmm/i;
const TIME_UNITS = ['c:baseTimeUnit', 'c:majorUnit', 'c:majorTimeUnit', 'c:minorUnit', 'c:minorTimeUnit'];

const asText = (cells: readonly Cell[]): Cell[] => cells.map((cell) => (cell === null ? null : textOf(cell)));

/** An outer category is written once, at the first point of its group. */
function grouped(levels: readonly Cell[][]): Cell[][] {
  const continues = (depth: number, at: number): boolean =>
    at > 0 && levels.slice(0, depth + 1).every((cells) => cells[at] === null || cells[at] === cells[at - 1]);
  return levels.map((cells, depth) =>
    depth === levels.length - 1 ? cells : cells.map((cell, at) => (continues(depth, at) ? null : cell)),
  );
}

function writeLevels(sheet: ChartSheet, levels: readonly CategoryLevel[], count: number): Categories {
  const texts = grouped(levels.map(({ cells }) => asText(padded(cells, count))));
  const range = sheet.add(...texts.map((cells, depth) => ({ heading: levels[depth]!.name, cells })));
  return { markup: levelsReference(range.cells, texts), numeric: false };
}

/** Writes the categories to the sheet. `template` is the `c:cat` that they replace. */
export function writeCategories(
  sheet: ChartSheet,
  levels: readonly CategoryLevel[],
  count: number,
  template: XmlElement | undefined,
  onDateAxis: boolean,
): Categories {
  if (levels.length > 1) return writeLevels(sheet, levels, count);
  const cells = levels[0] ? padded(levels[0].cells, count) : [];
  const heading = levels[0]?.name ?? null;
  const own = formatOf(template);
  const showsDates = DATE_FORMAT.test(own?.replace(/General|Standard|"[^"]*"|\[[^\]]*\]/gi, '') ?? '');
  const serials = onDateAxis || showsDates ? cells.map((cell) => (cell === null ? null : serialOf(cell))) : undefined;
  const areDates = serials?.includes(undefined) === false;
  // Years such as 2024 are no serials of days in 1905.
  const looksLikeSerials = cells.every((cell) => cell === null || (typeof cell === 'number' && cell > 10_000));
  const areNumbers =
    own !== undefined && cells.every((cell) => typeof cell !== 'string') && (!showsDates || looksLikeSerials);
  if (areDates || areNumbers) {
    const numbers = areDates ? (serials as Cell[]) : cells;
    const format = areDates && !showsDates ? 'yyyy\\-mm\\-dd' : own;
    return {
      markup: numberReference(sheet.add({ heading, cells: numbers, format }).cells, numbers, format),
      numeric: true,
    };
  }
  const texts = asText(cells);
  return { markup: textReference(sheet.add({ heading, cells: texts }).cells, texts), numeric: false };
}

/** Makes a date axis a category axis. Its bounds are dates, and go. */
export function dropDates(edits: XmlEdits, axis: XmlElement): void {
  edits.rename(axis, 'c:catAx');
  const bounds = axis.child('c:scaling')?.childrenNamed('c:min', 'c:max') ?? [];
  for (const child of [...axis.childrenNamed(...TIME_UNITS, 'c:numFmt'), ...bounds]) edits.remove(child);
}

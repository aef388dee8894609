import type { XmlElement } from '../../ooxml/xml/element';
import { escapeText } from '../../ooxml/xml/escape';
import { remembered } from '../../ooxml/xml/remembered';
import type { CategoryLevel } from './chart-data';
import { escapeCell, type Cell } from './chart-sheet';

/** More than a sheet has rows; a cache that claims it is damaged. */
const MOST_POINTS = 1_048_576;

export const cellText = (cell: string | number): string => (typeof cell === 'number' ? String(cell) : escapeCell(cell));

/** A gap has no point: an empty or non-numeric value makes Office repair the file. */
function points(cells: readonly Cell[]): string {
  let markup = '';
  for (let index = 0; index < cells.length; index++) {
    const cell = cells[index] ?? null;
    if (cell !== null) markup += `<c:pt idx="${index}"><c:v>${cellText(cell)}</c:v></c:pt>`;
  }
  return markup;
}

const count = (cells: readonly Cell[]): string => `<c:ptCount val="${cells.length}"/>`;

export function textReference(range: string, cells: readonly Cell[]): string {
  return `<c:strRef><c:f>${range}</c:f><c:strCache>${count(cells)}${points(cells)}</c:strCache></c:strRef>`;
}

export function numberReference(range: string, cells: readonly Cell[], format = 'General'): string {
  const cache = `<c:formatCode>${escapeText(format)}</c:formatCode>${count(cells)}${points(cells)}`;
  return `<c:numRef><c:f>${range}</c:f><c:numCache>${cache}</c:numCache></c:numRef>`;
}

/** `levels` has the outermost first, and the cache the innermost. */
export function levelsReference(range: string, levels: readonly (readonly Cell[])[]): string {
  const cache =
    count(levels[0]!) +
    levels
      .toReversed()
      .map((cells) => `<c:lvl>${points(cells)}</c:lvl>`)
      .join('');
  return `<c:multiLvlStrRef><c:f>${range}</c:f><c:multiLvlStrCache>${cache}</c:multiLvlStrCache></c:multiLvlStrRef>`;
}

const formatIn = remembered(
  (source: XmlElement) => source.find('c:formatCode')?.text ?? source.child('cx:lvl')?.attr('formatCode'),
);

/** The number format of a series' values or categories, of either kind of chart. */
export const formatOf = (source: XmlElement | undefined): string | undefined => source && formatIn(source);

/** The categories that the template shows, of either kind of chart, the outermost level first. */
export function cachedLevels(source: XmlElement | undefined): CategoryLevel[] {
  if (!source) return [];
  const numeric = source.name === 'cx:numDim' || source.find('c:numCache', 'c:numLit') !== undefined;
  const levels = source.findAll('c:lvl', 'cx:lvl');
  return (levels.length > 0 ? levels.toReversed() : [source]).map((level) => {
    const length = level.numberAttr('ptCount') ?? source.find('c:ptCount')?.numberAttr('val') ?? 0;
    const cells = Array.from<unknown, Cell>({ length: Math.min(length, MOST_POINTS) }, () => null);
    for (const point of level.findAll('c:pt', 'cx:pt')) {
      const index = point.numberAttr('idx') ?? 0;
      const text = (point.child('c:v') ?? point).text;
      if (index < cells.length && text) cells[index] = numeric && Number.isFinite(Number(text)) ? Number(text) : text;
    }
    return { name: null, cells };
  });
}

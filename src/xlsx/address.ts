export const LAST_ROW = 1_048_576;
export const LAST_COLUMN = 16_384;

/** A rectangle of cells. Rows and columns count from 1, and both ends belong to it. */
export interface Area {
  readonly top: number;
  readonly left: number;
  readonly bottom: number;
  readonly right: number;
}

export function columnName(column: number): string {
  let name = '';
  for (let rest = column; rest > 0; rest = Math.floor((rest - 1) / 26)) {
    name = String.fromCharCode(65 + ((rest - 1) % 26)) + name;
  }
  return name;
}

function columnNumber(name: string): number {
  let column = 0;
  for (let at = 0; at < name.length; at++) column = column * 26 + (name.charCodeAt(at) & 31);
  return column;
}

export const cellName = (row: number, column: number): string => columnName(column) + row;

export const cellArea = (row: number, column: number): Area => ({ top: row, left: column, bottom: row, right: column });

const CORNER = /^(?:\$?([A-Za-z]{1,3}))?(?:\$?(\d{1,7}))?$/;

/** Reads `B2`, `$B$2:C3`, `A:C` or `2:5`. */
export function parseArea(text: string): Area | undefined {
  const [first, last = first, ...more] = text.split(':').map((corner) => CORNER.exec(corner));
  if (!first?.[0] || !last || more.length > 0) return undefined;
  if (!first[1] !== !last[1] || !first[2] !== !last[2]) return undefined;
  if (first === last && !(first[1] && first[2])) return undefined;
  const rows = first[2] ? [Number(first[2]), Number(last[2])] : [1, LAST_ROW];
  const columns = first[1] ? [columnNumber(first[1]), columnNumber(last[1]!)] : [1, LAST_COLUMN];
  const top = Math.min(...rows);
  const bottom = Math.max(...rows);
  const left = Math.min(...columns);
  const right = Math.max(...columns);
  return top >= 1 && bottom <= LAST_ROW && right <= LAST_COLUMN ? { top, left, bottom, right } : undefined;
}

/** Reads a list of areas with spaces between them (ST_Sqref). */
export function parseAreas(text: string): Area[] {
  return text.split(/\s+/).flatMap((each) => parseArea(each) ?? []);
}

export const isCell = (area: Area): boolean => area.top === area.bottom && area.left === area.right;

/** `B2:C3`, or with `mark` set to `$`, `$B$2:$C$3`. */
export function areaText(area: Area, mark: '' | '$' = ''): string {
  const first = `${mark}${columnName(area.left)}${mark}${area.top}`;
  return isCell(area) ? first : `${first}:${mark}${columnName(area.right)}${mark}${area.bottom}`;
}

export const sqrefText = (areas: readonly Area[]): string => areas.map((area) => areaText(area)).join(' ');

/** As `areaText`, with whole rows and whole columns in their short forms. */
export function shortAreaText(area: Area, mark: '' | '$' = ''): string {
  if (area.left === 1 && area.right === LAST_COLUMN) return `${mark}${area.top}:${mark}${area.bottom}`;
  if (area.top > 1 || area.bottom < LAST_ROW) return areaText(area, mark);
  return `${mark}${columnName(area.left)}:${mark}${columnName(area.right)}`;
}

/** A sheet's name with its `!`, quoted unless it is a plain word that cannot be taken for an address. */
export function sheetPrefix(name: string): string {
  const plain = /^[A-Za-z_]\w*$/.test(name) && !/^([A-Z]{1,3}\d+|R\d*(C\d*)?|C\d*|TRUE|FALSE)$/i.test(name);
  return plain ? `${name}!` : `'${name.replaceAll("'", "''")}'!`;
}

/** As `sheetPrefix`, for the sheets from one through another. */
export function runPrefix(first: string, last: string): string {
  if (first === last) return sheetPrefix(first);
  const isPlain = [first, last].every((name) => !sheetPrefix(name).startsWith("'"));
  return isPlain ? `${first}:${last}!` : sheetPrefix(`${first}:${last}`);
}

/** Reads `Sheet1!$A$1:$B$2` or `'My sheet'!A1`. */
export function parseSheetArea(text: string): { sheet: string; area: Area } | undefined {
  const match = /^=?(?:'((?:[^']|'')+)'|([^'!,()\s]+))!([^!]+)$/.exec(text.trim());
  const area = match && parseArea(match[3]!);
  return area ? { sheet: match[1]?.replaceAll("''", "'") ?? match[2]!, area } : undefined;
}

export const sharesRows = (a: Area, b: Area): boolean => a.top <= b.bottom && b.top <= a.bottom;

export const sharesColumns = (a: Pick<Area, 'left' | 'right'>, b: Pick<Area, 'left' | 'right'>): boolean =>
  a.left <= b.right && b.left <= a.right;

export const overlaps = (a: Area, b: Area): boolean => sharesRows(a, b) && sharesColumns(a, b);

export const coversRows = (outer: Area, inner: Pick<Area, 'top' | 'bottom'>): boolean =>
  outer.top <= inner.top && inner.bottom <= outer.bottom;

export const contains = (outer: Area, inner: Area): boolean =>
  coversRows(outer, inner) && outer.left <= inner.left && inner.right <= outer.right;

export const holds = (area: Area, row: number, column: number): boolean =>
  row >= area.top && row <= area.bottom && column >= area.left && column <= area.right;

export const sizeOf = (area: Area): number => (area.bottom - area.top + 1) * (area.right - area.left + 1);

/** The smallest area around all of `areas`, of which there is at least one. */
export function around(areas: readonly Area[]): Area {
  return areas.reduce((all, area) => ({
    top: Math.min(all.top, area.top),
    left: Math.min(all.left, area.left),
    bottom: Math.max(all.bottom, area.bottom),
    right: Math.max(all.right, area.right),
  }));
}

import type { Target } from '../../bindings/target';
import { areaText, cellName, contains, parseArea, sizeOf, type Area } from '../../xlsx/facade';
import { t } from '../text';
import type { DocumentMap } from './document-map';
import type { Grid, Spot } from './spot';

const MOST_COLUMNS = 50;

/** From one cell, the row is as wide as the list has columns. */
function gridOf(sheet: Target, { top, left, right }: Area, scope: string | undefined): Grid {
  const width = right - left + 1;
  const fixed = width > 1 && width <= MOST_COLUMNS;
  return {
    scope,
    headers: fixed ? Array.from({ length: width }, () => '') : undefined,
    name: (index) => cellName(top, left + index),
    cell: (index) => ({ target: sheet.id, cells: cellName(top, left + index) }),
    repeat: (count) => ({ target: sheet.id, cells: areaText({ top, left, bottom: top, right: left + count - 1 }) }),
  };
}

/** Some cells of a sheet, with the bindings on just those cells and the repeat around them. */
export function sheetSpot(map: DocumentMap, sheet: Target, cells: string): Spot {
  const area = parseArea(cells) ?? parseArea('A1')!;
  const around = map.bindings
    .flatMap((binding) => {
      const address = map.addressOf(binding);
      const own = address.sheet === sheet.address.sheet && address.cells ? parseArea(address.cells) : undefined;
      return own && contains(own, area) ? [{ binding, size: sizeOf(own) }] : [];
    })
    .sort((a, b) => a.size - b.size);
  const scope = around.find(({ binding }) => map.scopes.typeOf(binding).opens)?.binding.id;
  return {
    kind: 'sheet',
    place: t.bind.cells(sheet.address.sheet ?? '', cells),
    anchor: { target: sheet.id, cells },
    bindings: around.filter(({ size }) => size === sizeOf(area)).map(({ binding }) => binding),
    scope,
    grid: gridOf(sheet, area, scope),
  };
}

import type { FoundBinding } from '../../bindings/binding';
import type { Target } from '../../bindings/target';
import { contains, parseArea, sizeOf } from '../../xlsx/facade';
import { t } from '../text';
import type { DocumentMap } from './document-map';
import type { Spot } from './spot';

/** An address as the author typed it, in its plain form. Undefined when it is none. */
export function cellsTyped(typed: string): string | undefined {
  const cells = typed.trim().toUpperCase().replaceAll('$', '');
  return parseArea(cells) && cells;
}

/** Some cells of a sheet, with the bindings on just those cells and the repeat around them. */
export function sheetSpot(map: DocumentMap, sheet: Target, cells: string): Spot {
  const area = parseArea(cells) ?? parseArea('A1')!;
  const around = map.bindings
    .flatMap((binding) => {
      const address = map.addressOf(binding);
      const own = address.sheet === sheet.address.sheet && address.cells ? parseArea(address.cells) : undefined;
      return own && contains(own, area) ? [{ binding, size: sizeOf(own), isOneRow: own.top === own.bottom }] : [];
    })
    .sort((a, b) => a.size - b.size);
  const repeat = around.find(({ binding }) => map.scopes.typeOf(binding).opens);
  const scope = repeat?.binding.id;
  return {
    kind: 'sheet',
    place: t.bind.cells(sheet.address.sheet ?? '', cells),
    anchor: { target: sheet.id, cells },
    bindings: around.filter(({ size }) => size === sizeOf(area)).map(({ binding }) => binding),
    scope,
    grid: repeat?.isOneRow ? undefined : { scope, rows: { target: sheet.id, cells } },
  };
}

/** Whether a repeat that is moved to these cells still lies in the repeat that holds it now. */
export function staysInScope(map: DocumentMap, binding: FoundBinding, sheet: string, cells: string): boolean {
  const around = map.scopes.around(sheetSpot(map, map.target(sheet)!, cells)).find((repeat) => repeat !== binding);
  return around?.id === binding.scope;
}

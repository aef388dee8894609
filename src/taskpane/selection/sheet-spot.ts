import type { FoundBinding } from '../../bindings/binding';
import type { BindingType } from '../../bindings/catalogue/binding-type';
import type { Target } from '../../bindings/target';
import { type Area, contains, parseArea, sizeOf } from '../../xlsx/facade';
import { t } from '../text';
import type { DocumentMap } from './document-map';
import type { Spot } from './spot';

/** An address as the author typed it, in its plain form. Undefined when it is none. */
export function cellsTyped(typed: string): string | undefined {
  const cells = typed.trim().toUpperCase().replaceAll('$', '');
  return parseArea(cells) && cells;
}

interface Placed {
  readonly binding: FoundBinding;
  readonly type: BindingType;
  readonly area: Area;
}

/** The bindings on a sheet's cells, the smallest first. Of rows and columns on the same cells, columns are the inner. */
function placedOn(map: DocumentMap, sheet: Target): Placed[] {
  return map.bindings
    .flatMap((binding) => {
      const address = map.addressOf(binding);
      const area = address.sheet === sheet.address.sheet && address.cells ? parseArea(address.cells) : undefined;
      return area ? [{ binding, type: map.scopes.typeOf(binding), area }] : [];
    })
    .sort((a, b) => sizeOf(a.area) - sizeOf(b.area) || Number(!!a.type.repeatsRows) - Number(!!b.type.repeatsRows));
}

/** The repeat whose item is read on `area`, by a value or by a new binding of the type `added`. */
function repeatAround(placed: readonly Placed[], area: Area, added?: BindingType): Placed | undefined {
  const whole = placed.find(({ type }) => type.coversSheet && type.opens);
  if (added?.coversSheet) return added.opens ? undefined : whole;
  const around = placed.filter((each) => each.type.opens && !each.type.coversSheet && contains(each.area, area));
  const rows = around.find(({ type }) => type.repeatsRows);
  // Repeats of the same columns share them, and columns that only cross a repeat of rows give its cells no item.
  const isShared = (own: Area): boolean =>
    !!added?.repeatsColumns && own.left === area.left && own.right === area.right;
  const columns = around.find(
    ({ type, area: own }) => type.repeatsColumns && !isShared(own) && (!rows || contains(rows.area, own)),
  );
  return columns ?? rows ?? whole;
}

/** Some cells of a sheet, with the bindings on just those cells and the repeat around them. */
export function sheetSpot(map: DocumentMap, sheet: Target, cells: string): Spot {
  const area = parseArea(cells) ?? parseArea('A1')!;
  const placed = placedOn(map, sheet);
  const repeat = repeatAround(placed, area);
  const scope = repeat?.binding.id;
  const isOneRow = repeat && !repeat.type.coversSheet && repeat.area.top === repeat.area.bottom;
  return {
    kind: 'sheet',
    place: t.bind.cells(sheet.address.sheet ?? '', cells),
    anchor: { target: sheet.id, cells },
    bindings: placed.flatMap((each) => (contains(each.area, area) && contains(area, each.area) ? each.binding : [])),
    scope,
    grid: isOneRow ? undefined : { scope, rows: { target: sheet.id, cells } },
  };
}

/** A spot as a binding of this type sees it. One that covers its sheet is found from every cell, and is put on A1. */
export function spotForType(map: DocumentMap, spot: Spot, type: BindingType): Spot {
  const sheet = map.target(spot.anchor.target);
  const area = parseArea(spot.anchor.cells ?? '');
  if (!sheet || !area || !(type.coversSheet || type.repeatsColumns)) return spot;
  const placed = placedOn(map, sheet);
  const scope = repeatAround(placed, area, type)?.binding.id;
  if (!type.coversSheet) return { ...spot, scope };
  const bindings = placed.flatMap((each) => (each.type.coversSheet ? each.binding : []));
  return { ...spot, anchor: { target: sheet.id, cells: 'A1' }, scope, bindings };
}

/** Whether a repeat that is moved to these cells still lies in the repeat that holds it now. */
export function staysInScope(map: DocumentMap, binding: FoundBinding, sheet: string, cells: string): boolean {
  const others = placedOn(map, map.target(sheet)!).filter((each) => each.binding !== binding);
  const around = repeatAround(others, parseArea(cells)!, map.scopes.typeOf(binding));
  return around?.binding.id === binding.scope;
}

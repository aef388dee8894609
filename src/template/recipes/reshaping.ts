// Changes to the groups and totals of a list or a chart, which keep its names and its order in step.
import { keyExpression } from '../../transform/syntax/spelling';
import { naturalOrder } from './beginnings';
import type { Grouping, Measure, Order, Shaping, Total } from './recipe';
import { groupName, totalName, unusedName } from './suggestions';

const outputsOf = ({ groups, totals }: Shaping): readonly (Grouping | Total)[] => [...groups, ...totals];

/** A sort by a column that was renamed follows it, and one by a column that has gone goes too. */
function withOrderKept<Own extends Shaping>(before: Own, after: Own): Own {
  const isSameSize = outputsOf(before).length === outputsOf(after).length;
  const names = outputsOf(after).map(({ name }) => keyExpression(name));
  const follow = (order: Order): Order[] => {
    const position = outputsOf(before).findIndex(({ name }) => keyExpression(name) === order.column);
    const column = isSameSize ? names[position] : names.find((name) => name === order.column);
    return column ? [{ ...order, column }] : [];
  };
  const order = after.groups.length > 0 ? before.order.flatMap(follow) : [];
  const wasNatural = JSON.stringify(before.order) === JSON.stringify(naturalOrder(before.groups));
  return { ...after, order: wasNatural ? naturalOrder(after.groups) : order };
}

export function withGroups<Own extends Shaping>(
  shaping: Own,
  groups: readonly Grouping[],
  totals = shaping.totals,
): Own {
  return withOrderKept(shaping, { ...shaping, groups, totals: groups.length > 0 ? totals : [] });
}

export function withTotals<Own extends Shaping>(shaping: Own, totals: readonly Total[]): Own {
  return withOrderKept(shaping, { ...shaping, totals });
}

/** A name that the author has not changed follows what it names, unless it is one that bindings may read already. */
function nameFor(
  shaping: Shaping,
  old: Grouping | Total,
  wasCalled: string,
  isCalled: string,
  kept: readonly string[],
): string {
  if (kept.includes(old.name) || old.name.replace(/ \d+$/, '') !== wasCalled.replace(/ \d+$/, '')) return old.name;
  return unusedName(isCalled, [
    'rows',
    ...outputsOf(shaping)
      .filter((each) => each !== old)
      .map(({ name }) => name),
  ]);
}

export function withGroup<Own extends Shaping>(
  shaping: Own,
  index: number,
  by: Omit<Grouping, 'name'>,
  kept: readonly string[],
): Own {
  const old = shaping.groups[index]!;
  const name = nameFor(shaping, old, groupName(old), groupName(by), kept);
  return withGroups(shaping, shaping.groups.with(index, { name, column: by.column, unit: by.unit }));
}

export function withTotal<Own extends Shaping>(
  shaping: Own,
  index: number,
  measure: Measure,
  kept: readonly string[],
): Own {
  const old = shaping.totals[index]!;
  const name = nameFor(shaping, old, totalName(old), totalName(measure), kept);
  return withTotals(shaping, shaping.totals.with(index, { ...measure, name }));
}

import { textExpression } from '../../transform/syntax/spelling';
import { type Grouping, type ListRecipe, type Order, type Shaping, Unfinished } from './recipe';
import { OWN_ROWS, readMeasure, readSelection, writeMeasure, writeSelection } from './selections';
import { objectText, type Written } from './written';

const groupKey = ({ column, unit }: Grouping): string => (unit ? `period(${column}, '${unit}')` : column);

function checkNames({ groups, totals }: Shaping): void {
  const names = [...groups, ...totals].map(({ name }) => name);
  if (names.includes('')) throw new Unfinished('Give each group and total a name.');
  const twice = names.find((name, index) => name === 'rows' || names.indexOf(name) < index);
  if (twice) throw new Unfinished(`The name “${twice}” is taken. Give the group or the total another.`);
}

/** Groups a list by these keys, with the totals of the shaping. */
function grouping(list: string, keys: readonly (readonly [string, string])[], { totals }: Shaping): string {
  const sums = objectText(totals.map((total) => [total.name, writeMeasure(total, OWN_ROWS)]));
  return `group_rows(${list}, &${objectText(keys)}${totals.length > 0 ? `, &${sums}` : ''})`;
}

const sorting = ({ column, descending }: Order): string =>
  `${descending ? 'sort_by_descending' : 'sort_by'}(@, &${column}, culture())`;

function limiting(shaping: Shaping, { count, other }: NonNullable<Shaping['top']>): string {
  if (!Number.isInteger(count) || count < 1) throw new Unfinished('Say how many rows to keep, as a whole number.');
  const { groups } = shaping;
  if (other === undefined || groups.length === 0) return `top(@, ${count})`;
  const keys = groups.map(({ name }, index) => [name, textExpression(index === 0 ? other : '')] as const);
  return `top(@, ${count}, &${grouping('[].rows[]', keys, shaping)}[0])`;
}

/** The steps, to be joined by pipes. */
export function shapingStages(shaping: Shaping): string[] {
  const { rows, groups, order, top } = shaping;
  const stages = [writeSelection(rows)];
  if (groups.length > 0) {
    checkNames(shaping);
    const keys = groups.map((group) => [group.name, groupKey(group)] as const);
    stages.push(grouping('@', keys, shaping));
  }
  // A sort keeps the order of equal rows, so the most important key is sorted by last.
  stages.push(...order.toReversed().map(sorting));
  if (top) stages.push(limiting(shaping, top));
  return stages;
}

export const piped = (stages: readonly string[]): string => stages.join('\n| ');

function readGrouping([name, key]: [string, Written]): Grouping {
  if (key.called !== 'period') return { name, column: key.text };
  return { name, column: key.part(0).text, unit: key.part(1).words as Grouping['unit'] };
}

export function readShaping([first, ...stages]: readonly Written[]): Shaping {
  const grouped = stages.find(({ called }) => called === 'group_rows');
  const top = stages.find(({ called }) => called === 'top');
  const sorts = stages.filter(({ called }) => called === 'sort_by' || called === 'sort_by_descending');
  return {
    rows: readSelection(first!),
    groups: grouped?.part(1).entries.map(readGrouping) ?? [],
    totals: grouped?.part(2).entries.map(([name, total]) => ({ name, ...readMeasure(total) })) ?? [],
    order: sorts.reverse().map((sort) => ({ column: sort.part(1).text, descending: sort.called !== 'sort_by' })),
    top: top && { count: Number(top.part(1).literal), other: top.part(2).left.part(1).entries[0]?.[1].words },
  };
}

export const writeList = (recipe: ListRecipe): string => piped(shapingStages(recipe));

export const readList = (written: Written): ListRecipe => ({ kind: 'list', ...readShaping(written.stages) });

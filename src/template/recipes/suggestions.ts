// The names and formats that a form proposes. The author sees each, and can change it.
import type { Json } from '../../diagnostics/json';
import type { Grouping, Measure, Recipe, Selection, Shaping, Test } from './recipe';
import { lastName, Written } from './written';

/** A change is shown with its sign. */
export const SIGNED_PERCENT = '+0.0%;-0.0%;0.0%';
export const SIGNED_NUMBER = '+#,0;-#,0;0';

const LONGEST_NAME = 40;
const MEASURES = {
  sum: 'Total',
  distinct: 'Different',
  average: 'Average',
  least: 'Least',
  greatest: 'Greatest',
  first: 'First',
  last: 'Last',
};
const COMPARISONS = {
  is: 'is',
  isNot: 'is not',
  '>': 'over',
  '>=': 'from',
  '<': 'under',
  '<=': 'up to',
  contains: 'has',
  lacks: 'lacks',
  empty: 'is empty',
  filled: 'is given',
};

const capital = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);
const valueName = (value: string): string => String(Written.of(value).literal ?? lastName(value));
const testName = ({ key, comparison, value }: Test): string =>
  `${lastName(key)} ${COMPARISONS[comparison]} ${valueName(value)}`;

/** The name of a total in a group. A sum keeps its column's name, as a table's header would. */
export function totalName({ how, column }: Measure): string {
  return how === 'count' ? 'Count' : how === 'sum' ? lastName(column) : `${MEASURES[how]} ${lastName(column)}`;
}

export const groupName = ({ column, unit }: Omit<Grouping, 'name'>): string =>
  unit ? capital(unit) : lastName(column);

function selectionName({ period, where }: Selection): string {
  const values = where.tests.filter(({ comparison }) => comparison === 'is').map(({ value }) => valueName(value));
  return [...values, period ? `${period.back === 0 ? 'this' : 'last'} ${period.unit}` : ''].join(' ');
}

function shapingName({ rows, groups, order, top }: Shaping): string {
  const grouped = groups.map(({ name }) => name).join(' and ');
  if (top) return `Top ${top.count} ${grouped || lastName(rows.list)}`;
  if (grouped) return `By ${grouped}`;
  return `${order.length > 0 ? 'Sorted' : 'Chosen'} ${lastName(rows.list)}`;
}

function stemOf(recipe: Recipe): string {
  switch (recipe.kind) {
    case 'summary': {
      const { measure, rows, show } = recipe;
      const subject =
        measure.how === 'count'
          ? `Number of ${lastName(rows.list)}`
          : `${MEASURES[measure.how]} ${lastName(measure.column)}`;
      const isAboutTime =
        /date|day|datum/i.test(lastName(measure.column)) && ['least', 'greatest'].includes(measure.how);
      if (isAboutTime) return `${measure.how === 'least' ? 'Earliest' : 'Latest'} ${lastName(measure.column)}`;
      if (show === 'value') return `${subject} ${selectionName(rows)}`;
      return `${totalName(measure)} ${selectionName({ ...rows, period: undefined })} ${show}`;
    }
    case 'compare':
      return `${lastName(recipe.value)} ${recipe.show}`;
    case 'list':
      return shapingName(recipe);
    case 'chart':
      if (recipe.points) return `${lastName(recipe.points.y)} by ${lastName(recipe.points.x)}`;
      return `${recipe.totals[0]?.name ?? ''} by ${recipe.groups[0]?.name ?? ''}`;
    case 'lookup':
      return lastName(recipe.column);
    case 'condition':
      return `${recipe.hide ? 'Unless ' : ''}${recipe.condition.tests.slice(0, 1).map(testName).join()}`;
    case 'rule': {
      const gives = recipe.gives === 'text' || recipe.gives === 'picture' ? recipe.gives : 'colour';
      return `${lastName(recipe.cases[0]?.when.tests[0]?.key ?? '')} ${gives}`;
    }
    case 'plural':
      return `${recipe.one} or ${recipe.other}`;
    case 'words':
      return `${lastName(recipe.key)} in words`;
    case 'barcode':
      return `${lastName(recipe.key)} code`;
    case 'formula':
    case 'expression':
      return 'Result';
  }
}

/** `stem`, or with the first number after it that no key has, whatever its capitals. */
export function unusedName(stem: string, taken: readonly string[]): string {
  const known = new Set(taken.map((name) => name.toLowerCase()));
  let name = stem;
  for (let count = 2; known.has(name.toLowerCase()); count++) name = `${stem} ${count}`;
  return name;
}

/** It holds only what a tag can spell without quotes. */
export function suggestedName(recipe: Recipe, taken: readonly string[]): string {
  const words = stemOf(recipe)
    .replace(/[^\p{L}\p{M}\p{N}_%-]+/gu, ' ')
    .trim();
  return unusedName(capital([...words].slice(0, LONGEST_NAME).join('').trim() || 'Result'), taken);
}

/** The format for a new Field that shows the result. Empty where it reads well without one. */
export function suggestedFormat(recipe: Recipe, value: Json | undefined): string {
  const show = 'show' in recipe ? recipe.show : 'value';
  if (show === 'share' || show === 'change') return show === 'share' ? 'P1' : SIGNED_PERCENT;
  if (typeof value === 'string' && recipe.kind === 'summary') return /^\d{4}-\d\d-\d\d/.test(value) ? 'd' : '';
  if (typeof value !== 'number') return '';
  if (!Number.isInteger(value)) return 'N2';
  const isAmount = recipe.kind === 'summary' && ['sum', 'count', 'distinct', 'average'].includes(recipe.measure.how);
  return isAmount ? 'N0' : '';
}

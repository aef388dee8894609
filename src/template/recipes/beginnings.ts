// What each form holds when it opens: the likeliest choices, so that it has a result at once.
import type { ChartSketch } from '../../bindings/target';
import { keyExpression, textExpression } from '../../transform/syntax/spelling';
import { inFirstRow, type ListOffer, type Offer, type Palette, subjectsOf, type ValueKind } from './palette';
import {
  type ChartRecipe,
  type ChartShape,
  EVERY_ROW,
  type Grouping,
  type Measure,
  type Recipe,
  type RecipeKind,
  type RuleRecipe,
  type Shaping,
  type Test,
  type Total,
} from './recipe';
import { groupName, totalName, unusedName } from './suggestions';

/** What the author pointed at, as the expressions that read it. */
export interface Seed {
  readonly key?: string;
  readonly list?: string;
  readonly column?: string;
  readonly gives?: RuleRecipe['gives'];
  readonly chart?: ChartSketch;
}

export const COLOURS = { good: '#107C10', bad: '#C50F1F', middling: '#C19C00', neutral: '#616161' };

/** Such a number is no amount, so it is not the first to be added up. */
const COUNTING = /(^|[^a-z])(id|no|nr|number|year|month|week|day|zip|code)$/i;
const AMOUNT = /revenue|sales|amount|total|value|umsatz|betrag/i;

const ofKind = (offers: readonly Offer[], kind: ValueKind): Offer[] => offers.filter((offer) => offer.kind === kind);

/** The likeliest first. */
function amountsIn(offers: readonly Offer[]): Offer[] {
  const rank = ({ label }: Offer): number => (AMOUNT.test(label) ? 0 : COUNTING.test(label) ? 2 : 1);
  return ofKind(offers, 'number').sort((a, b) => rank(a) - rank(b));
}

export function testOf(offer: Offer | undefined, isColumn = false): Test {
  const key = offer?.ref ?? '';
  if (offer?.yes) return { key, comparison: 'is', value: textExpression(offer.yes), as: 'text' };
  if (offer?.kind === 'number') return { key, comparison: '>', value: '0', as: 'value' };
  if (offer?.kind === 'boolean') return { key, comparison: 'is', value: '`true`', as: 'value' };
  if (offer?.kind === 'date')
    return { key, comparison: '>=', value: offer.latest ? textExpression(offer.latest) : '', as: 'day' };
  const choice = isColumn ? offer?.choices[0] : undefined;
  return choice
    ? { key, comparison: 'is', value: textExpression(choice), as: 'text' }
    : { key, comparison: 'filled', value: '', as: 'text' };
}

export function measureOf(column: Offer | undefined): Measure {
  if (!column) return { how: 'count', column: '' };
  return { how: column.kind === 'number' ? 'sum' : column.kind === 'date' ? 'greatest' : 'first', column: column.ref };
}

const namesIn = ({ groups, totals }: Pick<Shaping, 'groups' | 'totals'>): string[] => [
  'rows',
  ...[...groups, ...totals].map(({ name }) => name),
];

export function groupingOf(column: Offer, shaping: Pick<Shaping, 'groups' | 'totals'>): Grouping {
  const by = { column: column.ref, unit: column.kind === 'date' ? ('month' as const) : undefined };
  return { ...by, name: unusedName(groupName(by), namesIn(shaping)) };
}

/** By the first column that is not grouped by yet: one of words that come again, else of dates, else any. */
export function nextGrouping(
  columns: readonly Offer[],
  shaping: Pick<Shaping, 'groups' | 'totals'>,
): Grouping | undefined {
  const free = columns.filter(({ ref }) => !shaping.groups.some(({ column }) => column === ref));
  const words = ofKind(free, 'text');
  const column = words.find(({ repeats }) => repeats) ?? ofKind(free, 'date')[0] ?? words[0] ?? free[0];
  return column && groupingOf(column, shaping);
}

/** The sum of the likeliest amount that has no total yet, else the count. */
export function nextTotal(columns: readonly Offer[], shaping: Pick<Shaping, 'groups' | 'totals'>): Total {
  const used = [...shaping.groups, ...shaping.totals].map(({ column }) => column);
  const measure = measureOf(amountsIn(columns).find(({ ref }) => !used.includes(ref)));
  return { ...measure, name: unusedName(totalName(measure), namesIn(shaping)) };
}

/** A period is in the order of time. */
export const naturalOrder = (groups: readonly Grouping[]): Shaping['order'] =>
  groups.some(({ unit }) => unit) ? groups.map(({ name }) => ({ column: keyExpression(name), descending: false })) : [];

function shapingOf(list: ListOffer | undefined, by: Offer | undefined): Shaping {
  const groups = by ? [groupingOf(by, { groups: [], totals: [] })] : [];
  const totals = by ? [nextTotal(list!.columns, { groups, totals: [] })] : [];
  return { rows: { list: list?.ref ?? '', where: EVERY_ROW }, groups, totals, order: naturalOrder(groups) };
}

export function beginChart(
  shape: ChartShape,
  list: ListOffer | undefined,
  pointed?: Offer,
  series = 1,
  bubbles = false,
): ChartRecipe {
  const columns = list?.columns ?? [];
  if (shape === 'points') {
    const [x, y, size] = ofKind(columns, 'number').map(({ ref }) => ref);
    const points = { x: x ?? '', y: y ?? '', size: bubbles ? size : undefined };
    return { kind: 'chart', shape, ...shapingOf(list, undefined), points };
  }
  const empty = { groups: [], totals: [] };
  const date = shape === 'categories' ? ofKind(columns, 'date').find(({ repeats }) => repeats) : undefined;
  const words = ofKind(columns, 'text');
  const category =
    (pointed?.kind !== 'number' && pointed) || date || words.find(({ repeats }) => repeats) || words[0] || columns[0];
  const groups = category ? [groupingOf(category, empty)] : [];
  const level = shape === 'hierarchy' ? nextGrouping(words, { groups, totals: [] }) : undefined;
  if (level) groups.push(level);
  const totals = [nextTotal(pointed?.kind === 'number' ? [pointed] : columns, { groups, totals: [] })];
  while (shape === 'categories' && totals.length < Math.min(series, ofKind(columns, 'number').length))
    totals.push(nextTotal(columns, { groups, totals }));
  // The levels of a hierarchy are drawn from neighbours that share a parent.
  const order =
    shape === 'hierarchy'
      ? groups.map(({ name }) => ({ column: keyExpression(name), descending: false }))
      : naturalOrder(groups);
  const steps = shape === 'waterfall' ? { totals: [], closing: 'Total' } : undefined;
  return { kind: 'chart', shape, rows: { list: list?.ref ?? '', where: EVERY_ROW }, groups, totals, order, steps };
}

/** One outcome above 0, one below, and one for the rest. */
export function upAndDown(key: string, gives: RuleRecipe['gives'], [up, down, level]: readonly string[]): RuleRecipe {
  const when = (comparison: '>' | '<'): RuleRecipe['cases'][number]['when'] => ({
    any: false,
    tests: [{ key, comparison, value: '0', as: 'value' }],
  });
  const cases = [
    { when: when('>'), then: up ? textExpression(up) : '' },
    { when: when('<'), then: down ? textExpression(down) : '' },
  ];
  return { kind: 'rule', gives, cases, otherwise: level ? textExpression(level) : '' };
}

function likeliestSubject(palette: Palette): Offer | undefined {
  const subjects = subjectsOf(palette);
  return subjects.find(({ yes, kind }) => yes ?? kind === 'boolean') ?? subjects[0];
}

function beginLookup({ values, lists, sources }: Palette): Recipe {
  const own = values.filter(({ ref }) => !ref.startsWith('@@'));
  const tables = [...sources, ...lists];
  // The list that the row itself lies in has all of the row's keys, and nothing to add.
  const others = tables.filter(({ columns }) =>
    columns.some(({ label }) => !own.some((value) => value.label === label)),
  );
  const pairs = (others.length > 0 ? others : tables).flatMap((list) =>
    list.columns.flatMap((match) => own.map((key) => ({ list, match, key }))),
  );
  const shared = ({ match, key }: (typeof pairs)[number]): number =>
    key.choices.filter((choice) => match.choices.includes(choice)).length +
    Number(match.label.toLowerCase() === key.label.toLowerCase()) -
    Number(match.repeats) / 2;
  const best = pairs.reduce<(typeof pairs)[number] | undefined>(
    (most, pair) => (!most || shared(pair) > shared(most) ? pair : most),
    undefined,
  );
  const column = best?.list.columns.find((each) => each !== best.match)?.ref ?? '';
  return { kind: 'lookup', list: best?.list.ref ?? '', match: best?.match.ref ?? '', key: best?.key.ref ?? '', column };
}

export function beginRecipe(kind: RecipeKind, palette: Palette, seed: Seed = {}): Recipe {
  const list = palette.lists.find(({ ref }) => ref === seed.list) ?? palette.lists[0];
  const column = list?.columns.find(({ ref }) => ref === seed.column);
  const value = palette.values.find(({ ref }) => ref === seed.key);
  const numbers = ofKind(palette.values, 'number');
  const number = (value?.kind === 'number' ? value : numbers[0])?.ref ?? '';
  switch (kind) {
    case 'summary':
      return {
        kind,
        rows: { list: list?.ref ?? '', where: EVERY_ROW },
        measure: measureOf(column ?? amountsIn(list?.columns ?? [])[0]),
        show: 'value',
      };
    case 'compare':
      return { kind, value: number, base: numbers.find(({ ref }) => ref !== number)?.ref ?? '', show: 'change' };
    case 'list': {
      const isAmount = column?.kind === 'number';
      const shaping = shapingOf(list, isAmount ? undefined : column);
      return isAmount ? { kind, ...shaping, order: [{ column: column.ref, descending: true }] } : { kind, ...shaping };
    }
    case 'chart':
      return beginChart(seed.chart?.shape ?? 'categories', list, column, seed.chart?.plots, seed.chart?.bubbles);
    case 'lookup':
      return beginLookup(palette);
    case 'formula':
      return { kind, text: '', emptyIsZero: false };
    case 'condition':
      return {
        kind,
        hide: false,
        condition: {
          any: false,
          tests: [testOf(column ? inFirstRow(list!, column) : (value ?? likeliestSubject(palette)))],
        },
      };
    case 'rule': {
      const gives = seed.gives ?? 'text';
      const outcomes =
        gives === 'text' ? ['▲', '▼', '●'] : gives === 'picture' ? [] : [COLOURS.good, COLOURS.bad, COLOURS.neutral];
      return upAndDown(
        (value ?? numbers.findLast(({ label }) => /change|difference/i.test(label)))?.ref ?? number,
        gives,
        outcomes,
      );
    }
    case 'plural':
      return { kind, count: number, one: 'item', other: 'items' };
    case 'words':
      return { kind, key: number };
    case 'barcode':
      return { kind, key: (value ?? ofKind(palette.values, 'text')[0])?.ref ?? number, code: 'qr' };
    case 'expression':
      return { kind, text: '' };
  }
}

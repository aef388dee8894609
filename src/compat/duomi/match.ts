import type { Part } from '../../ooxml/package/package';
import { allShapes, placeholderOf } from '../../pptx/facade';
import { regionsOf, type Role } from './regions';
import type { SlideData } from './slide-data';

const KINDS = ['title', 'subtitle', 'body', 'footer', 'table', 'chart', 'textbox', 'object', 'custom_field'] as const;
type Kind = (typeof KINDS)[number];
export type Counts = Readonly<Record<Kind, number>>;

/** The part of Duomi's `Match` that compares a slide with the input. */
export interface Comparison {
  readonly score: number;
  readonly is_exact_match: boolean;
  readonly matched_counts: Counts;
  readonly overflow_counts: Counts;
  readonly unused_counts: Counts;
}

const KIND_OF_ROLE: Readonly<Record<Role, Kind>> = {
  ...{ title: 'title', subtitle: 'subtitle', body: 'body', footer: 'footer', table: 'table', chart: 'chart' },
  ...{ text: 'textbox', bullets: 'textbox', agenda: 'textbox' },
  ...{ header: 'custom_field', footnote: 'custom_field', leftHeader: 'custom_field', rightHeader: 'custom_field' },
};
/** A table or a chart decides a layout; a line of text hardly does. */
const WEIGHTS: Partial<Counts> = { table: 3, chart: 3, body: 2, textbox: 2, object: 2 };
/** A kind of content, and a kind of place that takes it when its own run out. */
const STAND_INS: readonly (readonly [Kind, Kind])[] = [
  ['textbox', 'body'],
  ['table', 'object'],
  ['chart', 'object'],
  ['textbox', 'object'],
];

const countsBy = (count: (kind: Kind) => number): Counts =>
  Object.fromEntries(KINDS.map((kind) => [kind, count(kind)])) as Counts;
const tally = (roles: readonly Role[]): Counts =>
  countsBy((kind) => roles.filter((role) => KIND_OF_ROLE[role] === kind).length);

/** What a slide has room for. */
export const capacityOf = (slide: Part): Counts => tally(regionsOf(slide).map(({ role }) => role));

/** A layout holds no tables or charts, but placeholders for them, and `object`s, which take any content. */
export function layoutCapacityOf(layout: Part): Counts {
  const types = new Map(
    allShapes(layout.xml()).flatMap(({ id, element }) => {
      const placeholder = placeholderOf(element);
      return placeholder ? [[id, placeholder.attr('type') ?? 'obj'] as const] : [];
    }),
  );
  const count = (wanted: string): number => [...types.values()].filter((type) => type === wanted).length;
  const texts = regionsOf(layout).filter(({ id }) => types.has(id) && types.get(id) !== 'obj');
  return { ...tally(texts.map(({ role }) => role)), table: count('tbl'), chart: count('chart'), object: count('obj') };
}

/** What the input needs room for: its `input_signature`. */
export function signatureOf({ lines, columns }: SlideData): Counts {
  const given = Object.entries(lines).flatMap(([name, line]) => (line ? [name as Role] : []));
  const blocks = columns.flatMap(({ header, blocks: own }) => [
    ...(header ? ['leftHeader' as const] : []),
    ...own.map(({ type }) => type),
  ]);
  return tally([...given, ...blocks]);
}

/** The score is the weight that is matched, over that plus twice what does not fit and half of what stays unused. */
export function compare(needed: Counts, capacity: Counts): Comparison {
  // Every slide can be given a footer.
  const offered = { ...capacity, footer: needed.footer };
  for (const [kind, spare] of STAND_INS) {
    const borrowed = Math.min(offered[spare], Math.max(0, needed[kind] - offered[kind]));
    offered[spare] -= borrowed;
    offered[kind] += borrowed;
  }
  const matched = countsBy((kind) => Math.min(needed[kind], offered[kind]));
  const overflow = countsBy((kind) => needed[kind] - matched[kind]);
  const unused = countsBy((kind) => offered[kind] - matched[kind]);
  const weigh = (counts: Counts): number =>
    KINDS.reduce((total, kind) => total + counts[kind] * (WEIGHTS[kind] ?? 1), 0);
  const misfit = 2 * weigh(overflow) + weigh(unused) / 2;
  const score = misfit === 0 ? 1 : Math.round((1000 * weigh(matched)) / (weigh(matched) + misfit)) / 1000;
  return {
    score,
    is_exact_match: misfit === 0,
    matched_counts: matched,
    overflow_counts: overflow,
    unused_counts: unused,
  };
}

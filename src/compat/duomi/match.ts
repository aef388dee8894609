import type { Part } from '../../ooxml/package/package';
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
const WEIGHTS: Partial<Counts> = { table: 3, chart: 3, body: 2, textbox: 2 };

const countsBy = (count: (kind: Kind) => number): Counts =>
  Object.fromEntries(KINDS.map((kind) => [kind, count(kind)])) as Counts;
const tally = (roles: readonly Role[]): Counts =>
  countsBy((kind) => roles.filter((role) => KIND_OF_ROLE[role] === kind).length);

/** What a slide or a layout has room for. */
export const capacityOf = (slide: Part): Counts => tally(regionsOf(slide).map(({ role }) => role));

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
  // A body placeholder takes text as a text box does, and every slide can be given a footer.
  const borrowed = Math.min(capacity.body, Math.max(0, needed.textbox - capacity.textbox));
  const offered = {
    ...capacity,
    body: capacity.body - borrowed,
    textbox: capacity.textbox + borrowed,
    footer: needed.footer,
  };
  const matched = countsBy((kind) => Math.min(needed[kind], offered[kind]));
  const [overflow, unused] = [
    countsBy((kind) => needed[kind] - matched[kind]),
    countsBy((kind) => offered[kind] - matched[kind]),
  ];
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

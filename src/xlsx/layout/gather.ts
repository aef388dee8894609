/** Writes a formula whose ranges lie in pieces, such as a grand total over the subtotal of every group. */
import type { Area } from '../address';
import { type Call, callAround, type Formula, parseFormula, type Reference, referenceText } from '../formula';
import type { Scatter } from './scatter';

/** The most that some cells hold. */
export type Content = 'nothing' | 'text' | 'numbers';

export interface ScatteredRange extends Scatter {
  /** What lies between its pieces. */
  readonly content: Content;
}

/** Where a list such as `(A1,A5)` may stand. A rule allows none, and a cell allows none as all of its formula. */
export type Unions = 'nowhere' | 'in calls' | 'anywhere';

export const LONGEST_FORMULA = 8192;
export const MOST_ARGUMENTS = 255;

const names = (list: string): ReadonlySet<string> => new Set(list.split(' '));
/** They take any number of ranges, and see only the numbers in them. */
const OF_NUMBERS = names(
  'SUM SUMSQ AVERAGE COUNT MIN MAX MEDIAN PRODUCT STDEV STDEV.S STDEV.P STDEVP VAR VAR.S VAR.P VARP NPV',
);
/** They take any number of ranges, and see text too. */
const OF_VALUES = names('COUNTA SUBTOTAL AVERAGEA MINA MAXA CONCAT TEXTJOIN AND OR');
/** They take one list of numbers, which may be a union. */
const OF_ONE_LIST = names(
  'LARGE SMALL RANK RANK.EQ RANK.AVG PERCENTILE PERCENTILE.INC PERCENTILE.EXC QUARTILE QUARTILE.INC QUARTILE.EXC',
);
/** Their result over all pieces is the sum of their results over each. */
const ADDITIVE = names('SUMIF SUMIFS COUNTIF COUNTIFS SUMPRODUCT COUNTBLANK');

/** Whether more ranges may stand in the place of this argument. */
export const takesMany = (call: Call | undefined): boolean =>
  call?.isWhole === true && (OF_NUMBERS.has(call.name) || OF_VALUES.has(call.name));

export const takesUnion = (call: Call | undefined): boolean =>
  call?.isWhole === true && (OF_NUMBERS.has(call.name) || OF_ONE_LIST.has(call.name));

function addsUpByPiece({ name, argument }: Call): boolean {
  const isCriterion = name === 'SUMIFS' ? argument > 0 && argument % 2 === 0 : argument % 2 === 1;
  return ADDITIVE.has(name) && (name === 'SUMPRODUCT' || !isCriterion);
}

interface Place {
  readonly at: number;
  readonly call: Call | undefined;
  readonly range: ScatteredRange;
  /** The text of each piece. Undefined where there are too many, and where the span will do. */
  readonly pieces: readonly string[] | undefined;
}

function pieceText(reference: Reference, area: Area, call: Call | undefined): string {
  const isCell = area.top === area.bottom && area.left === area.right && !(call && ADDITIVE.has(call.name));
  return referenceText({ ...reference, ...area, shape: isCell ? 'cell' : reference.shape });
}

/** The pieces in the place of one range. Undefined where its place takes no list. */
function listed({ call, pieces }: Place, unions: Unions, argumentsLeft: number): string | undefined {
  if (!pieces) return undefined;
  const list = pieces.join(',');
  if (pieces.length === 1) return list;
  if (takesMany(call) && pieces.length <= argumentsLeft) return list;
  const allowed = call ? unions !== 'nowhere' && takesUnion(call) : unions === 'anywhere';
  return allowed ? `(${list})` : undefined;
}

/** Replaces a call in `texts` by a sum of one call for each piece. False where it cannot be split so. */
function splitCall(texts: string[], places: readonly Place[]): boolean {
  const { call, pieces } = places[0]!;
  if (!call || !pieces) return false;
  if (!places.every((place) => addsUpByPiece(place.call!) && place.pieces?.length === pieces.length)) return false;
  const calls = pieces.map((_, piece) => {
    for (const place of places) texts[place.at] = place.pieces![piece]!;
    return texts.slice(call.first, call.last + 1).join('');
  });
  texts.fill('', call.first, call.last + 1);
  texts[call.first] = `(${calls.join('+')})`;
  return true;
}

/** Whether the cells between the pieces leave the result as it is. */
function spanWillDo({ content }: ScatteredRange, call: Call | undefined): boolean {
  return content === 'nothing' || (content === 'text' && takesUnion(call));
}

/**
 * `mapped` has the output's addresses, and `ranges` an entry for each of its references that is scattered. A range
 * that cannot be written in pieces is written from its first piece to its last. `inexact` names the first of those
 * that then takes in other values.
 */
export function gather(
  mapped: Formula,
  ranges: readonly (ScatteredRange | undefined)[],
  unions: Unions,
): { formula: Formula; inexact: number | undefined } {
  const { tokens } = mapped.syntax;
  const places: Place[] = [];
  const spans = tokens.map(({ type, value }, at) => {
    if (type !== 'range') return value;
    const reference = mapped.references[Number(value)]!;
    const range = ranges[Number(value)];
    if (!range) return referenceText(reference);
    const call = callAround(tokens, at);
    const areas = takesUnion(call) && spanWillDo(range, call) ? undefined : range.pieces();
    places.push({ at, call, range, pieces: areas?.map((area) => pieceText(reference, area, call)) });
    return referenceText({ ...reference, ...range.span });
  });

  const texts = [...spans];
  let spanned: Place[] = [];
  // An inner call is written before the one around it, which may have to repeat it.
  const starts = [...new Set(places.map(({ call }) => call?.first))].sort((a = -1, b = -1) => b - a);
  for (const start of starts) {
    const own = places.filter(({ call }) => call?.first === start);
    const argumentsLeft = (MOST_ARGUMENTS - (own[0]!.call?.argumentCount ?? 0)) / own.length;
    const lists = own.map((place) => listed(place, unions, argumentsLeft));
    if (lists.includes(undefined) && splitCall(texts, own)) continue;
    own.forEach((place, index) => (lists[index] ? (texts[place.at] = lists[index]) : spanned.push(place)));
  }
  let text = texts.join('');
  if (text.length > LONGEST_FORMULA) {
    text = spans.join('');
    spanned = places;
  }
  const wrong = spanned.find(({ range, call, pieces }) => pieces?.length !== 1 && !spanWillDo(range, call));
  return { formula: parseFormula(text), inexact: wrong && Number(tokens[wrong.at]!.value) };
}

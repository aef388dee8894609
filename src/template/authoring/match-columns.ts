import { nearest } from '../../diagnostics/suggest';
import { commonKind, isCheckBox, readNumber } from './cell-look';
import type { Column } from './columns';

/** A column of a table as it stands. */
export interface OldColumn {
  readonly heading: string;
  /** The text of its cells in the old rows. */
  readonly texts: readonly string[];
}

/** Words that headings and keys use for one thing, and whether that is a number. */
const SYNONYMS: readonly { readonly numeric: boolean; readonly words: readonly string[] }[] = [
  { numeric: true, words: ['qty', 'quantity', 'count', 'units', 'pcs', 'hours', 'menge', 'anzahl'] },
  { numeric: true, words: ['price', 'rate', 'cost', 'preis'] },
  { numeric: true, words: ['amount', 'total', 'sum', 'value', 'revenue', 'sales', 'betrag'] },
  { numeric: false, words: ['description', 'name', 'item', 'product', 'title', 'label', 'service', 'details'] },
  { numeric: false, words: ['customer', 'client', 'company', 'account', 'name'] },
];
const CODE = /^(id|sku|code|key|ref|no|nr|number)$/;

/** The weights of what speaks for a pair. Without any of it, only their order does. */
const SCORE = { sameName: 12, values: 9, nearName: 7, sharedWord: 6, synonym: 4, numbers: 3 };

const wordsOf = (name: string): string[] =>
  name
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .toLowerCase()
    .match(/[\p{L}\p{N}]+/gu) ?? [];

const isCode = ({ name }: Column): boolean => wordsOf(name).some((word) => CODE.test(word));

function nameScore(heading: string, column: Column): number {
  const own = wordsOf(heading);
  const other = wordsOf(column.name);
  if (heading === column.name || (own.length > 0 && own.join('') === other.join(''))) return SCORE.sameName;
  if (own.length > 0 && nearest(heading, [column.name])) return SCORE.nearName;
  const shared = own.filter((word) => other.includes(word)).length / Math.max(own.length, other.length, 1);
  const areAlike = SYNONYMS.some(({ words }) =>
    [own, other].every((each) => each.some((word) => words.includes(word))),
  );
  const score = shared > 0 ? SCORE.sharedWord + shared : areAlike ? SCORE.synonym : 0;
  return isCode(column) && !own.some((word) => CODE.test(word)) ? score / 2 : score;
}

/** By the share of the old cells whose value the list has too. */
function valueScore({ texts }: OldColumn, { samples, value }: Column): number {
  const isNumber = value.kind === 'number';
  const plain = (text: string): string | number | undefined =>
    isNumber ? readNumber(text)?.value : text.trim().toLowerCase();
  const known = new Set(samples.map(plain));
  const filled = texts.filter((text) => text.trim());
  const share = filled.filter((text) => known.has(plain(text))).length / Math.max(filled.length, 1);
  return share * (isNumber ? SCORE.numbers : SCORE.values);
}

/** Whether numbers, dates and words would each stay in their own columns. */
function fits({ heading, texts }: OldColumn, { value, samples }: Column): boolean {
  if (texts.length > 0 && texts.every(isCheckBox)) return samples.every(isCheckBox);
  const old = commonKind(texts);
  const given = value.kind === 'text' ? commonKind(samples) : value.kind;
  if (given === 'empty') return true;
  const meant = SYNONYMS.find(({ words }) => wordsOf(heading).some((word) => words.includes(word)));
  // Words in the old cells may be stand-ins, such as "Price", so the heading decides.
  if (old === 'empty' || old === 'text')
    return meant ? meant.numeric === (given === 'number') : old === 'empty' || given !== 'number';
  return old === given;
}

/** For each old column, the name of the list's column that belongs there. It is empty where none does. */
export function matchColumns(old: readonly OldColumn[], columns: readonly Column[]): string[] {
  const pairs = old.flatMap((each, index) =>
    columns.map((column) => {
      const score = nameScore(each.heading, column) + valueScore(each, column);
      return { index, column, score: fits(each, column) || score >= SCORE.nearName ? score : 0 };
    }),
  );
  const matched: (Column | undefined)[] = old.map(() => undefined);
  for (const { index, column, score } of pairs.toSorted((a, b) => b.score - a.score))
    if (score > 0 && !matched[index] && !matched.includes(column)) matched[index] = column;
  // Under a heading, an id is shown only where something speaks for it.
  const hasHeadings = old.some(({ heading }) => heading);
  const spare = columns.filter((column) => !matched.includes(column) && !(hasHeadings && isCode(column)));
  return old.map((each, index) => {
    const next = matched[index] ? -1 : spare.findIndex((column) => fits(each, column));
    return (matched[index] ?? (next < 0 ? undefined : spare.splice(next, 1)[0]))?.name ?? '';
  });
}

/** Edits (insert, delete, replace, swap two neighbours) that turn one text into the other. */
function distance(a: string, b: string): number {
  let older: number[] = [];
  let last = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      let best = Math.min(last[j]! + 1, row[j - 1]! + 1, last[j - 1]! + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) best = Math.min(best, older[j - 2]! + 1);
      row.push(best);
    }
    [older, last] = [last, row];
  }
  return last[b.length]!;
}

const LONGEST_NAME = 200;
const fold = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, '');

/** The candidate that `name` is most likely a slip for. Letter case, spaces, `_` and `-` do not count. */
export function nearest(name: string, candidates: Iterable<string>): string | undefined {
  if (name.length > LONGEST_NAME) return undefined;
  const wanted = fold(name);
  let allowed = wanted.length < 3 ? 0 : wanted.length < 6 ? 1 : 2;
  let best: string | undefined;
  for (const candidate of candidates) {
    if (candidate === name) continue;
    const folded = fold(candidate);
    if (Math.abs(folded.length - wanted.length) > allowed) continue;
    const found = distance(wanted, folded);
    if (found <= allowed) [best, allowed] = [candidate, found - 1];
  }
  return best;
}

/** A sentence to append to a cause, with its leading space; empty without a suggestion. */
export function didYouMean(suggestion: string | undefined): string {
  return suggestion === undefined ? '' : ` Did you mean "${suggestion}"?`;
}

/** Whether one name holds the other, or is a slip for it. */
export function isSimilar(name: string, other: string): boolean {
  const [short = '', long = ''] = [name, other].map(fold).sort((a, b) => a.length - b.length);
  return (short.length > 2 && long.includes(short)) || nearest(name, [other]) !== undefined;
}

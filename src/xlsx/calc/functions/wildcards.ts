const ANY_RUN = Symbol('*');
const ANY_ONE = Symbol('?');
type Pattern = readonly (string | typeof ANY_RUN | typeof ANY_ONE)[];

export const hasWildcards = (text: string): boolean => /[*?~]/.test(text);

function patternOf(text: string): Pattern {
  const pieces = text.toLowerCase().match(/~[*?~]|[^]/g) ?? [];
  return pieces.map((piece) => (piece === '*' ? ANY_RUN : piece === '?' ? ANY_ONE : piece.at(-1)!));
}

/** Goes back only to the last `*`, so that no pattern from data can make it slow. */
function matches(pattern: Pattern, text: string, from: number): boolean {
  let at = from;
  let next = 0;
  let star = -1;
  let resume = 0;
  while (at < text.length) {
    const piece = pattern[next];
    if (piece === ANY_RUN) [star, resume] = [next++, at];
    else if (piece === ANY_ONE || piece === text[at]) [at, next] = [at + 1, next + 1];
    else if (star < 0) return false;
    else [at, next] = [++resume, star + 1];
  }
  while (pattern[next] === ANY_RUN) next++;
  return next === pattern.length;
}

/** Tests whole texts against a pattern with `*`, `?` and `~`, without regard to case. */
export function wildcardTest(text: string): (candidate: string) => boolean {
  const pattern = patternOf(text);
  return (candidate) => matches(pattern, candidate.toLowerCase(), 0);
}

/** Where a pattern first occurs in a text, or -1. */
export function wildcardSearch(wanted: string, text: string, from: number): number {
  const lower = text.toLowerCase();
  if (!hasWildcards(wanted)) return lower.indexOf(wanted.toLowerCase(), from);
  const pattern: Pattern = [...patternOf(wanted), ANY_RUN];
  for (let at = from; at <= lower.length; at++) if (matches(pattern, lower, at)) return at;
  return -1;
}

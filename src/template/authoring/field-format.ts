import { readPattern } from '../../bindings/format-pattern';
import { formatLike, readNumber } from './cell-look';
import type { Glimpse } from './glimpse';

interface Clues {
  /** The words that the Field takes the place of. */
  readonly replaced: string;
  /** The format that it has so far. */
  readonly current: string;
  /** The one that suits the calculation that it shows. */
  readonly suggested: string;
  readonly culture: string | undefined;
}

const isPercent = (pattern: string): boolean => /^P\d*$|%/.test(pattern);

function likeReplaced(kind: string, text: string, { replaced, culture }: Clues): string {
  const isSigned = replaced.trim().startsWith('+');
  const old = replaced.trim().replace(/^\+/, '');
  const pattern = formatLike([old], kind, [text], culture);
  const { decimals = Infinity } = readNumber(old) ?? {};
  // A number that the old look would show as 0 is not of its kind.
  const vanishes =
    kind === 'number' && !isPercent(pattern) && Number(text) !== 0 && Math.abs(Number(text)) < 10 ** -decimals;
  if (vanishes) return '';
  if (!isSigned || !pattern.startsWith('P')) return pattern;
  const percent = decimals > 0 ? `0.${'0'.repeat(decimals)}%` : '0%';
  return `+${percent};-${percent};${percent}`;
}

/** The format for a Field that is given a key with this value. The author sees it, and can choose another. */
export function formatForKey(value: Glimpse, clues: Clues): string {
  const { current, suggested } = clues;
  if (value.kind === 'empty' || value.kind === 'missing') return suggested || current;
  if (!('text' in value) || (value.kind !== 'number' && value.kind !== 'date')) return '';
  const { forNumbers, forDates } = readPattern(current);
  const stillFits = current !== '' && (value.kind === 'number' ? forNumbers : forDates);
  const kept = stillFits ? current : likeReplaced(value.kind, value.text, clues);
  if (!suggested) return kept;
  // A share is a percentage and a total is none, whatever stood there. A change keeps its sign.
  const agrees =
    kept !== '' && isPercent(kept) === isPercent(suggested) && (kept.includes('+') || !suggested.includes('+'));
  return agrees ? kept : suggested;
}

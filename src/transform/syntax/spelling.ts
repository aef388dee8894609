import type { Extent } from './tree';

/** A key as a transform writes it: `name`, or `"Unit price"`. */
export function keyExpression(key: string): string {
  return /^[\p{L}_][\p{L}\p{M}\p{N}_]*$/u.test(key) ? key : JSON.stringify(key);
}

/** Text as a transform writes it: `'N2'`. What single quotes cannot hold plainly becomes a JSON literal. */
export function textExpression(text: string): string {
  if (!/[\\\p{Cc}]/u.test(text)) return `'${text.replaceAll("'", "\\'")}'`;
  return `\`${JSON.stringify(text).replaceAll('`', '\\u0060')}\``;
}

/** The source with other text in each of these places, which must not overlap. */
export function respelled<At extends Extent>(
  source: string,
  places: Iterable<At>,
  textFor: (at: At) => string,
): string {
  const fromLast = [...places].sort((a, b) => b.start - a.start);
  return fromLast.reduce((text, at) => text.slice(0, at.start) + textFor(at) + text.slice(at.end), source);
}

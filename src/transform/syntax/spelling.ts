/** A key as a transform writes it: `name`, or `"Unit price"`. */
export function keyExpression(key: string): string {
  return /^[\p{L}_][\p{L}\p{M}\p{N}_]*$/u.test(key) ? key : JSON.stringify(key);
}

/** Text as a transform writes it: `'N2'`. What single quotes cannot hold plainly becomes a JSON literal. */
export function textExpression(text: string): string {
  if (!/[\\\p{Cc}]/u.test(text)) return `'${text.replaceAll("'", "\\'")}'`;
  return `\`${JSON.stringify(text).replaceAll('`', '\\u0060')}\``;
}

// The value of a test, between what an author types and the expression that holds it.
import { textExpression } from '../../transform/syntax/spelling';
import type { Offer, ValueKind } from './palette';
import { lastName, numberText, Written } from './written';

/** Another key is typed in brackets. */
export const typedKey = ({ label }: Pick<Offer, 'label'>): string => `[${label}]`;

function readNumber(typed: string, decimalComma: boolean): number | undefined {
  const [group, mark] = decimalComma ? ['\\.', ','] : [',', '\\.'];
  const bare = typed.replace(/[\s\p{Sc}]/gu, '').replace('−', '-');
  const grouped = new RegExp(`^([-+]?[1-9]\\d{0,2}(?:${group}\\d{3})+)(?:${mark}(\\d*))?(%?)$`).exec(bare);
  const [, whole, fraction = '', percent] = grouped ?? /^([-+]?\d*)(?:[.,](\d*))?(%?)$/.exec(bare) ?? [];
  if (!/\d/.test(`${whole ?? ''}${fraction}`)) return undefined;
  return Number(`${whole!.replace(/[.,]/g, '')}.${fraction}0${percent ? 'e-2' : ''}`);
}

/** Empty where the text is no value of that kind. */
export function expressionOfTyped(
  typed: string,
  kind: ValueKind,
  keys: readonly Offer[],
  decimalComma: boolean,
): string {
  const text = typed.trim();
  const key = keys.find((each) => typedKey(each) === text);
  if (key || !text) return key?.ref ?? '';
  if (kind === 'date') return /^\d{4}-\d\d-\d\d$/.test(text) ? textExpression(text) : '';
  if (kind !== 'number') return textExpression(text);
  const number = readNumber(text, decimalComma);
  return number === undefined ? '' : numberText(number);
}

export function typedOfExpression(expression: string, keys: readonly Offer[], decimalComma: boolean): string {
  const { literal } = Written.of(expression);
  if (typeof literal === 'number' && decimalComma) return String(literal).replace('.', ',');
  if (literal !== undefined || !expression) return String(literal ?? '');
  return typedKey(keys.find(({ ref }) => ref === expression) ?? { label: lastName(expression) });
}

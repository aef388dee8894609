/** Text such as `$1,200.50`, `12%` or `+5`, which an author takes for a number. */
import { describe, isBlank, type List, type Value } from './values';

const UNIT = String.raw`[A-Z]{0,2}\p{Sc}|%|EUR|USD|GBP|CHF|[DNS][KOE]K|kr\.?|zł|Kč`;
const NUMERAL = String.raw`\d[\d.,\s'’]*`;
const WITH_UNIT = new RegExp(
  String.raw`^[-+\u2212(]?\s*(?:(?:${UNIT})\s*[-(]?${NUMERAL}|${NUMERAL}(?:${UNIT}))\)?$`,
  'u',
);
/** A longer one is a telephone number. */
const WITH_PLUS = /^\+\d{1,6}(?:[.,]\d+)?$/;
const BARE = /^[-\u2212]?\d[\d.,]*$/;

export const AMOUNT_ADVICE = 'Give the column the type Number or Percent, on the Data tab of the pane.';

export const isAmountText = (value: Value): boolean =>
  typeof value === 'string' && (WITH_UNIT.test(value) || WITH_PLUS.test(value));

/** The warning for texts that are put in order letter by letter although they are amounts. */
export function textOrderCause(keys: List): string | undefined {
  const isNumeric = (key: Value): boolean => isAmountText(key) || (typeof key === 'string' && BARE.test(key));
  if (keys.length < 2 || !keys.every((key) => isNumeric(key) || isBlank(key))) return undefined;
  const amount = keys.find(isAmountText);
  if (amount === undefined) return undefined;
  return `${describe(amount)} is text, so it is ordered letter by letter and not by its amount. ${AMOUNT_ADVICE}`;
}

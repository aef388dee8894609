/** The values that a pivot cache lists, and how it writes them. */
import type { XmlElement } from '../../ooxml/xml/element';
import { escapeAttribute } from '../../ooxml/xml/escape';
import { CellError, DAYS_TO_1904, errorOf, isoSerial, type Value, valueText } from '../value';
import { decodeString, encodeString } from '../workbook/strings';

/** Whether a field's numbers are dates, and from when they count. */
export interface Calendar {
  readonly isDate: boolean;
  readonly date1904: boolean;
}

const LAST_DAY = 2_958_465;
const LONG_TEXT = 255;

/** A pivot table takes texts that differ only in letter case for one item. */
export const keyOf = (value: Value): Value => (typeof value === 'string' ? value.toLowerCase() : value);

export function dateOf(serial: number, date1904: boolean): Date {
  const days = date1904 ? serial + DAYS_TO_1904 : serial + Number(serial < 61);
  return new Date(Date.UTC(1899, 11, 30) + Math.round(days * 86_400) * 1000);
}

export const isoOf = (serial: number, date1904: boolean): string => dateOf(serial, date1904).toISOString().slice(0, 19);

export const mayBeDate = (value: Value): boolean => typeof value !== 'number' || (value >= 0 && value <= LAST_DAY);

export function readItem(element: XmlElement, date1904: boolean): Value {
  const text = element.attr('v') ?? '';
  if (element.name === 'm') return null;
  if (element.name === 'n') return Number(text);
  if (element.name === 'b') return element.flag('v');
  if (element.name === 'e') return errorOf(text);
  return element.name === 'd' ? (isoSerial(text, date1904) ?? text) : decodeString(text);
}

export function itemMarkup(value: Value, { isDate, date1904 }: Calendar): string {
  if (value === null) return '<m/>';
  if (typeof value === 'number') return isDate ? `<d v="${isoOf(value, date1904)}"/>` : `<n v="${value}"/>`;
  if (typeof value === 'boolean') return `<b v="${Number(value)}"/>`;
  return `<${value instanceof CellError ? 'e' : 's'} v="${escapeAttribute(encodeString(valueText(value)))}"/>`;
}

/** The attributes of `sharedItems` that say what a field holds. Excel repairs a file in which they are untrue. */
export function typeAttributes(values: readonly Value[], { isDate, date1904 }: Calendar): string {
  const numbers = values.filter((value) => typeof value === 'number');
  const hasBlank = values.includes(null);
  const kinds = new Set(values.filter((value) => value !== null).map((value) => typeof value));
  const hasText = kinds.size > Number(numbers.length > 0);
  const attributes: string[] = [];
  if (!hasText && !hasBlank && numbers.length > 0) attributes.push('containsSemiMixedTypes="0"');
  if (!hasText && (isDate || numbers.length === 0) && values.length > 0) attributes.push('containsNonDate="0"');
  if (isDate && numbers.length > 0) attributes.push('containsDate="1"');
  if (!hasText && values.length > 0) attributes.push('containsString="0"');
  if (hasBlank) attributes.push('containsBlank="1"');
  if (kinds.size > 1) attributes.push('containsMixedTypes="1"');
  if (numbers.length > 0) {
    const least = numbers.reduce((a, b) => Math.min(a, b));
    const most = numbers.reduce((a, b) => Math.max(a, b));
    const whole = numbers.every(Number.isInteger) ? ' containsInteger="1"' : '';
    attributes.push(
      isDate
        ? `minDate="${isoOf(least, date1904)}" maxDate="${isoOf(Math.floor(most) + 1, date1904)}"`
        : `containsNumber="1"${whole} minValue="${least}" maxValue="${most}"`,
    );
  }
  if (values.some((value) => typeof value === 'string' && value.length > LONG_TEXT)) attributes.push('longText="1"');
  return attributes.map((attribute) => ` ${attribute}`).join('');
}

/** Distinct values, in the order in which they were first met. */
export class ItemList {
  readonly values: Value[] = [];
  private readonly indexes = new Map<Value, number>();

  find(value: Value): number | undefined {
    return this.indexes.get(keyOf(value));
  }

  add(value: Value): number {
    if (this.find(value) === undefined) this.indexes.set(keyOf(value), this.values.push(value) - 1);
    return this.find(value)!;
  }
}

/** Excel's own custom lists, by which it sorts before it goes by the alphabet. */
const LISTS = [
  'jan feb mar apr may jun jul aug sep oct nov dec',
  'january february march april may june july august september october november december',
  'sun mon tue wed thu fri sat',
  'sunday monday tuesday wednesday thursday friday saturday',
].map((list) => list.split(' '));

const collator = new Intl.Collator('en');
const KINDS = ['number', 'string', 'boolean', 'object'];

/** Numbers, texts, booleans and errors, and the blank last. */
export function ascending(values: readonly Value[]): (a: Value, b: Value) => number {
  const texts = values.filter((value) => typeof value === 'string').map((text) => text.toLowerCase());
  const list = LISTS.find((names) => texts.every((text) => names.includes(text)));
  const rankOf = (value: Value): number => (value === null ? KINDS.length : KINDS.indexOf(typeof value));
  return (a, b) => {
    if (typeof a !== 'string' || typeof b !== 'string') return rankOf(a) - rankOf(b) || Number(a) - Number(b) || 0;
    return list ? list.indexOf(a.toLowerCase()) - list.indexOf(b.toLowerCase()) : collator.compare(a, b);
  };
}

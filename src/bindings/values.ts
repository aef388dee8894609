import { isArray, isObject, type Json } from '../diagnostics/json';
import { isFalseText } from '../diagnostics/condition-texts';

/** The rule of the visibility bindings, which is also that of the transform's `if`. */
export function isTruthy(value: Json | undefined): boolean {
  if (typeof value === 'number') return value > 0;
  if (typeof value === 'string') return !isFalseText(value);
  if (isArray(value)) return value.length > 0;
  if (isObject(value)) return value instanceof Date || Object.keys(value).length > 0;
  return Boolean(value);
}

/** Plain digits, never the exponent form that JavaScript prints for very large and very small numbers. */
function numberText(value: number): string {
  const text = String(value);
  if (!text.includes('e')) return Number.isFinite(value) ? text : '';
  const [, sign = '', first = '', rest = '', exponent = ''] = /^(-?)(\d)\.?(\d*)e(.*)$/.exec(text) ?? [];
  const shift = Number(exponent);
  return shift < 0 ? `${sign}0.${'0'.repeat(-shift - 1)}${first}${rest}` : sign + first + rest.padEnd(shift, '0');
}

/** What a value shows as; undefined for a list or an object. A program may pass a Date, which shows as in JSON. */
export function plainText(value: Json | undefined): string | undefined {
  if (typeof value === 'string') return value;
  if (typeof value === 'number') return numberText(value);
  if (value === null || value === undefined) return '';
  if (value instanceof Date) return value.toJSON() ?? '';
  return typeof value === 'object' ? undefined : String(value);
}

const LINK_SCHEMES = ['http:', 'https:', 'mailto:', 'tel:'];

/** An address that Office can store, or undefined. `www.example.com` and a bare e-mail address gain their scheme. */
export function linkAddress(text: string): string | undefined {
  let address = text.trim();
  if (/^www\./i.test(address)) address = `https://${address}`;
  else if (/^[^\s@:/]+@[^\s@:/]+\.[^\s@:/]+$/.test(address)) address = `mailto:${address}`;
  if (!URL.canParse(address)) return undefined;
  const url = new URL(address);
  if (!LINK_SCHEMES.includes(url.protocol)) return undefined;
  // An address that is plain already stays as it was typed; others would make Office repair the relationship.
  const plain = /^(https?:\/\/|mailto:|tel:)[\w\-.~:/?#[\]@!$&'()*+,;=%]+$/i.test(address);
  return plain ? address : url.href.replace(/[ "<>\\^`{|}]/g, encodeURIComponent);
}

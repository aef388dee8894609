/** A Field's format as a cell's number format (ECMA-376 part 1, 18.8.31). Its separators are the reader's own. */
import type { Formattable } from '../bindings/format-value';
import type { Culture } from '../transform/dotnet/culture';
import { dateSymbols, dateTokens } from '../transform/dotnet/date-symbols';
import { formatNumber } from '../transform/dotnet/format-number';
import { currencyStyle, percentStyle, type NumberStyle } from '../transform/dotnet/number-symbols';

const LONGEST_CODE = 255;

/** Windows' ids, by which a format asks for the names of months and days in a language. */
const LANGUAGE_IDS: Readonly<Record<string, string>> = {
  ...{ en: '409', de: '407', 'de-AT': 'C07', fr: '40C', es: 'C0A', it: '410', nl: '413', pt: '416', 'pt-PT': '816' },
  ...{ da: '406', sv: '41D', nb: '414', no: '414', fi: '40B', is: '40F', pl: '415', cs: '405', sk: '41B', hu: '40E' },
  ...{ ro: '418', el: '408', tr: '41F', ru: '419', uk: '422', id: '421', ja: '411', ko: '412', zh: '804' },
};

/** Text that stands as it is. */
const literal = (text: string): string => (/^[-+() ]*$/.test(text) ? text : `"${text.replaceAll('"', '"\\""')}"`);

const decimals = (places: number): string => (places > 0 ? `.${'0'.repeat(places)}` : '');

/** Digits between the signs that a culture puts around an amount. */
function inStyle({ positive, negative }: NumberStyle, digits: string, isPercent: boolean): string {
  const section = (layout: string): string =>
    layout.replace(/#|%|[^#%]+/g, (part) => (part === '#' ? digits : part === '%' && isPercent ? part : literal(part)));
  return negative === `-${positive}` ? section(positive) : `${section(positive)};${section(negative)}`;
}

function standardCode(letter: string, precision: number | undefined, culture: Culture): string | undefined {
  switch (letter.toUpperCase()) {
    case 'N':
      return `#,##0${decimals(precision ?? 2)}`;
    case 'F':
      return `0${decimals(precision ?? 2)}`;
    case 'D':
      return '0'.repeat(precision || 1);
    case 'E':
      return `0${decimals(precision ?? 6)}E+000`;
    case 'P':
      return inStyle(percentStyle(culture), `#,##0${decimals(precision ?? 2)}`, true);
    case 'C':
      return inStyle(currencyStyle(culture), `#,##0${decimals(precision ?? currencyStyle(culture).places)}`, false);
    case 'G':
    case 'R':
      return precision ? undefined : 'General';
    default:
      return undefined;
  }
}

const NUMBER_TOKEN = /\\[^]?|'[^']*'?|"[^"]*"?|[eE][+-]?0+|[0#,.]+|[%;]|(?:(?![eE][+-]?0)[^\\'"0#,.%;])+/g;

/** Excel has the commas that divide by a thousand after the last digit, and groups by `#,##0`. */
function digitsCode(digits: string, showsFraction: boolean): string {
  const [, whole = '', thousands = '', fraction = ''] = /^,*([0#,]*?)(,*)(\.[^]*)?$/.exec(digits) ?? [];
  const plain = whole.replaceAll(',', '');
  const grouped = whole.includes(',') ? plain.padStart(4, '#').replace(/...$/, ',$&') : plain;
  const places = fraction.replace(/[.,]/g, '');
  // Excel would show the point of `0.##` after a whole number too.
  return grouped + (places.includes('0') || (places && showsFraction) ? `.${places}` : '') + thousands;
}

function customCode(value: number, pattern: string, culture: Culture): string | undefined {
  if (pattern.includes('‰')) return undefined;
  const tokens = pattern.match(NUMBER_TOKEN) ?? [];
  const isDigits = (token: string): boolean => /^[0#,.]/.test(token);
  const whole = tokens.map((token) => (isDigits(token) ? token.replace(/\.#+$/, '') : token)).join('');
  const showsFraction =
    whole === pattern || formatNumber(value, whole, culture) !== formatNumber(value, pattern, culture);
  const sections = [''];
  for (const token of tokens) {
    if (token === ';') sections.push('');
    else if (isDigits(token)) sections[sections.length - 1] += digitsCode(token, showsFraction);
    else if (token === '%') sections[sections.length - 1] += token;
    else if (/^e[+-]?0/i.test(token)) sections[sections.length - 1] += token.toUpperCase().replace('E0', 'E-0');
    else sections[sections.length - 1] += literal(token.replace(/^\\|^(['"])([^]*?)\1?$/, '$2'));
  }
  // An empty section stands for the first one in .NET, and would hide the number in Excel.
  const [positive = '', negative, zero] = sections;
  if (zero) return `${positive};${negative || `-${positive}`};${zero}`;
  return negative ? `${positive};${negative}` : positive;
}

function dateCode(pattern: string, culture: Culture): string | undefined {
  const symbols = dateSymbols(culture);
  const tokens = dateTokens(pattern, symbols);
  const fields = tokens.flatMap((token) => (typeof token === 'string' || '/:'.includes(token.letter) ? [] : token));
  const has = (letter: string): boolean => fields.some((field) => field.letter === letter);
  // Excel tells minutes from months by their neighbours, and counts to 12 exactly where it shows AM or PM.
  const isMisread = fields.some(({ letter, count }, index) => {
    const byClock = /h/i.test(fields[index - 1]?.letter ?? '') || fields[index + 1]?.letter === 's';
    return letter === 'm' ? !byClock : letter === 'M' && count < 3 && byClock;
  });
  const hasForeignField = fields.some(({ letter }) => !'yMdHhmst'.includes(letter));
  if (isMisread || hasForeignField || has('h') !== has('t') || /^[rRuU]$/.test(pattern)) return undefined;

  let code = '';
  let text = '';
  for (const token of tokens) {
    if (typeof token === 'string') text += token;
    else if (token.letter === '/') text += symbols.dateSeparator;
    else if (token.letter === ':') text += ':';
    else {
      const { letter, count } = token;
      const width = letter === 'y' ? (count < 3 ? 2 : 4) : Math.min(count, 'Md'.includes(letter) ? 4 : 2);
      code += (text === ':' ? text : literal(text)) + (letter === 't' ? 'AM/PM' : letter.toLowerCase().repeat(width));
      text = '';
    }
  }
  code += literal(text);
  if (!fields.some(({ letter, count }) => letter === 't' || ('Md'.includes(letter) && count > 2))) return code;
  const [language = ''] = culture.locale.split('-');
  const id = LANGUAGE_IDS[`${language}-${culture.region}`] ?? LANGUAGE_IDS[language];
  return id && `[$-${id}]${code}`;
}

/** Undefined where Excel has no format that shows the value as the Field would. */
export function numberFormatCode({ value, pattern, culture }: Formattable): string | undefined {
  if (typeof value === 'string') return undefined;
  const [, letter, precision] = /^([a-z])(\d+)?$/i.exec(pattern) ?? [];
  let code: string | undefined;
  if (typeof value === 'object') code = dateCode(pattern, culture);
  else if (letter) code = standardCode(letter, precision === undefined ? undefined : Number(precision), culture);
  else code = customCode(value, pattern, culture);
  // Excel refuses a longer code, and more than 30 decimals.
  return code && code.length <= LONGEST_CODE && !/\.[0#]{31}/.test(code) ? code : undefined;
}

import { format } from 'numfmt';
import { ERRORS, LONGEST_TEXT, type Value } from '../../value';
import { formatted } from '../../workbook/styles';
import { eachValue, fail, numberIn, type Operand, toNumber, toRectangle, toText, Uncertain } from '../operands';
import { fitting } from '../operators';
import { define, defineIn, type Definition, type Definitions } from '../signature';
import { roundTo } from './math';
import { wildcardSearch } from './wildcards';

function textsOf(operands: readonly Operand[], withBlanks: boolean): string[] {
  const texts: string[] = [];
  for (const operand of operands) {
    const cells = toRectangle(operand);
    eachValue(cells, (value) => texts.push(toText(value)));
    const blanks = withBlanks ? (cells.rows - cells.filledRows) * cells.columns : 0;
    for (let count = Math.min(blanks, LONGEST_TEXT + 1); count > 0; count--) texts.push('');
  }
  return withBlanks ? texts : texts.filter(Boolean);
}

function joined(texts: readonly string[], between: string): Value {
  const length = texts.reduce((sum, text) => sum + text.length + between.length, -between.length);
  return length > LONGEST_TEXT ? ERRORS.value : texts.join(between);
}

const count = (number: number, least = 0): number => (number < least ? fail(ERRORS.value) : Math.trunc(number));

function finder(find: (wanted: string, text: string, from: number) => number): Definition {
  return define('ttN', (wanted, text, from = 1) =>
    from > text.length + 1 ? ERRORS.value : find(wanted, text, count(from, 1) - 1) + 1 || ERRORS.value,
  );
}

function fixed(number: number, digits: number, pattern: (decimals: string) => string): string {
  return format(pattern(digits >= 1 ? `.${'0'.repeat(Math.min(digits, 127))}` : ''), roundTo(number, digits));
}

/** TEXTBEFORE and TEXTAFTER. A negative `instance` counts from the end. */
function splitter(take: (text: string, start: number, end: number) => string): Definition {
  return define('ttNBBE', (text, mark, instance = 1, anyCase = false, matchEnd = false, fallback) => {
    if (Math.trunc(instance) === 0) return ERRORS.value;
    if (mark === '') return instance > 0 ? take(text, 0, 0) : take(text, text.length, text.length);
    const [haystack, needle] = anyCase ? [text.toLowerCase(), mark.toLowerCase()] : [text, mark];
    const found: [number, number][] = [];
    for (let at = haystack.indexOf(needle); at >= 0; at = haystack.indexOf(needle, at + needle.length)) {
      found.push([at, at + needle.length]);
    }
    if (instance < 0) found.reverse();
    if (matchEnd) found.push(instance < 0 ? [0, 0] : [text.length, text.length]);
    const span = found[Math.abs(Math.trunc(instance)) - 1];
    return span ? take(text, ...span) : (fallback ?? ERRORS.missing);
  });
}

/** Windows-1252 from 128 to 159; the rest of it is Unicode's. */
const WINDOWS_PAGE = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

export const TEXT: Definitions = {
  CONCATENATE: define('t*t', (...texts) => joined(texts, '')),
  CONCAT: define('a*a', (...operands) => joined(textsOf(operands, false), '')),
  TEXTJOIN: define('tba*a', (between, skipEmpty, ...operands) => joined(textsOf(operands, !skipEmpty), between)),
  LEN: define('t', (text) => text.length),
  LEFT: define('tN', (text, length = 1) => text.slice(0, count(length))),
  RIGHT: define('tN', (text, length = 1) => text.slice(Math.max(0, text.length - count(length)))),
  MID: define('tnn', (text, start, length) => text.slice(count(start, 1) - 1).slice(0, count(length))),
  UPPER: define('t', (text) => text.replace(/[^ß]+/g, (run) => run.toUpperCase())),
  LOWER: define('t', (text) => text.toLowerCase()),
  PROPER: define('t', (text) => text.toLowerCase().replace(/(?<!\p{L})\p{L}/gu, (letter) => letter.toUpperCase())),
  TRIM: define('t', (text) => text.split(' ').filter(Boolean).join(' ')),
  CLEAN: define('t', (text) => [...text].filter((character) => character >= ' ').join('')),
  EXACT: define('tt', (a, b) => a === b),
  REPT: define('tn', (text, times) => (text.length * count(times) > LONGEST_TEXT ? ERRORS.value : text.repeat(times))),
  FIND: finder((wanted, text, from) => text.indexOf(wanted, from)),
  SEARCH: finder(wildcardSearch),
  REPLACE: define('tnnt', (text, start, length, replacement) =>
    fitting(text.slice(0, count(start, 1) - 1) + replacement + text.slice(count(start) - 1 + count(length))),
  ),
  SUBSTITUTE: define('tttN', (text, old, replacement, instance) => {
    const pieces = old === '' ? [text] : text.split(old);
    if (instance === undefined) return joined(pieces, replacement);
    if (count(instance, 1) >= pieces.length) return text;
    return fitting(pieces.slice(0, instance).join(old) + replacement + pieces.slice(instance).join(old));
  }),
  TEXTBEFORE: splitter((text, start) => text.slice(0, start)),
  TEXTAFTER: splitter((text, _, end) => text.slice(end)),
  CHAR: define('n', (code) =>
    code >= 256 ? ERRORS.value : (WINDOWS_PAGE[count(code, 1) - 128] ?? String.fromCharCode(code)),
  ),
  CODE: define('t', (text) => {
    if (text === '') return ERRORS.value;
    if (WINDOWS_PAGE.includes(text[0]!)) return 128 + WINDOWS_PAGE.indexOf(text[0]!);
    return text.charCodeAt(0) < 256 ? text.charCodeAt(0) : '?'.charCodeAt(0);
  }),
  UNICHAR: define('n', (code) => (code > 0x10ffff ? ERRORS.value : String.fromCodePoint(count(code, 1)))),
  UNICODE: define('t', (text) => text.codePointAt(0) ?? ERRORS.value),
  VALUE: defineIn('v', ({ calculator }, value) =>
    typeof value === 'boolean' ? ERRORS.value : toNumber(value, calculator.book.date1904),
  ),
  NUMBERVALUE: define('tTT', (text, decimal = '.', group = decimal === ',' ? '.' : ',') => {
    const plain = text.replace(/\s/g, '').replaceAll(group, '').replace(decimal, '.');
    return plain === '' ? 0 : (numberIn(plain, false) ?? ERRORS.value);
  }),
  TEXT: defineIn('vt', ({ calculator: { book } }, value, pattern) => {
    const given = typeof value === 'string' ? (numberIn(value, book.date1904) ?? value) : (value ?? 0);
    const text = pattern === '' ? '' : formatted(pattern, given, book.date1904);
    if (text === undefined) throw new Uncertain(`the number format "${pattern}"`);
    return /^#{3,}$/.test(text) && typeof given === 'number' ? ERRORS.value : text;
  }),
  FIXED: define('nNB', (number, digits = 2, bare = false) =>
    fixed(number, digits, (decimals) => (bare ? '0' : '#,##0') + decimals),
  ),
};

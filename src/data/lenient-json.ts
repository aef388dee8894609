import { printParseErrorCode, visit } from 'jsonc-parser';
import type { Json } from '../diagnostics/json';
import type { Reading } from './reading';

const CAUSES: Readonly<Record<string, string>> = {
  InvalidNumberFormat: 'This is not a number.',
  PropertyNameExpected: 'Expected a key in double quotes.',
  ValueExpected: 'Expected a value.',
  ColonExpected: 'Expected ":" after the key.',
  CommaExpected: 'A comma is missing before this.',
  CloseBraceExpected: 'A closing "}" is missing.',
  CloseBracketExpected: 'A closing "]" is missing.',
  EndOfFileExpected: 'There is more after the end of the data.',
  UnexpectedEndOfComment: 'This comment is never closed.',
  UnexpectedEndOfString: 'This text has no closing quote on its line. Write a line break as \\n.',
  UnexpectedEndOfNumber: 'This number is not complete.',
  InvalidUnicode: '\\u needs four hexadecimal digits after it. Write a backslash as \\\\.',
  InvalidEscapeCharacter: 'Write a backslash in text as \\\\.',
  InvalidCharacter: 'Text cannot hold a tab or another control character. Write a tab as \\t.',
};

function causeOf(code: string, found: string, before: string): string {
  if (/^\d/.test(found) && before === '0') return 'A number cannot start with 0. Put it in double quotes.';
  if (found === '' && code !== 'CloseBraceExpected' && code !== 'CloseBracketExpected')
    return 'The data ends too early.';
  if (code !== 'InvalidSymbol') return CAUSES[code] ?? 'This is not JSON.';
  if (/^['‘’“”„]/.test(found)) return 'JSON needs straight double quotes around keys and text.';
  return `${found.slice(0, 40)} is not JSON. Keys and text need double quotes; true, false and null are in small letters.`;
}

/** Reads one value from a stretch of the text. A number that a double cannot hold becomes text, digit for digit. */
export function parseLenient(text: string, start: number, end: number, reading: Reading): Json {
  const part = text.slice(start, end);
  const outermost: Json[] = [];
  const open: (Json[] | Record<string, Json>)[] = [outermost];
  let key = '';

  const add = (value: Json): void => {
    const holder = open.at(-1)!;
    if (Array.isArray(holder)) holder.push(value);
    else if (key !== '__proto__') holder[key] = value;
    else Object.defineProperty(holder, key, { value, enumerable: true, writable: true, configurable: true });
  };
  const begin = (holder: Json[] | Record<string, Json>): void => {
    if (open.length > reading.limits.dataDepth) throw reading.passed('dataDepth');
    add(holder);
    open.push(holder);
  };

  visit(
    part,
    {
      onObjectBegin: () => begin({}),
      onArrayBegin: () => begin([]),
      onObjectEnd: () => void open.pop(),
      onArrayEnd: () => void open.pop(),
      onObjectProperty: (name) => void (key = name),
      onLiteralValue(value: Json, offset, length) {
        if (typeof value !== 'number' || Math.abs(value) <= Number.MAX_SAFE_INTEGER) return add(value);
        const written = part.slice(offset, offset + length);
        add(/^(-?\d+)(\.0+)?$/.exec(written)?.[1] ?? (Number.isFinite(value) ? value : written));
      },
      onError(code, offset, length) {
        const cause = causeOf(printParseErrorCode(code), part.slice(offset, offset + length), part[offset - 1] ?? '');
        throw reading.refusal(cause, { text, start: start + offset, end: start + offset + length });
      },
    },
    { allowTrailingComma: true },
  );
  return outermost[0] ?? null;
}

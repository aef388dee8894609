import { formatDate } from '../dotnet/format-date';
import { formatNumber } from '../dotnet/format-number';
import { plainNumeral } from '../dotnet/parse-number';
import { asDate } from '../runtime/date-time';
import { round } from '../runtime/decimal';
import { Failure } from '../runtime/run';
import { asNumber, describe, type Value } from '../runtime/values';
import { cultureArgument } from './culture-argument';
import { CULTURE, example, takes, type Call, type FunctionRecord } from './record';

const JSON_NUMBER = /^\s*[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?\s*$/i;
const DECIMAL_DIGITS = 8;
const FORMAT_STEPS = 10;

function readNumber({ warn }: Call, value: Value, culture: string | null | undefined, short: boolean): number | null {
  if (typeof value === 'number') return value;
  if (typeof value !== 'string' || value.trim() === '') return null;
  const numeral = plainNumeral(value, cultureArgument({ warn }, culture));
  if (numeral === undefined)
    throw new Failure('invalid-value', `${describe(value)} is not a number as ${culture || 'en-US'} writes them.`, 0);
  const number = Number(numeral);
  if (!/[.e]/i.test(numeral)) {
    if (!Number.isSafeInteger(number))
      warn('rounded-number', `${describe(value)} has more digits than a number can keep.`);
    return number;
  }
  const rounded = short ? round(number, DECIMAL_DIGITS - 1 - Number(number.toExponential().split('e')[1])) : number;
  if (rounded !== number)
    warn(
      'rounded-number',
      `to_number keeps 8 digits, so ${describe(value)} became ${rounded}. to_large_decimal keeps them all.`,
    );
  return rounded;
}

function plainNumber({ standard, guarded, warn }: Call, value: Value): number | null {
  if (typeof value !== 'string') return typeof value === 'number' ? value : null;
  if (JSON_NUMBER.test(value)) return Number(value);
  if (!standard && !guarded && value.trim() !== '')
    warn(
      'invalid-value',
      `to_number: ${describe(value)} is not a plain number, so it gives null. Give its column the type Number, name its culture as in to_number(amount, 'en-US'), or give a default with ||.`,
    );
  return null;
}

function format({ run, warn }: Call, value: Value, pattern: string, cultureName?: string | null): string {
  const culture = cultureArgument({ warn }, cultureName, run.options.culture);
  if (value === null) return '';
  run.spend(FORMAT_STEPS + pattern.length + (typeof value === 'string' ? value.length : 0));
  const date = asDate(value);
  if (date) return formatDate(date, pattern, culture);
  // A whole number's text is formatted digit for digit, however long it is.
  const number = typeof value === 'string' && /^-?\d{1,300}$/.test(value) ? value : asNumber(value);
  if (number !== undefined) return formatNumber(number, pattern, culture);
  if (typeof value !== 'string') throw new Failure('invalid-value', 'This date is not valid.', 0);
  if (/\d/.test(value))
    warn('invalid-value', `format: ${describe(value)} stays as it is. Read it with to_number or to_datetime first.`);
  return value;
}

export const FORMAT_FUNCTION: FunctionRecord = {
  name: 'format',
  parameters: [takes('value', ['number', 'datetime', 'string', 'null']), takes('format', 'string'), CULTURE],
  help: "A number or a date as text, by a .NET format string and a culture (the template's unless given). Numeric text and ISO 8601 text work too. Null gives empty text.",
  examples: [
    example("format(`650000`, 'C0', 'da-DK')", '650.000 kr.'),
    example("format(`-1234.5`, '#,##0.00;(#,##0.00)')", '(1,234.50)'),
    example("format('2022-10-31', 'd MMMM yyyy', 'en-GB')", '31 October 2022'),
  ],
  body: format,
};

export const CONVERSION_FUNCTIONS: readonly FunctionRecord[] = [
  {
    name: 'to_number',
    standard: true,
    parameters: [takes('text'), { ...CULTURE, dialect: true }],
    help: "Reads a number from text. With a culture it takes that culture's separators, and rounds a decimal to 8 digits. Without one, text that is not a plain number gives null, with a warning unless a default follows.",
    examples: [
      example("to_number('1.200,5', 'da-DK')", 1200.5),
      example("to_number('12')", 12),
      example("to_number('n/a') || 0", 0),
    ],
    body(call, value: Value, culture?: string | null) {
      if (culture !== undefined) return readNumber(call, value, culture, true);
      return plainNumber(call, value);
    },
  },
  {
    name: 'to_large_decimal',
    parameters: [takes('text'), CULTURE],
    help: 'As `to_number` with a culture, but without the rounding to 8 digits.',
    examples: [example("to_large_decimal('1,234,567.891', 'en-US')", 1234567.891)],
    body: (call, value: Value, culture?: string | null) => readNumber(call, value, culture, false),
  },
];

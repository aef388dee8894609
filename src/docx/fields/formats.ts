/** The switches `\*` and `\#`, which any field may have (ECMA-376 part 1, 17.16.4). */
import { readAmount, rounded, writeInPicture } from './amounts';
import type { Instruction } from './instruction';
import { numeral } from './numerals';

/** A field's result before its switches: a text, and the number that it shows where that is known exactly. */
export interface Plain {
  readonly text: string;
  readonly number?: number;
}

export interface Locale {
  readonly language: string;
  /** The decimal mark of numbers that could be read either way. */
  readonly point: string;
}

const NUMBER_FORMATS: Readonly<Record<string, string>> = {
  arabic: 'decimal',
  arabicdash: 'numberInDash',
  hex: 'hex',
  roman: 'Roman',
  alphabetic: 'Letter',
  ordinal: 'ordinal',
  cardtext: 'cardinalText',
  dollartext: 'cardinalText',
  ordtext: 'ordinalText',
  circlenum: 'decimalEnclosedCircle',
  dbchar: 'decimalFullWidth',
  dbnum1: 'ideographDigital',
  chinesenum3: 'chineseCounting',
};

const CASES: Readonly<Record<string, (text: string) => string>> = {
  upper: (text) => text.toUpperCase(),
  lower: (text) => text.toLowerCase(),
  firstcap: (text) => text.replace(/\p{L}/u, (letter) => letter.toUpperCase()),
  caps: (text) => text.replace(/(?<![\p{L}'’])\p{L}/gu, (letter) => letter.toUpperCase()),
};

function inNumberFormat(value: number, written: string, language: string): string {
  const name = written.toLowerCase();
  const format = NUMBER_FORMATS[name]!;
  if (name === 'dollartext') {
    const cents = rounded(value * 100, 0);
    return `${numeral(Math.floor(cents / 100), format, language)} and ${String(cents % 100).padStart(2, '0')}/100`;
  }
  const letterCase = /^[a-z]/.test(written) ? 'lower' : 'upper';
  return numeral(rounded(value, 0), /^[A-Z]/.test(format) ? letterCase + format : format, language);
}

export function formatted(plain: Plain, instruction: Instruction, { language, point }: Locale): string {
  const picture = instruction.value('#');
  const value =
    plain.number ?? (picture || instruction.formats.length > 0 ? readAmount(plain.text, point)?.value : undefined);
  let text = picture && value !== undefined ? writeInPicture(value, picture, point) : plain.text;
  for (const written of instruction.formats) {
    const name = written.toLowerCase();
    if (Object.hasOwn(CASES, name)) text = CASES[name]!(text);
    else if (Object.hasOwn(NUMBER_FORMATS, name) && value !== undefined)
      text = inNumberFormat(value, written, language);
  }
  return text;
}

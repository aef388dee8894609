/** Whole numbers in the formats of lists, notes, pages and fields (ECMA-376 part 1, 17.18.59). */
import { Unknowable } from './instruction';

type Numeral = (count: number) => string;

const ROMAN = Object.entries({
  M: 1000,
  CM: 900,
  D: 500,
  CD: 400,
  C: 100,
  XC: 90,
  L: 50,
  XL: 40,
  X: 10,
  IX: 9,
  V: 5,
  IV: 4,
  I: 1,
});
const ONES =
  'zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen'.split(
    ' ',
  );
const TENS = 'twenty thirty forty fifty sixty seventy eighty ninety'.split(' ');
const ORDINALS: Readonly<Record<string, string>> = {
  one: 'first',
  two: 'second',
  three: 'third',
  five: 'fifth',
  eight: 'eighth',
  nine: 'ninth',
  twelve: 'twelfth',
};
const HAN = '〇一二三四五六七八九';
/** Word writes no larger number in words, in letters or as a Roman one. */
const MOST_IN_WORDS = 999_999;
const MOST_IN_LETTERS = 32_767;

function roman(count: number): string {
  const [letters, worth] = ROMAN.find(([, each]) => each <= count) ?? ['', 0];
  return letters && letters + roman(count - worth);
}

/** After the last letter come the first ones twice: y, z, aa, bb. */
const lettered =
  (alphabet: string): Numeral =>
  (count) =>
    count < 1 ? '' : alphabet[(count - 1) % alphabet.length]!.repeat(Math.ceil(count / alphabet.length));

const withDigits =
  (digits: string): Numeral =>
  (count) =>
    String(count).replace(/\d/g, (digit) => digits[Number(digit)]!);

function counted(count: number): string {
  if (count < 10 || count > 99) return withDigits(HAN)(count);
  const tens = Math.floor(count / 10);
  return `${tens > 1 ? HAN[tens] : ''}十${count % 10 ? HAN[count % 10] : ''}`;
}

function inWords(count: number): string {
  if (count < 20) return ONES[count]!;
  if (count < 100) return TENS[Math.floor(count / 10) - 2]! + (count % 10 ? `-${ONES[count % 10]}` : '');
  const unit = count < 1000 ? 100 : 1000;
  const rest = count % unit ? ` ${inWords(count % unit)}` : '';
  return `${inWords(Math.floor(count / unit))} ${unit === 100 ? 'hundred' : 'thousand'}${rest}`;
}

const ordinalWords: Numeral = (count) =>
  inWords(count).replace(/[a-z]+$/, (last) => ORDINALS[last] ?? `${last.replace(/y$/, 'ie')}th`);

const circled: Numeral = (count) => (count >= 1 && count <= 20 ? String.fromCodePoint(0x245f + count) : String(count));

const LATIN = 'abcdefghijklmnopqrstuvwxyz';
const CYRILLIC = 'абвгдежзиклмнопрстуфхцчшщыэюя';

const NUMERALS: Readonly<Record<string, Numeral>> = {
  none: () => '',
  decimal: String,
  decimalHalfWidth: String,
  decimalZero: (count) => String(count).padStart(2, '0'),
  numberInDash: (count) => `- ${count} -`,
  hex: (count) => count.toString(16).toUpperCase(),
  upperRoman: roman,
  lowerRoman: (count) => roman(count).toLowerCase(),
  upperLetter: lettered(LATIN.toUpperCase()),
  lowerLetter: lettered(LATIN),
  russianUpper: lettered(CYRILLIC.toUpperCase()),
  russianLower: lettered(CYRILLIC),
  chicago: lettered('*†‡§'),
  ganada: lettered('가나다라마바사아자차카타파하'),
  decimalFullWidth: withDigits('０１２３４５６７８９'),
  thaiNumbers: withDigits('๐๑๒๓๔๕๖๗๘๙'),
  hindiNumbers: withDigits('०१२३४५६७८९'),
  ideographDigital: withDigits(HAN),
  chineseCounting: counted,
  chineseCountingThousand: counted,
  japaneseCounting: counted,
  taiwaneseCounting: counted,
  taiwaneseCountingThousand: counted,
  decimalEnclosedCircle: circled,
  decimalEnclosedCircleChinese: circled,
};

/** Word writes these in the language of the text. */
const ENGLISH: Readonly<Record<string, Numeral>> = {
  ordinal: (count) => count + ordinalWords(count % 100).slice(-2),
  cardinalText: inWords,
  ordinalText: ordinalWords,
};

/** `format` is a value of `w:numFmt`, and `language` a tag such as `en-GB`. */
export function numeral(count: number, format: string, language: string): string {
  const isWorded = Object.hasOwn(ENGLISH, format);
  if (isWorded && !/^en\b/i.test(language)) throw new Unknowable('numbers are written as words in English only');
  if (!isWorded && !Object.hasOwn(NUMERALS, format)) throw new Unknowable(`the number format "${format}" is not known`);
  if (format === 'decimal') return String(count);
  if (count < 0 || count > (isWorded ? MOST_IN_WORDS : MOST_IN_LETTERS))
    throw new Unknowable(`Word cannot write ${count} in this format`);
  return (isWorded ? ENGLISH : NUMERALS)[format]!(count);
}

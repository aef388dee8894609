// The words of a formula as people write it, which is Excel's way with names in place of cells.
import { didYouMean, nearest } from '../../diagnostics/suggest';
import type { Palette } from './palette';
import { Unfinished } from './recipe';

/** A name in a formula. A column of a list has a value only inside a function such as SUM. */
export interface FormulaName {
  readonly label: string;
  readonly value?: string;
  readonly column?: { readonly ref: string; readonly list: string };
}

export type Word =
  | { readonly kind: 'name'; readonly name: FormulaName }
  | { readonly kind: 'number'; readonly number: number }
  | { readonly kind: 'text' | 'function' | 'sign' | 'unknown'; readonly text: string };

export function namesOf({ values, lists }: Palette): FormulaName[] {
  const names = new Map<string, FormulaName>(values.map(({ label, ref }) => [label, { label, value: ref }]));
  for (const list of lists)
    for (const { label, ref } of list.columns) {
      const column = { ref: `${list.ref}[*].${ref}`, list: list.label };
      const own = names.get(label)?.column ? `${list.label}.${label}` : label;
      names.set(own, { ...names.get(own), label: own, column });
    }
  return [...names.values()];
}

const SIGN = /^(<=|>=|<>|!=|==|&&|\|\||[-+*/×÷−&=<>(),;!^])/;
const SAME_SIGNS: Readonly<Record<string, string>> = {
  '×': '*',
  '÷': '/',
  '−': '-',
  '!=': '<>',
  '==': '=',
  ';': ',',
  '&&': 'and',
  '||': 'or',
  '!': 'not',
};
const KEYWORDS = ['and', 'or', 'not', 'true', 'false'];
const LETTERS = /^[\p{L}_][\p{L}\p{M}\p{N}_.]*/u;
const TEXT = /^(?:["“”„]((?:[^"“”]|"")*)["“”]|['‘’]([^'‘’]*)['‘’])/;

export function unknownName(text: string, names: readonly FormulaName[]): Unfinished {
  const near = nearest(
    text,
    names.map(({ label }) => label),
  );
  return new Unfinished(`There is no “${text}” here.${didYouMean(near) || ' Text goes in quotes.'}`);
}

function named(text: string, names: readonly FormulaName[]): FormulaName | undefined {
  return (
    names.find(({ label }) => label === text) ?? names.find(({ label }) => label.toLowerCase() === text.toLowerCase())
  );
}

/** The longest name that the text starts with. A name may hold spaces and signs. */
function nameAt(rest: string, names: readonly FormulaName[]): FormulaName | undefined {
  const lengths = names.map(({ label }) => label.length).sort((a, b) => b - a);
  const endsThere = (length: number): boolean => !/^([\p{L}\p{M}\p{N}_]|\s*\()/u.test(rest.slice(length));
  return lengths
    .filter(endsThere)
    .map((length) => named(rest.slice(0, length), names))
    .find((name) => name && /^\D/.test(name.label));
}

/** A comma between digits parts arguments, unless the culture has a decimal comma and the formula cannot mean that. */
function readNumber(rest: string, commaIsDecimal: boolean): [Word, number] | undefined {
  const found = (commaIsDecimal ? /^(\d+(?:[.,]\d+)?)(\s*%)?/ : /^(\d+(?:\.\d+)?|\.\d+)(\s*%)?/).exec(rest);
  if (!found) return undefined;
  if (commaIsDecimal && /^[1-9]\d{0,2}\.\d{3}$/.test(found[1]!))
    throw new Unfinished(`Write ${found[1]} without a mark between the thousands, and with a comma before decimals.`);
  const number = Number(`${found[1]!.replace(',', '.')}${found[2] ? 'e-2' : ''}`);
  return [{ kind: 'number', number }, found[0].length];
}

function readWord(rest: string, names: readonly FormulaName[], commaIsDecimal: boolean): [Word, number] {
  const bracketed = /^\[@?\[?((?:[^\]]|\]\](?=.*\]))*)\]\]?/.exec(rest);
  if (bracketed) {
    const name = named(bracketed[1]!.replaceAll(']]', ']'), names);
    if (!name) throw unknownName(bracketed[1]!, names);
    return [{ kind: 'name', name }, bracketed[0].length];
  }
  const name = nameAt(rest, names);
  if (name) return [{ kind: 'name', name }, name.label.length];
  const text = TEXT.exec(rest);
  if (text) return [{ kind: 'text', text: text[1]?.replaceAll('""', '"') ?? text[2]! }, text[0].length];
  const number = readNumber(rest, commaIsDecimal);
  if (number) return number;
  const letters = LETTERS.exec(rest)?.[0];
  if (letters) {
    if (rest[letters.length] === '(') return [{ kind: 'function', text: letters.toUpperCase() }, letters.length];
    const isKeyword = KEYWORDS.includes(letters.toLowerCase());
    return [
      isKeyword ? { kind: 'sign', text: letters.toLowerCase() } : { kind: 'unknown', text: letters },
      letters.length,
    ];
  }
  const sign = SIGN.exec(rest)?.[0];
  if (sign) return [{ kind: 'sign', text: SAME_SIGNS[sign] ?? sign }, sign.length];
  throw new Unfinished(
    /^["“'‘[]/.test(rest) ? `The ${rest[0]} is never closed.` : `“${[...rest][0]}” has no meaning in a formula.`,
  );
}

export function wordsOf(formula: string, names: readonly FormulaName[], decimalComma: boolean): Word[] {
  const words: Word[] = [];
  /** For each parenthesis that is open, whether it is a function's. */
  const open: boolean[] = [];
  let rest = formula.trim().replace(/^=\s*/, '');
  while (rest) {
    const commaIsDecimal = decimalComma && (formula.includes(';') || !open.includes(true));
    const [word, length] = readWord(rest, names, commaIsDecimal);
    if (word.kind === 'sign' && word.text === '(') open.push(words.at(-1)?.kind === 'function');
    if (word.kind === 'sign' && word.text === ')') open.pop();
    const last = words.at(-1);
    // Words that follow each other are most likely one name with a slip in it.
    if (word.kind === 'unknown' && last?.kind === 'unknown')
      words.splice(-1, 1, { kind: 'unknown', text: `${last.text} ${word.text}` });
    else words.push(word);
    rest = rest.slice(length).trimStart();
  }
  return words;
}

/** A name as a formula writes it: bare where that is read back as the name, else in brackets. */
export function nameText(label: string): string {
  const isPlain =
    /^[\p{L}_][\p{L}\p{M}\p{N}_. ]*$/u.test(label) && label === label.trim() && !KEYWORDS.includes(label.toLowerCase());
  return isPlain ? label : `[${label.replaceAll(']', ']]')}]`;
}

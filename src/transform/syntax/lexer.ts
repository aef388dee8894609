import type { Json } from '../../diagnostics/json';
import type { Mistake } from './mistake';
import { textExpression } from './spelling';
import type { Extent } from './tree';

// prettier-ignore
const SIGNS = [
  '[]', '[?', '||', '&&', '==', '!=', '<=', '>=', '@@',
  '.', '*', ',', ':', '[', ']', '{', '}', '(', ')', '|', '&', '!', '<', '>', '@', '$', '+', '-', '/',
] as const;
type Sign = (typeof SIGNS)[number];
const DIALECT_SIGNS: readonly Sign[] = ['@@', '$', '+', '-', '/'];

/** `name` is a bare key, `quoted` a key in double quotes, `custom` is `#name`, `text` is in single quotes. */
export type TokenKind =
  Sign | 'name' | 'quoted' | 'custom' | 'text' | 'literal' | 'number' | 'comment' | 'unknown' | 'end';

export interface Token extends Extent {
  readonly kind: TokenKind;
  readonly value: Json;
  /** What is wrong with the token. Its kind is then what the author most likely meant. */
  readonly mistake?: Mistake;
}

type Reading = Pick<Token, 'kind'> & { length: number; value?: Json; cause?: string; fix?: string };

const STANDARD_NAME = /[A-Za-z_]\w*/y;
const NAME = /#?[\p{L}_][\p{L}\p{M}\p{N}_]*/uy;
const NUMBER = /-?\d+(\.\d+)?/y;
const COMMENT = /\/\/[^\r\n]*/y;
const SPACE = /\s*/y;
const CURLY_TEXT = /[‘’‚“”„]([^‘’“”\n]*)[‘’“”]/y;
const SLIPS: readonly (readonly [string, Sign])[] = [
  ['===', '=='],
  ['!==', '!='],
  ['<>', '!='],
  ['=>', '>='],
  ['=<', '<='],
  [';', ','],
];
const TYPESET_SIGNS: Readonly<Record<string, Sign>> = { '×': '*', '÷': '/', '−': '-' };
/** After one of these, `-1` takes 1 away and is no negative number. */
// prettier-ignore
const OPERAND_ENDS: readonly TokenKind[] = [
  'name', 'quoted', 'custom', 'text', 'literal', 'number', ')', ']', '}', '[]', '@', '@@', '$',
];

function match(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

function parseJson(text: string): Json | undefined {
  try {
    return JSON.parse(text) as Json;
  } catch {
    return undefined;
  }
}

/** Documotor takes single quotes around text in a literal: `['a']`. */
function withDoubleQuotes(json: string): string {
  return json.replace(/"(?:[^"\\]|\\.)*"|'([^']*)'/g, (whole, text?: string) =>
    text === undefined ? whole : JSON.stringify(text),
  );
}

function readQuoted(source: string, start: number, standard: boolean): Reading {
  const quote = source[start]!;
  const kind = quote === "'" ? 'text' : quote === '"' ? 'quoted' : 'literal';
  let end = start + 1;
  while (end < source.length && source[end] !== quote && (kind !== 'quoted' || source[end] !== '\n'))
    end += source[end] === '\\' ? 2 : 1;
  if (source[end] !== quote) {
    const { length } = match(/[^\r\n]*/y, source, start)![0];
    return { kind, length, value: source.slice(start + 1, start + length), cause: `This ${quote} is never closed.` };
  }
  const length = end + 1 - start;
  const written = source.slice(start + 1, end);
  if (kind === 'quoted') {
    const value = parseJson(`"${written}"`);
    if (value !== undefined) return { kind, length, value };
    return { kind, length, value: written, cause: 'A key in double quotes follows JSON: write \\\\ for a backslash.' };
  }
  const inner = written.replace(/\\[^]/g, (escape) => (escape[1] === quote ? quote : escape));
  if (kind === 'text') return { kind, length, value: inner };
  let value = parseJson(inner);
  if (value === undefined && !standard) value = parseJson(withDoubleQuotes(inner));
  if (value !== undefined) return { kind, length, value };
  if (/^\s*[[{"]/.test(inner)) return { kind, length, cause: 'What stands between these backticks is not valid JSON.' };
  const fix = textExpression(inner);
  return { kind, length, cause: `Backticks hold JSON, such as a number. For text, write ${fix}.`, fix };
}

function readToken(source: string, at: number, standard: boolean, afterOperand: boolean): Reading {
  const name = match(standard ? STANDARD_NAME : NAME, source, at)?.[0];
  if (name) return { kind: name[0] === '#' ? 'custom' : 'name', length: name.length, value: name.replace('#', '') };
  if ('\'"`'.includes(source[at]!)) return readQuoted(source, at, standard);
  if (!standard && afterOperand && source[at] === '-') return { kind: '-', length: 1 };
  const number = match(NUMBER, source, at)?.[0];
  if (number) return { kind: 'number', length: number.length, value: Number(number) };
  const comment = !standard && match(COMMENT, source, at)?.[0];
  if (comment) return { kind: 'comment', length: comment.length };

  const starts = (text: string): boolean => source.startsWith(text, at);
  if (starts('/*')) {
    const close = source.indexOf('*/', at + 2);
    const cause = 'A comment starts with // and runs to the end of its line.';
    return { kind: 'comment', length: (close < 0 ? source.length : close + 2) - at, cause };
  }
  const slip = SLIPS.find(([wrong]) => starts(wrong));
  const sign = SIGNS.find((each) => starts(each) && !(standard && DIALECT_SIGNS.includes(each)));
  if (sign && !slip) return { kind: sign, length: sign.length };
  if (slip || starts('=')) {
    const [wrong, fix] = slip ?? (['=', '=='] as const);
    return { kind: fix, length: wrong.length, cause: `Write "${fix}" in place of "${wrong}".`, fix };
  }
  const curly = match(CURLY_TEXT, source, at);
  if (curly) {
    const fix = textExpression(curly[1]!);
    return { kind: 'text', length: curly[0].length, value: '', cause: `Text needs straight quotes: ${fix}.`, fix };
  }
  const character = String.fromCodePoint(source.codePointAt(at)!);
  if (!standard && TYPESET_SIGNS[character]) return { kind: TYPESET_SIGNS[character], length: 1 };
  const quoting = character === '-' ? ' A key with a hyphen needs double quotes.' : '';
  return { kind: 'unknown', length: character.length, cause: `"${character}" has no meaning here.${quoting}` };
}

/** Every token of any text, comments included, then one of kind `end`. */
export function tokenize(source: string, standard: boolean): Token[] {
  const tokens: Token[] = [];
  let start = match(SPACE, source, 0)![0].length;
  let afterOperand = false;
  while (start < source.length) {
    const { kind, length, value = null, cause, fix } = readToken(source, start, standard, afterOperand);
    if (kind !== 'comment') afterOperand = OPERAND_ENDS.includes(kind);
    const end = start + length;
    const mistake: Mistake | undefined = cause ? { at: { start, end }, code: 'syntax', cause, fix } : undefined;
    tokens.push({ kind, start, end, value, mistake });
    start = end + match(SPACE, source, end)![0].length;
  }
  tokens.push({ kind: 'end', start: source.length, end: source.length, value: null });
  return tokens;
}

import { parseA1Ref, type Token, tokenize } from '@borgar/fx/xlsx';
import { type Area, columnName, LAST_COLUMN, LAST_ROW } from './address';

/** An address in a formula. */
export interface Reference extends Area {
  readonly shape: 'cell' | 'range' | 'rows' | 'columns';
  /** As written, with its `!`; empty for the formula's own sheet. */
  readonly prefix: string;
  /** In lower case. `first:last` for a run of sheets, and with `[1]` in front in another workbook. */
  readonly sheet: string | undefined;
  readonly fixedTop: boolean;
  readonly fixedLeft: boolean;
  readonly fixedBottom: boolean;
  readonly fixedRight: boolean;
  /** `:`, or a trimming form such as `.:.`. */
  readonly joint: string;
  /** In a running balance: the row of the previous copy that is meant, from the second copy on. */
  readonly previous: number | undefined;
}

/** What all cells of a shared formula and all copies of a cell have in common. */
export interface Syntax {
  /** The value of an address's token is its index in `references`. */
  readonly tokens: readonly Token[];
  /** The text before, between and after the addresses. */
  readonly pieces: readonly string[];
  readonly functions: readonly string[];
  /** Defined names as written, with any sheet in front. */
  readonly names: readonly string[];
  /** Structured references as written. */
  readonly tables: readonly string[];
}

export interface Formula {
  readonly syntax: Syntax;
  readonly references: readonly Reference[];
}

/** A function's name without the prefixes that mark newer ones in a file. */
export const functionName = (written: string): string => written.replace(/^(_xl[a-z]+\.)+/i, '').toUpperCase();

export function parseReference(text: string): Reference | undefined {
  const parsed = parseA1Ref(text, { allowNamed: false });
  if (!parsed || !('range' in parsed)) return undefined;
  const { range, sheetName, workbookName } = parsed;
  const prefix = text.slice(0, text.lastIndexOf('!') + 1);
  const joint = /\.?:\.?/.exec(text.slice(prefix.length))?.[0];
  const book = workbookName && workbookName !== '0' ? `[${workbookName}]` : '';
  return {
    top: (range.top ?? 0) + 1,
    left: (range.left ?? 0) + 1,
    bottom: (range.bottom ?? LAST_ROW - 1) + 1,
    right: (range.right ?? LAST_COLUMN - 1) + 1,
    shape: range.top === null ? 'columns' : range.left === null ? 'rows' : joint ? 'range' : 'cell',
    prefix,
    sheet: (book + (sheetName ?? '')).toLowerCase() || undefined,
    fixedTop: range.top === null || range.$top === true,
    fixedLeft: range.left === null || range.$left === true,
    fixedBottom: range.top === null || range.$bottom === true,
    fixedRight: range.left === null || range.$right === true,
    joint: joint ?? ':',
    previous: undefined,
  };
}

/** Never fails: text that is no formula has no references, and is written back as it was. */
export function parseFormula(text: string): Formula {
  const references: Reference[] = [];
  const pieces = [''];
  const tokens = tokenize(text).map((token) => {
    const reference = token.type === 'range' || token.type === 'range_beam' ? parseReference(token.value) : undefined;
    if (!reference) {
      pieces[pieces.length - 1] += token.value;
      return token;
    }
    pieces.push('');
    return { type: 'range', value: String(references.push(reference) - 1) };
  });
  const valuesOf = (type: string): string[] => tokens.filter((token) => token.type === type).map(({ value }) => value);
  const functions = valuesOf('func').map(functionName);
  return {
    references,
    syntax: { tokens, pieces, functions, names: valuesOf('range_named'), tables: valuesOf('structured') },
  };
}

/** Whether it names a run of sheets, as `Jan:Mar!B2` does. */
export const isRun = ({ sheet }: Reference): boolean => sheet !== undefined && sheet.includes(':') && sheet[0] !== '[';

/** Excel wraps a relative reference round the sheet's edge. */
const wrap = (index: number, size: number): number => ((((index - 1) % size) + size) % size) + 1;

/** A reference as it reads once its formula is filled `rows` down and `columns` to the right. */
function shiftReference(reference: Reference, rows: number, columns: number): Reference {
  const top = reference.fixedTop ? reference.top : wrap(reference.top + rows, LAST_ROW);
  const bottom = reference.fixedBottom ? reference.bottom : wrap(reference.bottom + rows, LAST_ROW);
  const left = reference.fixedLeft ? reference.left : wrap(reference.left + columns, LAST_COLUMN);
  const right = reference.fixedRight ? reference.right : wrap(reference.right + columns, LAST_COLUMN);
  const { fixedTop, fixedBottom, fixedLeft, fixedRight } = reference;
  return {
    ...reference,
    ...(top <= bottom ? { top, bottom } : { top: bottom, bottom: top, fixedTop: fixedBottom, fixedBottom: fixedTop }),
    ...(left <= right ? { left, right } : { left: right, right: left, fixedLeft: fixedRight, fixedRight: fixedLeft }),
  };
}

export function shiftFormula({ syntax, references }: Formula, rows: number, columns: number): Formula {
  return { syntax, references: references.map((reference) => shiftReference(reference, rows, columns)) };
}

/** The text that stands before a reference's first row number, and before its second. */
export function referenceFrame(reference: Reference): readonly [string, string] {
  const left = (reference.fixedLeft ? '$' : '') + columnName(reference.left);
  const right = (reference.fixedRight ? '$' : '') + columnName(reference.right);
  const top = reference.fixedTop ? '$' : '';
  const bottom = reference.fixedBottom ? '$' : '';
  if (reference.shape === 'columns') return [reference.prefix + left, reference.joint + right];
  if (reference.shape === 'rows') return [reference.prefix + top, reference.joint + bottom];
  return [reference.prefix + left + top, reference.joint + right + bottom];
}

export function referenceText(reference: Reference): string {
  const [first, second] = referenceFrame(reference);
  if (reference.shape === 'columns') return first + second;
  return reference.shape === 'cell' ? first + reference.top : first + reference.top + second + reference.bottom;
}

export function formulaText({ syntax, references }: Formula, write = referenceText): string {
  return references.reduce((text, each, index) => text + write(each) + syntax.pieces[index + 1], syntax.pieces[0]!);
}

/** Splits `Sheet1!Total` into its sheet and its name, both in lower case. */
export function splitName(written: string): { sheet: string | undefined; name: string } {
  const bang = written.lastIndexOf('!');
  const prefix = written.slice(0, Math.max(bang, 0)).replace(/^'(.*)'$/, '$1');
  const sheet = prefix.replaceAll("''", "'").replace(/^\[0\]/, '');
  return { sheet: sheet.toLowerCase() || undefined, name: written.slice(bang + 1).toLowerCase() };
}

/** A call of a function, by the positions of its tokens. */
export interface Call {
  readonly name: string;
  readonly first: number;
  readonly last: number;
  readonly argumentCount: number;
  /** Of the token that was asked about: which argument it stands in, from 0, and whether it is all of it. */
  readonly argument: number;
  readonly isWhole: boolean;
}

/** The innermost call that a token stands in. */
export function callAround(tokens: readonly Token[], at: number): Call | undefined {
  const open: { first: number; name: string | undefined; commas: number[] }[] = [];
  for (const [index, { type, value }] of tokens.entries()) {
    if (type !== 'operator') continue;
    if (value === '(' || value === '{') {
      const before = tokens[index - 1];
      const name = before?.type === 'func' ? functionName(before.value) : undefined;
      open.push({ first: index - 1, name, commas: [index] });
    } else if (value === ',') open.at(-1)?.commas.push(index);
    else if (value === ')' || value === '}') {
      const { first = 0, name, commas = [] } = open.pop() ?? {};
      if (!name || first > at || index < at) continue;
      const argument = commas.findLastIndex((comma) => comma < at);
      const inside = tokens.slice(commas[argument]! + 1, commas[argument + 1] ?? index);
      const isWhole = inside.filter((token) => token.value.trim()).length === 1;
      return { name, first, last: index, argumentCount: commas.length, argument, isWhole };
    }
  }
  return undefined;
}

/** A name or a table's reference as written: its sheet or book with the `!`, the name itself, and its columns. */
export function nameParts(written: string): { prefix: string; word: string; columns: string } {
  const [, prefix = '', word = '', columns = ''] = /^((?:'(?:[^']|'')*'|\[\d+\]|[^[!]*)!)?([^[]*)(.*)$/s.exec(written)!;
  return { prefix, word, columns };
}

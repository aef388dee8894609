import { tokenize, type Token, type TokenKind } from '../syntax/lexer';
import type { Highlight, HighlightKind } from './types';

const KINDS: Partial<Record<TokenKind, HighlightKind>> = {
  '@': 'variable',
  '@@': 'variable',
  $: 'variable',
  text: 'string',
  number: 'number',
  comment: 'comment',
  unknown: 'invalid',
};

function kindOf({ kind, value }: Token, next: TokenKind | undefined): HighlightKind {
  if (kind === 'custom') return next === '(' ? 'function' : 'variable';
  if (kind === 'name' && next === '(') return 'function';
  if (kind === 'name' || kind === 'quoted') return next === ':' ? 'definition' : 'key';
  if (kind === 'literal')
    return typeof value === 'number' ? 'number' : typeof value === 'string' ? 'string' : 'literal';
  return KINDS[kind] ?? (/^[|&!=<>*+/-]/.test(kind) ? 'operator' : 'punctuation');
}

/** In the order of the text. Only white space lies between them. */
export function highlights(source: string): Highlight[] {
  const tokens = tokenize(source, false);
  return tokens
    .slice(0, -1)
    .map((token, index) => ({ kind: kindOf(token, tokens[index + 1]?.kind), start: token.start, end: token.end }));
}

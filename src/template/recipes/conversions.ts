// The recipes that are one call on a value.
import { keyExpression, textExpression } from '../../transform/syntax/spelling';
import { type BarcodeRecipe, type LookupRecipe, type PluralRecipe, Unfinished, type WordsRecipe } from './recipe';
import { lastName, Written } from './written';

function needed(key: string): string {
  if (!key) throw new Unfinished('Choose a value.');
  return key;
}

export function writeLookup({ list, match, key, column }: LookupRecipe): string {
  if (!list || !match || !key || !column)
    throw new Unfinished('Choose the list, the columns that match, and the one to take.');
  const isSource = Written.of(list).literal !== undefined;
  return isSource
    ? `datasource(${list}, ${textExpression(lastName(match))}, ${key}).${column}`
    : `lookup(${list}, &${match}, ${key}).${column}`;
}

export function readLookup(written: Written): LookupRecipe {
  let call = written;
  while (call.node.kind === 'chain') call = call.left;
  const match = call.called === 'datasource' ? keyExpression(call.part(1).words) : call.part(1).text;
  const column = written.text.slice(call.text.length + 1);
  return { kind: 'lookup', list: call.part(0).text, match, key: call.part(2).text, column };
}

export const writePlural = ({ count, one, other }: PluralRecipe): string =>
  `plural(${needed(count)}, ${textExpression(one)}, ${textExpression(other)})`;

export function readPlural(written: Written): PluralRecipe {
  return { kind: 'plural', count: written.part(0).text, one: written.part(1).words, other: written.part(2).words };
}

export const writeWords = ({ key }: WordsRecipe): string => `to_words(${needed(key)})`;

export const readWords = (written: Written): WordsRecipe => ({ kind: 'words', key: written.part(0).text });

export const writeBarcode = ({ key, code }: BarcodeRecipe): string =>
  code === 'qr' ? `qr_code(${needed(key)})` : `barcode(${needed(key)}, '${code}')`;

export function readBarcode(written: Written): BarcodeRecipe {
  return { kind: 'barcode', key: written.part(0).text, code: (written.part(1).words || 'qr') as BarcodeRecipe['code'] };
}

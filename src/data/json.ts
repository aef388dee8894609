import { isArray, type Json } from '../diagnostics/json';
import type { Reading } from './reading';

/** A number that JSON.parse might round or overflow. Text that looks like one only costs the slower reader. */
const RISKY_NUMBER = /(?:^|[:,[\s])-?(?:\d{16}|[\d.]{1,40}[eE]\+?\d{3})/;

function isDeeper(value: Json, levels: number): boolean {
  if (typeof value !== 'object' || value === null) return false;
  if (levels === 0) return true;
  if (isArray(value)) return value.some((element) => isDeeper(element, levels - 1));
  for (const key in value) if (isDeeper(value[key]!, levels - 1)) return true;
  return false;
}

function parsePlain(text: string, reading: Reading): Json | undefined {
  if (RISKY_NUMBER.test(text)) return undefined;
  let value: Json;
  try {
    value = JSON.parse(text) as Json;
  } catch {
    return undefined;
  }
  if (isDeeper(value, reading.limits.dataDepth)) throw reading.passed('dataDepth');
  return value;
}

/** JSON Lines shows in a first line that is whole, with another value at the start of the next. */
function hasLines(text: string): boolean {
  if (!/[\r\n]/.test(text)) return false;
  const [, first] = /^\s*([[{][^\r\n]*)[\r\n]\s*[[{]/.exec(text) ?? [];
  try {
    return first !== undefined && !!JSON.parse(first);
  } catch {
    return false;
  }
}

async function readLenient(text: string, isLines: boolean, reading: Reading): Promise<Json> {
  const { parseLenient } = await import('./lenient-json.js');
  if (!isLines) return parseLenient(text, 0, text.length, reading);
  const values: Json[] = [];
  for (const { 0: line, index } of text.matchAll(/[^\r\n]+/g))
    if (!/^\s*(\/\/|$)/.test(line))
      values.push(parsePlain(line, reading) ?? parseLenient(text, index, index + line.length, reading));
  return values;
}

/** JSON with comments and trailing commas, or JSON Lines, which gives a list. Plain JSON is read at once. */
export function readJson(text: string, reading: Reading): Json | Promise<Json> {
  const isLines = (['jsonl', 'ndjson'].includes(reading.extension) && !/^\s*(\[|\{\s*\n)/.test(text)) || hasLines(text);
  const plain = isLines ? undefined : parsePlain(text, reading);
  return plain === undefined ? readLenient(text, isLines, reading) : plain;
}

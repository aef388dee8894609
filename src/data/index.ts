import { BinderyError } from '../diagnostics/error';
import type { Json } from '../diagnostics/json';
import { detectText } from './encoding';
import { readJson } from './json';
import type { DataOptions, DataResult } from './options';
import { Reading, Unreadable } from './reading';

export { decodeText } from './encoding';
export type { DataOptions, DataResult } from './options';

async function fromText(text: string, reading: Reading): Promise<Json> {
  if (!/\S/.test(text)) throw reading.refusal('There is no data in it.');
  return readJson(text, reading);
}

async function fromBytes(bytes: Uint8Array, reading: Reading): Promise<Json> {
  if (bytes.length > reading.limits.fileBytes) throw reading.passed('fileBytes');
  const { text, guess } = detectText(bytes, reading.options.encoding);
  if (guess) {
    const word = /\p{L}{0,20}[^\0-\x7f]\p{L}{0,20}/u.exec(text.slice(Math.max(0, text.search(/[^\0-\x7f]/) - 20)))?.[0];
    const cause = `The file is not UTF-8, and was read as ${guess}, which gives "${word}".`;
    reading.warn('ambiguous-data', `${cause} If that is wrong, set the option "encoding" (--encoding).`);
  }
  return fromText(text, reading);
}

async function resultOf(options: DataOptions, read: (reading: Reading) => Promise<Json>): Promise<DataResult> {
  const reading = new Reading(options);
  try {
    return { value: await read(reading), diagnostics: reading.diagnostics };
  } catch (error) {
    const refusal = error instanceof BinderyError ? reading.refusal(error.message, undefined, error.code) : error;
    if (!(refusal instanceof Unreadable)) throw error;
    return { value: null, diagnostics: [refusal.diagnostic] };
  }
}

/** Reads JSON, JSON Lines, CSV, TSV or XLSX. A file that cannot be read gives null and an error diagnostic. */
export function readData(bytes: Uint8Array, options: DataOptions = {}): Promise<DataResult> {
  return resultOf(options, (reading) => fromBytes(bytes, reading));
}

/** As `readData`, for text that was typed or pasted. */
export function readDataText(text: string, options: DataOptions = {}): Promise<DataResult> {
  return resultOf(options, (reading) => fromText(text.replace(/^\ufeff/, ''), reading));
}

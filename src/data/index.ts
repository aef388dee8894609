import { BinderyError } from '../diagnostics/error';
import type { Json } from '../diagnostics/json';
import { isCompoundFile, startsWithZipEntry } from '../ooxml/zip/signatures';
import { detectText } from './encoding';
import { readJson } from './json';
import type { DataOptions, DataResult, ReadingChoices } from './options';
import { Reading, Unreadable, type Circumstances } from './reading';

export { decodeText } from './encoding';
export type { DataOptions, DataResult } from './options';

const FORMATS = 'Data can be JSON, JSON Lines, CSV, TSV or XLSX.';
/** Such as `[ID]`, with more cells or lines behind it. No JSON starts so. */
const BRACKETED_NAME = /^\s*\[(?!(?:true|false|null)\b)[\p{L}_#][^\][{}"\r\n]*\] *(?:[\t;,|]|\r?\n\s*\S)/u;

/** A table's first name may stand in brackets, so `[` alone does not show JSON in a file that is named as a table. */
function isJson(text: string, { extension, options }: Reading): boolean {
  if (['json', 'jsonc', 'jsonl', 'ndjson'].includes(extension)) return true;
  if (['csv', 'tsv', 'tab'].includes(extension) || options.separator !== undefined)
    return /^\s*(\[\s*)?\{\s*"/.test(text);
  if (BRACKETED_NAME.test(text)) return false;
  return /^\s*([[{]|\/[/*]|(null|true|false|-?[\d.]+|"[^"]*")\s*$)/.test(text);
}

function isBinary(text: string): boolean {
  const start = text.slice(0, 2000);
  return start.includes('\0') && /[^\P{Cc}\0\t\n\r]/u.test(start);
}

/** Text that is copied from a chat or a wiki often comes in a code fence. Its lines keep their numbers. */
function withoutFence(text: string): string {
  return /^\s*```\w*[\r\n]/.test(text)
    ? text
        .replace(/```\w*/, '')
        .trimEnd()
        .replace(/```$/, '')
    : text;
}

function fromText(given: string, reading: Reading): Json | Promise<Json> {
  const text = withoutFence(given);
  if (!/\S/.test(text)) throw reading.refusal('There is no data in it.');
  if (isBinary(text)) throw reading.refusal(`This is not text. ${FORMATS}`);
  if (isJson(text, reading)) {
    reading.format = 'json';
    return readJson(text, reading);
  }
  if (/^\s*(<[?!]|<\w+[\s>][^]*<\/|%PDF-)/.test(text.slice(0, 2000)))
    throw reading.refusal(`This is XML, HTML or PDF. ${FORMATS}`);
  return import('./delimited.js').then(({ readDelimited }) => readDelimited(text, reading));
}

function fromBytes(bytes: Uint8Array, reading: Reading): Json | Promise<Json> {
  if (bytes.length > reading.limits.fileBytes) throw reading.passed('fileBytes');
  if (startsWithZipEntry(bytes) || isCompoundFile(bytes))
    return import('./workbook.js').then(({ readWorkbook }) => readWorkbook(bytes, reading));
  const { text, guess } = detectText(bytes, reading.options.encoding, reading.stored.encoding);
  if (guess) {
    const start = text.search(guess === 'utf-8' ? /\ufffd/ : /[^\0-\x7f]/);
    const word =
      /\p{L}*$/u.exec(text.slice(Math.max(0, start - 20), start))![0] +
      /^.\p{L}{0,20}/su.exec(text.slice(start, start + 22))?.[0];
    const cause = `The file is not valid UTF-8. It was read as ${guess}, which gives "${word}".`;
    reading.warn('ambiguous-data', `${cause} If that is wrong, set ${reading.setting('encoding')}.`, {
      text,
      start,
      end: start + 1,
    });
  }
  return fromText(text, reading);
}

/** A file's data, with the reading that made it: its findings, and its tables as they were understood. */
export async function inspectData(
  content: Uint8Array | string,
  options: DataOptions,
  surroundings: Circumstances,
): Promise<{ value: Json; reading: Reading }> {
  const reading = new Reading(options, surroundings);
  try {
    const value = await (typeof content === 'string'
      ? fromText(content.replace(/^\ufeff/, ''), reading)
      : fromBytes(content, reading));
    return { value, reading };
  } catch (error) {
    const refusal = error instanceof BinderyError ? reading.refusal(error.message, undefined, error.code) : error;
    if (!(refusal instanceof Unreadable)) throw error;
    reading.findings.splice(0, Infinity, refusal.finding);
    return { value: null, reading };
  }
}

/**
 * Reads JSON, JSON Lines, CSV, TSV or XLSX, from a file's bytes or from text. `stored` are a template's choices, which
 * the options override. What cannot be read gives null and an error diagnostic.
 */
export async function readData(
  content: Uint8Array | string,
  options: DataOptions = {},
  stored?: ReadingChoices,
): Promise<DataResult> {
  const { value, reading } = await inspectData(content, options, { stored });
  return { value, diagnostics: reading.findings.map(({ diagnostic }) => diagnostic) };
}

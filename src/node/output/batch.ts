import { diagnostic, type Diagnostic } from '../../diagnostics/diagnostic';
import { BinderyError } from '../../diagnostics/error';
import { isObject, type Json } from '../../diagnostics/json';
import { didYouMean, nearest } from '../../diagnostics/suggest';
import { store } from '../../ooxml/zip/compression';
import { writeZip } from '../../ooxml/zip/write-zip';
import { zlibCompression } from '../compression';

interface BatchRecord {
  readonly data: Json;
  /** The name of its files, without an extension. No other record has it, in any letter case. */
  readonly stem: string;
}

const LONGEST_STEM = 80;
const PLAIN_NAME = new RegExp(`^\\w[\\w -]{0,${LONGEST_STEM - 2}}\\w$`);
const WINDOWS_DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i;

/** A name that every file system takes, and that leads into no other folder. */
export function safeFileName(text: string): string {
  if (PLAIN_NAME.test(text) && !WINDOWS_DEVICE.test(text)) return text;
  const allowed = text.replace(/[\p{Cc}\p{Cs}<>:"/\\|?*]+/gu, '_');
  const name = [...allowed].slice(0, LONGEST_STEM).join('');
  return name.replace(/^[. ]+|[. ]+$/g, '').replace(WINDOWS_DEVICE, '_$&');
}

function listIn(data: Json): readonly Json[] {
  const values = isObject(data) ? Object.values(data) : [data];
  const [list] = values;
  if (values.length === 1 && Array.isArray(list) && list.length > 0) return list;
  throw new BinderyError(
    'no-records',
    'A batch needs a list with at least one record, or a table with a row for each.',
  );
}

function valueAt(record: Json, key: string): Json | undefined {
  if (!isObject(record)) return undefined;
  if (Object.hasOwn(record, key)) return record[key];
  const [first = '', ...rest] = key.split('.');
  return rest.length > 0 && Object.hasOwn(record, first) ? valueAt(record[first]!, rest.join('.')) : undefined;
}

/** `pattern` names each record's files: `{key}` is one of its values, and `{@number}` its place in the list. */
export function batchRecords(data: Json, pattern = '{@number}'): BatchRecord[] {
  const records = listIn(data);
  const KEY = /\{([^{}]+)\}/g;
  for (const [, key = ''] of pattern.matchAll(KEY)) {
    if (key === '@number' || records.some((record) => valueAt(record, key) !== undefined)) continue;
    const near = nearest(key, isObject(records[0]) ? Object.keys(records[0]) : []);
    throw new BinderyError('unknown-key', `The files' name: No record has "${key}".${didYouMean(near)}`);
  }
  const taken = new Set<string>();
  return records.map((record, index) => {
    const number = `${index + 1}`.padStart(`${records.length}`.length, '0');
    const filled = pattern.replace(KEY, (_, key: string) => {
      const value = key === '@number' ? number : valueAt(record, key);
      return typeof value === 'object' ? '' : `${value ?? ''}`;
    });
    let stem = safeFileName(filled) || number;
    while (taken.has(stem.toLowerCase())) stem += ` (${number})`;
    taken.add(stem.toLowerCase());
    return { data: record, stem };
  });
}

/** Gives out each name once: page 2 of the record "a" and the record "a-2" would otherwise share one. */
export function nameKeeper(): (name: string) => string {
  const taken = new Set<string>();
  return (wanted) => {
    let name = wanted;
    for (let copy = 2; taken.has(name.toLowerCase()); copy++) name = wanted.replace(/\.\w+$/, ` (${copy})$&`);
    taken.add(name.toLowerCase());
    return name;
  };
}

/** Puts the record's number before the place of each diagnostic. */
export function inRecord(number: number, diagnostics: readonly Diagnostic[]): Diagnostic[] {
  return diagnostics.map((found) => {
    const { place } = found.location;
    const location = { ...found.location, place: `Record ${number}${place && `, ${place}`}` };
    return { ...found, location, message: `Record ${number}${place ? ',' : ':'} ${found.message}` };
  });
}

export const asDiagnostic = ({ code, message }: BinderyError): Diagnostic =>
  diagnostic('error', code, { place: '' }, message);

/** The files are compressed already, so they are stored as they are. */
export function zipFiles(files: readonly { readonly name: string; readonly bytes: Uint8Array }[]): Uint8Array {
  return writeZip(files.map(({ name, bytes }) => ({ name, packed: store(bytes, zlibCompression) })));
}

import { diagnostic, type Diagnostic } from '../../diagnostics/diagnostic';
import { BinderyError } from '../../diagnostics/error';
import { isObject, type Json } from '../../diagnostics/json';
import { didYouMean, nearest } from '../../diagnostics/suggest';
import type { DocumentSettings, Project } from '../project/project';
import { safeFileName } from './file-names';
import { recordsOf, tableIn } from './records';

/** Each stands in place of what the template's project says. */
export interface BatchOptions {
  /** The columns whose values each get a document. */
  readonly by?: readonly string[];
  /** Names the files. `{key}` is one of a record's values, and `{@number}` its place among the records. */
  readonly name?: string;
}

export interface BatchRecord {
  /** From 1. */
  readonly number: number;
  /** What to render it with. */
  readonly data: Json;
  /** Of its file, without an extension. No other record has it, in any letter case. */
  readonly name: string;
}

export interface Batch {
  readonly records: readonly BatchRecord[];
  readonly diagnostics: Diagnostic[];
}

/** Gives a record as the bindings see it. */
type Prepare = (record: Json) => Promise<Json>;

interface Naming {
  readonly pattern: string;
  /** It is the template's own pattern, and the template has a transform. */
  readonly isTransformed: boolean;
  /** Of all the records in the batch. */
  readonly count: number;
  readonly prepare: Prepare;
}

const KEY = /\{([^{}]+)\}/g;
const NUMBER = '@number';

const keysInName = (pattern: string): string[] =>
  [...pattern.matchAll(KEY)].map((match) => match[1]!).filter((key) => key !== NUMBER);

/** The pattern with each of its keys spelled anew. */
export const respelledName = (pattern: string, respell: (key: string) => string): string =>
  pattern.replace(KEY, (_, key: string) => `{${respell(key)}}`);

function valueAt(record: Json, key: string): Json | undefined {
  if (!isObject(record)) return undefined;
  if (Object.hasOwn(record, key)) return record[key];
  const [first = '', ...rest] = key.split('.');
  return rest.length > 0 && Object.hasOwn(record, first) ? valueAt(record[first]!, rest.join('.')) : undefined;
}

/** A group is named by its values unless the author says otherwise. */
export const defaultName = ({ each, by = [] }: DocumentSettings): string =>
  each === 'group' ? by.map((column) => `{${column}}`).join(' ') : `{${NUMBER}}`;

/**
 * For each record, the objects that its name's keys are looked for in, in that order. The template's own pattern reads
 * first what the bindings do, and a caller's reads first what the caller sent. Records are prepared only where that can matter.
 */
async function sourcesOf(
  records: readonly Json[],
  keys: string[],
  { isTransformed, prepare }: Naming,
): Promise<Json[][]> {
  const areSent = keys.every((key) => records.some((record) => valueAt(record, key) !== undefined));
  if (keys.length === 0 || (areSent && !isTransformed)) return records.map((record) => [record]);
  const sources: Json[][] = [];
  for (const record of records) {
    const prepared = await prepare(record);
    sources.push(isTransformed ? [prepared, record] : [record, prepared]);
  }
  return sources;
}

const valueIn = (sources: readonly Json[], key: string): Json | undefined =>
  sources.map((source) => valueAt(source, key)).find((value) => value !== undefined);

function checkKeys(keys: readonly string[], sources: readonly (readonly Json[])[]): void {
  const unknown = keys.find((key) => !sources.some((own) => valueIn(own, key) !== undefined));
  if (unknown === undefined) return;
  const near = nearest(unknown, sources[0]!.filter(isObject).flatMap(Object.keys));
  throw new BinderyError('unknown-key', `The files' name: No record has "${unknown}".${didYouMean(near)}`);
}

/** The first records of a batch, or all of them, with their names. */
export async function named(records: readonly Json[], naming: Naming): Promise<BatchRecord[]> {
  const keys = keysInName(naming.pattern);
  const sources = await sourcesOf(records, keys, naming);
  checkKeys(keys, sources);
  const taken = new Set<string>();
  return records.map((data, index) => {
    const number = `${index + 1}`.padStart(`${naming.count}`.length, '0');
    const filled = naming.pattern.replace(KEY, (_, key: string) => {
      const value = key === NUMBER ? number : valueIn(sources[index]!, key);
      return typeof value === 'object' ? '' : `${value ?? ''}`;
    });
    let name = safeFileName(filled) || number;
    while (taken.has(name.toLowerCase())) name += ` (${number})`;
    taken.add(name.toLowerCase());
    return { number: index + 1, data, name };
  });
}

/** The records of a table, with their names. Throws where there are none, or a column or a key is unknown. */
export async function batchOf(data: Json, project: Project, options: BatchOptions, prepare: Prepare): Promise<Batch> {
  const rows = tableIn(data);
  if (!rows?.length)
    throw new BinderyError(
      'no-records',
      'A batch needs a list with at least one record, or a table with a row for each.',
    );
  const own = project.documents ?? { each: 'row' };
  const settings: DocumentSettings = options.by?.length ? { ...own, each: 'group', by: options.by } : own;
  const { records, diagnostics } = recordsOf(rows, settings);

  const pattern = options.name ?? settings.name ?? defaultName(settings);
  const isTransformed = options.name === undefined && settings.name !== undefined && !!project.transform?.trim();
  return { records: await named(records, { pattern, isTransformed, count: records.length, prepare }), diagnostics };
}

/** Puts the record before the place of each diagnostic: its number, and its name where that says more. */
export function inRecord(
  { number, name }: Omit<BatchRecord, 'data'>,
  diagnostics: readonly Diagnostic[],
): Diagnostic[] {
  const record = Number(name) === number ? `Record ${number}` : `Record ${number} "${name}"`;
  return diagnostics.map((found) => {
    const { place } = found.location;
    const location = { ...found.location, place: place ? `${record}, ${place}` : record };
    return { ...found, location, message: `${record}${place ? ',' : ':'} ${found.message}` };
  });
}

export const asDiagnostic = ({ code, message }: BinderyError): Diagnostic =>
  diagnostic('error', code, { place: '' }, message);

/** Tells the diagnostics that are worth saying: every error, and a warning that no earlier record had. */
export function newsKeeper(): (found: Diagnostic) => boolean {
  const said = new Set<string>();
  return ({ severity, message }) => severity === 'error' || said.size < said.add(message).size;
}

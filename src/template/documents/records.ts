// Cuts a table into the data of its documents, each of which is a record.
import { ROWS } from '../../bindings/listed-root';
import { diagnostic, type Diagnostic } from '../../diagnostics/diagnostic';
import { BinderyError } from '../../diagnostics/error';
import { isArray, isObject, type Json, type JsonObject } from '../../diagnostics/json';
import { didYouMean, nearest } from '../../diagnostics/suggest';
import type { DocumentSettings, Project, Sample } from '../project/project';

export interface Records {
  readonly records: readonly Json[];
  readonly diagnostics: Diagnostic[];
}

const PLACE = { place: 'Data' };
/** Enough of a sample's records to show which keys they have. */
const SAMPLED_RECORDS = 200;

/** The rows of data that is a list, or that holds nothing but one, as a workbook of one sheet does. */
export function tableIn(data: Json | undefined): readonly Json[] | undefined {
  const values = isObject(data) ? Object.values(data) : [data];
  return values.length === 1 && isArray(values[0]) ? values[0] : undefined;
}

const cellOf = (row: Json, column: string): Json =>
  isObject(row) && Object.hasOwn(row, column) ? (row[column] ?? null) : null;

function checkColumns(rows: readonly Json[], by: readonly string[]): void {
  const missing = by.find((column) => !rows.some((row) => isObject(row) && Object.hasOwn(row, column)));
  if (missing === undefined || rows.length === 0) return;
  const near = nearest(missing, isObject(rows[0]) ? Object.keys(rows[0]) : []);
  throw new BinderyError(
    'unknown-key',
    `The documents are grouped by "${missing}", and no row has that.${didYouMean(near)}`,
  );
}

/** Two clients must never share a document, so values that are only alike stay apart, and the author is told. */
function doubtfulGroups(groups: readonly JsonObject[], by: readonly string[]): Diagnostic[] {
  const firstSpellings = new Map<string, string>();
  return groups.flatMap((group) => {
    const values = by.map((column) => `${group[column] ?? ''}`);
    const written = values.join(', ');
    const loose = JSON.stringify(values.map((value) => value.trim().replace(/\s+/g, ' ').toLowerCase()));
    const first = firstSpellings.get(loose);
    firstSpellings.set(loose, first ?? written);
    if (first !== undefined) {
      const cause = `"${first}" and "${written}" each get a document. If they are the same, write them alike in the data.`;
      return diagnostic('warning', 'doubtful-group', PLACE, cause);
    }
    if (values.some((value) => value.trim() !== '')) return [];
    const cause = `The rows without a value for "${by.join('", "')}" share a document. Give them one, or leave them out.`;
    return diagnostic('warning', 'doubtful-group', PLACE, cause);
  });
}

/** Groups come in the order of their first rows. Throws when no row has one of their columns. */
export function recordsOf(rows: readonly Json[], { each, by = [] }: DocumentSettings): Records {
  if (each === 'row') return { records: rows, diagnostics: [] };
  checkColumns(rows, by);
  const members = new Map<string, Json[]>();
  for (const row of rows) {
    const id = JSON.stringify(by.map((column) => cellOf(row, column)));
    (members.get(id) ?? members.set(id, []).get(id)!).push(row);
  }
  const records = [...members.values()].map((own) =>
    Object.fromEntries([...by.map((column) => [column, cellOf(own[0]!, column)]), [ROWS, own]]),
  );
  return { records, diagnostics: doubtfulGroups(records, by) };
}

function recordSamples({ name, data }: Sample, documents: DocumentSettings): Sample[] {
  const rows = tableIn(data);
  if (!rows) return [{ name, data }];
  try {
    return recordsOf(rows, documents)
      .records.slice(0, SAMPLED_RECORDS)
      .map((record) => ({ name, data: record }));
  } catch {
    // A sample that cannot be grouped says nothing about a group's keys. Rendering it reports why.
    return [];
  }
}

/** The project as one document sees it: its samples are records, the first of each keeping that sample's name. */
export function recordProject(project: Project): Project {
  const { documents, samples } = project;
  if (!documents || !samples) return project;
  return { ...project, samples: samples.flatMap((sample) => recordSamples(sample, documents)) };
}

/** The one record in the data of a single render. An object is a record, unless it holds a table as the samples do. */
export function onlyRecord(data: Json, documents: DocumentSettings, samples: readonly Sample[] = []): Json {
  const sheetOf = (value: Json): string | undefined =>
    isObject(value) && tableIn(value) ? Object.keys(value)[0] : undefined;
  const isSheet = sheetOf(data) !== undefined && samples.some((sample) => sheetOf(sample.data) !== undefined);
  const rows = isArray(data) || isSheet ? tableIn(data) : undefined;
  if (!rows) return data;
  const { records } = recordsOf(rows, documents);
  if (records.length === 1) return records[0]!;
  if (records.length === 0) throw new BinderyError('no-records', 'The table has no rows, so it gives no document.');
  const unit = documents.each === 'row' ? 'row' : `value of "${documents.by!.join('", "')}"`;
  throw new BinderyError(
    'many-records',
    `The template makes a document for each ${unit}, and the data gives ${records.length}. Generate them as a batch.`,
  );
}

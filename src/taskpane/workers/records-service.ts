import { plainText } from '../../bindings/values';
import type { Diagnostic } from '../../diagnostics/diagnostic';
import { isObject, type Json } from '../../diagnostics/json';
import { defaultName, named } from '../../template/documents/batch';
import { recordsOf, tableIn } from '../../template/documents/records';
import { type Regrouped, regrouped } from '../../template/documents/regrouping';
import { DataFlow } from '../../template/inputs/data-flow';
import { prepare } from '../../template/preparing';
import type { DocumentSettings } from '../../template/project/project';
import type { Viewpoint } from './calculation-service';
import { InputsService } from './inputs-service';
import type { Work } from './work';

/** The sample, where it is a table. */
export interface Table {
  readonly rows: number;
  /** Those of plain values, each with the count of its different ones. */
  readonly columns: readonly { readonly name: string; readonly values: number }[];
}

/** A record as a list shows it. */
export interface RecordLine {
  /** From 1. */
  readonly number: number;
  readonly label: string;
}

const NAME_EXAMPLES = 3;
const LABEL_VALUES = 2;
const ROWS_FOR_COLUMNS = 1000;

const plainEntries = (value: Json | undefined): [string, string][] =>
  Object.entries(isObject(value) ? value : {}).flatMap(([name, inner]) => {
    const text = plainText(inner);
    return text === undefined ? [] : [[name, text]];
  });

/** Its first values, of which the texts say most about whom it is for. */
function labelOf(record: Json): string {
  const values = plainEntries(record).map(([, text]) => text.slice(0, 60));
  const words = values.filter((text) => /\p{L}/u.test(text));
  return (words.length > 0 ? words : values).slice(0, LABEL_VALUES).join(', ');
}

function holds(value: Json | undefined, words: string): boolean {
  if (value !== null && typeof value === 'object') return Object.values(value).some((inner) => holds(inner, words));
  return plainText(value)?.toLowerCase().includes(words) ?? false;
}

/** The questions about a table that gives several documents, as a worker answers them. */
export class RecordsService extends InputsService {
  /** The whole current sample. */
  private whole: Json = {};
  private table: Table | undefined;
  private division:
    { readonly id: string; readonly records: readonly Json[]; readonly diagnostics: Diagnostic[] } | undefined;

  tableOfSample(): Table | undefined {
    const rows = tableIn(this.whole);
    if (!rows || !isObject(rows[0])) return undefined;
    const names = new Set(rows.slice(0, ROWS_FOR_COLUMNS).flatMap((row) => plainEntries(row).map(([name]) => name)));
    const count = (name: string): number => new Set(rows.map((row) => (isObject(row) ? row[name] : null))).size;
    return (this.table ??= { rows: rows.length, columns: [...names].map((name) => ({ name, values: count(name) })) });
  }

  findRecords(search: string): RecordLine[] {
    const words = search.trim().toLowerCase();
    return (this.division?.records ?? []).flatMap((record, index) =>
      words === '' || `${index + 1}` === words || holds(record, words)
        ? { number: index + 1, label: labelOf(record) }
        : [],
    );
  }

  /** The keys that can name a file: the plain ones of the record on show, as the bindings see it. */
  nameKeys(): string[] {
    return plainEntries(this.sample.value).map(([name]) => name);
  }

  /** Throws for a key that the first records lack. */
  async nameExamples(documents: DocumentSettings): Promise<string[]> {
    const { project } = this;
    const all = this.division?.records ?? [];
    const examples = await named(all.slice(0, NAME_EXAMPLES), {
      pattern: documents.name ?? defaultName(documents),
      isTransformed: documents.name !== undefined && !!project.transform?.trim(),
      count: all.length,
      prepare: async (record) => (await prepare(record, project, project)).value,
    });
    return examples.map(({ name }) => name);
  }

  /** It needs no result of the old division, which may have lost its column. */
  regrouped(
    { format, bindings }: Viewpoint,
    work: Omit<Work, 'datasets'>,
    to: DocumentSettings | undefined,
  ): Regrouped {
    const { transform, functions, calculations, inputs, documents } = work;
    const flow = new DataFlow(format, bindings, { transform, functions, calculations, inputs });
    const columns = new Set(tableIn(this.whole)?.slice(0, ROWS_FOR_COLUMNS).filter(isObject).flatMap(Object.keys));
    return regrouped(flow, [...columns], documents, to);
  }

  protected useSample(data: Json): void {
    this.whole = data;
    this.table = undefined;
    this.division = undefined;
  }

  /** The data of the document on show. Throws when the sample lacks a column that it is grouped by. */
  protected recordAt(
    documents: DocumentSettings | undefined,
    index: number,
  ): { data: Json; shown?: ShownRecord; diagnostics: Diagnostic[] } {
    const rows = documents && tableIn(this.whole);
    if (!rows) return { data: this.whole, diagnostics: [] };
    const id = JSON.stringify([documents.each, documents.by]);
    if (this.division?.id !== id) this.division = { id, ...recordsOf(rows, documents) };
    const { records, diagnostics } = this.division;
    const at = Math.max(0, Math.min(index, records.length - 1));
    const data = records[at] ?? {};
    return { data, diagnostics, shown: { number: at + 1, label: labelOf(data), count: records.length } };
  }
}

export interface ShownRecord extends RecordLine {
  /** Of all the records. */
  readonly count: number;
}

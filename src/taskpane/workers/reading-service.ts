import { decodeText, inspectData } from '../../data';
import { extensionOf, type Finding, type Reading, type RowMemory } from '../../data/reading';
import { hasErrors } from '../../diagnostics/diagnostic';
import { isArray, isObject, type Json } from '../../diagnostics/json';
import type { Origin } from '../../template/project/project';
import { t } from '../text';
import { pictureAddress, withPicture } from './sample-picture';
import { type GridRow, ShownTable, type TableReport } from './table-report';
import { type Dataset, jsonText } from './work';

export type DatasetKey = Pick<Dataset, 'kind' | 'name'>;

/** How an origin was read. */
export interface Report {
  /** Absent where it is no data at all. */
  readonly format?: Reading['format'];
  readonly separator?: string;
  readonly sheetNames: readonly string[];
  readonly tables: readonly TableReport[];
  readonly findings: readonly Finding[];
}

export interface Read {
  /** Absent when it cannot be read. */
  readonly json?: string;
  readonly report: Report;
}

function fromBase64(base64: string): Uint8Array {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}

/** The data in the shape that its kind needs, or else an error among the reading's findings. */
function shaped(value: Json, kind: Dataset['kind'], reading: Reading): Json {
  // Of a workbook with one sheet of rows, a data source takes those.
  const [only, other] = isObject(value) ? Object.values(value) : [];
  const data = kind === 'source' && other === undefined && isArray(only) ? only : value;
  if (kind === 'source' && !isArray(data)) reading.findings.unshift(reading.refusal(t.data.sourceIsList).finding);
  if (kind === 'defaults' && !isObject(data))
    reading.findings.unshift(reading.refusal(t.data.defaultsAreObject).finding);
  return data;
}

/** Reads the author's data in a worker, and holds the tables that are on show, so that the grid can ask for a few rows. */
export class ReadingService {
  private shown: readonly ShownTable[] = [];
  /** Of the origin on show, whose cells need no cutting again when only a choice changes. */
  private last: { readonly content: string; readonly memory: RowMemory } | undefined;

  async read({ kind, name }: DatasetKey, origin: Origin, isShown: boolean): Promise<Read> {
    const { text, fileName, base64, choices } = origin;
    const content = text ?? base64 ?? '';
    if (isShown && this.last?.content !== content) this.last = { content, memory: new Map() };
    const { value, reading } = await inspectData(
      text ?? fromBase64(content),
      { name: fileName ?? t.data.names[kind](name) },
      {
        stored: choices,
        controls: t.reading.controls,
        extension: extensionOf(fileName),
        memory: isShown ? this.last!.memory : undefined,
      },
    );
    const isRead = (): boolean => !hasErrors(reading.findings.map(({ diagnostic }) => diagnostic));
    const data = isRead() ? shaped(value, kind, reading) : null;
    if (isShown) this.shown = reading.grids.map((grid) => new ShownTable(grid, reading));
    const { format, separator, sheetNames, findings } = reading;
    const tables = isShown ? this.shown.map((table) => table.report()) : [];
    return { json: isRead() ? jsonText(data) : undefined, report: { format, separator, sheetNames, tables, findings } };
  }

  textOf(base64: string): string {
    return decodeText(fromBase64(base64));
  }

  rows(sheet: string | undefined, from: number, to: number): GridRow[] {
    return this.tableOf(sheet)?.slice(from, to) ?? [];
  }

  indexOfRow(sheet: string | undefined, number: number): number {
    return this.tableOf(sheet)?.indexOf(number) ?? 0;
  }

  pictureAddress(bytes: Uint8Array, fileName: string): string {
    return pictureAddress(bytes, fileName);
  }

  withPicture(json: string, key: string, address: string): string {
    return jsonText(withPicture(JSON.parse(json), key, address));
  }

  private tableOf(sheet: string | undefined): ShownTable | undefined {
    return this.shown.find(({ grid }) => grid.sheet === sheet);
  }
}

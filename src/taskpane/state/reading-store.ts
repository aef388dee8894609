import type { ReadingChoices } from '../../data/options';
import { causeOf, diagnostic } from '../../diagnostics/diagnostic';
import type { Origin } from '../../template/project/project';
import type { EditorMemory } from '../editor/code-editor';
import { bytesOf, toBase64 } from '../files';
import { t } from '../text';
import { readingWorker } from '../workers/clients';
import { messageOf } from '../workers/protocol';
import type { DatasetKey, Read, Report } from '../workers/reading-service';
import { type Dataset, sampleOf } from '../workers/work';
import { Follower } from './follower';
import { type ProjectStore, sameDataset } from './project-store';
import { Store } from './store';

interface Waiting extends DatasetKey {
  readonly origin: Origin;
}

interface Shown extends Waiting {
  readonly report: Report;
  /** The origin gives other data than the project holds, which something other than the pane has changed. */
  readonly differs: boolean;
}

interface Readings {
  /** What was typed or chosen and is not read yet, one for a dataset at most. */
  readonly waiting: readonly Waiting[];
  /** The last reading of the dataset on show. */
  readonly shown?: Shown;
}

export const emptyJson = (kind: Dataset['kind']): string => (kind === 'source' ? '[]' : '{}');

const NO_REPORT: Report = { sheetNames: [], tables: [], findings: [] };
const idOf = ({ kind, name }: DatasetKey): string => `${kind} ${name}`;
const isError = ({ diagnostic: { severity } }: Report['findings'][number]): boolean => severity === 'error';

/** Those in use whose text cannot be read, so that the template is filled with an older version of them. */
export function unreadDatasets(work: Parameters<typeof sampleOf>[0]): Dataset[] {
  return work.datasets.filter((each) => each.origin?.fault && (each.kind !== 'sample' || each === sampleOf(work)));
}

/**
 * Makes each dataset's JSON from its origin, again whenever the text or the choices change. The origin is put into the
 * project even where it cannot be read, so it is saved, renamed and deleted with its dataset.
 */
export class ReadingStore extends Store<Readings> {
  private readonly worker = readingWorker();
  private readonly follower = new Follower(() => this.readNext());
  private readonly editors = new Map<string, EditorMemory>();
  private onShow: DatasetKey | undefined;

  readonly call = this.worker.call;

  constructor(private readonly project: ProjectStore) {
    super({ waiting: [] });
    project.watch(['datasets', 'reading'], () => this.follower.request());
  }

  show(key: DatasetKey): void {
    this.onShow = key;
    this.follower.request();
  }

  /** With what the author has typed or chosen since it was last read. */
  originOf(key: DatasetKey): Origin | undefined {
    return (this.state.waiting.find((each) => sameDataset(each, key)) ?? this.stored(key))?.origin;
  }

  /** Samples stand for the files to come, so they share the template's choices. Other data has its own. */
  choicesOf(key: DatasetKey): ReadingChoices {
    if (key.kind === 'sample') return this.project.state.reading ?? {};
    return this.originOf(key)?.choices ?? (key.kind === 'defaults' ? { layout: 'record' } : {});
  }

  choose(key: DatasetKey, choices: ReadingChoices): void {
    const origin = this.originOf(key);
    if (key.kind === 'sample') this.project.update({ reading: choices });
    else if (origin) this.queue(key, { ...origin, choices });
  }

  type(key: DatasetKey, text: string): void {
    this.queue(key, { text, choices: this.choicesOf(key) });
  }

  /** Reads a file into a dataset, which is added if it is new. Throws, and adds nothing, for a file that is no data. */
  async open(key: DatasetKey, file: File): Promise<void> {
    const base64 = toBase64(await bytesOf(file));
    const origin: Origin = { fileName: file.name, base64, choices: this.choicesOf(key) };
    // The worker now holds this file's tables, and no longer those of the dataset on show.
    this.set({ shown: undefined });
    const read = await this.call('read', key, origin, true);
    const { format, findings } = read.report;
    if (!format) {
      this.follower.request();
      throw new Error(findings[0]!.diagnostic.message);
    }
    this.onShow = key;
    const needsChoices = format !== 'json' || findings.some((each) => each.diagnostic.code === 'ambiguous-data');
    if (needsChoices) this.apply({ ...key, origin }, read, true);
    else if (findings.length > 0) this.type(key, await this.call('textOf', base64));
    else this.project.putDataset({ ...key, json: read.json! });
    await this.settled();
  }

  /** Reads an origin again although nothing has changed. */
  readAgain(key: DatasetKey): void {
    const origin = this.originOf(key);
    if (origin) this.queue(key, origin);
  }

  /** Tries again what could not be read, since the worker itself may have failed to load. */
  refresh(): void {
    for (const dataset of this.project.state.datasets) if (dataset.origin?.fault) this.readAgain(dataset);
  }

  rename(dataset: Dataset, name: string): void {
    const renamed = { ...(this.stored(dataset) ?? dataset), name };
    this.editors.set(idOf(renamed), this.editorOf(dataset));
    this.editors.delete(idOf(dataset));
    this.set({ waiting: this.state.waiting.map((each) => (sameDataset(each, dataset) ? { ...each, name } : each)) });
    this.project.putDataset(renamed, dataset);
  }

  remove(dataset: Dataset): void {
    this.editors.delete(idOf(dataset));
    this.set({ waiting: this.state.waiting.filter((each) => !sameDataset(each, dataset)) });
    this.project.removeDataset(dataset);
  }

  /** Holds a dataset's undo history while another is on show. */
  editorOf(key: DatasetKey): EditorMemory {
    if (!this.editors.has(idOf(key))) this.editors.set(idOf(key), {});
    return this.editors.get(idOf(key))!;
  }

  /** Resolves when the project holds all that was typed and chosen so far. */
  settled(): Promise<void> {
    return this.follower.settled();
  }

  close(): void {
    this.follower.close();
    this.worker.stop();
  }

  private stored(key: DatasetKey): Dataset | undefined {
    return this.project.state.datasets.find((each) => sameDataset(each, key));
  }

  private queue({ kind, name }: DatasetKey, origin: Origin): void {
    const entry = { kind, name, origin };
    this.set({ waiting: [...this.state.waiting.filter((each) => !sameDataset(each, entry)), entry] });
    this.follower.request();
  }

  private isOnShow(key: DatasetKey): boolean {
    return !!this.onShow && sameDataset(key, this.onShow);
  }

  /** One reading a run: what is waiting, then a sample that was read with other choices, then the one on show. */
  private async readNext(): Promise<void> {
    const { datasets, reading = {} } = this.project.state;
    const isOutdated = ({ kind, origin }: Dataset): boolean =>
      kind === 'sample' && !!origin?.choices && JSON.stringify(origin.choices) !== JSON.stringify(reading);
    const outdated = datasets.filter(isOutdated);
    const onShow = datasets.find((each) => this.isOnShow(each));
    const [waiting] = this.state.waiting;
    if (waiting) await this.readWaiting(waiting);
    else if (outdated.length > 0)
      await this.readOutdated(outdated.find((each) => each === onShow) ?? outdated[0]!, reading);
    else if (onShow?.origin && !this.isReported(onShow)) await this.report(onShow, onShow.origin);
    else return;
    this.follower.request();
  }

  private isReported(dataset: Dataset): boolean {
    const { shown } = this.state;
    return !!shown && sameDataset(shown, dataset) && shown.origin === dataset.origin;
  }

  private async readWaiting(entry: Waiting): Promise<void> {
    const isShown = this.isOnShow(entry);
    const read = await this.read(entry, isShown);
    if (!this.state.waiting.includes(entry)) return;
    this.apply(entry, read, isShown);
    this.set({ waiting: this.state.waiting.filter((each) => each !== entry) });
  }

  private async readOutdated(dataset: Dataset, choices: ReadingChoices): Promise<void> {
    const entry = { kind: dataset.kind, name: dataset.name, origin: { ...dataset.origin, choices } };
    const isShown = this.isOnShow(entry);
    const read = await this.read(entry, isShown);
    if (this.stored(dataset) === dataset) this.project.derive(() => this.apply(entry, read, isShown));
  }

  private async report({ kind, name, json }: Dataset, origin: Origin): Promise<void> {
    const entry = { kind, name, origin };
    const read = await this.read(entry, true);
    this.set({
      shown: {
        ...entry,
        report: read.report,
        differs: read.json !== undefined && (read.json !== json || !!origin.fault),
      },
    });
  }

  private async read({ kind, name, origin }: Waiting, isShown: boolean): Promise<Read> {
    if (origin.text?.trim() === '') return { json: emptyJson(kind), report: NO_REPORT };
    try {
      return await this.call('read', { kind, name }, origin, isShown);
    } catch (error) {
      const failure = diagnostic('error', 'invalid-data', { place: t.data.names[kind](name) }, messageOf(error));
      return { report: { ...NO_REPORT, findings: [{ diagnostic: failure }] } };
    }
  }

  private apply({ kind, name, origin: given }: Waiting, { json, report }: Read, isShown: boolean): void {
    const error = report.findings.find(isError);
    const isTable = report.format === 'text' || given.base64 !== undefined;
    const origin: Origin = {
      ...given,
      choices: isTable ? given.choices : undefined,
      fault: error && causeOf(error.diagnostic),
    };
    const old = this.stored({ kind, name });
    const dataset: Dataset = { kind, name, json: json ?? old?.json ?? emptyJson(kind), origin };
    if (isShown) this.set({ shown: { kind, name, origin, report, differs: false } });
    // A sample that is read in the background does not become the current one.
    if (old)
      this.project.update({ datasets: this.project.state.datasets.map((each) => (each === old ? dataset : each)) });
    else this.project.putDataset(dataset);
  }
}

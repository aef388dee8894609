import type { Json } from '../../diagnostics/json';
import type { InputProblems } from '../../template/inputs/echoes';
import type { Renaming } from '../../template/inputs/rename-everywhere';
import { type Dataset, sampleOf } from '../workers/work';
import type { DocumentStore } from './document-store';
import type { EvaluationStore } from './evaluation-store';
import { Follower } from './follower';
import { Store } from './store';

/** Far more than it takes to retype a key's name letter by letter. */
const MOST_OUTLINES = 60;

/** The same for outlines that differ only in their values. */
const keysOf = (outline: Json): string =>
  JSON.stringify(outline, (_, value: Json) => (typeof value === 'object' ? value : typeof value));

/** Compares the current sample with the others, and with what the samples were earlier while the pane was open. */
export class InputsStore extends Store<InputProblems> {
  private readonly follower = new Follower(() => this.compare());
  private outlines = new WeakMap<Dataset, Json>();
  private division = '';
  /** By `keysOf`, the latest last. */
  private earlier = new Map<string, Json>();

  constructor(
    private readonly document: DocumentStore,
    private readonly evaluation: EvaluationStore,
  ) {
    super({ warnings: [], bindings: [] });
    document.watch(['map'], () => this.follower.request());
    evaluation.watch(['version'], () => this.follower.request());
  }

  settled(): Promise<void> {
    return this.follower.settled();
  }

  /** A key inside a renamed one may have changed too, which shows only against outlines that have the new name. */
  async follow(renamings: readonly Renaming[]): Promise<void> {
    const renamed = await this.evaluation.call('renamedOutlines', [...this.earlier.values()], renamings);
    const added = renamed.map((outline) => [keysOf(outline), outline] as const);
    this.earlier = new Map([...added.filter(([keys]) => !this.earlier.has(keys)), ...this.earlier]);
  }

  close(): void {
    this.follower.close();
  }

  private async outlineOf(sample: Dataset, isCurrent: boolean): Promise<Json> {
    if (!this.outlines.has(sample))
      this.outlines.set(sample, await this.evaluation.call('outline', isCurrent ? undefined : sample.json));
    return this.outlines.get(sample) ?? null;
  }

  private forget(division: string): void {
    this.division = division;
    this.outlines = new WeakMap();
    this.earlier.clear();
  }

  private remember(outline: Json): void {
    const keys = keysOf(outline);
    this.earlier.delete(keys);
    this.earlier.set(keys, outline);
    if (this.earlier.size > MOST_OUTLINES) this.earlier.delete(this.earlier.keys().next().value!);
  }

  private async compare(): Promise<void> {
    const { evaluation, document } = this;
    await evaluation.settled();
    const work = evaluation.evaluated;
    if (!work || !document.state.map) return;
    // An outline is of one record, so those of another division have other keys.
    const division = JSON.stringify([work.documents?.each, work.documents?.by]);
    if (division !== this.division) this.forget(division);
    try {
      const current = sampleOf(work);
      if (current) this.remember(await this.outlineOf(current, true));
      const others = work.datasets.filter((each) => each.kind === 'sample' && each !== current);
      const stored = await Promise.all(others.map((sample) => this.outlineOf(sample, false)));
      const { format, bindings } = document.state.map;
      const viewpoint = { format, bindings, steps: {}, nesting: {} };
      const outlines = [...[...this.earlier.values()].reverse(), ...stored];
      const problems = await evaluation.call('inputProblems', viewpoint, outlines);
      if (problems.warnings.length + this.state.warnings.length > 0) this.replace(problems);
    } catch {
      // The worker was stopped for a transform that ran away. The next good result asks again.
    }
  }
}

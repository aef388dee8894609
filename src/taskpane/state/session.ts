import type { FoundBinding } from '../../bindings/binding';
import type { Edit } from '../../bindings/target';
import { checkBinding } from '../../bindings/written/write-binding';
import type { Diagnostic } from '../../diagnostics/diagnostic';
import { type Nesting, withParameter } from '../../template/authoring/scopes';
import { download } from '../files';
import { type Host, Unwritable } from '../hosts/host';
import type { DocumentMap } from '../selection/document-map';
import type { Anchor } from '../selection/spot';
import { anchorOf } from '../selection/spots-at';
import { t } from '../text';
import type { WorkerClient } from '../workers/clients';
import type { Viewpoint } from '../workers/data-service';
import type { DocumentService } from '../workers/document-service';
import { sampleOf, type Work } from '../workers/work';
import { DocumentStore } from './document-store';
import { PreviewStore } from './preview-store';
import { SavingStore } from './saving-store';
import { SelectionStore } from './selection-store';
import { Workbench } from './workbench';

/** One step of the author's, which one undo takes back. */
export interface Change {
  readonly edits: readonly Edit[];
  /** The parts of the project that change with the edits, such as a calculation that a new binding reads. */
  readonly project?: Partial<Work>;
}

const NO_BINDING: Nesting = {};

/** Whether two checks found the same mistake, whatever ids their bindings had. */
const isSame = (a: Diagnostic, b: Diagnostic): boolean =>
  a.code === b.code && a.location.place === b.location.place && JSON.stringify(a.fix) === JSON.stringify(b.fix);

/** The pane's work on one document. */
export class Session extends Workbench {
  readonly document: DocumentStore;
  readonly selection: SelectionStore;
  readonly saving: SavingStore;
  readonly preview: PreviewStore;

  constructor(
    readonly host: Host,
    engine: WorkerClient<DocumentService>,
  ) {
    super();
    const document = (this.document = new DocumentStore(host, engine));
    this.selection = new SelectionStore(host, document);
    this.saving = new SavingStore(host, document, this.project);
    const { project, evaluation, backend } = this;
    this.preview = new PreviewStore({ document, project, evaluation, backend, templateBytes: () => this.copy() });
  }

  /** Only once the document has been read. */
  get map(): DocumentMap {
    return this.document.state.map!;
  }

  /** Reads the document and its project. False when it cannot be read; the document's state then says why. */
  async start(savedFile?: Uint8Array): Promise<boolean> {
    await (savedFile ? this.document.useSavedFile(savedFile) : this.document.refresh());
    if (!this.document.state.map) return false;
    await this.saving.adopt();
    this.document.watch(['map'], () => void this.saving.adopt().catch(() => undefined));
    if (sampleOf(this.project.state)) this.view.update({ tab: this.map.bindings.length > 0 ? 'outline' : 'bind' });
    return true;
  }

  close(): void {
    this.document.engine.stop();
    this.evaluation.close();
    this.preview.close();
  }

  viewpoint({ scope, row }: Nesting = NO_BINDING): Viewpoint {
    const { format, bindings } = this.map;
    return { format, bindings, steps: this.view.state.steps, nesting: { scope, row } };
  }

  async refresh(): Promise<void> {
    this.evaluation.refresh();
    await this.document.refresh();
    await Promise.all([this.selection.refresh(), this.saving.flush()]);
  }

  /** Makes a change, or tells the author why not. While one is being made, no other starts. */
  change(plan: Change | (() => Promise<Change>)): Promise<boolean> {
    return this.exclusively(async () => {
      const { edits, project } = typeof plan === 'function' ? await plan() : plan;
      const before = { map: this.map };
      await this.check(edits);
      const undo = await this.host.apply(edits, before.map).catch((error: unknown) => {
        throw error instanceof Unwritable ? Object.assign(error, { cause: { edits, project } }) : error;
      });
      const undoProject = this.project.change(project ?? {});
      const { chosen, shown } = this.selection.state;
      if (!undo) this.view.update({ undos: [] });
      else {
        this.remember(async () => {
          await undo();
          undoProject();
          await this.reread();
          if (chosen) this.selection.keep(chosen, shown);
          else this.selection.show(undefined);
        });
      }
      await this.reread();
      this.follow(edits.at(-1), before.map, chosen);
    });
  }

  undo(): Promise<boolean> {
    return this.exclusively(async () => {
      const { undos } = this.view.state;
      this.view.update({ undos: undos.slice(0, -1) });
      await undos.at(-1)?.();
    });
  }

  async goTo(problem: Diagnostic): Promise<void> {
    const { target, binding, span } = problem.location;
    if (span || !target) return this.reveal(problem);
    await this.attempt(() => this.selection.goTo(target, this.map.binding(binding)));
    this.view.update({ tab: 'bind' });
  }

  async mend(problem: Diagnostic): Promise<void> {
    if (problem.fix?.kind === 'text' && problem.location.calculation === undefined) return this.mendText(problem);
    await this.change(async () => {
      const calculating = await import(/* webpackChunkName: "calculate" */ './calculating');
      if (problem.location.calculation !== undefined) return calculating.mendingCalculation(this, problem);
      // The ids in a list that is a moment old may be those of other bindings by now.
      const { fix, location } = (await this.preview.checked()).find((each) => isSame(each, problem)) ?? {};
      const found = this.map.binding(location?.binding);
      if (!found || !fix || fix.kind === 'text') throw new Error(t.office.changedSince);
      if (fix.kind === 'condition') return calculating.mendingComparison(this, found, fix.text);
      if (fix.kind === 'close') return { edits: [{ action: 'close', id: found.id }] };
      return {
        edits: [{ action: 'change', id: found.id, binding: withParameter(found, fix.option ?? 'key', fix.key) }],
      };
    });
  }

  /** The template with today's project in it, and with these edits. */
  copy({ edits, project }: Change = { edits: [] }): Promise<Uint8Array> {
    return this.document.engine.call(
      'edited',
      edits,
      this.saving.fault ? undefined : { ...this.project.state, ...project },
    );
  }

  async saveCopy(): Promise<void> {
    await this.document.settled();
    download(await this.copy(), `${this.host.name}.${this.map.inspection.type}`);
    this.saving.markFile('saved');
  }

  /** Opens a file as a new document, or else downloads it. */
  async open(bytes: Uint8Array, fileName: string): Promise<void> {
    if (this.host.office?.open) await this.host.office.open(bytes);
    else download(bytes, fileName);
  }

  /** A copy in which the engine has written what this host cannot, with bindings held in tags made real. */
  async openBoundCopy({ edits, project }: Change = { edits: [] }): Promise<void> {
    await this.document.settled();
    const realise: Edit[] = this.map.bindings.some(({ tagged }) => tagged) ? [{ action: 'realise' }] : [];
    const bytes = await this.copy({ edits: [...edits, ...realise], project });
    await this.open(bytes, `${this.host.name}.${this.map.inspection.type}`);
    this.view.update({ notice: { intent: 'info', message: t.office.copyOpened } });
  }

  protected override noticeOf(error: unknown): ReturnType<Workbench['noticeOf']> {
    const change = error instanceof Unwritable ? (error.cause as Change) : undefined;
    if (!change?.edits.every((edit) => edit.action !== 'bind' || this.map.target(edit.target)))
      return super.noticeOf(error);
    const run = (): unknown => this.attempt(() => this.openBoundCopy(change));
    return { ...super.noticeOf(error), intent: 'warning', actions: [{ label: t.office.openBoundCopy, run }] };
  }

  /** Office would write whatever it is given, so the engine tries a new binding first, where it knows the place. */
  private async check(edits: readonly Edit[]): Promise<void> {
    const { map } = this;
    for (const edit of edits) {
      if (edit.action === 'bind') checkBinding(map.format, edit.carrier, edit.binding);
      if (edit.action === 'change') checkBinding(map.format, map.binding(edit.id)!.carrier, edit.binding);
    }
    const last = edits.at(-1);
    if (this.host.office && last?.action === 'bind' && map.target(last.target))
      await this.document.engine.call('edited', [last]);
  }

  private async exclusively(action: () => Promise<void>): Promise<boolean> {
    if (this.view.state.busy) return false;
    this.view.update({ busy: true });
    const done = await this.attempt(action);
    this.view.update({ busy: false });
    return done;
  }

  private async reread(): Promise<void> {
    this.saving.markFile('unsaved');
    await this.document.refresh();
    await this.selection.refresh();
  }

  /** The form goes on with the binding that was written. A chosen stretch of text is no longer what it was. */
  private follow(last: Edit | undefined, before: DocumentMap, chosen: Anchor | undefined): void {
    const { map, selection } = this;
    const kept = last?.action === 'remove' ? undefined : map.binding(selection.state.shown);
    const binding = last?.action === 'bind' ? addedBinding(before, map, last.binding.type) : kept;
    if (!chosen) selection.show(binding?.id);
    else if (binding) selection.keep(anchorOf(map, binding), binding.id);
    else if (map.target(chosen.target)) selection.keep({ ...chosen, range: undefined });
    else selection.keep({ target: before.target(chosen.target)?.parent ?? chosen.target });
  }
}

function addedBinding(before: DocumentMap, after: DocumentMap, type: string): FoundBinding | undefined {
  const [old, now] = [before, after].map(({ bindings }) => bindings.filter((binding) => binding.type === type));
  return now!.find(({ key, place }, index) => old![index]?.key !== key || old![index].place !== place);
}

import type { FoundBinding } from '../../bindings/binding';
import { findType } from '../../bindings/catalogue';
import type { Edit } from '../../bindings/target';
import { checkBinding } from '../../bindings/written/write-binding';
import type { Diagnostic } from '../../diagnostics/diagnostic';
import { counterparts } from '../../template/authoring/counterparts';
import { type DataFacts, keepMeaning } from '../../template/authoring/keep-meaning';
import { type Nesting, withParameter } from '../../template/authoring/scopes';
import { download } from '../files';
import { type Host, type Undo, Unwritable } from '../hosts/host';
import type { DocumentMap } from '../selection/document-map';
import type { Anchor } from '../selection/spot';
import { anchorOf } from '../selection/spots-at';
import { t } from '../text';
import type { WorkerClient } from '../workers/clients';
import type { Viewpoint } from '../workers/data-service';
import type { DocumentService } from '../workers/document-service';
import { holdsExport, sampleOf, type Work } from '../workers/work';
import { addedBinding, caughtUp, sameBinding, type Succession } from './catch-up';
import { DocumentStore } from './document-store';
import { History, together } from './history';
import { InputsStore } from './inputs-store';
import { PreviewStore } from './preview-store';
import { SavingStore } from './saving-store';
import { SelectionStore } from './selection-store';
import { Workbench } from './workbench';

/** One step of the author's, which one undo takes back. */
export interface Change {
  /** They all address the document as it is before any of them. */
  readonly edits: readonly Edit[];
  /** The parts of the project that change with the edits, such as a calculation that a new binding reads. */
  readonly project?: Partial<Work>;
}

/** Where the pane points. */
type Pointing = Pick<SelectionStore['state'], 'chosen' | 'shown'>;

/** Whether an edit adds or removes something that opens a scope. */
function opensOrCloses(map: DocumentMap, edit: Edit): boolean {
  const old = 'id' in edit ? map.binding(edit.id) : undefined;
  const carrier = edit.action === 'bind' ? edit.carrier : old?.carrier;
  const opensOf = (type: string | undefined): unknown => type && findType(map.format, carrier, type)?.opens;
  return edit.action !== 'close' && opensOf(old?.type) !== opensOf('binding' in edit ? edit.binding.type : undefined);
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
  readonly history: History;
  readonly inputs: InputsStore;
  /** Settles when all that the author has asked for so far is done. */
  private queue: Promise<unknown> = Promise.resolve();
  /** The changes that wait or are being made, by what tells a second click on the same thing. */
  private readonly pending = new Map<string, Promise<boolean>>();
  private readonly successions = new WeakMap<DocumentMap, Succession>();

  constructor(
    readonly host: Host,
    engine: WorkerClient<DocumentService>,
  ) {
    super();
    const document = (this.document = new DocumentStore(host, engine));
    this.selection = new SelectionStore(host, document);
    this.saving = new SavingStore(host, document, this.project);
    const { project, reading, evaluation, backend } = this;
    this.history = new History(project, (work) => this.saving.isStored(work));
    this.inputs = new InputsStore(document, evaluation);
    this.preview = new PreviewStore({
      document,
      project,
      reading,
      evaluation,
      backend,
      templateBytes: () => this.copy(),
    });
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
    this.reading.close();
    this.evaluation.close();
    this.inputs.close();
    this.preview.close();
  }

  viewpoint({ scope, row }: Nesting = NO_BINDING): Viewpoint {
    const { format, bindings } = this.map;
    return { format, bindings, steps: this.view.state.steps, nesting: { scope, row } };
  }

  async refresh(): Promise<void> {
    this.reading.refresh();
    this.evaluation.refresh();
    await this.document.refresh();
    await Promise.all([this.selection.refresh(), this.saving.flush()]);
  }

  /**
   * Makes a change, or tells the author why not. The keys that it moves into or out of a repeat are rewritten with it.
   * It waits for the changes before it. A second one just like one of those is a double click, and so is a second plan.
   */
  change(plan: Change | (() => Promise<Change>)): Promise<boolean> {
    if (typeof plan === 'function') return this.once('plan', async () => this.make(await plan()));
    const seen = this.map;
    return this.once(JSON.stringify(plan), () => this.make({ ...plan, edits: this.caughtUp(plan.edits, seen) }));
  }

  undo(): Promise<boolean> {
    return this.inTurn(() => this.history.take('undos'));
  }

  redo(): Promise<boolean> {
    return this.inTurn(() => this.history.take('redos'));
  }

  async goTo(problem: Diagnostic): Promise<void> {
    const { target, binding, span } = problem.location;
    if (span || !target) return this.reveal(problem);
    await this.attempt(() => this.selection.goTo(target, this.map.binding(binding)));
    this.view.update({ tab: 'bind' });
  }

  async mend(problem: Diagnostic): Promise<void> {
    if (problem.fix?.kind === 'rename') return this.view.update({ dialog: 'mapping' });
    if (problem.fix?.kind === 'text' && problem.location.calculation === undefined) return this.mendText(problem);
    const plan = async (): Promise<Change> => {
      const calculating = await import(/* webpackChunkName: "calculate" */ './calculating');
      if (problem.location.calculation !== undefined) return calculating.mendingCalculation(this, problem);
      // The ids in a list that is a moment old may be those of other bindings by now.
      const { fix, location } = (await this.preview.checked()).find((each) => isSame(each, problem)) ?? {};
      const found = this.map.binding(location?.binding);
      if (!found || !fix || fix.kind === 'text' || fix.kind === 'rename') throw new Error(t.office.changedSince);
      if (fix.kind === 'condition') return calculating.mendingComparison(this, found, fix.text);
      if (fix.kind === 'close') return { edits: [{ action: 'close', id: found.id }] };
      return {
        edits: [{ action: 'change', id: found.id, binding: withParameter(found, fix.option ?? 'key', fix.key) }],
      };
    };
    await this.once(JSON.stringify(problem), async () => this.make(await plan()));
  }

  /** The template with today's project in it. */
  copy(): Promise<Uint8Array> {
    return this.document.engine.call('edited', [], this.workWith());
  }

  /** Asks first where the copy would hold an export. `afterSaving` runs only if a copy is saved. */
  async saveCopy(afterSaving?: () => unknown): Promise<void> {
    await this.reading.settled();
    if (holdsExport(this.project.state)) return this.view.update({ dialog: 'storing', afterSaving });
    await this.document.settled();
    download(await this.copy(), `${this.host.name}.${this.map.inspection.type}`);
    this.saving.markFile('saved');
    await afterSaving?.();
  }

  /** Opens a file as a new document, or else downloads it. */
  async open(bytes: Uint8Array, fileName: string): Promise<void> {
    if (this.host.office?.open) await this.host.office.open(bytes);
    else download(bytes, fileName);
  }

  /** A copy in which the engine has written what this host cannot, with bindings held in tags made real. */
  async openBoundCopy({ edits, project }: Change = { edits: [] }): Promise<void> {
    await this.document.settled();
    const bytes = await this.document.engine.call('boundCopy', edits, await this.facts(), this.workWith(project));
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

  /** Undefined when the stored project must be left as it is. */
  private workWith(change?: Partial<Work>): Work | undefined {
    return this.saving.fault ? undefined : { ...this.project.state, ...change };
  }

  private async facts(): Promise<DataFacts> {
    // A transform that has run away gives no answer, and then every key is taken to be meant as it is written.
    return this.evaluation.call('facts', this.viewpoint()).catch(() => ({ missing: [], plain: [] }));
  }

  private once(name: string, action: () => Promise<void>): Promise<boolean> {
    if (this.pending.has(name)) return Promise.resolve(false);
    const done = this.inTurn(action).finally(() => this.pending.delete(name));
    this.pending.set(name, done);
    return done;
  }

  private inTurn(action: () => Promise<void>): Promise<boolean> {
    this.view.update({ busy: true });
    const turn = this.queue.then(async () => {
      const done = await this.attempt(action);
      if (this.queue === turn) this.view.update({ busy: false });
      return done;
    });
    this.queue = turn;
    return turn;
  }

  /** Edits that were made for the document as the author saw it, for the one that it is now. */
  private caughtUp(edits: readonly Edit[], seen: DocumentMap): readonly Edit[] {
    const succession = seen === this.map ? undefined : this.successions.get(seen);
    if (!succession) return edits;
    return this.caughtUp(
      edits.map((edit) => caughtUp(edit, seen, succession)),
      succession.after,
    );
  }

  private async make({ edits: asked, project }: Change): Promise<void> {
    const { map: before, selection } = this;
    const isIdle = (edit: Edit): boolean => {
      const found = edit.action === 'change' ? before.binding(edit.id) : undefined;
      return edit.action === 'change' && found !== undefined && sameBinding(found, edit.binding);
    };
    const edits = asked.filter((edit) => !isIdle(edit));
    if (edits.length === 0) return project && this.history.record(this.history.changeProject(project));

    const { chosen, shown } = selection.state;
    const undo = await this.write(edits).catch((error: unknown) => {
      throw error instanceof Unwritable ? Object.assign(error, { cause: { edits, project } }) : error;
    });
    const undoProject = this.history.changeProject(project ?? {});
    const after = { chosen: selection.state.chosen, shown: selection.state.shown };
    if (!undo) return this.history.clear();
    this.history.record(this.showing(together([undo, undoProject]), { chosen, shown }, after));
  }

  /** Makes the edits and then those that keep the meaning of the keys, or else none of them. */
  private async write(edits: readonly Edit[]): Promise<Undo | undefined> {
    const before = this.map;
    const { chosen, shown } = this.selection.state;
    await this.check(edits);
    const movesKeys = before.bindings.length > 0 && edits.some((edit) => opensOrCloses(before, edit));
    const facts = movesKeys ? await this.facts() : undefined;
    const undo = await this.host.apply(edits, before);
    const between = await this.reread(edits);
    const typed = edits.findLast((edit) => edit.action === 'bind' && opensOrCloses(before, edit)) ?? edits.at(-1);
    const old = before.binding(shown);
    let binding =
      typed?.action === 'bind'
        ? addedBinding(before, { edits, after: between }, typed.binding.type)
        : old && counterparts(before, between, edits).get(old);

    const mending = facts ? keepMeaning(before, between, edits, facts) : [];
    let undoMending: Undo | undefined = together([]);
    if (mending.length > 0) {
      undoMending = await this.host.apply(mending, between).catch(async (error: unknown) => {
        await undo?.();
        await this.reread([]);
        throw error;
      });
      const after = await this.reread(mending);
      binding &&= counterparts(between, after, mending).get(binding);
    }
    this.follow(binding, before, chosen);
    return undo && undoMending && together([undo, undoMending]);
  }

  /** The step, after which the document is read again and the pane points where it did `then`. */
  private showing(step: Undo, then: Pointing, now: Pointing): Undo {
    return async () => {
      const inverse = await step().finally(() => this.reread([]));
      if (then.chosen) this.selection.keep(then.chosen, then.shown);
      else this.selection.show(undefined);
      return inverse && this.showing(inverse, now, then);
    };
  }

  /** Office would write whatever it is given, so the engine tries the edits first, where it knows their places. */
  private async check(edits: readonly Edit[]): Promise<void> {
    const { map } = this;
    for (const edit of edits) {
      if (edit.action === 'bind') checkBinding(map.format, edit.carrier, edit.binding);
      if (edit.action === 'change') checkBinding(map.format, map.binding(edit.id)!.carrier, edit.binding);
    }
    const binds = edits.filter((edit) => edit.action === 'bind');
    if (this.host.office && binds.length > 0 && binds.every(({ target }) => map.target(target)))
      await this.document.engine.call('edited', edits);
  }

  /** Reads what these edits have made of the document. */
  private async reread(edits: readonly Edit[]): Promise<DocumentMap> {
    const before = this.map;
    this.saving.markFile('unsaved');
    await this.document.refresh();
    const after = this.map;
    if (after !== before) this.successions.set(before, { edits, after });
    await this.selection.refresh();
    return after;
  }

  /** The form goes on with the binding that was written. A chosen stretch of text is no longer what it was. */
  private follow(binding: FoundBinding | undefined, before: DocumentMap, chosen: Anchor | undefined): void {
    const { map, selection } = this;
    // The author has pointed elsewhere meanwhile.
    if (selection.state.chosen !== chosen) return;
    if (!chosen) selection.show(binding?.id);
    else if (binding) selection.keep(anchorOf(map, binding), binding.id);
    else if (map.target(chosen.target)) selection.keep({ ...chosen, range: undefined });
    else selection.keep({ target: before.target(chosen.target)?.parent ?? chosen.target });
  }
}

import type { Undo } from '../hosts/host';
import type { Work } from '../workers/work';
import type { ProjectStore } from './project-store';
import { Store } from './store';

interface Steps {
  readonly undos: readonly Undo[];
  readonly redos: readonly Undo[];
}

const MOST_STEPS = 100;
/** Typing is one step until it pauses for this long. */
const PAUSE_MS = 1500;

/** A look at another sample, publishing, and the choice to keep data out of the file are nothing for Undo to take back. */
const NO_STEPS: readonly (keyof Work)[] = ['sample', 'publishedAs', 'publishedTo', 'storing'];

/** What a project has, as opposed to what is typed in that. */
const outlineOf = ({ datasets, functions, calculations }: Work): string =>
  JSON.stringify([datasets.map(({ kind, name }) => [kind, name]), Object.keys(functions), calculations.length]);

/** One step that takes back several, the last first. It can be redone if each of them can. */
export function together(steps: readonly Undo[]): Undo {
  return async () => {
    const inverses: (Undo | undefined)[] = [];
    for (const step of steps.toReversed()) inverses.push(await step());
    return inverses.every((inverse) => inverse !== undefined) ? together(inverses) : undefined;
  };
}

/** The one undo and redo of the pane. It is told of the document's edits, and sees the project's changes by itself. */
export class History extends Store<Steps> {
  private known: Work;
  private writing = false;
  private typing: { readonly fields: string; readonly at: number } | undefined;

  /** `isStored` tells a project that came from the document, which is no step of the author's. */
  constructor(
    private readonly project: ProjectStore,
    isStored: (work: Work) => boolean,
  ) {
    super({ undos: [], redos: [] });
    this.known = project.state;
    project.subscribe(() => {
      const before = this.known;
      this.known = project.state;
      if (this.writing || project.isDeriving) return;
      if (isStored(project.state)) this.clear();
      else this.noteChange(before, project.state);
    });
  }

  record(undo: Undo): void {
    this.typing = undefined;
    this.set({ undos: [...this.state.undos, undo].slice(-MOST_STEPS), redos: [] });
  }

  clear(): void {
    this.typing = undefined;
    this.set({ undos: [], redos: [] });
  }

  /** Changes the project as a part of a step that the caller records. */
  changeProject(change: Partial<Work>): Undo {
    const back = this.unrecorded(() => this.project.change(change));
    return async () => {
      this.unrecorded(back);
      return async () => this.changeProject(change);
    };
  }

  /** Takes the last step of one list, and gives its inverse to the other. One that has none empties that list. */
  async take(from: keyof Steps): Promise<void> {
    const to = from === 'undos' ? 'redos' : 'undos';
    const step = this.state[from].at(-1);
    if (!step) return;
    this.typing = undefined;
    this.set({ [from]: this.state[from].slice(0, -1) });
    const inverse = await step();
    this.set({ [to]: inverse ? [...this.state[to], inverse] : [] });
  }

  private unrecorded<Result>(write: () => Result): Result {
    this.writing = true;
    try {
      return write();
    } finally {
      this.writing = false;
    }
  }

  private noteChange(before: Work, after: Work): void {
    const names = [...new Set([...Object.keys(before), ...Object.keys(after)])] as (keyof Work)[];
    const changed = names.filter((name) => before[name] !== after[name]);
    if (changed.every((name) => NO_STEPS.includes(name))) {
      this.typing = undefined;
      return;
    }
    const fields = changed.join();
    const at = performance.now();
    const isTyping = fields !== 'reading' && outlineOf(before) === outlineOf(after);
    if (!isTyping || this.typing?.fields !== fields || at - this.typing.at > PAUSE_MS) {
      const old = Object.fromEntries(changed.map((name) => [name, before[name]]));
      this.record(async () => this.changeProject(old));
    }
    this.typing = isTyping ? { fields, at } : undefined;
  }
}

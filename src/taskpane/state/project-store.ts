import type { CustomFunction } from '../../transform/options';
import { type Dataset, NO_WORK, type Work } from '../workers/work';
import { Store } from './store';

export const sameDataset = (a: Pick<Dataset, 'kind' | 'name'>, b: Pick<Dataset, 'kind' | 'name'>): boolean =>
  a.kind === b.kind && a.name === b.name;

/** `stem`, or with the first number after it that makes it new. */
export function freeName(stem: string, taken: readonly string[], joint = ' '): string {
  let name = stem;
  for (let count = 2; taken.includes(name); count++) name = `${stem}${joint}${count}`;
  return name;
}

/** The transform, functions and data that travel in the template. */
export class ProjectStore extends Store<Work> {
  /** Set while a change is made that only follows from an earlier one, and so is no step of the author's. */
  isDeriving = false;

  constructor() {
    super(NO_WORK);
  }

  update(change: Partial<Work>): void {
    this.set(change);
  }

  derive(write: () => void): void {
    this.isDeriving = true;
    try {
      write();
    } finally {
      this.isDeriving = false;
    }
  }

  /** Updates it, and gives the way back. That leaves alone whatever has been changed again since. */
  change(change: Partial<Work>): () => void {
    const before = this.state;
    const names = Object.keys(change) as (keyof Work)[];
    if (names.length > 0) this.set(change);
    return () => {
      const untouched = names.filter((name) => this.state[name] === change[name]);
      if (untouched.length > 0) this.set(Object.fromEntries(untouched.map((name) => [name, before[name]])));
    };
  }

  override replace(work: Work): void {
    super.replace(work);
  }

  namesOf(wanted: Dataset['kind']): string[] {
    return this.state.datasets.filter(({ kind }) => kind === wanted).map(({ name }) => name);
  }

  /** Adds the dataset, or puts it in the place of `old`. A sample becomes the current one. */
  putDataset(dataset: Dataset, old: Pick<Dataset, 'kind' | 'name'> = dataset): void {
    const { datasets } = this.state;
    const at = datasets.findIndex((each) => sameDataset(each, old));
    this.set({
      datasets: at < 0 ? [...datasets, dataset] : datasets.with(at, dataset),
      ...(dataset.kind === 'sample' && { sample: dataset.name }),
    });
  }

  removeDataset(dataset: Dataset): void {
    this.set({ datasets: this.state.datasets.filter((each) => !sameDataset(each, dataset)) });
  }

  /** Adds the function, or puts it in the place of the one of its name. */
  putFunction(name: string, definition: CustomFunction): void {
    const entries = Object.entries(this.state.functions);
    const at = entries.findIndex(([each]) => each === name);
    this.set({ functions: Object.fromEntries(entries.toSpliced(at < 0 ? entries.length : at, 1, [name, definition])) });
  }

  removeFunction(name: string): void {
    this.set({ functions: Object.fromEntries(Object.entries(this.state.functions).filter(([each]) => each !== name)) });
  }
}

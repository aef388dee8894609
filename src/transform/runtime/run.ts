import type { DiagnosticCode } from '../../diagnostics/codes';
import type { Diagnostic } from '../../diagnostics/diagnostic';
import type { LimitName, Limits } from '../../diagnostics/limits';
import type { TransformOptions } from '../options';
import { MOST_MISTAKES, toDiagnostic, type Mistake, type Source } from '../syntax/mistake';
import type { Extent } from '../syntax/tree';
import type { World } from './world';
import type { Fields, List, Value } from './values';

export type Evaluate = (current: Value, scope: Scope) => Value;

export interface Scope {
  readonly run: Run;
  readonly building?: Building;
  /** The arguments of the custom function that is running. */
  readonly args?: readonly ((current: Value) => Value)[];
}

/** An object under construction, which `$` reads. */
export interface Building {
  readonly fields: Fields;
  readonly outer?: Building;
}

export interface SourceExtent {
  readonly source: Source;
  readonly at: Extent;
}

/** Steps that stand for the time a failure takes. */
export const FAILURE_STEPS = 200;

/** Thrown by a function that cannot give a result. It is no Error, since a stack trace for each bad row is costly. */
export class Failure {
  constructor(
    readonly code: DiagnosticCode,
    readonly cause: string,
    /** The index of the argument at fault. */
    readonly argument?: number,
    /** The cause for a calculation's author, who may never have seen the function, given the argument's text. */
    readonly plainly?: (argument: string) => string,
  ) {}
}

export class LimitPassed {
  place?: SourceExtent;
  constructor(readonly limit: LimitName) {}
}

/** The state of one pass over a compiled transform. */
export class Run {
  /** Failed calls so far. A caller compares it before and after to learn whether something inside failed. */
  failures = 0;
  /** Above 0 inside `safe_not_null`. */
  quiet = 0;
  recursion = 0;
  /** Elements that were put off until a call of `service` or `template` is answered. */
  stalled = 0;
  /** For each key that the transform reads, 1 once it was found. */
  readonly found: Uint8Array;
  /** For each key that the transform reads, the first object or list that lacked it. */
  readonly lacking: (Fields | List | undefined)[] = [];
  /** In a calculation on data that is a list: the keys that the list answers to, as the root. */
  rootFields: Fields | undefined;
  /** In a calculation for each row: says which row is being worked on. */
  row: (() => string | undefined) | undefined;
  /** How many are left. */
  steps: number;
  private seed: number;
  private readonly memories = new Map<object, unknown>();
  private readonly reports = new Map<SourceExtent, { mistake: Mistake; count: number }>();

  constructor(
    readonly root: Value,
    readonly options: TransformOptions,
    readonly limits: Limits,
    readonly world: World,
    keyCount: number,
  ) {
    this.steps = limits.transformSteps;
    this.seed = world.seed;
    this.found = new Uint8Array(keyCount);
  }

  spend(steps: number): void {
    if ((this.steps -= steps) < 0) throw new LimitPassed('transformSteps');
  }

  /** What a place keeps through this run. `start` makes it, the first time. */
  memory<Memory>(place: object, start: () => Memory): Memory {
    let memory = this.memories.get(place) as Memory | undefined;
    if (memory === undefined) this.memories.set(place, (memory = start()));
    return memory;
  }

  /** To call before making a list of this length. An element takes eight times the memory of a character. */
  allowList(length: number): void {
    this.spend(length * 7);
    this.allow(length);
  }

  /** To call before making a text of this length. */
  allow(size: number): void {
    if (size > this.limits.transformResultSize) throw new LimitPassed('transformResultSize');
    this.spend(size);
  }

  /** Every pass of one transform draws the same numbers, so a repeated pass makes the same calls. */
  random(): number {
    this.seed = (Math.imul(this.seed, 1664525) + 1013904223) >>> 0;
    return this.seed / 2 ** 32;
  }

  /** A place is reported once, however many rows fail there. */
  report(place: SourceExtent, mistake: Omit<Mistake, 'at'> & { at?: Extent }): void {
    if (this.quiet > 0) return;
    const earlier = this.reports.get(place);
    if (earlier && earlier.mistake.severity === mistake.severity) earlier.count++;
    else if (earlier?.mistake.severity === 'warning' || !earlier)
      this.reports.set(place, { mistake: { ...mistake, at: mistake.at ?? place.at, row: this.row?.() }, count: 1 });
  }

  diagnostics(): Diagnostic[] {
    const isWarning = ({ severity }: Mistake): number => Number(severity === 'warning');
    return [...this.reports]
      .sort(([, a], [, b]) => isWarning(a.mistake) - isWarning(b.mistake))
      .slice(0, MOST_MISTAKES)
      .map(([{ source }, { mistake, count }]) => {
        const times = count > 1 ? ` This happened ${count.toLocaleString('en-US')} times.` : '';
        return toDiagnostic(source, { ...mistake, cause: mistake.cause + times });
      });
  }
}

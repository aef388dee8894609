import type { Json } from '../../diagnostics/json';
import type { Limits } from '../../diagnostics/limits';
import { asDate, instantOf } from './date-time';
import { Failure, LimitPassed, type Evaluate } from './run';

/** Thrown through an evaluation that needs an answer which has not come yet. */
export const WAITING = Symbol('waiting');

/** A library that only some functions need. It is loaded once, when the first of them is called. */
export class Library<Module> {
  module: Module | undefined;
  constructor(
    readonly label: string,
    readonly load: () => Promise<Module>,
  ) {}
}

/**
 * What lies outside a transform: the clock, chance, libraries, and the answers of `service` and `template`.
 * Evaluation is synchronous. A pass that meets open questions stops, they are answered, and the pass is repeated.
 */
export class World {
  readonly seed = Math.floor(Math.random() * 2 ** 32);
  private instant: number | undefined;
  private readonly answers = new Map<string, Json | Failure>();
  private readonly questions = new Map<string, () => Promise<Json | Failure>>();

  constructor(
    private readonly fixedTime: string | undefined,
    private readonly limits: Limits,
  ) {}

  /** Milliseconds since 1970, the same all through a transform. */
  now(): number {
    if (this.fixedTime === undefined) return (this.instant ??= Date.now());
    const date = asDate(this.fixedTime);
    if (!date) throw new Failure('invalid-value', `The option "now" is "${this.fixedTime}", not an ISO 8601 date.`);
    return instantOf(date);
  }

  /** Calls with equal keys are made once. `label` names the call in a message. */
  ask(key: string, label: string, call: () => Promise<Json>): Json {
    const answer = this.answers.get(key);
    if (answer instanceof Failure) throw answer;
    if (answer !== undefined) return answer;
    this.questions.set(key, async () => {
      try {
        return (await call()) ?? null;
      } catch (error) {
        return new Failure('call-failed', `${label} failed: ${error instanceof Error ? error.message : String(error)}`);
      }
    });
    if (this.answers.size + this.questions.size > this.limits.transformCalls) throw new LimitPassed('transformCalls');
    throw WAITING;
  }

  use<Module>(library: Library<Module>): Module {
    if (library.module === undefined)
      this.ask(library.label, `Loading ${library.label}`, async () => {
        library.module = await library.load();
        return true;
      });
    return library.module!;
  }

  async answerQuestions(): Promise<void> {
    const queue = this.questions.entries();
    const work = async (): Promise<void> => {
      for (const [key, call] of queue) this.answers.set(key, await call());
    };
    await Promise.all(
      Array.from({ length: Math.max(1, Math.min(this.limits.downloadsAtOnce, this.questions.size)) }, work),
    );
    this.questions.clear();
  }
}

/** Lets a loop go on past an element that waits, so that one pass collects the questions of all its elements. */
export function stalling(element: Evaluate): Evaluate {
  return (current, scope) => {
    try {
      return element(current, scope);
    } catch (error) {
      if (error !== WAITING) throw error;
      scope.run.stalled++;
      return null;
    }
  };
}

/** Wraps a loop over `stalling` elements, so that nothing reads its incomplete result. */
export function completed(loop: Evaluate): Evaluate {
  return (current, scope) => {
    const before = scope.run.stalled;
    const result = loop(current, scope);
    if (scope.run.stalled > before) throw WAITING;
    return result;
  };
}

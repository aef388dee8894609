import type { Diagnostic } from '../../diagnostics/diagnostic';
import { limitCause, withLimits, type Limits } from '../../diagnostics/limits';
import { expression, takes, type Parameter } from '../functions/record';
import type { CustomFunction, TransformOptions, TransformResult } from '../options';
import { toJson } from '../runtime/deep';
import { LimitPassed, Run, type Evaluate } from '../runtime/run';
import type { Value } from '../runtime/values';
import { WAITING, type World } from '../runtime/world';
import { MOST_MISTAKES, toDiagnostic, type Mistake, type Source } from '../syntax/mistake';
import { parse } from '../syntax/parser';
import { nodesOf, type Node } from '../syntax/tree';
import { CALLING_OUT } from './calls';
import { Compiler } from './compiler';
import { reportSlips, type KeyUse } from './keys';

/** Lets the editor see a node's evaluation by wrapping its closure. */
type Watch = (node: Node, evaluate: Evaluate, root: Node) => Evaluate;

interface CustomBody {
  readonly source: Source;
  readonly root: Node;
  readonly steps: number;
  evaluate: Evaluate;
}

export function customParameters({ parameters }: CustomFunction): Parameter[] {
  return parameters.map((written) => (written.trim()[0] === '&' ? expression : takes)(written.replace(/[&#\s]/g, '')));
}

/** A transform or a calculation, with the custom functions that it reaches, ready to run any number of times. */
export class Program {
  readonly standard: boolean;
  readonly functions: Readonly<Record<string, CustomFunction>>;
  readonly root: Node;
  /** The mistakes that show without data. */
  readonly diagnostics: Diagnostic[] = [];
  readonly keyUses: KeyUse[] = [];
  /** Whether it calls `parent`, and whether it calls `service` or `template`. Each costs only where it does. */
  readonly tracksParents: boolean;
  readonly waits: boolean;
  readonly evaluate: Evaluate;
  private readonly bodies = new Map<string, CustomBody>();
  /** Whether its text has no mistake of syntax. */
  readable = true;

  constructor(
    readonly source: Source,
    options: TransformOptions,
    readonly watch?: Watch,
  ) {
    this.standard = options.standard ?? false;
    this.functions = (!this.standard && options.functions) || {};
    const limits = withLimits(options.limits);
    this.root = this.read(source, limits);

    const called = new Set<string>();
    const roots = [this.root];
    for (const root of roots)
      for (const node of nodesOf(root)) {
        if (node.kind !== 'call') continue;
        const name = node.name.text;
        if (!node.custom) called.add(name);
        else if (Object.hasOwn(this.functions, name) && !this.bodies.has(name)) roots.push(this.readBody(name, limits));
      }
    this.tracksParents = called.has('parent');
    this.waits = CALLING_OUT.some((name) => called.has(name));

    this.evaluate = new Compiler(this, source).plain(this.root);
    for (const [name, body] of this.bodies) {
      body.evaluate = new Compiler(this, body.source, this.parametersOf(name)).compile(body.root);
    }
    this.diagnostics.sort(
      ({ location: a }, { location: b }) =>
        (a.function ?? '').localeCompare(b.function ?? '', 'en') || a.span!.start - b.span!.start,
    );
  }

  private read(source: Source, limits: Limits): Node {
    const { root, mistakes } = parse(source.text, {
      standard: this.standard,
      limits,
      body: source.function !== undefined,
    });
    for (const mistake of mistakes) this.report(source, mistake);
    this.readable &&= mistakes.length === 0;
    return root;
  }

  private readBody(name: string, limits: Limits): Node {
    const source = { text: this.functions[name]!.body, function: name };
    const root = this.read(source, limits);
    this.bodies.set(name, { source, root, steps: nodesOf(root).length, evaluate: () => null });
    return root;
  }

  report(source: Source, mistake: Mistake): void {
    // A count of arguments says nothing once the parser has had to guess where they end.
    if (!this.readable && mistake.code === 'invalid-arity') return;
    const room = mistake.severity === 'warning' ? MOST_MISTAKES / 2 : MOST_MISTAKES;
    if (this.diagnostics.length < room) this.diagnostics.push(toDiagnostic(source, mistake));
  }

  parametersOf(name: string): Parameter[] | undefined {
    return Object.hasOwn(this.functions, name) ? customParameters(this.functions[name]!) : undefined;
  }

  /** Its `evaluate` is set once everything is compiled, since functions may call each other. */
  customFunction(name: string): Readonly<CustomBody> {
    return this.bodies.get(name)!;
  }

  /** One pass over the data. Undefined when `world` has questions to answer first. */
  run(data: unknown, options: TransformOptions, limits: Limits, world: World): TransformResult | undefined {
    if (!this.readable && !this.watch) return { value: null, diagnostics: [...this.diagnostics] };
    const run = new Run((data ?? null) as Value, options, limits, world, this.keyUses.length);
    try {
      const value = toJson(this.evaluate(run.root, { run }), run);
      if (!this.standard) reportSlips(this.keyUses, run);
      return {
        value: this.standard && run.failures > 0 ? null : value,
        diagnostics: [...this.diagnostics, ...run.diagnostics()],
      };
    } catch (error) {
      if (error === WAITING) return undefined;
      return { value: null, diagnostics: [...this.diagnostics, ...run.diagnostics(), this.passed(error, limits)] };
    }
  }

  /** The diagnostic for a limit that stopped a run. Any other error is thrown on. */
  passed(error: unknown, limits: Limits): Diagnostic {
    const whole = { source: this.source, at: this.root };
    if (error instanceof LimitPassed) {
      const { source, at } = error.place ?? whole;
      return toDiagnostic(source, { at, code: 'limit', cause: limitCause(error.limit, limits) });
    }
    // The stack or the longest possible text can run out before a limit does. Firefox calls that an InternalError.
    const { name, message } = error as Error;
    if (name !== 'RangeError' && name !== 'InternalError') throw error;
    const cause = `The transform or its data is too large or too deeply nested (${message}).`;
    return toDiagnostic(whole.source, { at: whole.at, code: 'limit', cause });
  }
}

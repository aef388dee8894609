import type { Parameter } from '../functions/record';
import { released } from '../runtime/deep';
import { isLongList, remembered } from '../runtime/memory';
import type { Evaluate, SourceExtent, Scope } from '../runtime/run';
import { isTrue, opened, type Value } from '../runtime/values';
import type { Mistake, Source } from '../syntax/mistake';
import type { Extent, Node } from '../syntax/tree';
import { compileArithmetic } from './arithmetic';
import { compileCall, compileParameter } from './calls';
import { compileComparison } from './comparisons';
import { compileBuilt, compileField, compileValues } from './keys';
import { compileFlatten, compileIndex, compileProjection, compileSlice } from './lists';
import { compileObject } from './objects';
import type { Program } from './program';

const TEST_FUNCTIONS: readonly string[] = ['same_text', 'has_text'];

function isTest(node: Node): boolean {
  if (node.kind === 'call') return TEST_FUNCTIONS.includes(node.name.text);
  return node.kind === 'or' ? isTest(node.right) : node.kind === 'compare' || node.kind === 'not';
}

/** Such as `@ || 0` or `not_null(@, 0)`, after a pipe. */
function givesDefaultFor(node: Node): boolean {
  if (node.kind === 'or') return node.left.kind === 'current';
  return node.kind === 'call' && node.name.text === 'not_null' && node.args[0]?.kind === 'current';
}

/** Turns the tree of one source (a transform, a calculation, or a custom function's body) into closures. */
export class Compiler {
  /** The keys that each enclosing object has so far. */
  readonly defined: string[][] = [];
  /** Above 0 where the author expects that a key may be absent, as before `||`. */
  tolerance = 0;
  /** The nodes whose value is only asked whether it is there. */
  readonly tested = new Set<Node>();
  /** The sides of each comparison. */
  readonly compared = new Map<Node, Evaluate>();
  /** The parameters that are not passed by expression. */
  readonly valueParameters: readonly string[];
  readonly parameters: readonly string[];
  /** How many loops stand around the node that is being compiled. */
  private loops: number;

  constructor(
    readonly program: Program,
    readonly source: Source,
    parameters: readonly Parameter[] = [],
  ) {
    this.parameters = parameters.map(({ name }) => name);
    this.valueParameters = parameters.filter(({ passed }) => !passed).map(({ name }) => name);
    // A function's body and a calculation may each run for every row.
    this.loops = source.function !== undefined || source.calculation ? 1 : 0;
  }

  /** Whether the node that is being compiled may run many times. The editor must see each of its runs. */
  get remembers(): boolean {
    return this.loops > 0 && !this.program.watch;
  }

  textOf({ start, end }: Extent): string {
    return this.source.text.slice(start, end);
  }

  /** Whether the author expects that the node may give nothing. */
  guards(node: Node): boolean {
    return this.tolerance > 0 || this.tested.has(node);
  }

  /** Compiles what runs for each element of a list. */
  looping<Result>(compile: () => Result): Result {
    this.loops++;
    const result = compile();
    this.loops--;
    return result;
  }

  /** Steady work on a list, done only once while the same long list comes again. */
  once<Input extends Value>(work: (list: Input, scope: Scope) => Value): (list: Input, scope: Scope) => Value {
    if (!this.remembers) return work;
    return (list, scope) =>
      isLongList(list) ? remembered(scope.run, work, [list], () => work(list, scope)) : work(list, scope);
  }

  place(at: Extent): SourceExtent {
    return { source: this.source, at };
  }

  /** Reports a mistake, and gives what stands in for the faulty expression. */
  reject(mistake: Mistake): Evaluate {
    this.program.report(this.source, mistake);
    return (_, { run }) => {
      run.failures++;
      return null;
    };
  }

  /** Gives the node's value, which may be held. `operand` marks a place where text would be as likely as a key. */
  compile(node: Node, operand = false): Evaluate {
    const evaluate = this.translate(node, operand);
    return this.program.watch?.(node, evaluate, this.program.root) ?? evaluate;
  }

  /** Gives a value that is never held. */
  plain(node: Node, operand = false): Evaluate {
    const evaluate = this.compile(node, operand);
    if (!this.program.tracksParents) return evaluate;
    const release = this.once((value, { run }) => released(value, run));
    return (current, scope) => release(evaluate(current, scope), scope);
  }

  /** Gives a value that is not held itself, though its elements may be. */
  elements(node: Node): Evaluate {
    const evaluate = this.compile(node);
    if (!this.program.tracksParents) return evaluate;
    const open = this.once((value, { run }) => {
      const list = opened(value);
      if (Array.isArray(list)) run.spend(list.length);
      return list;
    });
    return (current, scope) => open(evaluate(current, scope), scope);
  }

  tolerant<Result>(compile: () => Result): Result {
    this.tolerance++;
    const result = compile();
    this.tolerance--;
    return result;
  }

  private guarding(node: Node): Evaluate {
    this.tested.add(node.kind === 'chain' ? node.right : node);
    return this.compile(node);
  }

  private translate(node: Node, operand: boolean): Evaluate {
    switch (node.kind) {
      case 'field':
        return compileField(node, this, operand);
      case 'built':
        return compileBuilt(node, this);
      case 'values':
        return compileValues(this);
      case 'parameter':
        return compileParameter(node, this);
      case 'literal': {
        const { value } = node;
        // The compiled transform is cached, so a caller who changes a result must not reach the literal.
        return typeof value === 'object' && value ? () => JSON.parse(JSON.stringify(value)) as Value : () => value;
      }
      case 'current':
        return (current) => current;
      case 'root':
        return (_, scope) => scope.run.root;
      case 'missing':
        return () => null;
      case 'group':
        return this.compile(node.operand);
      case 'index':
        return compileIndex(node, this);
      case 'slice':
        return compileSlice(node, this);
      case 'flatten':
        return compileFlatten(this);
      case 'projection':
        return compileProjection(node, this);
      case 'chain': {
        const left = givesDefaultFor(node.right) ? this.guarding(node.left) : this.compile(node.left);
        const right = this.compile(node.right);
        return (current, scope) => right(left(current, scope), scope);
      }
      case 'or':
      case 'and': {
        const stopsAt = node.kind === 'or';
        this.tested.add(node.left);
        // In a calculation, `a > 1 || b > 1` is a choice of two tests, and gives no default for `a`.
        const givesDefault = stopsAt && !(this.source.calculation && isTest(node.left));
        const left = givesDefault ? this.tolerant(() => this.compile(node.left)) : this.compile(node.left);
        const right = this.compile(node.right, stopsAt);
        const { tracksParents } = this.program;
        return (current, scope) => {
          const value = left(current, scope);
          return isTrue(tracksParents ? released(value, scope.run) : value) === stopsAt ? value : right(current, scope);
        };
      }
      case 'not': {
        this.tested.add(node.operand);
        const evaluate = this.plain(node.operand);
        return (current, scope) => !isTrue(evaluate(current, scope));
      }
      case 'arithmetic':
      case 'negative':
        return compileArithmetic(node, this);
      case 'compare':
        return compileComparison(node, this);
      case 'list': {
        const items = node.items.map((item) => this.compile(item, true));
        return (current, scope) => (current === null ? null : items.map((item) => item(current, scope)));
      }
      case 'object':
        return compileObject(node, this);
      case 'call':
        return compileCall(node, this);
      case 'reference': {
        const at = { start: node.start, end: node.start + 1 };
        const cause = '"&" belongs only before an argument that is an expression, as in sort_by(rows, &name).';
        return this.reject({ at, code: 'invalid-type', cause, fix: '' });
      }
    }
  }
}

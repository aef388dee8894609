import { released } from '../runtime/deep';
import type { Evaluate, Origin } from '../runtime/run';
import { isTrue, opened, type Value } from '../runtime/values';
import type { Mistake, Source } from '../syntax/mistake';
import type { Extent, Node } from '../syntax/tree';
import { compileCall, compileParameter } from './calls';
import { compileComparison } from './comparisons';
import { compileBuilt, compileField, compileValues } from './keys';
import { compileFlatten, compileIndex, compileProjection, compileSlice } from './lists';
import { compileObject } from './objects';
import type { Program } from './program';

/** Turns the tree of one source (a transform, or a custom function's body) into closures. */
export class Compiler {
  /** The keys that each enclosing object has so far. */
  readonly defined: string[][] = [];
  /** Above 0 where the author expects that a key may be absent, as before `||`. */
  tolerance = 0;

  constructor(
    readonly program: Program,
    readonly source: Source,
    readonly parameters: readonly string[] = [],
  ) {}

  place(at: Extent): Origin {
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
    return this.program.tracksParents ? (current, scope) => released(evaluate(current, scope), scope.run) : evaluate;
  }

  /** Gives a value that is not held itself, though its elements may be. */
  elements(node: Node): Evaluate {
    const evaluate = this.compile(node);
    if (!this.program.tracksParents) return evaluate;
    return (current, scope) => {
      const list = opened(evaluate(current, scope));
      if (Array.isArray(list)) scope.run.spend(list.length);
      return list;
    };
  }

  tolerant<Result>(compile: () => Result): Result {
    this.tolerance++;
    const result = compile();
    this.tolerance--;
    return result;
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
        const left = this.compile(node.left);
        const right = this.compile(node.right);
        return (current, scope) => right(left(current, scope), scope);
      }
      case 'or':
      case 'and': {
        const stopsAt = node.kind === 'or';
        const left = stopsAt ? this.tolerant(() => this.compile(node.left)) : this.compile(node.left);
        const right = this.compile(node.right, stopsAt);
        const { tracksParents } = this.program;
        return (current, scope) => {
          const value = left(current, scope);
          return isTrue(tracksParents ? released(value, scope.run) : value) === stopsAt ? value : right(current, scope);
        };
      }
      case 'not': {
        const evaluate = this.plain(node.operand);
        return (current, scope) => !isTrue(evaluate(current, scope));
      }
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

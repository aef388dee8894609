import type { Json } from '../../diagnostics/json';
import { treeOf } from '../../transform/calculations/home';
import { tokenize } from '../../transform/syntax/lexer';
import { keyExpression } from '../../transform/syntax/spelling';
import type { Node } from '../../transform/syntax/tree';

/**
 * A part of an expression, for taking it apart. Asking for a part that is not there gives an empty one, so a reader
 * needs no checks of its own: what it read counts only if it is written as the same expression again.
 */
export class Written {
  private constructor(
    private readonly source: string,
    readonly node: Node,
  ) {}

  static of(text: string): Written {
    return new Written(text, treeOf(text));
  }

  get text(): string {
    return this.source.slice(this.node.start, this.node.end);
  }

  /** The name of the function that it calls. */
  get called(): string | undefined {
    return this.node.kind === 'call' && !this.node.custom ? this.node.name.text : undefined;
  }

  get literal(): Json | undefined {
    return this.node.kind === 'literal' ? this.node.value : undefined;
  }

  /** A literal's text. Empty for anything else. */
  get words(): string {
    return typeof this.literal === 'string' ? this.literal : '';
  }

  /** A call's arguments without their `&`, or a list's items. */
  get parts(): Written[] {
    const { node } = this;
    const nodes = node.kind === 'call' ? node.args : node.kind === 'list' ? node.items : [];
    return nodes.map((each) => this.inner(each.kind === 'reference' ? each.operand : each));
  }

  get entries(): [name: string, value: Written][] {
    return this.node.kind === 'object' ? this.node.entries.map(({ key, value }) => [key.text, this.inner(value)]) : [];
  }

  get left(): Written {
    return 'left' in this.node ? this.inner(this.node.left) : NOTHING;
  }

  get right(): Written {
    return 'right' in this.node ? this.inner(this.node.right) : NOTHING;
  }

  /** What stands after `!` or `-`, or between parentheses. */
  get operand(): Written {
    return 'operand' in this.node ? this.inner(this.node.operand) : NOTHING;
  }

  /** What stands between its pipes. */
  get stages(): Written[] {
    const { node } = this;
    const isPipe = node.kind === 'chain' && this.source.slice(node.left.end, node.right.start).includes('|');
    return isPipe ? [...this.left.stages, this.right] : [this];
  }

  /** The parts of `list[?condition].body`. Anything else is a list alone. */
  get projection(): { list: Written; condition?: Written; body?: Written } {
    let last = this.node;
    // In `a.b[*].c` the projection binds more tightly than the dot before it.
    while (last.kind === 'chain') last = last.right;
    if (last.kind !== 'projection') return { list: this };
    const list = Written.of(this.source.slice(this.node.start, last.source.end) || '@');
    return { list, condition: last.condition && this.inner(last.condition), body: last.body && this.inner(last.body) };
  }

  part(index: number): Written {
    return this.parts[index] ?? NOTHING;
  }

  entry(name: string): Written {
    return this.entries.find(([key]) => key === name)?.[1] ?? NOTHING;
  }

  /** The operands of a run of `||` or of `&&`. */
  joinedBy(kind: 'or' | 'and'): Written[] {
    return this.node.kind === kind ? [...this.left.joinedBy(kind), this.right] : [this];
  }

  private inner(node: Node): Written {
    return new Written(this.source, node);
  }
}

const NOTHING = Written.of('');

function meaningOf(text: string): string {
  const kinds: Readonly<Record<string, string>> = { quoted: 'name', text: 'literal', number: 'literal' };
  return JSON.stringify(tokenize(text, false).map(({ kind, value }) => [kinds[kind] ?? kind, value]));
}

/** Whether two texts differ only in spaces and in how they spell names and literals. */
export const isSameExpression = (a: string, b: string): boolean => meaningOf(a) === meaningOf(b);

export const objectText = (entries: readonly (readonly [string, string])[]): string =>
  `{${entries.map(([name, value]) => `${keyExpression(name)}: ${value}`).join(', ')}}`;

/** Bare, unless it needs an exponent. */
export const numberText = (number: number): string => (String(number).includes('e') ? `\`${number}\`` : String(number));

/** The last key of a path such as `@@.customer."Unit price"`. */
export function lastName(path: string): string {
  const named = tokenize(path, false).findLast(({ kind }) => kind === 'name' || kind === 'quoted');
  return named ? String(named.value) : path;
}

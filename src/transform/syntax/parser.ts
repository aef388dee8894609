import { limitCause, type Limits } from '../../diagnostics/limits';
import type { Token, TokenKind } from './lexer';
import { MOST_MISTAKES, type Mistake } from './mistake';
import { keyExpression } from './spelling';
import { TokenStream } from './token-stream';
import type { Entry, Extent, Name, Node, Operator } from './tree';

interface ParseOptions {
  readonly standard: boolean;
  readonly limits: Limits;
  /** A custom function's body, which may stand in bare braces. */
  readonly body?: boolean;
}

interface Parsed {
  readonly root: Node;
  readonly mistakes: readonly Mistake[];
}

const COMPARE = 5;
const SUM = 6;
const PRODUCT = 7;
const FLATTEN = 9;
const STAR = 20;
const FILTER = 21;
const DOT = 40;
const NOT = 45;
/** How tightly each token binds to what stands before it. */
// prettier-ignore
const POWER: Partial<Record<TokenKind, number>> = {
  '|': 1, '||': 2, '&&': 3,
  '==': COMPARE, '!=': COMPARE, '<': COMPARE, '<=': COMPARE, '>': COMPARE, '>=': COMPARE,
  '+': SUM, '-': SUM, '*': PRODUCT, '/': PRODUCT,
  '[]': FLATTEN, '[?': FILTER, '.': DOT, '[': 55,
};

// prettier-ignore
const VALUE_STARTS: readonly TokenKind[] = [
  'name', 'quoted', 'custom', 'text', 'literal', 'number', '@', '@@', '$', '*', '!', '&', '(', '{', '+', '-',
];
/** After `[1`, one of these shows that the brackets make a list and hold no position. */
const LIST_SIGNS: readonly TokenKind[] = [',', '+', '-', '*', '/'];

const isOperator = (kind: TokenKind): kind is Operator => POWER[kind] === SUM || POWER[kind] === PRODUCT;

class TooDeep {
  constructor(readonly at: Extent) {}
}

const nameOf = ({ start, end, value }: Token): Name => ({ start, end, text: String(value) });
const chain = (left: Node | undefined, right: Node): Node =>
  left ? { kind: 'chain', left, right, start: left.start, end: right.end } : right;

/** A Pratt parser that always gives a tree: `missing` stands for what it could not read. */
class Parser {
  private depth = 0;

  constructor(
    private readonly tokens: TokenStream,
    private readonly options: ParseOptions,
  ) {}

  whole(): Node {
    const { tokens } = this;
    const braced = this.options.body && tokens.at('{') && tokens.peek(2).kind !== ':';
    const root = braced ? tokens.enclosed(tokens.next(), '}', () => this.expression()) : this.expression();
    if (!tokens.at('end')) tokens.expected('the end of the transform');
    return root;
  }

  private descend(): void {
    if (++this.depth > this.options.limits.transformNesting) throw new TooDeep(this.tokens.peek());
  }

  private expression(power = 0, first?: Node): Node {
    const { tokens, depth } = this;
    this.descend();
    let left = first ?? this.prefix();
    for (;;) {
      if (power < this.powerOf(tokens.peek().kind)) left = this.infix(left);
      else if (power === 0 && tokens.strayOperator()) {
        tokens.next();
        const right = this.expression(COMPARE);
        left = { kind: 'or', left, right, ...this.from(left) };
      } else break;
      this.descend();
    }
    this.depth = depth;
    return left;
  }

  private powerOf(kind: TokenKind): number {
    return this.options.standard && isOperator(kind) ? 0 : (POWER[kind] ?? 0);
  }

  private from({ start }: Extent): Extent {
    return { start, end: Math.max(start, this.tokens.end) };
  }

  private missing(what?: string): Node {
    if (what) this.tokens.expected(what);
    return { kind: 'missing', start: this.tokens.end, end: this.tokens.end };
  }

  private prefix(): Node {
    const { tokens } = this;
    if (tokens.at('[', '[]', '[?')) return this.bracket(undefined);
    if (!tokens.at(...VALUE_STARTS)) return this.missing('a value');
    const token = tokens.next();
    const at = this.from(token);
    switch (token.kind) {
      case 'name':
      case 'quoted':
      case 'custom':
        if (token.kind !== 'quoted' && tokens.at('(')) return this.call(token);
        if (token.kind === 'custom') return { kind: 'parameter', name: String(token.value), ...at };
        return { kind: 'field', name: String(token.value), quoted: token.kind === 'quoted', ...at };
      case 'number': {
        const fix = `\`${String(token.value)}\``;
        if (this.options.standard) tokens.report(token, `A number needs backticks: ${fix}.`, fix);
        return { kind: 'literal', value: token.value, ...at };
      }
      case '@':
        return { kind: 'current', ...at };
      case '@@':
        return { kind: 'root', ...at };
      case '$': {
        const named = tokens.at('.') && ['name', 'quoted'].includes(tokens.peek(1).kind) && tokens.peek(2).kind !== '(';
        const key = named && tokens.take('.') ? nameOf(tokens.next()) : undefined;
        return { kind: 'built', key, ...this.from(token) };
      }
      case '*':
        return this.projection({ kind: 'values', ...at }, STAR);
      case '!':
        // Plain JMESPath reads !a.b as (!a).b, which is always null.
        return { kind: 'not', operand: this.expression(this.options.standard ? NOT : COMPARE), ...this.from(token) };
      case '-':
        return { kind: 'negative', operand: this.expression(PRODUCT), ...this.from(token) };
      case '+':
        return { kind: 'group', operand: this.expression(PRODUCT), ...this.from(token) };
      case '&':
        return { kind: 'reference', operand: this.expression(), ...this.from(token) };
      case '(':
        return { kind: 'group', operand: tokens.enclosed(token, ')', () => this.expression()), ...this.from(token) };
      case '{':
        return this.object(token);
      default:
        return { kind: 'literal', value: token.value, ...at };
    }
  }

  private infix(left: Node): Node {
    const { tokens } = this;
    if (tokens.at('[', '[]', '[?')) return this.bracket(left);
    const { kind } = tokens.next();
    if (kind === '.') return chain(left, this.afterDot(DOT));
    const right = this.expression(POWER[kind]);
    if (kind === '|') return chain(left, right);
    if (isOperator(kind)) return { kind: 'arithmetic', operator: kind, left, right, ...this.from(left) };
    if (kind === '||' || kind === '&&') return { kind: kind === '||' ? 'or' : 'and', left, right, ...this.from(left) };
    return { kind: 'compare', comparator: kind as '==', left, right, ...this.from(left) };
  }

  private afterDot(power: number): Node {
    const { tokens } = this;
    // On a line left unfinished, what follows the dot is the next line's key.
    if (tokens.peek(1).kind === ':') return this.missing('a key after the dot');
    if (tokens.at('name', 'quoted', 'custom', '*')) return this.expression(power);
    if (tokens.at('number')) {
      const number = tokens.next();
      const text = tokens.textOf(number);
      tokens.report(number, `Write [${text}] for an element of a list, or ."${text}" for a key.`);
      return this.missing();
    }
    if (!tokens.at('[', '{')) return this.missing('a key after the dot');
    const selection = tokens.at('[') ? this.list(tokens.next()) : this.object(tokens.next());
    return !this.options.standard && tokens.at('.') ? this.expression(power, selection) : selection;
  }

  private projection(source: Node, power: number, condition?: Node): Node {
    const { tokens } = this;
    const body = tokens.at('[', '[?') ? this.expression(power) : tokens.take('.') ? this.afterDot(power) : undefined;
    return { kind: 'projection', source, condition, body, ...this.from(source) };
  }

  private bracket(left: Node | undefined): Node {
    const { tokens } = this;
    const opener = tokens.next();
    const source: Node = left ?? { kind: 'current', start: opener.start, end: opener.start };
    if (opener.kind === '[]') return this.projection(chain(left, { kind: 'flatten', ...this.from(opener) }), FLATTEN);
    if (opener.kind === '[?') {
      const condition = tokens.enclosed(opener, ']', () => this.expression());
      return this.projection(source, FILTER, condition);
    }
    if (tokens.at('*') && tokens.peek(1).kind === ']') {
      tokens.next();
      tokens.next();
      return this.projection(source, STAR);
    }
    if (tokens.at(':') || (tokens.at('number') && !LIST_SIGNS.includes(tokens.peek(1).kind)))
      return this.position(left, opener);
    if (!left) return this.list(opener);
    tokens.report(opener, 'After a value, brackets hold a position, * or a ?condition. To make a list, write ".[".');
    return this.projection(source, FILTER, this.list(opener));
  }

  /** `[2]` or a slice. */
  private position(left: Node | undefined, opener: Token): Node {
    const { tokens } = this;
    const parts = tokens.enclosed(opener, ']', () => {
      const found: (number | undefined)[] = [];
      do {
        const token = tokens.at('number') ? tokens.next() : undefined;
        if (token && tokens.textOf(token).includes('.')) tokens.report(token, 'A position is a whole number.');
        found.push(token?.value as number | undefined);
      } while (found.length < 3 && tokens.take(':'));
      return found;
    });
    const [from, to, step = 1] = parts;
    const at = this.from(opener);
    if (parts.length === 1) return chain(left, { kind: 'index', index: from!, ...at });
    return this.projection(chain(left, { kind: 'slice', from, to, step, ...at }), STAR);
  }

  /** Items end early at `, key:`, which shows that their closer was forgotten. */
  private items(): Node[] {
    const { tokens } = this;
    return tokens.separated(
      () => this.expression(),
      () => tokens.peek(2).kind === ':' && ['name', 'quoted'].includes(tokens.peek(1).kind),
    );
  }

  private list(opener: Token): Node {
    return { kind: 'list', items: this.tokens.enclosed(opener, ']', () => this.items()), ...this.from(opener) };
  }

  private call(name: Token): Node {
    const { tokens } = this;
    const args = tokens.enclosed(tokens.next(), ')', () => (tokens.at(')') ? [] : this.items()));
    return { kind: 'call', name: nameOf(name), custom: name.kind === 'custom', args, ...this.from(name) };
  }

  private object(opener: Token): Node {
    const { tokens } = this;
    const entries = tokens.enclosed(opener, '}', () =>
      tokens.at('}') && !this.options.standard ? [] : tokens.separated(() => this.entry()),
    );
    return { kind: 'object', entries: entries.filter((entry) => !!entry), ...this.from(opener) };
  }

  private entry(): Entry | undefined {
    const { tokens } = this;
    if (!tokens.at('name', 'quoted', 'text', 'number')) {
      tokens.expected('a key');
      return undefined;
    }
    const token = tokens.next();
    const key = nameOf(token);
    const written = keyExpression(key.text);
    if (token.kind === 'text' || token.kind === 'number')
      tokens.report(token, `Write this key as ${written}.`, written);
    if (tokens.take(':')) return { key, value: this.expression() };
    if (!tokens.at(',', '}')) {
      tokens.expected('":" after the key');
      return { key, value: this.expression() };
    }
    tokens.report(token, `A key needs a value, as in ${written}: ${written}.`, `${written}: ${written}`);
    return { key, value: this.missing() };
  }
}

/** Never throws. The mistakes are in the order of the text. */
export function parse(source: string, options: ParseOptions): Parsed {
  const tokens = new TokenStream(source, options.standard);
  try {
    const root = new Parser(tokens, options).whole();
    return { root, mistakes: tokens.mistakes.sort((a, b) => a.at.start - b.at.start).slice(0, MOST_MISTAKES) };
  } catch (error) {
    if (!(error instanceof TooDeep)) throw error;
    const cause = limitCause('transformNesting', options.limits);
    return { root: { kind: 'missing', start: 0, end: 0 }, mistakes: [{ at: error.at, code: 'limit', cause }] };
  }
}

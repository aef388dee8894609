import { tokenize, type Token, type TokenKind } from './lexer';
import type { Mistake } from './mistake';
import type { Extent } from './tree';

const CLOSERS: readonly TokenKind[] = [')', ']', '}'];
const WORDS: Readonly<Record<string, string>> = { and: '&&', or: '||' };

/** The parser's view of the tokens, with what it needs to go on after a mistake. */
export class TokenStream {
  readonly mistakes: Mistake[] = [];
  private readonly tokens: Token[];
  private position = 0;
  /** One slip often breaks several expectations at the same token. Only the first is reported. */
  private reportedAt = -1;
  /** The closers of the brackets that are open. */
  private readonly awaited: TokenKind[] = [];

  constructor(
    private readonly source: string,
    standard: boolean,
  ) {
    const tokens = tokenize(source, standard);
    for (const { mistake } of tokens) if (mistake) this.mistakes.push(mistake);
    this.tokens = tokens.filter(({ kind }) => kind !== 'comment');
  }

  peek(ahead = 0): Token {
    return this.tokens[Math.min(this.position + ahead, this.tokens.length - 1)]!;
  }

  at(...kinds: TokenKind[]): boolean {
    return kinds.includes(this.peek().kind);
  }

  next(): Token {
    const token = this.peek();
    if (token.kind !== 'end') this.position++;
    return token;
  }

  take(kind: TokenKind): boolean {
    return this.at(kind) && !!this.next();
  }

  /** Where the last token that was read ends. */
  get end(): number {
    return this.tokens[this.position - 1]?.end ?? 0;
  }

  textOf({ start, end }: Extent): string {
    return this.source.slice(start, end);
  }

  report(at: Extent, cause: string, fix?: string): void {
    const echo = this.reportedAt === this.position || this.peek().mistake || this.tokens[this.position - 1]?.mistake;
    if (!echo) this.mistakes.push({ at, code: 'syntax', cause, fix });
    this.reportedAt = this.position;
  }

  expected(what: string): void {
    const token = this.peek();
    const found = token.kind === 'end' ? 'the transform ends' : `found "${this.textOf(token).slice(0, 40)}"`;
    this.report(token.kind === 'end' ? (this.tokens.at(-2) ?? token) : token, `Expected ${what}, but ${found}.`);
  }

  /** Reports what follows a whole expression where an operator was likely meant. */
  strayOperator(): boolean {
    const token = this.peek();
    const text = this.textOf(token);
    const word = token.kind === 'name' && this.peek(1).kind !== ':' && Object.hasOwn(WORDS, text.toLowerCase());
    const sign = word ? WORDS[text.toLowerCase()] : undefined;
    if (sign) this.report(token, `Write "${sign}" in place of "${text}".`, sign);
    return !!sign || token.kind === 'unknown' || this.spacedKey();
  }

  /** Reports two names with only a space between them, as in `Unit price`. */
  private spacedKey(): boolean {
    const first = this.tokens[this.position - 1];
    const second = this.peek();
    if (first?.kind !== 'name' || second.kind !== 'name' || [':', '('].includes(this.peek(1).kind)) return false;
    if (this.textOf({ start: first.end, end: second.start }) !== ' ') return false;
    let words = 1;
    while (this.peek(words).kind === 'name' && this.peek(words).start === this.peek(words - 1).end + 1) words++;
    const at = { start: first.start, end: this.peek(words - 1).end };
    const fix = JSON.stringify(this.textOf(at));
    this.report(at, `A key with a space needs double quotes: ${fix}. Separate values need a comma between them.`, fix);
    this.position += words - 1;
    this.reportedAt = this.position + 1;
    return true;
  }

  /** Whether the next token ends the innermost bracket or one around it. */
  get closing(): boolean {
    return this.at('end') || this.awaited.includes(this.peek().kind);
  }

  /** Reads what stands between an opener, already read, and its closer. */
  enclosed<Result>(opener: Extent, closer: TokenKind, read: () => Result): Result {
    this.awaited.push(closer);
    const result = read();
    const nextEntry = this.at(',') && this.peek(2).kind === ':';
    if (!this.closing && !this.at(...CLOSERS) && !nextEntry) {
      this.expected(`"${closer}"`);
      while (!this.closing && !this.at(...CLOSERS, ',')) this.next();
    }
    this.awaited.pop();
    if (this.take(closer)) return result;
    if (this.closing || this.at(',')) this.report(opener, `This "${this.textOf(opener)}" has no closing "${closer}".`);
    else {
      this.report(this.peek(), `Expected "${closer}" to close "${this.textOf(opener)}".`, closer);
      this.next();
    }
    return result;
  }

  /** Reads items with commas between them, up to a closer. `outer` tells an item that belongs to an outer bracket. */
  separated<Item>(read: () => Item, outer: () => boolean = () => false): Item[] {
    const items: Item[] = [];
    for (;;) {
      const before = this.position;
      items.push(read());
      if (this.at('end', ...CLOSERS) || (this.at(',') && outer())) return items;
      const last = this.tokens[this.position - 1]!;
      const comma = this.peek();
      if (this.take(',')) {
        if (this.at(...CLOSERS)) this.report(comma, 'Nothing follows this comma.', '');
      } else if (this.position === before || this.at(':')) {
        this.expected('a comma');
        this.next();
      } else this.report(last, 'A comma is missing after this.', `${this.textOf(last)},`);
    }
  }
}

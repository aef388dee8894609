import type { XmlElement } from './element';
import { escapeAttribute } from './escape';
import { namespaceOf, type Prefix } from './namespaces';
import { compact, type Piece, type Plan } from './plan';

export interface Range {
  readonly start: number;
  readonly end: number;
}

/** The order of changes that start at one offset. */
enum Turn {
  NewAttribute,
  Opening,
  Trailing,
  Between,
  Leading,
  Closing,
  Replacing,
}

interface Change<Context> extends Range {
  readonly turn: Turn;
  /** What the change belongs to: it goes with that when a stretch is taken. */
  readonly owner: Range;
  pieces: Plan<Context>;
}

export const contentOf = (element: XmlElement): Range => ({ start: element.contentStart, end: element.contentEnd });

/**
 * Changes to an element or, given a root, to its whole part. They are only noted, in any order, and the rest is copied
 * as written. Where changes overlap, the outer one wins; of two on the same stretch, the later.
 * With text alone the result is `toString()`; with steps it is a `plan()`.
 */
export class XmlEdits<Context = never> {
  private changes: Change<Context>[] = [];
  private readonly opened = new Set<XmlElement>();
  private readonly newAttributes = new Map<string, Change<Context>>();

  constructor(readonly element: XmlElement) {}

  get changed(): boolean {
    return this.changes.length > 0;
  }

  private note(start: number, end: number, turn: Turn, owner: Range, pieces: Plan<Context>): this {
    this.changes.push({ start, end, turn, owner, pieces });
    return this;
  }

  /** Where content goes in an element, at its start or its end. A self-closing one gains an end tag. */
  private inside(element: XmlElement, offset: number): number {
    if (!element.selfClosing) return offset;
    const slash = element.end - 2;
    if (!this.opened.has(element)) {
      this.opened.add(element);
      this.note(slash, slash, Turn.Opening, element, ['>']);
      this.note(slash, slash + 1, Turn.Replacing, element, [`</${element.name}`]);
    }
    return slash;
  }

  /** An element, or any stretch of the text. */
  replace(range: Range, ...pieces: Piece<Context>[]): this {
    return this.note(range.start, range.end, range.start === range.end ? Turn.Between : Turn.Replacing, range, pieces);
  }

  remove(range: Range | undefined): this {
    return range ? this.replace(range) : this;
  }

  /** Of an element that has an end tag. */
  rename(element: XmlElement, name: string): this {
    const { start, contentEnd, end } = element;
    return this.replace({ start: start + 1, end: start + 1 + element.name.length }, name).replace(
      { start: contentEnd + 2, end: end - 1 },
      name,
    );
  }

  replaceContent(element: XmlElement, ...pieces: Piece<Context>[]): this {
    if (element.contentStart === element.contentEnd) return this.append(element, ...pieces);
    return this.replace(contentOf(element), ...pieces);
  }

  before(range: Range, ...pieces: Piece<Context>[]): this {
    return this.note(range.start, range.start, Turn.Leading, range, pieces);
  }

  after(range: Range, ...pieces: Piece<Context>[]): this {
    return this.note(range.end, range.end, Turn.Trailing, range, pieces);
  }

  prepend(element: XmlElement, ...pieces: Piece<Context>[]): this {
    const at = this.inside(element, element.contentStart);
    return this.note(at, at, Turn.Trailing, element, pieces);
  }

  append(element: XmlElement, ...pieces: Piece<Context>[]): this {
    const at = this.inside(element, element.contentEnd);
    return this.note(at, at, Turn.Closing, element, pieces);
  }

  /**
   * Replaces the child of that name, or adds it where the schema wants it. `order` lists the parent's possible
   * children in the schema's order. Several new children of one parent must be set in that order too.
   */
  setChild(parent: XmlElement, name: string, order: readonly string[], ...pieces: Piece<Context>[]): this {
    const existing = parent.child(name);
    if (existing) return this.replace(existing, ...pieces);
    const rank = order.indexOf(name);
    const later = parent.children.find((child) => order.indexOf(child.name) > rank);
    return later ? this.note(later.start, later.start, Turn.Between, parent, pieces) : this.append(parent, ...pieces);
  }

  /** Undefined removes it. A function gives the value at each render. Either way the value is escaped here. */
  setAttribute(
    element: XmlElement,
    name: string,
    value: string | number | undefined | ((context: Context) => string | number | undefined),
  ): this {
    const written = (given: string | number | undefined): string =>
      given === undefined ? '' : ` ${name}="${escapeAttribute(String(given))}"`;
    const piece: Piece<Context> =
      typeof value === 'function' ? (out, context): void => out.write(written(value(context))) : written(value);

    const existing = element.attributes.find((attribute) => attribute.name === name);
    if (existing) return this.replace(existing, piece);
    const key = `${element.start} ${name}`;
    const earlier = this.newAttributes.get(key);
    if (earlier) earlier.pieces = [piece];
    else if (value !== undefined) {
      const at = element.contentStart - (element.selfClosing ? 2 : 1);
      this.note(at, at, Turn.NewAttribute, element, [piece]);
      this.newAttributes.set(key, this.changes.at(-1)!);
    }
    return this;
  }

  /** Makes sure that the edited element declares these prefixes. */
  declare(strict: boolean, ...prefixes: Prefix[]): this {
    for (const prefix of prefixes) {
      const name = `xmlns:${prefix}`;
      if (this.element.attr(name) === undefined) this.setAttribute(this.element, name, namespaceOf(prefix, strict));
    }
    return this;
  }

  /**
   * The plan of a stretch, with the changes noted inside it, which are then forgotten here. To repeat or hide
   * something: compile what it holds, take it, and replace it with a step that runs the plan.
   */
  take(range: Range): Plan<Context> {
    const plan = this.plan(range);
    this.changes = this.changes.filter((change) => !belongsTo(change, range));
    return plan;
  }

  /** Of a stretch or, by default, of everything. */
  plan(range: Range = this.whole()): Plan<Context> {
    const { source } = this.element;
    const changes = this.changes.filter((change) => belongsTo(change, range));
    const order = new Map(changes.map((change, index) => [change, change.end > change.start ? -index : index]));
    changes.sort((a, b) => a.start - b.start || a.turn - b.turn || b.end - a.end || order.get(a)! - order.get(b)!);

    const pieces: Piece<Context>[] = [];
    let at = range.start;
    for (const change of changes) {
      if (change.start < at) continue;
      pieces.push(source.slice(at, change.start));
      for (const piece of change.pieces) pieces.push(piece);
      at = change.end;
    }
    pieces.push(source.slice(at, range.end));
    return compact(pieces);
  }

  toString(range?: Range): string {
    const [text = '', ...rest] = this.plan(range);
    if (typeof text !== 'string' || rest.length > 0) throw new Error('These edits hold steps, so they are a plan.');
    return text;
  }

  private whole(): Range {
    return this.element.parent ? this.element : { start: 0, end: this.element.source.length };
  }
}

function belongsTo(change: Range & { readonly owner: Range }, range: Range): boolean {
  const within = change.start > range.start && change.end < range.end;
  return within || (change.owner.start >= range.start && change.owner.end <= range.end);
}

/**
 * A traced render writes XML comments that say where its markup comes from. They survive all that is done to markup on
 * its way out, such as fitting text, and data cannot imitate them, since its `<` is escaped. They are taken out before
 * the file is saved, and the marked parts are kept to be read when someone asks.
 */
import { isArray, isObject, type Json } from '../diagnostics/json';
import type { Draft } from '../ooxml/package/draft';
import type { DraftPart } from '../ooxml/package/draft-part';
import { reachableFrom, type Package } from '../ooxml/package/package';
import type { RunText } from '../ooxml/run-text';
import type { XmlElement } from '../ooxml/xml/element';
import type { FoundBinding } from './binding';
import type { KeyStep } from './key-path';
import type { Scope } from './scope';
import type { Site } from './site';
import type { OutputAddress, Trace, Traced } from './trace';

/** Where markup comes from. */
export interface Source {
  readonly target: string;
  readonly scope: Scope;
  /** The binding that wrote it, if one did. */
  readonly binding?: string;
}

/** `@` is about the element that follows it. `[` and `]` stand around a value. */
const MARK = /<!--bindery([@[\]])(\d*)-->/g;

/** The marks in one part. */
export class Marks {
  private readonly before = new Map<number, Source>();
  /** Each offset at which a value starts or ends, with the value that goes on from there. */
  private readonly edges: { readonly at: number; readonly value: Source | undefined }[] = [];

  constructor(root: XmlElement, sources: readonly Source[]) {
    const open: (Source | undefined)[] = [];
    for (const { 0: mark, 1: sign, 2: id, index: at } of root.source.matchAll(MARK)) {
      const source = sources[Number(id)];
      if (sign === '@') {
        if (source) this.before.set(at + mark.length, source);
        continue;
      }
      if (sign === '[') open.push(source);
      else open.pop();
      this.edges.push({ at, value: open.at(-1) });
    }
  }

  /** That of its own mark, or of the value that brought it. */
  sourceOf(element: XmlElement): Source | undefined {
    return this.before.get(element.start) ?? this.valueAround(element);
  }

  valueAround({ start }: XmlElement): Source | undefined {
    let low = 0;
    let high = this.edges.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.edges[middle]!.at < start) low = middle + 1;
      else high = middle;
    }
    return this.edges[low - 1]?.value;
  }
}

/** The way to each list and object in some data. */
function pathsIn(data: Json): Map<Json, readonly KeyStep[]> {
  const paths = new Map<Json, readonly KeyStep[]>([[data, []]]);
  for (const [value, path] of paths) {
    const members = isArray(value) ? value.entries() : isObject(value) ? Object.entries(value) : [];
    for (const [step, member] of members)
      if (typeof member === 'object' && member && !paths.has(member)) paths.set(member, [...path, step]);
  }
  return paths;
}

/** Follows one pass over a template. A render that nobody traces has none. */
export class Tracer {
  readonly valueEnd = '<!--bindery]-->';
  private readonly sources: Source[] = [];
  private readonly standing = new Map<string, string[]>();
  private paths: Map<Json, readonly KeyStep[]> | undefined;
  private readerOf: ((marked: Package) => Trace) | undefined;

  constructor(
    bindings: readonly FoundBinding[],
    private readonly data: Json,
  ) {
    for (const { id, target } of bindings) this.standing.set(target, [...(this.standing.get(target) ?? []), id]);
  }

  /** Goes before an element that is a copy of a target. */
  mark(target: string, scope: Scope): string {
    return `<!--bindery@${this.add({ target, scope })}-->`;
  }

  /** Marks whole runs, paragraphs or tables as a binding's value. */
  value(markup: string, site: Site, scope: Scope): string {
    return markup && this.valueStart(site, scope) + markup + this.valueEnd;
  }

  /** Without a site, it starts a value of the binding that is inserting a file. */
  valueStart(site: Site | undefined, scope: Scope): string {
    return `<!--bindery[${this.add({ target: site?.binding.target ?? '', binding: site?.binding.id, scope })}-->`;
  }

  /** A format says how its output is to be read. `marked` is the generated file with its marks. */
  readWith(readerOf: (marked: Package) => Trace): void {
    this.readerOf = readerOf;
  }

  /** Takes the marks out of the draft. */
  finish(draft: Draft): Trace {
    const marked = draft.toPackage();
    for (const part of this.sources.length > 0 ? reachableFrom<DraftPart>(draft.root) : []) {
      if (part.packed === part.origin?.packed || !part.contentType.endsWith('+xml')) continue;
      const text = marked.part(part.name)!.text();
      const plain = text.replace(MARK, '');
      if (plain !== text) part.write(plain);
    }
    return this.readerOf?.(marked) ?? ((): Traced[] => []);
  }

  marksIn(root: XmlElement): Marks {
    return new Marks(root, this.sources);
  }

  describe(kind: Traced['kind'], address: OutputAddress, { target, binding, scope }: Source): Traced {
    const items: Scope[] = [];
    for (let each: Scope | undefined = scope; each; each = each.parent) if (each.list) items.unshift(each);
    const innermost = items.at(-1);
    const list = innermost && (this.paths ??= pathsIn(this.data)).get(innermost.list!);
    return {
      kind,
      address,
      target,
      bindings: binding ? [binding] : (this.standing.get(target) ?? []),
      indexes: items.map(({ index }) => index),
      item: list ? [...list, innermost.index] : [],
    };
  }

  /** A paragraph, and then the values in it. */
  describeParagraph(
    address: OutputAddress,
    source: Source,
    { text, pieces }: RunText<XmlElement>,
    marks: Marks,
  ): Traced[] {
    const values: { source: Source; start: number; end: number }[] = [];
    for (const { source: element, start, end } of pieces) {
      const value = marks.valueAround(element);
      const last = values.at(-1);
      const continues = last?.end === start && last.source.binding === value?.binding;
      if (continues && last.source.scope === value?.scope) last.end = end;
      else if (value) values.push({ source: value, start, end });
    }
    return [
      { ...this.describe('paragraph', address, source), text },
      ...values.map(({ source: value, start, end }) => ({
        ...this.describe('value', address, value),
        text: text.slice(start, end),
        range: { start, end },
      })),
    ];
  }

  /** The targets and bindings of an inserted file are not the template's, so the inserting binding stands for them. */
  private add(source: Source): number {
    const { host } = source.scope.rendering;
    return this.sources.push(host ? { target: host.target!, binding: host.binding, scope: source.scope } : source) - 1;
  }
}

import { runPlan, type Plan } from '../xml/plan';
import { store, type Packed } from '../zip/compression';
import type { Draft } from './draft';
import type { Part } from './package';
import { PartWriter } from './part-writer';
import { collectNamedIds, kindOf, relationshipType, type Relationship } from './relationships';

/** Longer than any attribute that names a relationship, so that one split between two pieces of text is still seen. */
const OVERLAP = 100;

/** A part of the file being written. Until it is written to, it has the bytes and the relationships of its origin. */
export class DraftPart {
  packed: Packed | undefined;
  /** False while the origin's relationships part can be copied as it is. */
  relationshipsChanged = false;
  private links: Map<string, Relationship<DraftPart>> | undefined;
  private added: Map<DraftPart | string, string> | undefined;
  private lastId = 0;

  constructor(
    readonly draft: Draft,
    readonly name: string,
    public contentType: string,
    readonly origin?: Part,
  ) {
    this.packed = origin?.packed;
  }

  private get byId(): Map<string, Relationship<DraftPart>> {
    return this.links ?? this.inherit((link) => link.part && this.draft.part(link.part));
  }

  /** Takes over the origin's relationships, each leading where `resolve` says. */
  inherit(resolve: (link: Relationship<Part>) => DraftPart | undefined): Map<string, Relationship<DraftPart>> {
    const links = (this.links = new Map());
    for (const link of this.origin?.relationships ?? []) {
      const { id, type, kind, target, external } = link;
      links.set(id, { id, type, kind, target, external, part: resolve(link) });
    }
    return links;
  }

  get relationships(): Iterable<Relationship<DraftPart>> {
    return this.byId.values();
  }

  target(id: string | undefined): DraftPart | undefined {
    return id === undefined ? undefined : this.byId.get(id)?.part;
  }

  related(...kinds: string[]): DraftPart[] {
    const parts: DraftPart[] = [];
    for (const { kind, part } of this.relationships) if (part && kinds.includes(kind)) parts.push(part);
    return parts;
  }

  /**
   * The id of a relationship to a part, or to an external address. `kind` is a standard kind such as `image`, or a
   * full type. Asking twice gives the same id.
   */
  relate(kind: string, target: DraftPart | string): string {
    const type = relationshipType(kind, this.draft.source.strict);
    const known = this.byId.get(this.added?.get(target) ?? '');
    const external = typeof target === 'string';
    if (known?.type === type && (external || known.part === target)) return known.id;

    let id: string;
    do id = `rId${++this.lastId}`;
    while (this.byId.has(id) || this.origin?.relationship(id));
    const part = external ? undefined : target;
    this.byId.set(id, { id, type, kind: kindOf(type), target: external ? target : target.name, external, part });
    (this.added ??= new Map()).set(target, id);
    this.relationshipsChanged = true;
    return id;
  }

  retarget(id: string, part: DraftPart): void {
    const link = this.byId.get(id);
    if (!link || link.part === part) return;
    this.byId.set(id, { ...link, target: part.name, external: false, part });
    this.relationshipsChanged = true;
  }

  /** What nothing leads to any more leaves the file when it is saved. */
  unrelate(which: string | ((link: Relationship<DraftPart>) => boolean)): void {
    if (typeof which !== 'string') return this.byId.forEach((link) => which(link) && this.unrelate(link.id));
    if (this.byId.delete(which)) this.relationshipsChanged = true;
  }

  /**
   * Starts new markup for the part. On `close`, each relationship that the origin's markup named and the new markup
   * does not is dropped, so what was hidden takes its pictures, charts and links with it.
   */
  open(): PartWriter {
    const named = this.origin?.namedRelationships;
    const stillNamed = new Set<string>();
    let tail = '';
    return new PartWriter({
      compression: this.draft.source.compression,
      count: (length): void => this.draft.countOutput(length),
      inspect: (markup): void => {
        if (!named?.size) return;
        collectNamedIds(tail + markup.slice(0, OVERLAP), collectNamedIds(markup, stillNamed));
        tail = markup.slice(-OVERLAP);
      },
      receive: (packed): void => {
        this.packed = packed;
        for (const id of named ?? []) if (!stillNamed.has(id)) this.unrelate(id);
      },
    });
  }

  /** Markup, as with `open`, or bytes that are compressed already. */
  write(content: string | Uint8Array): this {
    if (typeof content === 'string') return this.writePlan([content], undefined);
    this.draft.countOutput(content.length);
    this.packed = store(content, this.draft.source.compression);
    return this;
  }

  writePlan<Context>(plan: Plan<Context>, context: Context): this {
    const writer = this.open();
    runPlan(plan, writer, context);
    writer.close();
    return this;
  }
}

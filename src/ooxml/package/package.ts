import { BinderyError } from '../../diagnostics/error';
import { limitError, type Limits } from '../../diagnostics/limits';
import type { XmlElement } from '../xml/element';
import { isStrictName } from '../xml/namespaces';
import { decodeXml, parseXml, type XmlBudget } from '../xml/parse-xml';
import { unpack, type Compression, type Packed } from '../zip/compression';
import { readZip } from '../zip/read-zip';
import type { ZipEntry } from '../zip/records';
import { ContentTypes } from './content-types';
import { CONTENT_TYPES_PART, partKey, relationshipsPartOf, resolveTarget } from './part-names';
import { collectNamedIds, kindOf, type Relationship } from './relationships';

export interface PackageSettings {
  readonly compression: Compression;
  readonly limits: Limits;
}

const NOTHING: Packed = { deflated: false, crc: 0, size: 0, chunks: [] };

/** A part of a file that was read. It never changes; it is inflated and parsed when first asked for. */
export class Part {
  private root: XmlElement | undefined;
  private type: string | undefined;
  private linksPart: Part | null | undefined;
  private links: readonly Relationship<Part>[] | undefined;
  private named: ReadonlySet<string> | undefined;

  constructor(
    readonly file: Package,
    /** Without a leading slash. */
    readonly name: string,
    readonly packed: Packed,
  ) {}

  get contentType(): string {
    return (this.type ??= this.file.contentTypes.of(this.name));
  }

  bytes(): Uint8Array {
    const bytes = unpack(this.packed, this.file.compression);
    if (!bytes) throw new BinderyError('unreadable-file', `The file is damaged: ${this.name} cannot be unpacked.`);
    return bytes;
  }

  /** The part as text, without the cost of a tree. Its prefixes are as the file wrote them. */
  text(): string {
    if (this.packed.size > this.file.limits.xmlBytes) throw limitError('xmlBytes', this.file.limits, this.name);
    return decodeXml(this.bytes());
  }

  xml(): XmlElement {
    return (this.root ??= parseXml(this.text(), this.name, this.file.xmlBudget));
  }

  get relationshipsPart(): Part | undefined {
    if (this.linksPart === undefined) this.linksPart = this.file.part(relationshipsPartOf(this.name)) ?? null;
    return this.linksPart ?? undefined;
  }

  get relationships(): readonly Relationship<Part>[] {
    return (this.links ??= (this.relationshipsPart?.xml().childrenNamed('Relationship') ?? []).map((element) => {
      const type = element.attr('Type') ?? '';
      const target = element.attr('Target') ?? '';
      const external = element.attr('TargetMode') === 'External';
      const part = external ? undefined : this.file.part(resolveTarget(this.name, target));
      return { id: element.attr('Id') ?? '', type, kind: kindOf(type), target, external, part };
    }));
  }

  /** The ids of the relationships that the part's markup names, as opposed to those that only belong to it. */
  get namedRelationships(): ReadonlySet<string> {
    if (!this.named) {
      const markup = this.relationships.length > 0 ? (this.root?.source ?? this.text()) : '';
      this.named = collectNamedIds(markup, new Set());
    }
    return this.named;
  }

  relationship(id: string | undefined): Relationship<Part> | undefined {
    return this.relationships.find((relationship) => relationship.id === id);
  }

  target(id: string | undefined): Part | undefined {
    return this.relationship(id)?.part;
  }

  /** The parts that relationships of these kinds lead to, each once. */
  related(...kinds: string[]): Part[] {
    return [...new Set(this.relationships.flatMap(({ kind, part }) => (part && kinds.includes(kind) ? [part] : [])))];
  }
}

/** An Office file as a graph of parts. Find parts through `main` and its relationships: their names are free. */
export class Package implements PackageSettings {
  readonly compression: Compression;
  readonly limits: Limits;
  readonly xmlBudget: XmlBudget;
  /** Owns the package's own relationships, and has no content. */
  readonly root: Part = new Part(this, '', NOTHING);
  readonly main: Part;
  /** Whether the file uses the Strict namespaces, which new markup must then use too. */
  readonly strict: boolean;
  readonly contentTypesPart: Part;
  readonly contentTypes: ContentTypes;
  private readonly entries = new Map<string, Part>();
  private listed: readonly Part[] | undefined;
  private reached: ReadonlySet<Part> | undefined;

  static open(bytes: Uint8Array, settings: PackageSettings): Package {
    return new Package(readZip(bytes, settings.limits), settings);
  }

  constructor(entries: readonly ZipEntry[], { compression, limits }: PackageSettings) {
    this.compression = compression;
    this.limits = limits;
    this.xmlBudget = { limits, elements: 0 };
    for (const { name, packed } of entries) this.entries.set(partKey(name), new Part(this, name, packed));

    const types = this.part(CONTENT_TYPES_PART);
    const main = types && this.root.relationships.find(({ kind, part }) => kind === 'officeDocument' && part);
    if (!types || !main?.part) {
      const cause = this.part('mimetype')
        ? 'This is an OpenDocument file. Save it as .docx, .pptx or .xlsx.'
        : 'This is a zip file, but not a PowerPoint, Word or Excel file.';
      throw new BinderyError('unreadable-file', cause);
    }
    this.contentTypesPart = types;
    this.contentTypes = new ContentTypes(types.xml());
    this.main = main.part;
    this.strict = isStrictName(main.type);
  }

  part(name: string): Part | undefined {
    return this.entries.get(partKey(name));
  }

  /** In the file's order, without the content types and the parts that hold relationships. */
  get parts(): readonly Part[] {
    if (!this.listed) {
      const all = [...this.entries.values()];
      const bookkeeping = new Set([
        this.contentTypesPart,
        ...[this.root, ...all].map((part) => part.relationshipsPart),
      ]);
      this.listed = all.filter((part) => !bookkeeping.has(part));
    }
    return this.listed;
  }

  /** The parts that a chain of relationships leads to. */
  get reachable(): ReadonlySet<Part> {
    return (this.reached ??= reachableFrom<Part>(this.root));
  }
}

export function reachableFrom<Node extends { readonly relationships: Iterable<Relationship<Node>> }>(
  root: Node,
): Set<Node> {
  const found = new Set([root]);
  for (const node of found) for (const { part } of node.relationships) if (part) found.add(part);
  return found;
}

import { limitError, type Limits } from '../../diagnostics/limits';
import { joinChunks, packText, store, type Packed } from '../zip/compression';
import { NumberedTexts } from '../zip/numbered-texts';
import type { ZipEntry } from '../zip/records';
import { writeZip } from '../zip/write-zip';
import { DraftPart } from './draft-part';
import { Package, reachableFrom, type Part } from './package';
import { folderOf, partKey, relationshipsPartOf } from './part-names';
import { relationshipsMarkup } from './relationships';

/** Copies of a part point at the same target through these kinds. All else (charts, notes, tags) has one owner. */
const SHARED_KINDS = new Set([
  ...['image', 'hdphoto', 'media', 'video', 'audio', 'font', 'model3d'],
  ...['slide', 'slideLayout', 'slideMaster', 'notesMaster', 'theme', 'hyperlink'],
]);
const MEDIA_TYPE = /^(image|audio|video)\//;

function sameContent(a: Packed, b: Packed): boolean {
  const first = joinChunks(a.chunks);
  const second = joinChunks(b.chunks);
  return a.deflated === b.deflated && first.length === second.length && first.every((byte, at) => byte === second[at]);
}

/** A file being written from a package, which is left as it is. What is not changed is copied still compressed. */
export class Draft {
  readonly root: DraftPart;
  readonly main: DraftPart;
  private readonly standIns = new Map<Part, DraftPart>();
  private readonly added = new Map<string, DraftPart>();
  private readonly lastNumbers = new Map<string, number>();
  private mediaByChecksum: Map<string, DraftPart> | undefined;
  private outputBytes = 0;

  constructor(
    readonly source: Package,
    private readonly limits: Limits = source.limits,
  ) {
    this.root = this.part(source.root);
    this.main = this.part(source.main);
  }

  /** The draft's version of a part. One from another package is brought in with all that it leads to, once. */
  part(origin: Part): DraftPart {
    let part = this.standIns.get(origin);
    if (part) return part;
    if (origin.file === this.source) part = new DraftPart(this, origin.name, origin.contentType, origin);
    else if (!MEDIA_TYPE.test(origin.contentType)) return this.copy(origin, this.standIns);
    else part = this.storedOnce(origin.packed, origin.name, origin.contentType);
    this.standIns.set(origin, part);
    return part;
  }

  /** Makes a part of the draft stand for one of another package wherever that is shared. */
  standIn(origin: Part, part: DraftPart): void {
    this.standIns.set(origin, part);
  }

  /** A new, empty part, named as `like` with the first free number: `ppt/charts/chart.xml` may give `chart3.xml`. */
  add(like: string, contentType: string, origin?: Part): DraftPart {
    if (this.added.size >= this.limits.parts) throw limitError('parts', this.limits);
    const [, stem = '', extension = ''] = /^(.*?)\d*(\.[^./]*)?$/s.exec(like)!;
    let number = this.lastNumbers.get(stem) ?? 0;
    let name: string;
    do name = `${stem}${++number}${extension}`;
    while (this.source.part(name) || this.added.has(partKey(name)));
    this.lastNumbers.set(stem, number);
    const part = new DraftPart(this, name, contentType, origin);
    this.added.set(partKey(name), part);
    return part;
  }

  /** As `add`, for a part that a file has only one of: it takes no number while the name is free. */
  addSole(name: string, contentType: string): DraftPart {
    if (this.source.part(name) || this.added.has(partKey(name))) return this.add(name, contentType);
    const part = new DraftPart(this, name, contentType);
    this.added.set(partKey(name), part);
    return part;
  }

  /**
   * A copy of a part of any package, with copies of the parts that it owns and the same relationship ids.
   * `copies` gains each of them; what it holds beforehand is used in place of a copy or a shared part.
   */
  copy(origin: Part, copies = new Map<Part, DraftPart>()): DraftPart {
    const copy = this.add(origin.name, origin.contentType, origin);
    copies.set(origin, copy);
    copy.inherit(({ kind, part }) => {
      if (!part) return undefined;
      const target = copies.get(part) ?? (SHARED_KINDS.has(kind) ? this.part(part) : this.copy(part, copies));
      copy.relationshipsChanged ||= target.name !== part.name;
      return target;
    });
    return copy;
  }

  /** A picture or a video. The same bytes are stored once. */
  media(bytes: Uint8Array, extension: string, contentType: string): DraftPart {
    const like = `${folderOf(this.main.name)}media/${contentType.startsWith('image/') ? 'image' : 'media'}.${extension}`;
    return this.storedOnce(store(bytes, this.source.compression), like, contentType);
  }

  private storedOnce(packed: Packed, like: string, contentType: string): DraftPart {
    const checksum = ({ crc, size }: Packed): string => `${crc} ${size}`;
    this.mediaByChecksum ??= new Map(
      this.source.parts
        .filter((part) => MEDIA_TYPE.test(part.contentType))
        .map((part) => [checksum(part.packed), this.part(part)]),
    );
    const known = this.mediaByChecksum.get(checksum(packed));
    if (known?.packed && sameContent(known.packed, packed)) return known;
    this.countOutput(packed.size);
    const part = this.add(like, contentType);
    part.packed = packed;
    this.mediaByChecksum.set(checksum(packed), part);
    return part;
  }

  countOutput(bytes: number): void {
    this.outputBytes += bytes;
    if (this.outputBytes > this.limits.outputBytes) throw limitError('outputBytes', this.limits);
  }

  save(): Uint8Array {
    return writeZip(this.entries());
  }

  /** The file as it would be saved, ready to be read, without the cost of a zip. */
  toPackage(): Package {
    return new Package(this.entries(), this.source);
  }

  /** Those that are still reachable, and those that never were, unless they lead to something that has gone. */
  private keptParts(): DraftPart[] {
    const { source } = this;
    const reachable = reachableFrom<DraftPart>(this.root);
    const isKept = (origin: Part): boolean => reachable.has(this.part(origin));
    const isStray = (origin: Part): boolean => !source.reachable.has(origin);
    const own = source.parts.filter(
      (origin) =>
        isKept(origin) || (isStray(origin) && [...reachableFrom(origin)].every((to) => isKept(to) || isStray(to))),
    );
    return [
      ...own.map((origin) => this.part(origin)),
      ...[...this.added.values()].filter((part) => reachable.has(part)),
    ];
  }

  private entries(): ZipEntry[] {
    const { source } = this;
    const parts = this.keptParts();
    let sameTypes = parts.length === source.parts.length;
    const entries: ZipEntry[] = [];
    const lists = new NumberedTexts(source.compression);
    for (const part of [this.root, ...parts]) {
      const { name, origin, packed } = part;
      if (!packed) throw new Error(`${name} was added but never written.`);
      if (part !== this.root) entries.push({ name, packed });
      const original = origin?.relationshipsPart;
      const links = part.relationshipsChanged ? [...part.relationships] : undefined;
      const held = links ? links.length > 0 && lists.pack(relationshipsMarkup(name, links)) : original?.packed;
      if (held)
        entries.push({
          name: name === origin?.name && original ? original.name : relationshipsPartOf(name),
          packed: held,
        });
      sameTypes &&=
        origin?.file === source &&
        name === origin.name &&
        part.contentType === origin.contentType &&
        !held === !original;
    }
    const types = sameTypes
      ? source.contentTypesPart.packed
      : packText(source.contentTypes.markupFor(parts), source.compression);
    return [{ name: source.contentTypesPart.name, packed: types }, ...entries];
  }
}

import type { Copy } from '../context';
import type { WordDocument } from '../document';

/** Word cuts a bookmark's name at 40 characters. */
const NAME_STEM = 32;
const FIRST_PARAGRAPH_ID = 0x5b1d0000;

/** Gives copies ids and names that nothing else in the document has. */
export class Ids {
  private readonly last = new Map<string, number>();

  constructor(private readonly document: WordDocument) {}

  fresh(kind: string): number {
    // Ids below 2 have a meaning of their own among notes.
    let id = this.last.get(kind) ?? 1;
    do id++;
    while (this.document.usedNumbers.has(id));
    this.last.set(kind, id);
    return id;
  }

  /** The same key gives the same value throughout a copy, so that what belongs together stays so. */
  renewed({ renewals }: Copy, key: string, make: () => string): string {
    const given = (renewals!.given ??= new Map<string, string>());
    let value = given.get(key);
    if (value === undefined) given.set(key, (value = make()));
    return value;
  }

  number(copy: Copy, kind: string, own: string): string {
    return copy.renewals ? this.renewed(copy, `${kind} ${own}`, () => String(this.fresh(kind))) : own;
  }

  name(copy: Copy, own: string): string {
    if (!copy.renewals) return own;
    return this.renewed(copy, `name ${own.toLowerCase()}`, () => this.freshName(own.slice(0, NAME_STEM)));
  }

  freshName(stem: string): string {
    let name: string;
    do name = `${stem}_${this.fresh('name')}`;
    while (this.document.bookmarks.has(name.toLowerCase()));
    return name;
  }

  /** Of a VML shape, such as `_x0000_s1026` or `Text Box 2`. */
  shape(copy: Copy, own: string): string {
    if (!copy.renewals) return own;
    const stem = /^_x0000_[a-z]/.exec(own)?.[0] ?? `${own}_`;
    return this.renewed(copy, `shape ${own}`, () => stem + this.fresh('shape'));
  }

  paragraph(copy: Copy, own: string): string {
    const make = (): string => (FIRST_PARAGRAPH_ID + this.fresh('paragraph')).toString(16).toUpperCase();
    return copy.renewals ? this.renewed(copy, `paragraph ${own}`, make) : own;
  }
}

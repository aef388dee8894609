import type { Packed } from './compression';

/** Signatures and fixed lengths of the zip records (PKWARE APPNOTE, section 4.3). */
export const LOCAL = { signature: 0x04034b50, length: 30 };
export const CENTRAL = { signature: 0x02014b50, length: 46 };
export const END = { signature: 0x06054b50, length: 22 };
export const END64 = { signature: 0x06064b50, length: 56 };
export const LOCATOR64 = { signature: 0x07064b50, length: 20 };

/** A field with all bits set says that its value stands in a zip64 record. */
export const FULL16 = 0xffff;
export const FULL32 = 0xffffffff;
export const ZIP64_EXTRA = 1;
export const DEFLATED = 8;

export interface ZipEntry {
  readonly name: string;
  readonly packed: Packed;
  /** The bytes of a name that is not UTF-8. */
  readonly undecoded?: Uint8Array;
}

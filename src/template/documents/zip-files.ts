import { type Compression, store } from '../../ooxml/zip/compression';
import { writeZip } from '../../ooxml/zip/write-zip';

export interface NamedFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** The files are compressed already, so they are stored as they are. */
export function zipFiles(files: readonly NamedFile[], compression: Compression): Uint8Array {
  return writeZip(files.map(({ name, bytes }) => ({ name, packed: store(bytes, compression) })));
}

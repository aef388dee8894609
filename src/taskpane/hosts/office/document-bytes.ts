import { promised } from './errors';

/** Slices arrive as arrays of numbers, so smaller ones than Office allows keep the pane answering. */
const SLICE = 1024 * 1024;
const IPAD_SLICE = 65_536;

/** The open document as a file, with the edits that are not saved yet. */
export async function documentBytes(): Promise<Uint8Array> {
  const sliceSize = Office.context.platform === Office.PlatformType.iOS ? IPAD_SLICE : SLICE;
  const file = await promised<Office.File>((done) =>
    Office.context.document.getFileAsync(Office.FileType.Compressed, { sliceSize }, done),
  );
  try {
    const bytes = new Uint8Array(file.size);
    for (let index = 0, offset = 0; index < file.sliceCount; index++) {
      const slice = await promised<Office.Slice>((done) => file.getSliceAsync(index, done));
      const data = slice.data as number[];
      bytes.set(data, offset);
      offset += data.length;
    }
    return bytes;
  } finally {
    // Office keeps at most two files open for an add-in.
    await new Promise((closed) => file.closeAsync(closed));
  }
}

import { BinderyError } from '../../diagnostics/error';
import type { PackageSettings } from '../../ooxml/package/package';
import { folderOf } from '../../ooxml/package/part-names';
import { unpack, type Packed } from '../../ooxml/zip/compression';
import { readZip } from '../../ooxml/zip/read-zip';

/** What the Finder adds to a zip. */
const MAC_EXTRAS = /(^|\/)(__MACOSX\/|\._)/;

/** Names compare as they do on the desktops that such zips are made on. */
const keyOf = (name: string): string => name.normalize('NFC').toLowerCase();

/** A SlidePack input, whose files may lie in a folder. It is only ever read in memory. */
export class InputZip {
  private readonly files: ReadonlyMap<string, Packed>;
  /** The one that holds `data.json`. */
  private readonly folder: string;

  constructor(
    bytes: Uint8Array,
    private readonly settings: PackageSettings,
  ) {
    if (bytes[0] !== 0x50 || bytes[1] !== 0x4b) throw new BinderyError('unreadable-file', 'This is not a zip file.');
    const entries = readZip(bytes, settings.limits).filter(({ name }) => !MAC_EXTRAS.test(name));
    this.files = new Map(entries.map(({ name, packed }) => [keyOf(name.replace(/^(\.\/)+/, '')), packed]));
    const folders = [...this.files.keys()].filter((name) => /(^|\/)data\.json$/.test(name)).map(folderOf);
    const [folder] = folders
      .filter((each) => this.files.has(`${each}template.pptx`))
      .sort((a, b) => a.length - b.length);
    if (folder === undefined) {
      const cause =
        folders.length > 0 ? 'There is no template.pptx beside data.json in the zip.' : 'The zip holds no data.json.';
      throw new BinderyError('unreadable-file', cause);
    }
    this.folder = folder;
  }

  /** A path from the folder of `data.json`. Undefined when the zip has no such file. */
  read(path: string): Uint8Array | undefined {
    const steps: string[] = [];
    for (const step of keyOf(this.folder + path).split(/[/\\]/)) {
      if (step === '..' && steps.pop() === undefined) return undefined;
      if (step !== '..' && step !== '.' && step !== '') steps.push(step);
    }
    const packed = this.files.get(steps.join('/'));
    const bytes = packed && unpack(packed, this.settings.compression);
    if (packed && !bytes) throw new BinderyError('unreadable-file', `The zip is damaged: ${path} cannot be unpacked.`);
    return bytes;
  }
}

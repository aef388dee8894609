import { BinderyError } from '../diagnostics/error';
import type { PackageSettings } from '../ooxml/package/package';
import { folderOf } from '../ooxml/package/part-names';
import { unpack, type Packed } from '../ooxml/zip/compression';
import { readZip } from '../ooxml/zip/read-zip';
import { looksLikeZip } from '../ooxml/zip/signatures';
import { spellingsOf } from './zip-names';

/** What the Finder adds to a zip. */
const MAC_EXTRAS = /(^|\/)(__MACOSX\/|\._)/;

/** Names compare as they do on the desktops that such zips are made on. */
const keyOf = (name: string): string =>
  name
    .replaceAll('\\', '/')
    .replace(/^(\.?\/)+/, '')
    .normalize('NFC')
    .toLowerCase();

/** Another service's zip, whose files may lie in a folder. It is only ever read in memory. */
export class InputZip {
  private constructor(
    private readonly files: ReadonlyMap<string, Packed>,
    private readonly folder: string,
    private readonly settings: PackageSettings,
  ) {}

  /** At the outermost folder that holds files of all these names, given in lower case. Undefined when none does. */
  static holding(bytes: Uint8Array, settings: PackageSettings, ...names: string[]): InputZip | undefined {
    if (!looksLikeZip(bytes)) throw new BinderyError('unreadable-file', 'This is not a zip file.');
    const entries = readZip(bytes, settings.limits).filter(({ name }) => !MAC_EXTRAS.test(name));
    const files = new Map(entries.map(({ name, packed }) => [keyOf(name), packed]));
    for (const { undecoded, packed } of entries) {
      for (const name of undecoded ? spellingsOf(undecoded) : [])
        if (!files.has(keyOf(name))) files.set(keyOf(name), packed);
    }
    const [folder] = [...new Set([...files.keys()].map(folderOf))]
      .filter((each) => names.every((name) => files.has(each + name)))
      .sort((a, b) => a.length - b.length);
    return folder === undefined ? undefined : new InputZip(files, folder, settings);
  }

  /** A path from that folder. Undefined when the zip has no such file. */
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

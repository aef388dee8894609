import { readData } from '../data';
import { hasErrors, type Diagnostic } from '../diagnostics/diagnostic';
import { BinderyError } from '../diagnostics/error';
import type { Json } from '../diagnostics/json';
import { withLimits } from '../diagnostics/limits';
import type { PackageSettings } from '../ooxml/package/package';
import { looksLikeZip } from '../ooxml/zip/signatures';
import { designTemplate, type DesignOptions } from './design';
import type { Design } from './design/model';
import { GOALGEN } from './goalgen/manifest';
import { Input, type Field } from './input';
import { ORSHOT } from './orshot/template';

/** A file that holds a design's JSON and its pictures. */
export interface DesignArchive {
  readonly json: Uint8Array;
  /** As `FilePorts.readFile`: it gives the pictures that layers name by a path. */
  readonly readFile: (path: string) => Promise<Uint8Array>;
}

export interface DesignKind {
  /** Worded to follow "is", such as `an Orshot template (JSON)`. */
  readonly label: string;
  /** For a kind that also comes as a zip. Undefined when the zip is not of this kind. */
  unzip?(bytes: Uint8Array, settings: PackageSettings): DesignArchive | undefined;
  recognises(json: Json): boolean;
  /** Reports what is wrong through `root`. After an error the result is not used. */
  read(root: Field): Design;
}

export interface ImportOptions extends DesignOptions {
  /** The file's name, which starts the place of each diagnostic. */
  readonly name?: string;
}

export interface ImportResult {
  /** A .pptx template. Absent when there are errors. */
  readonly bytes?: Uint8Array;
  readonly diagnostics: Diagnostic[];
}

const KINDS: readonly DesignKind[] = [ORSHOT, GOALGEN];

const unknownKind = (): BinderyError =>
  new BinderyError('unreadable-file', `This is not ${KINDS.map(({ label }) => label).join(' or ')}.`);

function unzip(bytes: Uint8Array, settings: PackageSettings): DesignArchive {
  for (const kind of KINDS) {
    const archive = kind.unzip?.(bytes, settings);
    if (archive) return archive;
  }
  throw unknownKind();
}

/** Makes a PowerPoint template of another service's design. Throws a `BinderyError` for a file of no known kind. */
export async function importDesign(bytes: Uint8Array, options: ImportOptions): Promise<ImportResult> {
  const { name = '', platform } = options;
  const limits = withLimits(options.limits);
  const isZip = looksLikeZip(bytes);
  const archive = isZip ? unzip(bytes, { compression: platform.compression, limits }) : undefined;
  const { value, diagnostics } = await readData(archive?.json ?? bytes, {
    name: isZip ? undefined : name || undefined,
    limits,
  });
  if (hasErrors(diagnostics)) return { diagnostics };
  const kind = KINDS.find((each) => each.recognises(value));
  if (!kind) throw unknownKind();

  const input = new Input(name, value);
  const design = kind.read(input.root);
  const found = [...diagnostics, ...input.finish()];
  if (hasErrors(found)) return { diagnostics: found };
  const made = await designTemplate(design, { ...options, readFile: archive?.readFile ?? options.readFile });
  return { bytes: made.bytes, diagnostics: [...found, ...made.diagnostics] };
}

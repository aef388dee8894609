// Where the files of a batch go: into a folder as they are made, or into one zip or one document at the end.
import { mkdir } from 'node:fs/promises';
import { extname, join } from 'node:path';
import type { Diagnostic } from '../diagnostics/diagnostic';
import { BinderyError } from '../diagnostics/error';
import { withLimits } from '../diagnostics/limits';
import { zlibCompression } from '../node/compression';
import { writeOutput } from '../node/files';
import { checkCombinable, combineFiles } from '../node/output/combine';
import { nameFiles, type OutputFile } from '../node/output/formats';
import { nameKeeper } from '../template/documents/file-names';
import { type NamedFile, zipFiles } from '../template/documents/zip-files';
import type { BatchFlags } from './batch';
import { protectInputs } from './inputs';

export interface BatchOutput {
  /** Of each record's files. Undefined: the template's own. */
  readonly type: string | undefined;
  /** The paths that have been written so far. */
  readonly written: readonly string[];
  add(name: string, files: readonly OutputFile[]): Promise<void> | void;
  /** The one file that is still to be written, if the records go into one. */
  finish?(): Promise<{ bytes: Uint8Array; diagnostics: readonly Diagnostic[] }>;
}

function intoFolder({ output, format }: BatchFlags, inputs: readonly (string | undefined)[]): BatchOutput {
  const unique = nameKeeper();
  const written: string[] = [];
  return {
    type: format,
    written,
    async add(name, files) {
      // Writing the first file reports why there is no folder.
      if (written.length === 0) await mkdir(output, { recursive: true }).catch(() => undefined);
      for (const file of nameFiles(name, files)) {
        const path = join(output, unique(file.name));
        await protectInputs(path, inputs);
        await writeOutput(path, file.bytes);
        written.push(path);
      }
    },
  };
}

function intoZip({ format }: BatchFlags): BatchOutput {
  const unique = nameKeeper();
  const entries: NamedFile[] = [];
  return {
    type: format,
    written: [],
    add(name, files) {
      for (const file of nameFiles(name, files)) entries.push({ name: unique(file.name), bytes: file.bytes });
    },
    finish: async () => ({ bytes: zipFiles(entries, zlibCompression), diagnostics: [] }),
  };
}

function intoDocument({ output, format, limit }: BatchFlags): BatchOutput {
  const type = extname(output).slice(1).toLowerCase();
  if (type === '' || type === 'zip' || (format && format.toLowerCase() !== type)) {
    const cause = `${output}: With --combine the output is one file, and its extension says of which type.`;
    throw new BinderyError('wrong-output-type', cause);
  }
  checkCombinable(type);
  const documents: NamedFile[] = [];
  return {
    type,
    written: [],
    add(name, [file]) {
      documents.push({ name, bytes: file!.bytes });
    },
    async finish() {
      const { files, diagnostics } = await combineFiles(documents, type, withLimits(limit));
      return { bytes: files[0]!.bytes, diagnostics };
    },
  };
}

export function batchOutput(flags: BatchFlags, inputs: readonly (string | undefined)[]): BatchOutput {
  if (flags.combine) return intoDocument(flags);
  return extname(flags.output).toLowerCase() === '.zip' ? intoZip(flags) : intoFolder(flags, inputs);
}

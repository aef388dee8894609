import { open, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { BinderyError } from '../diagnostics/error';
import { limitError, type Limits } from '../diagnostics/limits';

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'there is no such folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied, or it is open in another program',
  EBUSY: 'it is open in another program',
  ENOSPC: 'the disk is full',
  EROFS: 'the disk is read-only',
  ENAMETOOLONG: 'its name is too long',
};

function causeOf(error: unknown): string {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return CAUSES[code] ?? message;
}

async function readWithin(path: string, limits: Limits, place?: string): Promise<Uint8Array> {
  const file = await open(path);
  try {
    if ((await file.stat()).size > limits.fileBytes) throw limitError('fileBytes', limits, place);
    return await file.readFile();
  } finally {
    await file.close();
  }
}

export async function readInput(path: string, limits: Limits): Promise<Uint8Array> {
  try {
    return await readWithin(path, limits, path);
  } catch (error) {
    throw error instanceof BinderyError
      ? error
      : new BinderyError('unreadable-file', `${path}: Cannot be read: ${causeOf(error)}.`);
  }
}

/** Writes beside the file and renames, so that the file is never half written. */
export async function writeOutput(path: string, bytes: Uint8Array): Promise<void> {
  if (/[\\/]$/.test(path))
    throw new BinderyError('unwritable-file', `${path}: This names a folder. Add a file's name.`);
  const partial = join(dirname(path), `.${basename(path).slice(0, 100)}.${process.pid}.partial`);
  try {
    await writeFile(partial, bytes);
    await rename(partial, path);
  } catch (error) {
    await rm(partial, { force: true }).catch(() => undefined);
    throw new BinderyError('unwritable-file', `${path}: Cannot be written: ${causeOf(error)}.`);
  }
}

export async function isSameFile(first: string, second: string): Promise<boolean> {
  const [a, b] = await Promise.all([first, second].map((path) => stat(path, { bigint: true }).catch(() => undefined)));
  return !!a && !!b && a.dev === b.dev && a.ino === b.ino;
}

/** The port that reads the paths in a data file. Neither `..` nor a link leads out of the folder. */
export function folderReader(folder: string, limits: Limits): (path: string) => Promise<Uint8Array> {
  const requireInside = (root: string, path: string): string => {
    const way = relative(root, path);
    if (way.split(sep)[0] === '..' || isAbsolute(way)) throw new Error("it is outside the data file's folder");
    return path;
  };
  return async (path) => {
    try {
      const named = requireInside(resolve(folder), resolve(folder, path.replaceAll('\\', '/')));
      return await readWithin(requireInside(await realpath(folder), await realpath(named)), limits);
    } catch (error) {
      throw new Error(causeOf(error));
    }
  };
}

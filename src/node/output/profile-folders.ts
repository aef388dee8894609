// The folders that documents lie in while LibreOffice converts them. Each is named by the process that owns it.
import { createHash } from 'node:crypto';
import { lstatSync, readdirSync, rmSync } from 'node:fs';
import { mkdtemp } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

const NAME = /^bindery-pdf-(\d+)-\w{6}$/;

let isSwept = false;

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== 'ESRCH';
  }
}

/** LibreOffice listens on a socket that it names by a hash of its profile's address, and leaves it when it is killed. */
export function removeSocket(folder: string): void {
  if (process.platform === 'win32') return;
  const hash = createHash('md5').update(pathToFileURL(folder).href, 'utf16le').digest();
  const digits = [...hash].map((byte) => byte.toString(16)).join('');
  rmSync(`/tmp/OSL_PIPE_${process.getuid!()}_SingleOfficeIPC_${digits}`, { force: true });
}

export function removeFolder(folder: string): void {
  rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  removeSocket(folder);
}

/**
 * Removes what killed processes have left, once, before this one makes a folder. So a folder with this process's own
 * id is that of an earlier one, as it is after a container's restart.
 */
export function sweepFolders(): void {
  if (isSwept) return;
  isSwept = true;
  for (const name of readdirSync(tmpdir())) {
    const owner = Number(NAME.exec(name)?.[1]);
    if (!owner || (owner !== process.pid && isRunning(owner))) continue;
    const folder = join(tmpdir(), name);
    const found = lstatSync(folder, { throwIfNoEntry: false });
    if (found?.isDirectory() && found.uid === (process.getuid?.() ?? found.uid)) removeFolder(folder);
  }
}

export function newFolder(): Promise<string> {
  sweepFolders();
  return mkdtemp(join(tmpdir(), `bindery-pdf-${process.pid}-`));
}

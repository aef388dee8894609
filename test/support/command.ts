import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

export const ROOT = join(__dirname, '../..');

/** A folder with these files, which is removed after the test file, and the built command run inside it. */
export function workspace(files: Record<string, string | Uint8Array> = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'bindery-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  const path = (name: string) => join(folder, name);
  const write = (name: string, content: string | Uint8Array) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
  };
  for (const [name, content] of Object.entries(files)) write(name, content);
  const run = (args: string | string[], { input, node = [] }: { input?: string; node?: string[] } = {}) =>
    spawnSync(
      process.execPath,
      [...node, join(ROOT, 'dist/cli/main.js'), ...(typeof args === 'string' ? args.split(' ') : args)],
      { cwd: folder, encoding: 'utf8', input },
    );
  return { folder, path, write, run };
}

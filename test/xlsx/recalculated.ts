import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { programPath } from '../support/programs';
import { readWorkbook, withoutResults } from '../support/xlsx';

/** Workbooks as LibreOffice calculates them. It gets the formulas without their results, so it cannot take ours over. */
export function recalculated(books: readonly Uint8Array[]) {
  const folder = mkdtempSync(join(tmpdir(), 'bindery-calc-'));
  try {
    const names = books.map((_, at) => `book${at}.xlsx`);
    books.forEach((bytes, at) => writeFileSync(join(folder, names[at]), withoutResults(bytes)));
    const profile = `-env:UserInstallation=${pathToFileURL(join(folder, 'profile'))}`;
    const options = { cwd: folder, stdio: 'ignore', env: { ...process.env, LC_ALL: 'en_US.UTF-8' } } as const;
    execFileSync(
      programPath('libreoffice')!,
      [profile, '--headless', '--convert-to', 'xlsx', '--outdir', 'out', ...names],
      options,
    );
    return names.map((name) => readWorkbook(readFileSync(join(folder, 'out', name))));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

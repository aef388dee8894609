import { existsSync, realpathSync } from 'node:fs';
import { delimiter, dirname, join, resolve } from 'node:path';
import { BinderyError } from '../../diagnostics/error';

const USUAL_FOLDERS = ['/Applications/LibreOffice.app/Contents/MacOS', 'C:\\Program Files\\LibreOffice\\program'];

function locate(): string | undefined {
  const { BINDERY_SOFFICE: given, PATH = '' } = process.env;
  const names = ['soffice.exe', 'soffice', 'libreoffice'];
  const folders = [...PATH.split(delimiter).filter(Boolean), ...USUAL_FOLDERS];
  return (given ? [resolve(given)] : folders.flatMap((folder) => names.map((name) => join(folder, name)))).find(
    existsSync,
  );
}

/** Linux installs each part of LibreOffice on its own, as a library beside the program. */
export function lacksMath(): boolean {
  const program = locate();
  const has = (library: string): boolean =>
    program !== undefined && existsSync(join(dirname(realpathSync(program)), library));
  return has('libswlo.so') && !has('libsmlo.so');
}

export function findLibreOffice(): string {
  const found = locate();
  if (found) return found;
  throw new BinderyError(
    'no-libreoffice',
    'PDF needs LibreOffice. Install it (on Debian or Ubuntu: apt install libreoffice-impress libreoffice-writer ' +
      'libreoffice-calc; elsewhere from libreoffice.org), or set BINDERY_SOFFICE to its program.',
  );
}

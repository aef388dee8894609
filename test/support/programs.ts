import { accessSync, constants, readdirSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const PROGRAMS = {
  chromium: {
    setting: 'BINDERY_CHROMIUM',
    names: ['chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome'],
  },
  libreoffice: { setting: 'BINDERY_SOFFICE', names: ['soffice', 'libreoffice'] },
  postgresql: { setting: 'BINDERY_INITDB', names: ['initdb'] },
  'poppler-utils': { setting: 'BINDERY_PDFTOTEXT', names: ['pdftotext'] },
  sqlite3: { setting: 'BINDERY_SQLITE3', names: ['sqlite3'] },
};
type Program = keyof typeof PROGRAMS;

function succeeds(attempt: () => unknown) {
  try {
    attempt();
    return true;
  } catch {
    return false;
  }
}

function folders() {
  // Debian keeps PostgreSQL's server programs off PATH.
  const debian = '/usr/lib/postgresql';
  const versions = succeeds(() => accessSync(debian)) ? readdirSync(debian) : [];
  return [...versions.map((version) => join(debian, version, 'bin')), ...(process.env.PATH ?? '').split(delimiter)];
}

export function programPath(program: Program) {
  const { setting, names } = PROGRAMS[program];
  const candidates = folders().flatMap((folder) =>
    names.flatMap((name) => [name, `${name}.exe`].map((file) => join(folder, file))),
  );
  return process.env[setting] ?? candidates.find((path) => succeeds(() => accessSync(path, constants.X_OK)));
}

export function skip(title: string, advice: string) {
  if (!process.env.BINDERY_UNIT) process.stderr.write(`Skipped "${title}": ${advice}\n`);
  test.skip(title, () => undefined);
}

/** Runs the suite, or skips it and says what is missing. With BINDERY_NO_SKIP set, what is missing is a failure. */
export function describeUnless(missing: string | undefined, title: string, suite: () => void) {
  if (process.env.BINDERY_UNIT) return test.skip(title, () => undefined);
  if (!missing) return describe(title, suite);
  if (process.env.BINDERY_NO_SKIP) {
    return test(title, () => {
      throw new Error(`Cannot run: ${missing}`);
    });
  }
  return skip(title, missing);
}

export function describeWith(programs: Program | Program[], title: string, suite: () => void) {
  const absent = [programs].flat().find((program) => !programPath(program));
  describeUnless(absent && `install ${absent}, or set ${PROGRAMS[absent].setting} to its program.`, title, suite);
}

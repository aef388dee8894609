import { spawn, type ChildProcess } from 'node:child_process';
import { existsSync, realpathSync, rmSync } from 'node:fs';
import { mkdir, mkdtemp, symlink, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { BinderyError } from '../../diagnostics/error';

const USUAL_FOLDERS = ['/Applications/LibreOffice.app/Contents/MacOS', 'C:\\Program Files\\LibreOffice\\program'];
const SETTINGS = [
  ['Common/Security/Scripting', 'DisableMacrosExecution', 'true'],
  ['Common/Security/Scripting', 'MacroSecurityLevel', '3'],
  ['Common/Security/Scripting', 'BlockUntrustedRefererLinks', 'true'],
  ['Common/Security/Scripting', 'DisableActiveContent', 'true'],
  // "Never update links" has another number in each program.
  ['Calc/Content/Update', 'Link', '1'],
  ['Writer/Content/Update', 'Link', '0'],
];

function locate(): string | undefined {
  const { BINDERY_SOFFICE: given, PATH = '' } = process.env;
  const names = ['soffice.exe', 'soffice', 'libreoffice'];
  const folders = [...PATH.split(delimiter).filter(Boolean), ...USUAL_FOLDERS];
  return (given ? [given] : folders.flatMap((folder) => names.map((name) => join(folder, name)))).find(existsSync);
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

/** A folder in which one LibreOffice runs at a time. It is kept, since a new profile doubles the time to start. */
export class Profile {
  private static readonly all = new Set<Profile>();
  private static readonly idle = new Set<Profile>();
  private child: ChildProcess | undefined;

  private constructor(
    readonly folder: string,
    private readonly fonts: string | undefined,
  ) {}

  static {
    process.once('exit', () => Profile.all.forEach((profile) => profile.discard()));
  }

  static async take(fonts: string | undefined): Promise<Profile> {
    const kept = [...Profile.idle].find((profile) => profile.fonts === fonts);
    if (kept) {
      Profile.idle.delete(kept);
      // The system may have cleared its temporary files, and the settings with them.
      if (existsSync(kept.settingsFile)) return kept;
      kept.discard();
    }
    const profile = new Profile(await mkdtemp(join(tmpdir(), 'bindery-pdf-')), fonts);
    Profile.all.add(profile);
    const items = SETTINGS.map(
      ([path, name, value]) =>
        `<item oor:path="/org.openoffice.Office.${path}"><prop oor:name="${name}" oor:op="fuse"><value>${value}</value></prop></item>`,
    );
    await mkdir(join(profile.folder, 'user'));
    await writeFile(
      profile.settingsFile,
      `<?xml version="1.0" encoding="UTF-8"?><oor:items xmlns:oor="http://openoffice.org/2001/registry">${items.join('')}</oor:items>`,
    );
    if (fonts) await symlink(resolve(fonts), join(profile.folder, 'user/fonts'), 'junction');
    return profile;
  }

  private get settingsFile(): string {
    return join(this.folder, 'user/registrymodifications.xcu');
  }

  /** Resolves when LibreOffice has ended, which the signal makes it do at once. */
  run(program: string, options: readonly string[], signal: AbortSignal): Promise<void> {
    signal.throwIfAborted();
    const own = [`-env:UserInstallation=${pathToFileURL(this.folder).href}`, '--headless', '--norestore', '--nologo'];
    // The server's settings hold secrets, which a document's formulas have no business near.
    const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(BINDERY_|DATABASE_)/.test(name)));
    const detached = process.platform !== 'win32';
    const child = (this.child = spawn(program, [...own, ...options], {
      cwd: this.folder,
      env,
      stdio: 'ignore',
      detached,
    }));
    const stop = (): void => this.stop();
    signal.addEventListener('abort', stop);
    return new Promise<void>((done, fail) => child.once('error', fail).once('exit', () => done())).finally(() => {
      signal.removeEventListener('abort', stop);
      this.child = undefined;
    });
  }

  release(): void {
    Profile.idle.add(this);
  }

  discard(): void {
    this.stop();
    Profile.all.delete(this);
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 3 });
  }

  /** The program is a launcher, so its children must end with it. */
  private stop(): void {
    const pid = this.child?.pid;
    if (!pid) return;
    if (process.platform === 'win32') {
      spawn('taskkill', ['/pid', `${pid}`, '/t', '/f']);
      return;
    }
    try {
      process.kill(-pid, 'SIGKILL');
    } catch {
      // It has just ended by itself.
    }
  }
}

import { type ChildProcess, spawn, type StdioOptions } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { mkdir, rm, symlink, writeFile } from 'node:fs/promises';
import type { Socket } from 'node:net';
import { join, resolve } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import type { Format } from '../../bindings/binding';
import { newFolder, removeFolder, removeSocket } from './profile-folders';

const SETTINGS = [
  ['Common/Security/Scripting', 'DisableMacrosExecution', 'true'],
  ['Common/Security/Scripting', 'MacroSecurityLevel', '3'],
  ['Common/Security/Scripting', 'BlockUntrustedRefererLinks', 'true'],
  ['Common/Security/Scripting', 'DisableActiveContent', 'true'],
  // "Never update links" has another number in each program.
  ['Calc/Content/Update', 'Link', '1'],
  ['Writer/Content/Update', 'Link', '0'],
];

/** LibreOffice ends after a conversion unless a document is open, so a warm one holds an empty one of a kind that it has. */
const BLANKS: Readonly<Record<Format, { readonly extension: string; readonly body: string }>> = {
  docx: { extension: 'fodt', body: 'text' },
  pptx: { extension: 'fodp', body: 'presentation' },
  xlsx: { extension: 'fods', body: 'spreadsheet' },
};
/** Ends its whole group when LibreOffice ends, and when the pipe closes, as it does however this process dies. */
const WATCHDOG = '("$@"; kill -9 0) </dev/null & read -r _; kill -9 0';
const WARM = { conversions: 200, idleMs: 300_000, startMs: 30_000, pollMs: 10 };

/** The program is a launcher, so its children must end with it. */
function kill({ pid }: ChildProcess): void {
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

/**
 * A folder in which LibreOffice converts one document at a time. On Linux the program stays running between documents:
 * a second call with the same profile hands its work to the first and waits for it, which spares nine tenths of the time.
 */
export class Profile {
  private static readonly all = new Set<Profile>();
  private static readonly idle = new Set<Profile>();
  private static mayStayWarm = process.platform === 'linux';
  private child: ChildProcess | undefined;
  private warm: { readonly child: ChildProcess; conversions: number } | undefined;
  private cooling: NodeJS.Timeout | undefined;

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
      clearTimeout(kept.cooling);
      // The system may have cleared its temporary files, and the settings with them.
      if (existsSync(kept.settingsFile)) return kept;
      kept.discard();
    }
    return Profile.create(fonts);
  }

  static async create(fonts: string | undefined): Promise<Profile> {
    const profile = new Profile(await newFolder(), fonts);
    Profile.all.add(profile);
    const items = SETTINGS.map(
      ([path, name, value]) =>
        `<item oor:path="/org.openoffice.Office.${path}"><prop oor:name="${name}" oor:op="fuse"><value>${value}</value></prop></item>`,
    );
    await Promise.all(['user', 'temporary'].map((name) => mkdir(join(profile.folder, name))));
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

  /** Its running program has converted other documents, so a failure may be their doing. */
  get isUsed(): boolean {
    return (this.warm?.conversions ?? 0) > 0;
  }

  /** Resolves when the conversion has ended, which the signal makes it do at once. */
  async convert(program: string, format: Format, options: readonly string[], signal: AbortSignal): Promise<void> {
    if (!this.warm && Profile.mayStayWarm) await this.warmUp(program, format, signal);
    if (this.warm) this.warm.conversions++;
    await this.run(program, options, signal);
  }

  /** Resolves when this call of LibreOffice has ended, which the signal makes it do at once. */
  run(program: string, options: readonly string[], signal: AbortSignal): Promise<void> {
    signal.throwIfAborted();
    const child = (this.child = this.spawn(program, [...this.flags, ...options], 'ignore'));
    const stop = (): void => this.stop();
    signal.addEventListener('abort', stop);
    return new Promise<void>((done, fail) => child.once('error', fail).once('exit', () => done())).finally(() => {
      signal.removeEventListener('abort', stop);
      this.child = undefined;
    });
  }

  /** A font that a document has brought would stay in force for the next one, so it ends the profile. */
  release(): void {
    const broughtFonts = join(this.folder, 'user/temp/embeddedfonts/fromdocs');
    const hasFonts = existsSync(broughtFonts) && readdirSync(broughtFonts).length > 0;
    if (hasFonts || (this.warm?.conversions ?? 0) >= WARM.conversions) return this.discard();
    this.cooling = setTimeout(() => this.stop(), WARM.idleMs).unref();
    Profile.idle.add(this);
  }

  discard(): void {
    this.stop();
    clearTimeout(this.cooling);
    Profile.all.delete(this);
    removeFolder(this.folder);
  }

  /** Ends LibreOffice, and keeps the folder. */
  stop(): void {
    for (const child of [this.child, this.warm?.child]) if (child) kill(child);
    this.warm = undefined;
    removeSocket(this.folder);
  }

  private get flags(): string[] {
    return [`-env:UserInstallation=${pathToFileURL(this.folder).href}`, '--headless', '--norestore', '--nologo'];
  }

  private spawn(program: string, words: readonly string[], stdio: StdioOptions): ChildProcess {
    // The server's settings hold secrets, which a document's formulas have no business near.
    const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(BINDERY_|DATABASE_)/.test(name)));
    // LibreOffice copies what it opens to its temporary folder, which must go with the profile.
    env.TMPDIR = env.TEMP = env.TMP = join(this.folder, 'temporary');
    return spawn(program, words, { cwd: this.folder, env, stdio, detached: process.platform !== 'win32' });
  }

  /** A LibreOffice that will not stay is started for each document from then on. */
  private async warmUp(program: string, format: Format, signal: AbortSignal): Promise<void> {
    const { extension, body } = BLANKS[format];
    const blank = join(this.folder, `blank.${extension}`);
    const lock = join(this.folder, `.~lock.blank.${extension}#`);
    await Promise.all([lock, join(this.folder, '.lock')].map((path) => rm(path, { force: true })));
    await writeFile(
      blank,
      `<?xml version="1.0"?><office:document xmlns:office="urn:oasis:names:tc:opendocument:xmlns:office:1.0" office:version="1.2" office:mimetype="application/vnd.oasis.opendocument.${body}"><office:body><office:${body}/></office:body></office:document>`,
    );
    const child = this.spawn('sh', ['-c', WATCHDOG, 'sh', program, ...this.flags, blank], ['pipe', 'ignore', 'ignore']);
    const warm = (this.warm = { child, conversions: 0 });
    const forget = (): void => {
      if (this.warm === warm) this.warm = undefined;
    };
    child.once('error', forget).once('exit', forget).unref();
    (child.stdin as Socket).unref();

    // A call that comes before the blank document is open would end the program.
    const deadline = performance.now() + WARM.startMs;
    while (this.warm && !existsSync(lock) && performance.now() < deadline)
      await pause(WARM.pollMs, undefined, { signal });
    if (this.warm && existsSync(lock)) return;
    this.stop();
    Profile.mayStayWarm = false;
  }
}

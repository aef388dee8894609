import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type BrowserContext, chromium, type ViewportSize } from 'playwright-core';
import { programPath } from '../../support/programs';

export const NARROW = { width: 320, height: 680 };
const USUAL = { viewport: NARROW, locale: 'en-US', reducedMotion: 'reduce' } as const;

export interface Looks {
  viewport?: ViewportSize;
  colorScheme?: 'light' | 'dark';
}

/**
 * Chromium for a whole suite. Only a profile on disk keeps compiled scripts from one page to the next, and compiling
 * is most of what opening the pane costs. So the tests share one profile, which loses all but its caches after each.
 */
export class SuiteBrowser {
  private readonly others: BrowserContext[] = [];
  private readonly origins = new Set<string>();
  private isProfileTaken = false;

  private constructor(
    private readonly profile: BrowserContext,
    private readonly folder: string,
  ) {}

  static async launch() {
    const folder = mkdtempSync(join(tmpdir(), 'bindery-profile-'));
    const profile = await chromium.launchPersistentContext(folder, {
      ...USUAL,
      executablePath: programPath('chromium'),
      args: [
        '--disable-gpu',
        '--disable-software-rasterizer',
        // Nothing leaves this computer, whatever a page asks for. Routing each request would turn the cache off.
        '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1',
        '--no-proxy-server',
        // A page lives for seconds, so the optimising compilers cost more than they save.
        '--js-flags=--liftoff-only --no-turbofan',
      ],
    });
    return new SuiteBrowser(profile, folder);
  }

  /** A window that shares no storage with any other. */
  async newWindow({ viewport, colorScheme }: Looks) {
    const context = this.isProfileTaken ? await this.profile.browser()!.newContext(USUAL) : this.profile;
    if (this.isProfileTaken) this.others.push(context);
    this.isProfileTaken = true;
    context.setDefaultTimeout(20_000);
    const page = await context.newPage();
    page.on('framenavigated', (frame) => this.origins.add(new URL(frame.url() || 'about:blank').origin));
    if (viewport) await page.setViewportSize(viewport);
    if (colorScheme) await page.emulateMedia({ colorScheme });
    return page;
  }

  async forgetTest() {
    const [first, ...opened] = this.profile.pages();
    await Promise.all([...this.others.splice(0), ...opened].map((each) => each.close()));
    await this.profile.unrouteAll({ behavior: 'ignoreErrors' });
    this.profile.removeAllListeners('request');
    const session = await this.profile.newCDPSession(first);
    for (const origin of this.origins)
      await session.send('Storage.clearDataForOrigin', { origin, storageTypes: 'cookies,indexeddb,local_storage' });
    await session.detach();
    this.isProfileTaken = false;
  }

  async close() {
    await this.profile.close();
    rmSync(this.folder, { recursive: true, force: true });
  }
}

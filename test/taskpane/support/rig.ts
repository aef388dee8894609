import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { describeWith } from '../../support/programs';
import type { Model, StandIn } from '../stand-in/stand-in';
import { type Looks, SuiteBrowser } from './browser';
import { type Format, ROOT, UNBOUND, unbound } from './files';
import { Pane } from './pane';

export const WIDE = { width: 1360, height: 760 };

/** The built server, on a port of its own and with an empty data folder. */
export async function startServer(settings: Record<string, string> = {}, ...flags: string[]) {
  const folder = mkdtempSync(join(tmpdir(), 'bindery-pane-'));
  const child: ChildProcess = spawn(
    process.execPath,
    [join(ROOT, 'dist/cli/main.js'), 'serve', '--port', '0', ...flags],
    {
      cwd: folder,
      env: { ...process.env, ...settings },
      stdio: ['ignore', 'pipe', 'inherit'],
    },
  );
  const address = await new Promise<string>((resolve, reject) => {
    child.stdout!.on('data', (text) => /http:\/\/[\w.]+:\d+/.exec(`${text}`)?.forEach(resolve));
    child.on('exit', () => reject(new Error('The server did not start. Run npm run build.')));
  });
  const stop = async () => {
    if (child.exitCode === null && child.kill()) await once(child, 'exit');
    rmSync(folder, { recursive: true, force: true });
  };
  return { address, folder, stop };
}

export class Rig {
  server!: Awaited<ReturnType<typeof startServer>>;
  browser!: SuiteBrowser;
  readonly panes: Pane[] = [];

  async blank(options: Looks = {}) {
    return this.adopt(await this.browser.newWindow(options));
  }

  adopt(page: Page) {
    const pane = new Pane(page);
    this.panes.push(pane);
    return pane;
  }

  async welcome(options?: Looks) {
    const pane = await this.blank(options);
    await pane.page.goto(this.server.address);
    return pane;
  }

  /** The pane in a plain browser, with a file open. */
  async file(format: Format, bytes: Uint8Array = unbound(format), options?: Looks) {
    const pane = await this.welcome(options);
    await pane.upload(pane.button('Open a file'), UNBOUND[format], bytes);
    await pane.page.getByRole('tab', { name: 'Bind' }).waitFor();
    return pane;
  }

  /** The pane in Office, as the stand-in plays it. */
  async office(standIn: StandIn<Model>) {
    const pane = await this.blank();
    await standIn.attach(pane.page);
    await pane.page.goto(`${this.server.address}/office.html`);
    return pane;
  }
}

/** A suite that has Chromium and the built server. An uncaught error in any page fails its test. */
export function describePane(title: string, suite: (rig: Rig) => void) {
  describeWith('chromium', title, () => {
    // A busy machine can outlast a wait. The first failure is printed all the same, since it may also be a race in the pane.
    jest.retryTimes(1, { logErrorsBeforeRetry: true });
    const rig = new Rig();
    beforeAll(async () => {
      [rig.server, rig.browser] = await Promise.all([startServer(), SuiteBrowser.launch()]);
    });
    afterEach(async () => {
      const panes = rig.panes.splice(0);
      for (const pane of panes) {
        await pane.picture(`last ${expect.getState().currentTestName!.slice(0, 70)}`).catch(() => undefined);
      }
      await rig.browser.forgetTest();
      expect(panes.flatMap(({ errors }) => errors)).toEqual([]);
    });
    afterAll(() => Promise.all([rig.browser?.close(), rig.server?.stop()]));
    suite(rig);
  });
}

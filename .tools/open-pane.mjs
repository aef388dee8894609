// The built pane in Chromium, for the benchmarks and the pictures in the docs.
import { spawn } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

function chromiumPath() {
  const names = ['chromium', 'chromium-browser', 'google-chrome', 'chromium-headless-shell'];
  const candidates = process.env.PATH.split(delimiter).flatMap((folder) => names.map((name) => join(folder, name)));
  const found = process.env.BINDERY_CHROMIUM ?? candidates.find(existsSync);
  if (!found) throw new Error('Install chromium, or set BINDERY_CHROMIUM to its program.');
  return found;
}

/** Starts the server and a browser, which both end with this process. Gives a way to open the first screen. */
export async function startPane() {
  const cwd = mkdtempSync(join(tmpdir(), 'bindery-pane-'));
  const main = join(import.meta.dirname, '../dist/cli/main.js');
  const server = spawn(process.execPath, [main, 'serve', '--port', '0'], { cwd, stdio: ['ignore', 'pipe', 'inherit'] });
  process.on('exit', () => {
    server.kill();
    rmSync(cwd, { recursive: true, force: true, maxRetries: 3 });
  });
  const address = await new Promise((resolve, reject) => {
    server.stdout.on('data', (text) => /http:\/\/[\w.]+:\d+/.exec(text)?.forEach(resolve));
    server.on('exit', () => reject(new Error('The server did not start. Run npm run build.')));
  });
  const browser = await chromium.launch({ executablePath: chromiumPath() });
  return async (options) => {
    const page = await browser.newPage({ locale: 'en-GB', ...options });
    await page.goto(address);
    return page;
  };
}

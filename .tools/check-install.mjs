// Installs Bindery as a user would, from `npm pack` and from a git URL of the last commit, each in an empty folder, and uses it.
// Name one way to try only that: node .tools/check-install.mjs pack
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { chromium } from 'playwright-core';
import webpack from 'webpack';

const root = join(import.meta.dirname, '..');
const run = (cwd, command, ...words) =>
  execFileSync(command, words, {
    cwd,
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'inherit'],
    shell: process.platform === 'win32',
  });

const SOURCES = {
  pack(folder) {
    if (!existsSync(join(root, 'dist/taskpane'))) run(root, 'npm', 'run', 'build');
    return join(
      folder,
      run(root, 'npm', 'pack', '--silent', '--ignore-scripts', '--pack-destination', folder).trim().split('\n').at(-1),
    );
  },
  git: () => `git+${pathToFileURL(root)}#${run(root, 'git', 'rev-parse', 'HEAD').trim()}`,
};

const USE = `async function use(bytes) {
  const { diagnostics, type } = await (await loadTemplate(bytes)).render();
  return [type, diagnostics.length, (await transform('add(a, \`1\`)', { a: 1 })).value].join();
}`;
const RESULT = 'pptx,0,2';

function checkLibrary(folder) {
  const print = "use(readFileSync('t.pptx')).then(console.log);";
  const files = {
    'use.mjs': `import { readFileSync } from 'node:fs'; import { loadTemplate, transform } from 'office-bindery'; ${USE} ${print}`,
    'use.cjs': `const { readFileSync } = require('node:fs'); const { loadTemplate, transform } = require('office-bindery'); ${USE} ${print}`,
    'use.mts': `import { loadTemplate, type Diagnostic } from 'office-bindery';
      const template = await loadTemplate(new Uint8Array());
      export const found: Diagnostic[] = (await template.render({}, { transform: '@' })).diagnostics;
      // @ts-expect-error The types must be real, not "any".
      template.rendre();`,
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  for (const name of ['use.mjs', 'use.cjs']) assert.equal(run(folder, process.execPath, name).trim(), RESULT);
  const options = ['--noEmit', '--strict', '--module', 'nodenext', '--target', 'es2023'];
  run(folder, process.execPath, join(root, 'node_modules/typescript/bin/tsc'), ...options, 'use.mts');
}

async function checkBrowser(folder, address) {
  writeFileSync(
    join(folder, 'page.mjs'),
    `import { loadTemplate, transform } from 'office-bindery'; ${USE} globalThis.use = use;`,
  );
  const stats = await promisify(webpack)({
    mode: 'none',
    context: folder,
    entry: './page.mjs',
    output: { path: folder, filename: 'bundle.js', publicPath: '' },
    plugins: [new webpack.optimize.LimitChunkCountPlugin({ maxChunks: 1 })],
  });
  assert.ok(!stats.hasErrors(), stats.toString('errors-only'));
  const executablePath = process.env.BINDERY_CHROMIUM ?? run(folder, 'which', 'chromium').trim();
  const browser = await chromium.launch({ executablePath });
  try {
    const page = await browser.newPage();
    await page.addScriptTag({ path: join(folder, 'bundle.js') });
    assert.equal(
      await page.evaluate((bytes) => globalThis.use(new Uint8Array(bytes)), [...readFileSync(join(folder, 't.pptx'))]),
      RESULT,
    );
    await page.route(
      (url) => url.origin !== address,
      (route) => route.abort(),
    );
    await page.goto(address);
    await page.getByText('Invoice', { exact: true }).click();
    await page.waitForFunction(() =>
      [...globalThis.document.querySelectorAll('.page canvas')].some((drawn) => drawn.textContent.includes('Invoice')),
    );
  } finally {
    await browser.close();
  }
}

async function check(way) {
  const folder = mkdtempSync(join(tmpdir(), 'bindery-install-'));
  let server;
  try {
    writeFileSync(join(folder, 'package.json'), '{"private": true}');
    // A tarball must work with no script run, so with no compiler, and all that it brings must suit this Node.
    // A git URL runs the build.
    run(
      folder,
      'npm',
      'install',
      '--no-audit',
      '--no-fund',
      '--loglevel=error',
      `--ignore-scripts=${way === 'pack'}`,
      `--engine-strict=${way === 'pack'}`,
      SOURCES[way](folder),
    );
    const { devDependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
    for (const name of ['typescript', 'webpack', 'jest', 'react'])
      assert.ok(devDependencies[name] && !existsSync(join(folder, 'node_modules', name)), `${name} was installed`);

    copyFileSync(join(root, 'examples/quarterly-review/template.pptx'), join(folder, 't.pptx'));
    for (const output of ['out.pptx', 'out.png'])
      run(folder, 'npx', '--no', 'bindery', 'render', 't.pptx', '-o', output);
    assert.ok(existsSync(join(folder, 'out.pptx')) && existsSync(join(folder, 'out-1.png')));
    checkLibrary(folder);

    const main = join(folder, 'node_modules/office-bindery/dist/cli/main.js');
    server = spawn(process.execPath, [main, 'serve', '--port', '0'], {
      cwd: folder,
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    const address = await new Promise((resolve, reject) => {
      server.once('exit', () => reject(new Error('The server did not start.')));
      server.stdout.on('data', (text) => /is at (\S+)/.test(text) && resolve(/is at (\S+)/.exec(text)[1]));
    });
    await checkBrowser(folder, address);
    console.log(
      `${way}: the command, the server with its pane, and the library in ES modules, CommonJS, TypeScript and a browser work.`,
    );
  } finally {
    if (server?.exitCode === null && server.kill()) await once(server, 'exit');
    rmSync(folder, { recursive: true, force: true });
  }
}

for (const way of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SOURCES)) await check(way);

// The task pane in Chromium. It has no peer that runs here, so each case is held to a budget. Only the wall time
// means anything: the CPU time and memory in the table are those of the script that drives the browser.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { startPane } from '../../.tools/open-pane.mjs';
import { median, NARROW, withinBudget } from '../budget.mjs';

const WIDE = { viewport: { width: 1360, height: 760 } };
const built = (name) => readFileSync(new URL(`../../dist/taskpane/${name}`, import.meta.url));

async function openDeck(options) {
  const page = await (await startPane())(options);
  await page.getByRole('button', { name: /^Quarterly review/ }).click();
  await page.getByRole('tab', { name: 'Data' }).waitFor();
  await page.evaluate(() => {
    window.tasks = [0];
    new PerformanceObserver((list) => window.tasks.push(...list.getEntries().map(({ duration }) => duration))).observe({
      type: 'longtask',
    });
  });
  return page;
}

/**
 * A job that presses a key and waits until `selector` holds one more "z". It gives the time of each run, from the key
 * event to the change in the page, and the longest task on the main thread.
 */
function typing(page, selector) {
  const times = [];
  async function job() {
    await page.keyboard.press('z');
    times.push(await page.evaluate(() => window.answered));
    return { times: times.slice(1), longestTask: await page.evaluate(() => Math.max(...window.tasks)) };
  }
  job.before = async () => {
    await page.waitForTimeout(1200);
    await page.evaluate(
      ([watched, wanted]) => {
        if (wanted.length <= 2) window.tasks = [0];
        let pressed;
        addEventListener('keydown', ({ timeStamp }) => (pressed = timeStamp), { once: true, capture: true });
        window.answered = new Promise((resolve) => {
          const observer = new MutationObserver(() => {
            if (!document.querySelector(watched)?.textContent.replaceAll(' ', '').includes(`Q${wanted}`)) return;
            observer.disconnect();
            resolve(performance.now() - pressed);
          });
          observer.observe(document.body, { subtree: true, childList: true, characterData: true });
        });
      },
      [selector, 'z'.repeat(times.length + 1)],
    );
  };
  return job;
}

/** Types the transform, and leaves the cursor after the Q at its end. */
async function writeTransform(page, text) {
  await page.getByRole('tab', { name: 'Calculate' }).click();
  await page.getByRole('tab', { name: 'Transform' }).click();
  await page.getByRole('textbox', { name: 'Transform' }).focus();
  await page.keyboard.press('Control+End');
  await page.keyboard.insertText(text);
  for (let at = text.length; at > text.lastIndexOf('Q') + 1; at--) await page.keyboard.press('ArrowLeft');
}

export default [
  {
    title: 'the first screen',
    processes: 1,
    contenders: {
      async Bindery() {
        const open = await startPane();
        return async () => {
          const page = await open(NARROW);
          await page.getByRole('button', { name: 'Open a file' }).waitFor();
          const loaded = await page.evaluate(() => performance.getEntriesByType('resource').map(({ name }) => name));
          await page.close();
          return loaded.map((address) => new URL(address).pathname).filter((path) => path.endsWith('.js'));
        };
      },
    },
    check(scripts) {
      const size = (names) => names.reduce((sum, name) => sum + gzipSync(built(name)).length, 0) / 1000;
      withinBudget('Gzipped script in a browser', size(scripts), 300, 'KB');
      const inOffice = [...`${built('office.html')}`.matchAll(/src="([\w.]+\.js)"/g)].map(([, name]) => name);
      withinBudget("Gzipped script of Office's page, without office.js and the workers", size(inOffice), 300, 'KB');
    },
  },
  {
    title: 'a keystroke to the result, on a sample of 1 MB',
    processes: 1,
    runs: 15,
    contenders: {
      async Bindery() {
        const page = await openDeck(NARROW);
        const sample = JSON.parse(readFileSync(new URL('../../examples/quarterly-review/data.json', import.meta.url)));
        const rows = sample.sales;
        sample.sales = Array.from({ length: 14_000 }, (_, index) => rows[index % rows.length]);
        const buffer = Buffer.from(JSON.stringify(sample));
        assert.ok(buffer.length > 1e6);
        await page.getByRole('tab', { name: 'Data' }).click();
        const chooser = page.waitForEvent('filechooser');
        await page.getByRole('button', { name: 'Open a data file' }).click();
        await (await chooser).setFiles({ name: 'large.json', mimeType: 'application/json', buffer });
        await page.getByRole('option', { name: 'large' }).waitFor({ state: 'attached' });
        await writeTransform(page, "| merge(@, {company: 'Q'})");
        return typing(page, '.result pre');
      },
    },
    check: ({ times }) => withinBudget('Median in the page', median(times), 50, 'ms'),
  },
  {
    title: 'a change to the first redrawn slide of the example deck',
    processes: 1,
    runs: 9,
    contenders: {
      async Bindery() {
        const page = await openDeck(WIDE);
        await page.locator('.page canvas').first().waitFor();
        await writeTransform(page, "| merge(@, {company: 'Q'})");
        return typing(page, '.page canvas');
      },
    },
    check({ times, longestTask }) {
      withinBudget('Median in the page', median(times), 500, 'ms');
      withinBudget('Longest task on the main thread, of those over 50 ms', longestTask, 200, 'ms');
    },
  },
];

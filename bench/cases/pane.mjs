// The task pane in Chromium. It has no peer that runs here, so each case is held to a budget. Only the wall time
// means anything: the CPU time and memory in the table are those of the script that drives the browser.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { startPane } from '../../.tools/open-pane.mjs';

const NARROW = { viewport: { width: 320, height: 680 } };
const WIDE = { viewport: { width: 1360, height: 760 } };
const built = (name) => readFileSync(new URL(`../../dist/taskpane/${name}`, import.meta.url));
const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

function withinBudget(what, figure, budget, unit) {
  console.log(`  ${what}: ${Math.round(figure)} ${unit} (budget ${budget})`);
  assert.ok(figure < budget, `${what} is over its budget`);
}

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

/** Opens the example's 5,000 sales twenty times over, and a new calculation in the form of this name. */
async function openForm(name) {
  const page = await (await startPane())(NARROW);
  page.setDefaultTimeout(120_000);
  await page.getByRole('button', { name: /^Monthly sales/ }).click();
  const [header, ...rows] = `${readFileSync(new URL('../../examples/monthly-sales/data.csv', import.meta.url))}`
    .trim()
    .split('\n');
  const buffer = Buffer.from([header, ...Array.from({ length: 20 }, () => rows).flat()].join('\n'));
  await page.getByRole('tab', { name: 'Data' }).click();
  const chooser = page.waitForEvent('filechooser');
  await page.getByRole('button', { name: 'Open a data file' }).click();
  await (await chooser).setFiles({ name: 'large.csv', mimeType: 'text/csv', buffer });
  await page.getByRole('option', { name: 'large' }).waitFor({ state: 'attached' });
  await page.getByRole('tab', { name: 'Calculate' }).click();
  await page.getByRole('button', { name: 'New calculation' }).click();
  await page
    .locator('.kind')
    .filter({ hasText: new RegExp(`^${name}`) })
    .click();
  await page.locator('.trial[aria-busy=false]').waitFor();
  return page;
}

/** A job that makes the next of these changes, and gives the times from its event to the form's new result. */
function choosing(page, changes) {
  const times = [];
  async function job() {
    await changes[times.length % changes.length]();
    times.push(await page.evaluate(() => window.answered));
    return { times: times.slice(1) };
  }
  job.before = async () => {
    await page.waitForTimeout(500);
    await page.evaluate(() => {
      let changed;
      addEventListener('input', ({ timeStamp }) => (changed = timeStamp), { once: true, capture: true });
      const result = document.querySelector('.trial');
      const before = result.textContent;
      window.answered = new Promise((resolve) => {
        const observer = new MutationObserver(() => {
          if (result.ariaBusy === 'true' || result.textContent === before) return;
          observer.disconnect();
          resolve(performance.now() - changed);
        });
        observer.observe(result, { subtree: true, childList: true, characterData: true, attributes: true });
      });
    });
  };
  return job;
}

const choose = (page, name, label) => page.getByRole('combobox', { name, exact: true }).first().selectOption({ label });

/** For each form: what is set up first, and the changes that are timed. */
const FORMS = {
  async Summary(page) {
    await choose(page, 'Show as', 'Change from the period before, in %');
    return ['Units', 'Profit', 'Revenue'].map((column) => () => choose(page, 'Of', column));
  },
  async List(page) {
    await page.getByRole('button', { name: 'Group by…' }).click();
    await page.getByLabel('Keep the first').fill('10');
    await page.getByLabel('Put the rest together').check();
    return ['Product', 'Date', 'Category'].map((column) => () => choose(page, 'Group by', column));
  },
  Chart: (page) => ['Week', 'Quarter', 'Month'].map((unit) => () => choose(page, 'By', unit)),
  Formula: (page) =>
    ['Profit / Revenue', 'Revenue / SUM(Revenue)', 'Revenue - Profit'].map(
      (text) => () => page.getByRole('textbox', { name: 'Formula' }).fill(text),
    ),
};

const FORM_CASES = Object.entries(FORMS).map(([name, changesIn]) => ({
  title: `a change in the ${name} form to its result, on 100,000 rows`,
  processes: 1,
  runs: 9,
  contenders: {
    async Bindery() {
      const page = await openForm(name);
      const changes = await changesIn(page);
      await page.locator('.trial[aria-busy=false]').waitFor();
      return choosing(page, changes);
    },
  },
  check({ times }) {
    console.log(`  Slowest: ${Math.round(Math.max(...times))} ms`);
    withinBudget('Median in the page', median(times), 200, 'ms');
  },
}));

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
  ...FORM_CASES,
];

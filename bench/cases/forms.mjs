// The forms for calculations in Chromium, on a large export. They have no peer that runs here, so they are held to a budget.
import { readFileSync } from 'node:fs';
import { startPane } from '../../.tools/open-pane.mjs';
import { median, NARROW, withinBudget } from '../budget.mjs';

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

export default Object.entries(FORMS).map(([name, changesIn]) => ({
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

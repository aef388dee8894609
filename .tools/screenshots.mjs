// Makes the pictures in docs/images from the built pane: npm run build && node .tools/screenshots.mjs
import { mkdirSync } from 'node:fs';
import { startPane } from './open-pane.mjs';

const NARROW = { viewport: { width: 340, height: 620 }, deviceScaleFactor: 2 };
const WIDE = { viewport: { width: 1280, height: 720 }, deviceScaleFactor: 1.5 };

const open = await startPane();
mkdirSync('docs/images', { recursive: true });

async function example(name, options) {
  const page = await open(options);
  await page.getByRole('button', { name }).click();
  await page.locator('.bindings .value').first().waitFor();
  return page;
}

async function shoot(page, name) {
  await page.mouse.move(0, 0);
  await page.waitForTimeout(2000);
  await page.screenshot({ path: `docs/images/${name}.png` });
}

const tab = (page, name) => page.getByRole('tab', { name, exact: true }).click();
const drawn = (page) => page.locator('.page canvas:not(:empty)').first().waitFor();

const wide = await example(/^Quarterly review/, WIDE);
await drawn(wide);
await tab(wide, 'Template');
await wide.locator('.on-template').first().waitFor();
const repeated = wide.getByRole('figure', { name: 'Slide 3' });
await repeated.evaluate((slide) => slide.parentElement.scrollBy(0, slide.getBoundingClientRect().top - 62));
await repeated.locator('.mark-bound').first().click();
await shoot(wide, 'pane-wide');

const narrow = await example(/^Quarterly review/, NARROW);
await shoot(narrow, 'pane-outline');
await narrow
  .getByRole('button', { name: /^name / })
  .first()
  .click();
await shoot(narrow, 'pane-bind');

const dark = await example(/^Quarterly review/, { ...NARROW, colorScheme: 'dark' });
await tab(dark, 'Preview');
await drawn(dark);
await shoot(dark, 'pane-preview');
process.exit();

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

const form = await example(/^Invoice/, WIDE);
await form.getByRole('button', { name: 'More', exact: true }).click();
await form.getByRole('menuitem', { name: 'Fill in…' }).click();
const answer = (label, value, group) =>
  (group ? form.getByRole('group', { name: group }) : form).getByLabel(label, { exact: true }).fill(value);
await answer('Name', 'Lantern Studio', 'Seller');
await answer('Name', 'Fjord & Field Foods', 'Customer');
for (const [label, value] of Object.entries({ Item: 'Brand workshop', Quantity: '2', Price: '1450' }))
  await answer(label, value, 'Lines 1');
const head = { Issued: '2026-03-05', 'Terms in days': '30', Currency: 'EUR', 'Tax rate': '0.19', Number: '2026-0031' };
for (const [label, value] of Object.entries(head)) await answer(label, value);
await shoot(form, 'fill-in');
process.exit();

// A whole report and an invoice from flat exports, by clicks alone. The expected numbers are worked out here, in cents.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadTemplate } from '../../src/node';
import { p, row, run, table, wordFile } from '../support/docx/document';
import { generated, markupOf, paragraphsOf, ROOT } from './support/files';
import type { Pane } from './support/pane';
import { describePane } from './support/rig';

const example = (name: string) => join(ROOT, 'examples/monthly-sales', name);
const CSV = readFileSync(example('data.csv'), 'utf8');
const SALES = CSV.trim()
  .split('\n')
  .slice(1)
  .map((line) => line.split(','))
  .map(([date, , category, product, units, revenue, profit]) => ({
    month: date.slice(0, 7),
    category,
    product,
    units: Number(units),
    revenue: Math.round(Number(revenue) * 100),
    profit: Math.round(Number(profit) * 100),
  }));
type Sale = (typeof SALES)[number];

function totals(sales: Sale[], by: 'month' | 'category' | 'product', of: 'units' | 'revenue' | 'profit') {
  const found = new Map<string, number>();
  for (const sale of sales) found.set(sale[by], (found.get(sale[by]) ?? 0) + sale[of]);
  return found;
}
const dollars = (cents: number) => `$${Math.round(cents / 100).toLocaleString('en-US')}`;
const change = (now: number, before: number) => `${now > before ? '+' : ''}${((now / before - 1) * 100).toFixed(1)}%`;
const numbersIn = (markup: string, pattern: RegExp) => [...markup.matchAll(pattern)].map(([, value]) => Number(value));

function expectReport(bytes: Uint8Array, sales: Sale[], title: string, colour: string) {
  const revenue = totals(sales, 'month', 'revenue');
  const units = totals(sales, 'month', 'units');
  const [before, latest] = [...revenue.keys()].slice(-2);
  const month = sales.filter((sale) => sale.month === latest);
  const unitsByProduct = totals(month, 'product', 'units');
  const best = [...totals(month, 'product', 'revenue')].sort((a, b) => b[1] - a[1]);
  const rest = best.splice(10);
  const otherUnits = rest.reduce((sum, [name]) => sum + unitsByProduct.get(name)!, 0);
  expect(paragraphsOf(bytes).filter((text) => !/^(Monthly sales|\d|A waterfall.*)$/.test(text))).toEqual(
    [
      `Sales in ${title}`,
      ...[
        'Revenue',
        dollars(revenue.get(latest)!),
        `${change(revenue.get(latest)!, revenue.get(before)!)} on last month`,
      ],
      ...[
        'Units sold',
        units.get(latest)!.toLocaleString('en-US'),
        `${change(units.get(latest)!, units.get(before)!)} on last month`,
      ],
      ...['Where the profit came from', 'Top ten products', 'Product', 'Units', 'Revenue'],
      ...best.flatMap(([name, cents]) => [name, String(unitsByProduct.get(name)), dollars(cents)]),
      ...['Other', String(otherUnits), dollars(rest.reduce((sum, [, cents]) => sum + cents, 0))],
    ].filter((text) => !/^\d$/.test(text)),
  );
  const changed = change(revenue.get(latest)!, revenue.get(before)!).replace('+', '\\+');
  expect(markupOf(bytes, /slides\/[^/]*\.xml$/)).toMatch(
    new RegExp(`srgbClr val="${colour}"((?!<a:t>).)*<a:t>${changed}<`),
  );

  const charts = markupOf(bytes, /charts\/[^/]*\.xml$/);
  const valuesOf = (plot: string) =>
    numbersIn(new RegExp(`<c:${plot}>.*?<c:val>(.*?)</c:val>`, 's').exec(charts)![1], /<c:v>([^<]*)/g);
  expect(valuesOf('barChart')).toEqual([...revenue.values()].map((cents) => cents / 100));
  expect(valuesOf('lineChart')).toEqual([...units.values()]);
  const steps = [...totals(month, 'category', 'profit').values()].sort((a, b) => b - a);
  const waterfall = numbersIn(/<cx:numDim.*<\/cx:numDim>/s.exec(charts)![0], /<cx:pt [^>]*>([^<]*)/g);
  expect(waterfall).toEqual([...steps, steps.reduce((sum, step) => sum + step)].map((cents) => cents / 100));
  expect(charts).toContain(`<cx:subtotals><cx:idx val="${steps.length}"/>`);
}

async function words(pane: Pane, text: string) {
  await pane.choose(text);
  await pane.selectWords(text);
}

async function keyFigure(pane: Pane, column: string, [figure, trend]: string[], format: RegExp) {
  await words(pane, figure);
  await pane.unfold('All rows');
  await pane.picture(`report ${column} 1 columns`);
  await pane.pick(column);
  await pane.set('Period', 'Latest month');
  await pane.finish(`report ${column} 2 sum`);
  await pane.sees(format, '.card');
  await pane.picture(`report ${column} 3 format`);

  await words(pane, trend);
  await pane.calculate('Summary');
  await pane.set('Of', column);
  await pane.set('Show as', 'Change from the period before, in %');
  await pane.finish(`report ${column} 4 change`);
  await pane.offer('Text colour');
  await pane.calculate();
  await pane.finish(`report ${column} 5 colour`);
}

describePane('from a flat export', (rig) => {
  async function open(format: 'pptx' | 'docx', file: Uint8Array, csv: string) {
    const pane = await rig.file(format, file);
    await pane.tab('Data');
    await pane.upload(pane.button('Open a data file'), 'export.csv', csv);
    await pane.page.getByRole('option', { name: 'export' }).waitFor({ state: 'attached' });
    return pane;
  }

  test('a report is made by clicks alone, and follows the data of another month', async () => {
    const pane = await open('pptx', readFileSync(example('unbound.pptx')), CSV);
    await pane.tab('Bind');
    await words(pane, 'January 2025');
    await pane.pick('Date');
    await pane.finish('report 0 date');
    await pane.sees('March 2026', '.card');
    await keyFigure(pane, 'Revenue', ['$310,400', '+2.0%'], /^\$[\d,]+$/);
    await keyFigure(pane, 'Units', ['9,150', '-1.0%'], /^[\d,]+$/);

    await pane.choose('"Revenue and units"');
    await pane.pick('All rows');
    await pane.finish('report 6 combination');

    await pane.choose('"Profit by category"');
    await pane.pick('All rows');
    await pane.set('Category', 'Category');
    await pane.set('Of', 'Profit');
    await pane.set('Sort by', 'Profit');
    await pane.set('Period', 'Latest month');
    await pane.finish('report 7 waterfall');

    await pane.choose('"Products"');
    await pane.calculate();
    await pane.set('Period', 'Latest month');
    await pane.press('Group by…');
    await pane.set('Group by', 'Product');
    await pane.press('Add a total');
    await pane.page.getByLabel('Keep the first').fill('10');
    await pane.page.getByLabel('Put the rest together').check();
    await pane.gives('11 rows');
    await pane.finish('report 8 top ten');
    await pane.picture('report 9 table');
    await pane.press(/^Fill the/);

    await pane.tab('Calculate');
    await pane.sees('Top 10 Product');
    await pane.picture('report a calculations');
    await pane.expectAccessible();
    await pane.tab('Preview');
    await pane.drawn('Sales in March 2026');
    await pane.picture('report b preview');

    const saved = await pane.savedCopy();
    if (process.env.BINDERY_SCREENSHOTS)
      writeFileSync(join(process.env.BINDERY_SCREENSHOTS, 'monthly-sales.pptx'), saved);
    expect((await loadTemplate(saved)).project.transform).toBe('');
    expectReport(await generated(saved), SALES, 'March 2026', '107C10');
    for (const bytes of await pane.generateOnBothRoutes('PowerPoint file'))
      expectReport(bytes, SALES, 'March 2026', '107C10');

    for (const bytes of [saved, readFileSync(example('template.pptx'))]) {
      const template = await loadTemplate(bytes);
      const rows = (template.project.samples![0].data as any[]).filter(({ Date }) => Date < '2026-03');
      const february = await template.render(rows, { type: 'pptx' });
      expect(february.diagnostics).toEqual([]);
      expectReport(
        february.bytes,
        SALES.filter(({ month }) => month < '2026-03'),
        'February 2026',
        'C50F1F',
      );
    }
  }, 300_000);

  test('an invoice gets its totals and an optional clause by clicks alone', async () => {
    const lines =
      row('Item', 'Quantity', 'Unit price', 'Amount') +
      row('Desk', '1', '400.00', '400.00') +
      row('Lamp', '2', '35.00', '70.00') +
      row('Total', '', '', '470.00');
    const texts = ['With 19% VAT, please pay 559.30.', 'Orders over 2,000 are delivered free.', 'Kind regards'];
    const file = wordFile(
      p(run('Invoice')) + table([3000, 2000, 2000, 2000], lines) + texts.map((text) => p(run(text))).join(''),
    );
    const pane = await open('docx', file, 'Item,Quantity,Unit price\nKettle,2,1250.50\nMug,12,4.10\nTray,3,19.99\n');

    await pane.tab('Calculate');
    await pane.picture('invoice 0 empty');
    await pane.press('New calculation');
    await pane.picture('invoice 1 kinds');
    await pane.page.locator('.kind', { hasText: 'Formula' }).click();
    for (const chip of ['Quantity', '*', 'Unit price']) await pane.press(chip);
    await pane.field('Name').fill('Amount');
    await pane.gives('59.97');
    await pane.finish('invoice 2 formula', 'Save');

    await pane.tab('Bind');
    await pane.choose('Desk');
    await pane.tab('Table');
    await pane.pick('All rows');
    await pane.picture('invoice 3 table');
    await pane.press(/^Fill the/);

    await words(pane, '559.30');
    await pane.calculate('Formula');
    await pane.field('Formula').pressSequentially('round(total a');
    await pane.field('Formula').press('Tab');
    await pane.field('Formula').pressSequentially(' * (1 + 19%), 2)');
    await pane.field('Name').fill('Due');
    await pane.finish('invoice 5 due');

    await pane.choose('Orders over');
    await pane.offer('Show if');
    await pane.pick('Total Amount');
    await pane.field('Compare with').fill('2,000');
    await pane.gives('Shown');
    await pane.finish('invoice 6 clause');

    const template = await pane.savedCopy();
    const header = ['Invoice', 'Item', 'Quantity', 'Unit price', 'Amount'];
    expect(paragraphsOf(await generated(template))).toEqual([
      ...header,
      ...['Kettle', '2', '1,250.50', '2,501.00', 'Mug', '12', '4.10', '49.20', 'Tray', '3', '19.99', '59.97'],
      ...['Total', '2,610.17', 'With 19% VAT, please pay 3,106.10.', texts[1], texts[2]],
    ]);
    const small = await (await loadTemplate(template)).render([{ Item: 'Mug', Quantity: 3, 'Unit price': 1.1 }]);
    expect(small.diagnostics).toEqual([]);
    expect(paragraphsOf(small.bytes)).toEqual([
      ...header,
      'Mug',
      '3',
      '1.10',
      '3.30',
      'Total',
      '3.30',
      'With 19% VAT, please pay 3.93.',
      texts[2],
    ]);
  });
});

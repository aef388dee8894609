import { corpusFile, describeWithCorpus } from '../support/corpus';
import { readWorkbook } from '../support/xlsx';
import { markupOf, paragraphsOf } from './support/files';
import { eventually } from './support/pane';
import { Pointer } from './support/pointer';
import { describePane } from './support/rig';

const LONG = 120_000;
const chartValues = (bytes: Uint8Array) =>
  [...markupOf(bytes, /charts\/chart\d*\.xml$/).matchAll(/<c:v>([^<]*)/g)].map(([, value]) => value).join(' ');

describePane('pointing alone makes templates', (rig) => {
  async function open(path: string, data: unknown) {
    const point = await Pointer.open(rig, path.split('/')[1]!, corpusFile(path));
    const { pane } = point;
    await pane.giveData(data);
    const download = async () => {
      await point.settled();
      expect(await pane.page.locator('.preview .problems').allTextContents()).toEqual([]);
      return pane.download(() => pane.menu('Download', /file$/));
    };
    const fill = async (list: string) => {
      await pane.pick(list);
      await pane.button(/^Fill the/).waitFor();
      await pane.picture(`pointing ${path} ${list}`);
      await pane.press(/^Fill the/);
    };
    return { point, pane, download, fill };
  }

  describeWithCorpus('of real files', () => {
    test(
      'a finance deck, with its table and its chart',
      async () => {
        const { point, pane, download, fill } = await open('pptx/template-finance-charts.potx', {
          company: 'Acme Ltd',
          highlights: [
            { measure: 'Sales', lastYear: 120, thisYear: 150 },
            { measure: 'Profit', lastYear: 12, thisYear: 19 },
          ],
          income: [
            { year: 'FY25', amount: 71 },
            { year: 'FY26', amount: 84 },
          ],
        });
        await point.select('Company Name');
        await pane.pick('company');
        await point.on('Slide 3', 0.5, 0.5);
        await point.select('Net revenues', 'Shareholder equity');
        await fill('highlights');
        await point.click(await point.on('Slide 4', 0.5, 0.6));
        await pane.pick('income');
        await pane.press('Use it');
        const bytes = await download();
        const text = paragraphsOf(bytes).join('|');
        expect(text).toContain('Financial Performance|Acme Ltd|');
        expect(text).toContain('This Year|Sales|120|150|Profit|12|19|Income');
        expect(chartValues(bytes)).toContain('FY25 FY26 71 84');
      },
      LONG,
    );

    test(
      'a budget, with two tables and their totals',
      async () => {
        const { point, download, fill } = await open('xlsx/budget-names-table-chart.xlsx', {
          income: [
            { item: 'Pay', amount: 3000 },
            { item: 'Rent', amount: 525 },
          ],
          expenses: [
            { item: 'House', amount: 900 },
            { item: 'Food', amount: 410.5 },
            { item: 'Bus', amount: 60 },
          ],
        });
        await point.selectCells('B5', 'C7');
        await fill('income');
        await point.dragKey('expenses', await point.cell('B11'));
        await point.pane.press(/^Fill the/);
        const values = Object.values(readWorkbook(await download()).values());
        expect(values).toEqual(expect.arrayContaining([3525, 1370.5, 2154.5]));
        expect(values).not.toContain('Groceries');
      },
      LONG,
    );

    test(
      "a year's budget, whose rows have formulas",
      async () => {
        const { point, download, fill } = await open('xlsx/template-tables-totals.xltx', {
          income: [
            { name: 'Pay', Jan: 100, Feb: 110 },
            { name: 'Tips', Jan: 7, Feb: 9 },
          ],
        });
        await point.selectCells('A7', 'C9');
        await fill('income');
        const values = readWorkbook(await download()).values();
        expect(values).toMatchObject({
          A7: 'Pay',
          N7: 210,
          A8: 'Tips',
          N8: 16,
          A9: 'Total',
          B9: 107,
          N9: 226,
          N5: 226,
        });
      },
      LONG,
    );

    test(
      'a résumé, with a text box and a repeated job',
      async () => {
        const { point, pane, download } = await open('docx/template-repeating-textbox.dotx', {
          name: 'Ada Byron',
          jobs: [
            { years: '2019–2022', firm: 'Acme' },
            { years: '2022–2026', firm: 'Zenith' },
          ],
        });
        await point.click('Your');
        await pane.pick('name');
        await point.select('[Dates From', '[Position Held]');
        await pane.pick('jobs');
        await point.click('Dates');
        await pane.pick('years');
        await point.dragKey('firm', '[Company]');
        await pane.sees('Acme', '.card');
        const text = paragraphsOf(await download()).join('|');
        expect(text).toContain('Ada Byron');
        expect(text).toContain('2019–2022|Acme|[Position Held]|2022–2026|Zenith|[Position Held]');
      },
      LONG,
    );

    test(
      'a checklist, in a table within a table',
      async () => {
        const { point, download, fill } = await open('docx/controls-repeating-rows.docx', {
          tasks: [{ task: 'Pack 2 bags' }, { task: 'Pay 340 euros' }],
        });
        await point.select('Arrange for child', 'Lock windows');
        await fill('tasks');
        expect(paragraphsOf(await download()).join('|')).toContain('Home|☐|Pack 2 bags|☐|Pay 340 euros|Packing');
      },
      LONG,
    );

    test(
      'a merged cell, which takes one value',
      async () => {
        const { point, pane, download } = await open('xlsx/budget-names-table-chart.xlsx', { title: 'March' });
        await point.click(await point.cell('H8'));
        await pane.pick('title');
        await eventually(async () => expect(await point.marked('bound', await point.cell('H8'))).toBe(true));
        expect(readWorkbook(await download()).values()).toMatchObject({ G8: 'March' });
      },
      LONG,
    );

    test(
      'a Word chart',
      async () => {
        const { point, pane, download } = await open('docx/chart-area-in-control.docx', {
          sales: [
            { month: 'Jan', amount: 31 },
            { month: 'Feb', amount: 47 },
          ],
        });
        await point.click(await point.on('Page 1', 0.4, 0.25));
        await pane.pick('sales');
        await pane.press('Use it');
        expect(chartValues(await download())).toContain('Jan Feb 31 47');
      },
      LONG,
    );
  });
});

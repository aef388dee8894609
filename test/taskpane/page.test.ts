import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadTemplate } from '../../src/node';
import { corpusFile, describeWithCorpus } from '../support/corpus';
import { readWorkbook } from '../support/xlsx';
import { PowerPointModel } from './stand-in/powerpoint';
import { StandIn } from './stand-in/stand-in';
import {
  bindingsIn,
  DATA,
  type Format,
  generated,
  paragraphsOf,
  ROOT,
  UNBOUND,
  unbound,
  withSample,
} from './support/files';
import { eventually, type Pane } from './support/pane';
import { CHARTED } from './support/old-tables';
import { Pointer } from './support/pointer';
import { describePane } from './support/rig';

const selectedWords = (pane: Pane) => pane.page.locator('.words mark').textContent();
const selects = (pane: Pane, words: string) => eventually(async () => expect(await selectedWords(pane)).toBe(words));

describePane('the page', (rig) => {
  async function open(format: Format, bytes?: Uint8Array) {
    const point = await Pointer.open(rig, UNBOUND[format], bytes ?? unbound(format));
    if (!bytes) await point.pane.giveData(DATA);
    return { point, pane: point.pane };
  }
  const example = (path: string) => open(path.slice(-4) as Format, readFileSync(join(ROOT, 'examples', path)));

  test('makes a deck by clicks, drags and dropped keys', async () => {
    const { point, pane } = await open('pptx');
    await point.click('Company');
    await selects(pane, 'Company');
    await pane.pick('name');
    expect(await point.marked('bound', (await point.words('name')).middle)).toBe(true);

    // The offsets behind a tag are those of the file, and not of its short name.
    await point.select('view', 'fo');
    await selects(pane, 'Review for');
    await point.dragKey('issued', 'Date');
    await pane.sees('issued', '.card');

    await point.click(await point.on('Slide 2', 0.5, 1.02));
    await pane.selected(/^Slide 2$/);
    await pane.pick('regions');
    await pane.sees(/: regions$/, '.marks');
    await point.click('Region');
    await pane.pick('name');
    await pane.picture('page deck');
    expect(paragraphsOf(await generated(await pane.savedCopy()))).toEqual(
      expect.arrayContaining(['Review for Acme Ltd', 'Issued on 2026-03-05', 'North', 'South']),
    );
  });

  test('makes a letter, with a run of paragraphs, a picture, and a column dropped into its repeat', async () => {
    const { point, pane } = await open('docx');
    await point.click('Company');
    await selects(pane, 'Company');
    await pane.pick('name');
    const { to } = await point.words('Issued on Date.');
    await point.click({ x: to.x + 60, y: to.y });
    await selects(pane, '');
    await pane.pick('site');

    await point.select('Region', 'Draft only');
    await pane.pick('regions');
    await point.click('Order');
    await pane.row('regions').locator('.twisty').click();
    await pane.page.getByRole('treeitem', { name: /^name North/ }).evaluate((row) => row.prepend('column '));
    await point.dragKey('column', 'Region');
    await pane.sees('North', '.card');

    await point.click(await point.on('Page 1', 0.13, 0.095));
    await pane.selected('picture "Logo"');
    await pane.picture('page letter');
    expect(paragraphsOf(await generated(await pane.savedCopy()))).toEqual(
      expect.arrayContaining(['Dear Acme Ltd,', 'Issued on Date.https://example.com/', 'North office', 'South office']),
    );
  });

  test('makes a workbook from a clicked cell, a dragged range and a dropped key', async () => {
    const { point, pane } = await open('xlsx');
    await point.selectCells('A2');
    await pane.selected('A2');
    await point.dragKey('name', await point.cell('A1'));
    await pane.sees('Acme Ltd', '.card');
    expect(await point.marked('bound', await point.cell('A1'))).toBe(true);
    await point.selectCells('A4', 'D4');
    await pane.selected('A4:D4');
    await pane.pick('lines');
    await pane.press(/^Fill the/);
    await eventually(async () => expect(await point.marked('reach', await point.cell('B4'))).toBe(true));
    expect(readWorkbook(await generated(await pane.savedCopy())).values()).toMatchObject({ A1: 'Acme Ltd', D6: 2549 });
  });

  test('keeps a drag to its words while the page is drawn anew', async () => {
    const { point, pane } = await open('docx');
    await point.click('Company');
    const { from, to } = await point.words('Issued on');
    const { mouse } = pane.page;
    await mouse.move(from.x, from.y);
    await mouse.down();
    await pane.row('name').dispatchEvent('click');
    await pane.sees('Acme Ltd', '.card');
    await point.settled();
    await mouse.move(to.x, to.y, { steps: 4 });
    await mouse.up();
    await selects(pane, 'Issued on');
  });

  test("takes a sheet's chart for the cells that it draws", async () => {
    const { point, pane } = await open('xlsx', CHARTED);
    await point.click(await point.cell('F6'));
    await pane.selected('A2:B4');
    await pane.sees('follows its cells');
  });

  test("moves a repeat's edge by its handle, and the keys follow", async () => {
    const handle = async (pane: Pane) => {
      const { x, y, width, height } = (await pane.page.locator('.mark-handle[data-edge=end]').boundingBox())!;
      return { x: x + width / 2, y: y + height / 2 };
    };
    const { point, pane } = await open('docx');
    await point.click('Draft');
    await pane.pick('issued');
    await point.select('We deliver', 'office');
    await pane.pick('regions');
    const { middle } = await point.words('Draft');
    await point.drag(await handle(pane), middle);
    await eventually(async () => expect(await point.marked('reach', (await point.words('Draft')).middle)).toBe(true));
    const letter = paragraphsOf(await generated(await pane.savedCopy()));
    expect(letter.filter((text) => text === '2026-03-05 only')).toHaveLength(2);

    const sheet = await open('xlsx');
    await sheet.point.selectCells('A4', 'B4');
    await sheet.pane.offer('Repeat rows');
    await sheet.pane.pick('lines');
    const corner = await sheet.point.cell('D4');
    await sheet.point.drag(await handle(sheet.pane), corner);
    await sheet.pane.selected('A4:D4');
    expect(await bindingsIn(await sheet.pane.savedCopy())).toEqual(['Repeat lines']);
  });

  test('refuses a key that does not fit where it is dropped', async () => {
    const { point, pane } = await open('pptx');
    await point.click('Company');
    await point.dragKey('issued', await point.on('Slide 1', 0.5, 1.02));
    await pane.sees('issued does not fit there');
    expect(await bindingsIn(await pane.savedCopy())).toEqual([]);
  });

  test('takes a run of slides with Shift, and follows a choice from the structure', async () => {
    const { point, pane } = await open('pptx');
    await point.click(await point.on('Slide 2', 0.5, 1.02));
    await point.click(await point.on('Slide 3', 0.5, 0.9), { shift: true });
    await pane.pick('regions');
    expect(paragraphsOf(await generated(await pane.savedCopy())).filter((text) => text === 'Thank you')).toHaveLength(
      2,
    );
    await pane.choose('Draft only');
    await pane.page.getByRole('figure', { name: 'Slide 1' }).locator('.mark-chosen').waitFor();
  });

  test("leads from a deck's result to the binding and the item", async () => {
    const { point, pane } = await open('pptx', await withSample(DATA));
    await point.on('Slide 3', 0.5, 0.2);
    await point.click('South');
    await pane.selected('Slide 2');
    await pane.sees('South', '.card');
  });

  test("leads from a Word result's row, and from a sheet's, to its item", async () => {
    const invoice = await example('invoice/template.docx');
    const { lines } = JSON.parse(readFileSync(join(ROOT, 'examples/invoice/data.json'), 'utf8'));
    const item: string = lines[2].item;
    await invoice.point.click(item);
    await invoice.pane.sees(item, '.card');

    const budget = await example('budget/template.xlsx');
    const template = await loadTemplate(readFileSync(join(ROOT, 'examples/budget/template.xlsx')));
    const values = readWorkbook((await template.render()).bytes).values();
    await budget.point.selectCells('A10');
    await budget.pane.selected('A8');
    await budget.pane.sees(String(values.A10), '.card');
  });

  test("leads from the result in Office's pane to the place in the document", async () => {
    const office = new StandIn(new PowerPointModel(await withSample(DATA)), { PowerPointApi: '1.10' });
    const pane = await rig.blank();
    await Pointer.prepare(pane);
    await office.attach(pane.page);
    await pane.page.goto(`${rig.server.address}/office.html`);
    await pane.tab('Preview');
    expect(await pane.page.getByRole('tab', { name: 'Template' }).count()).toBe(0);
    await new Pointer(pane).click('South');
    await pane.sees('South', '.card');
  });

  test('marks a problem in the result and in the template', async () => {
    const { point, pane } = await open('pptx', await withSample({ ...DATA, company: { name: ['a list'] } }));
    await eventually(async () =>
      expect(await pane.page.locator('.on-result .mark-error').getAttribute('title')).toContain('is a list'),
    );
    await pane.tab('Template');
    await eventually(async () => expect(await point.marked('error', (await point.words('name')).middle)).toBe(true));
    await pane.expectAccessible();
  });

  test('leads to the Bind tab in a narrow window', async () => {
    const point = await Pointer.open(rig, 'letter.docx', unbound('docx'), { colorScheme: 'dark' });
    const { pane } = point;
    await pane.giveData(DATA);
    await pane.press('Point at the page');
    await point.words('Company');
    await pane.picture('page narrow');
    await pane.expectAccessible();
    await point.click('Company');
    await selects(pane, 'Company');
  });

  describeWithCorpus('of files that Office made', () => {
    test.each([
      ['docx/mixed-chart-fields-notes.docx', 'Contents', 'Contents'],
      ['docx/template-repeating-textbox.dotx', 'Telephone', '[Telephone]'],
      ['docx/controls-header-footer-footnote-cell.docx', 'Footer_rich', 'Footer_rich_text'],
      ['docx/tables-merged-nested.docx', 'Desktop', 'Desktop'],
      ['docx/word-online-document2.docx', 'test2', '{test2}'],
      ['pptx/nested-groups-chart-table.pptx', '3 lev', 'levels'],
      ['pptx/table-merged-cells.pptx', 'custom', 'having custom margins'],
    ])('%s: a click on "%s" selects "%s"', async (path, clicked, words) => {
      const point = await Pointer.open(rig, path.split('/')[1]!, corpusFile(path));
      await point.click(clicked);
      await selects(point.pane, words);
    });
  });
});

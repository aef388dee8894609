import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { changeParts } from '../support/package';
import { buildWorkbook, readWorkbook } from '../support/xlsx';
import { ExcelModel } from './stand-in/excel';
import { StandIn } from './stand-in/stand-in';
import { bindingsIn, DATA, generated, markupOf, ROOT, unbound } from './support/files';
import { eventually, type Pane } from './support/pane';
import { describePane } from './support/rig';

const PROFILES = { current: { ExcelApi: '1.21' }, 'LTSC 2021': { ExcelApi: '1.14' } };

async function build(pane: Pane, select: (cells: string) => Promise<unknown>, step: string) {
  await select('A1');
  await pane.picture(`${step} 1 cell`);
  await pane.pick('name');
  await pane.sees('Acme Ltd', '.card');
  await pane.picture(`${step} 2 field`);
  await select('A4:D4');
  await pane.picture(`${step} 3 range`);
  await pane.pick('lines');
  await pane.sees('Choose what each column shows');
  await pane.picture(`${step} 4 columns`);
  await pane.press('Fill the row');
  await pane.sees('1/2', '.card');
  await pane.picture(`${step} 5 repeat`);
  await select('A7');
  await pane.offer('Show if');
  await pane.pick('draft');
  await pane.choose('Footer');
  await pane.pick('name');
  await pane.picture(`${step} 6 footer`);
  await pane.tab('Outline');
  await pane.sees('7 bindings');
  await pane.picture(`${step} 7 outline`);
}

function expectOrder(bytes: Uint8Array) {
  expect(readWorkbook(bytes).values()).toMatchObject({
    A1: 'Acme Ltd',
    A4: 'Kettle',
    D4: 2501,
    A5: 'Mug',
    B5: 12,
    D6: 2549,
  });
  const sheet = markupOf(bytes, /sheet1\.xml$/);
  expect(sheet).toContain('&amp;LPage &amp;P&amp;RFor Acme Ltd');
  expect(sheet).toMatch(/<row [^>]*r="8"[^>]*hidden="1"/);
}

async function selectIn(excel: StandIn<ExcelModel>, pane: Pane, cells: string) {
  await excel.act((model) => model.select(cells));
  await pane.selected(`Orders, ${cells}`);
}

/** A sheet for each region, with a column for each of its quarters. */
async function buildRegions(pane: Pane, select: (cells: string) => Promise<unknown>, step: string) {
  await select('C7');
  await pane.offer('Repeat sheet');
  await pane.picture(`${step} 1 sheet`);
  await pane.pick('regions');
  await pane.sees('1/2', '.card');
  await pane.press(/^Name of each sheet/);
  await pane.pick('name');
  await pane.picture(`${step} 2 name`);
  await select('B3:B4');
  await pane.offer('Repeat columns');
  await pane.picture(`${step} 3 columns`);
  await pane.pick('sales');
  await pane.sees('1/4', '.card');
  await pane.picture(`${step} 4 columns`);
  await select('B4');
  await pane.pick('amount');
  await pane.sees('11', '.card');
  await pane.picture(`${step} 5 value`);
}

function expectRegions(bytes: Uint8Array) {
  const out = readWorkbook(bytes);
  expect(out.sheetNames).toEqual(['North', 'South', 'Notes']);
  expect(out.values('South')).toMatchObject({ B4: 21, E3: 'Quantity', E4: 24, F3: 'Price' });
}

describePane('a workbook', (rig) => {
  test('gets repeats of a sheet and of columns in a browser', async () => {
    const pane = await rig.file('xlsx');
    await pane.giveData(DATA);
    await pane.row('Sheet "Orders"').click();
    await buildRegions(pane, (cells) => pane.selectCells(cells), 'regions');
    expectRegions(await generated(await pane.savedCopy()));
    await pane.tab('Preview');
    await pane.page.getByRole('tab', { name: 'South' }).waitFor();
    await pane.picture('regions 6 preview');
  });

  test('gets repeats of a sheet and of columns in Excel', async () => {
    const excel = new StandIn(new ExcelModel(unbound('xlsx')), PROFILES.current);
    const pane = await rig.office(excel);
    await pane.giveData(DATA);
    await buildRegions(pane, (cells) => selectIn(excel, pane, cells), 'excel regions');
    await pane.sees(/^Saved$/);
    expectRegions(await generated(excel.model.file.bytes()));
  });

  test('is built in a browser, and generated alike here and on the backend', async () => {
    const pane = await rig.file('xlsx');
    await pane.picture('workbook 0 empty');
    await pane.giveData(DATA);
    await pane.picture('workbook 0 structure');
    await pane.row('Sheet "Orders"').click();
    await build(pane, (cells) => pane.selectCells(cells), 'workbook');
    expectOrder(await generated(await pane.savedCopy()));
    await pane.tab('Preview');
    await pane.page.getByRole('tab', { name: 'Notes' }).waitFor();
    await pane.picture('workbook 8 preview');
    for (const bytes of await pane.generateOnBothRoutes('Excel file')) expectOrder(bytes);
  });

  test.each(Object.entries(PROFILES))('is built in Excel (%s)', async (profile, sets) => {
    // With footers of their own on even pages, Office.js has the general one under another name.
    const evenPages = (text: string) =>
      text.replace(/<headerFooter[^>]*>/, `<headerFooter differentOddEven="${Number(profile === 'current')}">`);
    const file = changeParts(unbound('xlsx'), { 'xl/worksheets/sheet1.xml': evenPages });
    const excel = new StandIn(new ExcelModel(file), sets);
    const pane = await rig.office(excel);
    await pane.giveData(DATA);
    await build(pane, (cells) => selectIn(excel, pane, cells), 'excel');
    await pane.sees(/^Saved$/);
    expectOrder(await generated(excel.model.file.bytes()));
    expect(excel.openFiles.size).toBe(0);

    await pane.button(/^quantity/).click();
    await eventually(() => expect(excel.model.selection.cells).toBe('B4'));
    await pane.tab('Preview');
    await pane.press('Open as new document');
    await eventually(() => expectOrder(excel.model.opened[0]));
  });

  test("changes and removes a sheet's own names, keeps one that a formula uses, and undoes each step", async () => {
    const model = new ExcelModel(unbound('xlsx'));
    const { Worksheets, Names } = model.root();
    const comment = (key: string) => JSON.stringify({ BindingType: 'Field', BindingKey: key });
    Worksheets[0].Names.Add('Heading', Worksheets[0].GetRange('A1'), comment('issued'));
    Worksheets[1].Names.Add('Heading', Worksheets[1].GetRange('A1'), comment('draft'));
    Names.Add('Rate', Worksheets[0].GetRange('C1'), comment('lines[0].price'));
    Names.Add('Twice', '=Rate*2', '');
    const excel = new StandIn(model, PROFILES.current);
    const pane = await rig.office(excel);
    const held = () => bindingsIn(model.file.bytes());
    await pane.giveData(DATA);
    await pane.pick('name');
    expect(await held()).toEqual(['Field company.name', 'Field lines[0].price', 'Field draft']);
    await pane.press('Remove binding');
    await excel.act(() => model.select('C1'));
    await pane.selected('C1');
    await pane.press('Remove binding');
    expect(await held()).toEqual(['Field draft']);
    expect(model.root().Names.map(({ Name }) => Name)).toEqual(['Rate', 'Twice']);

    for (let step = 0; step < 3; step++) await pane.press('Undo');
    expect(await held()).toEqual(['Field issued', 'Field lines[0].price', 'Field draft']);
  });

  test("follows the guide's first template, with one repeat inside another", async () => {
    const guide = readFileSync(join(ROOT, 'docs/pane.md'), 'utf8');
    const blank = buildWorkbook({ sheets: { Sheet1: { cells: { B6: '=SUM(B3:B4)' } } } });
    const pane = await rig.file('xlsx', blank);
    await pane.giveData(JSON.parse(/```json(.*?)```/s.exec(guide)![1]));
    await pane.choose('Sheet1');
    await pane.pick('customer');
    await pane.selectCells('A3:B4');
    await pane.offer('Repeat rows');
    await pane.pick('regions');
    await pane.selectCells('A3');
    await pane.pick('name');
    await pane.selectCells('A4:B4');
    await pane.pick('sales');
    await pane.press('Fill the row');
    expect(readWorkbook(await generated(await pane.savedCopy())).values()).toMatchObject({
      A1: 'Acme Ltd',
      A6: 'South',
      A8: 'Feb',
      B8: 95,
      B10: 430,
    });
  });

  test('says in plain words what Excel refuses, and leaves nothing half made', async () => {
    const excel = new StandIn(new ExcelModel(unbound('xlsx')), PROFILES.current);
    const pane = await rig.office(excel);
    await pane.giveData({ ...DATA, ['k'.repeat(230)]: 1 });
    await pane.pick('k'.repeat(230));
    await pane.sees('at most 255 characters');

    await excel.act((model) => model.select('A1,B2'));
    await pane.sees('Select one range of cells.');
    await excel.act((model) => model.select('B1'));
    excel.batches.refusals.set('Add', 'InvalidOperationInCellEditMode');
    await pane.pick('issued');
    await pane.sees('Excel is editing a cell.');
    await pane.picture('excel refusal');
    expect(await bindingsIn(excel.model.file.bytes())).toEqual([]);
  });

  test('works from the saved file where Excel gives no bytes', async () => {
    const excel = new StandIn(new ExcelModel(unbound('xlsx')), PROFILES.current);
    excel.givesFile = false;
    const pane = await rig.office(excel);
    await pane.sees('The document could not be read');
    await pane.picture('excel unread');
    await pane.upload(pane.button('Choose the saved file'), 'saved.xlsx', excel.model.file.bytes());
    await pane.giveData(DATA);
    await pane.pick('name');
    await pane.upload(pane.button('Choose the saved file'), 'saved.xlsx', excel.model.file.bytes());
    await pane.sees('Acme Ltd', '.card');
    await pane.picture('excel saved file');
  });
});

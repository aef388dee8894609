import { loadTemplate } from '../../src/node';
import { ExcelModel } from './stand-in/excel';
import { StandIn } from './stand-in/stand-in';
import { bound, DATA, generated, paragraphsOf, unbound } from './support/files';
import { eventually, type Pane } from './support/pane';
import { describePane, WIDE } from './support/rig';

/** The transform's result. From the Data tab, it goes there and back. */
async function resultOf(pane: Pane) {
  const isOnData = await pane.page.getByRole('tab', { name: 'Data', selected: true }).isVisible();
  if (isOnData) await pane.tab('Transform');
  const shown = await pane.page.getByRole('region', { name: 'Result' }).innerText();
  if (isOnData) await pane.tab('Data');
  return JSON.parse(shown);
}
const expectResult = (pane: Pane, value: unknown) =>
  eventually(async () => expect(await resultOf(pane)).toEqual(value));
const projectOf = async (bytes: Uint8Array) => (await loadTemplate(bytes)).project;

describePane('the data and transform editors', (rig) => {
  test('take samples that are pasted, opened or dropped, and keep them in the file', async () => {
    const pane = await rig.file('pptx', undefined, { viewport: WIDE });
    await pane.field('Data').pressSequentially('name,amount\nAda,31', { delay: 40 });
    await expectResult(pane, [{ name: 'Ada', amount: 31 }]);
    expect(await pane.page.locator('.data .cm-line').allInnerTexts()).toEqual(['name,amount', 'Ada,31']);
    await pane.write('Data', 'name\tamount\nAda\t3\n');
    await expectResult(pane, [{ name: 'Ada', amount: 3 }]);

    await pane.write('Data', '{\n  "name": "Ada",\n  "amount" 3\n}');
    await pane.sees('line 3', '.problems');
    await pane.sees('filled with the last version');
    await pane.picture('editors 1 broken data');
    expect(await resultOf(pane)).toEqual([{ name: 'Ada', amount: 3 }]);

    await pane.upload(pane.button('Open a data file'), 'long.csv', 'name;amount\nBo;1,5\n');
    await expectResult(pane, [{ name: 'Bo', amount: 1.5 }]);
    const dataTransfer = await pane.page.evaluateHandle(
      (bytes) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([new Uint8Array(bytes)], 'cells.xlsx'));
        return transfer;
      },
      [...unbound('xlsx')],
    );
    await pane.page.locator('.grid').dispatchEvent('drop', { dataTransfer });
    await eventually(async () => expect(JSON.stringify(await resultOf(pane))).toContain('Quantity'));

    await pane.menu('Rename, copy or delete', 'Delete');
    await pane.field('Data on show').selectOption('long');
    await pane.menu('Rename, copy or delete', 'Rename…');
    await pane.field('Name').fill('Sample');
    await pane.press('Rename');
    await pane.sees('is taken');
    await pane.field('Name').fill('Short');
    await pane.press('Rename');
    expect(await projectOf(await pane.savedCopy())).toMatchObject({
      sample: 'Short',
      samples: [
        { name: 'Sample', data: [{ name: 'Ada', amount: 3 }] },
        { name: 'Short', data: [{ name: 'Bo', amount: 1.5 }] },
      ],
    });
    await pane.press('Undo');
    await pane.page.getByRole('option', { name: 'long' }).waitFor({ state: 'attached' });
    await pane.press('Undo');
    await pane.field('Data on show').selectOption('cells');
    await eventually(async () => expect(JSON.stringify(await resultOf(pane))).toContain('Quantity'));
  });

  test('make sample data for a template that has none', async () => {
    const pane = await rig.file('pptx', await bound());
    await pane.press('Make sample data');
    await pane.sees('"regions"', '.editor');
    expect(paragraphsOf(await generated(await pane.savedCopy()))).toEqual(
      expect.arrayContaining(['Name', 'Name 1', 'Name 3']),
    );
  });

  test('complete, explain and check a transform as it is typed', async () => {
    const pane = await rig.file('pptx');
    const { page } = pane;
    await pane.write('Data', JSON.stringify(DATA, null, 2));
    await pane.tab('Transform');
    await pane.field('Transform').pressSequentially('sum(lines[].qu');
    await page.getByRole('option', { name: /^quantity/ }).click();
    await expectResult(pane, 14);
    await pane.sees(/sum\(/, '.cursor-help');
    await pane.sees('first of 2', '.cursor-help');
    expect(await page.locator('.cm-content .code-function').innerText()).toBe('sum');

    await pane.write('Transform', 'sume(lines[].price)');
    await pane.sees('Last good result');
    expect(await resultOf(pane)).toBe(14);
    expect(await page.locator('.cm-lintRange-error').innerText()).toContain('sume');
    await pane.picture('editors 2 mistake');
    await pane.expectAccessible();
    await pane.press(/^Use sum/);
    await expectResult(pane, 1254.5);

    await pane.write('Transform', '');
    await pane.field('Transform').pressSequentially('to_ch');
    await pane.sees("A chart's data from plain rows");
    await pane.picture('editors 3 completion');
  });

  test('rename a function with its calls, and try one for numbers on a number', async () => {
    const project = {
      transform: "{a: #Twice(2), b: '#Twice(2)'}",
      functions: { Twice: { parameters: ['Twice'], body: '#Twice * 2' } },
      calculations: [{ name: 'c', expression: '#Twice(a)' }],
    };
    const pane = await rig.file('pptx', await bound(project));
    await pane.tab('Transform');
    await pane.page.locator('.transform select').selectOption('Twice');
    await expectResult(pane, 2469);
    expect(await pane.page.locator('.transform .problems').count()).toBe(0);
    await pane.field('Name').fill('Double');
    await pane.field('Name').press('Enter');
    expect(await projectOf(await pane.savedCopy())).toMatchObject({
      transform: "{a: #Double(2), b: '#Twice(2)'}",
      functions: { Double: { body: '#Twice * 2' } },
      calculations: [{ expression: '#Double(a)' }],
    });
  });

  test('stop a runaway transform, and go on working', async () => {
    const pane = await rig.file('pptx');
    await pane.write('Data', JSON.stringify({ rows: Array.from({ length: 3000 }, (_, index) => index) }));
    await pane.tab('Transform');
    await pane.write('Transform', '{count: length(rows)}');
    await expectResult(pane, { count: 3000 });
    await pane.write('Transform', "rows[].{n: @, found: @@.rows[?format($.n / (@ + 7), 'N2', 'en-US') == 'x']}");
    await pane.sees('took too long and was stopped');
    await pane.tab('Bind');
    await pane.choose('Review for');
    await pane.row('count').waitFor();
    await pane.tab('Transform');
    await pane.write('Transform', 'rows[-1]');
    await expectResult(pane, 2999);
  });

  test('hold functions, data sources and defaults', async () => {
    const pane = await rig.file('pptx');
    await pane.write('Data', '{"code": "DK"}');
    await pane.menu('Add', 'New data source');
    await pane.write('Data', 'code,name\nDK,Denmark\nNO,Norway');
    await pane.picture('editors 4 source');
    await pane.menu('Add', 'Default values');
    await pane.write('Data', '{"currency": "EUR"}');
    await pane.tab('Transform');
    await pane.press('New function');
    await pane.field('Name').fill('Shout');
    await pane.write('Function body', "join('', [#value, '!'])");
    await expectResult(pane, 'text!');
    await pane.field('Try it').fill('#Shout(code)');
    await expectResult(pane, 'DK!');
    await pane.picture('editors 5 function');
    await pane.expectAccessible();

    await pane.field('Transform or function on show').selectOption('Transform');
    await pane.write('Transform', "{country: #Shout(datasource('Source', 'code', code).name)}");
    await expectResult(pane, { country: 'Denmark!', currency: 'EUR' });
    const template = await loadTemplate(await pane.savedCopy());
    expect((await template.prepare({ code: 'NO' })).value).toEqual({ country: 'Norway!', currency: 'EUR' });
  });

  test("open in Office's larger window, from which the pane saves", async () => {
    const excel = new StandIn(new ExcelModel(unbound('xlsx')), { ExcelApi: '1.21' });
    const pane = await rig.office(excel);
    await pane.write('Data', JSON.stringify({ name: 'Ada 🙂', padding: 'x'.repeat(70_000) }));
    await pane.tab('Transform');
    await pane.press('Open in a larger window');
    await eventually(() => expect(excel.dialog).toBeDefined());
    const window = rig.adopt(excel.dialog!);
    await window.write('Transform', '{greeting: name}');
    await expectResult(window, { greeting: 'Ada 🙂' });
    await window.picture('editors 6 window');
    await eventually(async () =>
      expect((await projectOf(excel.model.file.bytes())).transform).toBe('{greeting: name}'),
    );
    await excel.closeDialog();
    await pane.tab('Transform');
    await expectResult(pane, { greeting: 'Ada 🙂' });
  });

  test('warn of a project that grows large, and never overwrite a newer one', async () => {
    const small = new StandIn(new ExcelModel(unbound('xlsx')), { ExcelApi: '1.4' });
    const pane = await rig.office(small);
    await pane.upload(pane.button('Open a data file'), 'large.json', JSON.stringify(Array(5000).fill('x'.repeat(100))));
    await pane.sees('0.5 MB of the 0.8 MB');
    await pane.menu('Rename, copy or delete', 'Duplicate');
    await pane.sees('Not saved: the samples');
    expect((await projectOf(small.model.file.bytes())).samples).toHaveLength(1);

    const newer = new StandIn(new ExcelModel(unbound('xlsx')), { ExcelApi: '1.21' });
    newer.model.file.customXmlParts().Add('<project xmlns="urn:bindery:project" version="99">{}</project>');
    const before = newer.model.file.bytes();
    const other = await rig.office(newer);
    await other.write('Data', '{"a": 1}');
    await other.sees('saved by a newer Bindery', '.notice');
    expect(newer.model.file.bytes()).toEqual(before);
  });
});

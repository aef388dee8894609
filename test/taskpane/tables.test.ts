import { loadTemplate } from '../../src/node';
import { buildWorkbook } from '../support/xlsx';
import { unbound } from './support/files';
import { eventually, type Pane } from './support/pane';
import { describePane, WIDE } from './support/rig';

const EXPORT = [
  'Sales, March;;;;',
  'Region;Amount;Ordered;Share;Paid',
  'North;$1,200.50;01/03/2025;12%;Yes',
  'South;$300.00;02/03/2025;3%;No',
  'East;n/a;03/03/2025;5%;Yes',
  'West;($20.25);04/03/2025;50%;No',
  'Centre;$8.00;05/03/2025;30%;No',
  'Total;$1,488.25;;;',
].join('\r\n');

const WORKBOOK = buildWorkbook({
  sheets: {
    Facts: { cells: { A1: 'Client', B1: 'Ada', A2: 'Days', B2: 30, A3: 'Rate', B3: '12%', A4: 'City', B4: 'Oslo' } },
    Lines: { cells: { A1: 'Code', B1: 'Price', A2: 7, B2: 3 } },
  },
});

const projectOf = async (pane: Pane) => (await loadTemplate(await pane.savedCopy())).project;
const sampleOf = async (pane: Pane) => (await projectOf(pane)).samples!.at(-1)!.data;
const open = (pane: Pane, name: string, content: string | Uint8Array) =>
  pane.upload(pane.button('Open a data file'), name, content);
const unfold = (pane: Pane) => pane.page.getByText('How it is read').click();
const rowsOf = (pane: Pane) =>
  pane.page.locator('.grid tbody tr[aria-rowindex]').evaluateAll((rows) =>
    rows.map((row) =>
      [...row.children]
        .filter((cell) => !cell.querySelector('select'))
        .map((cell) => (cell.querySelector('s') && cell.textContent ? `~${cell.textContent}` : cell.textContent))
        .join('|'),
    ),
  );
const expectRow = (pane: Pane, row: string) => eventually(async () => expect(await rowsOf(pane)).toContain(row));
const offer = (pane: Pane, note: string, label: string) =>
  pane.page.locator('.data .problems li', { hasText: note }).getByRole('button', { name: label, exact: true }).click();

describePane('tables of data', (rig) => {
  test("an export is typed and rid of its total by clicks, and next month's is read alike", async () => {
    const pane = await rig.file('docx');
    await open(pane, 'march.csv', EXPORT);
    await expectRow(pane, '3|North|$1,200.50|01/03/2025|12%|Yes');
    await expectRow(pane, '1|~Sales, March||||');
    await pane.picture('tables 1 opened');
    await pane.expectAccessible();

    await pane.press(/\d problems?/);
    await pane.sees('Amounts are read as text, which no total counts: Amount.', '.outline');
    await pane.tab('Data');
    await offer(pane, 'looks like a total', 'Leave out such rows');
    await expectRow(pane, '8|~Total|~$1,488.25|||');
    await offer(pane, '“Amount”', 'Number');
    await offer(pane, '“Ordered”', 'Date, day first');
    await pane.field('Type of Share').selectOption('percent');
    await offer(pane, '“Paid”', 'Yes/No');
    await expectRow(pane, '3|North|1200.5|2025-03-01|0.12|true');
    await expectRow(pane, '5|East|~n/a|2025-03-03|0.05|true');
    await pane.sees('"n/a" in the column "Amount" is not a number');
    await pane.press(/\d problems?/);
    await pane.sees('"n/a" in the column "Amount" is not a number', '.outline');
    await pane.page.locator('.outline .link').first().click();
    await pane.press('march.csv, line 5');
    await unfold(pane);
    await pane.picture('tables 2 typed');
    await pane.expectAccessible();

    const saved = await pane.savedCopy();
    const april = 'Sales, April\nRegion;Amount;Ordered;Share;Paid\nWest;$2,000.10;13/04/2025;1%;no\nTOTAL;$2,000.10;;;';
    expect(await (await loadTemplate(saved)).readData(april)).toEqual({
      value: [{ Region: 'West', Amount: 2000.1, Ordered: '2025-04-13', Share: 0.01, Paid: false }],
      diagnostics: [],
    });

    const again = await rig.file('docx', saved, { viewport: WIDE, colorScheme: 'dark' });
    await again.tab('Data');
    await again.field('Type of Ordered').selectOption('date-mdy');
    await expectRow(again, '3|North|1200.5|2025-01-03|0.12|true');
    await again.picture('tables 3 wide');
    await again.expectAccessible();
    await again.press('Undo');
    await expectRow(again, '3|North|1200.5|2025-03-01|0.12|true');
    await again.page.keyboard.press('ControlOrMeta+y');
    await expectRow(again, '3|North|1200.5|2025-01-03|0.12|true');
  });

  test("a file that cannot be read names the pane's controls, and is mended with them", async () => {
    const pane = await rig.file('docx');
    await open(pane, 'odd.csv', Buffer.from('a|b\nmiasto|cena|ile\n£ód\x9f|1,250|2\nKraków|2,500|3\nkoniec', 'latin1'));
    await unfold(pane);
    await pane.field('Header row').selectOption('1');
    await pane.sees('or set "Separator" or "Header row"');
    await pane.sees('This is kept');
    await pane.picture('tables 4 unreadable');
    await pane.field('Header row').selectOption('2');
    await pane.sees('Set "Decimal mark"');
    expect(await pane.page.locator('.data').innerText()).not.toContain('--');
    await pane.field('Decimal mark').selectOption(',');
    await pane.field('Encoding').selectOption('windows-1250');
    await pane.press('Choose rows…');
    await pane.picture('tables 5 leaving out');
    await pane.field('Which rows').selectOption('last');
    await pane.press('Leave out');
    expect(await sampleOf(pane)).toEqual([
      { miasto: 'Łódź', cena: 1.25, ile: 2 },
      { miasto: 'Kraków', cena: 2.5, ile: 3 },
    ]);
    expect(await pane.page.locator('.data .problems').count()).toBe(0);
    await pane.press('Forget all these choices');
    expect((await projectOf(pane)).reading).toEqual({});
  });

  test('each sheet of a workbook has its own choices, and one can be read alone', async () => {
    const pane = await rig.file('docx');
    await open(pane, 'order.xlsx', WORKBOOK);
    await offer(pane, 'labels with their values', 'Read as labels and values');
    await pane.field('Type of Rate').selectOption('percent');
    await expectRow(pane, '3|Rate|0.12');
    await pane.picture('tables 6 record');
    await pane.expectAccessible();
    await pane.page.getByRole('combobox', { name: 'Showing' }).selectOption('Lines');
    await pane.field('Type of Code').selectOption('text');
    const lines = [{ Code: '7', Price: 3 }];
    expect(await sampleOf(pane)).toEqual({
      Facts: { Client: 'Ada', Days: 30, Rate: 0.12, City: 'Oslo' },
      Lines: lines,
    });
    await unfold(pane);
    await pane.field('Sheet').selectOption('Lines');
    expect(await sampleOf(pane)).toEqual(lines);
  });

  test('a choice holds for every sample, and not for a data source', async () => {
    const pane = await rig.file('docx');
    await pane.write('Data', 'code\tn\n1\t2');
    await open(pane, 'second.csv', 'code,n\n3,4');
    await expectRow(pane, '2|3|4');
    await pane.field('Type of code').selectOption('text');
    await pane.menu('Add', 'New data source');
    await pane.write('Data', 'code\tn\n5\t6');
    await expectRow(pane, '2|5|6');
    await pane.field('Type of n').selectOption('text');
    const { samples, dataSources, reading, sample } = await projectOf(pane);
    expect([samples!.map(({ data }) => data), dataSources, reading, sample]).toEqual([
      [[{ code: '1', n: 2 }], [{ code: '3', n: 4 }]],
      { Source: [{ code: 5, n: '6' }] },
      { types: { code: 'text' } },
      'second',
    ]);
  });

  test('pasted cells keep their header, whatever it or the sample is called', async () => {
    const pane = await rig.file('docx');
    await pane.write('Data', 'name\nSmith, John\nDoe, Jane');
    await expectRow(pane, '2|Smith, John');
    await pane.picture('tables 7 pasted');
    await pane.menu('Rename, copy or delete', 'Rename…');
    await pane.field('Name').fill('data.json');
    await pane.press('Rename');
    await pane.write('Data', '[ID]\tName\n1\tAda');
    expect(await sampleOf(pane)).toEqual([{ '[ID]': 1, Name: 'Ada' }]);
  });

  test('a sample that was changed outside the pane is said to differ from its file, which can be dropped', async () => {
    const origins = [{ kind: 'sample', name: 'Old', text: 'a,b\n1,2', choices: {} }];
    const template = await (
      await loadTemplate(unbound('docx'))
    ).withProject({ samples: [{ name: 'Old', data: [] }], origins });
    const pane = await rig.file('docx', template.bytes);
    await pane.tab('Data');
    await pane.press('Read it again');
    await pane.button('Read it again').waitFor({ state: 'detached' });
    await pane.menu('Rename, copy or delete', 'Turn into JSON');
    await pane.sees('"a"', '.editor');
    const project = await projectOf(pane);
    expect([project.samples, project.origins]).toEqual([[{ name: 'Old', data: [{ a: 1, b: 2 }] }], undefined]);
  });

  test('100,000 rows are all there, with only those in view in the page', async () => {
    const pane = await rig.file('docx');
    const lines = Array.from(
      { length: 100_000 },
      (_, at) => `${at},Item ${at},${at === 70_000 ? 'none' : `$${at}.50`}`,
    );
    await open(pane, 'long.csv', ['id,name,price', ...lines].join('\n'));
    await pane.sees('100,000 rows');
    await offer(pane, '“price”', 'Number');
    await pane.press('long.csv, line 70002');
    await expectRow(pane, '70002|70000|Item 70000|~none');
    await pane.picture('tables 8 long');
    const grid = pane.page.getByRole('region', { name: 'The table as it was read' });
    await grid.evaluate((box) => box.scrollTo(0, box.scrollHeight));
    await expectRow(pane, '100001|99999|Item 99999|99999.5');
    expect((await rowsOf(pane)).length).toBeLessThan(100);
    const [last, frame] = await Promise.all([
      grid.locator('tr[aria-rowindex]').last().boundingBox(),
      grid.boundingBox(),
    ]);
    expect(Math.abs(last!.y + last!.height - frame!.y - frame!.height)).toBeLessThan(20);
  });

  test("the template's culture is chosen beside a sample of it", async () => {
    const pane = await rig.file('docx');
    await pane.sees('$1,234.50 · 1/31/2025 · January');
    await pane.field('Numbers and dates').selectOption({ label: 'German (Germany)' });
    await pane.sees('1.234,50 € · 31.01.2025 · Januar');
    expect((await projectOf(pane)).culture).toBe('de-DE');
  });
});

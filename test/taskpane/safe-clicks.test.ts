import * as word from '../support/docx/document';
import { readDocument } from '../support/docx/read';
import { buildWorkbook, readWorkbook } from '../support/xlsx';
import { ExcelModel } from './stand-in/excel';
import { StandIn } from './stand-in/stand-in';
import { WordModel } from './stand-in/word';
import { bindingsIn, DATA, generated, paragraphsOf, unbound } from './support/files';
import { eventually, type Pane } from './support/pane';
import { describePane, WIDE } from './support/rig';

const WORD = { WordApi: '1.9', WordApiDesktop: '1.3' };
const ROWS = [
  ['Description', 'Qty', 'Price'],
  ['Design', '10', '$80.00'],
  ['Care', '1', '$1,200.00'],
  ['Hosting', '3', '$20.00'],
  ['Total', '', '$1,300.00'],
];
const INVOICE = word.wordFile(
  word.p('Invoice for Customer, issued today') +
    word.table([3000, 1000, 1500], ROWS.map((cells) => word.row(...cells)).join('')) +
    word.p('Step', word.numbered()) +
    word.p('Thank you'),
  { numbering: word.NUMBERING },
);
const FILLED = [ROWS[0], ['Kettle', '2', '$1,250.50'], ['Mug', '12', '$4.00'], ['Total', '', '$1,254.50']];

const held = async (pane: Pane) => bindingsIn(await pane.savedCopy());
const focused = (pane: Pane) => pane.page.evaluate(() => document.activeElement!.tagName);

describePane('the obvious clicks', (rig) => {
  async function invoice(options = {}) {
    const pane = await rig.file('docx', INVOICE, options);
    await pane.giveData(DATA);
    return pane;
  }

  test.each([
    ['narrow', {}],
    ['wide', { viewport: WIDE, colorScheme: 'dark' }],
  ])('fill a table after showing its rows, and one Undo takes it back: %s', async (name, options) => {
    const pane = await invoice(options);
    await pane.choose('Care');
    await pane.tab('Table');
    await pane.offer('Table that grows');
    await pane.sees('not a plain list');
    await pane.press('Fill it from a list instead');
    await pane.pick('lines');
    await pane.sees('Row 2 repeats for each item, and rows 3 to 4 are deleted.');
    await pane.page.getByRole('checkbox', { name: 'Total: the sum of price', checked: true }).waitFor();
    await pane.picture(`table ${name}`);
    await pane.expectAccessible();
    await pane.field('Last old row').selectOption('3');
    await pane.sees('and row 3 is deleted');
    await pane.field('Last old row').selectOption('4');
    await pane.button('Fill the row').dblclick();
    await pane.sees('1/2', '.card');
    expect(readDocument(await generated(await pane.savedCopy())).rows()).toEqual(FILLED);
    await pane.press('Undo');
    expect(readDocument(await pane.savedCopy()).rows()).toEqual(ROWS);
  });

  test('count on in a numbered list, show a repeat’s reach, and change it', async () => {
    const pane = await invoice();
    await pane.choose('Thank you');
    await pane.pick('name');
    await pane.choose('Step');
    await pane.offer('Repeat');
    await pane.pick('lines');
    expect(await held(pane)).toEqual(['List lines', 'Field company.name']);
    await pane.field('To').selectOption({ label: 'Thank you' });
    await pane.idle();
    await pane.picture('reach');
    await pane.expectAccessible();
    expect(await held(pane)).toEqual(['List lines', 'Field ..company.name']);
  });

  test('change a repeat’s kind, and never nest a second one', async () => {
    const pane = await invoice();
    await pane.choose('Thank you');
    await pane.offer('Repeat');
    await pane.pick('lines');
    await pane.offer('Repeat as a list');
    await eventually(async () => expect(await held(pane)).toEqual(['List lines']));
  });

  test('select words backwards, see what is bound, and undo and redo by keyboard', async () => {
    const pane = await invoice();
    const { keyboard } = pane.page;
    await pane.choose('Invoice for');
    await pane.field('Select the words to bind').focus();
    await keyboard.press('ControlOrMeta+End');
    for (let letter = 0; letter < 'today'.length; letter++) await keyboard.press('Shift+ArrowLeft');
    await pane.pick('issued');
    await pane.selectWords('Customer');
    await pane.pick('name');
    expect(await pane.page.locator('.words .bound').allTextContents()).toEqual(['Customer', 'today']);
    await pane.picture('paragraph');

    await pane.button('Remove binding').dblclick();
    await pane.idle();
    expect(await focused(pane)).not.toBe('BODY');
    for (const keys of ['z', 'z', 'y', 'y', 'Shift+Z', 'z']) await keyboard.press(`ControlOrMeta+${keys}`);
    await pane.idle();
    expect(await held(pane)).toEqual(['Field company.name', 'Field issued']);
    await pane.button('Undo').dblclick();
    await pane.idle();
    expect(await held(pane)).toEqual([]);
  });

  test('take a click on a key that comes straight after typing an address or alt text', async () => {
    const sheet = await rig.file('xlsx');
    await sheet.giveData(DATA);
    await sheet.page.getByRole('treeitem').first().click();
    await sheet.field('Cells').fill('G9');
    await sheet.pick('name');
    expect(readWorkbook(await generated(await sheet.savedCopy())).values().G9).toBe('Acme Ltd');

    const deck = await rig.file('pptx');
    await deck.giveData({ ...DATA, seal: DATA.logo });
    await deck.choose('"Logo"');
    await deck.pick('logo');
    await deck.field('Alt text').fill('Our seal');
    await deck.row('seal').click({ delay: 150 });
    await deck.idle();
    await deck.sees('<<Image:Our seal$seal>>');
  });

  test('in Word keep keys, leave no text at the cursor, and redo', async () => {
    const office = new StandIn(new WordModel(unbound('docx')), WORD);
    const pane = await rig.office(office);
    const file = () => office.model.file.bytes();
    const move = (act: (model: WordModel) => void) => pane.following(() => office.act(act));
    await pane.giveData(DATA);
    await move((model) => model.cursorAfter('Kind regards'));
    await pane.pick('issued');
    await move((model) => model.cursorAfter('Kind'));
    await pane.offer('Repeat');
    await pane.pick('regions');
    expect(await bindingsIn(file())).toEqual(['Repeat regions', 'Field ..issued']);
    await pane.press('Undo');
    expect(await bindingsIn(file())).toEqual(['Field issued']);
    await pane.press('Redo');
    expect(await bindingsIn(file())).toEqual(['Repeat regions', 'Field ..issued']);

    await move((model) => model.selectText('..issued'));
    await pane.press('Remove binding');
    expect(paragraphsOf(file())).toEqual(paragraphsOf(unbound('docx')));
  });

  test('in Excel resize a repeat, and take that back', async () => {
    const office = new StandIn(new ExcelModel(buildWorkbook({ sheets: { S: { cells: {} } } })), { ExcelApi: '1.21' });
    const pane = await rig.office(office);
    const inFile = () => bindingsIn(office.model.file.bytes());
    await pane.giveData(DATA);
    await pane.following(() => office.act((model) => model.select('C2')));
    await pane.pick('issued');
    await pane.following(() => office.act((model) => model.select('A2:B2')));
    await pane.offer('Repeat rows');
    await pane.pick('lines');
    await pane.field('Repeats').fill('A2:C2');
    await pane.field('Repeats').press('Enter');
    await eventually(async () => expect(await inFile()).toEqual(['Repeat lines', 'Field ..issued']));
    await pane.press('Undo');
    expect(await inFile()).toEqual(['Repeat lines', 'Field issued']);
  });
});

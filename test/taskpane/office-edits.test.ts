import * as word from '../support/docx/document';
import { readDocument } from '../support/docx/read';
import { deck } from '../support/pptx/deck';
import { readDeck, rowsOf } from '../support/pptx/read';
import { textBox } from '../support/pptx/shapes';
import { readWorkbook } from '../support/xlsx';
import { ExcelModel } from './stand-in/excel';
import { PowerPointModel } from './stand-in/powerpoint';
import { type Model, StandIn } from './stand-in/stand-in';
import { WordModel } from './stand-in/word';
import { bindingsIn, DATA, generated, markupOf, paragraphsOf } from './support/files';
import { CHARTED, OLD_LETTER, OLD_ROWS, oldDeck, oldWorkbook } from './support/old-tables';
import { describePane } from './support/rig';

const WORD = { WordApi: '1.9', WordApiDesktop: '1.3' };
const FILLED = [OLD_ROWS[0], ['Kettle', '$1,250.50'], ['Mug', '$4.00'], ['Total', '$1,254.50']];
const stripesIn = (bytes: Uint8Array) => markupOf(bytes, /document\.xml$|slides\//).split('EEEEEE').length - 1;

describePane('edits inside Office', (rig) => {
  async function open<Document extends Model>(model: Document, sets: Record<string, string>) {
    const office = new StandIn(model, sets);
    const pane = await rig.office(office);
    await pane.giveData(DATA);
    const act = (change: (model: Document) => unknown) => pane.following(() => office.act(change));
    const file = async () => {
      await pane.sees(/^Saved$/);
      expect(await pane.page.locator('.workspace > .notice').allTextContents()).toEqual([]);
      return model.file.bytes();
    };
    return { pane, act, file };
  }

  test.each([
    ['current', WORD],
    ['LTSC 2021', { WordApi: '1.3' }],
  ])('Word (%s) deletes the old rows, and one Undo brings them back', async (_, sets) => {
    const { pane, act, file } = await open(new WordModel(OLD_LETTER), sets);
    await act((model) => model.selectText('Hosting'));
    await pane.tab('Table');
    await pane.pick('lines');
    await pane.press('Fill the row');
    const filled = await generated(await file());
    expect([readDocument(filled).rows(), stripesIn(filled)]).toEqual([FILLED, 2]);

    await act((model) => model.selectText('End'));
    await pane.press('Undo');
    const undone = await file();
    expect([readDocument(undone).rows(), stripesIn(undone), await bindingsIn(undone)]).toEqual([OLD_ROWS, 2, []]);
    expect(markupOf(undone, /document\.xml$/)).toMatch(/<\/w:tbl><w:p><w:r><w:t[^>]*>End/);
    await pane.press('Redo');
    expect(readDocument(await generated(await file())).rows()).toEqual(FILLED);

    await act((model) => model.typeOver('Total', 'Sum'));
    await pane.press('Undo');
    await pane.sees('has been changed since its rows were deleted');
  });

  test('PowerPoint deletes the old rows and brings them back, and one that cannot fills a copy', async () => {
    const rowsIn = (bytes: Uint8Array) => rowsOf(readDeck(bytes).slides[0]!);
    const { pane, act, file } = await open(new PowerPointModel(oldDeck()), { PowerPointApi: '1.9' });
    await act((model) => model.selectShape(1, 'Prices'));
    await pane.pick('lines');
    await pane.press('Fill the row');
    expect(rowsIn(await generated(await file()))).toEqual(FILLED);
    await pane.press('Undo');
    expect([rowsIn(await file()), stripesIn(await file())]).toEqual([OLD_ROWS, 2]);

    const model = new PowerPointModel(oldDeck());
    const older = await open(model, { PowerPointApi: '1.8' });
    await older.act(() => model.selectShape(1, 'Prices'));
    await older.pane.pick('lines');
    await older.pane.press('Fill it in a copy');
    await older.pane.sees('The bound copy is a new document');
    expect(rowsIn(await generated(model.opened[0]))).toEqual(FILLED);
  });

  test('Excel deletes the old rows, and one Undo brings them back with all that reads them', async () => {
    const model = new ExcelModel(CHARTED);
    const stateOf = (bytes: Uint8Array) => {
      const book = readWorkbook(bytes);
      return {
        values: book.values(),
        formulas: [book.formulas(), book.formulas(2)],
        names: book.names(),
        table: book.all('table', 'ref', 'xl/tables/table1.xml'),
        chart: book.all('c:f', undefined, 'xl/charts/chart1.xml'),
        fills: model.root().Worksheets[0].GetRange('A2:B4').GetCellProperties(),
      };
    };
    const before = stateOf(CHARTED);
    const { pane, act, file } = await open(model, { ExcelApi: '1.14' });
    await act(() => model.select('A2:B4'));
    await pane.pick('lines');
    await pane.press('Fill the row');
    const filled = readWorkbook(await generated(await file()));
    expect([filled.values(), filled.values(2)]).toEqual([
      { A1: 'Product', B1: 'Price', A2: 'Kettle', B2: 1250.5, A3: 'Mug', B3: 4, A5: 'Total', B5: 1254.5 },
      { A1: 2505 },
    ]);
    await pane.press('Undo');
    expect(stateOf(await file())).toEqual(before);
  });

  test('Excel deletes nothing that Undo could not bring back, and offers a copy', async () => {
    const model = new ExcelModel(
      oldWorkbook({ after: '<hyperlinks><hyperlink ref="A4" location="Other!A1"/></hyperlinks>' }),
    );
    const { pane, act } = await open(model, { ExcelApi: '1.21' });
    await act(() => model.select('A2:B4'));
    await pane.pick('lines');
    await pane.press('Fill the row');
    await pane.sees('Undo could not bring back their links');
    expect(await bindingsIn(model.file.bytes())).toEqual([]);
    await pane.press('Open bound copy');
    await pane.sees('The bound copy is a new document');
    expect(readWorkbook(await generated(model.opened[0])).values().B5).toBe(1254.5);
  });

  test('in Word a value takes the place of a live field, and a repeat can reach further', async () => {
    const mark = (type: string) => `<w:r><w:fldChar w:fldCharType="${type}"/></w:r>`;
    const date = `${mark('begin')}<w:r><w:instrText> DATE </w:instrText></w:r>${mark('separate')}${word.run('5 May 2020')}${mark('end')}`;
    const merge = `<w:fldSimple w:instr=" MERGEFIELD Name ">${word.run('Someone')}</w:fldSimple>`;
    const letter = word.wordFile(
      word.p('Item') + word.p(word.run('On ') + date + word.run(' to ') + merge) + word.p('Item'),
    );
    const { pane, act, file } = await open(new WordModel(letter), WORD);
    const fields = async () => markupOf(await file(), /document\.xml$/).match(/DATE|MERGEFIELD/g);
    await act((model) => model.selectText('May'));
    await pane.pick('site');
    expect(await fields()).toEqual(['MERGEFIELD']);
    await pane.press('Undo');
    expect([await fields(), paragraphsOf(await file())]).toEqual([['DATE', 'MERGEFIELD'], paragraphsOf(letter)]);
    await act((model) => model.selectText('2020'));
    await pane.pick('site');
    await act((model) => model.selectText('Someone'));
    await pane.pick('name');
    expect(await fields()).toBeNull();

    const line = 'On https://example.com/ to Acme Ltd';
    await act((model) => model.cursorAfter('Item'));
    await pane.offer('Repeat');
    await pane.pick('lines');
    await pane.field('To').selectOption({ index: 2 });
    await pane.idle();
    expect(paragraphsOf(await generated(await file()))).toEqual(['Item', line, 'Item', 'Item', line, 'Item']);
    await pane.press('Undo');
    expect(paragraphsOf(await generated(await file()))).toEqual(['Item', 'Item', line, 'Item']);
  });

  test('in PowerPoint a repeat of text can reach further', async () => {
    const slides = deck([[textBox(['<<List:lines><<Field:product>><>>', 'by <<Field:company.name>>', 'End'])]]);
    const { pane, act, file } = await open(new PowerPointModel(slides), { PowerPointApi: '1.5' });
    await act((model) => model.selectText(1, '<<List:lines>'));
    await pane.field('To').selectOption({ index: 1 });
    await pane.idle();
    expect(paragraphsOf(await generated(await file()))).toEqual(['Kettle', 'by Acme Ltd', 'Mug', 'by Acme Ltd', 'End']);
    await pane.press('Undo');
    expect(paragraphsOf(await file())).toEqual(paragraphsOf(slides));
  });
});

import { loadTemplate } from '../../src/node';
import { StandIn } from './stand-in/stand-in';
import { WordModel } from './stand-in/word';
import { bindingsIn, DATA, generated, markupOf, paragraphsOf, unbound } from './support/files';
import { eventually, type Pane } from './support/pane';
import { describePane } from './support/rig';

const CURRENT = { WordApi: '1.9', WordApiDesktop: '1.3' };
/** As Word on the web, it cannot wrap a row. Nor can it write a custom XML part. */
const LTSC_2021 = { WordApi: '1.3' };

interface Pointer {
  words(words: string): Promise<unknown>;
  paragraph(words: string): Promise<unknown>;
  drawing(name: string, index: number): Promise<unknown>;
}

async function build(pane: Pane, point: Pointer, step: string) {
  await point.words('Company');
  await pane.picture(`${step} 1 words`);
  await pane.pick('name');
  await pane.sees('Acme Ltd', '.card');
  await pane.picture(`${step} 2 field`);
  await point.drawing('Logo', 0);
  await pane.pick('logo');
  await pane.picture(`${step} 3 picture`);

  await point.paragraph('Quantity');
  await pane.tab('Table');
  await pane.pick('lines');
  await pane.field('Format of Price').selectOption({ label: '1,250.50' });
  await pane.picture(`${step} 4 table`);
  await pane.press('Fill the row');
  await pane.picture(`${step} 5 filled`);

  await point.paragraph('Region office');
  await pane.offer('Repeat');
  await pane.pick('regions');
  await pane.sees('1/2', '.card');
  await pane.picture(`${step} 6 repeat`);
  await point.words('Region');
  await pane.selected('inside Repeat regions');
  await pane.pick('name');
  await point.paragraph('Draft only');
  await pane.offer('Show if');
  await pane.pick('draft');

  await point.drawing('Sales', 1);
  await pane.pick('lines');
  await pane.field('Of').selectOption('price');
  await pane.press('Use it');
  await pane.picture(`${step} 7 chart`);
  await pane.tab('Outline');
  await pane.sees('10 bindings');
  await pane.picture(`${step} 8 outline`);
}

function expectLetter(bytes: Uint8Array) {
  expect(paragraphsOf(bytes)).toEqual([
    ...['Order confirmation', 'Dear Acme Ltd,', 'Issued on Date.'],
    ...['Product', 'Quantity', 'Price', 'Kettle', '2', '1,250.50', 'Mug', '12', '4.00'],
    ...['We deliver to:', 'North office', 'South office', 'Kind regards'],
  ]);
  expect(markupOf(bytes, /charts\/[^/]*\.xml$/)).toMatch(/Kettle.*Mug.*1250\.5/s);
}

describePane('a letter', (rig) => {
  async function open(sets: Record<string, string>, data: object = DATA) {
    const office = new StandIn(new WordModel(unbound('docx')), sets);
    const pane = await rig.office(office);
    await pane.giveData(data);
    const select = (change: (model: WordModel) => void) => pane.following(() => office.act(change));
    const point: Pointer = {
      words: (words) => select((model) => model.selectText(words)),
      paragraph: (words) => select((model) => model.cursorAfter(words)),
      drawing: (_, index) => select((model) => model.selectDrawing(index)),
    };
    return { office, pane, point, file: () => office.model.file.bytes() };
  }

  test('is built in a browser, and generated alike here and on the backend', async () => {
    const pane = await rig.file('docx');
    await pane.giveData(DATA);
    await pane.picture('letter 0 structure');
    const words = async (wanted: string) => {
      await pane.choose(wanted);
      await pane.selectWords(wanted);
    };
    await build(
      pane,
      { words, paragraph: (wanted) => pane.choose(wanted), drawing: (name) => pane.choose(name) },
      'letter',
    );
    expectLetter(await generated(await pane.savedCopy()));
    await pane.tab('Preview');
    await pane.drawn('South office');
    await pane.picture('letter 9 preview');
    for (const bytes of await pane.generateOnBothRoutes('Word file')) expectLetter(bytes);
  });

  test.each([
    ['current', CURRENT, 'w:tr'],
    ['LTSC 2021', LTSC_2021, 'w:tbl'],
  ])('is built in Word (%s)', async (_, sets, wrapped) => {
    const { office, pane, point, file } = await open(sets);
    await build(pane, point, 'word');
    await pane.sees(/^Saved$/);
    expectLetter(await generated(file()));
    expect(markupOf(file(), /document\.xml$/)).toMatch(new RegExp(`"Table: lines".*?<w:sdtContent><${wrapped}>`));
    expect(Object.keys(office.model.file.settings())).toHaveLength(sets === CURRENT ? 0 : 1);

    await pane.button(/^company.name/).click();
    await eventually(() => expect(office.model.selectedText).toBe('Company'));
    await pane.tab('Preview');
    await pane.press('Open as new document');
    await eventually(() => expectLetter(office.model.opened[0]));
  });

  test('a selected row is that row, and several rows are their table', async () => {
    const { office, pane } = await open(CURRENT);
    for (const [rows, place] of [
      [[1], /^Table, row 2$/],
      [[0, 1], /^Table$/],
      [[0], /^Table, row 1$/],
    ] as const) {
      await pane.following(() => office.act((model) => model.selectRows(...rows)));
      await pane.selected(place);
    }
  });

  test('repeats a heading with its table, and leaves the space that a double click selects', async () => {
    const { office, pane, point, file } = await open(CURRENT);
    await pane.following(() => office.act((model) => model.selectWithNext('Issued')));
    await pane.pick('regions');
    await point.words('Issued ');
    await pane.pick('name');
    await point.paragraph('Quantity');
    await pane.tab('Table');
    await pane.pick('sales');
    await pane.press('Fill the row');
    await pane.sees(/^Saved$/);
    const paragraphs = paragraphsOf(await generated(file()));
    expect(paragraphs.filter((text) => /on Date|^\d+$/.test(text)).join(' ')).toBe(
      'North on Date. 11 12 13 14 South on Date. 21 22 23 24',
    );
  });

  test('undoes a new, a changed and a removed binding, and changes a typed one', async () => {
    const { office, pane, point, file } = await open(CURRENT);
    const held = () => bindingsIn(file());
    await point.paragraph('Kind regards');
    await pane.pick('issued');
    await point.words('issued');
    await pane.pick('name');
    expect(await held()).toEqual(['Field company.name']);
    await pane.press('Remove binding');
    for (const expected of [['Field company.name'], ['Field issued']]) {
      await pane.press('Undo');
      expect(await held()).toEqual(expected);
    }
    await pane.press('Undo');
    expect(paragraphsOf(file())).toEqual(paragraphsOf(unbound('docx')));

    await pane.tab('Outline');
    await office.act((model) => model.typeOver('Date', '<<Field:is^ued>>'));
    await pane.press('Use issued');
    expect(paragraphsOf(await generated(file()))).toContain('Issued on 2026-03-05.');

    await office.act((model) => model.typeOver('Draft only', '<<Field:>>'));
    await office.act((model) => model.selectText('Dear'));
    await pane.page.locator('.problems .link').click();
    await eventually(() => expect(office.model.selectedText).toBe('<<Field:>>'));
  });

  test('keeps a title short, and takes back a tag that Word cut', async () => {
    const key = 'long'.repeat(30);
    const { office, pane, point, file } = await open(CURRENT, { [key]: 1 });
    await point.words('Company');
    await pane.pick(key);
    expect(/w:alias w:val="([^"]*)/.exec(markupOf(file(), /document\.xml$/))![1]).toBe(`Field: ${key.slice(0, 56)}…`);

    office.model.longestTag = 64;
    await point.words('Date');
    await pane.pick(key);
    await pane.sees('Word kept only 64');
    expect(await loadTemplate(file())).toMatchObject({ bindings: [{ key }], diagnostics: [] });
  });
});

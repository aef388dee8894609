import type { Anchor } from '../../src/taskpane/selection/spot';
import { formatLike } from '../../src/template/authoring/cell-look';
import { columnsOf } from '../../src/template/authoring/columns';
import { isBandedByHand, lostReaders } from '../../src/template/authoring/fill-table';
import { matchColumns } from '../../src/template/authoring/match-columns';
import { corpusFile, describeWithCorpus } from '../support/corpus';
import * as word from '../support/docx/document';
import { readDocument } from '../support/docx/read';
import { schemaErrors } from '../support/package';
import { deck } from '../support/pptx/deck';
import { readDeck, rowsOf } from '../support/pptx/read';
import { solid, table } from '../support/pptx/shapes';
import { buildWorkbook, readWorkbook } from '../support/xlsx';
import { Author } from './support/author';
import { markupOf } from './support/files';
import { OLD_LETTER, oldDeck, oldWorkbook } from './support/old-tables';

jest.mock('../../src/taskpane/workers/clients', () => jest.requireActual('./support/in-process'));

const DATA = {
  currency: 'USD',
  lines: [
    { sku: 'K-1', name: 'Kettle', quantity: 2, unitPrice: 1250.5, amount: 2501 },
    { sku: 'M-7', name: 'Mug', quantity: 12, unitPrice: 4, amount: 48 },
  ],
};

const INVOICE = [
  ['#', 'Description', 'Qty', 'Price', 'Amount', 'Note'],
  ['1', 'Design', '10', '$80.00', '$800.00', 'rush'],
  ['2', 'Total Care plan', '1', '$1,200.00', '$1,200.00', ''],
  ['3', 'Hosting', '3', '$20.00', '$60.00', ''],
  ['', 'Subtotal', '', '', '$2,060.00', ''],
  ['', 'VAT 20%', '', '', '$412.00', ''],
];
const FILLED = [
  INVOICE[0],
  ['1', 'Kettle', '2', '$1,250.50', '$2,501.00', ''],
  ['2', 'Mug', '12', '$4.00', '$48.00', ''],
  ['', 'Subtotal', '', '', '$2,549.00', ''],
  INVOICE[5],
];
const wordTable = (rows: string[][]) =>
  word.wordFile(
    word.table(
      rows[0]!.map(() => 1000),
      rows.map((cells) => word.row(...cells)).join(''),
    ) + word.p('end'),
  );

describe.each([
  ['Word', wordTable(INVOICE), 'body/table0', (bytes: Uint8Array) => readDocument(bytes).rows()],
  ['a deck', deck([[table(INVOICE)]]), 's256/2', (bytes: Uint8Array) => rowsOf(readDeck(bytes).slides[0]!)],
])('an invoice in %s', (_, file, target, rowsIn) => {
  test('keeps its header and totals, and takes its formats from the old rows', async () => {
    const author = await Author.open(file, DATA);
    const { roles, columns, fill } = await author.planFill({ target }, 'lines');
    expect(roles).toBe('hbbbtt');
    expect(columns).toEqual([
      ...['#=@number', 'Description=name', 'Qty=quantity'],
      ...['Price=unitPrice C2', 'Amount=amount C2', 'Note=clear'],
    ]);
    await fill();
    expect(rowsIn(await author.generated())).toEqual(FILLED);
    expect(await author.advice()).toEqual([expect.stringContaining('$412.00 is typed in')]);
    await author.session.undo();
    expect([author.bytes, author.session.project.state.calculations]).toEqual([file, []]);
  });

  test('keeps the cells that were bound first', async () => {
    const author = await Author.open(file, DATA);
    await author.bind(author.words('Design'), 'Field', 'lines[0].name');
    await author.bind(author.words('rush'), 'Field', 'currency');
    await (await author.planFill({ target }, 'lines')).fill();
    expect(rowsIn(await author.generated())[2]).toEqual(['2', 'Mug', '12', '$4.00', '$48.00', 'USD']);
  });
});

test('a run of rows that the author chose is the body, without a header or a total at its ends', async () => {
  const author = await Author.open(wordTable(INVOICE), DATA);
  expect((await author.planFill({ target: 'body/row1', through: 'body/row2' }, 'lines')).roles).toBe('hbbktt');
  expect((await author.planFill({ target: 'body/row0', through: 'body/row5' }, 'lines')).roles).toBe('hbbbtt');
});

test('rows that were shaded by hand are told from those of one look', async () => {
  const shaded = (...fills: string[]) => {
    const rows = fills.map(
      (fill) => `<w:tr>${word.cell(word.p('x'), `<w:shd w:val="clear" w:fill="${fill}"/>`)}</w:tr>`,
    );
    return word.wordFile(word.table([1000], word.row('Name') + rows.join('')) + word.p('end'));
  };
  const isBanded = async (file: Uint8Array) =>
    isBandedByHand((await (await Author.open(file, DATA)).planFill({ target: 'body/table0' }, 'lines')).table);
  expect(await isBanded(shaded('auto', 'EEEEEE', 'auto'))).toBe(true);
  expect(await isBanded(shaded('EEEEEE', 'EEEEEE'))).toBe(false);
});

describe('stripes that were shaded by hand', () => {
  const lines = [1, 2, 3, 4, 5].map((price) => ({ product: `Item ${price}`, price }));
  async function filled(file: Uint8Array, anchor: Anchor) {
    const author = await Author.open(file, { lines });
    await (await author.planFill(anchor, 'lines')).fill();
    const stripe = author.map.bindings.find(({ options }) => options.Stripe)?.options.Stripe;
    return { stripe, bytes: await author.generated() };
  }
  const rowsWith = (markup: string, shade: string) =>
    markup.split(/<\/[aw]:tr>/).flatMap((row, index) => (row.includes(shade) ? index : []));

  test('stay in Word', async () => {
    const { stripe, bytes } = await filled(OLD_LETTER, { target: 'body/table0' });
    expect([stripe, rowsWith(markupOf(bytes, /document\.xml$/), 'EEEEEE')]).toEqual(['#EEEEEE', [2, 4]]);
    expect(schemaErrors(bytes, 'docx')).toEqual([]);
  });

  test("stay on a slide, in the theme's colour", async () => {
    const color = '<a:schemeClr val="accent1"><a:lumMod val="20000"/><a:lumOff val="80000"/></a:schemeClr>';
    const { stripe, bytes } = await filled(oldDeck(`<a:solidFill>${color}</a:solidFill>`), { target: 's256/2' });
    expect([stripe, rowsWith(markupOf(bytes, /slides\//), color)]).toEqual(['accent1+80%', [2, 4]]);
  });

  test("stay on a sheet, in the theme's colour", async () => {
    const { stripe, bytes } = await filled(oldWorkbook({ color: 'theme="0" tint="-0.0499893"' }), {
      target: 'sheet1',
      cells: 'A2',
    });
    const book = readWorkbook(bytes);
    const fills = book.all('xf', 'fillId', 'xl/styles.xml');
    expect([stripe, [2, 3, 4, 5, 6].map((row) => fills[book.styles()[`B${row}`]!])]).toEqual([
      'lt1-5%',
      ['0', '3', '0', '3', '0'],
    ]);
    expect(book.text('xl/styles.xml')).toContain('<fgColor theme="0" tint="-0.05"/>');
  });

  test('may start with the shaded row', async () => {
    const shaded = {
      text: '<<RowRepeat:lines$none>><<Field:price>>',
      properties: `<a:tcPr>${solid('EEEEEE')}</a:tcPr>`,
    };
    const slide = await (await Author.open(deck([[table([[shaded]])]]), { lines })).generated();
    expect(rowsWith(markupOf(slide, /slides\//), 'EEEEEE')).toEqual([0, 2, 4]);
    const row = word.row(word.cell(word.p('x'), '<w:shd w:val="clear" w:fill="EEEEEE"/>'));
    const file = word.wordFile(word.table([1000], word.control('Table', 'lines', row, { Stripe: 'none' })) + word.p());
    const letter = await (await Author.open(file, { lines })).generated();
    expect(rowsWith(markupOf(letter, /document\.xml$/), 'EEEEEE')).toEqual([0, 2, 4]);
  });

  test('take only a colour', async () => {
    const { map } = await Author.open(deck([[table([['<<RowRepeat:lines$Continue$grey>>']])]]), { lines });
    expect(map.inspection.diagnostics).toMatchObject([{ message: expect.stringContaining('such as #F2F2F2') }]);
  });
});

describe("a sheet's typed total", () => {
  const anchor = { target: 'sheet1', cells: 'A2' };

  test('is a problem until it is bound', async () => {
    const author = await Author.open(oldWorkbook({ total: 1300 }), DATA);
    await (await author.planFill(anchor, 'lines')).fill({}, []);
    expect(await author.advice()).toEqual([expect.stringMatching(/cell B4: 1300 is typed in/)]);
    await author.bind({ target: 'sheet1', cells: 'B4' }, 'Field', 'lines[0].amount');
    expect(await author.advice()).toEqual([]);
  });

  test('becomes the sum of a list that is all the data', async () => {
    const cells = { A1: 'Name', B1: 'Amount', A2: 'x', B2: 1, A3: 'y', B3: 2, A4: 'Total', B4: 3 };
    const author = await Author.open(buildWorkbook({ sheets: { S: { cells } } }), DATA.lines);
    await (await author.planFill(anchor, '@')).fill();
    expect(readWorkbook(await author.generated()).values()).toMatchObject({ B3: 48, B4: 2549 });
  });
});

test('after a fill, a workbook is drawn with the results of its formulas, in its charts too', async () => {
  const author = await Author.open(oldWorkbook({ values: 'S!$B$6' }), DATA);
  await (await author.planFill({ target: 'sheet1', cells: 'A2' }, 'lines')).fill();
  const drawn = readWorkbook((await author.session.document.engine.call('proof', 'xlsx')).bytes!);
  expect([drawn.values().B4, drawn.values(2).A1, drawn.all('c:v', undefined, 'xl/charts/chart1.xml').at(-1)]).toEqual([
    80,
    160,
    '80',
  ]);
});

describe('a sheet', () => {
  const cells = {
    ...{ A1: 'Invoice', A4: 'Description', B4: 'Qty', C4: 'Price', D4: 'Amount' },
    ...{ A5: 'Design', B5: 10, C5: 80, D5: '=B5*C5', A6: 'Care', B6: 1, C6: 1200, D6: '=B6*C6' },
    ...{ A7: 'Hosting', B7: 3, C7: 20, D7: '=B7*C7', A8: 'To pay', D8: '=SUM(D5:D7)', A9: 'Thank you' },
  };
  const open = (more = {}) => Author.open(buildWorkbook({ sheets: { S: { cells: { ...cells, ...more } } } }), DATA);

  test.each(['A5', 'B6', 'A4:D8', '5:7'])(
    'from %s repeats the row with its formula, and sums only new rows',
    async (address) => {
      const author = await open();
      const { roles, columns, fill } = await author.planFill({ target: 'sheet1', cells: address }, 'lines');
      expect([roles, ...columns]).toEqual([
        'hbbbtk',
        'Description=name',
        'Qty=quantity',
        'Price=unitPrice',
        'Amount=keep',
      ]);
      await fill();
      expect(readWorkbook(await author.generated()).values()).toMatchObject({
        A5: 'Kettle',
        D5: 2501,
        A6: 'Mug',
        D6: 48,
        D7: 2549,
        A8: 'Thank you',
      });
    },
  );

  test('leaves what stands beside the old rows', async () => {
    const author = await open({ F6: 'Due in 30 days' });
    await (await author.planFill({ target: 'sheet1', cells: 'A5' }, 'lines')).fill();
    const values = readWorkbook(await author.generated()).values();
    expect([values.D7, Object.values(values).includes('Due in 30 days')]).toEqual([2549, true]);
  });

  test('tells of formulas that name single old rows, or that differ from row to row', async () => {
    const author = await open({ D8: '=D5+D6+D7', D6: '=B6*C6*0.9' });
    const { table, old } = await author.planFill({ target: 'sheet1', cells: 'A5' }, 'lines');
    expect([lostReaders(table), old.map(({ uneven }) => uneven)]).toEqual([['D8'], [false, false, false, true]]);
  });

  test('from one empty cell takes no cell to its right that holds something', async () => {
    const author = await open({ K12: 'mine' });
    await (await author.planFill({ target: 'sheet1', cells: 'H12' }, 'lines')).fill();
    expect(readWorkbook(await author.generated()).values()).toMatchObject({ J12: 2, K12: 'mine', J13: 12 });
  });

  test('from one empty cell gets a column for each of the list', async () => {
    const author = await open();
    await (await author.planFill({ target: 'sheet1', cells: 'H12' }, 'lines')).fill();
    expect(readWorkbook(await author.generated()).values()).toMatchObject({ H12: 'K-1', I13: 'Mug', L13: 48 });
  });
});

test('columns are matched by their values where the headings say nothing', () => {
  const columns = columnsOf([{ a: 'North', b: 'Tea', c: '2026-01-05', d: 4 }]);
  const old = ['7', 'Tea', '3 May 2025', 'North'].map((text) => ({ heading: '', texts: [text] }));
  expect(matchColumns(old, columns)).toEqual(['d', 'b', 'c', 'a']);
});

test.each([
  [['1,200', '950'], 'number', [3], 'N0'],
  [['12', '7'], 'number', [3], ''],
  [['1200.5'], 'number', [3], 'F1'],
  [['1.200,00 €'], 'number', [3], '#,0.00 €'],
  [['CHF 80.00'], 'number', [3], '"CHF "#,0.00'],
  [['12.5%'], 'number', [0.3], 'P1'],
  [['12%'], 'number', [30], '0"%"'],
  [['5 March 2025', '1 May 2025'], 'date', [], 'd MMMM yyyy'],
  [['Design'], 'number', [3], ''],
])('old cells such as %j give a %s the format', (old, kind, values, format) => {
  expect(formatLike(old, kind, values.map(String))).toBe(format);
});

describeWithCorpus('real files', () => {
  const figures = (count: number) => ({
    rows: Array.from({ length: count }, (_, at) => ({ thisYear: at + 100, item: `Item ${at}`, lastYear: at })),
  });

  test('a deck’s figures run over slides with their header, and without the old rows', async () => {
    const author = await Author.open(corpusFile('pptx/template-finance-charts.potx'), figures(60));
    const { roles, columns, fill } = await author.planFill({ target: 's258/4' }, 'rows');
    expect([roles, ...columns]).toEqual(['hbbbbbbb', '(In millions)=item', 'Last Year=lastYear', 'This Year=thisYear']);
    await fill({ Overflow: 'Continue' });
    const tables = readDeck(await author.generated())
      .slides.map(rowsOf)
      .filter((rows) => rows[0]?.[0] === '(In millions)');
    expect(tables.length).toBeLessThan(10);
    expect(tables.flatMap((rows) => rows.slice(1))).toEqual(
      figures(60).rows.map((row) => [row.item, `${row.lastYear}`, `${row.thisYear}`]),
    );
  });

  test('a balance sheet keeps its captions and each of its totals', async () => {
    const author = await Author.open(corpusFile('pptx/template-finance-charts.potx'), figures(2));
    const { roles, columns, fill } = await author.planFill({ target: 's262/4' }, 'rows');
    expect([roles, ...columns]).toEqual(['hhbbbbtkkkkktk', '=item', 'Last Year=lastYear', 'This Year=thisYear']);
    await fill();
    const labels = rowsOf(readDeck(await author.generated()).slides[5]!).map(([label]) => label);
    expect(labels.slice(1, 5)).toEqual(['Assets', 'Item 0', 'Item 1', 'Total Assets']);
  });

  test('a budget sums only the new income, and keeps the summary beside it', async () => {
    const income = [
      { amount: 3000, source: 'Salary' },
      { amount: 400, source: 'Rent' },
      { amount: 100, source: 'Gifts' },
      { amount: 25, source: 'Interest' },
    ];
    const author = await Author.open(corpusFile('xlsx/budget-names-table-chart.xlsx'), { income });
    const { roles, columns, fill } = await author.planFill({ target: 'sheet1', cells: 'B5:C7' }, 'income');
    expect([roles, ...columns]).toEqual(['hbbb', 'Item=source', 'Amount=amount']);
    await fill();
    const bytes = await author.generated();
    expect(readWorkbook(bytes).values()).toMatchObject({
      B8: 'Interest',
      E10: 'SUMMARY',
      E12: 3525,
      F12: 2336,
      B12: 'Rent/mortgage',
    });
    expect(schemaErrors(bytes, 'xlsx')).toEqual(schemaErrors(corpusFile('xlsx/budget-names-table-chart.xlsx'), 'xlsx'));
  });

  test('a table with a totals row and calculated columns still adds up', async () => {
    const author = await Author.open(corpusFile('xlsx/template-tables-totals.xltx'), {
      pay: [
        { name: 'A', jan: 5 },
        { name: 'B', jan: 7 },
      ],
    });
    const { roles, fill } = await author.planFill({ target: 'sheet1', cells: 'A8' }, 'pay');
    expect(roles).toBe('bbbt');
    await fill();
    expect(readWorkbook(await author.generated()).values()).toMatchObject({
      A8: 'B',
      N8: 7,
      A9: 'Total',
      B9: 12,
      B5: 12,
    });
  });
});

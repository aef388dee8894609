import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describeWith } from '../support/programs';
import { bound, type WorkbookSpec } from '../support/xlsx';
import { agree, generate, oneSheet } from './generate';
import { recalculated } from './recalculated';

/** The sheet `S` lists items. The formulas on `F` name its columns: T text, G group, N number, D date, M mixed. */
function withFormulas(formulas: string[]): WorkbookSpec {
  const list = {
    A1: 'Item',
    C1: 'Amount',
    A2: '<<Field:t>>',
    B2: '<<Field:g>>',
    C2: '<<Field:n>>',
    D2: { value: '<<Field:d>>', style: 1 },
    E2: '<<Field:m>>',
    F2: '=SUM(C$2:C2)',
    G1: 100,
    G2: '=G1+C2',
    H2: '=COUNTIF(B$2:B2,B2)',
    I2: '=C2/SUM($C$2:$C$3)',
    J2: '=RANK(C2,N)',
  };
  const cells = Object.fromEntries(formulas.map((formula, index) => [`A${index + 1}`, `=${formula}`]));
  const columns = [...'TGNDM'].map((name, index) => ({ name, ref: `S!$${'ABCDE'[index]}$2:$${'ABCDE'[index]}$2` }));
  return { sheets: { S: { cells: list }, F: { cells } }, names: [bound('Repeat', 'rows', 'A2:J2'), ...columns] };
}

const items = (count: number) => ({
  rows: Array.from({ length: count }, (_, at) => ({
    t: `Item ${at + 1}`,
    g: ['North', 'South', 'East'][((at * at + at) % 5) % 3],
    n: (((at % 11) * 37 + 9) % 53) - 7.5,
    d: new Date(Date.UTC(2026, 0, 5 + at * 9)).toISOString().slice(0, 10),
    m: [at * 1.5, 'text', null][at % 3],
  })),
});

const resultsOf = async (formulas: string[], codes: string[] = []) => {
  const out = await generate(withFormulas(formulas), items(4), codes);
  return { ...out, results: formulas.map((_, index) => out.values(2)[`A${index + 1}`]) };
};

describeWith('libreoffice', 'against LibreOffice', () => {
  // Long lists take other paths, through indexes and running sums.
  test.each([12, 600])('stored results for %d rows', async (count) => {
    const formulas = readFileSync(join(__dirname, 'formulas.txt'), 'utf8')
      .trim()
      .split(/ ; |\n/);
    const out = await generate(withFormulas(formulas), items(count));
    const office = recalculated([out.bytes])[0];
    const differences = [1, 2].flatMap((sheet) => {
      const [ours, theirs] = [out.values(sheet), office.values(sheet)];
      return Object.entries(out.formulas(sheet))
        .filter(([cell]) => ours[cell] === undefined || !agree(ours[cell], theirs[cell]))
        .map(([cell, formula]) => `${formula}: ${ours[cell]}, LibreOffice ${theirs[cell]}`);
    });
    expect(Object.keys(out.formulas(2))).toHaveLength(formulas.length);
    expect(differences).toEqual([]);
  });
});

// Here LibreOffice lacks the function or follows other rules than Excel documents.
test.each([
  ['_xlfn.XLOOKUP("item 2",T,N)', 38.5],
  ['_xlfn.XLOOKUP("none",T,N,"no")', 'no'],
  ['_xlfn.XLOOKUP(20,N,T,,1)', 'Item 3'],
  ['_xlfn.XMATCH("North",G,0,-1)', 1],
  ['_xlfn.LET(_xlpm.x,SUM(N),_xlpm.x*2)', 138],
  ['SUM(_xlfn._xlws.FILTER(N,{1;0;1;0}))', 24],
  ['ROWS(_xlfn.UNIQUE(G))', 3],
  ['SUM(_xlfn.TAKE(_xlfn._xlws.SORT(N,1,-1),2))', 61],
  ['INDEX(_xlfn.SORTBY(T,N,-1),1)', 'Item 2'],
  ['SUM(_xlfn.DROP(_xlfn.VSTACK(N,_xlfn.SEQUENCE(3)),4))', 6],
  ['COLUMNS(_xlfn.HSTACK(N,T))', 2],
  ['_xlfn.TEXTBEFORE("a-b-c","-",2)&_xlfn.TEXTAFTER("a-b-c","-",-1)', 'a-bc'],
  ['SUM("3",TRUE)', 4],
  ['TRUE&""', 'TRUE'],
  ['""+1', '#VALUE!'],
  ['SQRT(-1)', '#NUM!'],
  ['INDEX(N,9)', '#REF!'],
  ['Unknown+1', '#NAME?'],
  ['S!#REF!+1', '#REF!'],
  ['TODAY()', 46096],
  ['NOW()', 46096.5],
])('%s is %j', async (formula, expected) => {
  expect((await resultsOf([formula])).results).toEqual([expected]);
});

test('what cannot be calculated stores no result, and is reported once', async () => {
  const { results, messages } = await resultsOf(
    ['BESSELJ(S!C2,1)', 'IFERROR(A1,0)', 'BESSELJ(2,1)', 'IF(TRUE,1,A1)', 'A5+1', '[1]Other!A1'],
    ['not-calculated'],
  );
  expect(results).toEqual([undefined, undefined, undefined, 1, undefined, undefined]);
  expect(messages[0]).toMatch(
    /^Sheet "F", cell A1: .*the function BESSELJ, a circular reference and a link to another workbook/,
  );
});

test('data stays text in the formulas that read it, and in their results', async () => {
  const text = '=1+1"</v><f>2</f>&';
  const out = await generate(oneSheet({ A1: '<<Field:v>>', B1: '=A1&"!"', C1: '=ISTEXT(A1)' }, []), { v: text });
  expect(out.values()).toEqual({ A1: text, B1: `${text}!`, C1: true });
  expect(Object.keys(out.formulas())).toEqual(['B1', 'C1']);
});

test('results that the data cannot change stay as Excel stored them', async () => {
  const cells = {
    A1: 1,
    B1: { formula: 'BESSELJ(2,1)', value: 0.5 },
    C1: { formula: 'D1+B1', value: 99 },
    D1: { formula: 'Twice', value: 99 },
  };
  const spec = oneSheet(cells, [bound('Field', 'v', 'A1'), { name: 'Twice', ref: 'S!$A$1*2' }]);
  const chain = {
    kind: 'calcChain',
    name: 'xl/calcChain.xml',
    type: 'spreadsheetml.calcChain+xml',
    xml: '<calcChain/>',
  };
  const out = await generate({ ...spec, parts: [chain] }, { v: 5 });
  expect(out.values()).toEqual({ A1: 5, B1: 0.5, C1: 10.5, D1: 10 });
  expect([out.partNames.includes(chain.name), out.all('calcPr', 'fullCalcOnLoad', 'xl/workbook.xml')]).toEqual([
    false,
    ['1'],
  ]);
});

test('a chain of formulas longer than the stack is calculated', async () => {
  const spec = oneSheet({ A1: '=MAX(B2:B2)', B1: 0, B2: '=B1+1', C2: '=SUM(B2:B$3)' }, [
    bound('Repeat', 'rows', 'B2:C2'),
  ]);
  const text = (await generate(spec, { rows: Array(20_000).fill(0) })).sheetText();
  expect(text).toContain('<f>MAX(B2:B20001)</f><v>20000</v>');
  expect(text).toContain('<f>SUM(B2:B$20002)</f><v>200010000</v>');
});

test.each(['SUM(First:Last)', 'SUM(A1:INDEX(A3:A3,1))', 'SUMIF(C1:C3,"",A1)', 'IFERROR(Gone[N],SUM(7))'])(
  '%s keeps no old result, though no address in it names the cell that is filled',
  async (formula) => {
    const ends = [
      { name: 'First', ref: 'S!$A$1' },
      { name: 'Last', ref: 'S!$A$3' },
    ];
    const spec = oneSheet({ A1: 1, A2: 0, A3: 1, E1: { formula, value: 2 } }, [bound('Field', 'v', 'A2'), ...ends]);
    expect((await generate(spec, { v: 5 })).values().E1).toBe(7);
  },
);

test.each([
  ['30:00:00', 1.25],
  ['100:30', 100.5 / 24],
  ['P1DT12H', 1.5],
  ['PT90M', 0.0625],
])('the duration %s is a number in a cell with a time format', async (v, days) => {
  const out = await generate(oneSheet({ A1: { value: '<<Field:v>>', style: 1 } }), { v });
  expect(out.values().A1).toBeCloseTo(days, 12);
});

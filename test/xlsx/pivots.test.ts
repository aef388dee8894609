import { describeWith } from '../support/programs';
import { schemaErrors } from '../support/validator';
import { bound, type CellSpec, MAIN, type PartSpec, R, type WorkbookSpec } from '../support/xlsx';
import { drawingPart, piePart } from '../support/xlsx-parts';
import { generate } from './generate';
import { recalculated } from './recalculated';

const rows = [
  { region: 'South', item: 'Tea', n: 1, day: '2026-02-03' },
  { region: 'North', item: 'Tea', n: 2, day: '2026-01-05' },
  { region: 'north', item: 'Jam', n: 4, day: '2026-02-20' },
  { region: 'North', item: 'Jam', n: 8, day: '2026-02-21' },
];
const MONTHS = '&lt;2001 Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec &gt;2001'.split(' ');
const part = (kind: string, name: string, xml: string, parts?: PartSpec[]): PartSpec => ({
  kind,
  name: `xl/pivot/${name}.xml`,
  type: `spreadsheetml.${kind}+xml`,
  xml,
  parts,
});
const RECORDS = part(
  'pivotCacheRecords',
  'records',
  `<pivotCacheRecords ${MAIN} count="1"><r><x v="0"/><x v="0"/><n v="999"/><x v="0"/></r></pivotCacheRecords>`,
);
const CACHE = part(
  'pivotCacheDefinition',
  'cache',
  `<pivotCacheDefinition ${MAIN} ${R} r:id="rId1" recordCount="1"><cacheSource type="worksheet"><worksheetSource ref="A1:D2" sheet="S"/></cacheSource><cacheFields count="5">` +
    '<cacheField name="Region"><sharedItems count="1"><s v="Secret"/></sharedItems></cacheField><cacheField name="Item"><sharedItems count="1"><s v="Tea"/></sharedItems></cacheField>' +
    '<cacheField name="N"><sharedItems containsNumber="1" minValue="999" maxValue="999"/></cacheField><cacheField name="Day"><sharedItems count="1"><d v="2001-01-01T00:00:00"/></sharedItems><fieldGroup par="4"/></cacheField>' +
    `<cacheField name="Month" databaseField="0"><fieldGroup base="3"><rangePr groupBy="months" startDate="2001-01-01T00:00:00" endDate="2001-01-02T00:00:00"/><groupItems count="14">${MONTHS.map((name) => `<s v="${name}"/>`).join('')}</groupItems></fieldGroup></cacheField>` +
    '</cacheFields></pivotCacheDefinition>',
  [RECORDS],
);

interface Layout {
  rows: number[];
  columns?: number[];
  /** The attributes of each value field. */
  values?: string[];
  /** Further attributes of every field on an axis. */
  form?: string;
  /** How many rows and columns the headings take. */
  head?: [number, number];
  page?: number;
  cells?: Record<string, CellSpec>;
}

/** The sheet `P` has a pivot table from A3 of the list on `S`, and a chart of it. */
function book({
  rows: down,
  columns = [],
  values = ['name="Sum"'],
  form = '',
  head = [1, 1],
  page,
  cells,
}: Layout): WorkbookSpec {
  const fields = [0, 1, 2, 3, 4].map((at) => {
    const axis = down.includes(at) ? 'axisRow' : columns.includes(at) ? 'axisCol' : at === page && 'axisPage';
    const items = (at === 4 ? MONTHS : ['']).map((_, index) => `<item x="${index}"/>`).join('');
    return axis
      ? `<pivotField axis="${axis}" showAll="0" ${form}><items>${items}<item t="default"/></items></pivotField>`
      : `<pivotField${at === 2 ? ' dataField="1"' : ''} showAll="0"/>`;
  });
  const axis = (name: string, numbers: number[]) =>
    (numbers.length > 0 ? `<${name}Fields>${numbers.map((x) => `<field x="${x}"/>`).join('')}</${name}Fields>` : '') +
    `<${name}Items><i/></${name}Items>`;
  const table = part(
    'pivotTable',
    'table',
    `<pivotTableDefinition ${MAIN} name="T" cacheId="1" dataCaption="Values"><location ref="A3:B4" firstHeaderRow="${Number(columns[0] !== -2)}" firstDataRow="${head[0]}" firstDataCol="${head[1]}"/>` +
      `<pivotFields>${fields.join('')}</pivotFields>${axis('row', down)}${axis('col', columns)}${page ? `<pageFields><pageField fld="${page}" item="0" hier="-1"/></pageFields>` : ''}` +
      `<dataFields>${values.map((each) => `<dataField fld="2" ${each}/>`).join('')}</dataFields></pivotTableDefinition>`,
    [CACHE],
  );
  const chart = piePart('P!$A$4', 'P!$B$4');
  chart.xml = chart.xml.replace(
    '<c:chart>',
    '<c:pivotSource><c:name>[Book.xlsx]Earlier name!T</c:name><c:fmtId val="0"/></c:pivotSource><c:chart>',
  );
  const list = {
    A1: 'Region',
    B1: 'Item',
    C1: 'N',
    D1: 'Day',
    A2: '<<Field:region>>',
    B2: '<<Field:item>>',
    C2: '<<Field:n>>',
    D2: { value: '<<Field:day>>', style: 1 },
  };
  const stale = head[0] === 1 ? { A4: 'Secret', B4: 999 } : {};
  return {
    sheets: {
      S: { cells: list },
      P: {
        cells: { ...stale, ...cells },
        after: '<drawing r:id="rId2"/>',
        parts: [table, drawingPart(chart, [8, 0], [12, 9])],
      },
    },
    names: [bound('Repeat', 'rows', 'A2:D2')],
    parts: [CACHE],
    after: '<pivotCaches><pivotCache cacheId="1" r:id="rId5"/></pivotCaches>',
  };
}

/** The rows from 3 on, with `|` between their cells. */
function shown(values: Record<string, unknown>) {
  const lines = Array.from({ length: 12 }, (_, at) =>
    [...'ABCDEFG'].map((column) => values[`${column}${at + 3}`] ?? '').join('|'),
  );
  return lines
    .map((line) => line.replace(/\|+$/, ''))
    .join('\n')
    .trim()
    .split('\n');
}

const CROSS: Layout = { rows: [0], columns: [1], head: [2, 1] };
const TABULAR: Layout = { rows: [0, 1], form: 'compact="0" outline="0"', head: [1, 2] };

test.each<[string, Layout, string[]]>([
  ['rows and columns', CROSS, ['|Jam|Tea|Grand Total', 'North|12|2|14', 'South||1|1', 'Grand Total|12|3|15']],
  ['the compact form', { rows: [0, 1] }, ['North|14', 'Jam|12', 'Tea|2', 'South|1', 'Tea|1', 'Grand Total|15']],
  [
    'the tabular form',
    TABULAR,
    ['North|Jam|12', '|Tea|2', 'North Total||14', 'South|Tea|1', 'South Total||1', 'Grand Total||15'],
  ],
  [
    'several values',
    {
      rows: [1],
      columns: [-2],
      values: ['name="Mean" subtotal="average"', 'name="Count" subtotal="count"', 'name="Most" subtotal="max"'],
    },
    ['|Mean|Count|Most', 'Jam|6|2|8', 'Tea|1.5|2|2', 'Grand Total|3.75|4|8'],
  ],
  ['months', { rows: [4] }, ['Jan|2', 'Feb|13', 'Grand Total|15']],
  ['a report filter', { rows: [0], page: 1 }, ['North|2', 'South|1', 'Grand Total|3']],
])('a pivot table with %s stores the new figures', async (_, layout, expected) => {
  expect(shown((await generate(book(layout), { rows })).values(2))).toEqual(expected);
});

test('its cache, its chart and the formulas that read it follow', async () => {
  const cells = {
    K1: { formula: 'GETPIVOTDATA("N",$A$3,"Region","north","Item","Jam")', value: 999 },
    K2: { formula: 'D7*2', value: 999 },
  };
  const out = await generate(book({ ...CROSS, cells }), { rows });
  expect([out.values(2).K1, out.values(2).K2, out.all('location', 'ref', 'xl/pivot/table.xml')]).toEqual([
    12,
    30,
    ['A3:D7'],
  ]);
  expect(out.all('c:v', '', 'xl/charts/chart1.xml')).toEqual([
    'Jam',
    'North',
    'South',
    '12',
    'Tea',
    'North',
    'South',
    '2',
    '1',
  ]);
  expect(out.text(RECORDS.name)).toContain('count="4"><r><x v="0"/><x v="0"/><n v="1"/><x v="0"/></r><r><x v="1"/>');
  expect(schemaErrors(out.bytes, 'xlsx')).toEqual([]);
});

test.each<[Layout, string]>([
  [{ rows: [0], values: ['name="Share" showDataAs="percentOfTotal"'] }, 'shown as shares'],
  [{ rows: [0], cells: { B6: 'note' } }, 'no room to grow to A3:B6'],
])("one that only Excel can work out gives a warning, and keeps none of the template's data", async (layout, cause) => {
  const out = await generate(book(layout), { rows }, ['not-calculated']);
  expect(out.messages[0]).toMatch(new RegExp(`^Sheet "P", pivot table "T": .*${cause}`));
  expect(out.partNames.filter((name) => /Secret|999|2001-/.test(out.text(name)))).toEqual([]);
});

test('a calculated item keeps its place, and the names that only the template had do not stay', async () => {
  const spec = book({ rows: [1] });
  const item =
    '<calculatedItems count="1"><calculatedItem formula="Tea*2"><pivotArea/></calculatedItem></calculatedItems>';
  const xml = CACHE.xml.replace('<s v="Tea"/>', '$&<s v="Twice" f="1"/>').replace('</cacheFields>', `$&${item}`);
  spec.sheets.P.parts![0].parts = [{ ...CACHE, xml }];
  const out = await generate(spec, { rows: rows.toReversed() }, ['not-calculated']);
  expect(out.text(CACHE.name)).toContain('<s v="Tea"/><s v="Twice" f="1"/><s v="Jam"/>');

  spec.sheets.P.parts![0].parts = [{ ...CACHE, xml: xml.replace('<s v="Twice"', '<s v="Secret"/>$&') }];
  const other = await generate(spec, { rows }, ['not-calculated']);
  expect(other.text(CACHE.name)).toContain('<s v="Tea"/><s v="(2)" u="1"/><s v="Twice" f="1"/>');
});

test('a cache leaves with the sheet of its table, and is copied with a sheet that is its source', async () => {
  const spec = book(CROSS);
  const hidden = await generate({ ...spec, names: [...spec.names!, bound('SheetVisibility', 'no', 'P!A1')] }, { rows });
  expect(hidden.partNames.filter((name) => name.includes('pivot'))).toEqual([]);

  const { S, P } = spec.sheets;
  const sheets = { S: { ...P, cells: S.cells }, Unused: { cells: {} } };
  const names = [...spec.names!, bound('RepeatSheet', 'shops', 'A1')];
  const out = await generate({ ...spec, sheets, names }, { shops: [{ rows }, { rows: rows.slice(2) }] });
  expect([out.values('S').D10, out.values('S (2)').C7]).toEqual([15, 12]);
  expect(out.all('pivotCache', 'cacheId', 'xl/workbook.xml')).toEqual(['1', '2']);
});

describeWith('libreoffice', 'LibreOffice', () => {
  test('works out the same figures from the definition', async () => {
    const books = await Promise.all([CROSS, TABULAR].map((layout) => generate(book(layout), { rows })));
    const numbersIn = (values: object) => Object.values(values).filter((value) => typeof value === 'number');
    const office = recalculated(books.map(({ bytes }) => bytes));
    expect(office.map((out) => numbersIn(out.values(2)))).toEqual(books.map((out) => numbersIn(out.values(2))));
  });
});

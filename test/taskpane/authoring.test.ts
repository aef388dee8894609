import type { FoundBinding } from '../../src/bindings/binding';
import { dataTree } from '../../src/template/authoring/data-tree';
import { excerpt } from '../../src/template/authoring/excerpt';
import { liveValues } from '../../src/template/authoring/live-values';
import { Scopes } from '../../src/template/authoring/scopes';
import { renameEverywhere } from '../../src/template/inputs/rename-everywhere';
import { sampleData } from '../../src/template/inputs/sample-data';
import { TemplateInputs } from '../../src/template/inputs/template-inputs';
import { unusedData } from '../../src/template/inputs/unused-data';

/** Word bindings, each as `Type key`, with the number of the one around it after a `<`. */
function scopesOf(...written: string[]) {
  const bindings = written.map((text, index): FoundBinding => {
    const [, type, key, scope] = /^(\w+) (.*?)(?: <(\d))?$/.exec(text)!;
    return { id: `${index}`, type, key, scope, options: {}, carrier: 'control', place: '', target: '', written: '' };
  });
  return new Scopes('docx', bindings);
}

const DATA = {
  title: 'Report',
  paid: -1,
  shop: {
    regions: [
      { name: 'North', tags: ['a', 'b'], 'net total': 1234.5 },
      { name: 'South', tags: [], 'net total': 2 },
    ],
  },
};
const NESTED = [
  'Repeat shop.regions',
  'Field name <0',
  'List tags <0',
  'Field item <2',
  'Field ..name <2',
  'Field @@.title <2',
];
const inputsOf = (written: string[], project = {}) =>
  new TemplateInputs('docx', scopesOf(...written).bindings, project);
const keysOf = (edits: any[]) => edits.map(({ id, binding }) => `${id} ${binding.key}`).sort();

test('live values are those of the item on show, and none inside an empty repeat', () => {
  const scopes = scopesOf(...NESTED, 'Visibility paid', 'Field nothing');
  const texts = (steps: Record<string, number>) =>
    Object.values(liveValues(scopes, DATA, steps)).map(
      ({ value, items, holds }: any) => items ?? holds ?? value?.text ?? value?.kind,
    );
  expect(texts({ 2: 9 })).toEqual([2, 'North', 2, 'b', 'North', 'Report', false, 'missing']);
  expect(texts({ 0: 1 })).toEqual([2, 'South', 0, undefined, undefined, undefined, false, 'missing']);
});

test('each row of a table that grows has its own item', () => {
  const [table, field] = scopesOf('DynamicTable table', 'Field a <0').bindings;
  const rows = [
    { ...field, row: { index: 0, repeats: false } },
    { ...field, id: '2', row: { index: 1, repeats: true } },
  ];
  const values = (step: number) =>
    liveValues(
      new Scopes('docx', [table, ...rows]),
      { table: { Rows: [{ a: 'head' }, { a: 'x' }, { a: 'y' }] } },
      { 0: step },
    );
  expect([0, 2].map((step) => [values(step)[1].value, values(step)[2].value].map((value: any) => value.text))).toEqual([
    ['head', 'x'],
    ['head', 'y'],
  ]);
});

test('the tree gives each key as the scope must write it, those that fit first', () => {
  const scope = scopesOf(...NESTED).scopeAt({ scope: '2' }, DATA, {});
  const keys = (model: any, search = '') => dataTree(scope, { model, search, pages: {} }).map(({ key }) => key);
  expect(keys('text')).toEqual([
    'item',
    '@index',
    '@number',
    '@count',
    '..name',
    '..net total',
    '..tags',
    '....title',
    '....paid',
    '....shop',
  ]);
  expect(keys('list').slice(1)).toEqual([
    '..tags',
    '..name',
    '..net total',
    '....shop',
    '....shop.regions',
    '....title',
    '....paid',
  ]);
  expect(keys('text', 'NORTH')).toEqual(['..name']);
  expect(keys('text', 'net')).toEqual(['..net total', '....shop.regions[*].net total']);
});

test('a table shows its columns, and its single rows a step further in', () => {
  const scope = scopesOf().scopeAt({}, DATA.shop.regions, {});
  const rows = (pages: Record<string, number>) => dataTree(scope, { model: 'text', search: '', pages });
  expect(rows({}).map(({ name, column, part }) => [name, column?.path, part])).toEqual([
    ['@', undefined, undefined],
    ['name', ['name'], undefined],
    ['net total', ['net total'], undefined],
    ['', undefined, 'rows'],
  ]);
  expect(rows({ '@[rows]': 1, '[1]': 1 }).map(({ key }) => key)).toContain('[1].name');
});

test('unused data names each key of the input once, however many items have it', () => {
  expect(unusedData(inputsOf(NESTED).keys, DATA)).toEqual(['paid', 'shop.regions[].net total']);
  const transform = `{first: shop.regions[?"net total" > \`5\`] | [0].name, idle: title}`;
  expect(unusedData(inputsOf(['Field first'], { transform }).keys, DATA)).toEqual([
    'title',
    'paid',
    'shop.regions[].tags',
  ]);
});

test('a rename reaches the same key from every scope, and no other key of that name', () => {
  const { flow } = inputsOf([...NESTED, 'Field name', 'Field shop.regions[1].name']);
  const renamed = (path: string[], name: string) => keysOf(renameEverywhere(flow, [{ path, name }]).edits);
  expect(renamed(['shop', 'regions', 'name'], 'a.b')).toEqual(['1 "a.b"', '4 .."a.b"', '7 shop.regions[1]."a.b"']);
  expect(renamed(['shop'], 'store')).toEqual(['0 store.regions', '7 store.regions[1].name']);
});

test('sample data has what the bindings read, and nothing that only a model allows', () => {
  const inputs = inputsOf([
    'DynamicTable table',
    'Field unitPrice <0',
    'Visibility buyer',
    'Field buyer.firstName',
    'List tags',
    'Field item <4',
    'Visibility paid',
  ]);
  expect(sampleData(inputs.fields())).toEqual({
    table: { Rows: [{ unitPrice: 100 }, { unitPrice: 200 }, { unitPrice: 300 }] },
    buyer: { firstName: 'First name' },
    tags: ['Tags 1', 'Tags 2', 'Tags 3'],
    paid: true,
  });
});

test('sample data is what the transform takes, with the types and values that it asks for', () => {
  const transform = `{
    open: jobs[?state == 'open'].{who: owner, due: format(start, 'dd MMM')},
    hours: sum(jobs[*].spent), names: jobs[*].owner, first: teams[0]
  }`;
  const written = [
    'List open',
    'Field who <0',
    'Field due <0',
    'Field hours',
    'List names',
    'Field item <4',
    'Field first',
  ];
  expect(sampleData(inputsOf(written, { transform }).fields())).toEqual({
    jobs: [1, 2, 3].map((n) => ({ state: 'open', owner: `Owner ${n}`, start: `2026-01-0${n}`, spent: n * 100 })),
    teams: ['Teams 1', 'Teams 2', 'Teams 3'],
  });
});

test('an excerpt is JSON while the value is small, and says what it leaves out', () => {
  expect(excerpt(DATA)).toBe(JSON.stringify(DATA, null, 2));
  expect(excerpt(Array(100_000).fill(0))).toMatch(/^\[(\s+0,){20}\s+… \+99980\s\]$/);
});

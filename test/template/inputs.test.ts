import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import Ajv from 'ajv';
import { unzipSync } from 'fflate';
import ts from 'typescript';
import { loadTemplate } from '../../src/node';
import { inputTypes } from '../../src/template/inputs/input-types';
import { renameEverywhere, renamingsFor } from '../../src/template/inputs/rename-everywhere';
import { renameInChoices } from '../../src/template/inputs/rename-in-data';
import { sampleData } from '../../src/template/inputs/sample-data';
import { withStoredSamples } from '../../src/template/inputs/stored-samples';
import { p, run, wordFile } from '../support/docx/document';
import { deck } from '../support/pptx/deck';
import { renderDeck } from '../support/pptx/read';
import { textBox } from '../support/pptx/shapes';

const EXAMPLES = join(__dirname, '../../examples');
const NOW = { now: '2026-01-01T00:00:00Z', download: () => Promise.reject(new Error('offline')) };

async function example(name: string) {
  const file = readdirSync(join(EXAMPLES, name)).find((each) => each.startsWith('template.'))!;
  const template = await loadTemplate(readFileSync(join(EXAMPLES, name, file)));
  const { data } = template.project.samples![0];
  return { template, data: (Array.isArray(data) ? data.filter((_, at) => at % 25 === 0) : data) as any };
}

/** Each slide holds one of the lines. */
const templateOf = async (lines: string[], project: object) =>
  (await loadTemplate(deck(lines.map((line) => [textBox([line])])))).withProject(project);

test('each binding depends on its own keys, through the transform, a function and the calculations', async () => {
  const template = await templateOf(['<<Field:who>>', '<<List:items><<Field:label>><>>', '<<Field:Total>>'], {
    transform: '{who: #Loud(client.name), items: lines[?active].{label: title, net: price}, idle: unused}',
    functions: { Loud: { parameters: ['text'], body: 'upper(#text)' } },
    calculations: [{ name: 'Total', expression: 'sum(items[*].net)' }],
  });
  const slides = (await template.inputs()).keys.map(({ path, bindings }) => [
    path.join('.'),
    [...new Set(bindings.map(({ place }) => place[6]))].join(''),
  ]);
  expect(Object.fromEntries(slides)).toEqual({
    client: '1',
    'client.name': '1',
    lines: '23',
    'lines.active': '23',
    'lines.title': '2',
    'lines.price': '3',
  });
});

test('the schema of a flat export has the columns that are used, and nothing that is calculated', async () => {
  const { template } = await example('monthly-sales');
  const schema: any = await template.inputSchema();
  expect(schema.type).toBe('array');
  expect(Object.keys(schema.items.properties).sort()).toEqual([
    'Category',
    'Date',
    'Product',
    'Profit',
    'Revenue',
    'Units',
  ]);
  expect(schema.items.properties.Units).toEqual({ type: ['number', 'null'] });
});

test('a renamed key gives one warning, and an optional key that is left out gives none', async () => {
  const template = await templateOf(['<<Field:who>>', '<<Field:extra>>'], {
    transform: "{who: company, extra: note || 'none'}",
    samples: [{ name: 'Sample', data: { company: 'Acme', note: 'Hi', size: 3 } }],
  });
  const said = async (data: object) => (await template.check(data)).map(({ message }) => message);
  expect(await said({ firm: 'Acme', count: 3 })).toEqual([
    'Data: "company" is missing, and seems to be called "firm" now. Give it its old name, or the template the new one. These depend on it: Slide 1, shape "Text".',
  ]);
  expect(await said({ company: 'Acme', notes: 'Hi' })).toEqual([expect.stringContaining('"notes"')]);
  for (const data of [{}, { company: 'Acme', id: 'x1' }, { count: 3 }]) expect(await said(data)).toEqual([]);
});

test('the likeliest new name comes first, by name, by values and by their look, and no two keys share it', async () => {
  const sample = { city: 'Oslo', code: 'A-17', customer: 'Acme', note: 'Hi' };
  const template = await templateOf(['<<Field:city>> <<Field:code>> <<Field:customer>>'], {
    samples: [{ name: 'Sample', data: sample }],
  });
  const found = await template.check({ customerName: 'Zenith', reference: 'B-204', town: 'Oslo', note: 'Hi' });
  expect(found.map(({ fix }: any) => [fix.path[0], fix.candidates[0], fix.candidates.length])).toEqual([
    ['city', 'town', 3],
    ['code', 'reference', 3],
    ['customer', 'customerName', 3],
  ]);
});

test("an item's renamed key is not mistaken for the root's key of that name", async () => {
  const template = await templateOf(['<<List:regions><<Field:name>><>>'], {
    samples: [{ name: 'Sample', data: { name: 'Acme', regions: [{ name: 'North' }] } }],
  });
  expect(await template.check({ name: 'Acme', regions: [{ title: 'North' }] })).toMatchObject([
    { code: 'renamed-key', fix: { kind: 'rename', path: ['regions', 'name'], candidates: ['title'] } },
  ]);
  const [{ message }] = await template.check({ regions: [{ name: 'North' }, {}] });
  expect(message).toContain('Item 2 of regions has no "name".');
});

test('a required key that has no value gives one warning, and stands in the schema and the types', async () => {
  const paths = [['client', 'name'], ['lines', 'price'], ['unread']];
  const template = await templateOf(['<<Field:who>>', '<<Field:total>>'], {
    transform: "{who: client.name || 'nobody', total: sum(lines[*].price || `[]`)}",
    samples: [{ name: 'Sample', data: { client: { name: 'Acme' }, lines: [{ price: 2 }], unread: 1 } }],
    inputs: paths.map((path) => ({ path, required: true, label: 'Label' })),
  });
  const said = async (data: object) => (await template.check(data)).map(({ code, message }) => `${code} ${message}`);
  expect(await said({ client: { name: 'Acme' } })).toEqual([]);
  for (const data of [{}, { client: {} }, { client: { name: '' } }])
    expect(await said(data)).toEqual([
      'required-key Data: "name" in client is required, and has no value. These depend on it: Slide 1, shape "Text".',
    ]);
  expect(await said({ client: { name: 'A' }, lines: [{ price: 0 }, { price: null }, {}] })).toEqual([
    expect.stringContaining('"price" in lines is required, and has no value in 2 of 3 items, first in item 2.'),
  ]);
  expect(await said({ client: { firm: 'Acme' } })).toEqual([expect.stringMatching(/^renamed-key .*"firm"/)]);

  const schema: any = await template.inputSchema();
  expect(schema).toMatchObject({
    required: ['client'],
    properties: {
      client: { type: ['object'], required: ['name'], properties: { name: { type: ['string'], title: 'Label' } } },
      lines: { type: ['array', 'null'], items: { required: ['price'] } },
    },
  });
  expect(inputTypes(schema)).toMatch(/client: \{\s+name: string;.*lines\?:/s);
});

test('a function that reads a renamed key and another of its name goes on reading both', async () => {
  const template = await templateOf(['<<Field:line>> <<Field:Size>> <<Field:team.name>>'], {
    transform: "merge(@, {line: join(' ', [seller | #Name(), buyer | #Name()])})",
    functions: { Name: { parameters: [], body: 'upper(name)' } },
    calculations: [{ name: 'Size', expression: 'length(buyer.name)' }],
    defaults: { team: { name: 'Sales' } },
  });
  const { flow } = await template.inputs();
  const renamings = [...renamingsFor(flow, ['buyer', 'name'], 'full name'), ...renamingsFor(flow, ['team'], 'unit')];
  const { edits, logic } = renameEverywhere(flow, renamings);
  const renamed = await (await template.edit(edits)).withProject(logic);
  const data = { seller: { name: 'Acme' }, buyer: { 'full name': 'Zenith' } };
  expect((await renderDeck(renamed.bytes, data)).texts).toEqual([['ACME ZENITH 6 Sales']]);
});

test('the choices for reading a table follow its columns', () => {
  const choices = { types: { Amount: 'number', Day: 'date-dmy' }, leaveOut: [{ column: 'Amount', test: 'is-empty' }] };
  expect(renameInChoices(choices as any, [{ path: ['rows', 'Amount'], name: 'Net' }])).toEqual({
    types: { Net: 'number', Day: 'date-dmy' },
    leaveOut: [{ column: 'Net', test: 'is-empty' }],
  });
});

test.each([
  [`<w:fldSimple w:instr=" MERGEFIELD name ">${run('«name»')}</w:fldSimple>`, 'a mail merge document'],
  [run('Dear {{ name }},'), 'a template of another tool: {{ name }} stands at'],
  [run('Dear Ann,'), 'a finished document'],
])('data for a file without bindings is a warning that says what the file seems to be', async (content, seems) => {
  const template = await loadTemplate(wordFile(p(content)));
  expect(await template.check({ name: 'Ann' })).toMatchObject([
    { code: 'no-bindings', message: expect.stringContaining(`It seems to be ${seems}`) },
  ]);
  expect([await template.check({}), (await template.render()).diagnostics]).toEqual([[], []]);
});

test('made-up values keep keys, types, groups and what the template names, and nothing else', () => {
  const row = (at: number) => ({
    client: at % 2 ? 'Secret & Sons' : 'Hidden Ltd',
    state: at % 2 ? 'open' : 'disputed',
    amount: -48213.75 - at,
    rate: 0.19,
    day: '2019-07-04',
    iban: '4711 0815',
    late: at === 400 ? 'Confidential' : null,
  });
  const project = {
    transform: "[?state == 'open']",
    samples: [{ name: 'Export', data: Array.from({ length: 500 }, (_, at) => row(at)) }],
    origins: [{ kind: 'sample', name: 'Export', text: 'Secret' }],
  };
  const stored = withStoredSamples({ ...project, storing: 'made-up' });
  const rows = stored.samples![0].data as any[];
  expect(JSON.stringify(stored)).not.toMatch(/Secret|Hidden|disputed|482\d\d\.75|2019|4711|Confidential/);
  expect(rows).toHaveLength(21);
  expect(new Set(rows.map(({ client }) => client))).toEqual(new Set(['Client 1', 'Client 2']));
  expect(rows[1]).toMatchObject({ state: 'open', day: expect.stringMatching(/^2026-\d\d-\d\d$/) });
  expect([rows[1].amount < -9999, rows[1].rate < 1, rows[20].late]).toEqual([true, true, 'Late 1']);
  expect(withStoredSamples({ ...project, storing: 'first-rows' }).samples![0].data).toEqual(
    [...Array(20).keys(), 400].map(row),
  );
  expect(withStoredSamples({ ...project, storing: 'nothing' })).toMatchObject({ samples: [], origins: [] });
});

/** The way to each key, with the items of a list as one. */
function keysIn(value: any, path: string[] = [], found = new Map<string, string[]>()) {
  if (Array.isArray(value)) for (const item of value) keysIn(item, path, found);
  else if (value && typeof value === 'object')
    for (const name of Object.keys(value))
      keysIn(value[name], [...path, name], found.set([...path, name].join('.'), [...path, name]));
  return found;
}

function renamed(value: any, [name, ...rest]: string[]): any {
  if (Array.isArray(value)) return value.map((item) => renamed(item, [name, ...rest]));
  if (!value || typeof value !== 'object') return value;
  const entries = Object.entries(value).map(([key, inner]) =>
    key !== name ? [key, inner] : rest.length > 0 ? [key, renamed(inner, rest)] : [`new ${key}`, inner],
  );
  return Object.fromEntries(entries);
}

/** Whether two files hold the same parts, however they were zipped. */
const sameParts = (a: Uint8Array, b: Uint8Array) => isDeepStrictEqual(unzipSync(a), unzipSync(b));

function compilerErrors(source: string) {
  const options = { strict: true, noEmit: true, types: [], lib: ['lib.es5.d.ts'] };
  const host = ts.createCompilerHost(options);
  const { getSourceFile } = host;
  host.getSourceFile = (name, ...rest) =>
    name === 'data.ts' ? ts.createSourceFile(name, source, ts.ScriptTarget.ES2022) : getSourceFile(name, ...rest);
  return ts.getPreEmitDiagnostics(ts.createProgram(['data.ts'], options, host)).map(({ code }) => code);
}

describe.each(readdirSync(EXAMPLES))('the example %s', (name) => {
  test('names each key whose renaming changes the document, and its fix gives the document back', async () => {
    const { template, data } = await example(name);
    const { bytes } = await template.render(data, NOW);
    const { flow } = await template.inputs();
    const faults: string[] = [];
    let changing = 0;
    for (const [id, path] of keysIn(data)) {
      const changed = renamed(data, path);
      const result = await template.render(changed, NOW);
      if (Buffer.from(bytes).equals(result.bytes)) continue;
      changing++;
      const { fix } = result.diagnostics.find(({ message }) => message.includes(`"${path.at(-1)}" is missing`)) ?? {};
      if (fix?.kind !== 'rename') {
        faults.push(`${id} is not named`);
        continue;
      }
      const { edits, logic } = renameEverywhere(flow, [{ path: fix.path, name: fix.candidates[0] }]);
      const mended = await (await template.edit(edits)).withProject({ ...template.project, ...logic });
      if (!sameParts(bytes, (await mended.render(changed, NOW)).bytes)) faults.push(`${id} is not mended`);
    }
    expect([faults, changing > 2]).toEqual([[], true]);
  });

  test('renders made-up values, and data that is made up from nothing but its bindings and its logic', async () => {
    const { template } = await example(name);
    const { samples } = withStoredSamples({ ...template.project, storing: 'made-up' });
    const bare = await template.withProject({ ...template.project, samples: [] });
    for (const data of [samples![0].data, sampleData((await bare.inputs()).fields())]) {
      const found = await bare.check(data, NOW);
      expect(found.filter(({ severity, code }) => severity === 'error' || code === 'missing-key')).toEqual([]);
    }
  });

  test('has a schema and types that take its data, and refuse a value of another type', async () => {
    const { template, data } = await example(name);
    const schema: any = await template.inputSchema();
    const [key] = Object.entries<any>((schema.items ?? schema).properties).find(
      ([, { type }]) => type && !type.includes('boolean'),
    )!;
    const wrong = Array.isArray(data) ? [{ [key]: true }] : { [key]: true };
    const fits = new Ajv({ allowUnionTypes: true }).compile(schema);
    expect([fits(data), fits(wrong)]).toEqual([true, false]);
    const declared = (value: unknown, as: string) => `export const ${as}: TemplateData = ${JSON.stringify(value)};`;
    expect(compilerErrors(inputTypes(schema) + declared(data, 'right') + declared(wrong, 'wrong'))).toEqual([2322]);
  });
});

import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv';
import ts from 'typescript';
import { loadTemplate } from '../../src/node';
import { inputKeys } from '../../src/template/inputs/input-keys';
import { inputTypes } from '../../src/template/inputs/input-types';
import { deck } from '../support/pptx/deck';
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
  const slides = inputKeys('pptx', template.bindings, template.project).map(({ path, places }) => [
    path.join('.'),
    places.map((place) => place[6]).join(''),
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
    'Data: It has no "company", as the samples have. If that is now "firm", give it its old name. These depend on it: Slide 1, shape "Text".',
  ]);
  expect(await said({ company: 'Acme', notes: 'Hi' })).toEqual([expect.stringContaining('"notes"')]);
  for (const data of [{}, { company: 'Acme', id: 'x1' }, { count: 3 }]) expect(await said(data)).toEqual([]);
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

function compilerErrors(source: string) {
  const options = { strict: true, noEmit: true, types: [], lib: ['lib.es5.d.ts'] };
  const host = ts.createCompilerHost(options);
  const { getSourceFile } = host;
  host.getSourceFile = (name, ...rest) =>
    name === 'data.ts' ? ts.createSourceFile(name, source, ts.ScriptTarget.ES2022) : getSourceFile(name, ...rest);
  return ts.getPreEmitDiagnostics(ts.createProgram(['data.ts'], options, host)).map(({ code }) => code);
}

describe.each(readdirSync(EXAMPLES))('the example %s', (name) => {
  test('names each key whose renaming changes the document', async () => {
    const { template, data } = await example(name);
    const { bytes } = await template.render(data, NOW);
    const unnamed: string[] = [];
    let changing = 0;
    for (const [id, path] of keysIn(data)) {
      const result = await template.render(renamed(data, path), NOW);
      if (Buffer.from(bytes).equals(result.bytes)) continue;
      changing++;
      if (
        !result.diagnostics.some(
          ({ code, message }) => code === 'renamed-key' && message.includes(`no "${path.at(-1)}"`),
        )
      )
        unnamed.push(id);
    }
    expect([unnamed, changing > 2]).toEqual([[], true]);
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

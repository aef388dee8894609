import { loadTemplate } from '../../src/node';
import { regrouped } from '../../src/template/documents/regrouping';
import { blankValues } from '../../src/template/inputs/blank-values';
import { DataFlow } from '../../src/template/inputs/data-flow';
import { renameInDocuments, renameInTable } from '../../src/template/inputs/rename-in-data';
import { deck } from '../support/pptx/deck';
import { renderDeck } from '../support/pptx/read';
import { textBox } from '../support/pptx/shapes';

const TABLE = [
  { Client: 'Acme', City: 'Oslo', Fee: 10 },
  { Client: 'Bolt', City: null, Fee: 5 },
  { Client: 'Acme', City: 'Oslo', Fee: 7 },
];
const COLUMNS = Object.keys(TABLE[0]);
const BY_ROW = { each: 'row' } as const;
const BY_CLIENT = { each: 'group', by: ['Client'] } as const;
const TOTAL = { name: 'Total', expression: 'sum(rows[*].Fee)' };

const templateOf = async (line: string, project: object) =>
  (await loadTemplate(deck([[textBox([line])]]))).withProject({
    samples: [{ name: 'Sample', data: TABLE }],
    ...project,
  });
const textOf = async (template: any, data?: unknown) =>
  (await renderDeck((await template.render(data)).bytes, {})).texts[0][0];

describe('a template that makes a document for each group', () => {
  const grouped = (name?: string) =>
    templateOf('<<Field:Client>> <<Field:Total>>', { documents: { ...BY_CLIENT, name }, calculations: [TOTAL] });

  test('gives the groups in the order of their first rows, named by calculated keys', async () => {
    const template = await grouped('{Client} {Total}');
    const { records, diagnostics } = await template.batch(TABLE);
    expect([records.map(({ name }) => name), diagnostics]).toEqual([['Acme 17', 'Bolt 5'], []]);
    expect(await Promise.all(records.map(({ data }) => textOf(template, data)))).toEqual(['Acme 17', 'Bolt 5']);
    expect((await (await grouped()).batch({ Sheet1: TABLE })).records.map(({ name }) => name)).toEqual([
      'Acme',
      'Bolt',
    ]);
  });

  test('renders the first of its sample, a table of one document, and no table of more', async () => {
    const template = await grouped();
    expect([await textOf(template), await textOf(template, [TABLE[0], TABLE[0]])]).toEqual(['Acme 17', 'Acme 20']);
    await expect(template.render(TABLE)).rejects.toMatchObject({
      code: 'many-records',
      message: expect.stringMatching(/each value of "Client", and the data gives 2.*batch/),
    });
  });

  test("describes one document's data, and notices a renamed column in it", async () => {
    const template = await grouped();
    expect(await template.inputSchema()).toMatchObject({
      type: 'object',
      properties: { Client: {}, rows: { items: { properties: { Fee: { type: ['number', 'null'] } } } } },
    });
    const { records } = await template.batch([{ Client: 'Acme', Charge: 3 }]);
    const [first] = await template.check(records[0].data);
    expect(first.fix).toEqual({ kind: 'rename', path: ['rows', 'Fee'], candidates: ['Charge'] });
    await expect(template.batch([{ client: 'Acme' }])).rejects.toThrow(/grouped by "Client".*Did you mean "client"/);
  });

  test('keeps values apart that are only alike, and says so, as it does of rows without one', async () => {
    const { records, diagnostics } = await (
      await grouped()
    ).batch(['Acme', 'ACME ', null].map((Client) => ({ Client })));
    expect(records.map(({ name }) => name)).toEqual(['Acme', 'ACME (2)', '3']);
    expect(diagnostics.map(({ message }) => message)).toEqual([
      expect.stringContaining('"Acme" and "ACME " each get a document'),
      expect.stringContaining('without a value for "Client"'),
    ]);
  });
});

test("the template's pattern reads what the bindings see, and a caller's what was sent", async () => {
  const documents = { ...BY_ROW, name: '{Client}' };
  const template = await templateOf('<<Field:Client>>', {
    documents,
    transform: '{Client: upper(Client), twice: Fee * 2}',
  });
  const first = async (name?: string) => (await template.batch(TABLE, { name })).records[0].name;
  expect([await first(), await first('{Client} {twice}')]).toEqual(['ACME', 'Acme 20']);
  await expect(first('{twise}')).rejects.toThrow('Did you mean "twice"?');
});

test('a name is cut by its bytes, between characters', async () => {
  const { records } = await (await templateOf('x', {})).batch([{ name: '𠮷'.repeat(70) }], { name: '{name}' });
  expect(records[0].name).toBe('𠮷'.repeat(50));
});

test('a check of all records finds the empty cells that leave a gap', async () => {
  const template = await templateOf('<<Field:Client>> <<Field:City>>', { documents: BY_ROW });
  const inputs = await template.inputs();
  expect(TABLE.map((row) => blankValues(inputs, row).map(({ message }) => message))).toEqual([
    [],
    ['Data: "City" is empty.'],
    [],
  ]);
});

test('a renamed column is renamed in the table, the grouping and the names', () => {
  const renamings = [
    { path: ['Client'], name: 'Customer' },
    { path: ['rows', 'Fee'], name: 'Charge' },
  ];
  expect(renameInTable({ Sheet1: [TABLE[0]] }, BY_CLIENT, renamings)).toEqual({
    Sheet1: [{ Customer: 'Acme', City: 'Oslo', Charge: 10 }],
  });
  expect(renameInDocuments({ ...BY_CLIENT, name: '{Client} {@number}' }, renamings)).toEqual({
    each: 'group',
    by: ['Customer'],
    name: '{Customer} {@number}',
  });
});

describe('when the author changes what gets a document', () => {
  async function changed(template: any, to: any, columns = COLUMNS) {
    const { documents: from, samples: _, ...logic } = template.project;
    const { edits, stranded, ...project } = regrouped(
      new DataFlow('pptx', template.bindings, logic),
      columns,
      from,
      to,
    );
    return { template: await (await template.edit(edits)).withProject({ ...template.project, ...project }), stranded };
  }

  test('the keys of a row follow through every division, and back', async () => {
    const calculations = [{ name: 'Gross', expression: "join(' ', [Client, to_string(@@.Fee * 2)])" }];
    let template = await templateOf('<<Field:Client>> <<Field:Fee>> <<Field:Gross>>', {
      documents: BY_ROW,
      calculations,
    });
    const written = template.bindings.map(({ key }) => key);
    for (const to of [BY_CLIENT, undefined, { each: 'group', by: ['City'] }, BY_ROW, undefined, BY_ROW]) {
      const next = await changed(template, to);
      ({ template } = next);
      expect([await textOf(template), next.stranded]).toEqual(['Acme 10 Acme 20', []]);
      const said = (await template.check()).map(({ message }) => message);
      expect(said).toEqual(to?.each === 'group' ? [expect.stringContaining('first row\'s "Fee"')] : []);
    }
    expect([template.bindings.map(({ key }) => key), template.project.calculations]).toEqual([written, calculations]);
  });

  test('a list and a total become those of the group, and are named as having no place in a row', async () => {
    const calculations = [TOTAL, { name: 'Twice', in: 'rows[*]', expression: 'Fee * 2' }];
    const whole = await templateOf('<<List:@><<Field:Twice>>;<>> <<Field:Total>> <<Field:[0].Twice>>', {
      calculations,
    });
    expect(await textOf(whole)).toBe('20;10;14; 22 20');
    const { template } = await changed(whole, BY_CLIENT);
    expect(await textOf(template)).toBe('20;14; 17 20');
    expect(await textOf((await changed(template, undefined)).template)).toBe('20;10;14; 22 20');
    const byRow = await changed(template, BY_ROW);
    expect([byRow.stranded, await textOf(byRow.template)]).toEqual([
      ['Slide 1, shape "Text"', 'Total'],
      expect.stringMatching(/ 20$/),
    ]);
  });

  test('the column that takes the place of a lost one is its new name', async () => {
    const old = await templateOf('<<Field:Client>>', { documents: { ...BY_CLIENT, name: 'To {Client}' } });
    const { template } = await changed(old, { each: 'group', by: ['Customer'] }, ['Customer']);
    expect([template.bindings[0].key, template.project.documents.name]).toEqual(['Customer', 'To {Customer}']);
  });
});

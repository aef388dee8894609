import { existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { loadTemplate } from '../../src/node';
import { ROOT, workspace } from '../support/command';
import { pictureBytes } from '../support/pictures';
import { deck } from '../support/pptx/deck';
import { readDeck } from '../support/pptx/read';
import { picture, textBox } from '../support/pptx/shapes';

const COMPOUND_FILE = Buffer.from('d0cf11e0a1b11ae1', 'hex');
const { run, path, write, folder } = workspace({
  't.pptx': deck([[textBox(['<<Field:name>>'])]]),
  'picture.pptx': deck([[picture(pictureBytes(2, 2), { alt: '<<Image:logo>>' })]]),
  'good.json': '{"name": "Oslo"}',
  'near.json': '{"nmae": "Oslo"}',
  'wrong.json': '{"name": [1]}',
  'rows.csv': 'city;sold\r\nOslo;1,5\r\nRome;2,5\r\n',
  'sum.jmespath': '{name: sum([*].sold)}',
  'custom.jmespath': '#Money(name)',
  'outside.png': pictureBytes(4, 4),
  'data/pictures/logo.png': pictureBytes(4, 4),
  'old.doc': Buffer.concat([COMPOUND_FILE, Buffer.alloc(600), Buffer.from('WordDocument', 'utf16le')]),
  'locked.docx': Buffer.concat([COMPOUND_FILE, Buffer.alloc(600), Buffer.from('EncryptedPackage', 'utf16le')]),
  'empty.xlsx': '',
  'empty.jmespath': '\r\n',
  'cut.pptx': deck([[]]).subarray(0, 2000),
});
const textOf = (name: string) => readDeck(readFileSync(path(name))).texts.flat();

test('render writes the document, from a file, from standard input, or through a transform', () => {
  expect(run('render t.pptx good.json -o a.pptx')).toMatchObject({ status: 0, stdout: '', stderr: '' });
  run('render t.pptx - -o b.pptx', { input: '{"name": "Oslo"}' });
  run('render t.pptx rows.csv --transform sum.jmespath -o c.pptx');
  expect([textOf('a.pptx'), textOf('c.pptx')]).toEqual([['Oslo'], ['4']]);
  expect(readFileSync(path('b.pptx'))).toEqual(readFileSync(path('a.pptx')));
});

test('errors leave the output as it was unless forced, and warnings do so only when strict', () => {
  write('kept.pptx', 'before');
  const failed = run('render t.pptx wrong.json -o kept.pptx --json');
  expect([failed.status, JSON.parse(failed.stdout).diagnostics[0].code]).toEqual([1, 'wrong-data']);
  expect(run('render t.pptx near.json -o kept.pptx --strict').status).toBe(1);
  expect(readFileSync(path('kept.pptx'), 'utf8')).toBe('before');
  expect(run('render t.pptx near.json -o warned.pptx')).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^warning: Slide 1, shape "Text": .*"nmae"/),
  });
  expect(run('render t.pptx wrong.json -o kept.pptx --force').status).toBe(1);
  expect(textOf('kept.pptx')).toEqual(['']);
  expect(readdirSync(folder).filter((name) => name.endsWith('partial'))).toEqual([]);
});

test.each([
  ['render old.doc good.json -o out.docx', /old\.doc: .*\.docx/],
  ['render locked.docx good.json -o out.docx', /locked\.docx: .*password/],
  ['render empty.xlsx good.json -o out.xlsx', /empty\.xlsx: .*empty/],
  ['render cut.pptx good.json -o out.pptx', /cut\.pptx: .*(damaged|cut)/],
  ['render absent.pptx good.json -o out.pptx', /absent\.pptx: Cannot be read: there is no such file/],
  ['render t.pptx good.json --transform empty.jmespath -o out.pptx', /empty\.jmespath: The file is empty/],
  ['render t.pptx -o out.pptx', /holds no sample/],
  ['render t.pptx good.json -o out.docx', /cannot be written as \.docx/],
  ['render t.pptx good.json -o out.gif', /as \.gif\. Use \.pptx, .*\.pdf, \.png/],
  ['render t.pptx good.json -o data/', /data\/: This names a folder/],
  ['render t.pptx good.json --transform t.pptx -o out.pptx', /t\.pptx: This is not a text file/],
  ['batch t.pptx rows.csv -o out.d --format .gif', /written as \.gif/],
  ['render t.pptx good.json -o t.pptx', /one of the input files/],
  ['render t.pptx good.json -o absent/out.pptx', /Cannot be written/],
  ['render t.pptx good.json -o out.pptx --limit fileBytes=100', /"fileBytes"/],
])('%s gets one clear line', (args, message) => {
  const { status, stderr } = run(args);
  expect([status, stderr.trim().split('\n')]).toEqual([1, [expect.stringMatching(message)]]);
  expect(readdirSync(folder).filter((name) => name.startsWith('out.'))).toEqual([]);
});

test.each(['render t.pptx', 'rendre', 'check t.pptx --limit copys=1', 'serve --port x'])(
  '%s is wrong usage',
  (args) => {
    expect(run(args).status).toBe(2);
  },
);

test.each([
  ['render t.pptx good.json -o a.pptx --pages 1 --strict', 0, /^note: --pages has no effect/],
  ['render t.pptx good.json -o a.pptx --width 100', 0, /^note: --width has no effect/],
  ['check t.pptx good.json --sample Large', 0, /^note: --sample has no effect/],
  ['check t.pptx rows.csv', 0, /no "name": it is a list of 2\. .*batch/],
  ['transform custom.jmespath good.json', 1, /Name it with --template/],
  ['key list --data-dir mistyped', 0, /no keys in .*mistyped\./],
])('%s says what was probably meant', (args, code, advice) => {
  const { status, stdout, stderr } = run(args);
  expect([status, stderr + stdout]).toEqual([code, expect.stringMatching(advice)]);
});

test("a path in the data is read only inside the data file's folder", () => {
  symlinkSync(path('outside.png'), path('data/link.png'));
  const outcomes = ['pictures\\logo.png', '../outside.png', path('outside.png'), 'link.png'].map((logo) => {
    write('data/d.json', JSON.stringify({ logo }));
    return run('check picture.pptx data/d.json').stderr;
  });
  expect(outcomes).toEqual(['', ...Array(3).fill(expect.stringContaining("outside the data file's folder"))]);
});

test.each([
  ['batch t.pptx two.json -o cards.png', /^note: cards\.png will be a folder.* --format png/, 'cards.png/1.pptx'],
  ['render t.pptx good.json -o -', /^note: .*a file named "-"/, '-'],
])('%s is carried out, with a note on what it means', (args, note, written) => {
  write('two.json', '[{"name": "Oslo"}, {"name": "Rome"}]');
  expect(run(args)).toMatchObject({ status: 0, stderr: expect.stringMatching(note) });
  expect(existsSync(path(written))).toBe(true);
});

test('batch groups rows by a column, and check looks at every record of a template that makes several', async () => {
  write('fees.csv', 'name,fee\nOslo,1\nRome,0\nOslo,3');
  expect(run('batch t.pptx fees.csv -o grouped --by name').status).toBe(0);
  expect(readdirSync(path('grouped'))).toEqual(['Oslo.pptx', 'Rome.pptx']);

  const each = await (
    await loadTemplate(readFileSync(path('t.pptx')))
  ).withProject({
    documents: { each: 'row', name: '{name}' },
    calculations: [{ name: 'share', expression: '1 / fee' }],
  });
  write('each.pptx', each.bytes);
  expect(run('check each.pptx fees.csv')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^error: Record 2 "Rome"/),
  });
  expect(run('render each.pptx fees.csv -o one.pptx').stderr).toMatch(/each row, and the data gives 3.*batch/);
});

test('transform, check and inspect print what they find', () => {
  expect(JSON.parse(run('transform sum.jmespath rows.csv').stdout)).toEqual({ name: 4 });
  expect(run('check t.pptx good.json')).toMatchObject({ status: 0, stdout: 'No problems found.\n' });
  expect(run('inspect t.pptx').stdout).toBe('Field name  Slide 1, shape "Text"\n');
  expect(JSON.parse(run('inspect t.pptx --json').stdout).bindings).toMatchObject([{ type: 'Field', key: 'name' }]);
  expect(JSON.parse(run('inspect t.pptx --input-schema').stdout).properties.name.type).toContain('string');
  expect(run('inspect t.pptx --types').stdout).toMatch(/^export type TemplateData = \{\n {2}name\?: string/);
  expect(Object.keys(JSON.parse(run('inspect t.pptx --schema').stdout).properties)).toEqual(['name']);
});

test.each(readdirSync(join(ROOT, 'examples')))(
  'the example %s renders without a warning, and its files agree with its project',
  (name) => {
    const file = (own: string) => join(ROOT, 'examples', name, own);
    const own = readdirSync(file('.'));
    const [template, data] = ['template.', 'data.'].map((start) => own.find((each) => each.startsWith(start))!);
    const [first, second] = ['sample', 'files'].map((prefix) => `${prefix}-${template}`);
    const common = ['--strict', '--now', '2026-01-01T00:00:00Z', '-o'];
    expect(run(['render', file(template!), ...common, first!])).toMatchObject({ status: 0, stderr: '' });
    if (!data!.endsWith('.json') || !existsSync(file('transform.jmespath'))) return;
    run(['render', file(template!), file(data!), '--transform', file('transform.jmespath'), ...common, second!]);
    expect(readFileSync(path(second!)).equals(readFileSync(path(first!)))).toBe(true);
  },
);

test.each([
  [80, `[${'-'.repeat(30)}] 0 of 2`],
  [40, '[---------] 0 of 2'],
  [12, '[-----] 0 o'],
])("a batch's bar fits a terminal of %d columns, and is wiped at the end", (columns, first) => {
  write('terminal.cjs', `Object.assign(process.stderr, { isTTY: true, columns: ${columns} });`);
  write('two.json', '[{"name": "Oslo"}, {"name": "Rome"}]');
  const lines = run('batch t.pptx two.json -o two.zip', { node: ['--require', './terminal.cjs'] }).stderr.split('\r');
  expect([lines[1], lines.at(-1)]).toEqual([`${first}\x1b[K`, '\x1b[K2 of 2 records were written to two.zip.\n']);
});

test('a command loads only what it needs', () => {
  write('list.cjs', "process.on('exit', () => console.error(Object.keys(require.cache).join('\\n')));");
  // The flags' help needs two small tables: the scopes of keys, and the types of file.
  const loaded = (args: string) =>
    run(args, { node: ['--require', './list.cjs'] })
      .stderr.replaceAll('\\', '/')
      .replace(/dist\/(server\/access\/scopes|template\/file-types)\.js/g, '');
  const rendering = loaded('render t.pptx good.json -o lean.pptx');
  expect(rendering).toContain('dist/pptx/');
  expect(rendering).not.toMatch(/dist\/(docx|xlsx|server)\/|fastify|canvas|papaparse|kysely|htmlparser2/);
  expect(loaded('transform sum.jmespath rows.csv')).not.toMatch(/dist\/(pptx|docx|xlsx|server|drawing)\//);
  expect(loaded('inspect t.pptx')).not.toMatch(/dist\/(transform|docx|xlsx|server)\//);
  expect(loaded('key list')).not.toMatch(/dist\/(ooxml|transform)\/|fastify|node_modules\/pg/);
  expect(loaded('--help')).not.toMatch(/dist\/(ooxml|transform|template)\//);
});

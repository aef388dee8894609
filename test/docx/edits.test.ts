import { loadTemplate } from '../../src/node';
import { control, field, p, picture, row, run, table, textBox, wordFile } from '../support/docx/document';
import { readDocument } from '../support/docx/read';
import { pictureBytes } from '../support/pictures';
import { generate } from './generate';

const binding = (type: string, key: string) => ({ type, key, options: {} });
const bind = (target: string, type: string, key: string, more = {}) =>
  ({ action: 'bind', carrier: 'control', target: `body/${target}`, binding: binding(type, key), ...more }) as const;
const open = (body: string, related = {}) => loadTemplate(wordFile(body, related));

test('targets have places, and bindings their targets, scopes and controls', async () => {
  const template = await open(
    p(run('Dear ') + field('name')) + table([10], control('Table', 'rows', row(field('a')))) + p(picture('image1')),
    { image1: pictureBytes(2, 2), footer1: p('foot') },
  );
  expect(template.targets().map(({ place }) => place)).toEqual([
    ...[
      'Body',
      'Paragraph 1',
      'Table 1',
      'Table 1, row 1',
      'Table 1, row 1, cell 1',
      'Table 1, row 1, cell 1, paragraph 1',
    ],
    ...['Paragraph 2', 'Paragraph 2, picture "picture"', 'Footer', 'Footer, paragraph 1'],
  ]);
  expect(template.bindings).toMatchObject([
    { target: 'body/text0', range: { start: 5, end: 9 }, control: expect.stringMatching(/^\d+$/) },
    { target: 'body/row0' },
    { target: 'body/text1', scope: 'b2' },
  ]);
});

test('words across runs, an empty cell, a row and paragraphs can be bound', async () => {
  const template = await (
    await open(p(run('Dear Jo', '<w:b/>') + run('hn, hi')) + p('more') + table([10], row('')))
  ).edit(
    bind('text0', 'Field', 'name', { range: { start: 5, end: 9 } }),
    bind('text2', 'Field', 'item'),
    bind('row0', 'Table', 'rows'),
    bind('text0', 'Repeat', 'people', { through: 'body/text1' }),
  );
  const out = await generate(template.bytes, { people: [{ name: 'A' }, { name: 'B' }], rows: [1, 2] });
  expect(out.paragraphs()).toEqual(['Dear A, hi', 'more', 'Dear B, hi', 'more', '1', '2', '']);
});

test('a text box is edited in both of its branches', async () => {
  const bound = await (await open(p(textBox(p('x'))))).edit(bind('text1', 'Field', 'a'));
  const changed = await bound.edit({ action: 'change', id: 'b1', binding: binding('Field', 'b') });
  expect((await generate(changed.bytes, { b: 'B' })).paragraphs().slice(1)).toEqual(['B', 'B']);
  expect(readDocument((await changed.edit({ action: 'remove', id: 'b1' })).bytes).count('w:sdt')).toBe(0);
});

test('typed tags are written, changed and removed', async () => {
  const typed = await (
    await open(p('a b c'))
  ).edit(bind('text0', 'Field', 'x', { carrier: 'text', range: { start: 2, end: 3 } }));
  const changed = await typed.edit({ action: 'change', id: 'b1', binding: binding('Field', 'y') });
  const removed = await changed.edit({ action: 'remove', id: 'b1' });
  expect([typed, changed, removed].flatMap(({ bytes }) => readDocument(bytes).paragraphs())).toEqual([
    'a <<Field:x>> c',
    'a <<Field:y>> c',
    'a  c',
  ]);
});

test('a wrapper goes around a field, and edits that cannot work are refused', async () => {
  const template = await open(p(run('a ') + field('name')));
  const wrapped = await template.edit(bind('text0', 'Visibility', 'show', { range: { start: 3, end: 5 } }));
  expect(wrapped.bindings.map(({ type }) => type)).toEqual(['Visibility', 'Field']);
  for (const edit of [
    bind('text0', 'Field', 'x'),
    bind('text0', 'Chart', 'x'),
    bind('text9', 'Field', 'x'),
    bind('text0', 'Field', 'x', { range: { start: 0, end: 99 } }),
    { action: 'change', id: 'b1', binding: binding('DynamicTable', 'x') } as const,
  ])
    await expect(template.edit(edit)).rejects.toMatchObject({ code: 'invalid-edit' });
});

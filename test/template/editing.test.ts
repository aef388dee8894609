import fc from 'fast-check';
import type { Carrier } from '../../src/bindings/binding';
import type { Edit } from '../../src/bindings/target';
import { loadTemplate, type Template } from '../../src/node';
import * as word from '../support/docx/document';
import { readDocument } from '../support/docx/read';
import { deck } from '../support/pptx/deck';
import { readDeck } from '../support/pptx/read';
import { table, textBox } from '../support/pptx/shapes';
import { bound, buildWorkbook, readWorkbook } from '../support/xlsx';

const binding = (type: string, key: string) => ({ type, key, options: {} });
const bind = (carrier: Carrier, target: string, type: string, key: string, more = {}): Edit => ({
  action: 'bind',
  carrier,
  target,
  binding: binding(type, key),
  ...more,
});
const at = (start: number, end: number) => ({ range: { start, end } });

const DECK = deck([
  [textBox([['Dear ', '*Ann', ' and Bo'], '<<Field:a>> · <<Field:b>>', 'three']), table([['A'], ['x'], ['y']])],
  [textBox(['<<List:items>one', 'two<>>'], { alt: '<<ShapeVisible:show>>' })],
]);
const LETTER = word.wordFile(
  word.p(word.run('Dear ') + word.run('Ann', '<w:b/>') + word.run(' and Bo')) +
    word.p(word.field('a') + word.run(' · <<Field:b>>')) +
    word.table([10], word.row('A') + word.row('x') + word.row('y')) +
    word.p('end'),
);
const BOOK = buildWorkbook({
  sheets: { S: { cells: { A1: 'Dear Ann and Bo', A2: '<<Field:a>> · <<Field:b>>', A3: 1, A4: 2, A5: '=SUM(A3:A4)' } } },
  names: [bound('Field', 'c', 'B1'), bound('Repeat', 'rows', 'A3:B3')],
});

describe('a list of edits', () => {
  test.each([
    ['pptx', DECK, 'text', 's256/2/p0', 'List', (bytes: Uint8Array) => readDeck(bytes).texts.flat()[0]],
    ['docx', LETTER, 'control', 'body/text0', 'Repeat', (bytes: Uint8Array) => readDocument(bytes).paragraphs()[0]],
  ] as const)('addresses one paragraph as it was: %s', async (_, file, carrier, target, repeat, firstLine) => {
    const template = await (
      await loadTemplate(file)
    ).edit([
      { action: 'replaceText', target, ...at(0, 4), text: 'Hello,' },
      bind(carrier, target, repeat, 'people', at(5, 13)),
      bind(carrier, target, 'Field', 'name', at(5, 8)),
      bind(carrier, target, 'Field', 'last', at(13, 15)),
    ]);
    const { bytes } = await template.render({ people: [{ name: 'Cy' }, { name: 'Di' }], last: 'Ed' });
    expect(firstLine(bytes)).toBe('Hello, Cy and Di and Ed');
  });

  test('addresses a workbook as it was, deleted rows included', async () => {
    const template = await (
      await loadTemplate(BOOK)
    ).edit([
      { action: 'delete', target: 'sheet1', cells: '4:4' },
      { action: 'replaceText', target: 'sheet1', cells: 'A1', ...at(5, 8), text: 'Cy' },
      { action: 'remove', id: 'b2' },
      { action: 'change', id: 'b3', binding: binding('Field', 'c') },
      bind('name', 'sheet1', 'Field', 'item', { cells: 'A3' }),
      bind('name', 'sheet1', 'Field', 'c', { cells: 'B5' }),
    ]);
    const { bytes } = await template.render({ c: 'C', rows: [10, 20] });
    expect(readWorkbook(bytes).values()).toEqual({
      A1: 'Dear Cy and Bo',
      B1: 'C',
      A2: ' · C',
      A3: 10,
      A4: 20,
      A5: 30,
      B5: 'C',
    });
  });

  test.each<[Uint8Array, Edit[], RegExp]>([
    [
      DECK,
      [
        { action: 'remove', id: 'b1' },
        { action: 'remove', id: 'b1' },
      ],
      /^Slide 1.*edits 1 and 2 both set the same/,
    ],
    [
      DECK,
      [{ action: 'delete', target: 's256' }, bind('text', 's256/2/p2', 'Field', 'x')],
      /one deletes what the other/,
    ],
    [
      DECK,
      [bind('text', 's256/2/p0', 'Field', 'x', at(0, 6)), bind('text', 's256/2/p0', 'Field', 'y', at(5, 8))],
      /overlap/,
    ],
    [
      DECK,
      [bind('text', 's256/2/p0', 'List', 'x', at(0, 6)), bind('text', 's256/2/p0', 'List', 'y', at(5, 8))],
      /partly inside/,
    ],
    [DECK, [bind('text', 's257/2/p0', 'Visible', 'x')], /partly inside/],
    [DECK, [{ action: 'delete', target: 's257/2/p0' }], /one end of <<List:items>/],
    [DECK, [bind('text', 's256/2/p1', 'Field', 'x')], /holds a binding already/],
    [
      LETTER,
      [bind('control', 'body/text0', 'Repeat', 'x', at(0, 6)), bind('control', 'body/text0', 'Field', 'y', at(5, 8))],
      /^Paragraph 1: two edits overlap/,
    ],
    [LETTER, [{ action: 'replaceText', target: 'body/text1', ...at(0, 2), text: '' }], /holds a binding already/],
    [
      BOOK,
      [bind('name', 'sheet1', 'Field', 'x', { cells: 'C1' }), bind('name', 'sheet1', 'Field', 'y', { cells: '$C$1' })],
      /both set/,
    ],
    [BOOK, [{ action: 'replaceText', target: 'sheet1', cells: 'A5', text: 'x' }], /no number or formula/],
  ])('is refused with the cause: %#', async (file, edits, message) => {
    await expect((await loadTemplate(file)).edit(edits)).rejects.toMatchObject({
      code: 'invalid-edit',
      message: expect.stringMatching(message),
    });
  });
});

/** An edit of the template as it is, chosen by numbers. */
function editOf(template: Template, [kind, which, start, length]: readonly [number, number, number, number]): Edit {
  const pick = <Item>(items: readonly Item[]) => items[which % items.length];
  const found = pick(template.bindings);
  if (found && kind === 0) return { action: 'remove', id: found.id };
  if (found && kind === 1) return { action: 'change', id: found.id, binding: { ...found, key: `k${start}` } };
  if (template.format === 'xlsx') {
    const row = (which % 5) + 1;
    if (kind === 2) return { action: 'delete', target: 'sheet1', cells: `${row}:${row}` };
    if (kind === 3)
      return { action: 'replaceText', target: 'sheet1', cells: 'A1', ...at(start, start + length), text: 'new' };
    return bind('name', 'sheet1', kind === 4 ? 'Repeat' : 'Field', `k${start}`, { cells: `B${row}` });
  }
  const { id, text } = pick(template.targets().filter((target) => target.kind === 'text'))!;
  const range = at(Math.min(start, text!.length), Math.min(start + length, text!.length));
  if (kind === 2) return { action: 'delete', target: id };
  if (kind === 3) return { action: 'replaceText', target: id, ...range, text: 'new' };
  return bind(template.format === 'pptx' ? 'text' : 'control', id, kind === 4 ? 'List' : 'Field', `k${start}`, range);
}

const contentOf = (template: Template) => ({
  targets: template.targets().map(({ id, text, address }) => [id, text, address.cells]),
  bindings: template.bindings.map(({ type, key, target, range, scope }) => [type, key, target, range, scope]),
});

test.each([
  ['pptx', DECK],
  ['docx', LETTER],
  ['xlsx', BOOK],
])('edits in a row give what they give one at a time: %s', async (_, file) => {
  const first = await loadTemplate(file);
  const choices = fc.array(fc.tuple(fc.nat(7), fc.nat(20), fc.nat(8), fc.nat(3)), { minLength: 4, maxLength: 10 });
  const property = fc.asyncProperty(choices, async (chosen) => {
    let stepwise = first;
    const edits: Edit[] = [];
    for (const choice of chosen) {
      const edit = editOf(stepwise, choice);
      const next = await stepwise.edit(edit).catch((error) => void expect(error.code).toBe('invalid-edit'));
      if (next) edits.push(edit);
      stepwise = next ?? stepwise;
    }
    expect(contentOf(await first.edit(...edits))).toEqual(contentOf(stepwise));
  });
  await fc.assert(property, { seed: 7, numRuns: 80 });
});

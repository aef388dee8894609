import type { Carrier } from '../../src/bindings/binding';
import type { BindEdit } from '../../src/bindings/target';
import { loadTemplate, type Template } from '../../src/node';
import { deck } from '../support/pptx/deck';
import { readDeck, renderDeck, rowsOf } from '../support/pptx/read';
import { table, textBox } from '../support/pptx/shapes';

const bind = (
  template: Template,
  carrier: Carrier,
  target: string,
  type: string,
  key: string,
  more: Partial<BindEdit> = {},
) => template.edit({ action: 'bind', carrier, target, binding: { type, key, options: {} }, ...more });
const textsOf = (template: Template) => readDeck(template.bytes).texts.flat();
const sectionsOf = (template: Template) => readDeck(template.bytes).sections;

test('a stretch of text is replaced or wrapped, changed and freed again', async () => {
  let template = await loadTemplate(deck([[textBox([['Dear ', '*Ann', ','], 'one', 'two'])]]));
  template = await bind(template, 'text', 's256/2/p0', 'Field', 'name', { range: { start: 5, end: 8 } });
  template = await bind(template, 'text', 's256/2/p1', 'List', 'items', { through: 's256/2/p2' });
  expect(textsOf(template)).toEqual(['Dear <<Field:name>>,', '<<List:items>one', 'two<>>']);
  expect(
    template
      .targets()
      .filter(({ kind }) => kind === 'text')
      .map(({ scope }) => scope),
  ).toEqual([undefined, 'b2', 'b2']);
  expect(
    (await renderDeck(template.bytes, { name: 'Bo', items: [] })).xml
      .findAll('a:r')
      .find(({ text }) => text === 'Bo')!
      .child('a:rPr')!
      .flag('b'),
  ).toBe(true);

  template = await template.edit({
    action: 'change',
    id: 'b2',
    binding: { type: 'Visible', key: 'show', options: {} },
  });
  expect(textsOf(template).slice(1)).toEqual(['<<Visible:show>one', 'two<>>']);
  expect(textsOf(await template.edit({ action: 'remove', id: 'b2' }, { action: 'remove', id: 'b1' }))).toEqual([
    'Dear ,',
    'one',
    'two',
  ]);
});

test('a missing closer is added', async () => {
  const template = await loadTemplate(deck([[textBox(['<<List:items>one', 'two'])]]));
  expect(textsOf(await template.edit({ action: 'close', id: 'b1' }))).toEqual(['<<List:items>one<>>', 'two']);
});

test("a shape keeps its alt text through its bindings' comings and goings", async () => {
  let template = await loadTemplate(deck([[textBox(['x'], { alt: 'Price in $' })]]));
  template = await bind(
    await bind(template, 'shape', 's256/2', 'FillColor', 'color'),
    'shape',
    's256/2',
    'ShapeVisible',
    'show',
  );
  expect(template.bindings.map(({ type, options }) => [type, options.AltText])).toEqual([
    ['FillColor', 'Price in $'],
    ['ShapeVisible', 'Price in $'],
  ]);
  template = await template.edit({ action: 'remove', id: 'b1' }, { action: 'remove', id: 'b1' });
  expect(readDeck(template.bytes).xml.findAll('p:cNvPr')[1]!.attr('descr')).toBe('Price in $');
  await expect(bind(template, 'shape', 's256/2', 'Chart', 'sales')).rejects.toThrow('Chart works on a chart');
});

test('a row is repeated, and its cells are then in its scope', async () => {
  let template = await loadTemplate(deck([[table([['A'], ['x']])]]));
  template = await bind(
    await bind(template, 'text', 's256/2/r1/c0/p0', 'Field', 'item'),
    'text',
    's256/2/r1',
    'RowRepeat',
    'items',
  );
  expect(template.bindings.map(({ type, scope }) => [type, scope])).toEqual([
    ['RowRepeat', undefined],
    ['Field', 'b1'],
  ]);
  expect(rowsOf((await renderDeck(template.bytes, { items: [1, 2] })).slides[0]!)).toEqual([['A'], ['1'], ['2']]);
});

test('slides get a section of their own, inside any repeat that they are in', async () => {
  let template = await loadTemplate(deck(['a', 'b', '<<Field:item>>', 'd'].map((text) => [textBox([text])])));
  template = await bind(template, 'section', 's257', 'Repeat', 'groups', { through: 's258' });
  expect(sectionsOf(template)).toEqual([
    ['Default Section', 1],
    ['<<Repeat:$groups>>', 2],
    ['Default Section', 1],
  ]);
  template = await bind(template, 'section', 's258', 'Repeat', 'items');
  expect(sectionsOf(template).slice(1, -1)).toEqual([
    ['<<Repeat:$groups>', 0],
    ['groups', 1],
    ['<<Repeat:$items>>', 1],
    ['<Repeat>>', 0],
  ]);
  expect((await renderDeck(template.bytes, { groups: [{ items: [1, 2] }, { items: [3] }] })).texts.flat()).toEqual([
    'a',
    'b',
    '1',
    '2',
    'b',
    '3',
    'd',
  ]);
  await expect(bind(template, 'section', 's256', 'Visible', 'x', { through: 's257' })).rejects.toThrow('partly inside');
  expect(sectionsOf(await template.edit({ action: 'remove', id: 'b1' })).slice(1, -1)).toEqual([
    ['groups', 1],
    ['<<Repeat:$items>>', 1],
  ]);
});

test('a section lends its name to its binding, and gets it back', async () => {
  const template = await bind(
    await loadTemplate(deck([[]], { sections: [['Regions', 1]] })),
    'section',
    'section0',
    'Visible',
    'show',
  );
  expect(sectionsOf(template)).toEqual([['<<Visible:show$Regions>>', 1]]);
  expect(sectionsOf(await template.edit({ action: 'remove', id: 'b1' }))).toEqual([['Regions', 1]]);
});

import type { Edit } from '../../src/bindings/target';
import { bound, readWorkbook } from '../support/xlsx';
import { load, oneSheet } from './generate';

const binding = (type: string, key: string) => ({ type, key, options: {} });
const bind = (type: string, key: string, cells: string): Edit => ({
  action: 'bind',
  target: 'sheet1',
  cells,
  carrier: 'name',
  binding: binding(type, key),
});

test('binds cells, lists them with their scopes, and renders them', async () => {
  const empty = await load({ sheets: { "Q1 '26": { cells: { A3: 'end' } } } });
  const template = await empty.edit(
    bind('Field', 'name', 'B2'),
    bind('Repeat', 'rows', 'A2:C2'),
    bind('Field', 'name', 'A1'),
  );
  expect(template.bindings.map(({ id, place, scope }) => [id, place, scope])).toEqual([
    ['b1', `Sheet "Q1 '26", cell A1 (name Field_name_2)`, undefined],
    ['b2', `Sheet "Q1 '26", cells A2:C2 (name Repeat_rows)`, undefined],
    ['b3', `Sheet "Q1 '26", cell B2 (name Field_name)`, 'b2'],
  ]);
  const target = template.targets().find(({ id }) => id === template.bindings[1]!.target);
  expect(target).toMatchObject({ parent: 'sheet1', scope: 'b2', address: { cells: 'A2:C2', name: 'Repeat_rows' } });
  const { bytes } = await template.render({ name: 'top', rows: [{ name: 'a' }, { name: 'b' }] });
  expect(readWorkbook(bytes).values()).toEqual({ A1: 'top', B2: 'a', B3: 'b', A4: 'end' });
});

test('binding the same cells again replaces the binding', async () => {
  const template = await (await load(oneSheet({}))).edit(bind('Field', 'a', 'A1'), bind('Field', 'b', '$A$1'));
  expect(template.bindings.map(({ key }) => key)).toEqual(['b']);
});

test('removing a binding keeps a name that a formula uses', async () => {
  const template = await load(
    oneSheet({ C1: '=Price' }, [bound('Field', 'a', 'A1', { name: 'Price' }), bound('Field', 'b', 'B1')]),
  );
  const edited = await template.edit({ action: 'remove', id: 'b2' }, { action: 'remove', id: 'b1' });
  expect([edited.bindings, readWorkbook((await edited.render({})).bytes).names()]).toEqual([[], { Price: 'S!$A$1' }]);
});

test('adds, changes and removes typed tags', async () => {
  const template = await (
    await load(oneSheet({ A1: 'To <<Field:a>> and <<Field:b>>' }))
  ).edit(
    { action: 'bind', target: 'sheet1-oddFooter', carrier: 'text', binding: binding('Field', 'c') },
    { action: 'change', id: 'b1', binding: binding('Field', 'c') },
    { action: 'remove', id: 'b2' },
  );
  const out = readWorkbook((await template.render({ c: 'C' })).bytes);
  expect([out.values(), out.all('oddFooter')]).toEqual([{ A1: 'To C and ' }, ['C']]);
  expect(out.text('xl/sharedStrings.xml')).not.toContain('Field');
});

test.each([
  [bind('Repeat', 'b', 'B2:C3'), /overlaps the one on A1:B2/],
  [bind('Repeat', 'b', 'D:D'), /not whole columns/],
  [bind('Field', 'b', 'A1,B2'), /not one range/],
  [bind('Field', 'k'.repeat(230), 'A1'), /at most 255/],
])('refuses an edit that cannot work: %#', async (edit, message) => {
  await expect((await load(oneSheet({}, [bound('Repeat', 'a', 'A1:B2')]))).edit(edit)).rejects.toThrow(message);
});

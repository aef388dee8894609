import { BINDING_TYPES, fieldType, hasType, rowRepeatType, typeNamed } from '../../src/bindings/catalogue';
import type { Renderers, TypeName } from '../../src/bindings/catalogue/type-name';

test.each([
  ['pptx', 'text', 'RowRepeat', 'text'],
  ['docx', 'control', 'Table', 'control'],
  ['xlsx', 'name', 'Repeat', 'name'],
] as const)('%s has a field and one row repeat', (format, fieldCarrier, name, carrier) => {
  expect(fieldType(format)).toMatchObject({ name: 'Field', format, carrier: fieldCarrier });
  expect(rowRepeatType(format)).toMatchObject({ name, format, carrier });
  expect(BINDING_TYPES.filter((type) => type.format === format && type.repeatsRows)).toHaveLength(1);
});

test('roles and traits agree with the rest of each record', () => {
  for (const type of BINDING_TYPES) {
    const key = type.parameters.find(({ name }) => name === 'key')!;
    if (type.role === 'repeat') expect([type.name, type.opens]).toEqual([type.name, 'items']);
    if (type.role === 'condition') expect([type.name, key.model]).toEqual([type.name, 'condition']);
    if (type.transparent) expect(type).toMatchObject({ steady: true, wraps: true });
    const readsHtml = key.model === 'html' || type.role === 'insert';
    expect([type.name, type.mayReadHtml ?? false]).toEqual([type.name, readsHtml]);
    expect([type.name, type.readsNoData ?? false]).toEqual([type.name, key.kind !== 'key']);
  }
});

// `npm run typecheck` fails when one of these expected errors is gone.
test('a name or a table that the catalogue does not bear out is refused by the compiler', () => {
  // @ts-expect-error Word has no such control.
  expect(typeNamed('docx', 'control', 'RowRepeat')).toBeUndefined();
  // @ts-expect-error No format has this name.
  expect(hasType({ type: 'Field' }, 'Feild')).toBe(false);
  // @ts-expect-error The table lacks TableFormat.
  const tables: Renderers<TypeName<'pptx', 'shape', { role: 'table' }>, number> = { Table: 1, DynamicTable: 2 };
  expect(tables.TableFormat).toBeUndefined();
});

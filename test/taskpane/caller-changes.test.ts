import type { Json } from '../../src/diagnostics/json';
import { callerChanges } from '../../src/taskpane/backend/caller-changes';

const text = { type: ['string', 'null'] };
const record = (properties: Record<string, Json>, ...required: string[]) => ({ type: 'object', properties, required });
const list = (items: Json) => ({ type: ['array', 'null'], items });
const between = (before: Json, after: Json, outputType = 'docx') =>
  callerChanges({ schema: before, outputType: 'docx' }, { schema: after, outputType });

test('keys that are newly read, required, of another type or no longer read are named, each at its outermost', () => {
  const before = record({ name: text, old: record({ a: text }), lines: list(record({ price: text, sku: text })) });
  const line = record({ price: { type: 'number' }, sku: text, tax: text }, 'sku');
  const after = record({ name: text, client: record({ city: text }), lines: list(line) }, 'name');
  expect(between(before, after, 'docm')).toEqual({
    read: ['client', 'lines[].tax'],
    required: ['name', 'lines[].sku'],
    dropped: ['old'],
    retyped: [{ key: 'lines[].price', from: 'string', to: 'number' }],
    format: { from: 'docx', to: 'docm' },
    compared: true,
  });
  expect(between(after, after)).toEqual({ read: [], required: [], dropped: [], retyped: [], compared: true });
});

test("a table's columns are named plainly, and a table in place of a record is a change", () => {
  const rows = list(record({ Date: text }));
  expect(between(rows, list(record({ Date: text, Region: text }))).read).toEqual(['Region']);
  expect(between(record({ Date: text }), rows).retyped).toEqual([{ key: '', from: 'object', to: 'array' }]);
  expect(between(null, rows).compared).toBe(false);
});

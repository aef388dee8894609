import { calculate } from '../../src/transform/calculations/calculate';
import type { Calculation } from '../../src/transform/options';

const INVOICE = {
  lines: [
    { item: 'Pen', quantity: 3, price: 1.1 },
    { item: 'Ink', quantity: 2, price: 10 },
  ],
};
const AMOUNT = { name: 'Amount', in: 'lines[*]', expression: 'quantity * price' };
const TOTAL = { name: 'Total', expression: 'sum(lines[*].Amount)' };

async function resultOf(data: any, calculations: Calculation[], options = {}) {
  const { value, diagnostics } = await calculate(data, calculations, options);
  expect(diagnostics.map(({ message }) => message)).toEqual([]);
  return value as any;
}
const messagesOf = async (data: any, calculations: Calculation[]) =>
  (await calculate(data, calculations)).diagnostics.map(({ message }) => message);

const orders = <Item>(items: Item[]): Item[][] =>
  items.length < 2
    ? [items]
    : items.flatMap((item, at) => orders(items.toSpliced(at, 1)).map((rest) => [item, ...rest]));

test('calculations read each other in any order, and leave the data as it was', async () => {
  const before = structuredClone(INVOICE);
  const share = { name: 'Share', in: 'lines[*]', expression: 'round(Amount / @@.Total, 2)' };
  const best = { name: 'Best', expression: 'sort_by_descending(lines, &price)[0]' };
  for (const calculations of orders([TOTAL, AMOUNT, share, best])) {
    const value = await resultOf(INVOICE, calculations);
    expect(value.Total).toBe(23.3);
    expect(value.Best).toEqual({ item: 'Ink', quantity: 2, price: 10, Amount: 20, Share: 0.86 });
  }
  expect(INVOICE).toEqual(before);
});

test('a column is found through a calculated list, a group, a parent and a custom function', async () => {
  const functions = { Total: { parameters: ['list'], body: 'sum(#list[*].Amount)' } };
  const calculations = [
    { name: 'Part', in: 'Groups[*].rows[*]', expression: 'Amount / parent(@).Sum' },
    { name: 'Sum', in: 'Groups[*]', expression: '#Total(rows)' },
    { name: 'Groups', expression: "group_rows(lines, &{all: 'x'})" },
    { ...AMOUNT, expression: 'quantity' },
  ];
  for (const order of orders(calculations)) {
    const value = await resultOf(INVOICE, order, { functions });
    expect(value.Groups[0].rows.map(({ Part }: any) => Part)).toEqual([0.6, 0.4]);
  }
});

test('one name in several places is no circle', async () => {
  const data = { products: [{ id: 1, Price: 5 }], orders: [{ lines: [{ id: 1 }, { id: 1 }] }] };
  const value = await resultOf(data, [
    { name: 'Price', expression: 'sum(orders[*].Price)' },
    { name: 'Price', in: 'orders[*]', expression: 'sum(lines[*].Price)' },
    { name: 'Price', in: 'orders[*].lines[*]', expression: 'lookup(@@.products, &id, id).Price' },
  ]);
  expect(value.Price).toBe(10);
});

test('a column may read a sorted copy of its own list', async () => {
  const value = await resultOf(INVOICE, [
    { name: 'IsBest', in: 'lines[*]', expression: 'item == @@.Sorted[0].item' },
    { name: 'Sorted', expression: 'sort_by_descending(lines, &price)' },
  ]);
  expect(value.lines.map(({ IsBest }: any) => IsBest)).toEqual([false, true]);
});

test('data that is a list stands under rows, and @ and @@ still read the list', async () => {
  const value = await resultOf(INVOICE.lines, [
    { name: 'Left', in: '[*]', expression: '@@.Total - Amount + length(@@) + length(parent(@).rows)' },
    { name: 'Total', expression: 'sum([*].Amount)' },
    { name: 'Again', expression: 'sum(rows[*].Amount) + Total' },
    { ...AMOUNT, in: 'rows[*]' },
  ]);
  expect([value.Total, value.Again, value.rows[0].Left]).toEqual([23.3, 46.6, 24]);
});

test('a circle is one error that names its members, and the others still have their values', async () => {
  const circle = [TOTAL, { ...AMOUNT, expression: '@@.Net' }, { name: 'Net', expression: 'Total' }];
  const { value, diagnostics } = await calculate(INVOICE, [...circle, { name: 'Count', expression: 'length(lines)' }]);
  expect(diagnostics.map(({ message }) => message)).toEqual([
    'Calculation "Total": It is in a circle: "Total" reads "Amount", which reads "Net", which reads "Total". Change one of them.',
  ]);
  expect(value).toMatchObject({ Total: null, Count: 2 });
  expect(await messagesOf(INVOICE, [{ ...AMOUNT, name: 'price' }])).toEqual([
    expect.stringContaining('reads its own value'),
  ]);
});

test('a mistake names the calculation and the row', async () => {
  const data = { orders: [INVOICE, { lines: [...INVOICE.lines, { quantity: 1, price: null }] }] };
  expect(await messagesOf(data, [{ ...AMOUNT, in: 'orders[*].lines[*]' }])).toEqual([
    'Calculation "Amount", row 2 of orders, row 3 of lines: price is empty, and a number is needed. Fill it in, or let it count as 0.',
  ]);
  expect(await messagesOf({ lines: [{ Amount: 'n/a' }] }, [TOTAL])).toEqual([
    expect.stringContaining('Calculation "Total": The column holds "n/a", which is not a number.'),
  ]);
});

test('a column that no row has is never a silent 0, unless the author allows for it', async () => {
  expect(await messagesOf(INVOICE, [TOTAL])).toEqual(['Calculation "Total": There is no key "Amount" here.']);
  expect(await messagesOf(INVOICE, [{ name: 'X', expression: 'a > 1 || length(lines) > 1' }])).toHaveLength(1);
  for (const expression of ['note || 0', 'not_null(note, 0)', 'has_value(note)', 'if(note, 1, 2)'])
    await resultOf(INVOICE, [{ name: 'X', expression }]);
});

test.each([
  [[{ ...AMOUNT, in: 'lines[?price]' }], '"in" must be a path'],
  [[{ ...AMOUNT, in: 'line[*]' }], 'Did you mean "lines"?'],
  [[{ ...AMOUNT, in: 'lines[*].item' }], 'cannot take a key'],
  [[AMOUNT, AMOUNT], 'has this name'],
  [[{ name: '', expression: '1' }], 'no name'],
  [[{ name: 'X', expression: '1 +' }], 'Expected a value'],
])('%j is refused with its reason', async (calculations, reason) => {
  expect(await messagesOf(INVOICE, calculations)).toEqual([expect.stringContaining(reason)]);
});

test('a total that is read in every row, and a lookup, take steps in proportion to the rows', async () => {
  const rows = Array.from({ length: 20_000 }, (_, id) => ({ id, amount: 2 }));
  const calculations = [
    { name: 'Share', in: 'rows[*]', expression: 'amount / sum(@@.rows[*].amount)' },
    { name: 'Next', in: 'rows[*]', expression: 'lookup(parent(@).rows, &id, id + 1).id' },
  ];
  const value = await resultOf(rows, calculations, { limits: { transformSteps: 3_000_000 } });
  expect(value.rows[5]).toMatchObject({ Share: 0.00005, Next: 6 });
});

test('a key named __proto__ is an ordinary key', async () => {
  const value = await resultOf({}, [{ name: '__proto__', expression: '{a: 1}' }]);
  expect(JSON.stringify(value)).toBe('{"__proto__":{"a":1}}');
});

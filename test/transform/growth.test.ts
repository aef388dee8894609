import { transform } from '../../src/transform';
import { marksOf, valueOf } from './run';

function shop(count: number) {
  const customers = Array.from({ length: count / 4 }, (_, n) => ({
    id: `C${n}`,
    name: `Name ${n}`,
    active: n % 2 === 0,
  }));
  const orders = Array.from({ length: count }, (_, n) => ({
    customer: `C${(n * 7) % customers.length}`,
    amount: n % 9,
  }));
  return { orders, customers };
}

type Shop = ReturnType<typeof shop>;
const names = ({ orders }: Shop) => orders.map(({ customer }) => `Name ${customer.slice(1)}`);
const totals = ({ orders }: Shop) => new Array(orders.length).fill(orders.reduce((sum, { amount }) => sum + amount, 0));
const functions = { Name: { parameters: ['id'], body: '@@.customers[?id == #id] | [0].name' } };

// Steps stand for time: work that grew with the square of 20,000 rows would need hundreds of millions.
test.each([
  ["orders[*].datasource('Customers', 'id', customer).name", names],
  ['orders[*].lookup(@@.customers, &id, customer).name', names],
  ['orders[*].lookup(parent(@).customers, &id, customer).name', names],
  ['orders[*].{key: customer, name: (@@.customers[?id == $.key].name | [0])} | [*].name', names],
  ['orders[*].{key: customer, name: (@@.customers[?name && $.key == id].name | [0])} | [*].name', names],
  ['orders[*].#Name(customer)', names],
  ['orders[*].sum(@@.orders[*].amount)', totals],
  ['orders[*].sum(@@.orders[].amount)', totals],
  ['orders[*].sum(parent(@).orders[*].amount)', totals],
  ['{all: orders, each: orders[*].sum($.all[*].amount)}.each', totals],
])('%s takes steps in proportion to the rows', async (source, expected) => {
  const data = shop(20_000);
  const options = { functions, dataSources: { Customers: data.customers }, limits: { transformSteps: 4_000_000 } };
  expect(await valueOf(source, data, options)).toEqual(expected(data));
});

test('an index finds what a scan finds, for keys of every type', async () => {
  const keys = [1, '1', 1.0, '01', 'a', 'A', true, 'true', null, '', 0, false, [1], { a: 1 }, '2026-01-01', 2, 3, 'a'];
  const rows = keys.map((key, at) => ({ key, at }));
  const { value } = await transform('[*].{k: key, found: @@[?key == $.k].at} | [*].found', rows);
  const same = (a: unknown, b: unknown) => JSON.stringify(a) === JSON.stringify(b);
  expect(value).toEqual(keys.map((key) => rows.filter((row) => same(row.key, key)).map(({ at }) => at)));
});

test('a total that depends on the row is not taken from the row before', async () => {
  const rows = Array.from({ length: 40 }, (_, n) => ({ n }));
  const running = await valueOf('[*].{n: n, sum: sum(@@[?n <= $.n].n)} | [*].sum', rows);
  expect(running).toEqual(rows.map(({ n }) => (n * (n + 1)) / 2));
});

test('a lookup says when only the type keeps it from finding a row', async () => {
  expect(await marksOf("lookup(@, &id, '7')", [{ id: 7 }])).toEqual([['invalid-type', "lookup(@, &id, '7')"]]);
  expect(await valueOf('lookup(@, &id, nothing)', [{ id: null }])).toBeNull();
});

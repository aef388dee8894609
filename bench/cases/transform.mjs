import assert from 'node:assert/strict';

const QUERY = 'sort_by(rows[?qty > `100` && active].{id: id, name: name, city: addr.city, price: price}, &price)';
const CITIES = ['Oslo', 'Rome', 'Lima', 'Pune', 'Cork', 'Kobe', 'Graz'];

function records() {
  let seed = 1;
  const random = (below) => (seed = (seed * 48271) % 2147483647) % below;
  const rows = Array.from({ length: 100_000 }, (_, id) => ({
    id,
    name: `Item ${random(1e6)}`,
    qty: random(1000),
    price: random(100_000) / 100,
    active: random(4) > 0,
    addr: { city: CITIES[random(CITIES.length)], zip: String(10_000 + random(90_000)) },
  }));
  return JSON.parse(JSON.stringify({ rows }));
}

/** Every library gets the query as text, and the same parsed data. */
const contender = (module, search) => async () => {
  const library = await import(module);
  const data = records();
  return () => search({ ...library.default, ...library }, data);
};
const dataFirst = ({ search }, data) => search(data, QUERY);

export default {
  title: 'filter, reshape and sort 100,000 records',
  warmUps: 3,
  runs: 11,
  contenders: {
    Bindery: contender('../../dist/node/index.js', async ({ transform }, data) => (await transform(QUERY, data)).value),
    jmespath: contender('jmespath', dataFirst),
    '@jmespath-community/jmespath': contender('@jmespath-community/jmespath', dataFirst),
    '@metrichor/jmespath': contender('@metrichor/jmespath', dataFirst),
    '@aws-lambda-powertools/jmespath': contender('@aws-lambda-powertools/jmespath', ({ search }, data) =>
      search(QUERY, data),
    ),
  },
  check(output) {
    const expected = records()
      .rows.filter(({ qty, active }) => qty > 100 && active)
      .map(({ id, name, addr, price }) => ({ id, name, city: addr.city, price }))
      .sort((a, b) => a.price - b.price);
    assert.ok(JSON.stringify(output) === JSON.stringify(expected), 'the result is wrong');
  },
};

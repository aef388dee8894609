import { parseKey, type KeyPath } from '../../src/bindings/key-path';
import { listedRoot } from '../../src/bindings/listed-root';
import { explainMissing } from '../../src/bindings/missing-key';
import type { Rendering } from '../../src/bindings/rendering';
import { Scope } from '../../src/bindings/scope';

const rows = [{ x: 1 }, { x: 2 }];
const root = new Scope({} as Rendering, listedRoot({ rows, Total: 3 }));
const path = (key: string): KeyPath => parseKey(key) as KeyPath;

test.each([
  ['@', rows],
  ['@@', rows],
  ['[1].x', 2],
  ['rows[0].x', 1],
  ['Total', 3],
])('at a listed root, %s', (key, value) => expect(root.read(path(key))).toEqual(value));

test.each([
  ['..', rows],
  ['..[0].x', 1],
  ['@@[0].x', 1],
  ['@@.Total', 3],
  ['@', { x: 2 }],
])('in an item of a listed root, %s', (key, value) => expect(root.item(rows, 1).read(path(key))).toEqual(value));

test('an object that is not marked is no list', () => {
  expect(new Scope({} as Rendering, { rows }).read(path('[0].x'))).toBeUndefined();
});

test('misspelt keys of the object and of its rows get their suggestions', () => {
  expect(explainMissing('Totl', path('Totl'), root).suggestion).toBe('Total');
  expect(explainMissing('[0].X', path('[0].X'), root).suggestion).toBe('[0].x');
});

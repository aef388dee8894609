import assert from 'node:assert/strict';

export const NARROW = { viewport: { width: 320, height: 680 } };

export const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

export function withinBudget(what, figure, budget, unit) {
  console.log(`  ${what}: ${Math.round(figure)} ${unit} (budget ${budget})`);
  assert.ok(figure < budget, `${what} is over its budget`);
}

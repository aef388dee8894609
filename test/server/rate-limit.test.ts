import { RateLimit } from '../../src/server/access/rate-limit';

test('each caller has its own minute, which begins with its first request', () => {
  const limit = new RateLimit(2);
  const ask = (caller: string, second: number) => limit.secondsToWait(caller, second * 1000);
  expect([ask('a', 5), ask('a', 6), ask('a', 7), ask('b', 7), ask('a', 64.5)]).toEqual([0, 0, 58, 0, 1]);
  expect([ask('a', 65), ask('a', 65), ask('a', 65), ask('b', 66), ask('b', 66)]).toEqual([0, 0, 60, 0, 1]);
});

test('of more than 5,000 callers, the earliest is forgotten', () => {
  const limit = new RateLimit(1);
  for (let caller = 0; caller <= 5000; caller++) limit.secondsToWait(`${caller}`, 0);
  expect(['1', '5000', '0'].map((caller) => limit.secondsToWait(caller, 0))).toEqual([60, 60, 0]);
});

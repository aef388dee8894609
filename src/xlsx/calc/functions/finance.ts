/** Money paid out is negative. `due` is true for payments at the start of each period. */
import { ERRORS } from '../../value';
import { fail, type Operand, Uncertain } from '../operands';
import { define, type Definition, type Definitions } from '../signature';
import { numbersOf } from './aggregates';

/** What payments of 1 have grown to after `periods`. */
function annuity(rate: number, periods: number, due: boolean): number {
  return rate === 0 ? periods : (((1 + rate) ** periods - 1) / rate) * (due ? 1 + rate : 1);
}

function futureValue(rate: number, periods: number, payment: number, present = 0, due = false): number {
  return -(present * (1 + rate) ** periods + payment * annuity(rate, periods, due));
}

function payment(rate: number, periods: number, present: number, future = 0, due = false): number {
  return -(present * (1 + rate) ** periods + future) / annuity(rate, periods, due);
}

function interest(rate: number, period: number, periods: number, present: number, future = 0, due = false): number {
  if (period < 1 || period > periods) fail(ERRORS.number);
  if (due && period === 1) return 0;
  const owed = futureValue(rate, period - 1, payment(rate, periods, present, future, due), present, due);
  return (owed * rate) / (due ? 1 + rate : 1);
}

function principal(rate: number, period: number, periods: number, present: number, future = 0, due = false): number {
  return payment(rate, periods, present, future, due) - interest(rate, period, periods, present, future, due);
}

function cumulative(part: typeof interest): Definition {
  return define('nnnnnb', (rate, periods, present, first, last, due) => {
    if (rate <= 0 || present <= 0 || first < 1 || last < first || last > Math.min(periods, 1e6)) return ERRORS.number;
    let sum = 0;
    for (let period = Math.trunc(first); period <= last; period++) sum += part(rate, period, periods, present, 0, due);
    return sum;
  });
}

/** The rate at which `balance` is zero, by Newton's method. Where that fails, Excel's own search may not. */
function solve(balance: (rate: number) => number, guess: number): number {
  let rate = guess;
  for (let round = 0; round < 100 && Number.isFinite(rate); round++) {
    const slope = (balance(rate + 1e-7) - balance(rate - 1e-7)) / 2e-7;
    const step = balance(rate) / slope;
    if (Math.abs(step) < 1e-12) return rate - step;
    rate = Math.max(rate - step, (rate - 1) / 2);
  }
  throw new Uncertain('a rate of return that does not settle');
}

function discounted(rate: number, flows: readonly number[], timeOf: (index: number) => number): number {
  return flows.reduce((sum, flow, index) => sum + flow / (1 + rate) ** timeOf(index), 0);
}

function bothWays(flows: number[], error = ERRORS.number): number[] {
  return flows.some((flow) => flow > 0) && flows.some((flow) => flow < 0) ? flows : fail(error);
}

/** The years from the first date to each. */
function yearsOf(dates: Operand, count: number): (index: number) => number {
  const days = numbersOf([dates]).map(Math.floor);
  if (days.length !== count || days.some((day) => day < days[0]!)) fail(ERRORS.number);
  return (index) => (days[index]! - days[0]!) / 365;
}

export const FINANCE: Definitions = {
  FV: define('nnnNB', futureValue),
  PV: define(
    'nnnNB',
    (rate, periods, each, future = 0, due = false) =>
      -(future + each * annuity(rate, periods, due)) / (1 + rate) ** periods,
  ),
  PMT: define('nnnNB', payment),
  IPMT: define('nnnnNB', interest),
  PPMT: define('nnnnNB', principal),
  CUMIPMT: cumulative(interest),
  CUMPRINC: cumulative(principal),
  NPER: define('nnnNB', (rate, each, present, future = 0, due = false) => {
    if (rate === 0) return -(present + future) / each;
    const perpetuity = (each * (due ? 1 + rate : 1)) / rate;
    return Math.log((perpetuity - future) / (perpetuity + present)) / Math.log(1 + rate);
  }),
  RATE: define('nnnNBN', (periods, each, present, future = 0, due = false, guess = 0.1) =>
    solve((rate) => payment(rate, periods, present, future, due) - each, guess),
  ),
  NPV: define('nr*r', (rate, ...flows) =>
    rate === -1 ? ERRORS.division : discounted(rate, numbersOf(flows), (index) => index + 1),
  ),
  IRR: define('aN', (values, guess = 0.1) => {
    const flows = bothWays(numbersOf([values]));
    return solve((rate) => discounted(rate, flows, Number), guess);
  }),
  MIRR: define('ann', (values, borrowing, reinvesting) => {
    const flows = bothWays(numbersOf([values]), ERRORS.division);
    const periods = flows.length - 1;
    const gains = flows.map((flow) => Math.max(flow, 0));
    const costs = flows.map((flow) => Math.min(flow, 0));
    const grown = discounted(reinvesting, gains, (index) => index - periods);
    return (grown / -discounted(borrowing, costs, Number)) ** (1 / periods) - 1;
  }),
  XNPV: define('naa', (rate, values, dates) => {
    const flows = numbersOf([values]);
    return discounted(rate, flows, yearsOf(dates, flows.length));
  }),
  XIRR: define('aaN', (values, dates, guess = 0.1) => {
    const flows = bothWays(numbersOf([values]));
    const years = yearsOf(dates, flows.length);
    return solve((rate) => discounted(rate, flows, years), guess);
  }),
  EFFECT: define('nn', (rate, times) =>
    rate <= 0 || times < 1 ? ERRORS.number : (1 + rate / Math.trunc(times)) ** Math.trunc(times) - 1,
  ),
  NOMINAL: define('nn', (rate, times) =>
    rate <= 0 || times < 1 ? ERRORS.number : ((1 + rate) ** (1 / Math.trunc(times)) - 1) * Math.trunc(times),
  ),
  RRI: define('nnn', (periods, present, future) => (future / present) ** (1 / periods) - 1),
  SLN: define('nnn', (cost, salvage, life) => (life === 0 ? ERRORS.division : (cost - salvage) / life)),
  SYD: define('nnnn', (cost, salvage, life, period) =>
    period <= 0 || period > life ? ERRORS.number : ((cost - salvage) * (life - period + 1) * 2) / (life * (life + 1)),
  ),
  DB: define('nnnnN', (cost, salvage, life, period, months = 12) => {
    const last = months < 12 ? life + 1 : life;
    if (cost <= 0 || salvage < 0 || period < 1 || period > last || months < 1 || months > 12) return ERRORS.number;
    // Excel rounds the rate to three places. The first year has `months`, and one after the last has the rest.
    const rate = Math.round((1 - (salvage / cost) ** (1 / life)) * 1000) / 1000;
    const first = (cost * rate * Math.trunc(months)) / 12;
    if (period < 2) return first;
    const whole = (cost - first) * (1 - rate) ** (Math.trunc(period) - 2) * rate;
    return period > life ? (whole * (12 - Math.trunc(months))) / 12 : whole;
  }),
  DDB: define('nnnnN', (cost, salvage, life, period, factor = 2) => {
    if (cost < 0 || salvage < 0 || period < 1 || period > life || factor <= 0) return ERRORS.number;
    const kept = 1 - Math.min(factor / life, 1);
    return Math.max(0, cost * kept ** (period - 1) - Math.max(salvage, cost * kept ** period));
  }),
};

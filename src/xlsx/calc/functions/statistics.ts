/** Lines through pairs of values, and the aggregates that count text as zero. */
import { ERRORS, type Value } from '../../value';
import { checked, eachValue, fail, type Operand, partsOf, Rectangle, toNumber, toRectangle, Union } from '../operands';
import { Summary } from '../range-cache';
import { define, type Definition, type Definitions } from '../signature';
import { OF_SUMMARY } from './aggregates';

function ofAll(result: (summary: Summary) => Value): Definition {
  return define('r*r', (...operands) => {
    const summary = new Summary();
    const add = (value: Value): void =>
      summary.add(value === null ? null : typeof value === 'string' ? 0 : toNumber(value));
    for (const operand of operands) {
      if (operand instanceof Rectangle || operand instanceof Union)
        for (const part of partsOf(operand)) eachValue(part, add);
      else summary.add(toNumber(operand));
    }
    return result(summary);
  });
}

/** The line of least squares. Pairs that are not both numbers are left out. */
function fit(dependent: Operand, independent: Operand): { slope: number; intercept: number; correlation: number } {
  const ys = toRectangle(dependent);
  const xs = toRectangle(independent);
  if (ys.rows * ys.columns !== xs.rows * xs.columns) fail(ERRORS.missing);
  const pairs: [number, number][] = [];
  eachValue(ys, (y, row, column) => {
    const index = row * ys.columns + column;
    const x = checked(xs.at(Math.floor(index / xs.columns), index % xs.columns));
    if (typeof checked(y) === 'number' && typeof x === 'number') pairs.push([x, y as number]);
  });
  const sum = (term: (x: number, y: number) => number): number =>
    pairs.reduce((total, [x, y]) => total + term(x, y), 0);
  const meanX = sum((x) => x) / pairs.length;
  const meanY = sum((_, y) => y) / pairs.length;
  const xx = sum((x) => (x - meanX) ** 2);
  const yy = sum((_, y) => (y - meanY) ** 2);
  const xy = sum((x, y) => (x - meanX) * (y - meanY));
  if (xx === 0) fail(ERRORS.division);
  return { slope: xy / xx, intercept: meanY - (xy / xx) * meanX, correlation: xy / Math.sqrt(xx * yy) };
}

const forecast = define('naa', (x, ys, xs) => {
  const { slope, intercept } = fit(ys, xs);
  return intercept + slope * x;
});

export const STATISTICS: Definitions = {
  AVERAGEA: ofAll(OF_SUMMARY.average),
  MAXA: ofAll(OF_SUMMARY.max),
  MINA: ofAll(OF_SUMMARY.min),
  SLOPE: define('aa', (ys, xs) => fit(ys, xs).slope),
  INTERCEPT: define('aa', (ys, xs) => fit(ys, xs).intercept),
  CORREL: define('aa', (ys, xs) => {
    const { correlation } = fit(ys, xs);
    return Number.isNaN(correlation) ? ERRORS.division : correlation;
  }),
  FORECAST: forecast,
  'FORECAST.LINEAR': forecast,
};

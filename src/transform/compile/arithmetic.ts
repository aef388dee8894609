import { asDate, DateTime, DAY, instantOf, isDayText } from '../runtime/date-time';
import { add, divide, multiply } from '../runtime/decimal';
import { Failure, FAILURE_STEPS, type Evaluate } from '../runtime/run';
import { asNumber, describe, isFields, isList, unheld, type Value } from '../runtime/values';
import type { Mistake } from '../syntax/mistake';
import { keyExpression } from '../syntax/spelling';
import type { Node, NodeOf, Operator } from '../syntax/tree';
import type { Compiler } from './compiler';

const OPERATIONS: Readonly<Record<Operator, (a: number, b: number) => number>> = {
  '+': add,
  '-': (a, b) => add(a, -b),
  '*': multiply,
  '/': divide,
};

/** As in Excel, a date less a date is the days between them, and a number moves a date by days. */
function withDates(operator: Operator, a: Value, b: Value): Value | undefined {
  const from = asDate(a);
  if (!from) return operator === '+' && typeof a === 'number' && asDate(b) ? withDates('+', b, a) : undefined;
  const other = asDate(b);
  if (other) return operator === '-' ? (instantOf(from) - instantOf(other)) / DAY : undefined;
  if (typeof b !== 'number' || (operator !== '+' && operator !== '-')) return undefined;
  const moved = new DateTime(from.getTime() + Math.round((operator === '+' ? b : -b) * DAY), from.offset);
  if (!(moved.getUTCFullYear() >= 1 && moved.getUTCFullYear() <= 9999)) return undefined;
  return isDayText(a) && Number.isInteger(b) ? moved.toISOString().slice(0, 10) : moved;
}

function operate(operator: Operator, a: Value, b: Value): Value | Failure {
  const left = asNumber(a);
  const right = asNumber(b);
  if (left === undefined || right === undefined) {
    return (
      withDates(operator, a, b) ??
      new Failure('invalid-type', '', left === undefined && !asDate(a) ? 0 : Number(right === undefined))
    );
  }
  if (operator === '/' && right === 0) return new Failure('invalid-value', 'is 0, and nothing can be divided by 0.', 1);
  const result = OPERATIONS[operator](left, right);
  return Number.isFinite(result) ? result : new Failure('invalid-value', 'makes the result too large to write.', 1);
}

function whyNoNumber(value: Value): string {
  if (value === null || value === '') return 'is empty, and a number is needed.';
  if (isList(value)) return 'is a list, and one number is needed. Total it first, or calculate in each of its rows.';
  return `is ${describe(value)}, and a number is needed.`;
}

function mistakeOf(failure: Failure, operand: Node, value: Value, compiler: Compiler): Mistake {
  const written = compiler.textOf(operand);
  const cause = `${written} ${failure.cause || whyNoNumber(value)}`;
  const isEmpty = value === null || value === '';
  if (!isEmpty || operand.kind === 'literal') return { at: operand, code: failure.code, cause };
  return {
    at: operand,
    code: failure.code,
    cause: `${cause} Fill it in, or let it count as 0.`,
    fix: `or_zero(${written})`,
  };
}

/** `unit-price` reads as a difference, although the data has a key of that name. */
function hyphenatedKey(node: Node, current: Value, compiler: Compiler): Mistake | undefined {
  const name = compiler.textOf(node);
  const fields = unheld(current);
  if (!isFields(fields) || !Object.hasOwn(fields, name)) return undefined;
  const fix = keyExpression(name);
  return { at: node, code: 'invalid-type', cause: `A key with a sign in it needs double quotes: ${fix}.`, fix };
}

export function compileArithmetic(node: NodeOf<'arithmetic' | 'negative'>, compiler: Compiler): Evaluate {
  const zero: Node = { kind: 'literal', value: 0, start: node.start, end: node.start };
  const operator = 'operator' in node ? node.operator : '-';
  const operands = 'operator' in node ? [node.left, node.right] : [zero, node.operand];
  const left = compiler.plain(operands[0]!);
  const right = compiler.plain(operands[1]!);
  const place = compiler.place(node);
  return (current, scope) => {
    const { run } = scope;
    const { failures } = run;
    const a = left(current, scope);
    const b = right(current, scope);
    const result = operate(operator, a, b);
    if (!(result instanceof Failure)) return result;
    // The null of something that failed inside this is not a second mistake.
    if (run.failures === failures) {
      const side = result.argument!;
      const mistake = mistakeOf(result, operands[side]!, side === 0 ? a : b, compiler);
      run.report(place, hyphenatedKey(node, current, compiler) ?? mistake);
    }
    run.failures++;
    run.spend(FAILURE_STEPS);
    return null;
  };
}

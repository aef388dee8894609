import { type Comparison, type Condition, type Test, Unfinished } from './recipe';
import { lastName, Written } from './written';

const NEGATIONS: Partial<Record<Comparison, Comparison>> = { is: 'isNot', contains: 'lacks', filled: 'empty' };

export const takesValue = (comparison: Comparison): boolean => comparison !== 'empty' && comparison !== 'filled';

const dayOf = (date: string): string => (Written.of(date).words ? date : `period(${date}, 'day')`);

function writeTest({ key, comparison, value, as }: Test): string {
  if (!key) throw new Unfinished('Choose what to test.');
  if (!takesValue(comparison)) return `${comparison === 'empty' ? '!' : ''}has_value(${key})`;
  if (!value) throw new Unfinished(`Give a value to compare ${lastName(key)} with.`);
  if (comparison === 'contains' || comparison === 'lacks')
    return `${comparison === 'lacks' ? '!' : ''}has_text(${key}, ${value})`;
  const isEquality = comparison === 'is' || comparison === 'isNot';
  if (isEquality && as === 'text') return `${comparison === 'isNot' ? '!' : ''}same_text(${key}, ${value})`;
  const sign = isEquality ? { is: '==', isNot: '!=' }[comparison] : comparison;
  return as === 'day' ? `${dayOf(key)} ${sign} ${dayOf(value)}` : `${key} ${sign} ${value}`;
}

export const writeCondition = ({ any, tests }: Condition): string => tests.map(writeTest).join(any ? ' || ' : ' && ');

function readTest(written: Written): Test {
  const { node, called } = written;
  if (node.kind === 'not') {
    const test = readTest(written.operand);
    return { ...test, comparison: NEGATIONS[test.comparison] ?? test.comparison };
  }
  if (node.kind === 'compare') {
    const { comparator } = node;
    const comparison = comparator === '==' ? 'is' : comparator === '!=' ? 'isNot' : comparator;
    const dateIn = (side: Written): string => (side.called === 'period' ? side.part(0) : side).text;
    const as = written.left.called === 'period' ? 'day' : 'value';
    return { key: dateIn(written.left), comparison, value: dateIn(written.right), as };
  }
  const comparison = called === 'same_text' ? 'is' : called === 'has_text' ? 'contains' : 'filled';
  return { key: written.part(0).text, comparison, value: written.part(1).text, as: 'text' };
}

export function readCondition(written: Written): Condition {
  const any = written.node.kind === 'or';
  return { any, tests: written.joinedBy(any ? 'or' : 'and').map(readTest) };
}

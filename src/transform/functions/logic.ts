import { isFalseText, readsLikeNo } from '../../diagnostics/condition-texts';
import { isTrue, type Value } from '../runtime/values';
import { example, expression, takes, type Call, type Expression, type FunctionRecord } from './record';

const BRANCH = { passed: 'lazy', keeps: 'value' } as const;

function holds({ warn }: Call, condition: Value): boolean {
  if (typeof condition === 'string') {
    if (readsLikeNo(condition))
      warn(
        'doubtful-condition',
        `if: The condition is the text "${condition}", which counts as true. Compare it with == or != to be sure.`,
      );
    return !isFalseText(condition);
  }
  if (typeof condition !== 'number') return isTrue(condition);
  if (condition < 0)
    warn('negative-condition', `if: The condition is ${condition}, and a negative number counts as false.`);
  return condition > 0;
}

function firstThatWorks({ run }: Call, value: Value, ...attempts: Expression[]): Value {
  const { failures } = run;
  run.quiet++;
  try {
    for (const attempt of attempts) {
      const result = attempt(value);
      if (result !== null && run.failures === failures) return result;
      run.failures = failures;
    }
    return null;
  } finally {
    run.quiet--;
  }
}

export const LOGIC_FUNCTIONS: readonly FunctionRecord[] = [
  {
    name: 'if',
    parameters: [takes('condition'), takes('then', [], BRANCH), takes('else', [], { ...BRANCH, optional: true })],
    help: "One of two values; only that one is evaluated. False are null, false, `''`, `'false'` in any letter case, 0, negative numbers, `[]` and `{}`.",
    examples: [
      example("if(total > `100`, 'Free', 'Standard')", 'Free', { total: 120 }),
      example("if(`0`, 'yes')", null),
    ],
    body: (call, condition: Value, then: Expression, otherwise?: Expression) =>
      holds(call, condition) ? then() : (otherwise?.() ?? null),
  },
  {
    name: 'has_value',
    parameters: [takes('value')],
    help: 'False for null, blank text, `[]` and `{}`. True for anything else, 0 and false too.',
    examples: [example('has_value(`0`)', true), example('has_value(`[]`)', false)],
    body: (_, value: Value) => value === false || isTrue(typeof value === 'string' ? value.trim() : value),
  },
  {
    name: 'not_null',
    standard: true,
    parameters: [takes('value', [], { repeats: true, keeps: 'value' })],
    help: 'The first value that is not null.',
    examples: [example('not_null(nickname, name)', 'Ann', { name: 'Ann' })],
    body: (_, ...values: Value[]) => values.find((value) => value !== null) ?? null,
  },
  {
    name: 'safe_not_null',
    parameters: [takes('value', [], { keeps: 'value' }), expression('expression', { repeats: true, keeps: 'value' })],
    help: 'Tries each expression on the value, and gives the first result that is not null. One that fails counts as null, with no error.',
    examples: [example("safe_not_null('n/a', &add(@, `1`), &upper(@))", 'N/A')],
    body: firstThatWorks,
  },
];

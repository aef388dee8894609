import { readCondition, writeCondition } from './conditions';
import { type ConditionRecipe, type RuleRecipe, Unfinished } from './recipe';
import type { Written } from './written';

export function writeConditionRecipe({ condition, hide }: ConditionRecipe): string {
  if (condition.tests.length === 0) throw new Unfinished('Add a test.');
  return hide ? `!(${writeCondition(condition)})` : writeCondition(condition);
}

export function readConditionRecipe(written: Written): ConditionRecipe {
  const hide = written.node.kind === 'not' && written.operand.node.kind === 'group';
  return { kind: 'condition', hide, condition: readCondition(hide ? written.operand.operand : written) };
}

/** An outcome that is left empty gives no value. */
const NO_OUTCOME = '`null`';

export function writeRule({ gives, cases, otherwise }: RuleRecipe): string {
  if (cases.length === 0 || cases.some(({ when }) => when.tests.length === 0))
    throw new Unfinished('Give each case a test.');
  const choice = cases.reduceRight(
    (rest, { when, then }) => `if(${writeCondition(when)}, ${then || NO_OUTCOME}, ${rest})`,
    otherwise || NO_OUTCOME,
  );
  return gives === 'ForegroundColor' || gives === 'BackgroundColor' ? `{${gives}: ${choice}}` : choice;
}

export function readRule(written: Written): RuleRecipe {
  const [property, choice = written] = written.entries[0] ?? [];
  const outcomeOf = ({ literal, text }: Written): string => (literal === null ? '' : text);
  const cases: RuleRecipe['cases'][number][] = [];
  const words: string[] = [];
  let rest = choice;
  for (; rest.called === 'if'; rest = rest.part(2)) {
    cases.push({ when: readCondition(rest.part(0)), then: outcomeOf(rest.part(1)) });
    words.push(rest.part(1).words);
  }
  const given = [...words, rest.words].filter(Boolean);
  const are = (pattern: RegExp): boolean => given.length > 0 && given.every((each) => pattern.test(each));
  const isFormat = property === 'ForegroundColor' || property === 'BackgroundColor';
  const gives = isFormat ? property : are(/^#[\da-f]{6}$/i) ? 'color' : are(/^data:image\//) ? 'picture' : 'text';
  return { kind: 'rule', gives, cases, otherwise: outcomeOf(rest) };
}

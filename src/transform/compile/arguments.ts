import type { Parameter } from '../functions/record';
import { asDate } from '../runtime/date-time';
import { Failure } from '../runtime/run';
import { asNumber, describe, typeOf, type TypeName, type Value } from '../runtime/values';

const TYPE_WORDS: Readonly<Record<TypeName, string>> = {
  null: 'null',
  boolean: 'true or false',
  number: 'a number',
  string: 'text',
  datetime: 'a date',
  array: 'a list',
  object: 'an object',
};

function converted({ types, nullIsZero }: Parameter, value: Value): Value | undefined {
  if (value === null) return nullIsZero ? 0 : undefined;
  if (value instanceof Date && types.includes('string')) return value.toJSON();
  return (
    (types.includes('number') ? asNumber(value) : undefined) ?? (types.includes('datetime') ? asDate(value) : undefined)
  );
}

function adviceFor({ types }: Parameter, value: Value): string {
  if (typeof value === 'number' && types.includes('string')) return ' Use to_string or format on it.';
  if (typeof value !== 'string' || !/\d/.test(value)) return '';
  if (types.includes('datetime')) return ' Read it with to_datetime.';
  return types.includes('number') ? ' Read it with to_number and its culture.' : '';
}

/** The value as the parameter takes it. Throws a Failure if it does not fit. */
export function fitted(parameter: Parameter, value: Value, index: number, standard: boolean): Value {
  const { types, name } = parameter;
  if (types.length === 0 || types.includes(typeOf(value))) return value;
  const lenient = standard ? undefined : converted(parameter, value);
  if (lenient !== undefined) return lenient;
  const wanted = types.filter((type) => type !== 'null').map((type) => TYPE_WORDS[type]);
  const advice = standard ? '' : adviceFor(parameter, value);
  const cause = `"${name}" must be ${wanted.join(' or ')}, but it is ${describe(value)}.${advice}`;
  const found = value === null ? 'empty' : describe(value);
  throw new Failure(
    'invalid-type',
    cause,
    index,
    (given) => `${given} is ${found}, and ${wanted.join(' or ')} is needed.`,
  );
}

/** What is wrong with giving this many arguments, if anything. */
export function arityFault(parameters: readonly Parameter[], count: number): string | undefined {
  const least = parameters.filter(({ optional }) => !optional).length;
  const most = parameters.at(-1)?.repeats ? Infinity : parameters.length;
  if (count >= least && count <= most) return undefined;
  const range = least === most ? `${least}` : most === Infinity ? `at least ${least}` : `${least} to ${most}`;
  return `takes ${range} argument${range.endsWith(' 1') || range === '1' ? '' : 's'}, but it is given ${count}.`;
}

import type { DiagnosticCode } from '../../diagnostics/codes';
import type { Json } from '../../diagnostics/json';
import type { TransformOptions } from '../options';
import { Failure, type Run } from '../runtime/run';
import type { TypeName, Value } from '../runtime/values';

/** An argument that is passed by expression. Without a value, it reads the call's own `@`. */
export type Expression = (current?: Value) => Value;

export interface Parameter {
  readonly name: string;
  /** None: any value. In the dialect `number` takes numeric text too, and `datetime` takes ISO 8601 text. */
  readonly types: readonly TypeName[];
  /** `expression` is written `&name`. `lazy` looks like a value, and is evaluated only if the body asks. */
  readonly passed?: 'expression' | 'lazy';
  readonly optional?: boolean;
  /** The last parameter may repeat. The body gets its arguments one after another. */
  readonly repeats?: boolean;
  /** The body passes the value, or its elements, on untouched, so they keep their parents. */
  readonly keeps?: 'value' | 'elements';
  /** In the dialect, null here makes the result null with no error. */
  readonly nullable?: boolean;
  /** In the dialect, null here counts as 0. */
  readonly nullIsZero?: boolean;
  /** Plain JMESPath does not have this parameter. */
  readonly dialect?: boolean;
}

export interface Example {
  readonly expression: string;
  readonly result: Json;
  readonly data?: Json;
  readonly options?: TransformOptions;
}

export interface Call {
  readonly run: Run;
  readonly standard: boolean;
  /** The author expects that the call may give null, as before `||`. */
  readonly guarded: boolean;
  /** Set where the call may run many times and its expressions are steady. It is a place for `run.memory`. */
  readonly site: object | undefined;
  warn(code: DiagnosticCode, cause: string): void;
}

/** Everything about one function. It drives evaluation, the editor's help and the reference page. */
export interface FunctionRecord {
  readonly name: string;
  readonly parameters: readonly Parameter[];
  readonly help: string;
  readonly examples: readonly Example[];
  /** Part of plain JMESPath. */
  readonly standard?: boolean;
  /** Its expression runs for each element, and no run depends on another. */
  readonly independent?: boolean;
  /** Gets arguments that fit `parameters`. Throws a Failure where it has no result. */
  readonly body: (call: Call, ...args: never[]) => Value;
}

type Traits = Omit<Parameter, 'name' | 'types'>;

export function takes(name: string, types: TypeName | readonly TypeName[] = [], traits?: Traits): Parameter {
  return { name, types: typeof types === 'string' ? [types] : types, ...traits };
}

export function expression(name: string, traits?: Traits): Parameter {
  return { name, types: [], passed: 'expression', ...traits };
}

/** A list whose elements the function only selects or rearranges. */
export const ELEMENTS = takes('list', 'array', { keeps: 'elements' });
export const CULTURE = takes('culture', ['string', 'null'], { optional: true });

export function example(expression: string, result: Json, data?: Json, options?: TransformOptions): Example {
  return { expression, result, data, options };
}

/** As the reference writes a parameter: `&key`, `[culture]`, `value…`. */
export function parameterLabel({ name, passed, optional, repeats }: Parameter): string {
  const label = `${passed === 'expression' ? '&' : ''}${name}${repeats ? '…' : ''}`;
  return optional ? `[${label}]` : label;
}

export function signatureOf(name: string, parameters: readonly Parameter[]): string {
  return `${name}(${parameters.map(parameterLabel).join(', ')})`;
}

export function parameterAt(parameters: readonly Parameter[], index: number): Parameter | undefined {
  return parameters[index] ?? (parameters.at(-1)?.repeats ? parameters.at(-1) : undefined);
}

export function wholeNumber(value: number, name: string, least = -Infinity): number {
  if (Number.isInteger(value) && value >= least) return value;
  const range = least === -Infinity ? '' : ` of ${least} or more`;
  throw new Failure('invalid-value', `"${name}" must be a whole number${range}, but it is ${value}.`);
}

import type { CellError, Value } from '../value';
import type { Context } from './context';
import type { Operand } from './operands';

/**
 * A signature has one letter for each parameter. A capital marks an optional one, and what follows `*` repeats.
 * Given an array, a parameter that takes one value makes the function run for each.
 */
interface Kinds {
  /** A number. */
  n: number;
  /** Text. */
  t: string;
  /** TRUE or FALSE. */
  b: boolean;
  /** Any one value. An error is the function's result. */
  v: Exclude<Value, CellError>;
  /** Any one value, errors too. As `E` it is null when left empty and undefined when left out. */
  e: Value;
  /** A range or anything else, as it is. */
  r: Operand;
  /** The same, calculated as in an array formula. */
  a: Operand;
}

export type Kind = keyof Kinds;

type Parameter<Letter> = Letter extends Kind
  ? Kinds[Letter]
  : Letter extends string
    ? Kinds[Lowercase<Letter> & Kind] | undefined
    : never;

type Letters<Text> = Text extends `${infer First}${infer Rest}` ? First | Letters<Rest> : never;

type Parameters<Signature> = Signature extends `*${infer Repeated}`
  ? Parameter<Letters<Repeated>>[]
  : Signature extends `${infer First}${infer Rest}`
    ? [Parameter<First>, ...Parameters<Rest>]
    : [];

export interface Definition {
  readonly signature: string;
  readonly body: (context: Context, values: unknown[]) => Operand;
}

export type Definitions = Readonly<Record<string, Definition>>;

export function define<Signature extends string>(
  signature: Signature,
  body: (...values: Parameters<Signature>) => Operand,
): Definition {
  return { signature, body: (_, values) => body(...(values as Parameters<Signature>)) };
}

/** For a function that needs its cell or its workbook. */
export function defineIn<Signature extends string>(
  signature: Signature,
  body: (context: Context, ...values: Parameters<Signature>) => Operand,
): Definition {
  return { signature, body: (context, values) => body(context, ...(values as Parameters<Signature>)) };
}

/** The letter of each of `count` arguments. Undefined when the function does not take that many. */
export function lettersFor(signature: string, count: number): string[] | undefined {
  const [fixed = '', repeated = ''] = signature.split('*');
  if (count < fixed.replace(/[A-Z]/g, '').length || (count > fixed.length && !repeated)) return undefined;
  return Array.from({ length: count }, (_, at) => fixed[at] ?? repeated[(at - fixed.length) % repeated.length]!);
}

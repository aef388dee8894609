import { decode, refusal, type Modifier } from './request';

export interface Value {
  readonly text: string;
  /** False once a caller without a key or a signature had a hand in it. */
  readonly trusted: boolean;
}

/** By name in lower case. */
export type Variables = ReadonlyMap<string, Value & { readonly name: string }>;

const LONGEST_VALUE = 20_000;

export const isDefinition = ({ name }: Modifier): boolean => name.startsWith('$');

/** In one pass. A name that is not defined stays as it is. */
export function substitute({ text, trusted }: Value, variables: Variables): Value {
  let length = text.length;
  const filled = text.replace(/\$([\w.-]+)\$/g, (reference, name: string) => {
    const value = variables.get(name.toLowerCase());
    if (!value) return reference;
    if ((length += value.text.length) > LONGEST_VALUE)
      throw refusal(reference, `With it, a value is longer than ${LONGEST_VALUE} characters.`);
    trusted &&= value.trusted;
    return value.text;
  });
  return { text: filled, trusted };
}

/** The definitions among the modifiers. Those of a nested request may use the variables `outside` it. */
export function definitionsOf(
  modifiers: readonly Modifier[],
  trusted: boolean,
  outside: Variables = new Map(),
): Variables {
  return new Map(
    modifiers.filter(isDefinition).map(({ name, written }) => {
      const value = substitute({ text: decode(written), trusted }, outside);
      return [name.slice(1).toLowerCase(), { ...value, name: name.slice(1) }];
    }),
  );
}

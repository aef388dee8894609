import type { DiagnosticCode } from '../../diagnostics/codes';
import type { Severity } from '../../diagnostics/diagnostic';
import { didYouMean, nearest } from '../../diagnostics/suggest';
import type { Binding, Carrier, Format } from '../binding';
import { CARRIER_NAMES, findType, HOST_NAMES, typesOf } from '../catalogue';
import type { BindingType } from '../catalogue/binding-type';
import { readsLikeComparison } from '../conditions';
import { parseKey } from '../key-path';
import { parseStripe } from '../stripe';

export interface ReadBinding {
  readonly binding: Binding;
  readonly type: BindingType;
}

export interface Mistake {
  /** Default: an error. */
  readonly severity?: Severity;
  readonly code: DiagnosticCode;
  readonly cause: string;
}

/** What a written form turned out to be. */
export type Reading = ReadBinding | Mistake;

export const invalid = (cause: string): Mistake => ({ code: 'invalid-binding', cause });

/** Word stores each shade as its digits, whether or not it came from the theme. */
function isStripeFor({ format }: BindingType, value: string): boolean {
  const stripe = parseStripe(value);
  return stripe === 'none' || (stripe !== undefined && (format !== 'docx' || 'rgb' in stripe));
}

/** Checks the parameters of a binding, however it was written. `values` holds them by name, the key as `key`. */
export function readParameters(type: BindingType, values: Readonly<Record<string, string | undefined>>): Reading {
  const read: Record<string, string> = {};
  for (const { name, label, kind, model, optional, choices = [] } of type.parameters) {
    const value = kind === 'text' ? values[name] : values[name]?.trim();
    if (!value) {
      if (optional) continue;
      return invalid(
        `The ${type.name} binding lacks its ${kind === 'key' ? `key (${label.toLowerCase()})` : label.toLowerCase()}.`,
      );
    }
    // A comparison is kept as a binding, so that its error can come with a fix.
    const isComparison = model === 'condition' && readsLikeComparison(value);
    const path = kind === 'key' && !isComparison ? parseKey(value) : undefined;
    if (typeof path === 'string') return { code: 'invalid-key', cause: path };
    if (kind === 'stripe' && !isStripeFor(type, value)) {
      const themed = type.format === 'docx' ? '' : ', accent1+80%';
      return invalid(
        `The ${type.name} binding has "${value}" where it takes a background such as #F2F2F2${themed} or none.`,
      );
    }
    const allowed = kind === 'flag' ? ['true', 'false'] : choices;
    const chosen = allowed.find((choice) => choice.toLowerCase() === value.toLowerCase());
    if (allowed.length > 0 && !chosen) {
      return invalid(`The ${type.name} binding has "${value}" where it takes one of ${allowed.join(', ')}.`);
    }
    read[name] = chosen ?? value;
  }
  const { key = '', ...options } = read;
  return { type, binding: { type: type.name, key, options } };
}

/**
 * What to say of a type that does not exist in this place. A tag may be another product's, so unless it is `surely`
 * ours, a name that is not even near one of ours gives undefined.
 */
export function unknownType(name: string, format: Format, carrier: Carrier, surely: true): Mistake;
export function unknownType(name: string, format: Format, carrier: Carrier, surely: boolean): Mistake | undefined;
export function unknownType(name: string, format: Format, carrier: Carrier, surely: boolean): Mistake | undefined {
  const elsewhere = findType(format, undefined, name);
  const names = typesOf(format, carrier).map((type) => type.name);
  const near = nearest(name, names) ?? names.find((known) => /visib/i.test(known) && /visib/i.test(name));
  if (elsewhere) {
    const cause = `A ${elsewhere.name} binding belongs in ${CARRIER_NAMES[elsewhere.carrier]}, not in ${CARRIER_NAMES[carrier]}.`;
    return { code: 'misplaced-binding', cause: cause + didYouMean(near) };
  }
  if (!surely && !near) return undefined;
  const cause = `${HOST_NAMES[format]} templates have no binding type "${name}".${didYouMean(near)}`;
  return { severity: surely ? 'error' : 'warning', code: 'unknown-binding', cause };
}

import type { FoundBinding } from '../../bindings/binding';
import { formatValue } from '../../bindings/format-value';
import { isTruthy } from '../../bindings/values';
import type { Json } from '../../diagnostics/json';
import { glimpse, type Glimpse } from './glimpse';
import { readKey, type Scopes, type Steps } from './scopes';

export interface LiveValue {
  /** Absent for a binding that reads no data, and inside a repeat that has no items. */
  readonly value?: Glimpse;
  /** Of a Field with a format: what it shows. */
  readonly formatted?: string;
  /** Of a condition: whether it holds. */
  readonly holds?: boolean;
  /** Of a repeat: how many items it has. */
  readonly items?: number;
}

function liveValue(scopes: Scopes, binding: FoundBinding, data: Json, steps: Steps, culture?: string): LiveValue {
  const { parameters, opens } = scopes.typeOf(binding);
  const { model } = parameters.find(({ name }) => name === 'key')!;
  const scope = scopes.scopeAt(binding, data, steps);
  if (!model || scope.list?.length === 0) return {};
  const value = readKey(scope, binding.key);
  return {
    value: glimpse(value),
    formatted: binding.options.Format && formatValue(value, binding.options.Format, culture).text,
    ...(model === 'condition' && { holds: isTruthy(value) }),
    ...(opens && { items: scopes.listOf(binding, scope).length }),
  };
}

/** What each binding shows, by its id. */
export function liveValues(scopes: Scopes, data: Json, steps: Steps, culture?: string): Record<string, LiveValue> {
  return Object.fromEntries(
    scopes.bindings.map((binding) => [binding.id, liveValue(scopes, binding, data, steps, culture)]),
  );
}

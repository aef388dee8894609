import type { Format, FoundBinding } from './binding';
import { typesOf } from './catalogue';
import type { formatValue } from './format-value';

let loaded: typeof formatValue | undefined;

/**
 * .NET's formats are a dozen modules, so only templates that may need them load them. An inserted file may: it is
 * compiled during a render, which cannot wait.
 */
export async function loadFormatter(format: Format, bindings: readonly FoundBinding[]): Promise<void> {
  if (loaded) return;
  const inserts = typesOf(format).flatMap(({ role, name }): string[] => (role === 'insert' ? [name] : []));
  if (bindings.some(({ type, options }) => options.Format || inserts.includes(type)))
    loaded = (await import('./format-value.js')).formatValue;
}

/** For a binding that `loadFormatter` has seen. */
export const formatter = (): typeof formatValue => loaded!;

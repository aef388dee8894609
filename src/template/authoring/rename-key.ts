import type { Binding } from '../../bindings/binding';
import { type KeyPath, parseKey, writeKey } from '../../bindings/key-path';
import type { Edit } from '../../bindings/target';
import { type DataPath, type KeyUse, type Scopes, withParameter } from './scopes';

/** `rewrite` gets each key as it is written and its way from the root, and gives its new form, if any. */
export function rewriteKeys(
  scopes: Scopes,
  rewrite: (written: KeyPath, path: DataPath, use: KeyUse) => KeyPath | undefined,
): Edit[] {
  const changed = new Map<string, Binding>();
  for (const use of scopes.keyUses()) {
    const { binding, parameter, key, nesting } = use;
    const path = scopes.pathOf(nesting, key);
    const next = path && rewrite(parseKey(key) as KeyPath, path, use);
    if (next)
      changed.set(binding.id, withParameter(changed.get(binding.id) ?? binding, parameter.name, writeKey(next)));
  }
  // The last first, so that no edit moves the text that a later one looks for.
  return [...changed].reverse().map(([id, binding]) => ({ action: 'change', id, binding }));
}

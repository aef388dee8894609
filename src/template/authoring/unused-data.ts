import { writeSteps } from '../../bindings/key-path';
import { isArray, isObject, type Json } from '../../diagnostics/json';
import { type DataPath, EACH, type Scopes } from './scopes';

/** The part of the data that bindings reach. All items of a list count as one. */
interface Reach {
  whole: boolean;
  readonly below: Map<string | typeof EACH, Reach>;
}

const ITEMS_LOOKED_AT = 100;
const MOST_UNUSED = 200;

function reach(root: Reach, path: DataPath): Reach {
  let node = root;
  for (const step of path) {
    const name = typeof step === 'string' ? step : EACH;
    if (!node.below.has(name)) node.below.set(name, { whole: false, below: new Map() });
    node = node.below.get(name)!;
  }
  return node;
}

/** Keys that no binding reads, such as `orders[].discount`. `inputs` names keys that the transform itself reads. */
export function unusedData(scopes: Scopes, data: Json, inputs: ReadonlySet<string>): string[] {
  const root: Reach = { whole: false, below: new Map() };
  for (const { binding, parameter, key, nesting } of scopes.keyUses()) {
    const path = scopes.pathOf(nesting, key);
    if (!path) continue;
    const node = reach(root, path);
    const onlyCounted = parameter.model === 'list' && scopes.typeOf(binding).opens;
    if (!onlyCounted && parameter.model !== 'condition') node.whole = true;
  }

  const unused = new Set<string>();
  const visit = (value: Json, node: Reach, written: string): void => {
    if (node.whole) return;
    if (isArray(value)) {
      const items = node.below.get(EACH) ?? { whole: false, below: new Map() };
      for (const item of value.slice(0, ITEMS_LOOKED_AT)) visit(item, items, `${written}[]`);
    }
    for (const [name, child] of Object.entries(isObject(value) ? value : {})) {
      const key = (written && `${written}.`) + writeSteps([name]);
      const below = node.below.get(name);
      if (below) visit(child, below, key);
      else if (!inputs.has(name) && unused.size < MOST_UNUSED) unused.add(key);
    }
  };
  visit(data, root, '');
  return [...unused];
}

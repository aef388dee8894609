import { ROWS } from '../../bindings/listed-root';
import { isArray, type JsonObject } from '../../diagnostics/json';
import type { Sample } from '../project/project';
import type { InputKey } from './input-keys';
import { type JsonType, type SampleShape, shapeOf } from './sample-shape';

/** The keys that are read, as a tree. */
interface Branch {
  whole: boolean;
  readonly keys: Map<string, Branch>;
}

const newBranch = (whole = false): Branch => ({ whole, keys: new Map() });

function treeOfKeys(keys: readonly InputKey[]): Branch {
  const root = newBranch();
  for (const { path, whole } of keys) {
    const last = path.reduce(
      (branch, name) => branch.keys.get(name) ?? branch.keys.set(name, newBranch()).get(name)!,
      root,
    );
    last.whole ||= whole;
  }
  return root;
}

function propertiesOf(branch: Branch, shape: SampleShape | undefined): JsonObject {
  const names = new Set([...branch.keys.keys(), ...((branch.whole && shape?.keys.keys()) || [])]);
  const schemaFor = (name: string): JsonObject => {
    const own = branch.keys.get(name) ?? newBranch();
    return schemaOf({ ...own, whole: own.whole || branch.whole }, shape?.keys.get(name));
  };
  return Object.fromEntries([...names].map((name) => [name, schemaFor(name)]));
}

/** Any key may be null. Where the samples say nothing of a key, it may hold anything. */
function schemaOf(branch: Branch, shape: SampleShape | undefined): JsonObject {
  const properties = propertiesOf(branch, shape);
  const hasKeys = Object.keys(properties).length > 0;
  const schemaWith = (given: ReadonlySet<JsonType> | undefined, items?: JsonObject): JsonObject => {
    const known = [...(given ?? [])].filter((type) => type !== 'null');
    const types = known.length === 0 && hasKeys ? ['object', 'array'] : known;
    const schema: Record<string, JsonObject | string[]> = {};
    if (types.length > 0) schema.type = [...types, 'null'];
    if (types.includes('object') && hasKeys) schema.properties = properties;
    if (types.includes('array') && items) schema.items = items;
    return schema;
  };
  return schemaWith(shape?.types, schemaWith(shape?.itemTypes));
}

/** The JSON Schema of the keys that are read, with the types that the samples give them. None is required. */
export function inputSchema(keys: readonly InputKey[], samples: readonly Sample[]): JsonObject {
  const root = treeOfKeys(keys);
  const shape = shapeOf(samples);
  const $schema = 'http://json-schema.org/draft-07/schema#';
  if (samples.length === 0 || !samples.every(({ data }) => isArray(data)))
    return { $schema, type: 'object', properties: propertiesOf(root, shape) };
  return { $schema, ...schemaOf(root.keys.get(ROWS) ?? root, shape.keys.get(ROWS)), type: 'array' };
}

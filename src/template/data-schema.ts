import type { Format, FoundBinding } from '../bindings/binding';
import { typeOfBinding } from '../bindings/catalogue';
import { parseKey, type KeyStep } from '../bindings/key-path';
import schemas from '../bindings/models/schemas.json';
import { ITEM } from '../bindings/scope';
import { isObject, type JsonObject } from '../diagnostics/json';

/** A place in the data, with what the bindings need of it. */
class Need {
  schema: JsonObject | undefined;
  readonly properties = new Map<string, Need>();
  items: Need | undefined;

  at(step: KeyStep): Need {
    if (typeof step === 'number') return (this.items ??= new Need());
    if (!this.properties.has(step)) this.properties.set(step, new Need());
    return this.properties.get(step)!;
  }

  /** A condition takes anything, so any other use of the same key says more. */
  require(schema: JsonObject): void {
    if (!this.schema?.type) this.schema = schema;
  }

  /** `inherited` is what a model around it already says of this place. */
  toSchema(inherited: JsonObject = {}): JsonObject {
    const schema = { ...this.schema, ...inherited };
    if (this.items) {
      const items = this.items.toSchema(isObject(schema.items) ? schema.items : undefined);
      return { type: ['array', 'null'], ...schema, items };
    }
    if (this.properties.size === 0) return schema;
    const known = isObject(schema.properties) ? schema.properties : {};
    const own = [...this.properties].map(([name, need]): [string, JsonObject] => {
      const given = Object.hasOwn(known, name) ? known[name] : undefined;
      return [name, need.toSchema(isObject(given) ? given : undefined)];
    });
    return { type: ['object', 'null'], ...schema, properties: { ...known, ...Object.fromEntries(own) } };
  }
}

/** The scopes around a binding, outermost first. */
type Scopes = readonly Need[];

function locate(key: string, scopes: Scopes): Need | undefined {
  const path = parseKey(key);
  if (typeof path === 'string' || path.position) return undefined;
  const depth = path.up === 'root' ? 0 : scopes.length - 1 - path.up;
  const start = scopes[depth];
  return start && path.steps.reduce((need, step) => need.at(step), start);
}

/** A repeat whose only key is `item` runs over plain values. */
function collapseItem(element: Need): void {
  const item = element.properties.get(ITEM);
  if (!item || element.properties.size > 1 || item.properties.size > 0) return;
  element.properties.clear();
  element.schema = item.schema;
  element.items = item.items;
}

/** The JSON Schema of the data that the bindings read, which is the transform's result where there is a transform. */
export function dataSchema(format: Format, bindings: readonly FoundBinding[]): JsonObject {
  const root = new Need();
  const opened = new Map<string | undefined, Scopes>([[undefined, [root]]]);
  for (const binding of bindings) {
    const type = typeOfBinding(format, binding);
    const outer = opened.get(binding.scope) ?? [root];
    let inner = outer;
    if (type.opens) {
      const value = locate(binding.key, outer) ?? new Need();
      inner = [...outer, (type.opens === 'items' ? value : value.at(type.opens)).at(0)];
      opened.set(binding.id, inner);
    }
    for (const { name, model, inner: isInner } of type.parameters) {
      const key = name === 'key' ? binding.key : binding.options[name];
      if (model && key) locate(key, isInner ? inner : outer)?.require(schemas[model]);
    }
  }
  for (const [id, scopes] of opened) if (id) collapseItem(scopes.at(-1)!);
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    ...root.toSchema({ type: root.items ? 'array' : 'object' }),
  };
}

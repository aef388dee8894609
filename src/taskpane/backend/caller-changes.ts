import { isArray, isObject, type Json } from '../../diagnostics/json';

/** What a version asks of the programs that generate from it, and what it gives them. */
export interface Contract {
  /** Null where the server could not work it out. */
  readonly schema: Json;
  readonly outputType: string;
}

export interface Replacement {
  readonly from: string;
  readonly to: string;
}

/** A key that lies inside one that is listed is not listed again. */
export interface CallerChanges {
  readonly read: readonly string[];
  readonly required: readonly string[];
  readonly dropped: readonly string[];
  /** The key is empty for the data as a whole. */
  readonly retyped: readonly (Replacement & { readonly key: string })[];
  readonly format?: Replacement;
  /** False when the keys of one side are not known. */
  readonly compared: boolean;
}

interface KeyFacts {
  readonly parent?: string;
  readonly types: readonly string[];
  readonly required: boolean;
}

/** By keys such as `lines[].price`. */
function keysOf(root: Json): Map<string, KeyFacts> {
  const keys = new Map<string, KeyFacts>();
  const addMembers = (schema: Json | undefined, parent: string, prefix: string): void => {
    if (!isObject(schema)) return;
    const { properties, items, required } = schema;
    for (const [name, member] of Object.entries(isObject(properties) ? properties : {})) {
      const key = prefix ? `${prefix}.${name}` : name;
      keys.set(key, { parent, types: typesOf(member), required: isArray(required) && required.includes(name) });
      addMembers(member, key, key);
    }
    // A key of which the samples say nothing has the same members as an object and as a list.
    if (!isObject(properties)) addMembers(items, parent, prefix && `${prefix}[]`);
  };
  keys.set('', { types: typesOf(root), required: false });
  addMembers(root, '', '');
  return keys;
}

function typesOf(schema: Json | undefined): string[] {
  const given = isObject(schema) ? [schema.type ?? []].flat() : [];
  return given.filter((type) => typeof type === 'string').filter((type) => type !== 'null');
}

function onlyIn(own: Map<string, KeyFacts>, other: Map<string, KeyFacts>): string[] {
  return [...own].filter(([key, { parent = '' }]) => !other.has(key) && other.has(parent)).map(([key]) => key);
}

export function callerChanges(before: Contract, after: Contract): CallerChanges {
  const format = before.outputType === after.outputType ? undefined : { from: before.outputType, to: after.outputType };
  if (!before.schema || !after.schema)
    return { read: [], required: [], dropped: [], retyped: [], format, compared: false };
  const old = keysOf(before.schema);
  const now = keysOf(after.schema);
  const retyped = [...now].flatMap(([key, { types }]) => {
    const oldTypes = old.get(key)?.types ?? [];
    const isOther = oldTypes.length > 0 && types.length > 0 && !types.some((type) => oldTypes.includes(type));
    return isOther ? [{ key, from: oldTypes[0]!, to: types[0]! }] : [];
  });
  return {
    read: onlyIn(now, old),
    required: [...now].filter(([key, { required }]) => required && !old.get(key)?.required).map(([key]) => key),
    dropped: onlyIn(old, now),
    retyped,
    format,
    compared: true,
  };
}

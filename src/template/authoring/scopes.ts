import type { Binding, Format, FoundBinding } from '../../bindings/binding';
import { findType } from '../../bindings/catalogue';
import type { BindingType, Parameter } from '../../bindings/catalogue/binding-type';
import { Files } from '../../bindings/files';
import { type KeyStep, parseKey } from '../../bindings/key-path';
import { Rendering } from '../../bindings/rendering';
import { Scope } from '../../bindings/scope';
import { isArray, isObject, type Json } from '../../diagnostics/json';
import { DEFAULT_LIMITS } from '../../diagnostics/limits';

/** Where in the nest of repeats something stands. */
export type Nesting = Pick<FoundBinding, 'scope' | 'row'>;

/** The item on show in each repeat, by the id of its binding. Default: the first. */
export type Steps = Readonly<Record<string, number>>;

/** In a data path, every item of a list. */
export const EACH = null;
/** A way from the root of the data. */
export type DataPath = readonly (KeyStep | typeof EACH)[];

export interface KeyUse {
  readonly binding: FoundBinding;
  readonly parameter: Parameter;
  readonly key: string;
  /** Where the key is read. */
  readonly nesting: Nesting;
}

export const parameterValue = (binding: Binding, name: string): string =>
  name === 'key' ? binding.key : (binding.options[name] ?? '');

export function withParameter({ type, key, options }: Binding, name: string, value: string): Binding {
  return name === 'key' ? { type, key: value, options } : { type, key, options: { ...options, [name]: value } };
}

export function readKey(scope: Scope, key: string): Json | undefined {
  const path = parseKey(key);
  return typeof path === 'string' ? undefined : scope.read(path);
}

/** The scopes of a template's bindings, found without rendering it. */
export class Scopes {
  private readonly byId: ReadonlyMap<string, FoundBinding>;

  constructor(
    readonly format: Format,
    readonly bindings: readonly FoundBinding[],
  ) {
    this.byId = new Map(bindings.map((binding) => [binding.id, binding]));
  }

  typeOf(binding: FoundBinding): BindingType {
    return findType(this.format, binding.carrier, binding.type)!;
  }

  /** The repeats around a place, innermost first. */
  around({ scope }: Nesting): FoundBinding[] {
    const opener = this.byId.get(scope ?? '');
    return opener ? [opener, ...this.around(opener)] : [];
  }

  keyUses(): KeyUse[] {
    return this.bindings.flatMap((binding) =>
      this.typeOf(binding).parameters.flatMap((parameter) => {
        const key = parameterValue(binding, parameter.name);
        const nesting = parameter.inner ? { scope: binding.id } : binding;
        return parameter.kind === 'key' && key ? [{ binding, parameter, key, nesting }] : [];
      }),
    );
  }

  /** Undefined for a position such as `@index`, and for a key that goes out of too many repeats. */
  pathOf(nesting: Nesting, key: string): DataPath | undefined {
    const path = parseKey(key);
    if (typeof path === 'string' || path.position) return undefined;
    const around = this.around(nesting);
    if (path.up === 'root' || path.up === around.length) return path.steps;
    const opener = around[path.up];
    const list = opener && this.pathOf(opener, opener.key);
    if (!list) return undefined;
    const { opens } = this.typeOf(opener);
    return [...list, ...(opens === 'items' ? [] : [opens!]), EACH, ...path.steps];
  }

  /** The list that a repeat goes through, in the scope around it. */
  listOf(opener: FoundBinding, outer: Scope): readonly Json[] {
    const { opens = 'items' } = this.typeOf(opener);
    const value = readKey(outer, opener.key);
    const list = opens === 'items' ? value : isObject(value) ? value[opens] : undefined;
    return isArray(list) ? list : [];
  }

  /** The data that a place sees while each repeat shows the item that `steps` names. */
  scopeAt(nesting: Nesting, data: Json, steps: Steps): Scope {
    const [opener] = this.around(nesting);
    if (!opener) {
      const limits = DEFAULT_LIMITS;
      return new Scope(new Rendering({ limits, files: new Files({}, limits), deadline: Infinity }), data);
    }
    const outer = this.scopeAt(opener, data, steps);
    const list = this.listOf(opener, outer);
    const step = Math.max(0, Math.min(steps[opener.id] ?? 0, list.length - 1));
    const { row } = nesting;
    return outer.item(list, !row ? step : row.repeats ? Math.max(row.index, step) : row.index);
  }
}

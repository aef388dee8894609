import { isArray, isObject, type Json } from '../diagnostics/json';
import type { KeyPath, KeyStep, Position } from './key-path';
import { startOfPath } from './listed-root';
import type { Rendering } from './rendering';

/** In a repeat over plain values, the key of the value itself. */
export const ITEM = 'item';

/** The data that keys are read from at one place of one render. It never changes. */
export class Scope {
  constructor(
    readonly rendering: Rendering,
    readonly value: Json,
    readonly parent?: Scope,
    /** In a repeat: the list that the value is an item of, and its position there. */
    readonly list?: readonly Json[],
    readonly index = 0,
    /** The items are the rows of a dynamic table, where a row may lack a key that another has. */
    readonly sparse = false,
  ) {}

  /** The scope of one item of a list. */
  item(list: readonly Json[], index: number, sparse = false): Scope {
    return new Scope(this.rendering, list[index] ?? null, this, list, index, sparse);
  }

  /** The scope inside a repeat, for what stands there but reads only the scopes around it. */
  withoutItem(): Scope {
    return new Scope(this.rendering, null, this);
  }

  /** Undefined when there are not that many scopes around this one. */
  outer(up: KeyPath['up']): Scope | undefined {
    if (up === 0) return this;
    if (up === 'root') return this.parent?.outer('root') ?? this;
    return this.parent?.outer(up - 1);
  }

  /** Undefined when the key is missing. A path that meets null gives null. */
  read({ up, steps, position }: KeyPath): Json | undefined {
    const scope = up === 0 ? this : this.outer(up);
    if (!scope) return undefined;
    if (position) return scope.position(position);
    const namesItem = steps[0] === ITEM && scope.list && !isObject(scope.value);
    return follow(startOfPath(scope.value, steps[0]), steps, namesItem ? 1 : 0);
  }

  private position(position: Position): Json | undefined {
    if (!this.list) return undefined;
    switch (position) {
      case '@index':
        return this.index;
      case '@number':
        return this.index + 1;
      case '@count':
        return this.list.length;
      case '@first':
        return this.index === 0;
      case '@last':
        return this.index === this.list.length - 1;
    }
  }
}

export function follow(start: Json, steps: readonly KeyStep[], from = 0): Json | undefined {
  let value: Json | undefined = start;
  for (let at = from; at < steps.length && value !== null; at++) {
    const step = steps[at]!;
    if (typeof step === 'number') value = isArray(value) ? value[step] : undefined;
    else value = isObject(value) && Object.hasOwn(value, step) ? value[step] : undefined;
  }
  return value;
}

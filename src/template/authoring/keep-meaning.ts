/** A key is read in the repeats around it. When an edit changes those, the key is rewritten to lead where it did. */
import type { Binding, FoundBinding } from '../../bindings/binding';
import { type KeyPath, parseKey, writeKey } from '../../bindings/key-path';
import { ITEM, type Scope } from '../../bindings/scope';
import type { Edit } from '../../bindings/target';
import { isObject, type Json } from '../../diagnostics/json';
import { counterparts, type Surveyed } from './counterparts';
import { type DataPath, EACH, type KeyUse, readKey, Scopes, withParameter } from './scopes';

/** What only the data tells of the bindings before the edits, by their ids. */
export interface DataFacts {
  /** Their keys lead nowhere, and so were most likely typed for a repeat that was still to come. */
  readonly missing: readonly string[];
  /** Repeats over plain values, in which `item` is the value itself. */
  readonly plain: readonly string[];
}

export function factsOf(scopes: Scopes, data: Json): DataFacts {
  const hasData = typeof data === 'object' && Object.keys(data ?? {}).length > 0;
  const idsOf = (test: (binding: FoundBinding, scope: Scope) => boolean): string[] =>
    scopes.bindings.filter((binding) => test(binding, scopes.scopeAt(binding, data, {}))).map(({ id }) => id);
  // A condition's key may well be absent from a sample.
  const isMissing = (binding: FoundBinding, scope: Scope): boolean =>
    scopes.typeOf(binding).role !== 'condition' &&
    readKey(scope, binding.key) === undefined &&
    !binding.key.includes('[');
  return {
    missing: hasData ? idsOf(isMissing) : [],
    plain: idsOf((binding, scope) => scopes.listOf(binding, scope).some((item) => !isObject(item))),
  };
}

const samePath = (a: DataPath | undefined, b: DataPath | undefined): boolean =>
  !!a && JSON.stringify(a) === JSON.stringify(b);

/** Outside its repeat, "each item" is the first. */
const firstItems = (path: DataPath): KeyPath['steps'] => path.map((step) => step ?? 0);

class Rewriter {
  private readonly old: Scopes;
  /** The bindings after the edits, with the keys that they have been given so far. */
  private readonly bindings: FoundBinding[];
  private now: Scopes;
  /** By the id after the edits. */
  private readonly earlier = new Map<string, FoundBinding>();
  private readonly edits = new Map<string, Edit>();

  constructor(
    before: Surveyed,
    after: Surveyed,
    private readonly made: readonly Edit[],
    private readonly facts: DataFacts,
  ) {
    this.old = new Scopes(before.format, before.bindings);
    this.bindings = [...after.bindings];
    this.now = new Scopes(after.format, this.bindings);
    for (const [old, found] of counterparts(before, after, made)) this.earlier.set(found.id, old);
  }

  run(): Edit[] {
    this.dropWidened();
    const chosen = new Set(this.made.flatMap((edit) => (edit.action === 'change' ? edit.id : [])));
    const uses = new Map<string, KeyUse[]>();
    for (const use of this.old.keyUses()) uses.set(use.binding.id, [...(uses.get(use.binding.id) ?? []), use]);
    const depthOf = (binding: FoundBinding): number => this.now.around(binding).length;
    // A repeat's own key is settled before those inside it.
    for (const found of this.bindings.toSorted((a, b) => depthOf(a) - depthOf(b))) {
      const old = this.earlier.get(found.id);
      if (!old || chosen.has(old.id) || this.facts.missing.includes(old.id) || !this.hasMoved(old, found)) continue;
      let next: Binding = found;
      for (const use of uses.get(old.id) ?? []) {
        const key = this.keyFor(use, found);
        if (key !== undefined && key !== use.key) next = withParameter(next, use.parameter.name, key);
      }
      if (next === found) continue;
      this.edits.set(found.id, { action: 'change', id: found.id, binding: next });
      this.replace(found, { ...found, ...next });
    }
    return [...this.edits.values()];
  }

  /** A new repeat around one just like it is that one made wider, and not a second round through the same list. */
  private dropWidened(): void {
    const { now, old } = this;
    for (const added of this.bindings.filter(
      (each) => !this.earlier.has(each.id) && now.typeOf(each).role === 'repeat',
    )) {
      const list = now.pathOf(added, added.key);
      const alike = this.bindings.filter((each) => {
        const earlier = this.earlier.get(each.id);
        const isAlike =
          each.carrier === added.carrier &&
          now.typeOf(each).role === 'repeat' &&
          now.typeOf(each).repeatsRows === now.typeOf(added).repeatsRows &&
          now.typeOf(each).repeatsColumns === now.typeOf(added).repeatsColumns;
        return isAlike && each.scope === added.id && earlier && samePath(list, old.pathOf(earlier, earlier.key));
      });
      if (alike.length !== 1) continue;
      const inner = alike[0]!;
      this.edits.set(inner.id, { action: 'remove', id: inner.id });
      this.earlier.delete(inner.id);
      for (const each of this.bindings) if (each.scope === inner.id) this.replace(each, { ...each, scope: added.id });
    }
  }

  private replace(found: FoundBinding, next: FoundBinding): void {
    this.bindings[this.bindings.findIndex(({ id }) => id === found.id)] = next;
    this.now = new Scopes(this.now.format, this.bindings);
  }

  private hasMoved(old: FoundBinding, found: FoundBinding): boolean {
    const was = this.old.around(old);
    const is = this.now.around(found).map(({ id }) => this.earlier.get(id));
    return was.length !== is.length || was.some((repeat, index) => repeat !== is[index]);
  }

  /** Undefined when the key cannot be said in the new place, or needs no saying. */
  private keyFor({ key, nesting, parameter }: KeyUse, found: FoundBinding): string | undefined {
    const { old, now } = this;
    const written = parseKey(key);
    if (typeof written === 'string') return undefined;
    const were = old.around(nesting);
    const repeats = now.around(parameter.inner ? { scope: found.id } : found);
    const home = written.up === 'root' ? undefined : were[written.up];
    const itemOf = (scopes: Scopes, repeat: FoundBinding): DataPath | undefined =>
      scopes.pathOf({ scope: repeat.id }, '@');
    const kept = home ? repeats.findIndex(({ id }) => this.earlier.get(id) === home) : -1;
    if (written.position) {
      const up =
        kept >= 0 || !home ? kept : repeats.findIndex((repeat) => samePath(itemOf(now, repeat), itemOf(old, home)));
      return up < 0 ? undefined : writeKey({ ...written, up });
    }

    const namesItem = home && this.facts.plain.includes(home.id) && written.steps[0] === ITEM;
    const steps = namesItem ? written.steps.slice(1) : written.steps;
    const path = old.pathOf(nesting, writeKey({ up: written.up, steps }));
    if (!path) return undefined;
    for (const [up, repeat] of repeats.entries()) {
      if (up === kept) return writeKey({ ...written, up });
      const isNew = !were.includes(this.earlier.get(repeat.id)!);
      const item = itemOf(now, repeat);
      // A key that was bound to the first item before there was a repeat now means each item.
      const leadsThrough = item?.every(
        (step, at) =>
          step === path[at] || (isNew && step === EACH && path[at] === 0) || (step === 0 && path[at] === EACH),
      );
      if (!item || !leadsThrough || (!isNew && (kept >= 0 || !home))) continue;
      const rest = firstItems(path.slice(item.length));
      return writeKey({ up, steps: namesItem && rest.length === 0 ? [ITEM] : rest });
    }
    return writeKey({ up: written.up === 'root' ? 'root' : repeats.length, steps: firstItems(path) });
  }
}

/** The list of edits that must follow `made`, so that the bindings which it did not touch show what they did. */
export function keepMeaning(before: Surveyed, after: Surveyed, made: readonly Edit[], facts: DataFacts): Edit[] {
  return new Rewriter(before, after, made, facts).run();
}

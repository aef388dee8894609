import { isSimilar } from '../../diagnostics/suggest';
import type { Json } from '../../diagnostics/json';
import { type Path, pathText, startsWith } from '../../transform/calculations/home';
import type { Sample } from '../project/project';
import type { ChangedKey } from './changed-keys';
import { dependents, type InputKey } from './input-keys';
import { likeness } from './likeness';
import { objectsAt } from './sample-shape';

/** A changed key, with the samples that it was compared with. */
export interface ComparedKey extends ChangedKey {
  readonly samples: readonly Sample[];
}

const OBJECTS_LOOKED_AT = 20;

/** The candidates that may be the key under a new name. One that the template reads has a meaning of its own. */
function possibleNames({ path, candidates }: ChangedKey, keys: readonly InputKey[], isRequired: boolean): string[] {
  const readersOf = (read: Path): InputKey[] => keys.filter((key) => startsWith(key.path, read));
  const free = candidates.filter((name) => readersOf(path.with(-1, name)).length === 0);
  if (isRequired) return free;
  if (dependents(keys, path).length === 0) return [];
  // An object that is used whole may do without any of its keys, so it counts as guarded.
  const isGuarded = readersOf(path).every(({ guarded }) => guarded);
  return isGuarded ? free.filter((name) => isSimilar(path.at(-1)!, name)) : free;
}

/**
 * Those of the changed keys that a binding depends on, each with its likeliest new name first. No two have the same
 * first one while there are others.
 */
export function renamedKeys(
  data: Json,
  changed: readonly ComparedKey[],
  keys: readonly InputKey[],
  required: ReadonlySet<string>,
): ChangedKey[] {
  const pairs = changed.flatMap((key) => {
    const holder = key.path.slice(0, -1);
    const sampled = key.samples.flatMap((sample) => objectsAt(sample.data, holder, OBJECTS_LOOKED_AT));
    const old = { name: key.path.at(-1)!, holders: sampled };
    const holders = objectsAt(data, holder, OBJECTS_LOOKED_AT);
    return possibleNames(key, keys, required.has(pathText(key.path))).map((name) => ({
      key,
      name,
      score: likeness(old, { name, holders }),
    }));
  });
  pairs.sort((a, b) => b.score - a.score);

  const firsts = new Map<ChangedKey, string>();
  const taken = new Set<string>();
  for (const { key, name } of pairs) {
    const id = pathText(key.path.with(-1, name));
    if (firsts.has(key) || taken.has(id)) continue;
    firsts.set(key, name);
    taken.add(id);
  }
  return changed.flatMap((key) => {
    const names = pairs.filter((pair) => pair.key === key).map(({ name }) => name);
    const first = firsts.get(key) ?? names[0];
    return first === undefined ? [] : { path: key.path, candidates: [...new Set([first, ...names])] };
  });
}

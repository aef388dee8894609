import { isSimilar } from '../../bindings/conditions';
import { writeSteps } from '../../bindings/key-path';
import { diagnostic, type Diagnostic } from '../../diagnostics/diagnostic';
import { startsWith } from '../../transform/calculations/home';
import type { ChangedKey } from './changed-keys';
import type { InputKey } from './input-keys';

const MOST_PLACES = 5;

function placesText(places: readonly string[]): string {
  const rest = places.length - MOST_PLACES;
  return places.slice(0, MOST_PLACES).join('; ') + (rest > 0 ? `; and ${rest} more` : '');
}

/** One warning for each changed key that a binding depends on. `isList` says that the data stands under `rows`. */
export function renamedKeys(changed: readonly ChangedKey[], keys: readonly InputKey[], isList: boolean): Diagnostic[] {
  return changed.flatMap(({ path, candidates }) => {
    const name = path.at(-1)!;
    const readers = keys.filter((key) => startsWith(key.path, path));
    const similar = candidates.filter((other) => isSimilar(name, other));
    // An object that is used whole may do without any of its keys.
    const users = readers.length > 0 ? readers : keys.filter((key) => key.whole && startsWith(path, key.path));
    const likely = similar.length > 0 || readers.every(({ guarded }) => guarded) ? similar : candidates;
    if (users.length === 0 || likely.length === 0) return [];
    const holder = path.slice(Number(isList), -1);
    const within = holder.length > 0 ? ` in ${writeSteps(holder)}` : '';
    const others = likely.map((other) => `"${other}"`).join(' or ');
    const places = [...new Set(users.flatMap((key) => key.places))];
    const cause = `It has no "${name}"${within}, as the samples have. If that is now ${others}, give it its old name. These depend on it: ${placesText(places)}.`;
    return diagnostic('warning', 'renamed-key', { place: 'Data' }, cause);
  });
}

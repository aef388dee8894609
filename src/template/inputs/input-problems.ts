import { writeSteps } from '../../bindings/key-path';
import { diagnostic } from '../../diagnostics/diagnostic';
import { isArray, type Json } from '../../diagnostics/json';
import { type Path, pathText, startsWith } from '../../transform/calculations/home';
import type { AbsentKey } from './absent-keys';
import type { InputProblems } from './echoes';
import { dependents, type InputKey } from './input-keys';
import { type ComparedKey, renamedKeys } from './renamed-keys';

const MOST_NAMED = 5;
const PLACE = { place: 'Data' };

function firstFew(texts: readonly string[], joint: string): string {
  const rest = texts.length - MOST_NAMED;
  return texts.slice(0, MOST_NAMED).join(joint) + (rest > 0 ? `${joint}and ${rest} more` : '');
}

export function inputProblems(
  data: Json,
  changed: readonly ComparedKey[],
  absent: readonly AbsentKey[],
  keys: readonly InputKey[],
): InputProblems {
  const bindings = new Set<string>();
  const within = (path: Path): string => {
    const holder = path.slice(Number(isArray(data)), -1);
    return holder.length > 0 ? ` in ${writeSteps(holder)}` : '';
  };
  const dependence = (path: Path): string => {
    const users = dependents(keys, path);
    for (const { id } of users) bindings.add(id);
    return ` These depend on it: ${firstFew([...new Set(users.map(({ place }) => place))], '; ')}.`;
  };

  // A setting outlives the last binding of its key, and then requires nothing.
  const needed = absent.filter(({ path }) => dependents(keys, path).length > 0);
  const renamed = renamedKeys(data, changed, keys, new Set(needed.map(({ path }) => pathText(path))));
  const warnings = renamed.map(({ path, candidates }) => {
    const [likeliest, ...others] = candidates.map((name) => `"${name}"`);
    const rest = others.length > 0 ? `, or else ${firstFew(others, ', ')}` : '';
    const cause = `"${path.at(-1)}" is missing${within(path)}, and seems to be called ${likeliest} now${rest}. Give it its old name, or the template the new one.`;
    return diagnostic('warning', 'renamed-key', PLACE, cause + dependence(path), { kind: 'rename', path, candidates });
  });
  for (const { path, items } of needed) {
    if (renamed.some((key) => startsWith(path, key.path))) continue;
    const lack = items
      ? `has no value in ${items.lacking} of ${items.all} items, first in item ${items.first}`
      : 'has no value';
    const cause = `"${path.at(-1)}"${within(path)} is required, and ${lack}.`;
    warnings.push(diagnostic('warning', 'required-key', PLACE, cause + dependence(path)));
  }
  return { warnings, bindings: [...bindings] };
}

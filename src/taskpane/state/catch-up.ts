/** A click may come while an earlier change is still being made. Its edits then address a document that is no more. */
import type { Binding, FoundBinding } from '../../bindings/binding';
import type { BindEdit, Edit } from '../../bindings/target';
import { counterparts } from '../../template/authoring/counterparts';
import { parameterValue, withParameter } from '../../template/authoring/scopes';
import type { DocumentMap } from '../selection/document-map';
import { t } from '../text';

/** What became of a document, and by which edits. */
export interface Succession {
  readonly edits: readonly Edit[];
  readonly after: DocumentMap;
}

const parametersOf = (...bindings: Binding[]): string[] => [
  'key',
  ...bindings.flatMap(({ options }) => Object.keys(options)),
];

export const sameBinding = (a: Binding, b: Binding): boolean =>
  a.type === b.type && parametersOf(a, b).every((name) => parameterValue(a, name) === parameterValue(b, name));

/** The binding as it is now, with only what the author changed in the one that they saw. */
function merged(seen: Binding, wanted: Binding, now: Binding): Binding {
  const changed = parametersOf(seen, wanted).filter(
    (name) => parameterValue(seen, name) !== parameterValue(wanted, name),
  );
  const type = wanted.type === seen.type ? now.type : wanted.type;
  const start: Binding = { type, key: now.key, options: now.options };
  return changed.reduce((binding, name) => withParameter(binding, name, parameterValue(wanted, name)), start);
}

const placeOf = ({ target, through, range, cells, binding }: BindEdit): string =>
  JSON.stringify([target, through, range, cells, binding.type]);

/** The binding of a type that these edits added. */
export function addedBinding(
  before: DocumentMap,
  { edits, after }: Succession,
  type: string,
): FoundBinding | undefined {
  const old = new Set(counterparts(before, after, edits).values());
  return after.bindings.find((binding) => binding.type === type && !old.has(binding));
}

/** The edit as it reads after a succession. Throws when its place is no longer what the author saw. */
export function caughtUp(edit: Edit, before: DocumentMap, succession: Succession): Edit {
  const { edits: made, after } = succession;
  if (edit.action === 'realise') return edit;
  if ('id' in edit) {
    const seen = before.binding(edit.id);
    const now = seen && counterparts(before, after, made).get(seen);
    if (!now) throw new Error(t.office.changedSince);
    return edit.action === 'change'
      ? { ...edit, id: now.id, binding: merged(seen, edit.binding, now) }
      : { ...edit, id: now.id };
  }
  if (edit.action === 'bind' && made.some((other) => other.action === 'bind' && placeOf(other) === placeOf(edit))) {
    const added = addedBinding(before, succession, edit.binding.type);
    if (added) return { action: 'change', id: added.id, binding: edit.binding };
  }
  const hasMoved = before.targets.length !== after.targets.length && made.some(({ action }) => action === 'delete');
  const isRetyped =
    'range' in edit && edit.range && before.target(edit.target)?.text !== after.target(edit.target)?.text;
  if (hasMoved || isRetyped) throw new Error(t.office.changedSince);
  return edit;
}

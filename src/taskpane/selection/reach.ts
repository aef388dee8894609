/** How far a repeat or another wrapper reaches, and the edits that make it reach elsewhere. */
import type { FoundBinding } from '../../bindings/binding';
import type { Edit, Extent, Target, TextRange } from '../../bindings/target';
import { tagsOf } from '../../bindings/text-ranges';
import { CLOSER } from '../../bindings/written/tag';
import type { DocumentMap } from './document-map';

/** Whether a wrapper's extent holds all the targets from `first` to `last`. */
export function holdsRun(map: DocumentMap, { target, through = target }: Extent, first: string, last: string): boolean {
  const endsInside =
    map.positionOf(last) <= map.positionOf(through) || map.lineage(last).some(({ id }) => id === through);
  return map.positionOf(target) <= map.positionOf(first) && endsInside;
}

/**
 * A deck's paragraphs without the tags of the wrappers and the row repeat around all of them, so that what is bound
 * there goes inside those. Only the wrappers in `outer` count.
 */
export function innerRange(map: DocumentMap, first: Target, last: Target, outer = map.bindings): TextRange {
  const head = first.text ?? '';
  const tail = last.text ?? '';
  const tags = tagsOf(head, map.format);
  const around = outer.flatMap((binding) => {
    const extent = map.extentOf(binding);
    if (!extent?.range || !holdsRun(map, extent, first.id, last.id)) return [];
    const endsHere = (extent.through ?? extent.target) === last.id;
    const after = endsHere ? tail.slice(extent.range.end).replaceAll(CLOSER, '') : '';
    const before = extent.target === first.id ? tags.filter(({ end }) => end <= extent.range!.start) : [];
    const isAllTags =
      extent.target !== first.id || before.reduce((sum, { start, end }) => sum + end - start, 0) === extent.range.start;
    return isAllTags && !after.trim()
      ? [{ start: before.at(-1)?.end ?? 0, end: endsHere ? extent.range.end : tail.length }]
      : [];
  });
  const rowRepeat = tags.find((tag) => tag.kind === 'single' && tag.reading.type.repeatsRows);
  let start = Math.max(0, ...around.map((range) => range.start));
  let end = Math.min(tail.length, ...around.map((range) => range.end));
  if (rowRepeat?.start === start) start = rowRepeat.end;
  else if (first === last && rowRepeat?.end === end) end = rowRepeat.start;
  return { start, end };
}

/** The targets on which a wrapper may start and end. It stays in the wrappers around it, and cuts through no other. */
export function reachChoices(
  map: DocumentMap,
  binding: FoundBinding,
): { starts: Target[]; ends: Target[] } | undefined {
  const extent = map.extentOf(binding);
  const first = map.target(extent?.target);
  if (!extent || !first || extent.cells) return undefined;
  const last = extent.through ?? extent.target;
  const siblings =
    first.kind === 'slide' ? map.targets.filter(({ kind }) => kind === 'slide') : map.children(first.parent);
  const others = map.bindings.flatMap((other, index) => {
    const own = other === binding ? undefined : map.extentOf(other);
    if (!own || !siblings.some(({ id }) => id === own.target)) return [];
    return [{ own, encloses: index < map.bindings.indexOf(binding) && holdsRun(map, own, first.id, last) }];
  });
  const allows = (id: string, edge: (own: Extent) => string): boolean =>
    others.every(({ own, encloses }) =>
      encloses ? holdsRun(map, own, id, id) : !holdsRun(map, own, id, id) || edge(own) === id,
    );
  return {
    starts: siblings.filter(
      ({ id }) => id === first.id || (map.positionOf(id) <= map.positionOf(last) && allows(id, (own) => own.target)),
    ),
    ends: siblings.filter(
      ({ id }) =>
        id === last ||
        (map.positionOf(id) >= map.positionOf(first.id) && allows(id, (own) => own.through ?? own.target)),
    ),
  };
}

/** The list of edits that moves a wrapper's ends. */
export function resizeEdits(map: DocumentMap, binding: FoundBinding, reach: Extent): Edit[] {
  const { target, through = target, cells } = reach;
  const anew = ({ type, key, options, carrier }: FoundBinding, range?: TextRange): Edit => ({
    action: 'bind',
    ...(cells ? { target, cells } : { target, through, range }),
    carrier,
    binding: { type, key, options },
  });
  const position = map.bindings.indexOf(binding);
  const removal: Edit = { action: 'remove', id: binding.id };
  if (cells) return [removal, anew(binding)];
  if (binding.carrier === 'text') {
    const whole = innerRange(map, map.target(target)!, map.target(through)!, map.bindings.slice(0, position));
    const old = map.extentOf(binding)!;
    const start = old.target === target ? binding.range!.start : whole.start;
    const end = (old.through ?? old.target) === through ? old.range!.end : whole.end;
    return [removal, anew(binding, { start, end })];
  }
  // A new wrapper goes inside those of the very same reach, so the ones that it held are put back inside it.
  const held = map.bindings.slice(position + 1).filter((other) => {
    const own = map.extentOf(other);
    return own?.target === target && (own.through ?? own.target) === through;
  });
  return [
    removal,
    ...held.map(({ id }): Edit => ({ action: 'remove', id })),
    anew(binding),
    ...held.map((other) => anew(other)),
  ];
}

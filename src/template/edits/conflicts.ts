import type { Edit, Extent } from '../../bindings/target';
import { invalidEdit } from '../../bindings/written/write-binding';
import { contains, shortAreaText } from '../../xlsx/facade';
import type { Reach, Survey } from './survey';

function holds(outer: Reach, inner: Reach | undefined): boolean {
  if (!inner) return false;
  if (outer.area) return inner.sheet === outer.sheet && inner.area !== undefined && contains(outer.area, inner.area);
  return outer.first <= inner.first && inner.last <= outer.last;
}

/** Throws when two edits of a list contradict each other. Each format finds those that overlap within one text. */
export function checkConflicts(survey: Survey, edits: readonly Edit[]): void {
  const bindings = new Map(survey.bindings.map((binding) => [binding.id, binding]));
  const deletions = edits.flatMap((edit, index) => {
    const reach = edit.action === 'delete' ? survey.reachOf(edit) : undefined;
    return reach ? [{ reach, index }] : [];
  });
  const claims = new Map<string, number>();
  edits.forEach((edit, index) => {
    if (edit.action === 'delete' || edit.action === 'realise') return;
    const named: Extent | undefined = 'id' in edit ? bindings.get(edit.id) : edit;
    const reach = named && survey.reachOf(named);
    if (!named || !reach) return;
    const conflict = (other: number, cause: string): Error => {
      const place = survey.target(named.target)!.place + (named.cells ? `, ${named.cells}` : '');
      return invalidEdit(`${place}: edits ${Math.min(other, index) + 1} and ${Math.max(other, index) + 1} ${cause}.`);
    };

    const isName = edit.action === 'bind' && edit.carrier === 'name' && reach.area;
    const claim = 'id' in edit ? edit.id : isName && `${edit.binding.type} ${reach.sheet}!${shortAreaText(reach.area)}`;
    if (claim && claims.has(claim)) throw conflict(claims.get(claim)!, 'both set the same binding');
    if (claim) claims.set(claim, index);

    const deletion = deletions.find((each) => holds(each.reach, reach));
    if (deletion && edit.action !== 'remove')
      throw conflict(deletion.index, 'conflict, since one deletes what the other changes');
  });
}

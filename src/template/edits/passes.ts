/**
 * In a row of edits, each addresses what the one before it left. An edit that would address the same in the template as
 * it is now can be made in the same pass as those before it. Where that is in doubt, it waits for the next pass.
 */
import type { BindEdit, BindingEdit, DeleteEdit, Edit, TextEdit } from '../../bindings/target';
import { type Reach, reachesMeet, type Survey } from './survey';

export interface Pass {
  /** At least one. */
  readonly now: readonly Edit[];
  readonly later: readonly Edit[];
}

/** The edits before the first that does not join them. The first always does. */
function leading(edits: readonly Edit[], joins: (edit: Edit) => boolean): Pass {
  const stop = edits.findIndex((edit) => !joins(edit));
  const count = stop < 0 ? edits.length : Math.max(stop, 1);
  return { now: edits.slice(0, count), later: edits.slice(count) };
}

/** Ids count bindings in document order, so they hold above the first that is removed. */
function bindingPass({ bindings }: Survey, edits: readonly Edit[]): Pass {
  const positions = new Map(bindings.map(({ id }, position) => [id, position]));
  const touched = new Set<string>();
  let holding = bindings.length;
  const joins = (edit: BindingEdit): boolean => {
    const position = positions.get(edit.id) ?? Infinity;
    if (position >= holding) return false;
    const { id, type, carrier, target, tagged } = bindings[position]!;
    // A shape's bindings are written anew, in another order.
    const unit = carrier === 'shape' ? target : id;
    if (touched.has(unit)) return false;
    touched.add(unit);
    if (edit.action === 'close' || tagged || (edit.action === 'change' && edit.binding.type !== type)) holding = 0;
    else if (edit.action === 'remove') holding = position;
    return true;
  };
  return leading(edits, (edit) => 'id' in edit && joins(edit));
}

/** Ids count paragraphs and rows, so they hold above what is deleted. A slide keeps its id. */
function deletionPass(survey: Survey, edits: readonly Edit[]): Pass {
  const deleted: Reach[] = [];
  const joins = (edit: DeleteEdit): boolean => {
    const reach = survey.reachOf(edit);
    const { kind } = survey.target(edit.target) ?? {};
    if (!reach || (reach.area && kind !== 'sheet')) return false;
    const holds = (other: Reach): boolean => {
      if (reach.area && other.area) return reach.sheet !== other.sheet || reach.area.bottom < other.area.top;
      return kind === 'slide' ? !reachesMeet(reach, other) : reach.last < other.first;
    };
    return deleted.every(holds) && deleted.push(reach) > 0;
  };
  return leading(edits, (edit) => edit.action === 'delete' && joins(edit));
}

/** Binding and typing change no target's id, so an edit waits only for those that touch the same place. */
function placePass(survey: Survey, edits: readonly Edit[]): Pass {
  const now: Edit[] = [];
  const later: Edit[] = [];
  const touched: Reach[] = [];
  const reachOf = (edit: BindEdit | TextEdit): Reach | undefined => {
    const target = survey.target(edit.target);
    const through = 'through' in edit ? survey.target(edit.through) : undefined;
    // A run from one level to another widens to whatever holds both of its ends.
    return through && through.parent !== target?.parent ? undefined : survey.reachOf(edit);
  };
  for (const edit of edits) {
    if (edit.action !== 'bind' && edit.action !== 'replaceText') break;
    const carrier = edit.action === 'bind' ? edit.carrier : undefined;
    const reach = reachOf(edit);
    // Names are bound in the order of the list, and change no text.
    const waits = carrier !== 'name' && touched.some((other) => !reach || reachesMeet(reach, other));
    const isLast = !reach || carrier === 'section';
    if (isLast && now.length > 0 && (waits || later.length > 0 || !reach)) break;
    (waits ? later : now).push(edit);
    if (isLast) break;
    if (carrier !== 'name') touched.push(reach);
  }
  return { now, later: [...later, ...edits.slice(now.length + later.length)] };
}

export function nextPass(survey: Survey, edits: readonly Edit[]): Pass {
  const { action } = edits[0]!;
  if (action === 'delete') return deletionPass(survey, edits);
  return action === 'bind' || action === 'replaceText' ? placePass(survey, edits) : bindingPass(survey, edits);
}

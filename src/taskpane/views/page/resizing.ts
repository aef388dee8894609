/** Dragging an edge of a wrapper's reach. */
import type { FoundBinding } from '../../../bindings/binding';
import type { Target } from '../../../bindings/target';
import type { DocumentMap } from '../../selection/document-map';
import { reachChoices, resizeEdits } from '../../selection/reach';
import { staysInScope } from '../../selection/sheet-spot';
import type { Anchor } from '../../selection/spot';
import { anchorOf } from '../../selection/spots-at';
import type { Session } from '../../state/session';
import { t } from '../../text';
import { type Area, parseArea, shortAreaText } from '../../../xlsx/facade';

export type Edge = 'start' | 'end';

/** The edges that have somewhere to go. */
export function looseEdges(map: DocumentMap, binding: FoundBinding): Edge[] {
  if (map.extentOf(binding)?.cells) return ['start', 'end'];
  const { starts = [], ends = [] } = reachChoices(map, binding) ?? {};
  return (['start', 'end'] as const).filter((edge) => (edge === 'start' ? starts : ends).length > 1);
}

/** The reach with an edge moved as near to a target as it may go. */
export function reachTo(map: DocumentMap, binding: FoundBinding, edge: Edge, pointed: Target): Anchor | undefined {
  const extent = map.extentOf(binding);
  const choices = reachChoices(map, binding);
  if (!extent || !choices) return undefined;
  const allowed = edge === 'start' ? choices.starts : choices.ends;
  const { id } = allowed.findLast((each) => map.positionOf(each.id) <= map.positionOf(pointed.id)) ?? allowed[0]!;
  const { target, through = target } = extent;
  return edge === 'start' ? { target: id, through } : { target, through: id };
}

/** The same on a sheet, where the edges are two corners. Neither passes the other. */
export function reachToCell(map: DocumentMap, binding: FoundBinding, edge: Edge, cell: Area): Anchor {
  const { target, cells = '' } = anchorOf(map, binding);
  const old = parseArea(cells)!;
  const area =
    edge === 'start'
      ? { ...old, top: Math.min(cell.top, old.bottom), left: Math.min(cell.left, old.right) }
      : { ...old, bottom: Math.max(cell.bottom, old.top), right: Math.max(cell.right, old.left) };
  return { target, cells: shortAreaText(area) };
}

export function resize(session: Session, binding: FoundBinding, reach: Anchor): void {
  const { map, view } = session;
  const old = map.extentOf(binding);
  const isSame = reach.cells
    ? reach.cells === old?.cells
    : reach.target === old?.target && reach.through === (old.through ?? old.target);
  if (!old || isSame || !map.bindings.includes(binding)) return;
  if (reach.cells && !staysInScope(map, binding, reach.target, reach.cells))
    view.update({ notice: { intent: 'error', message: t.reach.otherRepeat } });
  else void session.change({ edits: resizeEdits(map, binding, reach) });
}

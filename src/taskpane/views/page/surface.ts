/** A drawn page, with the way from each of its pieces back to the template. */
import type { Target } from '../../../bindings/target';
import type { Traced } from '../../../bindings/trace';
import type { Placed } from '../../preview/layout/letters';
import type { Drawing, Piece } from '../../preview/proof/proof';
import type { DocumentMap } from '../../selection/document-map';

export interface Surface {
  readonly side: Drawing['side'];
  readonly layout: readonly Placed[];
  /** In a result: what made each piece, and then the values in it. */
  readonly traces: ReadonlyMap<Piece, readonly Traced[]>;
}

/** The target that a piece is, or is a copy of. */
export function originOf(map: DocumentMap, surface: Surface, piece: Piece): Target | undefined {
  if (surface.side === 'template' || map.bindings.length === 0) return map.target(piece.id);
  const [traced] = surface.traces.get(piece) ?? [];
  if (traced) return map.target(traced.target);
  // A trace has no rows, and none of Word's tables, but it has their cells.
  const inner = surface.layout.find((each) => each.piece.parent === piece.id)?.piece;
  return map.lineage(inner && originOf(map, surface, inner)?.id).find(({ kind }) => kind === piece.kind);
}

export const valuesIn = ({ traces }: Surface, piece: Piece): Traced[] =>
  (traces.get(piece) ?? []).filter(({ kind }) => kind === 'value');

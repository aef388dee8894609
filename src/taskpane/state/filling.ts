import { writeKey } from '../../bindings/key-path';
import type { Edit } from '../../bindings/target';
import type { OldTable } from '../../template/authoring/fill-table';
import { sumEdit, type SumOffer } from '../../template/authoring/totals';
import type { Viewpoint } from '../workers/data-service';
import type { Change, Session } from './session';

interface Fill {
  readonly table: OldTable;
  /** Of the table. */
  readonly viewpoint: Viewpoint;
  readonly list: string;
  readonly edits: readonly Edit[];
  readonly sums: readonly SumOffer[];
}

/** The one step that fills a table and binds its totals. */
export async function fillChange(session: Session, { table, viewpoint, list, edits, sums }: Fill): Promise<Change> {
  if (sums.length === 0) return { edits };
  const { summing } = await import(/* webpackChunkName: "calculate" */ './calculating');
  const columns = sums.map(({ column }) => column.name);
  const { paths, project } = await summing(session, viewpoint, list, columns);
  const further = Number(session.host.office?.repeatsWholeTable ?? false);
  const totals = paths.map(({ up, steps }, index) =>
    sumEdit(table, sums[index]!, writeKey({ up: Number(up) + further, steps })),
  );
  return { edits: [...totals, ...edits], project };
}

import type { Binding } from '../../bindings/binding';
import { fieldType, rowRepeatType } from '../../bindings/catalogue';
import { writeSteps } from '../../bindings/key-path';
import type { Edit } from '../../bindings/target';
import type { Grid } from '../selection/spot';
import type { Change, Session } from './session';

export interface TableColumn {
  /** The key in each row of the list. Empty leaves the cell as it is. */
  readonly name: string;
  readonly format?: string;
}

/** The fields of a row, and the binding that repeats it. */
export async function fillTable(
  session: Session,
  grid: Grid,
  list: string,
  columns: readonly TableColumn[],
  options: Binding['options'],
): Promise<Change> {
  const outer = session.viewpoint(grid);
  const { name: type, carrier } = rowRepeatType(outer.format);
  const binding = { type, key: list, options };
  const edits: Edit[] = [];
  for (const [index, { name, format }] of columns.entries()) {
    if (!name) continue;
    edits.push({
      action: 'bind',
      ...grid.cell(index),
      carrier,
      binding: {
        type: fieldType(outer.format).name,
        key: writeSteps([name]),
        options: format ? { Format: format } : {},
      },
    });
  }
  const width = grid.headers?.length ?? columns.findLastIndex(({ name }) => name) + 1;
  return { edits: [...edits, { action: 'bind', ...grid.repeat(width), carrier, binding }] };
}

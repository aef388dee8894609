import type { Binding, FoundBinding } from '../../bindings/binding';
import { fieldType, rowRepeatType } from '../../bindings/catalogue';
import { writeSteps } from '../../bindings/key-path';
import type { Edit } from '../../bindings/target';
import type { Recipe } from '../../template/authoring/derived-keys';
import type { Grid } from '../selection/spot';
import type { Change, Session } from './session';

export interface TableColumn {
  /** The key in each row of the list. Empty leaves the cell as it is. */
  readonly name: string;
  readonly format?: Recipe;
}

/** The fields of a row, the binding that repeats it, and a line in the transform for each formatted column. */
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
  const repeat: FoundBinding = {
    ...binding,
    id: 'new',
    carrier,
    scope: grid.scope,
    place: '',
    target: '',
    written: '',
  };
  const viewpoint = { ...outer, bindings: [...outer.bindings, repeat], nesting: { scope: repeat.id } };

  let { transform } = session.project.state;
  const edits: Edit[] = [];
  for (const [index, { name, format }] of columns.entries()) {
    if (!name) continue;
    let key = writeSteps([name]);
    if (format)
      ({ key, source: transform } = await session.evaluation.call('derive', viewpoint, transform, key, format));
    edits.push({
      action: 'bind',
      ...grid.cell(index),
      carrier,
      binding: { type: fieldType(outer.format).name, key, options: {} },
    });
  }
  const width = grid.headers?.length ?? columns.findLastIndex(({ name }) => name) + 1;
  return { project: { transform }, edits: [...edits, { action: 'bind', ...grid.repeat(width), carrier, binding }] };
}

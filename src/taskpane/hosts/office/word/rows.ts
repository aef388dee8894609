import { t } from '../../../text';
import { type Undo, Unwritable } from '../../host';
import { withoutAddedEnd } from './markup';

/** Rows of one of the body's own tables. */
interface Rows {
  readonly table: number;
  readonly first: number;
  readonly count: number;
}

/** Hears that a control which was put back has another id. */
type Succeed = (old: string, id: number) => void;

async function tableAt(context: Word.RequestContext, index: number): Promise<Word.Table> {
  const tables = context.document.body.tables.load('items/values');
  await context.sync();
  const table = tables.items[index];
  if (!table) throw new Error(t.office.changedSince);
  return table;
}

async function controlIds(context: Word.RequestContext, table: Word.Table): Promise<number[]> {
  const controls = table.getRange('Whole').contentControls.load('items/id');
  await context.sync();
  return controls.items.map(({ id }) => id);
}

/** The undos before this one find the table by the selection, which must not be left in a row that goes. */
const selectRow = (table: Word.Table, row: number): void => table.getCell(row, 0).body.getRange('Start').select();

/** Word can add only blank rows, so the undo puts the whole table back as it was. */
function remove(rows: Rows, succeed: Succeed): Promise<Undo> {
  return Word.run(async (context) => {
    const table = await tableAt(context, rows.table);
    const markup = table.getRange('Whole').getOoxml();
    const ids = await controlIds(context, table);
    const left = JSON.stringify(table.values.toSpliced(rows.first, rows.count));
    selectRow(table, rows.first - 1);
    table.deleteRows(rows.first, rows.count);
    await context.sync();
    return async () => {
      await Word.run(async (later) => {
        const shortened = await tableAt(later, rows.table);
        if (JSON.stringify(shortened.values) !== left) throw new Error(t.office.changedSinceDeletion);
        shortened.getRange('Whole').insertOoxml(withoutAddedEnd(markup), 'Replace');
        await later.sync();
      });
      await Word.run(async (later) => {
        const restored = await tableAt(later, rows.table);
        selectRow(restored, rows.first - 1);
        (await controlIds(later, restored)).forEach((id, index) => succeed(String(ids[index]), id));
      });
      return () => remove(rows, succeed);
    };
  });
}

/** Deletes rows of the selected table, which has `total` of them. The one above them stays. */
export async function deleteRows(first: number, count: number, total: number, succeed: Succeed): Promise<Undo> {
  const table = await Word.run(async (context) => {
    const selected = context.document.getSelection().parentTableOrNullObject.load('rowCount');
    const tables = context.document.body.tables.load('items/rowCount');
    await context.sync();
    if (selected.isNullObject || selected.rowCount !== total) throw new Error(t.office.changedSince);
    const relations = tables.items.map((each) =>
      each.getRange('Whole').compareLocationWith(selected.getRange('Whole')),
    );
    await context.sync();
    return relations.findIndex(({ value }) => value === 'Equal');
  });
  if (table < 0 || first === 0) throw new Unwritable(t.office.outOfReach);
  return remove({ table, first, count }, succeed);
}

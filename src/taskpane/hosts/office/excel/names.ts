import type { Binding, FoundBinding } from '../../../../bindings/binding';
import type { Target } from '../../../../bindings/target';
import { writeBinding } from '../../../../bindings/written/write-binding';
import { freeName } from '../../../state/project-store';
import { t } from '../../../text';
import { type Undo, Unwritable } from '../../host';
import { supports } from '../errors';

const LONGEST_COMMENT = 255;
const LONGEST_STEM = 60;

/** Excel on the web is reported to take a longer comment, and then to refuse the workbook. */
function commentFor(binding: Binding): string {
  const comment = writeBinding('xlsx', 'name', binding);
  if (comment.length > LONGEST_COMMENT) throw new Error(t.office.commentTooLong(comment.length, LONGEST_COMMENT));
  if (!supports('ExcelApi', '1.7')) throw new Unwritable(t.office.cannotWrite);
  return comment;
}

/** `sheet` is set for a name that only one sheet knows. */
export const namesOf = ({ workbook }: Excel.RequestContext, sheet: string | undefined): Excel.NamedItemCollection =>
  sheet === undefined ? workbook.names : workbook.worksheets.getItem(sheet).names;

function withNames(sheet: string | undefined, use: (names: Excel.NamedItemCollection) => void): Promise<void> {
  return Excel.run(async (context) => {
    use(namesOf(context, sheet));
    await context.sync();
  });
}

export async function addName(sheet: string, cells: string, binding: Binding): Promise<Undo> {
  const comment = commentFor(binding);
  return Excel.run(async (context) => {
    const { names, worksheets } = context.workbook;
    names.load('items/name');
    await context.sync();
    const stem = `${binding.type}_${binding.key}`.replace(/[^\p{L}\p{Nd}]+/gu, '_').slice(0, LONGEST_STEM);
    const alike = names.items.map(({ name }) =>
      name.toLowerCase().startsWith(stem.toLowerCase()) ? stem + name.slice(stem.length) : name,
    );
    const name = freeName(stem, alike, '_');
    names.add(name, worksheets.getItem(sheet).getRange(cells), comment);
    await context.sync();
    return async () => {
      await withNames(undefined, (all) => all.getItem(name).delete());
      return () => addName(sheet, cells, binding);
    };
  });
}

/** Without `next` the name goes too, unless a formula uses it. */
export async function changeName(target: Target, old: FoundBinding, next: Binding | undefined): Promise<Undo> {
  const comment = next ? commentFor(next) : '';
  const name = target.address.name!;
  return Excel.run(async (context) => {
    const { worksheets } = context.workbook;
    worksheets.load('items/name');
    await context.sync();
    // Several sheets may each have a name like it; the one on the binding's own sheet is the likeliest.
    const owners = [target.address.sheet, undefined, ...worksheets.items.map((sheet) => sheet.name)];
    const candidates = owners.map((owner) => namesOf(context, owner).getItemOrNullObject(name).load('comment,formula'));
    await context.sync();
    const at = candidates.findIndex((each) => !each.isNullObject && each.comment === old.written);
    const item = candidates[at];
    const owner = owners[at];
    if (!item) throw new Error(t.office.changedSince);

    const deleted = !next && !target.referenced;
    const formula = item.formula as string;
    if (deleted) item.delete();
    else item.comment = comment;
    await context.sync();
    return async () => {
      await withNames(owner, (names) => {
        if (deleted) names.add(name, formula, old.written);
        else names.getItem(name).comment = old.written;
      });
      return () => changeName(target, old, next);
    };
  });
}

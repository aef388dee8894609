import type { FoundBinding } from '../../bindings/binding';
import type { DeleteEdit, Edit } from '../../bindings/target';
import { invalidEdit, writeBinding } from '../../bindings/written/write-binding';
import type { Draft } from '../../ooxml/package/draft';
import { PartEdits } from '../../ooxml/package/part-edits';
import type { Bindings } from '../bind/find';
import type { Workbook } from '../workbook/workbook';
import { NameEditor } from './names';
import { TextEditor } from './texts';

export function editWorkbook(
  workbook: Workbook,
  bindings: Bindings,
  found: readonly FoundBinding[],
  draft: Draft,
  edits: readonly Exclude<Edit, DeleteEdit>[],
): void {
  const names = new NameEditor(workbook, bindings);
  const texts = new TextEditor(workbook, bindings);
  // A repeat that is removed makes room for one that is added, whichever the list has first.
  for (const edit of edits.toSorted((a, b) => Number(b.action === 'remove') - Number(a.action === 'remove'))) {
    if (edit.action === 'realise') continue;
    if (edit.action === 'replaceText') texts.replace(edit);
    else if (edit.action === 'bind') (edit.carrier === 'text' ? texts : names).bind(edit);
    else {
      const old = found.find(({ id }) => id === edit.id);
      if (!old) throw invalidEdit(`The workbook has no binding "${edit.id}".`);
      if (edit.action === 'close') throw invalidEdit('Bindings in a workbook have no closer.');
      const next = edit.action === 'change' ? edit.binding : undefined;
      if (old.carrier === 'name') names.change(old.target, next);
      else texts.change(old, next ? writeBinding('xlsx', 'text', next) : '');
    }
  }
  const parts = new PartEdits(draft);
  names.write(parts.of(workbook.file.main));
  texts.write(parts);
  parts.write();
}

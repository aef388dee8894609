/** Adds, changes and removes the bindings of a template. */
import type { Binding, FoundBinding } from '../../bindings/binding';
import type { BindEdit, Edit } from '../../bindings/target';
import { checkBinding, invalidEdit, writeBinding } from '../../bindings/written/write-binding';
import type { Draft } from '../../ooxml/package/draft';
import { XmlEdits } from '../../ooxml/xml/edits';
import { escapeAttribute, escapeText } from '../../ooxml/xml/escape';
import { contains, parseArea, parseSheetArea, sheetPrefix, shortAreaText } from '../address';
import { nestBlocks } from '../layout/blocks';
import { usedNames } from '../workbook/readers';
import { SHEET_ORDER } from '../workbook/sheet';
import { encodeString, inlineString, type Replacement, replaceInRuns, textOf } from '../workbook/strings';
import { type SheetArea, type Workbook, WORKBOOK_ORDER } from '../workbook/workbook';
import { type Bindings, crossingCause, type MarkedName, repeatObstacle, typeOf } from './find';
import { LONGEST_MARGIN, MARGINS, sheetId } from './tagged-texts';
import { textsOf } from './targets';

const LONGEST_COMMENT = 255;

function commentFor(binding: Binding): string {
  const comment = writeBinding('xlsx', 'name', binding);
  if (comment.length <= LONGEST_COMMENT) return encodeString(comment);
  throw invalidEdit(`A name's comment holds at most ${LONGEST_COMMENT} characters. Shorten the key in the transform.`);
}

export class Editor {
  constructor(
    private readonly workbook: Workbook,
    private readonly bindings: Bindings,
    private readonly found: readonly FoundBinding[],
    private readonly draft: Draft,
  ) {}

  apply(edit: Edit): void {
    if (edit.action === 'realise') return;
    if (edit.action === 'bind') return this.bind(edit);
    const found = this.found.find(({ id }) => id === edit.id);
    if (!found) throw invalidEdit(`The workbook has no binding "${edit.id}".`);
    if (edit.action === 'close') throw invalidEdit('Bindings in a workbook have no closer.');
    const binding = edit.action === 'change' ? edit.binding : undefined;
    const name = this.bindings.names.find(({ id }) => id === found.target);
    if (!name) this.editText(found.target, found.range, binding ? writeBinding('xlsx', 'text', binding) : '');
    else if (binding) this.changeName(name, binding);
    else this.removeName(name);
  }

  private bind({ target, carrier, binding, cells, range }: BindEdit): void {
    if (carrier === 'text') return this.editText(target, range, writeBinding('xlsx', 'text', binding));
    const { type } = checkBinding('xlsx', carrier, binding);
    const chosen = this.rangeAt(target, cells);
    const { sheet, area } = chosen;
    const same = this.bindings.names.find((name) => {
      const other = name.range?.sheet === sheet && name.range.area;
      return other && typeOf(name) === type.name && contains(other, area) && contains(area, other);
    });
    if (same) return this.changeName(same, binding);
    if (type.name === 'Repeat') this.checkRepeat(chosen);

    const address = escapeText(sheetPrefix(sheet.name) + shortAreaText(area, '$'));
    const name = this.freeName(`${type.name}_${binding.key}`);
    const markup = `<definedName name="${name}" comment="${escapeAttribute(commentFor(binding))}">${address}</definedName>`;
    const { root } = this.workbook;
    const list = root.child('definedNames');
    const edits = new XmlEdits(root);
    if (list) edits.append(list, markup);
    else edits.setChild(root, 'definedNames', WORKBOOK_ORDER, `<definedNames>${markup}</definedNames>`);
    this.draft.main.write(edits.toString());
  }

  private rangeAt(target: string, cells: string | undefined): SheetArea {
    const named = this.bindings.names.find(({ id }) => id === target)?.range;
    const sheet = named?.sheet ?? this.workbook.sheets.find((each) => each.hasCells && sheetId(each) === target);
    if (!sheet) throw invalidEdit('This binding goes on the cells of a worksheet.');
    const area = cells ? (parseArea(cells.trim()) ?? parseSheetArea(cells)?.area) : named?.area;
    if (!area) throw invalidEdit(`${cells ? `"${cells}" is not one range. ` : ''}Give the cells, such as B2 or A2:D2.`);
    return { sheet, area };
  }

  private checkRepeat(range: SheetArea): void {
    const { repeats } = this.bindings.sheets.find(({ sheet }) => sheet === range.sheet)!;
    const [conflict] = nestBlocks([...[...repeats.keys()].map(({ area }) => area), range.area]).conflicts;
    const cause = repeatObstacle(range) ?? (conflict && crossingCause(conflict.find((area) => area !== range.area)!));
    if (cause) throw invalidEdit(cause);
  }

  private freeName(wish: string): string {
    const stem = wish.replace(/[^\p{L}\p{Nd}]+/gu, '_').slice(0, 60);
    const taken = (name: string): boolean =>
      this.workbook.names.some((each) => each.name.toLowerCase() === name.toLowerCase()) || !!this.workbook.table(name);
    let name = stem;
    for (let count = 2; taken(name); count++) name = `${stem}_${count}`;
    return name;
  }

  private changeName(marked: MarkedName, binding: Binding): void {
    const { type } = checkBinding('xlsx', 'name', binding);
    if (type.name === 'Repeat' && typeOf(marked) !== 'Repeat' && marked.range) this.checkRepeat(marked.range);
    const edits = new XmlEdits(this.workbook.root).setAttribute(marked.name.element, 'comment', commentFor(binding));
    this.draft.main.write(edits.toString());
  }

  private removeName({ name }: MarkedName): void {
    const edits = new XmlEdits(this.workbook.root);
    if (usedNames(this.workbook).has(name)) edits.setAttribute(name.element, 'comment', undefined);
    else edits.remove(this.workbook.names.length > 1 ? name.element : name.element.parent);
    this.draft.main.write(edits.toString());
  }

  private editText(target: string, range: Omit<Replacement, 'text'> | undefined, inserted: string): void {
    const bound = this.bindings.sheets.find(({ sheet }) => target.startsWith(`${sheetId(sheet)}-`));
    const text = bound && textsOf(bound).find(({ id }) => id === target);
    if (!text) throw invalidEdit('A typed tag goes in a header or a footer. Bind a cell through a name.');
    const { length } = textOf(text.runs);
    const { start, end } = range ?? { start: 0, end: length };
    if (!(start >= 0 && start <= end && end <= length)) throw invalidEdit('The selection lies outside the text.');
    const runs = replaceInRuns(text.runs, [{ start, end, text: inserted }]);
    const { root, part } = bound.sheet;
    const edits = new XmlEdits(root);
    if (text.cell) {
      const filled = textOf(runs) !== '';
      edits.setAttribute(text.element!, 't', filled ? 'inlineStr' : undefined);
      edits.replaceContent(text.element!, filled ? inlineString(runs) : '');
    } else {
      if (textOf(runs).length > LONGEST_MARGIN)
        throw invalidEdit(`A ${text.label} holds at most ${LONGEST_MARGIN} characters.`);
      const markup = `<${text.story}>${escapeText(encodeString(textOf(runs)))}</${text.story}>`;
      const margins = root.child('headerFooter');
      if (margins) edits.setChild(margins, text.story!, Object.keys(MARGINS), markup);
      else edits.setChild(root, 'headerFooter', SHEET_ORDER, `<headerFooter>${markup}</headerFooter>`);
    }
    this.draft.part(part).write(edits.toString());
  }
}

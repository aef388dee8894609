import type { Binding } from '../../bindings/binding';
import type { BindingType } from '../../bindings/catalogue/binding-type';
import type { BindEdit } from '../../bindings/target';
import { checkBinding, invalidEdit, writeBinding } from '../../bindings/written/write-binding';
import type { XmlEdits } from '../../ooxml/xml/edits';
import { escapeAttribute, escapeText } from '../../ooxml/xml/escape';
import { contains, sheetPrefix, shortAreaText } from '../address';
import type { Bindings } from '../bind/find';
import { columnsObstacle, crossingCause, repeatObstacle, sheetObstacle } from '../bind/obstacles';
import { nestBlocks } from '../layout/blocks';
import { usedNames } from '../workbook/readers';
import { encodeString } from '../workbook/strings';
import { type DefinedName, type SheetArea, type Workbook, WORKBOOK_ORDER } from '../workbook/workbook';
import { chosenCells } from './chosen-cells';

const LONGEST_COMMENT = 255;
const LONGEST_STEM = 60;

/** A bound name as the edits so far leave it. */
interface Entry {
  readonly id?: string;
  /** The name in the file, or what a new one is called. */
  readonly name: DefinedName | string;
  readonly range: SheetArea | undefined;
  /** Undefined once it is removed, and for a comment that cannot be read. */
  type: BindingType | undefined;
  /** Set once it is changed. It is empty once it is removed. */
  comment?: string;
}

function commentFor(binding: Binding): string {
  const comment = writeBinding('xlsx', 'name', binding);
  if (comment.length <= LONGEST_COMMENT) return encodeString(comment);
  throw invalidEdit(`A name's comment holds at most ${LONGEST_COMMENT} characters. Shorten the key in the transform.`);
}

/** Adds, changes and removes the names that hold bindings. */
export class NameEditor {
  private readonly entries: Entry[];
  private readonly taken: Set<string>;

  constructor(
    private readonly workbook: Workbook,
    private readonly bindings: Bindings,
  ) {
    this.entries = bindings.names.map(({ id, name, range, reading }) => ({
      id,
      name,
      range,
      type: 'type' in reading ? reading.type : undefined,
    }));
    this.taken = new Set(workbook.names.map(({ name }) => name.toLowerCase()));
  }

  bind(edit: BindEdit): void {
    const { type } = checkBinding('xlsx', edit.carrier, edit.binding);
    const range = chosenCells(this.workbook, this.bindings, edit);
    const isSame = ({ range: other }: Entry): boolean =>
      other?.sheet === range.sheet && contains(other.area, range.area) && contains(range.area, other.area);
    let entry = this.entries.find(
      (each) =>
        each.type === type && (isSame(each) || (type.coversSheet && type.opens && each.range?.sheet === range.sheet)),
    );
    if (!entry) {
      entry = { name: this.freeName(`${type.name}_${edit.binding.key}`), range, type: undefined };
      this.entries.push(entry);
    }
    this.set(entry, edit.binding);
  }

  /** Without a binding, the name goes too, unless a formula uses it. */
  change(id: string, binding: Binding | undefined): void {
    const entry = this.entries.find((each) => each.id === id)!;
    if (binding) return this.set(entry, binding);
    entry.type = undefined;
    entry.comment = '';
  }

  /** `edits` are those of the workbook part. */
  write(edits: XmlEdits): void {
    const { root, names } = this.workbook;
    const used = this.entries.some(({ comment }) => comment === '') ? usedNames(this.workbook) : undefined;
    let added = '';
    let left = names.length;
    for (const { name, range, comment } of this.entries) {
      if (comment === undefined) continue;
      if (typeof name === 'string') {
        const address = escapeText(sheetPrefix(range!.sheet.name) + shortAreaText(range!.area, '$'));
        added += `<definedName name="${name}" comment="${escapeAttribute(comment)}">${address}</definedName>`;
      } else if (comment || used?.has(name)) edits.setAttribute(name.element, 'comment', comment || undefined);
      else {
        edits.remove(name.element);
        left--;
      }
    }
    const list = root.child('definedNames');
    if (list && added) edits.append(list, added);
    else if (added) edits.setChild(root, 'definedNames', WORKBOOK_ORDER, `<definedNames>${added}</definedNames>`);
    else if (left === 0 && names.length > 0) edits.remove(list);
  }

  private set(entry: Entry, binding: Binding): void {
    const { type } = checkBinding('xlsx', 'name', binding);
    if (type !== entry.type && entry.range) this.checkPlace(type, entry.range);
    entry.type = type;
    entry.comment = commentFor(binding);
  }

  private checkPlace(type: BindingType, chosen: SheetArea): void {
    if (!type.opens) return;
    const others = this.entries.flatMap(({ type, range }) =>
      type?.repeatsRows && range?.sheet === chosen.sheet && !repeatObstacle(range) ? [range.area] : [],
    );
    const crossing = (): string | undefined => {
      const conflict = [...nestBlocks([...others, chosen.area]).conflicts].find((pair) => pair.includes(chosen.area));
      return conflict && crossingCause(conflict.find((area) => area !== chosen.area)!);
    };
    let cause: string | undefined;
    if (type.repeatsRows) cause = repeatObstacle(chosen) ?? crossing();
    else cause = type.repeatsColumns ? columnsObstacle(chosen, others) : sheetObstacle(chosen.sheet);
    if (cause) throw invalidEdit(cause);
  }

  private freeName(wish: string): string {
    const stem = wish.replace(/[^\p{L}\p{Nd}]+/gu, '_').slice(0, LONGEST_STEM);
    let name = stem;
    for (let count = 2; this.taken.has(name.toLowerCase()) || this.workbook.table(name); count++)
      name = `${stem}_${count}`;
    this.taken.add(name.toLowerCase());
    return name;
  }
}

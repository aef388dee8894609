/** Which sheets the output has, and what they are called. */
import type { Scope } from '../../bindings/scope';
import { dropForbidden } from '../../ooxml/xml/escape';
import { type SheetBindings, sheetRepeatOf } from '../bind/find';
import { hasSlicers } from '../bind/obstacles';
import type { Formula } from '../formula';
import { otherReaders, pivotSources } from '../workbook/readers';
import type { Sheet } from '../workbook/sheet';
import type { Workbook } from '../workbook/workbook';
import type { Stage } from './stage';

export interface SheetCopy {
  readonly bound: SheetBindings;
  readonly name: string;
  /** Undefined in the blank copy that an empty list leaves. */
  readonly scope: Scope | undefined;
  /** It is not wanted, and stays, hidden, because other sheets read it. */
  readonly isLeftOut: boolean;
}

export const LONGEST_NAME = 31;
/** Excel keeps this name for itself. */
export const RESERVED = 'history';

const shortened = (text: string, length: number): string =>
  text
    .slice(0, length)
    .replace(/\p{Surrogate}$/u, '')
    .replace(/^[\s']+|[\s']+$/g, '');

/** A name that Excel allows and that is not `taken`, which gains it. */
export function freeName(wish: string, fallback: string, taken: Set<string>): string {
  const allowed = dropForbidden(wish)
    .replace(/[/\\:]/g, '-')
    .replace(/[*?]/g, '')
    .replaceAll('[', '(')
    .replaceAll(']', ')');
  const stem = shortened(
    allowed
      .replace(/\s+/g, ' ')
      .replace(/_(?=x[\da-f]{4}_)/gi, '-')
      .trim(),
    LONGEST_NAME,
  );
  let name = stem || fallback;
  for (let count = 2; taken.has(name.toLowerCase()); count++) {
    const number = ` (${count})`;
    name = shortened(stem || fallback, LONGEST_NAME - number.length) + number;
  }
  taken.add(name.toLowerCase());
  return name;
}

/** The sheets that a formula reads, through any names. A run of sheets counts only where none of it is `kept`. */
function sheetsRead(formula: Formula, from: Sheet | undefined, workbook: Workbook, kept: ReadonlySet<Sheet>): Sheet[] {
  const read: Sheet[] = [];
  const formulas = new Set([formula]);
  for (const { references, syntax } of formulas) {
    for (const { sheet } of references) {
      const sheets = sheet === undefined ? [] : (workbook.sheetsNamed(sheet) ?? []);
      if (!sheets.some((each) => kept.has(each))) read.push(...sheets.slice(0, 1));
    }
    for (const written of [...syntax.names, ...syntax.tables]) {
      const name = workbook.name(written, from?.index);
      const table = name ? undefined : workbook.tableArea(written);
      if (name) formulas.add(name.formula);
      if (table) read.push(table.sheet);
    }
  }
  return read;
}

/** Those of `shown`, and all that they read. */
function neededSheets(workbook: Workbook, shown: readonly Sheet[]): Set<Sheet> {
  const needed = new Set(shown);
  if (needed.size === workbook.sheets.length) return needed;
  // Slicers are tied to their sheets and their pivot tables in ways that are not undone here.
  if (workbook.sheets.some(hasSlicers))
    for (const sheet of workbook.sheets)
      if (hasSlicers(sheet) || sheet.pivotAreas.length > 0 || sheet.tables.length > 0) needed.add(sheet);
  const others = otherReaders(workbook).filter(({ isLink }) => !isLink);
  const sources = pivotSources(workbook);
  for (const sheet of needed) {
    const own = [
      ...others.filter((reader) => reader.sheet === sheet),
      ...sources.filter(({ part }) => sheet.pivotCaches.includes(part)),
    ].map(({ formula }) => formula);
    for (const formula of [...own, ...[...sheet.cells()].flatMap((cell) => cell.formula ?? [])])
      for (const read of sheetsRead(formula, sheet, workbook, needed)) needed.add(read);
  }
  return needed;
}

export function chooseSheets({ workbook, bindings }: Stage, root: Scope): SheetCopy[] {
  const wanted = new Map(
    bindings.sheets.map((bound) => {
      const scopes = sheetRepeatOf(bound)?.itemsIn(root) ?? [root];
      return [bound, scopes.filter((scope) => bound.whole.every((site) => site.type.opens || site.isTrue(scope)))];
    }),
  );
  const shown = bindings.sheets.filter((bound) => wanted.get(bound)!.length > 0).map(({ sheet }) => sheet);
  // A workbook needs one sheet in view.
  const last = shown.some(({ isVisible }) => isVisible)
    ? undefined
    : bindings.sheets.find(({ sheet }) => sheet.isVisible);
  if (last && !sheetRepeatOf(last))
    last.whole[0]!.report(root, 'error', 'excel-limit', 'Every sheet is left out, and a workbook needs one.');
  const needed = neededSheets(workbook, last ? [...shown, last.sheet] : shown);

  const isRenamed = (bound: SheetBindings): boolean =>
    sheetRepeatOf(bound) !== undefined && shown.includes(bound.sheet);
  const taken = new Set([
    RESERVED,
    ...bindings.sheets.flatMap((bound) => (isRenamed(bound) ? [] : bound.sheet.name.toLowerCase())),
  ]);
  return bindings.sheets.flatMap((bound): SheetCopy[] => {
    const { sheet } = bound;
    const repeat = sheetRepeatOf(bound);
    if (!needed.has(sheet)) return [];
    if (!shown.includes(sheet))
      return [
        { bound, name: sheet.name, scope: repeat || bound === last ? undefined : root, isLeftOut: bound !== last },
      ];
    const title = repeat?.parameter('Name');
    return wanted.get(bound)!.map((scope) => {
      const name = repeat ? freeName(title?.text(scope) ?? '', sheet.name, taken) : sheet.name;
      return { bound, name, scope, isLeftOut: false };
    });
  });
}

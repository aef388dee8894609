import { Register } from '../../bindings/register';
import type { Scope } from '../../bindings/scope';
import type { Draft } from '../../ooxml/package/draft';
import type { PartEdits } from '../../ooxml/package/part-edits';
import type { XmlEdits } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';
import { parseArea } from '../address';
import { unbound } from '../bind/find';
import type { Cell } from '../grid';
import { Dependencies } from '../plan/dependencies';
import { planWorkbook } from '../plan/plan';
import { renderWorkbook } from '../render/render';
import type { Sheet } from '../workbook/sheet';
import { type SheetArea, type Workbook, WORKBOOK_ORDER } from '../workbook/workbook';

/** The formulas whose stored results are wrong once these cells are changed or deleted. */
export function staleAfter(workbook: Workbook, edited: readonly SheetArea[]): ReadonlySet<Cell> {
  return new Dependencies(workbook, workbook.sheets.map(unbound), new Set(), edited).stale;
}

export const lacksResults = ({ root }: Workbook): boolean => root.child('calcPr')?.flag('fullCalcOnLoad') ?? false;

/** Generates the workbook as if it had no bindings, which calculates its formulas and renews its charts' caches. */
export function recalculate(workbook: Workbook, draft: Draft, scope: Scope): void {
  renderWorkbook(
    planWorkbook(workbook, { names: [], sheets: workbook.sheets.map(unbound) }, new Register()),
    draft,
    scope,
    {},
  );
}

/** Each `c` of a sheet with what was read from it, in the file's order. */
export function* cellElements(sheet: Sheet): Generator<{ cell: Cell; element: XmlElement }> {
  let number = 0;
  for (const row of sheet.root.child('sheetData')?.childrenNamed('row') ?? []) {
    number = row.numberAttr('r') ?? number + 1;
    let column = 0;
    for (const element of row.childrenNamed('c')) {
      column = parseArea(element.attr('r') ?? '')?.left ?? column + 1;
      yield { cell: sheet.cell(number, column)!, element };
    }
  }
}

/** A formula without a stored result is calculated by each render, and by Excel on opening. */
export function forgetResult(edits: XmlEdits, element: XmlElement): void {
  edits.remove(element.child('v')).setAttribute(element, 't', undefined).setAttribute(element, 'vm', undefined);
}

export function calculateOnOpening({ file, root }: Workbook, parts: PartEdits): void {
  const edits = parts.of(file.main);
  const settings = root.child('calcPr');
  if (settings) edits.setAttribute(settings, 'fullCalcOnLoad', 1);
  else edits.setChild(root, 'calcPr', WORKBOOK_ORDER, '<calcPr fullCalcOnLoad="1"/>');
  parts.draft.main.unrelate(({ kind }) => kind === 'calcChain');
}

/**
 * Sheets are repeated first, then columns, then rows. Each of the first two writes a workbook that is again a template,
 * as if its author had made the copies by hand, so formulas, tables and charts need to know of one repeat at a time.
 */
import { Register } from '../../bindings/register';
import type { Scope } from '../../bindings/scope';
import { Draft } from '../../ooxml/package/draft';
import { markedNames, type SheetBindings } from '../bind/find';
import type { Cell } from '../grid';
import { planWorkbook } from '../plan/plan';
import { type Extras, renderWorkbook } from '../render/render';
import { Workbook } from '../workbook/workbook';
import { repeatColumns } from './columns';
import { chooseSheets } from './sheet-copies';
import { repeatSheets } from './sheets';
import type { Stage } from './stage';

export { checkColumnFormulas } from './columns';

/** Reads what a stage has written. `sheets` are the bindings of its sheets, in their order. */
function reopened({ draft }: Stage, sheets: readonly SheetBindings[], scope: Scope): Stage {
  const workbook = new Workbook(draft.toPackage());
  const bindings = {
    names: markedNames(workbook),
    sheets: sheets.map((bound, at) => ({ ...bound, sheet: workbook.sheets[at]! })),
  };
  return { workbook, bindings, draft: new Draft(workbook.file, scope.rendering.limits) };
}

export function renderInStages(template: Stage, scope: Scope, extras: Extras): Draft {
  let stage = template;
  let removed: Cell[] = [];
  const { sheets } = template.bindings;
  if (sheets.some(({ whole }) => whole.length > 0)) {
    const copies = chooseSheets(template, scope);
    const gone = sheets.filter((bound) => !copies.some((copy) => copy.bound === bound));
    removed = gone.flatMap(({ sheet }) => [...sheet.cells()]);
    stage = reopened(stage, repeatSheets(stage, copies, scope), scope);
  }
  if (stage.bindings.sheets.some(({ columnRepeats }) => columnRepeats.length > 0))
    stage = reopened(stage, repeatColumns(stage, scope), scope);
  // The template's own formulas were checked when it was compiled.
  renderWorkbook(planWorkbook(stage.workbook, stage.bindings, new Register()), stage.draft, scope, {
    ...extras,
    removed,
  });
  return stage.draft;
}

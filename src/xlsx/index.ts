import type { CompiledDocument, FormatEngine } from '../bindings/format-engine';
import type { Register } from '../bindings/register';
import type { Package } from '../ooxml/package/package';
import { findBindings } from './bind/find';
import { sketchSheetTable } from './bind/sketch';
import { listTargets } from './bind/targets';
import { editWorkbook } from './edit';
import { deleteFromWorkbook } from './edit/delete';
import { lacksResults, recalculate } from './edit/results';
import { wayBack } from './edit/way-back';
import { planWorkbook } from './plan/plan';
import { renderWorkbook } from './render/render';
import { Workbook } from './workbook/workbook';

export async function compile(file: Package, register: Register): Promise<CompiledDocument> {
  const workbook = new Workbook(file);
  const bindings = findBindings(workbook, register);
  const plan = register.bindings.length > 0 ? planWorkbook(workbook, bindings, register) : undefined;
  const hasStages = bindings.sheets.some(({ whole, columnRepeats }) => whole.length + columnRepeats.length > 0);
  const stages = hasStages ? await import('./stages/index.js') : undefined;
  stages?.checkColumnFormulas(workbook, bindings, register);
  const hasPivots = plan && file.main.related('pivotCacheDefinition').length > 0;
  const extras = hasPivots ? { Pivots: (await import('./pivot/index.js')).Pivots } : {};
  return {
    targets: () => listTargets(workbook, bindings),
    extents: () => ({}),
    sheetTable: (cells) => sketchSheetTable(workbook, bindings, cells),
    render: (draft, scope) =>
      stages
        ? stages.renderInStages({ workbook, bindings, draft }, scope, extras)
        : plan && renderWorkbook(plan, draft, scope, extras),
    wayBack: (edit) => wayBack(workbook, bindings, edit),
    recalculate: lacksResults(workbook) ? (draft, scope) => recalculate(workbook, draft, scope) : undefined,
    edit: (draft, edits) => editWorkbook(workbook, bindings, register.bindings, draft, edits),
    delete: (draft, edits) => deleteFromWorkbook(workbook, bindings, draft, edits),
  };
}

export const combiner: FormatEngine['combiner'] = async () => (await import('./combine/index.js')).combine;

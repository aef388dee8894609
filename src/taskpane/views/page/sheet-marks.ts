/** What is drawn over a sheet. Boxes are in the viewer's pixels. */
import type { FoundBinding } from '../../../bindings/binding';
import type { Diagnostic } from '../../../diagnostics/diagnostic';
import { around, type Box } from '../../preview/layout/box';
import type { SheetOverlayProps } from '../../preview/sheets';
import type { DocumentMap } from '../../selection/document-map';
import { type Area, parseArea } from '../../../xlsx/facade';
import { type Mark, markKindOf, repeatLabel } from './marks';
import { mergesOn, withMerges } from './merges';
import { looseEdges } from './resizing';

export function boxOfArea({ viewer, drawing, sheet }: SheetOverlayProps, area: Area): Box | undefined {
  const { top, left, bottom, right } = withMerges(mergesOn(drawing, sheet), area);
  const first = viewer.getCellViewportRect({ row: top, col: left });
  const last = viewer.getCellViewportRect({ row: bottom, col: right });
  return first && last ? around([first, last]) : undefined;
}

/** The cells of a target, if they are on this sheet. */
function areaOn(map: DocumentMap, sheet: string, target: string | undefined): Area | undefined {
  const address = map.target(target)?.address;
  return address?.sheet === sheet ? parseArea(address.cells ?? '') : undefined;
}

export function templateSheetMarks(
  map: DocumentMap,
  shownSheet: SheetOverlayProps,
  problems: readonly Diagnostic[],
  shown: FoundBinding | undefined,
): Mark[] {
  const boxOf = (target: string | undefined): Box | undefined => {
    const area = areaOn(map, shownSheet.sheet, target);
    return area && boxOfArea(shownSheet, area);
  };
  const bound = map.bindings.flatMap((binding): Mark[] => {
    const box = boxOf(binding.target);
    const { opens, role } = map.scopes.typeOf(binding);
    const label = repeatLabel(map, binding);
    if (!box) return [];
    if (role === 'field') return [{ kind: 'bound', box, title: label }];
    const handles = binding === shown ? looseEdges(map, binding) : undefined;
    return [{ kind: opens ? 'reach' : 'frame', box, label, binding, handles }];
  });
  const faulty = problems.flatMap((problem): Mark[] => {
    const box = boxOf(map.binding(problem.location.binding)?.target ?? problem.location.target);
    return box ? [{ kind: markKindOf(problem), box, title: problem.message }] : [];
  });
  return [...bound, ...faulty];
}

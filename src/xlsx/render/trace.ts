/** A sheet needs no marks: its layout says which copy of which row each cell is. */
import type { Scope } from '../../bindings/scope';
import type { Site } from '../../bindings/site';
import type { Trace } from '../../bindings/trace';
import type { Tracer } from '../../bindings/tracer';
import { cellArea, cellName, holds, parseArea } from '../address';
import { sheetId } from '../bind/tagged-texts';
import type { Copy } from '../layout/copies';
import { rowIn, stretch } from '../layout/row-mapping';
import type { GeneratedSheet } from './generated-sheet';
import type { Generation } from './generation';

/** The last whole number from `low` to `high` that passes a test which fails for good once it has failed. */
function lastPassing(low: number, high: number, passes: (number: number) => boolean): number {
  let first = low;
  let last = high;
  while (first < last) {
    const middle = (first + last + 1) >> 1;
    if (passes(middle)) first = middle;
    else last = middle - 1;
  }
  return first;
}

/** The innermost copy that a cell of the output lies in. */
function copyAround(copy: Copy<Scope>, row: number, column: number): Copy<Scope> {
  for (const { area, slot } of copy.block.children) {
    const run = copy.runs[slot]!;
    const inner = run[lastPassing(0, run.length - 1, (index) => area.top + run[index]!.offset <= row)]!;
    if (holds(stretch(inner, area), row, column)) return copyAround(inner, row, column);
  }
  return copy;
}

/** Undefined beside a repeat, on the rows that were inserted for it. */
function templateRow(copy: Copy<Scope>, row: number, column: number): number | undefined {
  const landing = (each: number): number => rowIn(copy, each, cellArea(each, column));
  const { top, bottom } = copy.block.area;
  const found = lastPassing(top, Math.min(bottom, row), (each) => landing(each) <= row);
  return landing(found) === row ? found : undefined;
}

/** Those that give the cell its value come first. */
function sitesOn({ plan }: GeneratedSheet, row: number, column: number): Site[] {
  const named = plan.ranges.filter(({ area }) => holds(area, row, column)).map(({ site }) => site);
  const text = plan.texts.find(({ cell }) => cell?.row === row && cell.column === column);
  const isField = ({ type }: Site): boolean => type.role === 'field';
  const typed = text?.fields.map(({ site }) => site) ?? [];
  return [...named.filter(isField), ...typed, ...named.filter((site) => !isField(site))];
}

export function workbookTrace({ sheets, scope: root }: Generation, tracer: Tracer): Trace {
  return (address) => {
    const sheet = sheets.find((each) => each.sheet.name === address.sheet);
    const area = parseArea(address.cell ?? '');
    if (!sheet || !area) return [];
    const { top: row, left: column } = area;
    const copy = copyAround(sheet.layout.root, row, column);
    const from = templateRow(copy, row, column);
    const sites = from === undefined ? [] : sitesOn(sheet, from, column);
    const target = (sites[0] ?? sheet.plan.repeats.get(copy.block))?.binding.target ?? sheetId(sheet.origin);
    // The blank copy that an empty list leaves has no item.
    let owner: Copy<Scope> | undefined = copy;
    while (owner && !owner.scope) owner = owner.parent;
    const at = { sheet: sheet.sheet.name, cell: cellName(row, column) };
    const traced = tracer.describe('cell', at, { target, scope: owner?.scope ?? root });
    return [
      {
        ...traced,
        bindings: sites.length > 0 ? sites.map(({ binding }) => binding.id) : traced.bindings,
        templateCell: from === undefined ? undefined : cellName(from, sheet.templateColumn(column)),
        ...(sheet.origin.name !== sheet.sheet.name && { templateSheet: sheet.origin.name }),
      },
    ];
  };
}

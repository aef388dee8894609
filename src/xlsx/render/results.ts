/** Shows the generated workbook to the calculation, and reports what that could not do. */
import { type Area, cellArea, cellName, parseArea } from '../address';
import { type Book, Calculation } from '../calc';
import type { Formula } from '../formula';
import { PENDING } from '../grid';
import { rowIn, span, stretch } from '../layout/row-mapping';
import type { Pivots } from '../pivot';
import type { DefinedName } from '../workbook/workbook';
import type { GeneratedSheet } from './generated-sheet';
import type { Generation } from './generation';
import { mapName } from './names';

/** The area of each filter that has a criterion. */
function filteredAreas({ sheet, layout }: GeneratedSheet): Area[] {
  const filters = [sheet.root, ...sheet.tables.map(({ part }) => part.xml())].map((root) => root.child('autoFilter'));
  return filters.flatMap((filter) => {
    const active = filter?.childrenNamed('filterColumn').some(({ children }) => children.length > 0);
    const area = active && parseArea(filter!.attr('ref') ?? '');
    return area ? span(layout.root, area) : [];
  });
}

function bookOf(generation: Generation, pivots: Pivots | undefined): Book {
  const { workbook, sheets, scope } = generation;
  const filters = new Map(sheets.map((sheet) => [sheet.sheet.index, filteredAreas(sheet)]));
  const meanings = new Map<DefinedName, Formula>();
  const meaningOf = (name: DefinedName | undefined): Formula | undefined => {
    if (name && !meanings.has(name))
      meanings.set(name, mapName(name, generation.plan.boundNames.has(name), generation));
    return name && meanings.get(name);
  };
  const { now } = scope.rendering.settings;
  return {
    date1904: workbook.date1904,
    // A cell has no time zone, so the clock time stands as written.
    now: now ? Date.parse(now.replace(/(T[\d:.]+).*/, '$1Z')) : Date.now(),
    tables: sheets.flatMap((sheet) =>
      sheet.sheet.tables.map((table) => ({ ...table, area: stretch(sheet.layout.root, table.area), grid: sheet.grid })),
    ),
    grids: (name) => workbook.sheetsNamed(name)?.map((sheet) => generation.of(sheet).grid),
    name: (name, grid) => meaningOf(workbook.name(name, grid.index)),
    isFiltered: (grid, row) =>
      grid.lines[row]?.hidden === true &&
      filters.get(grid.index)!.some(({ top, bottom }) => row > top && row <= bottom),
    pivotValue: (grid, at, name, pairs) => pivots?.valueAt(grid, at, name, pairs),
    checkTime: () => scope.rendering.checkTime(),
  };
}

/** A formula with a scattered range differs from copy to copy in more than its addresses, so each gets its own. */
export function placeScattered(sheet: GeneratedSheet, generation: Generation): void {
  for (const { cell, block } of sheet.plan.scattered) {
    const { row, column } = cell;
    const usage = { label: `cell ${cellName(row, column)}`, pieces: 'in calls' } as const;
    for (const copy of sheet.layout.copies.get(block)!) {
      generation.scope.rendering.checkTime();
      const formula = { ...cell.formula!, ...generation.map(cell.formula!, { sheet, copy }, usage), placed: true };
      sheet.grid.put(rowIn(copy, row, cellArea(row, column)), { ...cell, formula }, PENDING, copy);
    }
  }
}

export function calculate(generation: Generation, pivots?: Pivots): Calculation {
  const calculation = new Calculation(bookOf(generation, pivots));
  if (generation.plan.dependencies.stale.size > 0)
    calculation.run(generation.sheets.filter(({ plan }) => plan.varies).map(({ grid }) => grid));
  return calculation;
}

/** Pivot tables need the results of formulas, and formulas may read pivot tables, so those are calculated again. */
export function forgetResults({ sheets }: Generation): void {
  for (const { grid } of sheets.filter(({ plan }) => plan.varies)) {
    for (const line of grid.lines) {
      line?.cells.forEach(({ formula, stored }, index) => {
        if (formula && !stored) line.values[index] = PENDING;
      });
    }
  }
}

export function reportUnknown(calculation: Calculation, generation: Generation): void {
  const [first] = calculation.causes.values();
  if (first) {
    const { row, column } = first.grid.cell(first.row, first.column)!;
    const causes = new Intl.ListFormat('en-GB').format(calculation.causes.keys());
    const cause = `Formulas that depend on ${causes} have no stored result. Excel calculates them on opening; previews show them empty.`;
    generation.at(first.grid.index)!.warn(`cell ${cellName(row, column)}`, 'not-calculated', cause);
  }
}

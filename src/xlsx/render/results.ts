/** Shows the generated workbook to the calculation, and reports what that could not do. */
import { diagnostic } from '../../diagnostics/diagnostic';
import { type Area, cellName, parseArea } from '../address';
import { sheetId } from '../bind/tagged-texts';
import { type Book, Calculation } from '../calc';
import { stretch } from '../layout/row-mapping';
import type { GeneratedSheet } from './generated-sheet';
import type { Generation } from './generation';
import { mapName } from './names';

/** The area of each filter that has a criterion. */
function filteredAreas({ sheet, layout }: GeneratedSheet): Area[] {
  const filters = [sheet.root, ...sheet.tables.map(({ part }) => part.xml())].map((root) => root.child('autoFilter'));
  return filters.flatMap((filter) => {
    const active = filter?.childrenNamed('filterColumn').some(({ children }) => children.length > 0);
    const area = active && parseArea(filter!.attr('ref') ?? '');
    return area ? stretch(layout.root, area) : [];
  });
}

function bookOf(generation: Generation): Book {
  const { workbook, sheets, scope } = generation;
  const filters = new Map(sheets.map((sheet) => [sheet.sheet.index, filteredAreas(sheet)]));
  const meanings = new Map(workbook.names.map((name) => [name, mapName(name, generation)]));
  const { now } = scope.rendering.settings;
  return {
    date1904: workbook.date1904,
    // A cell has no time zone, so the clock time stands as written.
    now: now ? Date.parse(now.replace(/(T[\d:.]+).*/, '$1Z')) : Date.now(),
    tables: sheets.flatMap((sheet) =>
      sheet.sheet.tables.map((table) => ({ ...table, area: stretch(sheet.layout.root, table.area), grid: sheet.grid })),
    ),
    grids: (name) => workbook.sheetsNamed(name)?.map((sheet) => generation.of(sheet).grid),
    name: (name, grid) => meanings.get(workbook.name(name, grid.index)!),
    isFiltered: (grid, row) =>
      grid.lines[row]?.hidden === true &&
      filters.get(grid.index)!.some(({ top, bottom }) => row > top && row <= bottom),
    checkTime: () => scope.rendering.checkTime(),
  };
}

export function calculate(generation: Generation): Calculation {
  const calculation = new Calculation(bookOf(generation));
  if (generation.plan.dependencies.stale.size === 0) return calculation;
  calculation.run(generation.sheets.filter(({ plan }) => plan.varies).map(({ grid }) => grid));
  const [first] = calculation.causes.values();
  if (first) {
    const { sheet } = generation.at(first.grid.index)!;
    const { row, column } = first.grid.cell(first.row, first.column)!;
    const causes = new Intl.ListFormat('en-GB').format(calculation.causes.keys());
    const location = { place: `${sheet.place}, cell ${cellName(row, column)}`, target: sheetId(sheet) };
    const cause = `Formulas that depend on ${causes} have no stored result. Excel calculates them on opening; previews show them empty.`;
    generation.scope.rendering.report(diagnostic('warning', 'not-calculated', location, cause));
  }
  return calculation;
}

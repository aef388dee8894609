/** The Format binding, and the stripes of a repeat. */
import type { Scope } from '../../bindings/scope';
import type { Site } from '../../bindings/site';
import { parseStripe } from '../../bindings/stripe';
import { didYouMean, nearest } from '../../diagnostics/suggest';
import { readColor } from '../../drawing/color';
import { type Area, LAST_COLUMN, LAST_ROW } from '../address';
import type { BoundRange } from '../bind/find';
import { type Cell, copyAt, indexOfColumn, openCell, type Slot } from '../grid';
import { eachSegment } from '../layout/row-mapping';
import type { GeneratedSheet } from './generated-sheet';
import type { Generation } from './generation';
import { dimensionOf } from './sheet-data';
import type { Look, StyleSheet } from './style-sheet';

/** Excel allows 65,490. The rest is room for the styles that the last look derives. */
const MOST_STYLES = 64_000;
const LARGEST_FONT = 409;

function namedStyle(name: string, styles: StyleSheet, site: Site, scope: Scope): number | undefined {
  const { names } = styles;
  const found = [...names].find(([each]) => each.toLowerCase() === name.toLowerCase());
  if (found) return found[1];
  const cause = `The workbook has no cell style "${name}".${didYouMean(nearest(name, [...names.keys()]))}`;
  site.report(scope, 'warning', 'ignored-data', cause);
  return undefined;
}

function readLook(site: Site, scope: Scope, styles: StyleSheet): Look | undefined {
  const model = site.model(scope, 'format');
  if (!model) return undefined;
  const size = Number(model.FontSize ?? '') || undefined;
  const fits = size === undefined || (size >= 1 && size <= LARGEST_FONT);
  if (!fits) site.report(scope, 'error', 'wrong-data', `FontSize is ${size}, not a size from 1 to ${LARGEST_FONT}.`);
  const look = {
    foreground: readColor(site, scope, model.ForegroundColor, 'ForegroundColor'),
    background: readColor(site, scope, model.BackgroundColor, 'BackgroundColor'),
    size: fits ? size : undefined,
    named: model.Style ? namedStyle(model.Style, styles, site, scope) : undefined,
  };
  return Object.values(look).some((value) => value !== undefined) ? look : undefined;
}

/** Gives cells one look. All copies of a cell share the result. */
function restyler(look: Look, styles: StyleSheet): (cell: Cell) => Cell {
  const derived = new Map<number, number>();
  const cells = new Map<Cell, Cell>();
  return (cell) => {
    if (!derived.has(cell.style)) derived.set(cell.style, styles.derive(cell.style, look));
    if (!cells.has(cell)) cells.set(cell, { ...cell, style: derived.get(cell.style)! });
    return cells.get(cell)!;
  };
}

function restyle({ grid }: GeneratedSheet, { top, left, bottom, right }: Area, change: (cell: Cell) => Cell): void {
  for (let row = top; row <= bottom; row++) {
    const line = grid.line(row);
    for (let column = left; column <= right; column++) {
      const index = indexOfColumn(line.cells, column);
      if (index >= 0) grid.put(row, change(line.cells[index]!), line.values[index] as Slot, copyAt(line, index));
      else grid.put(row, change(openCell(row, column, grid.styleAt(line.source, column))), null, grid.layout.root);
    }
  }
}

export function applyStripes(sheet: GeneratedSheet, generation: Generation): void {
  for (const [block, { binding }] of sheet.plan.repeats) {
    const background = parseStripe(binding.options.Stripe);
    if (!background) continue;
    const change = restyler(
      { background, foreground: undefined, size: undefined, named: undefined },
      generation.styles,
    );
    const { right: lastColumn } = dimensionOf(sheet.grid);
    for (const copy of sheet.layout.copies.get(block)!) {
      if (copy.index % 2 === 0) continue;
      eachSegment(copy, block.area, (rows, _, top) => {
        const right = rows.right === LAST_COLUMN ? lastColumn : rows.right;
        restyle(sheet, { top, left: rows.left, bottom: top + rows.bottom - rows.top, right }, change);
      });
    }
  }
}

export function applyFormats(sheet: GeneratedSheet, ranges: readonly BoundRange[], { styles }: Generation): void {
  const restylers = new Map<string, (cell: Cell) => Cell>();
  let used: Area | undefined;
  sheet.eachBound(ranges, ({ site, area }, copy, scope) => {
    const look = readLook(site, scope, styles);
    if (!look) return;
    const key = JSON.stringify(look);
    if (!restylers.has(key)) {
      if (styles.count >= MOST_STYLES) {
        return site.report(
          scope,
          'error',
          'excel-limit',
          'The data asks for more different formats than Excel allows.',
        );
      }
      restylers.set(key, restyler(look, styles));
    }
    // Whole rows and whole columns end where the sheet's cells do.
    const { bottom: lastRow, right: lastColumn } = (used ??= dimensionOf(sheet.grid));
    eachSegment(copy, area, (rows, _, top) => {
      const bottom = rows.bottom === LAST_ROW ? lastRow : top + rows.bottom - rows.top;
      const right = rows.right === LAST_COLUMN ? lastColumn : rows.right;
      restyle(sheet, { top, left: rows.left, bottom, right }, restylers.get(key)!);
    });
  });
}

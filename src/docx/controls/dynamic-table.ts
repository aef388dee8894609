import { plainText } from '../../bindings/values';
import { isObject, type Json } from '../../diagnostics/json';
import { readRgb } from '../../drawing/color';
import { rowFormat, tableColumns, type TableColumn } from '../../drawing/dynamic-table';
import type { XmlElement } from '../../ooxml/xml/element';
import { compact, runPlan } from '../../ooxml/xml/plan';
import { startTag } from '../compile/identity';
import { compileParagraph, plainParagraph } from '../compile/paragraphs';
import {
  among,
  amongRows,
  inCopies,
  planOfAll,
  substituting,
  underFormat,
  type Surroundings,
} from '../compile/surroundings';
import { compileWrapper } from '../compile/wrappers';
import { inCopy, withLook, type Context, type WordPiece, type WordPlan } from '../context';
import { justification, Properties, setting, shading, twips, valueOf, type Changes } from '../properties';
import { textStep } from '../runs';
import { contentIn, isProperties, outermost } from '../structure';
import { tableOf } from '../survey/placement';
import { rowsOf } from '../survey/survey';
import { writerLike, type Control } from './control';

/** Word's limit. */
const MOST_COLUMNS = 63;
/** For a table that states no widths. */
const USUAL_WIDTH = 9000;
const ALIGNMENTS: Readonly<Record<string, string>> = {
  l: 'left',
  r: 'right',
  ctr: 'center',
  just: 'both',
  justLow: 'lowKashida',
  dist: 'distribute',
  thaiDist: 'thaiDistribute',
};

const spanOf = (cell: XmlElement | undefined): number => Number(valueOf(cell, 'w:tcPr', 'w:gridSpan') ?? 1);
const widthOf = (columns: readonly TableColumn[]): number => columns.reduce((sum, { width }) => sum + width, 0);
const cellsOf = (unit: XmlElement): XmlElement[] => (unit.name === 'w:tc' ? [unit] : outermost(unit, 'w:tc'));

function widthsOf(table: XmlElement): number[] {
  const grid = table.child('w:tblGrid')?.childrenNamed('w:gridCol') ?? [];
  const count = Math.max(
    grid.length,
    ...outermost(table, 'w:tr').map((row) => cellsOf(row).reduce((sum, cell) => sum + spanOf(cell), 0)),
  );
  return Array.from({ length: count }, (_, index) => twips(grid[index], 'w:w') || Math.round(USUAL_WIDTH / count));
}

/** What a cell holds, or the data's value in its place. */
export function dynamicCell(cell: XmlElement, content: WordPlan, where: Surroundings): WordPiece {
  const paragraph = cell.find('w:p');
  const line = [textStep(writerLike(cell, where), (context) => context.cell!.text!)];
  const valued =
    paragraph && compact(compileParagraph(paragraph, among(where, 'blocks'), { splits: false, plan: () => line }));
  return (out, context) => runPlan(valued && context.cell?.text !== undefined ? valued : content, out, context);
}

/** A row whose cells follow the columns of `Context.row`. Those past the template's copy its last cell. */
export function dynamicRow(row: XmlElement, where: Surroundings): WordPlan {
  const count = widthsOf(row.closest('w:tbl')!).length;
  const skipped = Number(valueOf(row, 'w:trPr', 'w:gridBefore') ?? 0);
  let next = skipped;
  const cells = contentIn(row).map((unit) => {
    const start = next;
    next += cellsOf(unit).reduce((sum, cell) => sum + spanOf(cell), 0);
    return { unit, start, end: next, plan: compact(planOfAll([unit], where)) };
  });
  const write: WordPiece = (out, context) => {
    const { columns: given, changes, mergesAll } = context.row!;
    const columns = given ?? Array.from({ length: next }, (_, position) => ({ position, width: 0 }));
    const writeCell = (
      { unit, plan }: (typeof cells)[number],
      covered: readonly TableColumn[],
      again: boolean,
    ): void => {
      if (!covered[0]) return;
      const { value, color } = changes?.[covered[0].position] ?? {};
      const shape: Changes = {
        'w:gridSpan': covered.length > 1 ? setting('w:gridSpan', covered.length) : undefined,
        'w:tcW': given && `<w:tcW w:w="${widthOf(covered)}" w:type="dxa"/>`,
      };
      const own = {
        ...((given || mergesAll) && shape),
        ...(color && { 'w:shd': shading(color.alpha === 0 ? 'auto' : color.rgb) }),
      };
      const text = value === undefined || value === null ? undefined : plainText(value);
      runPlan(plan, out, { ...inCopy(context, context.scope, unit, again), cell: { changes: own, text } });
    };
    if (mergesAll && cells[0])
      return writeCell(
        cells[0],
        columns.filter(({ position }) => position >= skipped),
        false,
      );
    const extra = columns.filter(({ position }) => position >= count);
    for (const cell of cells) {
      const covered = columns.filter(({ position }) => position >= cell.start && position < cell.end);
      const widens = cell.end === count && cell.end - cell.start > 1;
      writeCell(cell, widens ? [...covered, ...extra] : covered, false);
      if (cell.end === count && !widens) for (const column of extra) writeCell(cell, [column], true);
    }
  };
  const gaps = (['w:gridBefore', 'w:gridAfter'] as const).flatMap((name) => {
    const gap = row.child('w:trPr', name);
    const within = ({ position }: TableColumn): boolean =>
      name === 'w:gridBefore' ? position < skipped : position >= next;
    const step: WordPiece = (out, context) =>
      out.write(context.row?.columns ? setting(name, context.row.columns.filter(within).length) : gap!.markup);
    return gap ? [[gap, (): WordPlan => [step]] as const] : [];
  });
  return compileWrapper(row, substituting(where, gaps), () => [write]);
}

/** The grid and the width of a table whose columns are `Context.row`'s. */
function withColumns(table: XmlElement, where: Surroundings): Surroundings {
  const grid = table.child('w:tblGrid');
  const width = table.child('w:tblPr', 'w:tblW');
  const total = widthsOf(table).reduce((sum, each) => sum + each, 0);
  const varying = (
    element: XmlElement | undefined,
    markup: (columns: readonly TableColumn[]) => string,
  ): [XmlElement, () => WordPlan][] =>
    element
      ? [
          [
            element,
            (): WordPlan => [(out, { row }): void => out.write(row?.columns ? markup(row.columns) : element.markup)],
          ],
        ]
      : [];
  return substituting(where, [
    ...varying(
      grid,
      (columns) => `<w:tblGrid>${columns.map((column) => `<w:gridCol w:w="${column.width}"/>`).join('')}</w:tblGrid>`,
    ),
    ...varying(width, (columns) =>
      Math.abs(widthOf(columns) - total) <= columns.length
        ? width!.markup
        : `<w:tblW w:w="${widthOf(columns)}" w:type="dxa"/>`,
    ),
  ]);
}

const hasData = (row: Json): boolean => isObject(row) && Object.keys(row).length > 0;

/** DynamicTable, and TableFormat, which adds neither rows nor columns and opens no scope. */
export function dynamicTable({ site, element, content }: Control, where: Surroundings): WordPlan {
  const table = tableOf(element)!;
  const grows = site.type.opens === 'Rows';
  const widths = widthsOf(table);
  const compileTable = (outer: Surroundings): WordPlan => {
    const inner = amongRows(underFormat(inCopies(outer)), 'dynamicRows');
    const rows = rowsOf(table, element).map((row) => ({ row, plan: compact(planOfAll([row], inner)) }));
    const writeRows: WordPiece = (out, context) => {
      const { scope, row: shared } = context;
      const model = shared!.model!;
      const list: readonly Json[] = (grows && model.Rows) || [];
      for (let index = 0; index < (list.length || rows.length); index++) {
        const { row, plan } = rows[index] ?? rows.at(-1)!;
        const format = rowFormat(model.Rows?.[index], index, site, scope, readRgb);
        let own: Context = inCopy(
          context,
          list.length > 0 ? scope.item(list, index, true) : scope,
          row,
          index >= rows.length,
        );
        if (format.align)
          own = withLook(own, {
            paragraph: { 'w:jc': justification(ALIGNMENTS[format.align]!, context.part.draft.source.strict) },
          });
        runPlan(plan, out, { ...own, row: { ...format, columns: shared?.columns } });
      }
    };
    const frame = compileWrapper(table, withColumns(table, outer), () => [writeRows]);
    return [
      (out, context): void => {
        const { scope } = context;
        const given = site.model(scope, 'dynamicTable');
        if (grows && given?.Rows && !given.Rows.some(hasData)) return;
        // Without its data, a dynamic table keeps its rows, and their fields are empty.
        const model = given ?? (grows ? { Rows: rows.map(() => null) } : {});
        scope.rendering.countCopies(model.Rows?.length ?? 0, site.location.place);
        const Headers = grows
          ? model.Headers
          : model.Headers && widths.map((_, index) => model.Headers![index] ?? { Visible: true });
        const columns = Headers ? tableColumns(widths, { ...model, Headers }) : undefined;
        if (columns && columns.length > MOST_COLUMNS)
          site.report(
            scope,
            'error',
            'wrong-data',
            `"${site.key}" has ${columns.length} columns, and a table in Word can have ${MOST_COLUMNS}.`,
          );
        runPlan(frame, out, { ...context, row: { model, columns: columns?.slice(0, MOST_COLUMNS) } });
      },
    ];
  };
  return content(substituting(where, [[table, compileTable]]));
}

/** The first cell is repeated along the first row's columns, row after row. Empty cells complete the last row. */
export function repeatCells({ site, element, content }: Control, where: Surroundings): WordPlan {
  const table = tableOf(element)!;
  const row = table.find('w:tr')!;
  const slots = cellsOf(row);
  const [unit] = contentIn(row);
  const shapes = slots.map((slot): Changes => ({
    'w:tcW': slot.child('w:tcPr', 'w:tcW')?.markup,
    'w:gridSpan': slot.child('w:tcPr', 'w:gridSpan')?.markup,
    'w:vMerge': undefined,
  }));
  const blanks = shapes.map(
    (shape) =>
      `<w:tc>${Properties.of('w:tcPr', slots[0]!.child('w:tcPr')).with({ ...shape, 'w:tcPrChange': undefined }).markup}<w:p>${plainParagraph(row.find('w:p')).with({ 'w:numPr': undefined }).markup}</w:p></w:tc>`,
  );
  const rows = (outer: Surroundings): WordPlan => {
    const inner = amongRows(inCopies(outer), 'dynamicRows');
    const cell = compact(planOfAll([unit!], inner));
    const head = compact([...startTag(row, inner), '>', ...planOfAll(row.children.filter(isProperties), inner)]);
    return [
      (out, context): void => {
        const { scope } = context;
        const { cells = [], options } = site.model(scope, 'cells') ?? {};
        if (options?.direction && options.direction.toLowerCase() !== 'lrtb')
          site.report(
            scope,
            'warning',
            'ignored-data',
            `"${site.key}.options.direction" can only be "lrtb": left to right, then top to bottom.`,
          );
        scope.rendering.countCopies(cells.length, site.location.place);
        for (let first = 0; first < cells.length; first += slots.length) {
          runPlan(head, out, inCopy(context, scope, row, first > 0));
          for (const [column, changes] of shapes.entries()) {
            const index = first + column;
            if (index >= cells.length) out.write(blanks[column]!);
            else
              runPlan(cell, out, { ...inCopy(context, scope.item(cells, index), unit, index > 0), cell: { changes } });
          }
          out.write('</w:tr>');
        }
      },
    ];
  };
  return content(substituting(where, [[table, (within): WordPlan => compileWrapper(table, within, rows)]]));
}

import type { Site } from '../../bindings/site';
import { scanTextTags } from '../../bindings/written/text-tags';
import type { XmlElement } from '../../ooxml/xml/element';
import { parseMarkup } from '../../ooxml/xml/parse-xml';
import { runPlan } from '../../ooxml/xml/plan';
import { tableOverflowCheck } from '../fitting/table-overflow';
import { graphicOf } from '../shapes/shape';
import { enter, type Surroundings } from '../survey';
import { compileText } from '../text/compile-text';
import { readParagraph } from '../text/paragraph-text';
import { isRowRepeat } from '../text/tokens';
import { BoundTable } from './bound-table';
import { writeTable } from './table-markup';
import { CellTemplate, findMerges, type RowTemplate } from './table-template';

const EMPTY_CELL = parseMarkup('<a:tc/>');

/** The tag may stand in any cell, and all of the row is in its scope, so it is registered before the rest. */
function findRepeat(row: XmlElement, surroundings: Surroundings): Site | undefined {
  const { survey, part, place, target, scope } = surroundings;
  let site: Site | undefined;
  for (const paragraph of row.findAll('a:p')) {
    const { text } = readParagraph(paragraph);
    for (const tag of scanTextTags(text, 'pptx', surroundings.variables).filter(isRowRepeat)) {
      const written = text.slice(tag.start, tag.end);
      const second = {
        code: 'misplaced-binding',
        cause: `${written} is this row's second RowRepeat. Keep one of them.`,
      } as const;
      if (site) survey.register.report(second, { place, target });
      else if (tag.kind === 'single') {
        site = survey.addBinding(
          tag.reading,
          { place, target, written, scope, row: surroundings.row },
          { kind: 'text', part, tag: { paragraph, start: tag.start, end: tag.end } },
        );
      }
    }
  }
  return site;
}

function compileRow(row: XmlElement, index: number, table: Surroundings): Site | undefined {
  const { part } = table;
  const surroundings = enter(
    table,
    { id: `r${index}`, kind: 'row', name: `row ${index + 1}`, address: { row: index } },
    { kind: 'text', part, element: row },
  );
  const repeat = findRepeat(row, surroundings);
  const inner = repeat ? { ...surroundings, scope: repeat.binding.id, row: undefined } : surroundings;
  row.childrenNamed('a:tc').forEach((cell, column) => {
    const name = `column ${column + 1}`;
    const where = enter(
      inner,
      { id: `c${column}`, kind: 'cell', name, address: { column } },
      { kind: 'text', part, element: cell },
    );
    const body = cell.child('a:txBody');
    if (body) compileText(body, where);
  });
  return repeat;
}

function rowTemplate(
  element: XmlElement,
  index: number,
  repeat: Site | undefined,
  width: number,
  { edits, target: table, survey }: Surroundings,
): RowTemplate {
  const own = element.childrenNamed('a:tc');
  const cells = Array.from({ length: width }, (_, column) => {
    const body = own[column]?.child('a:txBody');
    const target = own[column] ? `${table}/r${index}/c${column}` : `${table}/r${index}`;
    const readsItem =
      !repeat ||
      !own[column]?.attr('rowSpan') ||
      survey.register.readsItem(repeat, (site) => site.binding.target.startsWith(`${target}/`));
    return new CellTemplate(own[column] ?? EMPTY_CELL, body ? edits.take(body) : [], target, readsItem);
  });
  return { element, repeat, cells, height: element.numberAttr('h') ?? 0 };
}

/** A table without rows or columns is not valid, so it leaves the slide. */
function replaceFrame(table: BoundTable, surroundings: Surroundings): void {
  const { edits } = surroundings;
  const { frame, template } = table;
  const content = { start: template.columns[0]!.parent!.start, end: template.rows.at(-1)!.element.end };
  const extent = frame.child('p:xfrm', 'a:ext');
  const size = extent ?? { start: content.start, end: content.start };
  const head = edits.take({ start: frame.start, end: size.start });
  const middle = edits.take({ start: size.end, end: content.start });
  const tail = edits.take({ start: content.end, end: frame.end });
  const checkSize = tableOverflowCheck(frame, table.stopping, surroundings);
  edits.replace(frame, (out, context) => {
    const grid = context.page?.grids.get(table.id) ?? table.grid(context.scope);
    if (grid.rows.length === 0 || grid.columns.length === 0) {
      context.outcome.lostShapes = true;
      return;
    }
    const width = grid.columns.reduce((sum, column) => sum + column.width, 0);
    const written = writeTable(template, grid, context);
    const height = table.heightsOf(written).reduce((sum, row) => sum + row, 0);
    checkSize({ width, height }, context);
    runPlan(head, out, context);
    if (extent) out.write(`<a:ext cx="${width}" cy="${height}"/>`);
    runPlan(middle, out, context);
    out.write(written.markup);
    runPlan(tail, out, context);
  });
}

/** Compiles a table's text. `site` is its own binding. Undefined when its rows and columns stay as they are. */
export function compileTable(
  frame: XmlElement,
  site: Site | undefined,
  surroundings: Surroundings,
): BoundTable | undefined {
  const element = graphicOf(frame)!;
  const rows = element.childrenNamed('a:tr');
  const columns = element.child('a:tblGrid')?.childrenNamed('a:gridCol') ?? [];
  const repeats = rows.map((row, index) => {
    const scoped = site?.type.opens && { scope: site.binding.id, row: { index, repeats: index === rows.length - 1 } };
    return compileRow(row, index, { ...surroundings, ...scoped });
  });
  if (rows.length === 0 || columns.length === 0 || (!site && !repeats.some(Boolean))) return undefined;

  const templates = rows.map((row, index) => rowTemplate(row, index, repeats[index], columns.length, surroundings));
  findMerges(templates);
  const table = new BoundTable(
    surroundings.target,
    frame,
    surroundings.part,
    { element, columns, rows: templates },
    site,
  );
  replaceFrame(table, surroundings);
  return table;
}

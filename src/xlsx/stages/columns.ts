/** Writes a workbook with its columns repeated. Their cells are copied unfilled, and their bindings with them. */
import { Register } from '../../bindings/register';
import type { Scope } from '../../bindings/scope';
import { XmlEdits } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';
import { escapeText } from '../../ooxml/xml/escape';
import { type Area, areaText, cellArea, cellName, LAST_COLUMN, LAST_ROW } from '../address';
import { holdsRows, innermostColumns, liesIn } from '../bind/column-repeats';
import type { Bindings, BoundRange, BoundText, ColumnRepeat, SheetBindings } from '../bind/find';
import { formulaText } from '../formula';
import type { Cell } from '../grid';
import { ACROSS } from '../layout/axis';
import { type Block, blockAround, blockUnder, nestBlocks } from '../layout/blocks';
import type { Copy } from '../layout/copies';
import { eachSegment, move, span, stretch } from '../layout/row-mapping';
import { FormulaPlanner } from '../plan/formulas';
import { writeDrawing } from '../render/drawing';
import { mapAttribute, moveFeatures } from '../render/features';
import { writeLinks } from '../render/links';
import { MappedSheet } from '../render/mapped-sheet';
import { Mapping } from '../render/mapping';
import { writeMerges } from '../render/merges';
import { mapName, movePivotSources } from '../render/names';
import { moveNotes } from '../render/notes';
import { moveRules } from '../render/rules';
import { moveTable } from '../render/tables';
import type { Workbook } from '../workbook/workbook';
import { ColumnItems, type Position } from './column-items';
import type { Stage } from './stage';

/** One copy of something, and the repeats that make it. */
interface Landing {
  readonly copy: Copy<Position>;
  readonly around: readonly ColumnRepeat[];
}

const areaOf = ({ row, column }: Cell): Area => cellArea(row, column);
const blockOf = ({ columnRoot }: SheetBindings, cell: Cell): Block =>
  blockAround(columnRoot, ACROSS.turn(areaOf(cell)));

class WidenedSheet extends MappedSheet<Position> {
  constructor(
    bindings: SheetBindings,
    private readonly items: ColumnItems,
    root: Scope,
  ) {
    super(bindings, items.layout, root);
  }

  /** Where something lands that these repeats hold. Without any it lands once, in the first copy of `block`. */
  landings(around: readonly ColumnRepeat[], block = innermostColumns(around) ?? this.bindings.columnRoot): Landing[] {
    const copies = this.layout.copies.get(block)!;
    const isWanted = (copy: Copy<Position>): boolean =>
      [...copy.scope!].every(([columns, index]) => {
        const own = around.filter((repeat) => repeat.columns === columns);
        return index === 0 || own.some((repeat) => this.items.reaches(repeat, copy.scope!));
      });
    return copies.filter(isWanted).map((copy) => ({ copy, around }));
  }

  around(area: Area): ColumnRepeat[] {
    return this.bindings.columnRepeats.filter((repeat) => liesIn(repeat, area));
  }

  /** Visits the new place of each column of `area`, with the column that it is a copy of. */
  eachColumn(area: Area, visit: (column: number, from: number) => void): void {
    eachSegment(this.layout.root, ACROSS.turn(area), ({ top, bottom }, _, landing) => {
      for (let from = top; from <= bottom && landing + from - top <= LAST_COLUMN; from++)
        visit(landing + from - top, from);
    });
  }

  /**
   * The template's column of each column, by its number, as far as the repeats reach. Where repeats of several widths
   * share columns, the topmost decides.
   */
  templateColumns(): number[] {
    const columns: number[] = [];
    const row = this.bindings.columnRepeats[0]?.area.top;
    const last = this.layout.root.block.bands.at(-1)?.bottom;
    if (!row || !last) return columns;
    this.eachColumn({ top: row, left: 1, bottom: row, right: last }, (to, from) => (columns[to] = from));
    for (let column = 1; column <= last + this.layout.added; column++) columns[column] ??= columns[column - 1]!;
    return columns;
  }

  /** The bindings, each once for every copy of its columns. */
  copiedBindings(): SheetBindings {
    const { bindings, items, layout } = this;
    const made = bindings.made ?? { origin: this.origin, scope: this.root, isLeftOut: false };
    const widened = layout.root.block.children.map(({ area }) => ({
      ...stretch(layout.root, ACROSS.turn(area)),
      top: 1,
      bottom: LAST_ROW,
    }));
    const repeats = [...bindings.repeats].flatMap(([block, site]) =>
      this.landings(bindings.columnRepeats.filter((repeat) => holdsRows(repeat, block.area))).map(
        ({ copy, around }) => ({
          area: stretch(copy, block.area),
          site: items.siteAt(site, around, block.parent!, copy.scope!),
        }),
      ),
    );
    const { root, blocks } = nestBlocks(repeats.map(({ area }) => area));
    const ranges = bindings.ranges.flatMap(({ site, area, block }) =>
      this.landings(this.around(area)).map(({ copy, around }): BoundRange => {
        const landed = (site.type.role === 'field' ? move : stretch)(copy, area);
        return { site: items.siteAt(site, around, block, copy.scope!), area: landed, block: blockUnder(root, landed) };
      }),
    );
    const texts = bindings.texts.flatMap((text) => {
      const { cell, block } = text;
      if (!cell) return text;
      return this.landings(this.around(areaOf(cell))).map(({ copy, around }): BoundText => {
        const landed = move(copy, areaOf(cell));
        const fields = text.fields.map((field) => ({
          ...field,
          site: items.siteAt(field.site, around, block, copy.scope!),
        }));
        return { ...text, cell: { ...cell, column: landed.left }, block: blockAround(root, landed), fields };
      });
    });
    return {
      ...bindings,
      root,
      repeats: new Map(
        repeats.flatMap(({ area, site }) => (blocks.has(area) ? [[blocks.get(area)!, site] as const] : [])),
      ),
      ranges,
      texts,
      columnRepeats: [],
      made: { ...made, widened, templateColumns: this.templateColumns() },
    };
  }
}

function cellMarkup(cell: Cell, copy: Copy, sheet: WidenedSheet, mapping: Mapping): string {
  const { row, column, style, attributes, stored, formula } = cell;
  let content = stored?.xml ?? '';
  if (formula) {
    const usage = { label: `cell ${cellName(row, column)}`, pieces: 'in calls' } as const;
    const areas = formula.array ? [['ref', formula.array] as const, ...formula.inputs] : [];
    const given = areas.map(([name, area]) => ` ${name}="${areaText(move(copy, area))}"`).join('');
    const text = formulaText(mapping.map(formula, { sheet, copy }, usage));
    content = `<f${formula.attributes}${given}>${escapeText(text)}</f>${content}`;
  }
  const type = stored?.type ? ` t="${stored.type}"` : '';
  return `<c r="${areaText(move(copy, areaOf(cell)))}"${style ? ` s="${style}"` : ''}${attributes}${type}>${content}</c>`;
}

function rowsMarkup(sheet: WidenedSheet, mapping: Mapping, formulas: FormulaPlanner): string {
  const { bindings } = sheet;
  let markup = '';
  for (const { number, attributes, hidden, cells } of sheet.sheet.content.rows.values()) {
    const byColumn: string[] = [];
    for (const cell of cells) {
      const area = areaOf(cell);
      const block = blockOf(bindings, cell);
      const around = sheet.around(area);
      // Inserted columns take on the look of the one that they follow.
      if (cell.style && around.length === 0)
        sheet.eachColumn(
          area,
          (column) => (byColumn[column] ??= `<c r="${cellName(number, column)}" s="${cell.style}"/>`),
        );
      const planned = cell.formula ? { ...cell, formula: formulas.plan(bindings, cell, block) } : cell;
      for (const { copy } of sheet.landings(around, block))
        byColumn[move(copy, area).left] = cellMarkup(planned, copy, sheet, mapping);
    }
    markup += `<row r="${number}"${attributes}${hidden ? ' hidden="1"' : ''}>${byColumn.join('')}</row>`;
  }
  return markup;
}

/** Each new column has the width and the style of the one that it copies. */
function copyWidths(edits: XmlEdits, sheet: WidenedSheet): void {
  const [list, ...others] = sheet.sheet.root.childrenNamed('cols');
  if (!list) return;
  const { added } = sheet.layout;
  const sources = sheet.templateColumns().map((column) => sheet.sheet.column(column));
  const written = (col: XmlElement | undefined, first: number, last: number): string =>
    col && first <= last
      ? new XmlEdits(col).setAttribute(col, 'min', first).setAttribute(col, 'max', last).toString()
      : '';
  let markup = '';
  for (let first = 1; first < sources.length;) {
    let last = first;
    while (last + 1 < sources.length && sources[last + 1] === sources[first]) last++;
    markup += written(sources[first], first, last);
    first = last + 1;
  }
  for (const col of sheet.sheet.columns) {
    const first = Math.max(col.numberAttr('min')! + added, sources.length);
    markup += written(col, first, Math.min(col.numberAttr('max')! + added, LAST_COLUMN));
  }
  edits.replace(list, markup && `<cols>${markup}</cols>`);
  for (const other of others) edits.remove(other);
}

function writeSheet(sheet: WidenedSheet, mapping: Mapping, formulas: FormulaPlanner): void {
  const { root, part, tables } = sheet.sheet;
  const edits = new XmlEdits(root);
  const sheetData = root.child('sheetData');
  const readsOthers = [...sheet.sheet.cells()].some(({ formula }) => formula?.references.some((each) => each.sheet));
  for (const used of root.childrenNamed('dimension'))
    mapAttribute(edits, used, 'ref', (area) => span(sheet.layout.root, area));
  if (sheet.layout.added > 0) copyWidths(edits, sheet);
  if (sheetData && (sheet.layout.added > 0 || readsOthers))
    edits.replaceContent(sheetData, rowsMarkup(sheet, mapping, formulas));
  writeMerges(edits, sheet);
  writeLinks(edits, sheet, mapping);
  writeDrawing(edits, sheet, mapping);
  moveRules(edits, sheet, mapping);
  moveFeatures(edits, sheet, mapping);
  moveNotes(edits, sheet, mapping);
  for (const table of tables) moveTable(table, sheet, mapping);
  mapping.save(part, edits);
}

/** Gives the bindings of each sheet that it wrote. */
export function repeatColumns({ workbook, bindings, draft }: Stage, root: Scope): SheetBindings[] {
  const sheets = bindings.sheets.map(
    (bound) => new WidenedSheet(bound, new ColumnItems(bound, bound.made ? bound.made.scope : root), root),
  );
  const mapping = new Mapping(workbook, sheets, draft);
  const formulas = new FormulaPlanner(workbook, bindings, new Register(), ACROSS);
  for (const sheet of sheets) {
    root.rendering.checkTime();
    writeSheet(sheet, mapping, formulas);
  }
  const edits = new XmlEdits(workbook.root);
  const bound = new Set(bindings.names.map(({ name }) => name));
  for (const name of workbook.names)
    edits.replaceContent(name.element, escapeText(formulaText(mapName(name, bound.has(name), mapping))));
  mapping.save(workbook.file.main, edits);
  movePivotSources(mapping);
  return sheets.map((sheet) => sheet.copiedBindings());
}

/** Warns of the formulas that will not do what they seem to once columns are repeated. */
export function checkColumnFormulas(workbook: Workbook, bindings: Bindings, register: Register): void {
  const formulas = new FormulaPlanner(workbook, bindings, register, ACROSS);
  for (const bound of bindings.sheets) {
    for (const cell of bound.sheet.cells()) if (cell.formula) formulas.plan(bound, cell, blockOf(bound, cell));
  }
}

/** Finds a workbook's bindings, and nests each in the repeat that gives it its scope. */
import type { BindingType } from '../../bindings/catalogue/binding-type';
import type { TypeName } from '../../bindings/catalogue/type-name';
import type { Register } from '../../bindings/register';
import type { Scope } from '../../bindings/scope';
import type { Site } from '../../bindings/site';
import { readJsonForm } from '../../bindings/written/json-form';
import type { Mistake, Reading } from '../../bindings/written/reading';
import { type Area, cellArea, isCell, LAST_ROW, shortAreaText, sizeOf } from '../address';
import { type Block, blockAround, type BlockTree, blockUnder, nestBlocks } from '../layout/blocks';
import type { Sheet } from '../workbook/sheet';
import { decodeString, textOf } from '../workbook/strings';
import type { DefinedName, SheetArea, Workbook } from '../workbook/workbook';
import {
  type ColumnRange,
  type ColumnTree,
  holdsRows,
  liesIn,
  nestColumns,
  openersAmong,
  outerRanges,
} from './column-repeats';
import { drawnTexts } from './drawn-texts';
import { columnsObstacle, crossingCause, isWholeSheet, repeatObstacle, sheetObstacle } from './obstacles';
import { marginTexts, mayHoldTags, taggedCells, type TaggedText } from './tagged-texts';

/** A name whose comment is meant as a binding. */
export interface MarkedName {
  readonly id: string;
  readonly name: DefinedName;
  readonly written: string;
  readonly reading: Reading;
  readonly range: SheetArea | undefined;
  readonly place: string;
}

export interface BoundRange {
  readonly site: Site;
  readonly area: Area;
  /** The block in whose scope the key is read. */
  readonly block: Block;
}

export interface BoundText extends TaggedText {
  readonly block: Block;
  readonly fields: readonly { readonly site: Site; readonly start: number; readonly end: number }[];
}

export interface ColumnRepeat extends ColumnRange {
  readonly site: Site;
}

export interface SheetBindings {
  readonly sheet: Sheet;
  readonly root: Block;
  readonly repeats: Map<Block, Site>;
  /** Those that can be rendered, other than repeats. */
  readonly ranges: BoundRange[];
  readonly texts: BoundText[];
  /** Its RepeatSheet, if it has one, and the conditions on all of it. */
  readonly whole: Site[];
  readonly columnRoot: Block;
  readonly columnRepeats: ColumnRepeat[];
  /** Set in a workbook whose sheets or columns have been repeated, and whose rows are still to be. */
  readonly made?: MadeSheet;
}

export interface MadeSheet {
  /** The template's sheet. */
  readonly origin: Sheet;
  /** Undefined in the blank copy that an empty list leaves. */
  readonly scope: Scope | undefined;
  /** It was left out, and stays in the file, hidden, because formulas read it. */
  readonly isLeftOut: boolean;
  /** The columns that were repeated, with their copies. */
  readonly widened: readonly Area[];
  /** The template's column of each column, by its number, as far as repeated columns reach. */
  readonly templateColumns: readonly number[];
}

export interface Bindings {
  readonly names: readonly MarkedName[];
  readonly sheets: readonly SheetBindings[];
}

export const cellsLabel = (area: Area): string => `${isCell(area) ? 'cell' : 'cells'} ${shortAreaText(area)}`;

const recordOf = ({ reading }: MarkedName): BindingType | undefined => ('type' in reading ? reading.type : undefined);

export const typeOf = (name: MarkedName): TypeName | undefined => recordOf(name)?.name;

export function markedNames(workbook: Workbook): MarkedName[] {
  return workbook.names.flatMap((name, index) => {
    const written = decodeString(name.element.attr('comment') ?? '');
    const reading = readJsonForm(written, 'xlsx', 'name');
    if (!reading) return [];
    const range = workbook.rangeOf(name);
    const place = range ? `${range.sheet.place}, ${cellsLabel(range.area)} (name ${name.name})` : `Name ${name.name}`;
    return { id: `name${index + 1}`, name, written, reading, range, place };
  });
}

export const sheetRepeatOf = ({ whole }: SheetBindings): Site | undefined => whole.find(({ type }) => type.opens);

/** The repeat whose item a binding on `area` in `block` reads. */
export function openerOf(bound: SheetBindings, area: Area, block: Block): Site | undefined {
  const around = bound.columnRepeats.filter((range) => liesIn(range, area));
  return openersAmong(around, block).at(-1)?.site ?? bound.repeats.get(block) ?? sheetRepeatOf(bound);
}

const scopeIn = (opener: Site | undefined): { scope?: string } => (opener ? { scope: opener.binding.id } : {});

/** A binding that is yet to be registered, and its place in the sheet's order. */
interface Waiting {
  readonly top: number;
  readonly left: number;
  /** Of two at one place the higher comes first, so that a repeat comes before what it holds. */
  readonly rank: number;
  add(): void;
}

class SheetFinder {
  private readonly found: SheetBindings;
  private readonly rows: BlockTree;
  private readonly columns: ColumnTree;
  /** Why a repeat cannot stand where it does, by its area. */
  private readonly faults = new Map<Area, string | undefined>();

  constructor(
    private readonly sheet: Sheet,
    private readonly names: readonly MarkedName[],
    private readonly register: Register,
  ) {
    const allowed = (trait: keyof BindingType, obstacle: (range: SheetArea) => string | undefined): Area[] => {
      const ranges = names.flatMap((name) => (recordOf(name)?.[trait] ? name.range! : []));
      for (const range of ranges) this.faults.set(range.area, obstacle(range));
      return ranges.map(({ area }) => area).filter((area) => !this.faults.get(area));
    };
    this.rows = nestBlocks(allowed('repeatsRows', repeatObstacle));
    const { root, blocks } = this.rows;
    this.columns = nestColumns(
      allowed('repeatsColumns', (range) => columnsObstacle(range, [...blocks.keys()])),
      root,
    );
    for (const [area, other] of [...this.rows.conflicts, ...this.columns.conflicts])
      this.faults.set(area, crossingCause(other));
    this.found = { ...unbound(sheet), root, columnRoot: this.columns.root };
  }

  find(texts: readonly TaggedText[]): SheetBindings {
    const waiting = [...this.names.map((name) => this.onName(name)), ...texts.map((text) => this.inText(text))];
    for (const { add } of waiting.sort((a, b) => a.top - b.top || a.left - b.left || b.rank - a.rank)) add();
    return this.found;
  }

  /** Undefined for a mistake, and for a binding with a `fault`, which is listed but not rendered. */
  private siteOf(name: MarkedName, opener: Site | undefined, fault: string | undefined): Site | undefined {
    const { reading, place, id: target, written } = name;
    const site = this.register.add(reading, { place, target, written, ...scopeIn(opener) });
    if (!site || !fault) return site;
    this.register.report({ code: 'misplaced-binding', cause: fault }, site.location);
    return undefined;
  }

  private onName(name: MarkedName): Waiting {
    const { found } = this;
    const whole = name.range!.area;
    const type = recordOf(name);
    if (type?.coversSheet || (type?.role === 'condition' && isWholeSheet(whole))) return this.onSheet(name, type);
    const area = type?.role === 'field' ? cellArea(whole.top, whole.left) : whole;
    const ownRows = this.rows.blocks.get(area);
    const ownColumns = this.columns.ranges.get(area);
    const block = ownRows?.parent ?? (type?.opens ? blockAround : blockUnder)(found.root, area);
    const add = (): void => {
      let { columnRepeats } = found;
      if (ownRows) columnRepeats = columnRepeats.filter((range) => holdsRows(range, area));
      if (ownColumns) columnRepeats = outerRanges(columnRepeats, ownColumns);
      const site = this.siteOf(name, openerOf({ ...found, columnRepeats }, area, block), this.faults.get(area));
      if (!site) return;
      if (ownRows) found.repeats.set(ownRows, site);
      else if (ownColumns) found.columnRepeats.push({ ...ownColumns, site });
      else found.ranges.push({ site, area, block });
      if (type?.role === 'field') this.checkCrossing(site, area, block);
    };
    const rank = ownRows ? sizeOf(area) + 0.5 : ownColumns ? sizeOf(area) : 0;
    // What juts out of a repeat is listed after it all the same.
    const holders = type?.opens ? [] : [...this.columns.ranges.values()].filter((range) => liesIn(range, area));
    const top = Math.max(area.top, ...holders.map((range) => range.area.top));
    return { top, left: Math.max(area.left, block.area.left), rank, add };
  }

  private onSheet(name: MarkedName, type: BindingType): Waiting {
    const add = (): void => {
      const repeat = sheetRepeatOf(this.found);
      const fault = repeat ? 'The sheet has a RepeatSheet already. Remove one of them.' : sheetObstacle(this.sheet);
      const site = type.opens ? this.siteOf(name, undefined, fault) : this.siteOf(name, repeat, undefined);
      if (site) this.found.whole.push(site);
    };
    return { top: 0, left: 0, rank: type.opens ? 1 : 0, add };
  }

  private inText(text: TaggedText): Waiting {
    const { found } = this;
    const { cell, drawn } = text;
    const area = cell && cellArea(cell.row, cell.column);
    const under = area ?? drawn?.area;
    const block = under ? blockUnder(found.root, under) : found.root;
    const add = (): void => {
      const opener = area ? openerOf(found, area, block) : (found.repeats.get(block) ?? sheetRepeatOf(found));
      const fields = text.tags.flatMap(({ start, end, ...tag }) => {
        const finding = { place: `${this.sheet.place}, ${text.label}`, target: text.id, range: { start, end } };
        const written = textOf(text.runs).slice(start, end);
        const site = 'reading' in tag && this.register.add(tag.reading, { ...finding, written, ...scopeIn(opener) });
        return site ? [{ site, start, end }] : [];
      });
      if (!fields[0]) return;
      found.texts.push({ ...text, block, fields });
      if (area) this.checkCrossing(fields[0].site, area, block);
    };
    return { top: cell?.row ?? LAST_ROW + 1, left: cell?.column ?? 0, rank: 0, add };
  }

  /** Repeated columns that only cross a repeat of rows have no item to give its cells. */
  private checkCrossing(site: Site, area: Area, block: Block): void {
    const around = this.found.columnRepeats.filter((range) => liesIn(range, area));
    const opens = (range: ColumnRange): boolean => range.rows === block || holdsRows(range, block.area);
    if (around.length === 0 || around.some(opens)) return;
    const cells = shortAreaText({ ...around[0]!.area, top: area.top, bottom: area.bottom });
    const cause = `Repeated rows and columns cross here, and every column would show the same value. Put a RepeatColumns on ${cells} too, over a list in the row's item.`;
    this.register.report({ severity: 'warning', code: 'misplaced-binding', cause }, site.location);
  }
}

/** A sheet without bindings. */
export function unbound(sheet: Sheet): SheetBindings {
  const { root } = nestBlocks([]);
  const columnRoot = nestColumns([], root).root;
  return { sheet, root, repeats: new Map(), ranges: [], texts: [], whole: [], columnRoot, columnRepeats: [] };
}

function brokenRange({ name }: MarkedName): Mistake {
  const { text } = name.element;
  const cause = text.includes('#REF!')
    ? 'Its cells were deleted (#REF!). Point it at cells again in the Name Manager, or remove it.'
    : `It stands for ${text.slice(0, 80)}. A binding needs one range of cells in this workbook.`;
  return { code: 'broken-range', cause };
}

export function findBindings(workbook: Workbook, register: Register): Bindings {
  const names = markedNames(workbook);
  const sharedTags = mayHoldTags(workbook.stringsPart?.text() ?? '');
  const sheets = workbook.sheets.map((sheet) => {
    const tagged = sharedTags || mayHoldTags(sheet.part.text());
    const texts = tagged ? [...taggedCells(workbook, sheet), ...marginTexts(sheet)] : [];
    texts.push(...drawnTexts(sheet));
    const own = names.filter(({ range }) => range?.sheet === sheet);
    return new SheetFinder(sheet, own, register).find(texts);
  });
  for (const name of names.filter(({ range }) => !range)) {
    // It is listed all the same, so that the author can remove it.
    const site = register.add(name.reading, { place: name.place, target: name.id, written: name.written });
    if (site) register.report(brokenRange(name), site.location);
  }
  return { names, sheets };
}

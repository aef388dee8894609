/** Finds a workbook's bindings, and nests each in the repeat that gives it its scope. */
import type { BindingType } from '../../bindings/catalogue/binding-type';
import type { TypeName } from '../../bindings/catalogue/type-name';
import type { Register } from '../../bindings/register';
import type { Site } from '../../bindings/site';
import { readJsonForm } from '../../bindings/written/json-form';
import type { Mistake, Reading } from '../../bindings/written/reading';
import { type Area, cellArea, isCell, LAST_ROW, overlaps, shortAreaText, sizeOf } from '../address';
import { type Block, blockAround, blockUnder, nestBlocks } from '../layout/blocks';
import type { Sheet } from '../workbook/sheet';
import { decodeString, textOf } from '../workbook/strings';
import type { DefinedName, SheetArea, Workbook } from '../workbook/workbook';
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

export interface SheetBindings {
  readonly sheet: Sheet;
  readonly root: Block;
  readonly repeats: Map<Block, Site>;
  /** Those that can be rendered, other than repeats. */
  readonly ranges: BoundRange[];
  readonly texts: BoundText[];
}

export interface Bindings {
  readonly names: readonly MarkedName[];
  readonly sheets: readonly SheetBindings[];
}

export const cellsLabel = (area: Area): string => `${isCell(area) ? 'cell' : 'cells'} ${shortAreaText(area)}`;

const recordOf = ({ reading }: MarkedName): BindingType | undefined => ('type' in reading ? reading.type : undefined);

export const typeOf = (name: MarkedName): TypeName | undefined => recordOf(name)?.name;

function markedNames(workbook: Workbook): MarkedName[] {
  return workbook.names.flatMap((name, index) => {
    const written = decodeString(name.element.attr('comment') ?? '');
    const reading = readJsonForm(written, 'xlsx', 'name');
    if (!reading) return [];
    const range = workbook.rangeOf(name);
    const place = range ? `${range.sheet.place}, ${cellsLabel(range.area)} (name ${name.name})` : `Name ${name.name}`;
    return { id: `name${index + 1}`, name, written, reading, range, place };
  });
}

/** Why these cells cannot be repeated, whatever other repeats the sheet has. */
export function repeatObstacle({ sheet, area }: SheetArea): string | undefined {
  if (area.top === 1 && area.bottom === LAST_ROW)
    return 'A Repeat copies rows. Select rows or cells, not whole columns.';
  for (const { name, area: whole, headerRows, totalsRows } of sheet.tables) {
    if (overlaps(area, whole) && (area.top < whole.top + headerRows || area.bottom > whole.bottom - totalsRows)) {
      return `The Repeat takes in more than the data rows of the table ${name}. Bind its data rows alone, or convert the table to a range.`;
    }
  }
  return sheet.pivotAreas.some((pivot) => overlaps(pivot, area)) ? 'A pivot table cannot be repeated.' : undefined;
}

export const crossingCause = (other: Area): string =>
  `The Repeat overlaps the one on ${shortAreaText(other)}. Repeats must lie apart, or one inside the other.`;

function findOnSheet(sheet: Sheet, names: MarkedName[], texts: TaggedText[], register: Register): SheetBindings {
  const repeated = names.filter((name) => recordOf(name)?.repeatsRows);
  const obstacles = new Map(repeated.map(({ range }) => [range!.area, repeatObstacle(range!)]));
  const { root, blocks, conflicts } = nestBlocks([...obstacles.keys()].filter((area) => !obstacles.get(area)));
  const found: SheetBindings = { sheet, root, repeats: new Map(), ranges: [], texts: [] };
  const scopeOf = (block: Block): { scope?: string } => {
    const repeat = found.repeats.get(block);
    return repeat ? { scope: repeat.binding.id } : {};
  };

  const onNames = names.map((name) => {
    const whole = name.range!.area;
    const type = recordOf(name);
    const area = type?.role === 'field' ? cellArea(whole.top, whole.left) : whole;
    const own = blocks.get(area);
    const block = own?.parent ?? (type?.repeatsRows ? blockAround : blockUnder)(root, area);
    const add = (): void => {
      const { reading, place, id: target, written } = name;
      const site = register.add(reading, { place, target, written, ...scopeOf(block) });
      if (!site) return;
      const crossed = conflicts.get(area);
      const cause = crossed ? crossingCause(crossed) : obstacles.get(area);
      if (cause) register.report({ code: 'misplaced-binding', cause }, site.location);
      else if (own) found.repeats.set(own, site);
      else found.ranges.push({ site, area, block });
    };
    return { top: area.top, left: Math.max(area.left, block.area.left), rank: own ? sizeOf(area) : 0, add };
  });

  const inTexts = texts.map((text) => {
    const block = text.cell ? blockAround(root, cellArea(text.cell.row, text.cell.column)) : root;
    const add = (): void => {
      const fields = text.tags.flatMap(({ start, end, ...tag }) => {
        const finding = { place: `${sheet.place}, ${text.label}`, target: text.id, range: { start, end } };
        const written = textOf(text.runs).slice(start, end);
        const site = 'reading' in tag && register.add(tag.reading, { ...finding, written, ...scopeOf(block) });
        return site ? [{ site, start, end }] : [];
      });
      if (fields.length > 0) found.texts.push({ ...text, block, fields });
    };
    return { top: text.cell?.row ?? LAST_ROW + 1, left: text.cell?.column ?? 0, rank: 0, add };
  });

  const inOrder = [...onNames, ...inTexts].sort((a, b) => a.top - b.top || a.left - b.left || b.rank - a.rank);
  for (const { add } of inOrder) add();
  return found;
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
    const own = names.filter(({ range }) => range?.sheet === sheet);
    return findOnSheet(sheet, own, texts, register);
  });
  for (const name of names.filter(({ range }) => !range)) {
    // It is listed all the same, so that the author can remove it.
    const site = register.add(name.reading, { place: name.place, target: name.id, written: name.written });
    if (site) register.report(brokenRange(name), site.location);
  }
  return { names, sheets };
}

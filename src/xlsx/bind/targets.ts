import type { Target } from '../../bindings/target';
import { type Area, cellArea, shortAreaText } from '../address';
import { blockAround, blockUnder } from '../layout/blocks';
import { usedNames } from '../workbook/readers';
import { textOf } from '../workbook/strings';
import type { Workbook } from '../workbook/workbook';
import { type Bindings, cellsLabel, openerOf, sheetRepeatOf, type SheetBindings } from './find';
import { marginTexts, sheetId, type TaggedText } from './tagged-texts';

const capital = (text: string): string => text[0]!.toUpperCase() + text.slice(1);

/** The cells with typed tags and the other texts that have some, then the headers and footers. */
export function textsOf({ sheet, texts }: SheetBindings): TaggedText[] {
  return [...texts.filter(({ story }) => !story), ...marginTexts(sheet)];
}

function targetsOn(bound: SheetBindings, { names }: Bindings): Target[] {
  const { sheet, root } = bound;
  const parent = sheetId(sheet);
  const onCells = (area: Area, name?: string): Pick<Target, 'scope' | 'address'> => {
    const repeat = openerOf(bound, area, blockAround(root, area));
    const address = { sheet: sheet.name, cells: shortAreaText(area), ...(name && { name }) };
    return repeat ? { address, scope: repeat.binding.id } : { address };
  };
  const { place } = sheet;
  return [
    { id: parent, kind: sheet.hasCells ? 'sheet' : 'story', label: place, place, address: { sheet: sheet.name } },
    ...names.flatMap(({ id, name, range, place }): Target[] => {
      if (range?.sheet !== sheet) return [];
      return [
        { id, kind: 'cell', label: capital(cellsLabel(range.area)), place, parent, ...onCells(range.area, name.name) },
      ];
    }),
    ...textsOf(bound).map(({ id, label, runs, cell, story, drawn }): Target => {
      const repeat = (drawn?.area && bound.repeats.get(blockUnder(root, drawn.area))) ?? sheetRepeatOf(bound);
      const where = cell
        ? onCells(cellArea(cell.row, cell.column))
        : { address: { sheet: sheet.name, story }, ...(repeat && { scope: repeat.binding.id }) };
      return {
        id,
        kind: 'text',
        label: capital(label),
        place: `${place}, ${label}`,
        parent,
        text: textOf(runs),
        ...where,
      };
    }),
  ];
}

/** Each sheet with its bound ranges, its cells with typed tags, and its headers and footers. */
export function listTargets(workbook: Workbook, bindings: Bindings): Target[] {
  const used = bindings.names.length > 0 ? usedNames(workbook) : undefined;
  const referenced = new Set(bindings.names.filter(({ name }) => used?.has(name)).map(({ id }) => id));
  const broken = bindings.names.filter(({ range }) => !range);
  return [
    ...bindings.sheets.flatMap((sheet) => targetsOn(sheet, bindings)),
    ...broken.map(({ id, name, place }): Target => ({
      id,
      kind: 'cell',
      label: place,
      place,
      address: { name: name.name },
    })),
  ].map((target) => (referenced.has(target.id) ? { ...target, referenced: true } : target));
}

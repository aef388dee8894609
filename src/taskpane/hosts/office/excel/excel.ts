import type { DeleteEdit } from '../../../../bindings/target';
import { writeBinding } from '../../../../bindings/written/write-binding';
import { contains, parseArea } from '../../../../xlsx/facade';
import type { DocumentMap } from '../../../selection/document-map';
import type { Spot } from '../../../selection/spot';
import { spotsAt } from '../../../selection/spots-at';
import { together } from '../../../state/history';
import { t } from '../../../text';
import { type Undo, Unwritable } from '../../host';
import { supports } from '../errors';
import { type OfficeProgram, replaceParts } from '../program';
import { deleteCells, setCell } from './cells';
import { editMargin, replaceTag } from './margins';
import { addName, changeName } from './names';

function selection(document: DocumentMap): Promise<Spot[]> {
  return Excel.run(async (context) => {
    const range = context.workbook.getSelectedRange();
    const { worksheet } = range;
    range.load('address');
    worksheet.load('name');
    await context.sync();
    const sheet = document.targets.find(({ kind, address }) => kind === 'sheet' && address.sheet === worksheet.name);
    return sheet ? spotsAt(document, { target: sheet.id, cells: range.address.split('!').at(-1) }) : [];
  });
}

/** Excel would leave the names of the cells' bindings behind, leading nowhere. */
async function deleteWithNames(edit: DeleteEdit, document: DocumentMap): Promise<Undo> {
  const sheet = document.target(edit.target)!.address.sheet!;
  const gone = parseArea(edit.cells!)!;
  const undos: Undo[] = [];
  try {
    for (const binding of document.bindings) {
      const target = document.target(binding.target)!;
      const area = target.address.sheet === sheet && parseArea(target.address.cells ?? '');
      if (binding.carrier === 'name' && area && contains(gone, area))
        undos.push(await changeName(target, binding, undefined));
    }
    return together([...undos, await deleteCells(sheet, edit)]);
  } catch (error) {
    await together(undos)();
    throw error;
  }
}

export function excel(): OfficeProgram {
  return {
    bindsChosen: true,
    selection,

    goTo: (_, { address: { sheet, cells } }) =>
      Excel.run(async (context) => {
        if (sheet === undefined) return;
        const worksheet = context.workbook.worksheets.getItem(sheet);
        worksheet.activate();
        if (cells) worksheet.getRange(cells).select();
        await context.sync();
      }),

    bind({ target, cells, range, carrier, binding }, document) {
      const { address, text = '' } = document.target(target)!;
      if (carrier === 'name') return addName(address.sheet!, cells ?? address.cells!, binding);
      if (!address.story) throw new Unwritable(t.office.typedInCell);
      const { start, end } = range ?? { start: 0, end: text.length };
      return editMargin(address, () => text.slice(0, start) + writeBinding('xlsx', carrier, binding) + text.slice(end));
    },

    change(old, next, document) {
      const target = document.target(old.target)!;
      if (old.carrier === 'name') return changeName(target, old, next);
      // Office.js would flatten the formatting of a cell's text.
      if (!target.address.story) throw new Unwritable(t.office.typedInCell);
      const position = document
        .bindingsOn(target.id)
        .filter(({ written }) => written === old.written)
        .indexOf(old);
      return editMargin(target.address, (text) =>
        replaceTag(text, old.written, position, next ? writeBinding('xlsx', 'text', next) : ''),
      );
    },

    deletesRows: supports('ExcelApi', '1.9'),

    replaceText({ target, cells, range, text }, document) {
      const { kind, address } = document.target(target)!;
      if (kind !== 'sheet' || range || text) throw new Unwritable(t.office.cannotWrite);
      return setCell(address.sheet!, cells!, [['']]);
    },

    delete: deleteWithNames,

    writePart: supports('ExcelApi', '1.5')
      ? (namespace, xml) =>
          Excel.run((context) => replaceParts(context, context.workbook.customXmlParts, namespace, xml))
      : undefined,
    open: supports('ExcelApi', '1.8') ? async (base64) => void (await Excel.createWorkbook(base64)) : undefined,
  };
}

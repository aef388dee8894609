import { writeBinding } from '../../../../bindings/written/write-binding';
import type { DocumentMap } from '../../../selection/document-map';
import type { Spot } from '../../../selection/spot';
import { spotsAt } from '../../../selection/spots-at';
import { t } from '../../../text';
import { Unwritable } from '../../host';
import { supports } from '../errors';
import { type OfficeProgram, replaceParts } from '../program';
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

    writePart: supports('ExcelApi', '1.5')
      ? (namespace, xml) =>
          Excel.run((context) => replaceParts(context, context.workbook.customXmlParts, namespace, xml))
      : undefined,
    open: supports('ExcelApi', '1.8') ? async (base64) => void (await Excel.createWorkbook(base64)) : undefined,
  };
}

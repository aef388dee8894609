import type { Binding, FoundBinding } from '../../../../bindings/binding';
import type { Target } from '../../../../bindings/target';
import { writeBinding } from '../../../../bindings/written/write-binding';
import type { DocumentMap } from '../../../selection/document-map';
import { together } from '../../../state/history';
import { t } from '../../../text';
import { type Undo, Unwritable } from '../../host';
import { supports } from '../errors';
import { type OfficeProgram, replaceParts } from '../program';
import { Controls, findControl } from './controls';
import { deleteRows } from './rows';
import { findText } from './search';
import { partOf, selection } from './selection';
import { rowsOf } from './tables';
import { setCell } from './wrap';

/** A tag that was typed in the body. Tags that read the same are told apart by their order. */
async function findTyped(
  context: Word.RequestContext,
  found: FoundBinding,
  document: DocumentMap,
): Promise<Word.Range> {
  const inBody = (binding: FoundBinding): boolean => document.addressOf(binding).story === 'body';
  const alike = document.bindings.filter((binding) => binding.written === found.written && inBody(binding));
  const range = (await findText(context, context.document.body, found.written))[alike.indexOf(found)];
  if (!range) throw new Unwritable(t.office.controlHidden);
  return range;
}

/** Without `next`, the tag goes. */
function retype(old: FoundBinding, next: Binding | undefined, document: DocumentMap): Promise<Undo> {
  return Word.run(async (context) => {
    const typed = await findTyped(context, old, document);
    const range = typed.insertText(next ? writeBinding('docx', 'text', next) : '', 'Replace').track();
    await context.sync();
    return () =>
      Word.run(range, async (later) => {
        range.insertText(old.written, 'Replace');
        range.untrack();
        await later.sync();
        return () => retype(old, next, document);
      });
  });
}

/** By its words, since Word and the file do not count paragraphs alike. */
async function findParagraph(context: Word.RequestContext, { text }: Target): Promise<Word.Paragraph | undefined> {
  const paragraphs = context.document.body.paragraphs.load('items/text');
  await context.sync();
  return paragraphs.items.find((paragraph) => paragraph.text === text);
}

export function word(): OfficeProgram {
  const controls = new Controls();
  return {
    bindsChosen: false,
    selection,

    goTo: (document, target, binding) =>
      Word.run(async (context) => {
        if (binding?.carrier === 'text') (await findTyped(context, binding, document)).select();
        else if (binding) (await findControl(context, binding.control)).select();
        else (await findParagraph(context, target))?.select();
        await context.sync();
      }),

    bind: async (edit, document) => controls.add(partOf(edit, document), edit.binding),

    change: (old, next, document) =>
      old.carrier === 'control' ? controls.change(old, next) : retype(old, next, document),

    async replaceText(edit, document) {
      if (edit.range) throw new Unwritable(t.office.cannotWrite);
      return setCell(partOf(edit, document), edit.text);
    },

    deletesRows: true,
    repeatsWholeTable: !supports('WordApiDesktop', '1.1'),

    async delete({ target, through = target }, document) {
      const { kind, parent, address } = document.target(target)!;
      // A cell's further paragraphs are deleted only when its text is set, and that has taken them already.
      if (kind === 'text' && document.target(parent)?.kind === 'cell') return together([]);
      if (kind !== 'row') throw new Unwritable(t.office.cannotDelete);
      const count = document.target(through)!.address.row! - address.row! + 1;
      return deleteRows(address.row!, count, rowsOf(document, parent).length, (old, id) => controls.succeed(old, id));
    },

    writePart: supports('WordApi', '1.4')
      ? (namespace, xml) =>
          Word.run((context) => replaceParts(context, context.document.customXmlParts, namespace, xml))
      : undefined,
    open: supports('WordApi', '1.3')
      ? (base64) =>
          Word.run(async (context) => {
            context.application.createDocument(base64).open();
            await context.sync();
          })
      : undefined,
  };
}

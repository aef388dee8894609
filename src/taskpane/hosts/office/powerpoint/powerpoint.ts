import type { FoundBinding } from '../../../../bindings/binding';
import type { BindEdit, Target } from '../../../../bindings/target';
import { writeBinding } from '../../../../bindings/written/write-binding';
import type { DocumentMap } from '../../../selection/document-map';
import { t } from '../../../text';
import { type Undo, Unwritable } from '../../host';
import { promised } from '../errors';
import { type OfficeProgram, replaceParts } from '../program';
import { findSlides, since } from './lookup';
import { deleteRows } from './rows';
import { CURSOR, selection } from './selection';
import { rebindShape, tagSlides } from './tags';
import { bindAtCursor, bindText, changeText, closeText, deleteParagraphs, moveTags, replaceText } from './text';

function bindSlides(edit: BindEdit, document: DocumentMap): Promise<Undo> {
  const slides = document.slidesOf(edit);
  const tagged = document.bindings.filter(({ carrier, tagged }) => tagged && carrier === 'section');
  // A slide has one such tag.
  if (tagged.some((each) => document.slidesOf(each).some((slide) => slides.includes(slide)))) {
    throw new Unwritable(t.office.nestedSections);
  }
  return tagSlides(
    slides,
    slides.map(() => writeBinding('pptx', 'section', edit.binding)),
  );
}

async function goTo(_: DocumentMap, { address }: Target): Promise<void> {
  const { slide, shape, story } = address;
  if (slide === undefined) return;
  if (!since('1.5'))
    return promised<void>((done) => Office.context.document.goToByIdAsync(Number(slide), Office.GoToType.Slide, done));
  await PowerPoint.run(async (context) => {
    const [found] = await findSlides(context, [slide]);
    context.presentation.setSelectedSlides([found!.id]);
    await context.sync();
    if (shape === undefined || story) return;
    found!.setSelectedShapes([shape]);
    // A shape inside a group may refuse. Its slide is on show all the same.
    await context.sync().catch(() => undefined);
  });
}

function unnamed(found: FoundBinding): never {
  throw new Unwritable(t.office.sectionName(found.written));
}

export function powerPoint(): OfficeProgram {
  return {
    bindsChosen: true,
    selection,
    goTo,

    bind(edit, document) {
      const { target, carrier, binding } = edit;
      if (target.startsWith(CURSOR))
        return bindAtCursor(document.target(target.slice(CURSOR.length))?.address, binding);
      if (carrier === 'section') return bindSlides(edit, document);
      const found = document.target(target)!;
      return carrier === 'shape' ? rebindShape(document, found, binding.type, binding) : bindText(edit, document);
    },

    change(old, next, document) {
      if (old.carrier === 'text') return changeText(old, next, document);
      if (old.carrier === 'shape') return rebindShape(document, document.target(old.target)!, old.type, next);
      if (!old.tagged) return unnamed(old);
      const slides = document.slidesOf(old);
      return tagSlides(
        slides,
        slides.map(() => next && writeBinding('pptx', 'section', next)),
      );
    },

    replaceText: (edit, document) => replaceText(document.addressOf(edit), edit),
    deletesRows: since('1.9'),
    delete(edit, document) {
      const { kind } = document.target(edit.target)!;
      if (kind !== 'row' && kind !== 'text') throw new Unwritable(t.office.cannotDelete);
      return (kind === 'row' ? deleteRows : deleteParagraphs)(edit, document);
    },
    move: moveTags,
    close: (opener, document) => (opener.carrier === 'text' ? closeText(opener, document) : unnamed(opener)),
    writePart: since('1.7')
      ? (namespace, xml) =>
          PowerPoint.run((context) => replaceParts(context, context.presentation.customXmlParts, namespace, xml))
      : undefined,
    open: since('1.1') ? async (base64) => void (await PowerPoint.createPresentation(base64)) : undefined,
  };
}

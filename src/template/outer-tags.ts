/** Tags outside the content that a format's engine reads: in the file's properties, and where none can be filled. */
import type { Format } from '../bindings/binding';
import { embeddedTagsIn, fillSlot, mayHoldTags, type Slot } from '../bindings/embedded-tags';
import type { Register } from '../bindings/register';
import type { Scope } from '../bindings/scope';
import type { Draft } from '../ooxml/package/draft';
import type { DraftPart } from '../ooxml/package/draft-part';
import type { Package, Part } from '../ooxml/package/package';
import { XmlEdits } from '../ooxml/xml/edits';
import type { XmlElement } from '../ooxml/xml/element';
import { unescapeXml } from '../ooxml/xml/escape';
import { leavesOf, LISTINGS } from './leftovers';

interface Filling {
  readonly scope: Scope;
  readonly part: DraftPart;
}

export type FillProperties = (draft: Draft, scope: Scope) => void;

const PROPERTY_KINDS = [
  'core-properties',
  'extended-properties',
  'extendedProperties',
  'custom-properties',
  'customProperties',
];
const TAG = /(<<|«)\s*\w+\s*:/;

/** By the kind of a part: what an author would call it. No tag in these is filled. */
const UNFILLED: Readonly<Record<string, string>> = {
  numbering: 'The numbering of a list',
  settings: "The document's settings",
  aFChunk: 'An embedded document',
};

/**
 * Office makes a file's title from its first line, and a control on a cover page keeps its text in a property. Such a
 * copy is filled only where its tags mean the same at the root as they do in the document.
 */
function isStrayCopy({ text }: XmlElement, format: Format, { bindings }: Register): boolean {
  const tags = embeddedTagsIn(text, format);
  return tags.some(({ reading, written }) => {
    const originals = bindings.filter((binding) => binding.written === written);
    return (
      'cause' in reading ||
      reading.type.role !== 'field' ||
      (originals.length > 0 && originals.every(({ scope }) => scope))
    );
  });
}

function compileProperties(part: Part, format: Format, register: Register, target: string): XmlEdits<Filling> {
  const root = part.xml();
  const edits = new XmlEdits<Filling>(root);
  for (const listing of root.childrenNamed(...LISTINGS)) edits.remove(listing);
  for (const element of leavesOf(root)) {
    if (element.closest(...LISTINGS)) continue;
    const isCutShort =
      element.localName === 'title' && TAG.test(element.text) && embeddedTagsIn(element.text, format).length === 0;
    if (isCutShort || isStrayCopy(element, format, register)) {
      edits.replaceContent(element);
      continue;
    }
    const name = `"${element.parent!.attr('name') ?? element.localName}"`;
    const slot: Slot = { kind: 'text', part, element, name, pieces: [element] };
    const texts = register.embedded.read(slot, format, { place: 'Properties', target });
    if (texts) fillSlot(edits, slot, texts);
  }
  return edits;
}

function reportUnfilled(file: Package, format: Format, register: Register): void {
  const report = (text: string, place: string): void => {
    const [tag] = embeddedTagsIn(text, format).filter(({ reading }) => 'type' in reading);
    const cause = `${tag?.written} cannot be filled here, and stays as it is typed. Take it out.`;
    if (tag) register.report({ severity: 'warning', code: 'unfilled-tag', cause }, { place });
  };
  for (const owner of file.reachable) {
    for (const { kind, external, target, part } of owner.relationships) {
      const place =
        format === 'pptx' && kind === 'comments' ? 'A comment' : Object.hasOwn(UNFILLED, kind) && UNFILLED[kind];
      if (external && kind !== 'hyperlink') report(target, 'The address of a linked file');
      if (!place || !part || !/xml|html|text/.test(part.contentType) || part.contentType.includes('.main+')) continue;
      const markup = part.text();
      if (mayHoldTags(markup)) report(unescapeXml(markup.replace(/<\/?a:[^>]*>/g, '')), place);
    }
  }
}

/** Registers the tags, after the format's engine has its own. `target` gives the one that they are listed under. */
export function compileOuterTags(
  file: Package,
  format: Format,
  register: Register,
  target: () => string,
): FillProperties {
  if (format !== 'xlsx') reportUnfilled(file, format, register);
  const tagged = file.root.related(...PROPERTY_KINDS).filter((part) => mayHoldTags(part.text()));
  const plans = tagged.map((part) => [part, compileProperties(part, format, register, target()).plan()] as const);
  return (draft, scope) => {
    for (const [origin, plan] of plans) draft.part(origin).writePlan(plan, { scope, part: draft.part(origin) });
  };
}

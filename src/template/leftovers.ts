import type { Format } from '../bindings/binding';
import { embeddedTagsIn } from '../bindings/embedded-tags';
import type { Draft } from '../ooxml/package/draft';
import type { Package, Part } from '../ooxml/package/package';
import { RunText } from '../ooxml/run-text';
import { XmlEdits } from '../ooxml/xml/edits';
import type { XmlElement } from '../ooxml/xml/element';
import { escapeText } from '../ooxml/xml/escape';
import { packText } from '../ooxml/zip/compression';

/** These properties list the template's own slides, headings and links, those that the data hides too. */
export const LISTINGS = ['HeadingPairs', 'TitlesOfParts', 'HLinks'];

export const leavesOf = (root: XmlElement): XmlElement[] =>
  root.findAll().filter(({ children }) => children.length === 0);

function withoutListings(part: Part): XmlEdits {
  const edits = new XmlEdits(part.xml());
  for (const listing of edits.element.childrenNamed(...LISTINGS)) edits.remove(listing);
  return edits;
}

/** Word keeps copies of what controls show: their data, and the prompts of empty ones. Those copies lose their tags. */
function withoutCopiedTags(part: Part): XmlEdits | undefined {
  if (!part.contentType.endsWith('xml') || !/(&lt;|«)[^]*Field/i.test(part.text())) return undefined;
  const root = part.xml();
  const edits = new XmlEdits(root);
  const texts =
    root.name === 'w:glossaryDocument'
      ? root.findAll('w:p').map((each) => each.findAll('w:t'))
      : leavesOf(root).map((leaf) => [leaf]);
  for (const pieces of texts) {
    const whole = new RunText(pieces, ({ text }) => text);
    const tags = embeddedTagsIn(whole.text, 'docx');
    for (const piece of whole.pieces) {
      const kept = whole.partsOf(piece, tags)?.filter((each) => typeof each === 'string');
      if (kept) edits.replaceContent(piece.source, escapeText(kept.join('')));
    }
  }
  return edits;
}

/**
 * A template's thumbnail and the titles in its properties show its own content, bindings and hidden slides included.
 * Gives the step that takes them out of a generated document.
 */
export function planLeftoverRemoval(file: Package, format: Format): (draft: Draft) => void {
  const listings = file.root.related('extended-properties', 'extendedProperties');
  const copies = format === 'docx' ? file.main.related('customXml', 'glossaryDocument') : [];
  const cleaned = [...listings, ...copies].flatMap((part) => {
    const edits = listings.includes(part) ? withoutListings(part) : withoutCopiedTags(part);
    return edits?.changed ? [{ part, packed: packText(edits.toString(), file.compression) }] : [];
  });
  return (draft) => {
    draft.root.unrelate(({ kind }) => kind === 'thumbnail');
    for (const { part, packed } of cleaned) draft.part(part).packed = packed;
  };
}

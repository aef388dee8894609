/** Refreshes the fields of a render, and says where in the template the ones that cannot be right stand. */
import type { Rendering } from '../../bindings/rendering';
import { diagnostic, type Location } from '../../diagnostics/diagnostic';
import { BinderyError } from '../../diagnostics/error';
import type { XmlElement } from '../../ooxml/xml/element';
import type { Context } from '../context';
import type { WordDocument } from '../document';
import { refreshFields, type FieldFault } from '../fields';
import { ParagraphText } from '../paragraph-text';
import { isRangeMark } from '../structure';

const LONGEST_QUOTE = 40;

/** Without what a copy changes: the ending of a bookmark's name, and the rows of an address. */
const codeKey = (code: string): string =>
  code
    .replace(/_\d+\b/g, '')
    .replace(/(?<=\b[A-Z])\d+/g, '')
    .trim();

/** The template's fields and links within the document. */
function originals({ stories }: WordDocument): { element: XmlElement; code: string }[] {
  return [...stories.values()].flatMap(({ fields, root }) => [
    ...fields.map((field) => ({ element: field.begin, code: field.ownCode })),
    ...root.findAll('w:hyperlink').map((element) => ({ element, code: element.attr('w:anchor') ?? '' })),
  ]);
}

/** Of the paragraphs that hold such a field in the template, the one that starts most like the generated one. */
function locate({ element }: FieldFault, alike: readonly XmlElement[], { survey }: WordDocument): Location {
  const { text } = new ParagraphText(element.closest('w:p') ?? element);
  const likeness = (own = ''): number => [...`${own}\n`].findIndex((letter, at) => letter !== text[at]);
  const [best] = alike
    .flatMap((each) => survey.targets.get(each.closest('w:p')!) ?? [])
    .sort((a, b) => likeness(b.text) - likeness(a.text));
  return best ? { place: best.place, target: best.id } : { place: 'Inserted content' };
}

function report(faults: readonly FieldFault[], document: WordDocument, rendering: Rendering): void {
  const known = faults.length > 0 ? originals(document) : [];
  for (const fault of faults) {
    const { reason, code, shown, element } = fault;
    if (element.closest('mc:Fallback')) continue;
    const alike = known.flatMap((each) => (codeKey(each.code) === codeKey(code) ? each.element : []));
    const location = locate(fault, alike, document);
    const quoted = `"${shown.length > LONGEST_QUOTE ? `${shown.slice(0, LONGEST_QUOTE)}…` : shown}"`;
    if (reason) {
      const text = `The field {${codeKey(code).split(/\s/)[0]}} still shows ${quoted}, since ${reason}. Correct it, or put a Field in its place.`;
      rendering.report(diagnostic('warning', 'stale-field', location, text));
      continue;
    }
    const isLink = element.name === 'w:hyperlink' || /^\s*HYPERLINK/i.test(code);
    const outcome = isLink ? `The link ${quoted} is plain text` : `The cross-reference ${quoted} is empty`;
    const text = `${outcome}, since what it leads to was left out. Put it under the same condition.`;
    rendering.report(diagnostic('warning', 'lost-reference', location, text));
  }
}

/** Whether a document refers to a bookmark that it does not have. */
const isBrokenIn = (document: WordDocument, bookmark: string): boolean =>
  !document.bookmarks.has(bookmark.toLowerCase()) &&
  originals(document).some(({ code }) => code === bookmark || code.split(/[\s"()*+,/;=]+/).includes(bookmark));

function isEmptyIn({ bookmarks }: WordDocument, bookmark: string): boolean {
  const start = bookmarks.get(bookmark.toLowerCase()) ?? bookmarks.get(bookmark.toLowerCase().replace(/_\d+$/, ''));
  const later = start?.parent!.children.filter((sibling) => sibling.start > start.start) ?? [];
  const end = later.findIndex((each) => each.name === 'w:bookmarkEnd' && each.attr('w:id') === start!.attr('w:id'));
  return end >= 0 && !start!.closest('w:p') && later.slice(0, end).every(isRangeMark);
}

function askingOnce(ask: (bookmark: string) => boolean): typeof ask {
  const answers = new Map<string, boolean>();
  return (bookmark) => answers.get(bookmark) ?? answers.set(bookmark, ask(bookmark)).get(bookmark)!;
}

export function refresh({ output, scope: { rendering } }: Context): void {
  const { document, draft, additions } = output;
  const documents = [document, ...output.inserted.values()];
  if (!documents.some(({ needsRefresh }) => needsRefresh)) return;
  const settings = {
    additions,
    culture: rendering.settings.culture,
    wasBroken: askingOnce((bookmark) => documents.some((each) => isBrokenIn(each, bookmark))),
    wasEmpty: askingOnce((bookmark) => documents.some((each) => isEmptyIn(each, bookmark))),
    checkTime: (): void => rendering.checkTime(),
  };
  try {
    report(refreshFields(draft, settings), document, rendering);
  } catch (error) {
    // The limits on reading must not refuse a document that could be written.
    if (!(error instanceof BinderyError) || error.code !== 'limit') throw error;
    rendering.checkTime();
    const cause =
      'It is too long for its fields and its contents to be worked out. Raise the limits xmlElements and xmlBytes, or ask Word to refresh them with updateFields.';
    rendering.report(diagnostic('warning', 'stale-field', { place: 'Body' }, cause));
  }
}

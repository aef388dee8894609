/**
 * LibreOffice works out cross-references, sequences and formulas anew, not always as Word does, and prints an error for
 * what it cannot find. It also leaves the page numbers in a table of contents as they are, although it knows those of
 * any other reference. So for a PDF every field becomes its result, but for the references to pages.
 */
import { diagnostic, type Diagnostic } from '../../diagnostics/diagnostic';
import type { PartEdits } from '../../ooxml/package/part-edits';
import type { XmlEdits } from '../../ooxml/xml/edits';
import type { WordField } from '../field-marks';
import { storyParts, type FinishedText } from './finished-text';
import { attempt, Instruction } from './instruction';
import { resultsOf, type FieldResults } from './results';
import { elementsIn, unlink, unwrap, writeCode } from './rewrite';

const SETTLED = ['TOC', 'SEQ', 'REF', 'NOTEREF', '=', 'IF'];

const instructionOf = (field: WordField): Instruction => new Instruction(field.ownCode);

/** Outside a table of contents, LibreOffice hides what is hidden on the web, and shows a link's colour as Word does not. */
function keepLookOfContents(edits: XmlEdits, field: WordField, { definitions }: FinishedText): void {
  for (const setting of elementsIn(field.result, field.begin).flatMap((element) =>
    element.findAll('w:webHidden', 'w:rStyle'),
  ))
    if (setting.name === 'w:webHidden' || definitions.isStyle(setting.attr('w:val'), 'Hyperlink'))
      edits.remove(setting);
  const control = field.begin.closest('w:sdt');
  if (!control?.child('w:sdtPr', 'w:docPartObj')) return;
  for (const wrapper of [control, ...control.childrenNamed('w:sdtContent')]) unwrap(edits, wrapper);
}

/** LibreOffice writes the page of a reference in digits, whatever its section says. */
function leadsToLetteredPage(field: WordField, text: FinishedText): boolean {
  const target = field.name === 'PAGEREF' ? text.findBookmark(instructionOf(field).operands[0] ?? '') : undefined;
  return target?.story === text.body && text.pages.formatAt(target.paragraph) !== 'decimal';
}

function letteredPages(text: FinishedText): Diagnostic[] {
  if (!text.stories.some(({ fields }) => fields.some((field) => leadsToLetteredPage(field, text)))) return [];
  const cause =
    'A reference to a page that is not numbered in digits is counted from the page breaks, and may be too low in the PDF. Check it, or save the PDF from Word.';
  return [diagnostic('warning', 'stale-field', { place: 'Contents and page references' }, cause)];
}

function settle(edits: XmlEdits, field: WordField, text: FinishedText): void {
  const instruction = instructionOf(field);
  const {
    name,
    operands: [bookmark = ''],
  } = instruction;
  const target = text.findBookmark(bookmark);
  const knowsPage = target && !leadsToLetteredPage(field, text);
  const isLink = name === 'REF' && instruction.has('h') && !field.isSimple && !field.begin.closest('w:hyperlink');
  if (isLink && target) writeCode(edits, field, ` HYPERLINK \\l "${bookmark}" `);
  else if (SETTLED.includes(name) || (name === 'PAGEREF' && !knowsPage)) unlink(edits, field);
  if (name === 'TOC') keepLookOfContents(edits, field, text);
}

/** Only LibreOffice 7.6 and later work out a STYLEREF for each page. */
function varyingHeaders(results: FieldResults): Diagnostic[] {
  const { text } = results;
  const fields = text.stories.flatMap((story) => (story === text.body ? [] : story.fields));
  const varying = fields.filter((field) => {
    const shown = field.name === 'STYLEREF' && attempt(() => results.styleReferences(field));
    return Array.isArray(shown) && shown.length > 1;
  });
  return [...new Set(varying.map((field) => instructionOf(field).operands[0]))].map((style) => {
    const cause = `A STYLEREF field may show the first "${style}" on every page of the PDF. Give each its own section and header, or save the PDF from Word.`;
    return diagnostic('warning', 'stale-field', { place: 'Header or footer' }, cause);
  });
}

/** Gives what the PDF may still get wrong. */
export function settleFields(parts: PartEdits): Diagnostic[] {
  const { source } = parts.draft;
  if (!storyParts(source.main).some((part) => /:instrText\b|:fldSimple\b/.test(part.text()))) return [];
  const results = resultsOf(source);
  const { text } = results;
  for (const { part, fields } of text.stories)
    for (const field of fields) if (!field.liesInCode) settle(parts.of(part), field, text);
  return [...varyingHeaders(results), ...letteredPages(text)];
}

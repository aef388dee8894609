/**
 * LibreOffice works out cross-references, sequences and formulas anew, not always as Word does, and prints an error for
 * what it cannot find. It also leaves the page numbers in a table of contents as they are, although it knows those of
 * any other reference. So for a PDF every field becomes its result, but for the references to pages.
 */
import { diagnostic, type Diagnostic } from '../../diagnostics/diagnostic';
import type { PartEdits } from '../../ooxml/package/part-edits';
import { Definitions } from '../definitions';
import { FinishedText } from './finished-text';
import { attempt } from './instruction';
import { FieldResults } from './results';
import { unlink, unwrap, writeCode } from './rewrite';

const SETTLED = ['TOC', 'SEQ', 'REF', 'NOTEREF', '=', 'IF'];

/** Gives what the PDF will still get wrong. */
export function settleFields(parts: PartEdits): Diagnostic[] {
  const { source } = parts.draft;
  const stories = [source.main, ...source.main.related('header', 'footer', 'footnotes', 'endnotes')];
  if (!stories.some((part) => /:instrText\b|:fldSimple\b/.test(part.text()))) return [];
  const definitions = new Definitions(source);
  const text = new FinishedText(source, definitions, () => true);
  const results = new FieldResults(text, { language: definitions.language, point: '.' });
  const varying = new Set<string>();
  for (const story of text.stories) {
    const edits = parts.of(story.part);
    for (const field of story.fields.filter(({ liesInCode }) => !liesInCode)) {
      const { name } = field;
      const instruction = results.instructionOf(field);
      const [operand = ''] = instruction.operands;
      const isLink =
        name === 'REF' && instruction.has('h') && field.code.length > 0 && !field.begin.closest('w:hyperlink');
      if (isLink && text.findBookmark(operand)) writeCode(edits, field, ` HYPERLINK \\l "${operand}" `);
      else if (SETTLED.includes(name) || (name === 'PAGEREF' && !text.findBookmark(operand))) unlink(edits, field);
      const control = name === 'TOC' ? field.begin.closest('w:sdt') : undefined;
      for (const wrapper of control?.child('w:sdtPr', 'w:docPartObj')
        ? [control, ...control.childrenNamed('w:sdtContent')]
        : [])
        unwrap(edits, wrapper);
      if (name !== 'STYLEREF' || story === text.body) continue;
      const shown = attempt(() => results.styleReferences(field));
      if (Array.isArray(shown) && shown.length > 1) varying.add(operand);
    }
  }
  return [...varying].map((style) => {
    const cause = `A STYLEREF field may show the first "${style}" of its section on every page of the PDF. Start a section at each, or save the PDF from Word.`;
    return diagnostic('warning', 'stale-field', { place: 'Header or footer' }, cause);
  });
}

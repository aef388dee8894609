import type { XmlElement } from '../../ooxml/xml/element';
import type { WordPiece, WordPlan } from '../context';
import { leafPlan } from './identity';
import { substituting, type Compile, type Surroundings } from './surroundings';

/**
 * A table of contents in a repeat lists its own copy, as a cross-reference there leads into its own. Each copy is put
 * in a bookmark, which the table's code names, so that it stays so when Word refreshes it.
 */
export function withOwnContents(extent: XmlElement, content: Compile, where: Surroundings): WordPlan {
  const { story } = where;
  const repeatOf = (element: XmlElement): XmlElement | undefined => {
    const control = element.closest('w:sdt');
    return control && (story.siteOf(control)?.type.opens ? control : repeatOf(control));
  };
  const tables = story.fields.filter(
    (field) =>
      extent.contains(field.begin) &&
      field.name === 'TOC' &&
      !/\\b/i.test(field.ownCode) &&
      repeatOf(field.begin) === extent,
  );
  const ends = tables.flatMap(({ code }) => code.filter((piece) => 'text' in piece).slice(-1));
  if (ends.length === 0) return content(where);

  const range: WordPiece = (out, { output }) =>
    out.write(`<w:instrText xml:space="preserve"> \\b ${output.copyMarks.get(extent)!.name} </w:instrText>`);
  const start: WordPiece = (out, { output }) => {
    const mark = { id: output.ids.fresh('annotation'), name: output.ids.freshName('_Copy') };
    output.copyMarks.set(extent, mark);
    out.writeMark(`<w:bookmarkStart w:id="${mark.id}" w:name="${mark.name}"/>`);
  };
  const end: WordPiece = (out, { output }) =>
    out.writeMark(`<w:bookmarkEnd w:id="${output.copyMarks.get(extent)!.id}"/>`);
  const codes = ends.map(
    (last) => [last, (within: Surroundings): WordPlan => [...leafPlan(last, within), range]] as const,
  );
  return [start, ...content(substituting(where, codes)), end];
}

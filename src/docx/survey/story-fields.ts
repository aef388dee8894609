import { embeddedTagsIn, type Slot } from '../../bindings/embedded-tags';
import type { Part } from '../../ooxml/package/package';
import type { XmlElement } from '../../ooxml/xml/element';
import { WordField } from '../field-marks';

/** The elements that make a field one, as opposed to those of its result. */
function marksOf(field: WordField, withResult = false): XmlElement[] {
  const { begin, separator, end, code, isSimple, result } = field;
  const inner = code.flatMap((piece) => (piece instanceof WordField ? marksOf(piece, true) : piece));
  const shown = withResult ? (begin.closest('w:p')?.findAll('w:t', 'w:instrText') ?? []) : [];
  return [
    ...(isSimple ? [begin] : [begin, ...inner, separator ?? end, end]),
    ...shown.filter(({ start }) => start >= result.start && start < result.end),
  ];
}

/** How the bindings of a story bear on Word's own fields there. */
export class StoryFields {
  constructor(
    private readonly fields: readonly WordField[],
    private readonly body: XmlElement,
  ) {}

  /** The codes that may hold tags. */
  slotsIn(part: Part): Slot[] {
    return this.fields.flatMap(({ begin, code, isSimple }): Slot[] => {
      const pieces = code.filter((piece): piece is XmlElement => !(piece instanceof WordField));
      const name = 'field code';
      if (isSimple) return [{ kind: 'attribute', part, element: begin, attribute: 'w:instr', name }];
      return pieces.length > 0 ? [{ kind: 'text', part, element: begin, pieces, name }] : [];
    });
  }

  /** Whether a text is Word's copy of another, as a line of the contents is. It is written anew, so its tags bind nothing. */
  mirrors(text: XmlElement): boolean {
    return this.fields.some((field) => field.shows(text) && !field.isLocked && this.copiesText(field));
  }

  /** The marks of the fields that would write over a value in this place, the next time that Word refreshes them. */
  marksAround(value: XmlElement): XmlElement[] {
    const covers = ({ begin, end, result }: WordField): boolean =>
      begin.start < value.start &&
      value.start < result.end &&
      value.end > result.start &&
      // A field that a control cuts in two is mended in another way.
      (value.contains(end) || begin.closest('w:sdt') === end.closest('w:sdt'));
    return this.fields
      .filter(covers)
      .flatMap((field) => (['HYPERLINK', 'TOC'].includes(field.name) ? [] : marksOf(field)));
  }

  private copiesText(field: WordField): boolean {
    const { name } = field;
    if (name === 'REF') return this.body.source.includes(`"${/REF\s+"?([^\s"]+)/i.exec(field.ownCode)?.[1]}"`);
    return name === 'TOC' || name === 'STYLEREF' || (name === 'IF' && embeddedTagsIn(field.ownCode, 'docx').length > 0);
  }
}

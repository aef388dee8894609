/**
 * A formula such as `=B2*C2` names rows by their numbers, which repeats and conditions change. So each row of its table
 * is written with a comment that says which of the template's rows it is. Refreshing the fields takes these out.
 */
import type { XmlElement } from '../../ooxml/xml/element';
import type { WordField } from '../field-marks';
import { outermost } from '../structure';

export const ROW_MARKS = /<!--bindery-row (\d+)-->/g;

/** The mark of each row that needs one. It goes first in the row. */
export function rowMarks(fields: readonly WordField[]): Map<XmlElement, string> {
  const formulas = fields.filter((field) => field.name === '=' && /[a-z]\d|\d:\d/i.test(field.ownCode));
  const tables = new Set(formulas.flatMap(({ begin }) => begin.closest('w:tbl') ?? []));
  return new Map(
    [...tables].flatMap((table) =>
      outermost(table, 'w:tr').map((row, index) => [row, `<!--bindery-row ${index}-->`] as const),
    ),
  );
}

export function templateRowOf({ source, contentStart, children }: XmlElement): number | undefined {
  const [mark] = source.slice(contentStart, children[0]?.start ?? contentStart).matchAll(ROW_MARKS);
  return mark && Number(mark[1]);
}

import type { Size } from '../../drawing/image/placement';
import { measureText, type MeasuredParagraph } from '../../drawing/text/measure-text';
import type { XmlEdits } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';
import { escapeText } from '../../ooxml/xml/escape';

const ELLIPSIS = '…';
/** In points: lengths are rounded on their way into a file. */
export const ROUNDING = 0.05;

/** One line always counts as fitting the height, so that a box never shows nothing. */
export function fitsIn(paragraphs: readonly MeasuredParagraph[], room: Size, wraps: boolean): boolean {
  const { width, height, lines } = measureText(paragraphs, wraps ? room.width : Infinity);
  return (lines < 2 || height <= room.height + ROUNDING) && (wraps || width <= room.width);
}

/** The greatest length up to `most` that fits. It looks at little more text than that, however long the rest is. */
export function longestFitting(most: number, fits: (length: number) => boolean): number {
  let low = 0;
  let high = 64;
  for (; fits(Math.min(high, most)); [low, high] = [high, high * 2]) if (high >= most) return most;
  for (high = Math.min(high, most); high - low > 1;) {
    const middle = (low + high) >> 1;
    [low, high] = fits(middle) ? [middle, high] : [low, middle];
  }
  return low;
}

/** The first characters, of which the end of a paragraph is one, and an ellipsis. */
function shortened(paragraphs: readonly MeasuredParagraph[], length: number): MeasuredParagraph[] {
  const kept: MeasuredParagraph[] = [];
  let left = length;
  for (const { layout, spans } of paragraphs) {
    for (const [index, { text, font }] of spans.entries()) {
      if (left <= text.length) {
        const end = `${text
          .slice(0, left)
          .replace(/[\ud800-\udbff]$/, '')
          .trimEnd()}${ELLIPSIS}`;
        return [...kept, { layout, spans: [...spans.slice(0, index), { font, text: end }] }];
      }
      left -= text.length;
    }
    kept.push({ layout, spans });
    left--;
  }
  return kept;
}

/** Ends a text that is too long for its room in an ellipsis. `paragraphs` are those of `body`, as they measure. */
export function truncate(
  edits: XmlEdits,
  body: XmlElement,
  paragraphs: readonly MeasuredParagraph[],
  room: Size,
  wraps: boolean,
): void {
  if (fitsIn(paragraphs, room, wraps)) return;
  const total = paragraphs.reduce((sum, { spans }) => spans.reduce((own, { text }) => own + text.length, sum + 1), -1);
  const kept = shortened(
    paragraphs,
    longestFitting(total, (length) => fitsIn(shortened(paragraphs, length), room, wraps)),
  );
  const { spans } = kept.at(-1)!;
  const [last, ...later] = body.childrenNamed('a:p').slice(kept.length - 1);
  const [end, ...rest] = last!.childrenNamed('a:r', 'a:br', 'a:fld').slice(spans.length - 1);
  for (const gone of [...rest, ...later]) edits.remove(gone);
  const properties =
    (end?.child('a:rPr') ?? last!.child('a:endParaRPr'))?.markup.replaceAll('a:endParaRPr', 'a:rPr') ?? '';
  const run = `<a:r>${properties}<a:t>${escapeText(spans.at(-1)!.text)}</a:t></a:r>`;
  if (end) edits.replace(end, run);
  else edits.setChild(last!, 'a:r', ['a:pPr', 'a:r', 'a:endParaRPr'], run);
}

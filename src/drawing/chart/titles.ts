import type { Plain } from '../../bindings/models/models';
import type { XmlEdits } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';
import { escapeText } from '../../ooxml/xml/escape';
import { textOf } from './chart-data';
import { escapeCell } from './chart-sheet';

/** The content of `c:rich` for a text, in the format of the first run of a text body or of text properties. */
export function richContent(text: string, like: XmlElement | undefined): string {
  const paragraph = like?.child('a:p');
  const head = (like?.child('a:bodyPr')?.markup ?? '<a:bodyPr/>') + (like?.child('a:lstStyle')?.markup ?? '');
  const paragraphProperties = paragraph?.child('a:pPr')?.markup ?? '';
  const runProperties = like?.find('a:rPr')?.markup ?? '';
  const lines = text.split(/\r\n|[\r\n\v]/);
  return (
    head +
    lines
      .map((line) => `<a:p>${paragraphProperties}<a:r>${runProperties}<a:t>${escapeText(line)}</a:t></a:r></a:p>`)
      .join('')
  );
}

/** The title that a chart or an axis is to have. A title that a cell gave becomes text, since the cell is gone. */
function wantedText(title: XmlElement | undefined, given: Plain | undefined): string | undefined {
  if (given !== undefined && given !== null) return textOf(given);
  const linked = title?.find('c:strRef', 'cx:f')?.parent;
  return linked && (linked.find('c:v', 'cx:v')?.text ?? '');
}

/**
 * Sets the title of a classic chart or axis; empty text takes it away. `order` lists the owner's children.
 * Gives the text that was set.
 */
export function setTitle(
  edits: XmlEdits,
  owner: XmlElement,
  order: readonly string[],
  given: Plain | undefined,
): string | undefined {
  const title = owner.child('c:title');
  const text = wantedText(title, given);
  if (text === '') edits.remove(title);
  if (!text) return text;
  const content = `<c:tx><c:rich>${richContent(text, title?.child('c:tx', 'c:rich') ?? title?.child('c:txPr'))}</c:rich></c:tx>`;
  if (title) edits.setChild(title, 'c:tx', ['c:tx', 'c:layout', 'c:overlay', 'c:spPr', 'c:txPr', 'c:extLst'], content);
  else edits.setChild(owner, 'c:title', order, `<c:title>${content}<c:overlay val="0"/></c:title>`);
  return text;
}

/** As `setTitle`, for an extended chart. There the text stands twice: as data, and in the text properties. */
export function setExtendedTitle(
  edits: XmlEdits,
  owner: XmlElement,
  order: readonly string[],
  given: Plain | undefined,
): void {
  const title = owner.child('cx:title');
  const text = wantedText(title, given);
  if (text === '') edits.remove(title);
  if (!text) return;
  const rich = title?.child('cx:tx', 'cx:rich');
  const properties = title?.child('cx:txPr');
  const plain = `<cx:tx><cx:txData><cx:v>${escapeCell(text)}</cx:v></cx:txData></cx:tx>`;
  const placing = owner.name === 'cx:chart' ? ' pos="t" align="ctr" overlay="0"' : '';
  if (!title) edits.setChild(owner, 'cx:title', order, `<cx:title${placing}>${plain}</cx:title>`);
  else if (rich) edits.replaceContent(rich, richContent(text, rich));
  else edits.setChild(title, 'cx:tx', ['cx:tx', 'cx:spPr', 'cx:txPr', 'cx:extLst'], plain);
  if (properties?.find('a:t')) edits.replaceContent(properties, richContent(text, properties));
}

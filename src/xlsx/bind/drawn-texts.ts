/** The texts outside cells that `<<Field:key>>` may be typed in: text boxes, the titles of charts, and link addresses. */
import { embeddedTagsIn } from '../../bindings/embedded-tags';
import type { TextTag } from '../../bindings/written/text-tags';
import type { Part } from '../../ooxml/package/package';
import type { XmlEdits } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';
import { escapeText } from '../../ooxml/xml/escape';
import { type Area, areaText, parseArea } from '../address';
import { repeatedAreaOf } from '../workbook/anchors';
import type { Sheet } from '../workbook/sheet';
import { type Run, textOf } from '../workbook/strings';
import { mayHoldTags, sheetId, type TaggedText, tagsIn } from './tagged-texts';

/** Where such a text is written. Its element is a paragraph, or one that names a link. */
export interface Drawn {
  readonly kind: 'paragraph' | 'link';
  readonly part: Part;
  /** The cells that it lies on. */
  readonly area: Area | undefined;
}

const textsIn = (paragraph: XmlElement): XmlElement[] =>
  paragraph.childrenNamed('a:r').flatMap((run) => run.child('a:t') ?? []);

export const paragraphRuns = (paragraph: XmlElement): Run[] =>
  textsIn(paragraph).map(({ text }) => ({ properties: '', text }));

/** `runs` are those of the paragraph, with other texts. */
export function writeParagraph(edits: XmlEdits, paragraph: XmlElement, runs: readonly Run[]): void {
  textsIn(paragraph).forEach((element, at) => {
    const opening = `<a:r>${element.parent!.child('a:rPr')?.markup ?? ''}<a:t>`;
    const lines = runs[at]!.text.split('\n').map(escapeText);
    edits.replaceContent(element, lines.join(`</a:t></a:r><a:br/>${opening}`));
  });
}

export const linkRuns = (part: Part, link: XmlElement): Run[] => [
  { properties: '', text: part.relationship(link.attr('r:id'))?.target ?? '' },
];

/** Excel writes the brackets in an address as `%3c` and `%3e`. */
function tagsInAddress(address: string): TextTag[] {
  return embeddedTagsIn(address, 'xlsx').map(({ start, end, reading }) =>
    'cause' in reading ? { start, end, reading, kind: 'mistake' } : { start, end, reading, kind: 'single' },
  );
}

const mayLinkToTag = ({ relationships }: Part): boolean =>
  relationships.some(({ kind, target }) => kind === 'hyperlink' && /[<«]|%3c|%ab/i.test(target));

export function drawnTexts(sheet: Sheet): TaggedText[] {
  const texts: TaggedText[] = [];
  const add = (element: XmlElement, label: string, drawn: Drawn): void => {
    const runs = drawn.kind === 'link' ? linkRuns(drawn.part, element) : paragraphRuns(element);
    const tags = (drawn.kind === 'link' ? tagsInAddress : tagsIn)(textOf(runs));
    if (tags.length > 0)
      texts.push({ id: `${sheetId(sheet)}-text${texts.length + 1}`, label, runs, tags, element, drawn });
  };
  for (const link of mayLinkToTag(sheet.part) ? sheet.features('hyperlink') : []) {
    const area = parseArea(link.attr('ref') ?? '');
    if (area) add(link, `link on ${areaText(area)}`, { kind: 'link', part: sheet.part, area });
  }
  for (const part of sheet.part.related('drawing')) {
    const charts = part.related('chart', 'chartEx').filter((chart) => mayHoldTags(chart.text()));
    if (charts.length === 0 && !mayHoldTags(part.text()) && !mayLinkToTag(part)) continue;
    for (const anchor of part.xml().children) {
      const area = repeatedAreaOf(anchor, sheet);
      const name = `"${anchor.find('xdr:cNvPr')?.attr('name') ?? ''}"`;
      for (const paragraph of anchor.findAll('a:p')) add(paragraph, `shape ${name}`, { kind: 'paragraph', part, area });
      for (const link of anchor.findAll('a:hlinkClick')) add(link, `link on ${name}`, { kind: 'link', part, area });
      const shown = anchor.findAll('c:chart', 'cx:chart').map((frame) => part.target(frame.attr('r:id')));
      for (const chart of charts.filter((each) => shown.includes(each))) {
        for (const paragraph of chart.xml().findAll('a:p'))
          add(paragraph, `chart ${name}`, { kind: 'paragraph', part: chart, area });
      }
    }
  }
  return texts;
}

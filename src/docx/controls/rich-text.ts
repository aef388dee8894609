import { readHtml } from '../../drawing/text/read-html';
import type { RichBlock, RichParagraph } from '../../drawing/text/rich-text';
import type { XmlElement } from '../../ooxml/xml/element';
import { needsLinkField } from '../compile/links';
import { plainParagraph } from '../compile/paragraphs';
import type { Surroundings } from '../compile/surroundings';
import type { WordPlan } from '../context';
import { textWidth, twips } from '../properties';
import { paragraphsIn, writerLike, type Control } from './control';
import { paragraphToSplit, replaceContent } from './field';
import { CELL_MARGINS, HtmlWriter } from './html-writer';

/** How wide text can be at a place: in its cell, or between the margins of its section. */
function roomAt(element: XmlElement, { story }: Surroundings): number {
  const cell = (element.closest('w:tc') ?? element.find('w:tc'))?.child('w:tcPr', 'w:tcW');
  if (cell?.attr('w:type') === 'dxa' && twips(cell, 'w:w')! > CELL_MARGINS) return twips(cell, 'w:w')! - CELL_MARGINS;
  const sections = story.document.body.root.findAll('w:sectPr');
  const section = (story === story.document.body && sections.find(({ end }) => end > element.start)) || sections.at(-1);
  return textWidth(section);
}

const isPlain = (block: RichBlock | undefined): block is RichParagraph =>
  block?.kind === 'paragraph' && !block.heading && !block.list && !block.align && block.rightToLeft === undefined;

/** Plain paragraphs continue the line that the control stands in. All else stands between its two halves. */
export function richText(control: Control, outer: Surroundings): WordPlan {
  const { site, element, level, nodes } = control;
  const paragraph = plainParagraph(level === 'run' ? element.closest('w:p') : paragraphsIn(nodes)[0]).with({
    'w:pageBreakBefore': undefined,
  });
  const writer = writerLike(element, outer);
  const room = roomAt(element, outer);
  return replaceContent(control, outer, true, (where) => {
    const linksAsFields = where.linking !== 'none' || needsLinkField(element);
    return [
      (out, context): void => {
        const blocks = readHtml(site, context.scope);
        const signed = (markup: string): string => site.signed(markup, context.scope);
        const html = new HtmlWriter(site, context, linksAsFields);
        const around = {
          paragraph: paragraph.with(context.look?.paragraph),
          writer: writer.with(context.look?.run),
          room,
        };
        const host = paragraphToSplit(where, out);
        if (!host) return out.write(signed(html.lines(blocks, around)));
        for (const [index, block] of blocks.entries()) {
          if (index > 0) host.split();
          const runs = isPlain(block) && (index === 0 || index === blocks.length - 1) ? html.runs(block, around) : '';
          if (runs) out.write(signed(runs));
          else {
            const beside = host.split();
            beside.write(signed(html.block(block, around)));
            beside.endBlock(block.kind);
          }
        }
      },
    ];
  });
}

import type { Site } from '../../bindings/site';
import { readHtml } from '../../drawing/text/read-html';
import type { RichBlock, RichInline, RichParagraph } from '../../drawing/text/rich-text';
import { runProperties, type RunFormat } from '../../drawing/text/run-properties';
import { XmlEdits } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';
import { parseMarkup } from '../../ooxml/xml/parse-xml';
import type { SlideContext } from '../context';
import { addressLink } from '../links';
import { runsMarkup, type BodyWriter, type ParagraphShell } from './body-writer';

const BULLETS = ['a:buNone', 'a:buAutoNum', 'a:buChar', 'a:buBlip'];
const PARAGRAPH_PROPERTIES = ['a:buFontTx', 'a:buFont', ...BULLETS, 'a:tabLst', 'a:defRPr', 'a:extLst'];
const NUMBERINGS = {
  '1': 'arabicPeriod',
  a: 'alphaLcPeriod',
  A: 'alphaUcPeriod',
  i: 'romanLcPeriod',
  I: 'romanUcPeriod',
};
const ALIGNMENTS = { left: 'l', center: 'ctr', right: 'r', justify: 'just' };
/** Of `h1` to `h6`, in times the size of the text around. */
const HEADING_SCALES = [1.6, 1.35, 1.15, 1, 1, 1];
const INDENT = 342_900;
const HIGHEST_START = 32_767;

export interface RichPlace {
  readonly site: Site;
  readonly shell: ParagraphShell;
  readonly properties: XmlElement | undefined;
  /** Of the tag's text, in points. */
  readonly size: () => number;
}

function shellFor({ list, continues, align }: RichParagraph, shell: ParagraphShell): ParagraphShell {
  if (!list && !align) return shell;
  const properties = shell.properties ?? parseMarkup('<a:pPr/>');
  const edits = new XmlEdits(properties);
  if (align) edits.setAttribute(properties, 'algn', ALIGNMENTS[align]);
  if (list) {
    const { numbering, start, level } = list;
    // PowerPoint counts the numbers of each outline level apart.
    edits.setAttribute(properties, 'marL', INDENT * (level + 1)).setAttribute(properties, 'lvl', level || undefined);
    edits.setAttribute(properties, 'indent', continues ? 0 : -INDENT);
    const number =
      numbering &&
      `<a:buAutoNum type="${NUMBERINGS[numbering]}"${start > 1 ? ` startAt="${Math.min(start, HIGHEST_START)}"` : ''}/>`;
    const mark = `<a:buFont typeface="${number ? '+mj-lt' : 'Arial'}"/>${number ?? `<a:buChar char="${level % 2 ? '–' : '•'}"/>`}`;
    for (const font of properties.childrenNamed('a:buFontTx', 'a:buFont')) edits.remove(font);
    edits.setChild(
      properties,
      properties.childrenNamed(...BULLETS)[0]?.name ?? 'a:buNone',
      PARAGRAPH_PROPERTIES,
      continues ? '<a:buNone/>' : mark,
    );
  }
  return { ...shell, open: `<a:p>${edits.toString()}` };
}

/** A text box cannot hold a table, so each row becomes a line with tabs between its cells. */
function paragraphsOf(block: RichBlock): RichParagraph[] {
  if (block.kind === 'paragraph') return [block];
  const gap = (text: string): RichInline => ({ kind: 'text', text, format: {} });
  return block.rows.map((row) => ({
    kind: 'paragraph',
    inlines: row.flatMap((cell, column) => [
      gap(column > 0 ? '\t' : ''),
      ...cell.blocks.flatMap(paragraphsOf).flatMap(({ inlines }, at) => [gap(at > 0 ? ' ' : ''), ...inlines]),
    ]),
  }));
}

/** The first paragraph of the HTML goes on in the tag's line, and the text after the tag goes on in the last one. */
export function writeRichText(
  writer: BodyWriter,
  { site, shell, properties, size }: RichPlace,
  context: SlideContext,
  outer?: RunFormat,
): void {
  const blocks = readHtml(site, context.scope);
  const warn = (cause: string): void => site.report(context.scope, 'warning', 'ignored-data', `"${site.key}" ${cause}`);
  if (blocks.some(({ kind }) => kind === 'table'))
    warn('holds a table. In the text of a slide, its rows become lines.');
  blocks.flatMap(paragraphsOf).forEach((paragraph, index) => {
    const { heading, list } = paragraph;
    if (index > 0 || (writer.hasRuns && (list || heading))) writer.endParagraph(shell);
    const scale = heading ? HEADING_SCALES[heading - 1]! : 1;
    const base: RunFormat = {
      ...outer,
      ...(heading && { bold: true }),
      ...(scale !== 1 && { size: Math.round(size() * scale) }),
    };
    const runs = paragraph.inlines.map((inline) => {
      if (inline.kind === 'image')
        return void warn('holds a picture, which the text of a slide cannot show. Bind it to a shape.');
      const { link, ...format } = inline.format;
      return runsMarkup(
        inline.text,
        runProperties(properties, { ...base, ...format, ...(link && { link: addressLink(link, context) }) }),
      );
    });
    writer.add(shellFor(paragraph, shell), runs.join(''));
  });
}

import type { Site } from '../../bindings/site';
import { readHtml } from '../../drawing/text/read-html';
import type { RichBlock, RichInline, RichList, RichParagraph } from '../../drawing/text/rich-text';
import { runProperties, type RunFormat } from '../../drawing/text/run-properties';
import type { XmlElement } from '../../ooxml/xml/element';
import type { SlideContext } from '../context';
import type { Page } from '../deck/running-order';
import { addressLink } from '../links';
import type { BodyWriter, ParagraphShell } from './body-writer';
import { bulletMark, paragraphProperties } from './paragraph-format';
import { valueRuns } from './value-runs';

const NUMBERINGS = {
  '1': 'arabicPeriod',
  a: 'alphaLcPeriod',
  A: 'alphaUcPeriod',
  i: 'romanLcPeriod',
  I: 'romanUcPeriod',
};
const ALIGNMENTS = { left: 'l', center: 'ctr', right: 'r', justify: 'just' } as const;
/** Of `h1` to `h6`, in times the size of the text around. */
const HEADING_SCALES = [1.6, 1.35, 1.15, 1, 1, 1];
const HIGHEST_START = 32_767;

export interface RichPlace {
  readonly site: Site;
  readonly shell: ParagraphShell;
  readonly properties: XmlElement | undefined;
  /** Of the tag's text, in points. */
  readonly size: () => number;
  /** The slide that the tag's run or shape links to. */
  readonly linked?: (context: SlideContext) => Page | undefined;
}

function markOf({ numbering, start, level }: RichList): string {
  if (!numbering) return bulletMark(level % 2 ? '–' : '•');
  const first = start > 1 ? ` startAt="${Math.min(start, HIGHEST_START)}"` : '';
  return `<a:buFont typeface="+mj-lt"/><a:buAutoNum type="${NUMBERINGS[numbering]}"${first}/>`;
}

function shellFor({ list, continues, align, rightToLeft }: RichParagraph, shell: ParagraphShell): ParagraphShell {
  if (!list && !align && rightToLeft === undefined) return shell;
  const format = {
    align: align ? ALIGNMENTS[align] : rightToLeft ? ('r' as const) : undefined,
    rightToLeft,
    level: list?.level,
    bullet: list && (continues ? 'indent' : markOf(list)),
  };
  return { ...shell, open: `<a:p>${paragraphProperties(shell.properties, format)}` };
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
      if (inline.kind === 'image') {
        warn('holds a picture, which the text of a slide cannot show. Bind it to a shape.');
        return;
      }
      const { link, ...format } = inline.format;
      return valueRuns(
        inline.text,
        runProperties(properties, { ...base, ...format, ...(link && { link: addressLink(link, context) }) }),
      );
    });
    writer.add(shellFor(paragraph, shell), runs.join(''));
  });
}

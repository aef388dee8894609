import type { Site } from '../../bindings/site';
import { blipMarkup, readPicture } from '../../drawing/image/embed';
import { anchoredRectangle, pictureElement } from '../../drawing/image/picture-markup';
import { liesSideways, sizeBeforeTurn, STRETCH, uprightTurn } from '../../drawing/image/placement';
import type {
  RichBlock,
  RichCell,
  RichFormat,
  RichInline,
  RichList,
  RichParagraph,
  RichTable,
} from '../../drawing/text/rich-text';
import { EMU_PER_PIXEL, EMU_PER_TWIP, TWIPS_PER_POINT } from '../../drawing/units';
import { escapeAttribute } from '../../ooxml/xml/escape';
import { namespaceOf, xmlns } from '../../ooxml/xml/namespaces';
import { clickMarkup, linkEnds } from '../compile/links';
import type { Context } from '../context';
import { LEVEL_INDENT } from '../output/additions';
import { justification, Properties, setting, shading, type Changes } from '../properties';
import { RunWriter } from '../runs';
import { sizeChanges } from './format';

/** What Word leaves free on the two sides of a cell. */
export const CELL_MARGINS = 216;
const SIDES = { left: 'left', center: 'center', right: 'right', justify: 'both' };
const MIRRORED = { ...SIDES, left: 'right', right: 'left' };
const BORDERS = ['top', 'left', 'bottom', 'right', 'insideH', 'insideV'];

function runChanges({
  bold,
  italic,
  underline,
  strike,
  script,
  font,
  size,
  spacing,
  color,
  highlight,
}: RichFormat): Changes {
  const toggle = (on: boolean | undefined, ...names: string[]): Changes =>
    on === undefined ? {} : Object.fromEntries(names.map((name) => [name, on ? `<${name}/>` : setting(name, 0)]));
  const face = font && escapeAttribute(font.slice(0, 31));
  return {
    ...toggle(bold, 'w:b', 'w:bCs'),
    ...toggle(italic, 'w:i', 'w:iCs'),
    ...toggle(strike, 'w:strike'),
    ...(underline !== undefined && { 'w:u': setting('w:u', underline ? 'single' : 'none') }),
    ...(script && { 'w:vertAlign': setting('w:vertAlign', `${script}script`) }),
    ...(face && { 'w:rFonts': `<w:rFonts w:ascii="${face}" w:hAnsi="${face}" w:eastAsia="${face}" w:cs="${face}"/>` }),
    ...(size && sizeChanges(size)),
    ...(spacing && { 'w:spacing': setting('w:spacing', Math.round(spacing * TWIPS_PER_POINT)) }),
    ...(color && { 'w:color': setting('w:color', color.rgb) }),
    ...(highlight && highlight.alpha !== 0 && { 'w:shd': shading(highlight.rgb) }),
  };
}

/** Where HTML is written, and what it takes from there. */
interface Inherited {
  readonly paragraph: Properties;
  readonly writer: RunWriter;
  readonly room: number;
}

/** Turns the blocks of one value into markup. */
export class HtmlWriter {
  private readonly lists = new Map<RichList, string>();
  private readonly strict: boolean;

  constructor(
    private readonly site: Site,
    private readonly context: Context,
    private readonly linksAsFields: boolean,
  ) {
    this.strict = context.part.draft.source.strict;
  }

  private styleChange(element: string, name: string): Changes {
    return { [element]: setting(element, this.context.output.additions.style(name)!.attr('w:styleId')!) };
  }

  private image(image: RichInline & { kind: 'image' }, room: number): string {
    const { context, strict } = this;
    const picture = readPicture(this.site, context.scope, image.source);
    if (!picture) return '';
    const sideways = liesSideways(picture);
    const ratio = sideways ? picture.height / picture.width : picture.width / picture.height;
    const wanted = image.width ?? (image.height ? image.height * ratio : sideways ? picture.height : picture.width);
    const scale = Math.min(EMU_PER_PIXEL, (room * EMU_PER_TWIP) / wanted);
    const width = Math.round(wanted * scale);
    const height = Math.round((image.height ?? wanted / ratio) * scale);
    const size = sizeBeforeTurn(picture, { width, height });
    const shift = sideways ? Math.round((width - height) / 2) : 0;
    const id = context.output.ids.fresh('drawing');
    const names = `id="${id}" name="Picture ${id}" descr="${escapeAttribute(image.description)}"`;
    const { link: address } = image.format;
    const click = clickMarkup({ ...context, link: address ? { address } : undefined });
    const element = pictureElement('pic', {
      identity: `<pic:cNvPr ${names}/>`,
      fill: blipMarkup(context.part, picture) + STRETCH,
      shape: anchoredRectangle(size, uprightTurn(picture)),
    });
    return (
      `<w:r><w:drawing><wp:inline${xmlns(strict, 'wp', 'a', 'pic')} distT="0" distB="0" distL="0" distR="0"><wp:extent cx="${size.width}" cy="${size.height}"/>` +
      `<wp:effectExtent l="${shift}" t="${-shift}" r="${shift}" b="${-shift}"/>` +
      `<wp:docPr ${names}>${click}</wp:docPr>` +
      `<a:graphic><a:graphicData uri="${namespaceOf('pic', strict)}">${element}</a:graphicData></a:graphic></wp:inline></w:drawing></w:r>`
    );
  }

  runs({ inlines }: RichParagraph, { writer, room }: Inherited): string {
    const pieces = inlines.map((inline) => {
      if (inline.kind === 'image') return this.image(inline, room);
      const { link: address } = inline.format;
      if (!address) return writer.with(runChanges(inline.format)).markup(inline.text);
      const look = { ...this.styleChange('w:rStyle', 'Hyperlink'), 'w:color': undefined, ...runChanges(inline.format) };
      return linkEnds({ address }, this.context, this.linksAsFields).join(writer.with(look).markup(inline.text));
    });
    return pieces.join('');
  }

  /** Where no paragraph can start, each block becomes a line. */
  lines(blocks: readonly RichBlock[], around: Inherited, between = '<w:r><w:br/></w:r>'): string {
    const counts = new Map<RichList, number>();
    const lines = blocks.flatMap((block) => {
      if (block.kind === 'table')
        return block.rows.map((row) =>
          row.map((cell) => this.lines(cell.blocks, around, around.writer.markup(' '))).join('<w:r><w:tab/></w:r>'),
        );
      const { list, continues, heading } = block;
      if (list && !continues) counts.set(list, (counts.get(list) ?? list.start - 1) + 1);
      const mark = list && !continues ? around.writer.markup(list.numbering ? `${counts.get(list)}. ` : '• ') : '';
      return (
        mark +
        this.runs(block, heading ? { ...around, writer: around.writer.with(runChanges({ bold: true })) } : around)
      );
    });
    return lines.join(between);
  }

  block(block: RichBlock, around: Inherited): string {
    if (block.kind === 'table') return this.table(block, around);
    const { heading, align, rightToLeft, list, continues } = block;
    let properties = heading
      ? new Properties('w:pPr', this.styleChange('w:pStyle', `heading ${heading}`)).with({
          'w:bidi': around.paragraph.get('w:bidi'),
        })
      : around.paragraph;
    if (rightToLeft !== undefined) properties = properties.with({ 'w:bidi': setting('w:bidi', Number(rightToLeft)) });
    // Word's left is where the line starts, and HTML's is the left.
    const side = align && (properties.isOn('w:bidi') ? MIRRORED : SIDES)[align];
    if (side) properties = properties.with({ 'w:jc': justification(side, this.strict) });
    if (list && continues)
      properties = properties.with({
        'w:ind': `<w:ind w:${this.strict ? 'start' : 'left'}="${LEVEL_INDENT * (list.level + 1)}"/>`,
      });
    else if (list) {
      if (!this.lists.has(list)) this.lists.set(list, this.context.output.additions.htmlList(list));
      const numbering = `<w:numPr>${setting('w:ilvl', list.level)}${setting('w:numId', this.lists.get(list)!)}</w:numPr>`;
      properties = properties.with({ 'w:numPr': numbering, 'w:ind': undefined });
    }
    const own = heading ? new RunWriter(new Properties('w:rPr', this.context.look?.run)) : around.writer;
    const directed = rightToLeft === undefined ? own : own.with({ 'w:rtl': rightToLeft ? '<w:rtl/>' : undefined });
    const writer = align ? directed.justified(align === 'justify') : directed;
    return `<w:p>${properties.markup}${this.runs(block, { ...around, writer })}</w:p>`;
  }

  private cell(cell: RichCell | undefined, span: number, merge: string, width: number, around: Inherited): string {
    const writer = around.writer.justified(false).with(cell?.header ? runChanges({ bold: true }) : undefined);
    const paragraph = new Properties('w:pPr', {
      'w:spacing': '<w:spacing w:before="40" w:after="40"/>',
      'w:bidi': around.paragraph.get('w:bidi'),
    });
    const blocks =
      cell?.blocks.map((block) =>
        this.block(block, { paragraph, writer, room: Math.max(width * span - CELL_MARGINS, CELL_MARGINS) }),
      ) ?? [];
    const ending = cell?.blocks.at(-1)?.kind === 'paragraph' ? '' : `<w:p>${paragraph.markup}</w:p>`;
    return `<w:tc><w:tcPr><w:tcW w:w="${width * span}" w:type="dxa"/>${span > 1 ? setting('w:gridSpan', span) : ''}${merge}${cell?.background ? shading(cell.background.rgb) : ''}</w:tcPr>${blocks.join('')}${ending}</w:tc>`;
  }

  private table({ rows, rightToLeft }: RichTable, around: Inherited): string {
    // For each row, what starts in each column: a cell, or the lower part of one from above.
    const grid = rows.map((): { cell?: RichCell; span: number; merge: string }[] => []);
    for (const [index, row] of rows.entries()) {
      let column = 0;
      for (const cell of row) {
        while (grid[index]![column]) column += grid[index]![column]!.span;
        const span = cell.columns;
        grid[index]![column] = { cell, span, merge: cell.rows > 1 ? setting('w:vMerge', 'restart') : '' };
        for (const lower of grid.slice(index + 1, index + cell.rows)) lower[column] = { span, merge: '<w:vMerge/>' };
        column += span;
      }
    }
    const count = grid.reduce((most, row) => Math.max(most, row.length - 1 + (row.at(-1)?.span ?? 1)), 1);
    const width = Math.floor(around.room / count);
    const markup = grid.map((row, index) => {
      let cells = '';
      for (let column = 0; column < count; column += row[column]?.span ?? 1)
        cells += this.cell(row[column]?.cell, row[column]?.span ?? 1, row[column]?.merge ?? '', width, around);
      const repeats = index === 0 && rows[0]!.every(({ header }) => header);
      return `<w:tr>${repeats ? '<w:trPr><w:tblHeader/></w:trPr>' : ''}${cells}</w:tr>`;
    });
    const sides = BORDERS.map((side) => (this.strict && { left: 'start', right: 'end' }[side]) || side);
    const borders = sides.map((side) => `<w:${side} w:val="single" w:sz="4" w:space="0" w:color="BFBFBF"/>`).join('');
    const columns = `<w:gridCol w:w="${width}"/>`.repeat(count);
    return `<w:tbl><w:tblPr>${rightToLeft ? '<w:bidiVisual/>' : ''}<w:tblW w:w="${width * count}" w:type="dxa"/><w:tblBorders>${borders}</w:tblBorders></w:tblPr><w:tblGrid>${columns}</w:tblGrid>${markup.join('')}</w:tbl>`;
  }
}

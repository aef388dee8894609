import type { Scope } from '../../bindings/scope';
import type { Site } from '../../bindings/site';
import { describeValue } from '../../diagnostics/json';
import { limitError } from '../../diagnostics/limits';
import type { RgbColor } from '../color';
import { alignmentOf, backgroundOf, formatWithin, isRightToLeft, TABLE_PARTS, type Attributes } from './html-format';
import { parseHtml } from './html-parser';
import type { RichBlock, RichCell, RichFormat, RichInline, RichList, RichParagraph, RichTable } from './rich-text';

const BLOCKS =
  /^(p|div|h[1-6]|li|ul|ol|dl|dt|dd|table|caption|tr|td|th|blockquote|pre|hr|center|section|article|header|footer|address|figure)$/;
const UNSEEN = /^(script|style|head|title|template|svg|iframe|object)$/;
const NUMBERINGS = ['1', 'a', 'A', 'i', 'I'] as const;
const DEEPEST_LEVEL = 8;
/** Word's limit on a table's columns. */
const WIDEST_SPAN = 63;

/** What holds inside an open element. */
interface Context extends Pick<RichParagraph, 'heading' | 'align' | 'rightToLeft' | 'list'> {
  readonly format: RichFormat;
  readonly blocks: RichBlock[];
  readonly table?: RichTable;
  /** That of the table, the group of rows or the row around. */
  readonly background?: RgbColor;
  /** Of the list item around: whether its mark has been given to a paragraph. */
  readonly item?: { marked: boolean };
  readonly unseen?: boolean;
  readonly preformatted?: boolean;
}

const countOf = (text: string | undefined): number | undefined =>
  (/^\d+(\.\d+)?(px)?$/.test(text ?? '') && parseInt(text!, 10)) || undefined;

class HtmlReader {
  readonly blocks: RichBlock[] = [];
  readonly open: Context[] = [{ format: {}, blocks: this.blocks }];
  readonly refusedLinks: string[] = [];
  private paragraph: RichParagraph | undefined;

  private get context(): Context {
    return this.open.at(-1)!;
  }

  enter(tag: string, attributes: Attributes): void {
    if (BLOCKS.test(tag)) this.endParagraph();
    const outer = this.context;
    const format = formatWithin(outer.format, tag, attributes);
    if (tag === 'a' && !format.link && /^[^#]/.test(attributes.href ?? '')) this.refusedLinks.push(attributes.href!);
    this.open.push({
      ...outer,
      format,
      unseen: outer.unseen || UNSEEN.test(tag),
      preformatted: outer.preformatted || tag === 'pre',
      ...(BLOCKS.test(tag) && { align: alignmentOf(tag, attributes) ?? outer.align }),
      ...((BLOCKS.test(tag) || tag === 'html' || tag === 'body') && {
        rightToLeft: isRightToLeft(attributes) ?? outer.rightToLeft,
      }),
      ...(TABLE_PARTS.test(tag) && { background: backgroundOf(attributes) ?? outer.background }),
      ...this.structure(tag, attributes),
    });
    if (tag === 'br') this.addText('\n');
    if (tag === 'img' && attributes.src) {
      const { src: source, alt: description = '', width, height } = attributes;
      this.add({ kind: 'image', source, description, width: countOf(width), height: countOf(height), format });
    }
  }

  leave(tag: string): void {
    if (tag === 'li' && this.context.item?.marked === false) this.addText('');
    if (BLOCKS.test(tag)) this.endParagraph();
    const { table, blocks, rightToLeft } = this.open.pop()!;
    if (tag === 'table' && table?.rows.some((row) => row.length > 0))
      blocks.push({ kind: 'table', rightToLeft, rows: table.rows.filter((row) => row.length > 0) });
  }

  /** White space collapses as in a browser. */
  text(written: string): void {
    if (this.context.preformatted) return this.addText(written.replace(/\r\n?/g, '\n'));
    const last = this.paragraph?.inlines.at(-1);
    const afterSpace = !last || (last.kind === 'text' && /[ \n]$/.test(last.text));
    const text = written.replace(/[ \t\r\n\f]+/g, ' ').replace(afterSpace ? /^ / : /^$/, '');
    if (text) this.addText(text);
  }

  endParagraph(): void {
    const inlines = this.paragraph?.inlines;
    const last = inlines?.at(-1);
    // A break at a paragraph's end adds no line.
    if (inlines && last?.kind === 'text')
      inlines[inlines.length - 1] = { ...last, text: last.text.replace(/ *\n$| $/, '') };
    this.paragraph = undefined;
  }

  private structure(tag: string, attributes: Attributes): Partial<Context> {
    const { list, table } = this.context;
    if (/^h[1-6]$/.test(tag)) return { heading: Number(tag[1]) };
    if (tag === 'ol' || tag === 'ul') {
      const numbering = tag === 'ol' ? (NUMBERINGS.find((type) => type === attributes.type) ?? '1') : undefined;
      const inner: RichList = {
        numbering,
        start: countOf(attributes.start) ?? 1,
        level: Math.min(list ? list.level + 1 : 0, DEEPEST_LEVEL),
      };
      return { list: inner, item: undefined };
    }
    if (tag === 'li') return { list: list ?? { start: 1, level: 0 }, item: { marked: false } };
    if (tag === 'table') return { table: { kind: 'table', rows: [] } };
    if (table && (tag === 'tr' || (table.rows.length === 0 && /^t[dh]$/.test(tag)))) table.rows.push([]);
    if (!table || !/^t[dh]$/.test(tag)) return {};
    const columns = Math.min(countOf(attributes.colspan) ?? 1, WIDEST_SPAN);
    const cell: RichCell = {
      blocks: [],
      header: tag === 'th',
      background: backgroundOf(attributes) ?? this.context.background,
      columns,
      rows: countOf(attributes.rowspan) ?? 1,
    };
    table.rows.at(-1)!.push(cell);
    return { blocks: cell.blocks, list: undefined, item: undefined };
  }

  private addText(text: string): void {
    const { format } = this.context;
    const inlines = this.paragraph?.inlines;
    const last = inlines?.at(-1);
    if (inlines && last?.kind === 'text' && last.format === format)
      inlines[inlines.length - 1] = { ...last, text: last.text + text };
    else this.add({ kind: 'text', text, format });
  }

  private add(inline: RichInline): void {
    const { unseen, blocks, heading, align, rightToLeft, list, item } = this.context;
    if (unseen) return;
    if (!this.paragraph) {
      blocks.push(
        (this.paragraph = {
          kind: 'paragraph',
          inlines: [],
          heading,
          align,
          rightToLeft,
          list,
          continues: list && item?.marked !== false,
        }),
      );
      if (item) item.marked = true;
    }
    this.paragraph.inlines.push(inline);
  }
}

/** The HTML that the site's key gives, as paragraphs and tables. Bare text is a paragraph, and unknown tags keep their text. */
export function readHtml(site: Site, scope: Scope): RichBlock[] {
  const { limits } = scope.rendering;
  const reader = new HtmlReader();
  parseHtml(site.text(scope), {
    onopentag(tag, attributes): void {
      if (reader.open.length > limits.xmlDepth) throw limitError('xmlDepth', limits, site.location.place);
      reader.enter(tag, attributes);
    },
    onclosetag: (tag): void => (reader.open.length > 1 ? reader.leave(tag) : undefined),
    ontext: (text): void => reader.text(text),
  });
  reader.endParagraph();
  for (const address of reader.refusedLinks) {
    const cause = `"${site.key}" links to ${describeValue(address)}. Only http, https, mailto and tel are allowed, so it stays plain text.`;
    site.report(scope, 'warning', 'invalid-link', cause);
  }
  return reader.blocks;
}

import { EMU_PER_POINT } from '../../drawing/units';
import type { Part } from '../../ooxml/package/package';
import {
  ensureFooter,
  fitText,
  footerOf,
  move,
  OpenTable,
  restyle,
  roomBelow,
  setText,
  showSlideNumber,
  slideSizeOf,
  type Box,
  type OpenSlide,
} from '../../pptx/facade';
import type { Composition } from '../composition';
import { Assignment, isBody } from './assignment';
import { addCaption, CAPTION_HEIGHT } from './captions';
import { layOutChart } from './chart-layout';
import { paragraphsOf } from './formats';
import type { Logos } from './logos';
import { regionsOf, type Region } from './regions';
import type { Footers, SlideRequest } from './request';
import type { TableBlock } from './table-block';
import { TableLayout } from './table-layout';

const GAP = 8 * EMU_PER_POINT;
/** Of its height: what a text box keeps when a table pushes it down. */
const KEPT_SHARE = 0.35;
/** Of the slide: where a footnote goes when the template has no place for one. */
const FOOTNOTE = { x: 0.05, farthest: 0.15, y: 0.885 };

/** Makes the slide, or the slides, of one request. */
export class SlideBuilder {
  readonly assignment: Assignment;

  constructor(
    private readonly deck: Composition,
    private readonly origin: Part,
    readonly request: SlideRequest,
    private readonly footers: Footers,
    private readonly logos: Logos,
  ) {
    this.assignment = new Assignment(regionsOf(origin), request.data, slideSizeOf(origin.file).width);
  }

  /** Only such a slide may continue on further ones. */
  get isTableOnly(): boolean {
    const { tables, charts, texts } = this.assignment;
    return (
      tables.length === 1 &&
      charts.length === 0 &&
      this.request.data.columns.length === 1 &&
      ![...texts.keys()].some(isBody)
    );
  }

  /** The filled text region that a table could push down. */
  textUnder({ box }: Region): Region | undefined {
    return [...this.assignment.texts.keys()].find(
      (other) =>
        isBody(other) &&
        other.box.y >= box.y + box.height &&
        other.box.x < box.x + box.width &&
        other.box.x + other.box.width > box.x,
    );
  }

  build(): void {
    const { assignment, deck, request } = this;
    const { tables, charts } = assignment;
    const first = this.startSlide();
    for (const [{ id }, block] of charts) layOutChart(first, id, block, deck.scope);
    const slides = [first];
    for (const [region, block] of tables)
      slides.push(...this.writeTable(first, region, block, this.isTableOnly && request.fitting.paginates));
    for (const slide of slides) this.fitTexts(slide);
  }

  /** A slide with all its text, and without the regions that get nothing. */
  private startSlide(): OpenSlide {
    const { texts, unused, unplacedLines } = this.assignment;
    const slide = this.deck.addSlide(this.origin);
    for (const [{ id }, { paragraphs }] of texts) setText(slide, id, paragraphs);
    for (const { id, role, blank } of unused) {
      if (role === 'table' || role === 'chart')
        this.request.data.field.warn(`The template's ${role} gets no data, and is left out.`);
      if (blank) slide.remove(id);
    }
    for (const [name, { field, paragraphs }] of unplacedLines) {
      if (name === 'footer') setText(slide, ensureFooter(slide, 'ftr'), paragraphs);
      else if (name !== 'footnote') field.warn(`The template's slide has no place for a ${name}.`);
      else {
        const overflow = addCaption(slide, 'Footnote', paragraphs, this.footnotePlace());
        if (overflow) field.warn(`Here ${overflow}.`, 'overflow');
      }
    }
    this.writeFooters(slide);
    return slide;
  }

  /** It starts where the slide's content does, unless that is far from the edge. */
  private footnotePlace(): Omit<Box, 'height'> {
    const { width, height } = slideSizeOf(this.origin.file);
    const edge = Math.min(...regionsOf(this.origin).map(({ box }) => box.x));
    const x = edge > 0 && edge < width * FOOTNOTE.farthest ? edge : width * FOOTNOTE.x;
    return { x, y: height * FOOTNOTE.y, width: width - 2 * x };
  }

  /** A slide's own footer comes before the deck's. */
  private writeFooters(slide: OpenSlide): void {
    const { numbered, text, font } = this.footers;
    const own = [...this.assignment.texts.keys()].find(({ role }) => role === 'footer');
    const hasOwn = this.request.data.lines.footer !== undefined;
    if (text && !hasOwn) setText(slide, ensureFooter(slide, 'ftr'), paragraphsOf(text));
    if (font && (text || hasOwn)) restyle(slide, own?.id ?? ensureFooter(slide, 'ftr'), { font });
    const number = footerOf(slide.shapes, 'sldNum');
    if (numbered) showSlideNumber(slide, font);
    else if (number) slide.remove(number.id);
  }

  /** Gives the further slides that the table needed. */
  private writeTable(slide: OpenSlide, region: Region, block: TableBlock, paginates: boolean): OpenSlide[] {
    const { deck, request } = this;
    const { id, box } = region;
    if (!block.rows[0]?.length) {
      slide.remove(id);
      return [];
    }
    deck.scope.rendering.countCopies(block.rows.length * block.rows[0].length, 'A table');
    const movable = request.fitting.movesTextBoxes ? this.textUnder(region) : undefined;
    const caption = block.caption ? CAPTION_HEIGHT : 0;
    const free = movable
      ? movable.box.y + movable.box.height * (1 - KEPT_SHARE) - GAP - box.y
      : roomBelow(slide.shape(id).element, slide.origin, slide.root);
    const layout = new TableLayout(
      new OpenTable(slide, id, deck.scope),
      block,
      this.logos,
      free - caption,
      request.fitting.smallestTableFont,
    );
    if (!paginates && layout.excess > 1)
      block.field.warn(
        `The table is about ${Math.round(layout.excess)} pt too high for its place, even at its smallest font.`,
        'overflow',
      );

    const slides = layout.pages(paginates).map((rows, page) => {
      deck.scope.rendering.checkTime();
      const own = page === 0 ? slide : this.startSlide();
      const top = layout.write(own, id, rows, deck.scope) + caption + GAP;
      if (movable && top > movable.box.y) {
        const y = Math.min(top, box.y + free + GAP);
        move(own, movable.id, { y, height: movable.box.y + movable.box.height - y });
      }
      return own;
    });
    return slides.slice(1);
  }

  private fitTexts(slide: OpenSlide): void {
    for (const [region, { field }] of this.assignment.texts) {
      const overflow = fitText(slide, region.id, this.request.fitting.smallestTextFont);
      if (overflow) field.warn(`Here ${overflow}.`, 'overflow');
    }
  }
}

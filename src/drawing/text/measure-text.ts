import { isUnspaced, isWide, type Advances, type Font } from './font-metrics';

export interface MeasuredFont extends Font {
  readonly advances: Advances;
}

export interface Span {
  /** A line break is `\n`. */
  readonly text: string;
  readonly font: MeasuredFont;
}

/** In points, or in lines. */
export interface Spacing {
  readonly amount: number;
  readonly inLines: boolean;
}

/** Lengths are in points. */
export interface ParagraphLayout {
  readonly margin: number;
  /** What the first line's text starts further in by; negative where it hangs. */
  readonly indent: number;
  readonly line: Spacing;
  readonly before: Spacing;
  readonly after: Spacing;
}

export interface MeasuredParagraph {
  readonly layout: ParagraphLayout;
  /** An empty paragraph has one without text, which gives its height. */
  readonly spans: readonly Span[];
}

/** How text is made smaller: its sizes are multiplied, and a share of a line is taken from its line spacing. */
export interface Shrink {
  readonly scale: number;
  readonly tighter: number;
}

export interface TextExtent {
  readonly width: number;
  readonly height: number;
  readonly lines: number;
}

export const FULL_SIZE: Shrink = { scale: 1, tighter: 0 };

/** PowerPoint's single line spacing, in times the size. */
const LINE_HEIGHT = 1.2;
const TAB_STOP = 72;
const LAST_SINGLE_UNIT = 0xffff;
const TAB = 9;
const NEWLINE = 10;
const SPACE = 32;
const HYPHEN = 45;
/** East Asian punctuation and small kana, with which no line starts. */
const NEVER_STARTS = new Set(
  [...'、。，．・：；？！ー）」』】〕〉》ぁぃぅぇぉっゃゅょァィゥェォッャュョ'].map((each) => each.charCodeAt(0)),
);

/** PowerPoint draws shrunk text in whole points: 90% of 44 is 40. */
const shrunkSize = (size: number, { scale }: Shrink): number =>
  scale < 1 ? Math.max(1, Math.round(size * scale)) : size;

/** Breaks lines as Office does: after spaces and hyphens, around wide characters, and inside a word that fills a line. */
class LineBreaker implements TextExtent {
  width = 0;
  height = 0;
  lines = 0;
  private lineWidth = 0;
  private lineSize = 0;
  private wordWidth = 0;
  private wordSize = 0;
  /** The blanks between the line and the word. */
  private gap = 0;

  constructor(
    private readonly available: number,
    private readonly shrink: Shrink,
  ) {}

  addParagraph({ layout, spans }: MeasuredParagraph): void {
    this.lineWidth = layout.margin + layout.indent;
    let afterWide = false;
    let size = 0;
    for (let index = 0; index < spans.length; index++) {
      const { text: written, font } = spans[index]!;
      const text = font.capitals ? written.toUpperCase() : written;
      size = shrunkSize(font.size, this.shrink);
      for (let at = 0; at < text.length; at++) {
        const code = text.codePointAt(at)!;
        if (code > LAST_SINGLE_UNIT) at++;
        const wide = isWide(code) || isUnspaced(code);
        if ((afterWide || wide) && !NEVER_STARTS.has(code)) this.endWord();
        afterWide = wide;
        this.addCharacter(code, font.advances(code) * size + (font.spacing ?? 0), size, layout);
      }
    }
    this.endWord();
    this.endLine(size, layout);
  }

  private addCharacter(code: number, advance: number, size: number, layout: ParagraphLayout): void {
    if (code === SPACE || code === TAB || code === NEWLINE) {
      this.endWord();
      if (code === NEWLINE) this.endLine(size, layout);
      else this.gap += code === TAB ? TAB_STOP - ((this.lineWidth + this.gap) % TAB_STOP) : advance;
      return;
    }
    if (this.lineSize > 0 && this.overruns(advance)) this.endLine(size, layout);
    if (this.wordWidth > 0 && this.overruns(advance)) {
      this.endWord();
      this.endLine(size, layout);
    }
    this.wordWidth += advance;
    this.wordSize = Math.max(this.wordSize, size);
    if (code === HYPHEN) this.endWord();
  }

  private overruns(advance: number): boolean {
    return this.lineWidth + this.gap + this.wordWidth + advance > this.available;
  }

  private endWord(): void {
    if (this.wordWidth > 0) {
      this.lineWidth += this.gap + this.wordWidth;
      this.gap = 0;
    }
    this.lineSize = Math.max(this.lineSize, this.wordSize);
    this.wordWidth = this.wordSize = 0;
  }

  /** `size` gives the height of an empty line. */
  private endLine(size: number, { line, margin }: ParagraphLayout): void {
    this.width = Math.max(this.width, this.lineWidth);
    this.height += line.inLines
      ? (line.amount - this.shrink.tighter) * LINE_HEIGHT * (this.lineSize || size)
      : line.amount;
    this.lines++;
    this.lineWidth = margin;
    this.lineSize = this.gap = 0;
  }
}

/** In points. Give an infinite width for text that does not wrap. */
export function measureText(
  paragraphs: readonly MeasuredParagraph[],
  available: number,
  shrink = FULL_SIZE,
): TextExtent {
  const breaker = new LineBreaker(available, shrink);
  for (let index = 0; index < paragraphs.length; index++) {
    const paragraph = paragraphs[index]!;
    const { before, after } = paragraph.layout;
    const oneLine = LINE_HEIGHT * (1 - shrink.tighter) * shrunkSize(paragraph.spans[0]?.font.size ?? 0, shrink);
    breaker.addParagraph(paragraph);
    if (index > 0) breaker.height += before.amount * (before.inLines ? oneLine : 1);
    if (index < paragraphs.length - 1) breaker.height += after.amount * (after.inLines ? oneLine : 1);
  }
  return breaker;
}

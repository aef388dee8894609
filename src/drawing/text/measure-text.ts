import { isWide, type Advances, type Font } from './font-metrics';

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
const [TAB, NEWLINE, SPACE, HYPHEN] = [9, 10, 32, 45];
/** East Asian punctuation and small kana, with which no line starts. */
const NEVER_STARTS = new Set(
  [...'、。，．・：；？！ー）」』】〕〉》ぁぃぅぇぉっゃゅょァィゥェォッャュョ'].map((each) => each.charCodeAt(0)),
);

/** Breaks a paragraph as Office does: after spaces and hyphens, around wide characters, and inside a word that fills a line. */
function breakLines(
  { layout, spans }: MeasuredParagraph,
  width: number,
  scale: number,
  onLine: (width: number, size: number) => void,
): void {
  let [lineWidth, lineSize, wordWidth, wordSize, gap] = [layout.margin + layout.indent, 0, 0, 0, 0];
  let afterWide = false;
  const endWord = (): void => {
    if (wordWidth > 0) [lineWidth, gap] = [lineWidth + gap + wordWidth, 0];
    [lineSize, wordWidth, wordSize] = [Math.max(lineSize, wordSize), 0, 0];
  };
  const endLine = (size: number): void => {
    onLine(lineWidth, lineSize || size);
    [lineWidth, lineSize, gap] = [layout.margin, 0, 0];
  };
  for (const { text, font } of spans) {
    const size = font.size * scale;
    for (const character of text) {
      const code = character.codePointAt(0)!;
      const blank = code === SPACE || code === TAB || code === NEWLINE;
      if (blank || ((afterWide || isWide(code)) && !NEVER_STARTS.has(code))) endWord();
      afterWide = isWide(code);
      const advance =
        code === TAB ? TAB_STOP - ((lineWidth + gap) % TAB_STOP) : font.advances(code) * size + (font.spacing ?? 0);
      if (code === NEWLINE) endLine(size);
      else if (blank) gap += advance;
      if (blank) continue;
      if (lineSize > 0 && lineWidth + gap + wordWidth + advance > width) endLine(size);
      if (wordWidth > 0 && lineWidth + gap + wordWidth + advance > width) {
        endWord();
        endLine(size);
      }
      wordWidth += advance;
      wordSize = Math.max(wordSize, size);
      if (code === HYPHEN) endWord();
    }
  }
  endWord();
  endLine((spans.at(-1)?.font.size ?? 0) * scale);
}

/** In points. Give an infinite width for text that does not wrap. */
export function measureText(
  paragraphs: readonly MeasuredParagraph[],
  available: number,
  { scale, tighter }: Shrink = FULL_SIZE,
): TextExtent {
  let [width, height, lines] = [0, 0, 0];
  paragraphs.forEach((paragraph, index) => {
    const { line, before, after } = paragraph.layout;
    breakLines(paragraph, available, scale, (lineWidth, size) => {
      width = Math.max(width, lineWidth);
      height += line.inLines ? (line.amount - tighter) * LINE_HEIGHT * size : line.amount;
      lines++;
    });
    const oneLine = LINE_HEIGHT * scale * (paragraph.spans[0]?.font.size ?? 0);
    if (index > 0) height += before.amount * (before.inLines ? oneLine : 1);
    if (index < paragraphs.length - 1) height += after.amount * (after.inLines ? oneLine : 1);
  });
  return { width, height, lines };
}

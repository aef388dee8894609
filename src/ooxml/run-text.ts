import type { Range } from './xml/edits';

/** A stretch of a text, and what holds it in the file: a run, a tab, a line break or a field. */
export interface TextPiece<Source> extends Range {
  readonly source: Source;
  readonly text: string;
}

/** A text as a reader sees it, however the file splits it into runs. Offsets count UTF-16 code units. */
export class RunText<Source> {
  readonly text: string;
  readonly pieces: readonly TextPiece<Source>[];

  constructor(sources: readonly Source[], textOf: (source: Source) => string) {
    let whole = '';
    this.pieces = sources.map((source) => {
      const text = textOf(source);
      const start = whole.length;
      whole += text;
      return { source, text, start, end: whole.length };
    });
    this.text = whole;
  }

  /** The piece that holds the character at an offset. Past the end of the text, it is the last one. */
  pieceAt(offset: number): TextPiece<Source> | undefined {
    return this.pieces.find(({ end }) => end > offset) ?? this.pieces.at(-1);
  }

  /** The pieces of a stretch, each with only the text that lies in it. One that `isWhole` belongs where it starts. */
  slice(from: number, to: number, isWhole: (source: Source) => boolean = () => false): TextPiece<Source>[] {
    return this.pieces.flatMap((piece) => {
      if (isWhole(piece.source)) return piece.start >= from && piece.start < to ? [piece] : [];
      if (piece.start >= from && piece.end <= to) return [piece];
      const start = Math.max(piece.start, from);
      const end = Math.min(piece.end, to);
      return start < end ? [{ source: piece.source, text: this.text.slice(start, end), start, end }] : [];
    });
  }

  /**
   * What a piece consists of once stretches of the text are replaced: the text that it keeps, and between that the
   * replacements that start in it. These must be in order and lie apart. Undefined when none of them touches it.
   */
  partsOf<Replacement extends Range>(
    piece: TextPiece<Source>,
    replacements: readonly Replacement[],
  ): (string | Replacement)[] | undefined {
    const isLast = piece === this.pieces.at(-1);
    let parts: (string | Replacement)[] | undefined;
    let at = piece.start;
    for (const replacement of replacements) {
      const { start, end } = replacement;
      if (start >= piece.end && !isLast) break;
      if (start < piece.start && end <= piece.start) continue;
      parts ??= [];
      if (start >= piece.start) parts.push(this.text.slice(at, start), replacement);
      at = Math.max(at, end);
    }
    parts?.push(this.text.slice(at, piece.end));
    return parts;
  }
}

/**
 * The steps of a Word plan write to a chain of writers that ends in a part. Each link stands for an element whose form
 * depends on what comes to be written in it, and all that one step tells another about blocks goes through them.
 */
import { runPlan, type Plan, type XmlSink } from '../ooxml/xml/plan';

export type BlockKind = 'paragraph' | 'table';

export interface BlockWriter extends XmlSink {
  /** Writes the start or the end of a range. It is no reason to write an element, and outlives one that stays empty. */
  writeMark(markup: string): void;
  /** Writes white space, which is no reason to write an element either, and goes with one that stays empty. */
  writeBlank(markup: string): void;
  /** Says that a block has just been written whole. */
  endBlock(kind: BlockKind): void;
  /** Says that a paragraph of a flattened document ends here. */
  endLine(): void;
  /** The paragraph that this writer fills, if blocks may be put between its pieces. */
  readonly paragraph: SplittableParagraph | undefined;
}

export interface SplittableParagraph {
  /** Ends the piece that is being written, and gives the writer of the blocks beside it. More content starts another. */
  split(): BlockWriter;
}

/** The end of a chain. */
export class SinkWriter implements BlockWriter {
  readonly paragraph = undefined;

  constructor(private readonly sink: XmlSink) {}

  write(markup: string): void {
    this.sink.write(markup);
  }

  writeMark(markup: string): void {
    this.write(markup);
  }

  writeBlank(markup: string): void {
    this.write(markup);
  }

  endBlock(_kind: BlockKind): void {}

  endLine(): void {}
}

/** For a run whose markup nobody wants. */
export const NOWHERE: BlockWriter = new SinkWriter({ write: () => undefined });

/** The markup of a plan, for when it must be looked at or held back. */
export function markupOf<Context>(plan: Plan<Context, BlockWriter>, context: Context): string {
  let markup = '';
  runPlan(plan, new SinkWriter({ write: (piece) => (markup += piece) }), context);
  return markup;
}

/** Fills a cell, a note or the like, which Word repairs unless it ends in a paragraph. */
export class ContainerWriter extends SinkWriter {
  private last: BlockKind | undefined;

  override endBlock(kind: BlockKind): void {
    this.last = kind;
  }

  /** `filler` is an empty paragraph. */
  close(filler: string): void {
    if (this.last !== 'paragraph') this.write(filler);
  }
}

/** Writes the paragraphs of an inserted document as one line. It breaks that line only when more follows. */
export class FlatteningWriter extends SinkWriter {
  private started = false;
  private breaks = '';

  override write(markup: string): void {
    if (!markup) return;
    super.write(this.breaks + markup);
    this.started = true;
    this.breaks = '';
  }

  override endLine(): void {
    if (this.started) this.breaks += '<w:r><w:br/></w:r>';
  }
}

/** Passes all on, and keeps a copy. What it holds stays in one paragraph. */
export class RecordingWriter extends SinkWriter {
  markup = '';

  constructor(private readonly outer: BlockWriter) {
    super(outer);
  }

  override write(markup: string): void {
    this.markup += markup;
    super.write(markup);
  }

  override endBlock(kind: BlockKind): void {
    this.outer.endBlock(kind);
  }

  override endLine(): void {
    this.outer.endLine();
  }
}

/** The markup before and after an element's content. */
export interface Ends<Context> {
  readonly head: Plan<Context, BlockWriter>;
  readonly tail: Plan<Context, BlockWriter>;
}

/** Writes an element only once it has content, so that none is left empty and no content need be held back. */
export class OptionalWriter<Context> implements BlockWriter {
  readonly paragraph: SplittableParagraph | undefined = undefined;
  private opened = false;
  private held = '';
  private marks = '';

  constructor(
    protected readonly outer: BlockWriter,
    private readonly ends: Ends<Context>,
    private readonly context: Context,
  ) {}

  write(markup: string): void {
    if (!this.opened) {
      if (!markup) return;
      this.opened = true;
      runPlan(this.ends.head, this.outer, this.context);
      this.outer.write(this.held);
      this.held = this.marks = '';
    }
    this.outer.write(markup);
  }

  writeMark(markup: string): void {
    if (!this.opened) this.marks += markup;
    this.writeBlank(markup);
  }

  writeBlank(markup: string): void {
    if (this.opened) this.outer.write(markup);
    else this.held += markup;
  }

  endBlock(kind: BlockKind): void {
    this.outer.endBlock(kind);
  }

  endLine(): void {
    this.outer.endLine();
  }

  /** Ends the element. More content opens another like it. */
  close(): void {
    if (this.opened) runPlan(this.ends.tail, this.outer, this.context);
    else if (this.marks) this.outer.writeMark(this.marks);
    this.opened = false;
    this.held = this.marks = '';
  }
}

/** Writes a paragraph in as many pieces as the blocks that are put into its line leave. */
export class ParagraphWriter<Context> extends OptionalWriter<Context> implements SplittableParagraph {
  override readonly paragraph: SplittableParagraph = this;

  split(): BlockWriter {
    this.close();
    return this.outer;
  }
}

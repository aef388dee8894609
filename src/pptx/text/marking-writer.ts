import type { Scope } from '../../bindings/scope';
import type { Site } from '../../bindings/site';
import type { Tracer } from '../../bindings/tracer';
import { BodyWriter, type ParagraphShell } from './body-writer';

/** What a stretch of a text body comes from. */
interface Author {
  /** The target of the template's paragraph. */
  readonly target: string;
  readonly scope: Scope;
  readonly site?: Site;
}

/** Writes a text body in a traced render. Each paragraph and each value gets its mark. */
export class MarkingWriter extends BodyWriter {
  constructor(
    private readonly tracer: Tracer,
    /** Set before each stretch is written. */
    public author: Author,
  ) {
    super();
  }

  private get mark(): string {
    return this.tracer.mark(this.author.target, this.author.scope);
  }

  override add(shell: ParagraphShell, runs: string): void {
    const { site, scope } = this.author;
    super.add({ ...shell, open: this.mark + shell.open }, site ? this.tracer.value(runs, site, scope) : runs);
  }

  override endParagraph(own: ParagraphShell): void {
    super.endParagraph({ ...own, open: this.mark + own.open });
  }

  override addParagraph(markup: string): void {
    super.addParagraph(this.mark + markup);
  }
}

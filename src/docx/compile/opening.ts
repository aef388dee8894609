import { compact, runPlan, type XmlSink } from '../../ooxml/xml/plan';
import type { Context, WordPiece, WordPlan } from '../context';

/** An element that is only written once it has content, so that none is left empty and nothing need be held back. */
export class Opening implements XmlSink {
  opened = false;
  private held = '';
  private marks = '';

  constructor(
    private readonly out: XmlSink,
    private readonly head: WordPlan,
    private readonly tail: WordPlan,
    private readonly context: Context,
  ) {}

  write(markup: string): void {
    if (!this.opened) {
      if (!markup) return;
      this.opened = true;
      runPlan(this.head, this.out, this.context);
      this.out.write(this.held);
      this.held = this.marks = '';
    }
    this.out.write(markup);
  }

  /** Markup that is no reason to write the element. A range's mark outlives it, since it is valid at every level. */
  writeAside(markup: string, isMark: boolean): void {
    if (this.opened) return this.out.write(markup);
    this.held += markup;
    if (isMark) this.marks += markup;
  }

  /** Ends the element, and gives the sink that it stands in. More content opens another like it. */
  close(): XmlSink {
    if (this.opened) runPlan(this.tail, this.out, this.context);
    else if (this.marks) writeAside(this.out, this.marks, true);
    this.opened = false;
    this.held = this.marks = '';
    return this.out;
  }
}

export function writeAside(out: XmlSink, markup: string, isMark: boolean): void {
  if (out instanceof Opening) out.writeAside(markup, isMark);
  else out.write(markup);
}

/** An element that goes when its content does. */
export function optional(head: WordPlan, content: WordPlan, tail: WordPlan): WordPiece {
  const start = compact(head);
  const plan = compact(content);
  return (out, context) => {
    const opening = new Opening(out, start, tail, context);
    runPlan(plan, opening, context);
    opening.close();
  };
}

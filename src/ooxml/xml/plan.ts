export interface XmlSink {
  write(markup: string): void;
}

/** Writes the markup that depends on the data. */
export type Step<Context, Sink = XmlSink> = (out: Sink, context: Context) => void;
export type Piece<Context, Sink = XmlSink> = string | Step<Context, Sink>;

/** A compiled stretch of a part: its unchanging text, and the steps between. */
export type Plan<Context, Sink = XmlSink> = readonly Piece<Context, Sink>[];

export function runPlan<Context, Sink extends XmlSink>(plan: Plan<Context, Sink>, out: Sink, context: Context): void {
  for (let index = 0; index < plan.length; index++) {
    const piece = plan[index]!;
    if (typeof piece === 'string') out.write(piece);
    else piece(out, context);
  }
}

/** Collects markup that must be looked at before it is written on. */
class TextSink implements XmlSink {
  text = '';

  write(markup: string): void {
    this.text += markup;
  }
}

export function planText<Context>(plan: Plan<Context>, context: Context): string {
  const sink = new TextSink();
  runPlan(plan, sink, context);
  return sink.text;
}

/** Joins neighbouring texts, so that running the plan makes as few writes as it can. */
export function compact<Context, Sink = XmlSink>(pieces: Plan<Context, Sink>): Plan<Context, Sink> {
  const plan: Piece<Context, Sink>[] = [];
  let texts: string[] = [];
  const endText = (): void => {
    const text = texts.join('');
    if (text) plan.push(text);
    texts = [];
  };
  for (const piece of pieces) {
    if (typeof piece === 'string') texts.push(piece);
    else {
      endText();
      plan.push(piece);
    }
  }
  endText();
  return plan;
}

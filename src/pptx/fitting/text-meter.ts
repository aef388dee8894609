import type { MeasuredParagraph, Span } from '../../drawing/text/measure-text';
import type { XmlElement } from '../../ooxml/xml/element';
import { unescapeXml } from '../../ooxml/xml/escape';
import { parseMarkup } from '../../ooxml/xml/parse-xml';

const OPEN = '<a:t>';
/** Starts the number that stands for a text. It is a private-use character, which has no capital. */
const SLOT = '\uf8f0';
const MOST_FORMS = 200;

interface Measurable {
  readonly paragraphs: readonly MeasuredParagraph[];
}

interface Known<Form> {
  /** The markup before, between and after the texts. */
  readonly skeleton: readonly string[];
  readonly form: Form;
}

export interface Reading<Form> extends Measurable {
  readonly form: Form;
}

function isSame(a: readonly string[], b: readonly string[]): boolean {
  for (let at = 0; at < a.length; at++) if (a[at] !== b[at]) return false;
  return a.length === b.length;
}

function withTexts({ layout, spans }: MeasuredParagraph, texts: readonly string[]): MeasuredParagraph {
  const filled: Span[] = [];
  for (let at = 0; at < spans.length; at++) {
    const span = spans[at]!;
    filled.push(span.text[0] === SLOT ? { font: span.font, text: texts[Number(span.text.slice(1))] ?? '' } : span);
  }
  return { layout, spans: filled };
}

/**
 * Reads generated shapes or cells for measuring. Their copies mostly differ only in their texts, so the markup around
 * those is parsed, and its formats are resolved, once.
 */
export class TextMeter<Form extends Measurable> {
  /** By the length of their skeleton: comparing it is much quicker than hashing it. */
  private readonly known = new Map<number, Known<Form>[]>();
  private count = 0;

  constructor(private readonly formOf: (element: XmlElement) => Form) {}

  /** What `formOf` makes of such markup, and its paragraphs with this markup's texts. */
  read(markup: string): Reading<Form> {
    const skeleton: string[] = [];
    const texts: string[] = [];
    let length = markup.length;
    let at = 0;
    for (let open = markup.indexOf(OPEN); open !== -1; open = markup.indexOf(OPEN, at)) {
      const start = open + OPEN.length;
      skeleton.push(markup.slice(at, start));
      at = markup.indexOf('</a:t>', start);
      texts.push(unescapeXml(markup.slice(start, at)));
      length -= at - start;
    }
    skeleton.push(markup.slice(at));
    const form = this.recall(skeleton, length) ?? this.learn(skeleton, length);
    const paragraphs: MeasuredParagraph[] = [];
    for (let index = 0; index < form.paragraphs.length; index++)
      paragraphs.push(withTexts(form.paragraphs[index]!, texts));
    return { form, paragraphs };
  }

  private recall(skeleton: readonly string[], length: number): Form | undefined {
    return this.known.get(length)?.find((known) => isSame(known.skeleton, skeleton))?.form;
  }

  private learn(skeleton: readonly string[], length: number): Form {
    if (++this.count % MOST_FORMS === 0) this.known.clear();
    const marked = skeleton.map((piece, index) => (index > 0 ? SLOT + (index - 1) : '') + piece);
    const form = this.formOf(parseMarkup(marked.join('')));
    this.known.set(length, [{ skeleton, form }, ...(this.known.get(length) ?? [])]);
    return form;
  }
}

import type { MeasuredParagraph } from '../../drawing/text/measure-text';
import type { XmlElement } from '../../ooxml/xml/element';
import { unescapeXml } from '../../ooxml/xml/escape';
import { parseMarkup } from '../../ooxml/xml/parse-xml';

const [OPEN, CLOSE] = ['<a:t>', '</a:t>'];
/** Starts the number that stands for a text. It is a private-use character, which has no capital. */
const SLOT = '\uf8f0';
const MOST_FORMS = 200;

/**
 * Reads generated shapes or cells for measuring. Their copies mostly differ only in their texts, so the markup around
 * those is parsed, and its formats are resolved, once.
 */
export class TextMeter<Form extends { readonly paragraphs: readonly MeasuredParagraph[] }> {
  private readonly forms = new Map<string, Form>();

  constructor(private readonly formOf: (element: XmlElement) => Form) {}

  /** What `formOf` makes of such markup, and its paragraphs with this markup's texts. */
  read(markup: string): [Form, MeasuredParagraph[]] {
    const texts: string[] = [];
    let [skeleton, at] = ['', 0];
    for (let open = markup.indexOf(OPEN); open !== -1; open = markup.indexOf(OPEN, at)) {
      skeleton += markup.slice(at, open + OPEN.length) + SLOT + texts.length;
      at = markup.indexOf(CLOSE, open);
      texts.push(unescapeXml(markup.slice(open + OPEN.length, at)));
    }
    skeleton += markup.slice(at);
    let form = this.forms.get(skeleton);
    if (!form) {
      if (this.forms.size >= MOST_FORMS) this.forms.clear();
      this.forms.set(skeleton, (form = this.formOf(parseMarkup(skeleton))));
    }
    const paragraphs = form.paragraphs.map(({ layout, spans }) => ({
      layout,
      spans: spans.map((span) =>
        span.text.startsWith(SLOT) ? { font: span.font, text: texts[Number(span.text.slice(1))] ?? '' } : span,
      ),
    }));
    return [form, paragraphs];
  }
}

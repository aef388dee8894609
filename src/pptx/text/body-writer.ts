import { escapeText } from '../../ooxml/xml/escape';
import type { XmlElement } from '../../ooxml/xml/element';

/** The markup around a paragraph's runs. */
export interface ParagraphShell {
  readonly properties: XmlElement | undefined;
  readonly open: string;
  readonly close: string;
  /** The close when there is no run: the height of an empty line is in `a:endParaRPr`. */
  readonly emptyClose: string;
}

const LINE_BREAK = /\r\n|[\r\n\v\f\u2028\u2029]/;

export function shellOf(paragraph: XmlElement): ParagraphShell {
  const properties = paragraph.child('a:pPr');
  const mark = paragraph.child('a:endParaRPr');
  // The end of a paragraph keeps the link of its last run, which may hold tags and does nothing there.
  const end = mark?.markup.replace(mark.child('a:hlinkClick')?.markup ?? '', '');
  const size = paragraph.find('a:rPr')?.numberAttr('sz');
  const emptyEnd = end ?? (size ? `<a:endParaRPr sz="${size}"/>` : '');
  return {
    properties,
    open: paragraph.openTag + (properties?.markup ?? ''),
    close: `${end ?? ''}</a:p>`,
    emptyClose: `${emptyEnd}</a:p>`,
  };
}

/** Text as runs with these properties. A line break stands between runs in DrawingML. */
export function runsMarkup(text: string, properties: string): string {
  if (!LINE_BREAK.test(text)) return text && `<a:r>${properties}<a:t>${escapeText(text)}</a:t></a:r>`;
  return text
    .split(LINE_BREAK)
    .map((line) => runsMarkup(line, properties))
    .join(`<a:br>${properties}</a:br>`);
}

/** Puts paragraphs together from runs that repeats and conditions give in any order. */
export class BodyWriter {
  private markup = '';
  private runs = '';
  private shell: ParagraphShell | undefined;

  get length(): number {
    return this.markup.length + this.runs.length;
  }

  get hasRuns(): boolean {
    return this.runs !== '';
  }

  /** A paragraph has the format of the template's paragraph that its first content came from. */
  add(shell: ParagraphShell, runs: string): void {
    if (!this.runs) this.shell = shell;
    this.runs += runs;
  }

  endParagraph(own: ParagraphShell): void {
    const { runs, shell = own } = this;
    this.markup += shell.open + runs + (runs ? shell.close : shell.emptyClose);
    this.runs = '';
    this.shell = undefined;
  }

  addParagraph(markup: string): void {
    if (this.shell && this.runs) this.endParagraph(this.shell);
    this.markup += markup;
  }

  /** A text body needs a paragraph, even when nothing is left of it. */
  finish(first: ParagraphShell): string {
    if (this.runs || !this.markup) this.endParagraph(first);
    return this.markup;
  }
}

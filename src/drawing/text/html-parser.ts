import type { Handler, Parser } from 'htmlparser2';
import type { Binding } from '../../bindings/binding';

/** An inserted file is compiled in the middle of a render, which cannot wait, and it may bind HTML too. */
const MAY_READ_HTML = ['RichHtmlText', 'TextElement', 'SlideElement', 'SlideElementRepeat'];

let HtmlParser: typeof Parser | undefined;

/** The library is 30 modules, so only templates that may need it load it. */
export async function loadHtmlParser(bindings: readonly Binding[]): Promise<void> {
  if (bindings.some(({ type }) => MAY_READ_HTML.includes(type)))
    HtmlParser ??= (await import('./html-library.js')).Parser;
}

export function parseHtml(html: string, handler: Partial<Handler>): void {
  new HtmlParser!(handler).end(html);
}

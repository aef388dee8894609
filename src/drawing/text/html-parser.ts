import type { Handler, Parser } from 'htmlparser2';
import type { FoundBinding } from '../../bindings/binding';
import { BINDING_TYPES } from '../../bindings/catalogue';

let HtmlParser: typeof Parser | undefined;

/** The library is 30 modules, so only templates that may need it load it. */
export async function loadHtmlParser(bindings: readonly FoundBinding[]): Promise<void> {
  const readers = BINDING_TYPES.filter(({ mayReadHtml }) => mayReadHtml);
  if (bindings.some(({ type, carrier }) => readers.some((each) => each.name === type && each.carrier === carrier)))
    HtmlParser ??= (await import('./html-library.js')).Parser;
}

export function parseHtml(html: string, handler: Partial<Handler>): void {
  new HtmlParser!(handler).end(html);
}

import type { Site } from '../../bindings/site';
import type { XmlElement } from '../../ooxml/xml/element';
import type { Token } from './tokens';

/** What an author types after an item to keep a list on one line. */
const SEPARATOR = /[,;/|·•+&–—-]\s*$|\s$/;

const isBlank = (token: Token): boolean => token.kind === 'text' && token.text.trim() === '';
const isContent = (token: Token): boolean => token.kind !== 'open' && token.kind !== 'close' && !isBlank(token);
const addsOrHides = ({ type }: Site): boolean => type.role === 'repeat' || type.role === 'condition';

function endsInSeparator(token: Token | undefined): boolean {
  return token?.kind === 'text'
    ? SEPARATOR.test(token.text)
    : token?.kind === 'element' && token.element.name === 'a:br';
}

/**
 * Decides on which side of a wrapper each paragraph's end lies, and so whether the wrapper repeats or hides whole
 * paragraphs or only text within one.
 */
export class ParagraphEnds {
  /** The wrappers that start where a paragraph does, with that paragraph. */
  private readonly leading = new Map<Site, XmlElement>();

  /** The paragraph's tokens with its end among them. A paragraph of nothing but wrapper tags has none. */
  place(tokens: readonly Token[], paragraph: XmlElement): Token[] {
    const end: Token = { kind: 'end', paragraph };
    const first = tokens.findIndex(isContent);
    const last = tokens.findLastIndex(isContent);
    tokens.forEach((token, at) => {
      if (token.kind === 'open' && (at < first || at > last)) this.leading.set(token.site, paragraph);
    });
    if (first === -1) {
      const tags = tokens.filter((token) => !isBlank(token));
      return tags.length > 0 ? tags : [...tokens, end];
    }
    const cut = tokens.findIndex((token, at) => at > last && this.takesEnd(token, tokens.slice(0, at)));
    if (cut === -1) return [...tokens, end];
    return [...tokens.slice(0, cut), end, ...tokens.slice(cut).filter((token) => !isBlank(token))];
  }

  /** Whether the paragraph ends before this trailing tag. */
  private takesEnd(token: Token, before: readonly Token[]): boolean {
    if (token.kind === 'open') return true;
    if (token.kind !== 'close' || !addsOrHides(token.site) || !this.leading.has(token.site)) return false;
    const withinLine = token.site.type.opens && this.leading.get(token.site) === token.paragraph;
    return !(withinLine && endsInSeparator(before.findLast(({ kind }) => kind !== 'close')));
  }
}

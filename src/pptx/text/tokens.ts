import type { Site } from '../../bindings/site';
import { CLOSER } from '../../bindings/written/tag';
import { scanTextTags, type TextTag } from '../../bindings/written/text-tags';
import type { XmlElement } from '../../ooxml/xml/element';
import { compileSlots } from '../slots';
import type { Holder, Surroundings } from '../survey';
import { isWhole, runPropertiesAt, type ParagraphText } from './paragraph-text';

/** A paragraph's content, with its tags told from its text. */
export type Token = { readonly paragraph: XmlElement } & (
  | { readonly kind: 'text'; readonly text: string; readonly properties: XmlElement | undefined }
  /** A line break, a field or an equation. */
  | { readonly kind: 'element'; readonly element: XmlElement }
  | { readonly kind: 'value'; readonly site: Site; readonly properties: XmlElement | undefined }
  | { readonly kind: 'open'; readonly site: Site }
  | { readonly kind: 'close'; readonly site: Site }
  | { readonly kind: 'end' }
);

function plainTokens(whole: ParagraphText, from: number, to: number): Token[] {
  const paragraph = whole.element;
  // An equation has no length, and so stands at the same offset as a tag that follows it.
  const before = whole.pieces.filter(({ source, start, end }) => isWhole(source) && start === to && end === to);
  return [...whole.slice(from, to, isWhole), ...before].flatMap(({ source, text }): Token[] => {
    if (isWhole(source)) return [{ kind: 'element', paragraph, element: source }];
    return text ? [{ kind: 'text', paragraph, text, properties: source.child('a:rPr') }] : [];
  });
}

export const isRowRepeat = (tag: TextTag): boolean => tag.kind === 'single' && tag.reading.type.repeatsRows === true;

export const paragraphTarget = ({ target, body = '' }: Surroundings, index: number): string =>
  `${target}/${body}p${index}`;

/** Reads the paragraphs of one text body in order, and registers their targets and bindings. */
export class Tokeniser {
  private readonly open: { site: Site; holder: Holder & { kind: 'text' } }[] = [];

  constructor(private readonly surroundings: Surroundings) {}

  private get scope(): string | undefined {
    return this.open.findLast(({ site }) => site.type.opens)?.site.binding.id ?? this.surroundings.scope;
  }

  /** The paragraph's tokens, without its end. Undefined in place of plain ones when no tag concerns it. */
  read(paragraph: ParagraphText, index: number): Token[] | undefined {
    const { surroundings } = this;
    const { element, text } = paragraph;
    const id = paragraphTarget(surroundings, index);
    const tags = scanTextTags(text, 'pptx', surroundings.variables);
    const wasInside = this.open.length > 0;
    const tokens: Token[] = [];
    // What is typed in the paragraph most likely goes after the openers that it starts with.
    let scope = this.scope;
    let at = 0;
    for (const tag of tags) {
      const before = this.scope;
      const token = this.readTag(tag, paragraph, id);
      if (!token) continue;
      tokens.push(...this.withSlots([...plainTokens(paragraph, at, tag.start), ...token], before));
      if (tokens.every(({ kind }) => kind === 'open')) scope = this.scope;
      at = tag.end;
    }
    const label = text.trim().slice(0, 60) || 'Empty paragraph';
    surroundings.survey.addTarget(
      {
        id,
        kind: 'text',
        label,
        place: surroundings.place,
        parent: surroundings.target,
        text,
        scope,
        address: { ...surroundings.address, paragraph: index },
      },
      { kind: 'text', part: surroundings.part, element },
    );
    if (at > 0 || wasInside) return [...tokens, ...this.withSlots(plainTokens(paragraph, at, Infinity), this.scope)];
    compileSlots(element, surroundings);
    return undefined;
  }

  /** Compiles the tags in the tokens' links and equations. */
  private withSlots(tokens: Token[], scope: string | undefined): Token[] {
    for (const token of this.surroundings.slots.size > 0 ? tokens : []) {
      const holder = token.kind === 'element' ? token.element : 'properties' in token ? token.properties : undefined;
      if (holder) compileSlots(holder, { ...this.surroundings, scope });
    }
    return tokens;
  }

  /** Reports the wrappers that are still open, and gives the tokens that close them. */
  finish(paragraph: XmlElement): Token[] {
    return this.open.toReversed().map(({ site }) => {
      const cause = `${site.binding.written} is never closed. Type ${CLOSER} where it should end.`;
      this.surroundings.survey.register.report({ code: 'unclosed-binding', cause }, site.location, { kind: 'close' });
      return { kind: 'close', paragraph, site };
    });
  }

  /** Undefined when the tag stays as text. */
  private readTag(tag: TextTag, text: ParagraphText, target: string): Token[] | undefined {
    const { survey, part, place, row, address } = this.surroundings;
    const paragraph = text.element;
    const range = { start: tag.start, end: tag.end };
    const written = text.text.slice(tag.start, tag.end);
    if (tag.kind === 'closer') {
      const closed = this.open.pop();
      if (closed) closed.holder.closer = { paragraph, ...range };
      else if (tag.named)
        survey.register.report(
          { code: 'unclosed-binding', cause: `${written} closes nothing. Its opener must end in one >.` },
          { place, target },
        );
      return closed && [{ kind: 'close', paragraph, site: closed.site }];
    }
    if (isRowRepeat(tag)) {
      // In a cell, the table has registered it with its row.
      if (address.row !== undefined) return [];
      survey.register.report(
        { code: 'misplaced-binding', cause: `${written} works only in a cell of a table.` },
        { place, target },
      );
      return undefined;
    }
    const holder: Holder = { kind: 'text', part, tag: { paragraph, ...range } };
    const site = survey.addBinding(tag.reading, { place, target, written, scope: this.scope, row, range }, holder);
    if (!site) return undefined;
    if (tag.kind === 'single')
      return [{ kind: 'value', paragraph, site, properties: runPropertiesAt(text, tag.start) }];
    this.open.push({ site, holder });
    return [{ kind: 'open', paragraph, site }];
  }
}

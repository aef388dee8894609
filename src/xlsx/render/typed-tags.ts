/** Fills the tags in text boxes, the titles of charts, and link addresses. */
import { filledAddress } from '../../bindings/embedded-tags';
import type { Scope } from '../../bindings/scope';
import type { Draft } from '../../ooxml/package/draft';
import type { Part } from '../../ooxml/package/package';
import type { XmlEdits } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';
import { escapeText } from '../../ooxml/xml/escape';
import { linkRuns, paragraphRuns, writeParagraph } from '../bind/drawn-texts';
import type { BoundText } from '../bind/find';
import type { Copy } from '../layout/copies';
import { withLineFeeds } from '../plan/fields';
import { replaceInRuns, type Run, textOf } from '../workbook/strings';

/** Tags are filled only when rows are repeated, and each copy of those holds its item's scope. */
const scopeOf = (copy: Copy): Scope | undefined => copy.scope as Scope | undefined;

/** Texts are known by what they say, since their parts may have been written anew for repeated sheets or columns. */
export class TagFiller {
  private readonly texts: ReadonlyMap<string, BoundText>;

  constructor(
    texts: readonly BoundText[],
    private readonly draft: Draft,
  ) {
    this.texts = new Map(texts.filter(({ drawn }) => drawn).map((text) => [textOf(text.runs), text]));
  }

  fillParagraphs(edits: XmlEdits, copy: Copy): void {
    if (this.texts.size === 0) return;
    for (const paragraph of edits.element.findAll('a:p')) {
      const runs = this.filled(paragraphRuns(paragraph), copy);
      if (runs) writeParagraph(edits, paragraph, runs);
    }
    // An extended chart holds its title a second time, as plain text.
    for (const value of edits.element.findAll('cx:v')) {
      const runs = this.filled([{ properties: '', text: value.text }], copy);
      if (runs) edits.replaceContent(value, escapeText(textOf(runs)));
    }
  }

  /** False when the data gives no address, so that the link must go. */
  fillLink(edits: XmlEdits, link: XmlElement, part: Part, copy: Copy): boolean {
    const written = this.texts.size > 0 ? textOf(linkRuns(part, link)) : '';
    const fields = this.texts.get(written)?.fields;
    if (!fields) return true;
    const pieces = fields.flatMap(({ site, end }, at) => [site, written.slice(end, fields[at + 1]?.start)]);
    const scope = scopeOf(copy);
    const address = scope && filledAddress([written.slice(0, fields[0]!.start), ...pieces], scope);
    if (!address) return false;
    edits.setAttribute(link, 'r:id', this.draft.part(part).relate('hyperlink', address));
    if (link.attr('display')) edits.setAttribute(link, 'display', address);
    return true;
  }

  private filled(runs: readonly Run[], copy: Copy): Run[] | undefined {
    const scope = scopeOf(copy);
    const replacements = this.texts
      .get(textOf(runs))
      ?.fields.map(({ site, start, end }) => ({ start, end, text: scope ? withLineFeeds(site.text(scope)) : '' }));
    return replacements && replaceInRuns(runs, replacements);
  }
}

/**
 * Field tags that stand where no paragraph does: in a link's address, alt text, a watermark, an equation, a field's code
 * or a property of the file.
 */
import { describeValue } from '../diagnostics/json';
import type { DraftPart } from '../ooxml/package/draft-part';
import type { Part } from '../ooxml/package/package';
import { RunText } from '../ooxml/run-text';
import type { Range, XmlEdits } from '../ooxml/xml/edits';
import type { XmlElement } from '../ooxml/xml/element';
import { dropForbidden, escapeText } from '../ooxml/xml/escape';
import type { Format } from './binding';
import type { Finding, Register } from './register';
import type { Scope } from './scope';
import type { Site } from './site';
import { linkAddress } from './values';
import type { Reading } from './written/reading';
import { scanTextTags } from './written/text-tags';

/** A text of a file. `element` is where it stands, and `name` is what an author would call it. */
export type Slot = { readonly part: Part; readonly element: XmlElement; readonly name: string } & (
  | { readonly kind: 'attribute'; readonly attribute: string }
  /** That of the link whose `r:id` the element has. */
  | { readonly kind: 'address' }
  | { readonly kind: 'text'; readonly pieces: readonly XmlElement[] }
);

export interface EmbeddedTag extends Range {
  readonly written: string;
  readonly reading: Reading;
}

/** Text, and the bindings whose values stand in it. */
export type TaggedText = readonly (string | Site)[];

/** A link's address holds the brackets escaped, and an equation makes one sign of each pair. */
const OPENER = '<<|«|≪|%3c%3c|%c2%ab';
const CLOSER = '>>|»|≫|%3e%3e|%c2%bb';
const CANDIDATE = new RegExp(`(?:${OPENER})(?:(?!${OPENER}|${CLOSER}).){0,500}(?:${CLOSER})?`, 'gis');
const WRITTEN_OPENER = /&lt;&lt;|«/g;
const START_TAG = /<(?:"[^"]*"|'[^']*'|[^>"'])*>/y;
const ALT_TEXTS = ['descr', 'title', 'alt'];

/** A quick test of markup that spares most parts the search. */
export const mayHoldTags = (markup: string): boolean => /&lt;|«|≪|%3c%3c|%c2%ab/i.test(markup);

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** The tags in a text, and those that are written wrongly. */
export function embeddedTagsIn(text: string, format: Format): EmbeddedTag[] {
  return [...text.matchAll(CANDIDATE)].flatMap(({ 0: written, index: start }) => {
    const typed = decoded(written).replace(/^≪/, '<<').replace(/≫$/, '>>');
    const [tag] = scanTextTags(typed, format);
    return tag && tag.kind !== 'closer' ? [{ start, end: start + written.length, written, reading: tag.reading }] : [];
  });
}

export function textOfSlot(slot: Slot): string {
  if (slot.kind === 'text') return slot.pieces.map(({ text }) => text).join('');
  if (slot.kind === 'attribute') return slot.element.attr(slot.attribute) ?? '';
  return slot.part.relationship(slot.element.attr('r:id'))?.target ?? '';
}

/** The elements whose start tags hold the opening of a tag. It looks at no other element, since nearly all hold none. */
function withTaggedAttributes(root: XmlElement): XmlElement[] {
  const { source } = root;
  const found: XmlElement[] = [];
  WRITTEN_OPENER.lastIndex = root.start;
  for (let match = WRITTEN_OPENER.exec(source); match; match = WRITTEN_OPENER.exec(source)) {
    const { index } = match;
    START_TAG.lastIndex = source.lastIndexOf('<', index);
    if (START_TAG.test(source) && START_TAG.lastIndex > index) {
      let element: XmlElement | undefined = root;
      while (element && element.contentStart <= index) element = element.children.find(({ end }) => end > index);
      if (element && element.start < index) found.push(element);
    }
    const next = source.indexOf('<', index);
    WRITTEN_OPENER.lastIndex = next < 0 ? source.length : next;
  }
  return found;
}

/** The attributes and the links of a part that may hold tags. */
export function markupSlots(part: Part, root: XmlElement): Slot[] {
  const attributes = withTaggedAttributes(root).flatMap((element) =>
    element.attributes.flatMap(({ name: attribute, value }): Slot[] => {
      const name = ALT_TEXTS.includes(attribute)
        ? 'alt text'
        : element.name === 'v:textpath'
          ? 'watermark'
          : 'settings';
      return /<<|«/.test(value) ? [{ kind: 'attribute', part, element, attribute, name }] : [];
    }),
  );
  const links = part.relationships.filter(
    ({ kind, target }) => kind === 'hyperlink' && mayHoldTags(escapeText(target)),
  );
  const linked =
    links.length > 0 ? root.findAll().filter((each) => links.some(({ id }) => id === each.attr('r:id'))) : [];
  return [...attributes, ...linked.map((element): Slot => ({ kind: 'address', part, element, name: 'link' }))];
}

/** Each `holder` in a part, as the text of its elements of the name `piece`. */
export function textSlots(part: Part, root: XmlElement, name: string, holder: string, piece: string): Slot[] {
  if (!root.source.includes(`</${holder}>`) || !mayHoldTags(root.source)) return [];
  return root.findAll(holder).map((element) => ({ kind: 'text', part, element, name, pieces: element.findAll(piece) }));
}

/** The embedded tags of one template. */
export class EmbeddedTags {
  /** By the id of a binding: the texts that hold its tag. A file may have a text twice, as for older programs. */
  readonly slots = new Map<string, Slot[]>();
  private readonly known = new Map<string, Site | undefined>();

  constructor(private readonly register: Register) {}

  /**
   * Registers the tags of a slot. Gives what each of its pieces consists of, or undefined when it has no tag. `text` is
   * what an attribute's value has become, where that differs.
   */
  read(slot: Slot, format: Format, where: Omit<Finding, 'written'>, text = textOfSlot(slot)): TaggedText[] | undefined {
    const tags = embeddedTagsIn(text, format).flatMap((tag) => {
      const site = this.siteOf(tag, slot, where);
      return site ? [{ ...tag, site }] : [];
    });
    if (tags.length === 0) return undefined;
    const whole = new RunText(slot.kind === 'text' ? slot.pieces.map((piece) => piece.text) : [text], String);
    return whole.pieces.map(
      (piece) =>
        whole.partsOf(piece, tags)?.map((part) => (typeof part === 'string' ? part : part.site)) ?? [piece.text],
    );
  }

  private siteOf({ written, reading }: EmbeddedTag, slot: Slot, where: Omit<Finding, 'written'>): Site | undefined {
    const place = where.place ? `${where.place}, ${slot.name}` : slot.name;
    const key = JSON.stringify([place, where.target, where.scope, written]);
    if (!this.known.has(key)) {
      const isOther = 'type' in reading && reading.type.role !== 'field';
      const misplaced = {
        code: 'misplaced-binding',
        cause: `${written} cannot stand here. Only a Field can.`,
      } as const;
      this.known.set(
        key,
        this.register.add(isOther ? misplaced : reading, { ...where, place, written, embedded: true }),
      );
    }
    const site = this.known.get(key);
    if (site) this.slots.set(site.binding.id, [...(this.slots.get(site.binding.id) ?? []), slot]);
    return site;
  }
}

export const filledText = (tagged: TaggedText, scope: Scope): string =>
  tagged.map((part) => (typeof part === 'string' ? part : part.text(scope))).join('');

/** A value within an address is escaped, so that it cannot end the part that it stands in. One at its start is the address. */
export function filledAddress(tagged: TaggedText, scope: Scope): string | undefined {
  const parts = tagged.filter((part) => part !== '');
  const sites = parts.filter((part) => typeof part !== 'string');
  if (sites.every((site) => !site.text(scope).trim())) return undefined;
  const text = parts
    .map((part, index) => {
      if (typeof part === 'string') return part;
      const value = dropForbidden(part.text(scope)).trim();
      if (index === 0) return value;
      if (index === 1 && /^tel:$/i.test(String(parts[0]))) return value.replace(/[^\d+().-]/g, '');
      return encodeURIComponent(value).replaceAll('%40', '@');
    })
    .join('');
  const address = linkAddress(text);
  if (!address) {
    const cause = `The address is ${describeValue(text)}, not a link. It must start with http://, https://, mailto: or tel:.`;
    sites[0]!.report(scope, 'error', 'invalid-link', cause);
  }
  return address;
}

interface Filling {
  readonly scope: Scope;
  /** The part that is being written. */
  readonly part: DraftPart;
}

/** The `r:id` of a link to a filled address. Undefined where there is none. */
export function filledLink(tagged: TaggedText, { scope, part }: Filling): string | undefined {
  const address = filledAddress(tagged, scope);
  return address && part.relate('hyperlink', address);
}

/** Notes the steps that fill a slot with what `EmbeddedTags.read` gave for it. */
export function fillSlot<Context extends Filling>(
  edits: XmlEdits<Context>,
  slot: Slot,
  texts: readonly TaggedText[],
): void {
  const { element } = slot;
  if (slot.kind === 'attribute')
    edits.setAttribute(element, slot.attribute, ({ scope }) => filledText(texts[0]!, scope));
  else if (slot.kind === 'address')
    edits.setAttribute(element, 'r:id', (context) => filledLink(texts[0]!, context) ?? '');
  else {
    slot.pieces.forEach((piece, index) => {
      if (piece.name === 'm:t') edits.setAttribute(piece, 'xml:space', 'preserve');
      edits.replaceContent(piece, (out, { scope }) => out.write(escapeText(filledText(texts[index]!, scope))));
    });
  }
}

/** What the tags in attributes, addresses, equations and the codes of fields become. */
import { filledAddress, filledLink, filledText, type Slot, type TaggedText } from '../../bindings/embedded-tags';
import type { XmlElement } from '../../ooxml/xml/element';
import type { Context } from '../context';
import { inCode, type WordField } from '../field-marks';

/** Undefined takes an attribute away. */
export type Filling = (context: Context) => string | undefined;

/** By the name of an attribute. That of the element's own text is `TEXT`. */
export type Fillings = ReadonlyMap<string, Filling>;

export const TEXT = '#text';

/** Stands for a tag while a code is read. No XML text can hold it. */
const SITE = '\0';

/** For each piece of a code. The address of a link is checked whole, and takes the place of its first piece. */
function codeFillings(texts: readonly TaggedText[]): Filling[] {
  const sites = texts.flat().filter((part) => typeof part !== 'string');
  const skeletons = texts.map((text) => text.map((part) => (typeof part === 'string' ? part : SITE)).join(''));
  const whole = skeletons.join('');
  const withSites = (skeleton: string, first: number): TaggedText =>
    skeleton.split(SITE).flatMap((piece, index) => (index === 0 ? [piece] : [sites[first + index - 1]!, piece]));
  const countIn = (skeleton: string): number => skeleton.split(SITE).length - 1;
  const fill = (skeleton: string, before: string, { scope }: Context): string => {
    let seen = before;
    const filled = withSites(skeleton, countIn(before)).map((part) => {
      const text = typeof part === 'string' ? part : inCode(part.text(scope), seen);
      seen += typeof part === 'string' ? part : SITE;
      return text;
    });
    return filled.join('');
  };
  const [head, address = ''] = /^\s*HYPERLINK\s+"?((?<=")[^"]*|[^\s"\\]*)"?/i.exec(whole) ?? [];
  if (!head || !address.includes(SITE))
    return skeletons.map((skeleton, index) => (context) => fill(skeleton, skeletons.slice(0, index).join(''), context));
  const link: Filling = (context) =>
    ` HYPERLINK "${filledAddress(withSites(address, 0), context.scope) ?? ''}"${fill(whole.slice(head.length), head, context)}`;
  return skeletons.map((_, index) => (index === 0 ? link : (): string => ''));
}

function fillingsOf(slot: Slot, texts: readonly TaggedText[], isCode: boolean): Filling[] {
  if (isCode) return codeFillings(texts);
  if (slot.kind !== 'address')
    return texts.map(
      (text) =>
        ({ scope }) =>
          filledText(text, scope),
    );
  // A drawing's link must have the attribute, and Word's own must not have an empty one.
  return [
    (context): string | undefined =>
      filledLink(texts[0]!, context) ?? (slot.element.name === 'w:hyperlink' ? undefined : ''),
  ];
}

export function filledElements(
  slots: readonly { readonly slot: Slot; readonly texts: readonly TaggedText[] }[],
  fields: readonly WordField[],
): Map<XmlElement, Fillings> {
  const filled = new Map<XmlElement, Fillings>();
  const add = (element: XmlElement, name: string, filling: Filling): void => {
    filled.set(element, new Map([...(filled.get(element) ?? []), [name, filling]]));
  };
  for (const { slot, texts } of slots) {
    const fillings = fillingsOf(
      slot,
      texts,
      fields.some(({ begin }) => begin === slot.element),
    );
    if (slot.kind === 'text') slot.pieces.forEach((piece, index) => add(piece, TEXT, fillings[index]!));
    else add(slot.element, slot.kind === 'address' ? 'r:id' : slot.attribute, fillings[0]!);
  }
  return filled;
}

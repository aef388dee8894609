import { isObject } from '../../diagnostics/json';
import { XmlEdits } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';
import {
  paragraphProperties,
  readParagraph,
  spliceText,
  type GivenParagraph,
  type OpenPart,
  type Splice,
} from '../../pptx/facade';
import type { Field } from '../input';
import { PLACEHOLDER } from './placeholders';
import { readText } from './styles';

export interface Occurrence {
  readonly key: string;
  readonly paragraph: XmlElement;
  readonly start: number;
  readonly end: number;
}

export function occurrencesIn(element: XmlElement): Occurrence[] {
  return element.findAll('a:p').flatMap((paragraph) =>
    [...readParagraph(paragraph).text.matchAll(PLACEHOLDER)].map(({ 0: written, 1: key = '', index: start }) => ({
      key,
      paragraph,
      start,
      end: start + written.length,
    })),
  );
}

export const typeOf = (value: Field): string => (isObject(value.json) ? (value.get('type').text() ?? 'text') : 'text');

function readItems(value: Field, { part }: OpenPart): GivenParagraph[] {
  if (typeOf(value) !== 'list') return [readText(value, part)];
  const levelOf = (item: Field): number | undefined =>
    isObject(item.json) ? item.get('level').number({ least: 0, most: 8, whole: true }) : undefined;
  return value
    .get('values')
    .required()
    .items()
    .map((item) => ({ ...readText(item, part), level: levelOf(item) }));
}

/** A list makes a paragraph for each item. The text before its placeholder stays with the first, and that after it with the last. */
function filledParagraph(
  paragraph: XmlElement,
  fillings: readonly (Occurrence & { items: readonly GivenParagraph[] })[],
): string {
  const { length } = readParagraph(paragraph).text;
  const lines: { from: number; to: number; level?: number; splices: Splice[] }[] = [
    { from: 0, to: length, splices: [] },
  ];
  for (const { items, start, end } of fillings) {
    if (items.length === 0 && end - start === length) return '';
    (items.length > 0 ? items : [{ text: '' }]).forEach(({ text, font, level }, index) => {
      if (index > 0) {
        lines.at(-1)!.to = end;
        lines.push({ from: start, to: length, splices: [] });
      }
      lines.at(-1)!.splices.push({ paragraph, start, end, text, font });
      lines.at(-1)!.level ??= level;
    });
  }
  const markups = lines.map(({ from, to, level, splices }) => {
    const edits = new XmlEdits(paragraph);
    const cuts = [
      { start: 0, end: from },
      { start: to, end: length },
    ].filter(({ start, end }) => end > start);
    spliceText(
      edits,
      [...splices, ...cuts.map((cut) => ({ ...cut, paragraph, text: '' }))],
      paragraphProperties(paragraph.child('a:pPr'), { level }),
    );
    return edits.toString();
  });
  return markups.join('');
}

/** Replaces all placeholders in one pass, so that a value is never read as a placeholder. */
export function fillPlaceholders(
  open: OpenPart,
  occurrences: readonly Occurrence[],
  values: ReadonlyMap<string, Field>,
): void {
  const byParagraph = new Map<XmlElement, Occurrence[]>();
  for (const each of occurrences)
    if (values.has(each.key)) byParagraph.set(each.paragraph, [...(byParagraph.get(each.paragraph) ?? []), each]);
  open.edit((edits) => {
    for (const [paragraph, own] of byParagraph) {
      const markup = filledParagraph(
        paragraph,
        own.map((each) => ({ ...each, items: readItems(values.get(each.key)!, open) })),
      );
      // A text body needs a paragraph.
      edits.replace(paragraph, markup || (paragraph.parent!.child('a:p') === paragraph ? '<a:p/>' : ''));
    }
  });
}

import { parseXml, XmlElement } from '@rgrove/parse-xml';
import { textParts } from '../package';

const descendants = (element: XmlElement): XmlElement[] =>
  element.children.flatMap((child) => (child instanceof XmlElement ? [child, ...descendants(child)] : []));

const named = (element: XmlElement, name: string) => descendants(element).filter((each) => each.name === name);

const textOf = (element: XmlElement) =>
  descendants(element)
    .map(({ name, text }) => (name === 'w:t' ? text : name === 'w:br' ? '\n' : name === 'w:tab' ? '\t' : ''))
    .join('');

/** A Word file, read without the product's code. Parts are named as in `word/`, without their extension. */
export function readDocument(bytes: Uint8Array) {
  const parts = textParts(bytes);
  const xml = (part = 'document') => parts[`word/${part}.xml`]!;
  const elements = (name: string, part?: string) => named(parseXml(xml(part)).root!, name);
  return {
    parts,
    xml,
    links: parts['word/_rels/document.xml.rels']!,
    paragraphs: (part?: string) => elements('w:p', part).map(textOf),
    rows: () => elements('w:tr').map((row) => named(row, 'w:tc').map(textOf)),
    count: (name: string, part?: string) => elements(name, part).length,
    all: (name: string, attribute = 'w:val', part?: string) =>
      elements(name, part).map(({ attributes }) => attributes[attribute]),
  };
}

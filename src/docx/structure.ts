import type { XmlElement } from '../ooxml/xml/element';

/** What a content control stands among. */
export type Level = 'run' | 'block' | 'cell' | 'row';

/** These hold paragraphs and tables, and Word repairs one that does not end in a paragraph. */
export const CONTAINERS = [
  ...['w:body', 'w:tc', 'w:txbxContent', 'w:hdr', 'w:ftr'],
  ...['w:footnote', 'w:endnote', 'w:comment'],
];

const LEVELS: Readonly<Record<string, Level>> = { 'w:p': 'run', 'w:tr': 'cell', 'w:tbl': 'row' };

/** The start or the end of a bookmark, a comment, a permission or a move. It may stand at any level. */
export const isRangeMark = ({ name }: XmlElement): boolean => /^w:(bookmark|perm|\w+Range)(Start|End)$/.test(name);

export const isProperties = ({ name }: XmlElement): boolean => /^w:(\w+Pr|tblPrEx|tblGrid)$/.test(name);

/** The children that a reader sees. */
export const contentIn = (element: XmlElement): XmlElement[] =>
  element.children.filter((child) => !isProperties(child) && !isRangeMark(child) && child.name !== 'w:proofErr');

export function levelOf(element: XmlElement): Level {
  return LEVELS[element.closest('w:p', 'w:tr', 'w:tbl', ...CONTAINERS)?.name ?? ''] ?? 'block';
}

/** The outermost descendants with one of these names: a table's own rows, whatever controls wrap them. */
export function outermost(parent: XmlElement, ...names: string[]): XmlElement[] {
  const found: XmlElement[] = [];
  parent.walk((element) => {
    if (!names.includes(element.name)) return !isProperties(element);
    found.push(element);
    return false;
  });
  return found;
}

import type { Draft } from '../ooxml/package/draft';
import type { Package, Part } from '../ooxml/package/package';
import { XmlEdits } from '../ooxml/xml/edits';
import type { XmlElement } from '../ooxml/xml/element';
import { packText, type Packed } from '../ooxml/zip/compression';

const TAG = /(<<|«)\s*\w+\s*:/;

/** By the kind of the part that holds them. Office makes a file's title from its first line, tags and all. */
const LEFTOVERS: readonly (readonly [string[], (property: XmlElement) => boolean])[] = [
  [
    ['extended-properties', 'extendedProperties'],
    ({ name }) => ['HeadingPairs', 'TitlesOfParts', 'HLinks'].includes(name),
  ],
  [['core-properties'], ({ localName, text }) => localName === 'title' && TAG.test(text)],
];

function without(part: Part, isLeftover: (property: XmlElement) => boolean): [Part, Packed][] {
  const edits = new XmlEdits(part.xml());
  for (const property of edits.element.children.filter(isLeftover)) edits.remove(property);
  return edits.changed ? [[part, packText(edits.toString(), part.file.compression)]] : [];
}

/**
 * A template's thumbnail and the titles in its properties show its own content, bindings and hidden slides included.
 * Gives the step that takes them out of a generated document.
 */
export function planLeftoverRemoval(file: Package): (draft: Draft) => void {
  const cleaned = LEFTOVERS.flatMap(([kinds, isLeftover]) =>
    file.root.related(...kinds).flatMap((part) => without(part, isLeftover)),
  );
  return (draft) => {
    draft.root.unrelate(({ kind }) => kind === 'thumbnail');
    for (const [part, packed] of cleaned) draft.part(part).packed = packed;
  };
}

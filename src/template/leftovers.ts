import type { Draft } from '../ooxml/package/draft';
import type { Package } from '../ooxml/package/package';
import { XmlEdits } from '../ooxml/xml/edits';
import { packText } from '../ooxml/zip/compression';

/**
 * A template's thumbnail and the titles in its properties show its own content, bindings and hidden slides included.
 * Gives the step that takes them out of a generated document.
 */
export function planLeftoverRemoval(file: Package): (draft: Draft) => void {
  const [properties] = file.root.related('extended-properties', 'extendedProperties');
  const root = properties?.xml();
  const edits = root && new XmlEdits(root);
  for (const element of root?.childrenNamed('HeadingPairs', 'TitlesOfParts', 'HLinks') ?? []) edits?.remove(element);
  const packed = edits?.changed && packText(edits.toString(), file.compression);
  return (draft) => {
    draft.root.unrelate(({ kind }) => kind === 'thumbnail');
    if (properties && packed) draft.part(properties).packed = packed;
  };
}

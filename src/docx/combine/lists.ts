import type { Draft } from '../../ooxml/package/draft';
import type { Package } from '../../ooxml/package/package';
import { XmlEdits } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';
import { Definitions } from '../definitions';
import { Additions } from '../output/additions';
import { type Changes, setting, valueOf } from '../properties';
import type { CombinedRecord } from './record';

/** Word counts on through lists that share these, or that a style ties together. */
const TIES = ['w:nsid', 'w:tmpl', 'w:name', 'w:styleLink', 'w:numStyleLink', 'w:pStyle'];

const fingerprintOf = ({ main }: Package): string =>
  main
    .related('styles', 'numbering')
    .map(({ packed }) => `${packed.crc} ${packed.size}`)
    .join();

/** The styles of all the records, and lists of its own for each, so that its clauses count from 1. */
export class CombinedLists {
  private readonly additions: Additions;
  private readonly firstFingerprint: string;
  /** Most records have the same styles and lists, which are then read once. */
  private readonly known = new Map<string, Definitions>();

  constructor(draft: Draft) {
    this.additions = new Additions(draft);
    this.firstFingerprint = fingerprintOf(draft.source);
  }

  /** For each numbered paragraph of a record after the first: the properties that put it in the record's own list. */
  restarts({ file, body, index }: CombinedRecord): Map<XmlElement, Changes> {
    const changes = new Map<XmlElement, Changes>();
    if (index === 0) return changes;
    const fingerprint = fingerprintOf(file);
    const definitions = this.known.get(fingerprint) ?? this.learn(file, fingerprint);
    const copies = new Map<XmlElement, string>();
    for (const paragraph of definitions.lists.size > 0 ? body.findAll('w:p') : []) {
      const item = definitions.numbering(paragraph);
      if (!item) continue;
      const levels = [...definitions.levelsOf(item.list).values()];
      const counts = levels.some((level) => valueOf(level, 'w:numFmt') !== 'bullet');
      if (!counts && fingerprint === this.firstFingerprint) continue;
      const list = this.copyOf(item.list, definitions, copies);
      // A style's indent beats that of its own list, but not that of a list which the paragraph names.
      const indent = paragraph.child('w:pPr', 'w:numPr', 'w:numId')
        ? undefined
        : definitions.property(paragraph, 'w:ind');
      const numbering = `<w:numPr>${setting('w:ilvl', item.level)}${setting('w:numId', list)}</w:numPr>`;
      changes.set(paragraph, indent ? { 'w:numPr': numbering, 'w:ind': indent.markup } : { 'w:numPr': numbering });
    }
    return changes;
  }

  write(): void {
    this.additions.write();
  }

  private learn(file: Package, fingerprint: string): Definitions {
    const definitions = new Definitions(file);
    this.known.set(fingerprint, definitions);
    for (const [id, style] of definitions.styles)
      if (!this.additions.definitions.styles.has(id)) this.additions.add('styles', id, style.markup);
    return definitions;
  }

  private copyOf(own: string, definitions: Definitions, copies: Map<XmlElement, string>): string {
    const list = definitions.lists.get(own)!;
    const abstract = definitions.abstractListOf(own);
    if (!abstract) return '0';
    const copy = (kind: 'lists' | 'abstractLists', element: XmlElement, idName: string): string => {
      if (copies.has(element)) return copies.get(element)!;
      const id = this.additions.freshId(kind);
      copies.set(element, id);
      const edits = new XmlEdits(element)
        .setAttribute(element, idName, id)
        .setAttribute(element, 'w16cid:durableId', undefined);
      for (const tie of element.findAll(...TIES)) edits.remove(tie);
      for (const link of element.childrenNamed('w:abstractNumId'))
        edits.setAttribute(link, 'w:val', copy('abstractLists', abstract, 'w:abstractNumId'));
      this.additions.add(kind, id, edits.toString());
      return id;
    };
    return copy('lists', list, 'w:numId');
  }
}

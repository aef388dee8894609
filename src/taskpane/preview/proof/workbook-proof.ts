import { tagsOf } from '../../../bindings/text-ranges';
import type { Package } from '../../../ooxml/package/package';
import type { PartEdits } from '../../../ooxml/package/part-edits';
import { RunText } from '../../../ooxml/run-text';
import { escapeText } from '../../../ooxml/xml/escape';
import type { Label, Piece } from './proof';
import { labelOf } from './tag-labels';

/** They are found in the markup itself, which spares a long sheet its parsing. */
export function mergedCells({ main }: Package): Piece[] {
  return main
    .xml()
    .findAll('sheet')
    .flatMap((element) => {
      const sheet = element.attr('name');
      const merges =
        main
          .target(element.attr('r:id'))
          ?.text()
          .matchAll(/[<:]mergeCell\s+ref=["']([^"']+)/g) ?? [];
      return [...merges].map(([, cell]): Piece => ({ id: `${sheet}!${cell}`, kind: 'cell', address: { sheet, cell } }));
    });
}

/** Shortens the tags that are typed in a template's cells. */
export function labelCells(file: Package, edits: PartEdits): void {
  for (const part of file.main.related('sharedStrings', 'worksheet')) {
    if (!/&lt;&lt;|«/.test(part.text())) continue;
    for (const item of part.xml().findAll('si', 'is')) {
      const runs = new RunText(item.findAll('t'), ({ text }) => text);
      const labels = tagsOf(runs.text, 'xlsx').flatMap((tag): Label[] =>
        tag.kind === 'single' ? [{ ...tag, text: labelOf(tag.reading.type, tag.reading.binding.key) }] : [],
      );
      for (const piece of runs.pieces) {
        const parts = runs.partsOf(piece, labels)?.map((each) => (typeof each === 'string' ? each : each.text));
        if (parts) edits.of(part).replaceContent(piece.source, escapeText(parts.join('')));
      }
    }
  }
}

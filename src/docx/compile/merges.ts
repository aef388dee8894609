import type { XmlElement } from '../../ooxml/xml/element';
import type { WordPiece } from '../context';
import { setting, valueOf } from '../properties';
import { outermost } from '../structure';

const tops = new WeakMap<XmlElement, Map<XmlElement, XmlElement>>();

/** For each `w:vMerge` of a table, the one that starts its merge. */
function topsOf(table: XmlElement): Map<XmlElement, XmlElement> {
  let found = tops.get(table);
  if (found) return found;
  tops.set(table, (found = new Map()));
  const open = new Map<number, XmlElement>();
  for (const row of outermost(table, 'w:tr')) {
    let column = Number(valueOf(row, 'w:trPr', 'w:gridBefore') ?? 0);
    for (const cell of outermost(row, 'w:tc')) {
      const merge = cell.child('w:tcPr', 'w:vMerge');
      if (!merge) open.delete(column);
      else if (merge.attr('w:val') === 'restart') open.set(column, merge);
      if (merge && open.has(column)) found.set(merge, open.get(column)!);
      column += Number(valueOf(cell, 'w:tcPr', 'w:gridSpan') ?? 1);
    }
  }
  return found;
}

/** When the row that starts a vertical merge is hidden, the next one starts it, or it would join the merge above. */
export function mergePlan(merge: XmlElement): WordPiece {
  const table = merge.closest('w:tbl')!;
  const top = topsOf(table).get(merge);
  if (!top) return merge.markup;
  return (out, { output }) => {
    const started = output.merges.get(table);
    out.write(!started || started.has(top) ? merge.markup : setting('w:vMerge', 'restart'));
    started?.add(top);
  };
}

/** Goes at the start of a table whose rows may be hidden. */
export function mergesStart(table: XmlElement): WordPiece {
  return topsOf(table).size > 0 ? (_, { output }): void => void output.merges.set(table, new Set()) : '';
}

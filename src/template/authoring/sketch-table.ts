import type { Format, FoundBinding } from '../../bindings/binding';
import { typeOfBinding } from '../../bindings/catalogue';
import type { SketchCell, TableSketch } from '../../bindings/table-sketch';
import type { Extent, Target } from '../../bindings/target';
import { invalidEdit } from '../../bindings/written/write-binding';
import type { Template } from '../template';

function sketchOfTargets(
  format: Format,
  targets: readonly Target[],
  bindings: readonly FoundBinding[],
  pointed: Extent,
): TableSketch {
  const start = targets.find(({ id }) => id === pointed.target);
  const table = targets.find(({ id }) => id === (start?.kind === 'row' ? start.parent : start?.id));
  if (table?.kind !== 'table') throw invalidEdit('That table is no longer in the document.');
  const children = new Map<string | undefined, Target[]>();
  for (const target of targets) {
    if (!children.has(target.parent)) children.set(target.parent, []);
    children.get(target.parent)!.push(target);
  }
  const within = ({ id }: Target, kind: Target['kind']): Target[] =>
    (children.get(id) ?? []).filter((each) => each.kind === kind);

  const cellsOf = (row: Target): SketchCell[] => {
    let next = 0;
    return within(row, 'cell').flatMap((cell) => {
      const column = next;
      // PowerPoint keeps the cells that a merge covers, and Word does not.
      next += format === 'docx' ? (cell.span ?? 1) : 1;
      const paragraphs = within(cell, 'text');
      const [first, second] = paragraphs;
      if (!first || cell.span === 0) return [];
      const hasMore = paragraphs.slice(1).some(({ text }) => text?.trim());
      return {
        column,
        text: paragraphs
          .map(({ text }) => text)
          .join('\n')
          .trimEnd(),
        at: { target: first.id },
        shade: cell.shade,
        rest: hasMore ? { target: second!.id, through: paragraphs.at(-1)!.id } : undefined,
        bindings: bindings.filter(({ target }) => paragraphs.some(({ id }) => id === target)).map(({ id }) => id),
      };
    });
  };
  const opens = (id: string | undefined): boolean => id !== undefined && id !== table.scope;
  const rows = within(table, 'row').map((row, index) => ({
    number: index + 1,
    target: row.id,
    cells: cellsOf(row),
    repeated: opens(row.scope) || bindings.some((each) => each.target === row.id && typeOfBinding(format, each).opens),
  }));
  const ends = [pointed.target, pointed.through].flatMap(
    (id) => rows.find(({ target }) => target === id)?.number ?? [],
  );
  return { rows, chosen: ends.length > 0 ? { first: Math.min(...ends), last: Math.max(...ends) } : undefined };
}

/** The table that the author points at, by itself, by some of its rows, or by cells of a sheet. */
export function sketchTable(template: Template, pointed: Extent, targets?: readonly Target[]): TableSketch {
  return (
    template.sheetTable(pointed) ??
    sketchOfTargets(template.format, targets ?? template.targets(), template.bindings, pointed)
  );
}

import { ROWS } from '../../bindings/listed-root';
import { follow } from '../../bindings/scope';
import { diagnostic, type Diagnostic } from '../../diagnostics/diagnostic';
import { isArray, type Json } from '../../diagnostics/json';
import type { DataFlow } from '../inputs/data-flow';

/** A group's first address stands for all its rows, but its first amount reads like its total, and is not. */
export function firstRowAmounts({ project, uses }: DataFlow, group: Json): Diagnostic[] {
  const rows = follow(group, [ROWS]);
  if (project.documents?.each !== 'group' || project.transform?.trim() || !isArray(rows)) return [];
  return uses.flatMap(({ binding: { id, target, place }, path: [list, index, column] }) => {
    if (list !== ROWS || index !== 0 || typeof column !== 'string') return [];
    const values = new Set(rows.map((row) => follow(row, [column]) ?? null));
    if (values.size < 2 || ![...values].some((value) => typeof value === 'number')) return [];
    const cause = `It shows the first row's "${column}", and the group's other rows have other numbers. For their total, bind the sum of that column.`;
    return diagnostic('warning', 'doubtful-group', { place, binding: id, target }, cause);
  });
}

import type { Target } from '../../../../bindings/target';
import type { DocumentMap } from '../../../selection/document-map';

/** Word and the file differ in their breaks, marks and spaces. */
export const lettersOf = (text: string): string => text.replace(/[^\p{L}\p{N}]/gu, '');

export const rowsOf = (document: DocumentMap, table: string | undefined): Target[] =>
  document.children(table).filter(({ kind }) => kind === 'row');

/** Word's selection has no address in the file, so its table is the one of as many rows whose cells read most alike. */
export function tableLike(
  document: DocumentMap,
  values: readonly (readonly string[])[],
  scope?: string,
): Target | undefined {
  const likeness = (table: Target): number => {
    const alike = rowsOf(document, table.id).flatMap((row, index) =>
      document.children(row.id).filter((cell, column) => {
        const text = document.descendants(cell.id).map((each) => each.text ?? '');
        return lettersOf(text.join('')) === lettersOf(values[index]![column] ?? '');
      }),
    );
    return alike.length + Number(table.scope === scope) / 2;
  };
  const tables = document.targets.filter(
    ({ id, kind }) => kind === 'table' && rowsOf(document, id).length === values.length,
  );
  return tables.map((table) => ({ table, score: likeness(table) })).sort((a, b) => b.score - a.score)[0]?.table;
}

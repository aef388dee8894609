import type { Merge, Row } from './grid';

/**
 * A cell that is merged down holds its value on each of its rows. Each row also learns of its merges, which tell how
 * a header is built. A row that has no value of its own stays absent.
 */
export function withMerges(rows: readonly Row[], merges: readonly Merge[]): Row[] {
  const waiting = merges.toSorted((a, b) => b.top - a.top);
  const firstRows = new Map(rows.map((row) => [row.number, row]));
  let open: Merge[] = [];
  return rows.map((row) => {
    while (waiting.length > 0 && waiting.at(-1)!.top <= row.number) open.push(waiting.pop()!);
    open = open.filter(({ bottom }) => bottom >= row.number);
    if (open.length === 0) return row;
    const cells = [...row.cells];
    for (const { top, left } of open) {
      const value = firstRows.get(top)?.cells[left] ?? null;
      if (value === null) continue;
      while (cells.length < left) cells.push(null);
      cells[left] = value;
    }
    return { number: row.number, cells, merges: [...open] };
  });
}

export const mergeAt = ({ merges }: Row, position: number): Merge | undefined =>
  merges?.find(({ left, right }) => left <= position && position <= right);

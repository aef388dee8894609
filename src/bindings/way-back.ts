export interface SheetCells {
  readonly sheet: string;
  readonly cells: string;
}

/**
 * What it takes to undo the deletion of a sheet's cells. Inserting as many again moves everything back, but a range
 * that ended in them stays as short as it became. Addresses are those before the deletion.
 */
export interface WayBack {
  /** What could not be put back, in words that follow "Undo could not bring back". */
  readonly obstacle?: string;
  /** The deleted cells, as far as their rows are used. */
  readonly content: string;
  /** The rows among them that look otherwise than the row above, which inserted ones take after. */
  readonly restyled: readonly string[];
  readonly merges: readonly string[];
  /** The cells around the gap, which tell later whether it is still there. */
  readonly seam: string;
  /** `moved` is where the cell stands after the deletion. */
  readonly formulas: readonly (SheetCells & { readonly moved: string })[];
  readonly names: readonly { readonly name: string; readonly sheet?: string }[];
  readonly tables: readonly { readonly name: string; readonly cells: string }[];
  readonly series: readonly {
    readonly sheet: string;
    readonly chart: string;
    readonly index: number;
    readonly part: 'categories' | 'values' | 'sizes';
    readonly source: SheetCells;
  }[];
}

import type { Band, Block } from './blocks';

/** One copy of a block in the generated sheet. */
export interface Copy<Scope = unknown> {
  readonly block: Block;
  readonly parent: Copy<Scope> | undefined;
  /** Among the copies of its block in the same parent. */
  readonly index: number;
  /** What a template row at the block's top gains to become its row in the output. */
  readonly offset: number;
  /** The copies of each child block, by its slot. */
  readonly runs: Copy<Scope>[][];
  /** The rows that each band gained, by its slot. */
  readonly growth: number[];
  /** Undefined in the blank copy that an empty list leaves. */
  readonly scope: Scope | undefined;
}

export interface Layout<Scope = unknown> {
  readonly root: Copy<Scope>;
  /** Every copy of each block, from the top. */
  readonly copies: ReadonlyMap<Block, readonly Copy<Scope>[]>;
  /** The rows that the sheet gained. */
  readonly added: number;
}

/** Shared by the copies of blocks without children, and never written to. */
const NONE: never[] = [];

/** Gives every copy its rows. `scopesOf` lists the scope of each copy of a block inside one copy of its parent. */
export function layOut<Scope>(
  sheet: Block,
  scope: Scope | undefined,
  scopesOf: (block: Block, scope: Scope) => readonly Scope[],
): Layout<Scope> {
  const copies = new Map<Block, Copy<Scope>[]>();

  function repeat(parent: Copy<Scope>, block: Block, firstOffset: number): number {
    const scopes = parent.scope === undefined ? NONE : scopesOf(block, parent.scope);
    const height = block.area.bottom - block.area.top + 1;
    const flat = block.children.length === 0;
    const run: Copy<Scope>[] = (parent.runs[block.slot] = []);
    const all = copies.get(block) ?? [];
    copies.set(block, all);
    let offset = firstOffset;
    for (let index = 0; index === 0 || index < scopes.length; index++) {
      const runs = flat ? NONE : [];
      const copy = { block, parent, index, offset, runs, growth: flat ? NONE : [], scope: scopes[index] };
      run.push(copy);
      all.push(copy);
      offset += flat ? height : height + grow(copy, block.bands, offset);
    }
    return offset - firstOffset - height;
  }

  function grow(copy: Copy<Scope>, bands: readonly Band[], offset: number): number {
    let added = 0;
    for (const band of bands) {
      let most = 0;
      for (const lane of band.lanes) {
        const gained = lane.block ? repeat(copy, lane.block, offset + added) : grow(copy, lane.bands, offset + added);
        most = Math.max(most, gained);
      }
      copy.growth[band.slot] = most;
      added += most;
    }
    return added;
  }

  const root: Copy<Scope> = { block: sheet, parent: undefined, index: 0, offset: 0, runs: [], growth: [], scope };
  copies.set(sheet, [root]);
  return { root, copies, added: grow(root, sheet.bands, 0) };
}

/** The copies of the same block in the same parent, `copy` among them. */
export const siblingsOf = (copy: Copy): readonly Copy[] => copy.parent?.runs[copy.block.slot] ?? [copy];

import { type Area, LAST_COLUMN, LAST_ROW } from '../address';
import type { Reference } from '../formula';

/**
 * The way that a repeat runs. Layouts are worked out in rows, so for a repeat of columns every area is first turned,
 * which swaps its rows and columns. Turning it again gives it back.
 */
export interface Axis {
  /** The sheet's last row or column. */
  readonly last: number;
  turn(area: Area): Area;
  turnReference(reference: Reference): Reference;
}

export const DOWN: Axis = { last: LAST_ROW, turn: (area) => area, turnReference: (reference) => reference };

const TURNED_SHAPES = { cell: 'cell', range: 'range', rows: 'columns', columns: 'rows' } as const;

export const ACROSS: Axis = {
  last: LAST_COLUMN,
  turn: ({ top, left, bottom, right }) => ({ top: left, left: top, bottom: right, right: bottom }),
  turnReference: (reference) => ({
    ...reference,
    ...ACROSS.turn(reference),
    shape: TURNED_SHAPES[reference.shape],
    fixedTop: reference.fixedLeft,
    fixedLeft: reference.fixedTop,
    fixedBottom: reference.fixedRight,
    fixedRight: reference.fixedBottom,
  }),
};

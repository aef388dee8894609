/** A proof is the copy of a file that the viewer draws, with a list of what can be pointed at in it. */
import type { TargetKind, TextRange } from '../../../bindings/target';
import type { OutputAddress, Traced } from '../../../bindings/trace';
import type { Area } from '../../../xlsx/facade';
import type { Box, Point } from '../layout/box';

/** What is drawn in place of a stretch of a paragraph's text. */
export interface Label extends TextRange {
  readonly text: string;
}

/** A cell, counted from 1, and a distance into it in points. */
export interface Corner extends Point {
  readonly row: number;
  readonly col: number;
}

/** Something in the drawn file. */
export interface Piece {
  /** In a template, the id of its target. */
  readonly id: string;
  readonly kind: TargetKind;
  readonly parent?: string;
  readonly address: OutputAddress;
  /** Of a paragraph, as the file has it. */
  readonly text?: string;
  readonly labels?: readonly Label[];
  /** Of a shape: where it lies on its slide. */
  readonly frame?: Box;
  /** A placeholder with nothing in it, which the viewer does not draw. */
  readonly vacant?: boolean;
  /** Of a Word cell: its edges, in points from its table's left edge. */
  readonly edges?: { readonly left: number; readonly right: number };
  /** Of a Word drawing, in points. */
  readonly size?: { readonly width: number; readonly height: number };
  /** Of a sheet's chart: its corners, and the cells that it draws. Without `to` it has a `size`, and without `from` a sheet of its own. */
  readonly chart?: { readonly from?: Corner; readonly to?: Corner; readonly sheet: string; readonly cells: Area };
}

export interface Proof {
  /** Absent where the file is drawn as it is. */
  readonly bytes?: Uint8Array;
  /** In document order. A workbook has only its merged cells and its charts, since the viewer knows the others. */
  readonly pieces: readonly Piece[];
}

/** Gives the labels of a paragraph. */
export type Labeller = (id: string, text: string) => Label[];

/** The viewer reports only where it draws text, so an empty paragraph is given a character that cannot be seen. */
export const FILLER: Label = { start: 0, end: 0, text: '\u2060' };

/** A Word paragraph's `w14:paraId`, which the viewer reports with its text, is its position among the pieces. */
export const paragraphIdAt = (position: number): string => (position + 1).toString(16).toUpperCase().padStart(8, '0');
export const positionOf = (paragraphId: string): number => parseInt(paragraphId, 16) - 1;

/** The same for a piece of a generated file and for what its trace says of it. */
export function traceKey(kind: TargetKind | Traced['kind'], address: OutputAddress): string {
  const { slide, shape, part, drawing, table, row, column, paragraph, sheet, cell } = address;
  if (sheet !== undefined) return `${sheet}!${cell}`;
  if (part === undefined) return [slide, shape, row, column, paragraph].join();
  if (kind === 'text' || kind === 'paragraph' || kind === 'value') return `${part} paragraph ${paragraph}`;
  return ['table', 'row', 'cell'].includes(kind) ? [part, table, row, column].join() : `${part} drawing ${drawing}`;
}

/** A file as the pane shows it. */
export interface Drawing extends Proof {
  readonly bytes: Uint8Array;
  readonly side: 'template' | 'result';
}

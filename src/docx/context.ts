import type { DynamicTableModel } from '../bindings/models/models';
import type { RgbColor } from '../drawing/color';
import type { Scope } from '../bindings/scope';
import type { RowFormat, TableColumn } from '../drawing/dynamic-table';
import type { Picture } from '../drawing/image/embed';
import type { DraftPart } from '../ooxml/package/draft-part';
import type { XmlElement } from '../ooxml/xml/element';
import type { Piece, Plan } from '../ooxml/xml/plan';
import type { BlockWriter } from './block-writer';
import type { Output } from './output/output';
import type { Changes } from './properties';

/** The ids and names that one copy has in place of the template's. */
export interface Renewals {
  given?: Map<string, string>;
}

/** One pass through repeated content. */
export interface Copy {
  readonly outer?: Copy;
  /** What is repeated. Absent for a whole document. */
  readonly element?: XmlElement;
  /** Absent where the template's own ids are free. A first copy shares those of the copy around it. */
  readonly renewals?: Renewals;
  /** The lists that start again in each copy. */
  readonly restarts?: ReadonlySet<string>;
}

/** What the bindings around a place change in its look. */
export interface Look {
  readonly run?: Changes;
  readonly paragraph?: Changes;
  readonly cell?: Changes;
}

export interface Link {
  readonly address: string;
  readonly tooltip?: string;
}

/** What holds at one place of one render. */
export interface Context {
  readonly scope: Scope;
  readonly output: Output;
  /** The part that is being written. */
  readonly part: DraftPart;
  readonly copy: Copy;
  readonly look?: Look;
  readonly link?: Link;
  readonly picture?: Picture;
  /** In a dynamic table. */
  readonly row?: RowFormat<RgbColor> & {
    readonly model?: DynamicTableModel;
    readonly columns?: readonly TableColumn[];
  };
  readonly cell?: { readonly changes: Changes; readonly text?: string };
}

export type WordPlan = Plan<Context, BlockWriter>;
export type WordPiece = Piece<Context, BlockWriter>;

/** The context of one pass through `element`. `again` is false for the first. */
export function inCopy(
  context: Context,
  scope: Scope,
  element: XmlElement | undefined,
  again: boolean,
  restarts?: ReadonlySet<string>,
): Context {
  const outer = context.copy;
  return { ...context, scope, copy: { outer, element, restarts, renewals: again ? {} : outer.renewals } };
}

export function withLook(context: Context, { run, paragraph, cell }: Look): Context {
  const { look } = context;
  return {
    ...context,
    look: {
      run: { ...look?.run, ...run },
      paragraph: { ...look?.paragraph, ...paragraph },
      cell: { ...look?.cell, ...cell },
    },
  };
}

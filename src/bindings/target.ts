import type { Binding, Carrier } from './binding';

export type TargetKind =
  | 'section'
  | 'slide'
  | 'shape'
  | 'picture'
  | 'chart'
  | 'extendedChart'
  | 'table'
  | 'row'
  | 'cell'
  /** A paragraph, or one of a sheet's headers and footers. */
  | 'text'
  /** Cells of it are chosen by an address. */
  | 'sheet'
  /** Only holds other targets: a Word header, a slide's notes, a layout. */
  | 'story';

/** How a host finds a target, and matches its own selection to one. Each format fills what it has. */
export interface Address {
  /** `p:sldId/@id` and `p:cNvPr/@id`. */
  readonly slide?: string;
  readonly shape?: string;
  /** `body`, `header`, `footer`, `footnotes`, `endnotes`, `notes`, `layout`; in Excel such as `oddHeader`. */
  readonly story?: string;
  /** Positions from 0: a Word paragraph or table in its story; a slide's paragraph in its shape or cell. */
  readonly paragraph?: number;
  readonly table?: number;
  readonly row?: number;
  readonly column?: number;
  readonly sheet?: string;
  /** Such as `A2:D2`. */
  readonly cells?: string;
  /** An Excel name. */
  readonly name?: string;
}

/** What a chart's data must look like. */
export interface ChartSketch {
  readonly shape: 'categories' | 'waterfall' | 'hierarchy' | 'points';
  /** How many kinds of chart are drawn together: 2 for columns with a line. */
  readonly plots: number;
  readonly bubbles: boolean;
}

/** Something in a document that can be bound, or that holds such things. */
export interface Target {
  readonly id: string;
  readonly kind: TargetKind;
  /** Short, for a tree: `Chart "Sales"`, `Row 2`. */
  readonly label: string;
  /** In full: `Slide 3, chart "Sales"`. */
  readonly place: string;
  readonly parent?: string;
  /** Of a paragraph, its text; of a shape, its own alt text; of a section, its own name. */
  readonly text?: string;
  /** The id of the binding whose scope a new binding here would be in. */
  readonly scope?: string;
  /** Of a chart: the name of its part. */
  readonly chartPart?: string;
  /** An Excel name that a formula uses, so that it must outlive its binding. */
  readonly referenced?: boolean;
  /** Of a cell that is merged: how many columns it covers, or 0 if another covers it. */
  readonly span?: number;
  /** Of a cell that has a background of its own: that, written as a repeat's `Stripe` is where one can say it. */
  readonly shade?: string;
  /** Of a Word paragraph: it is an item of a numbered or bulleted list. */
  readonly listed?: boolean;
  readonly address: Address;
}

/** Offsets in a target's `text`. */
export interface TextRange {
  readonly start: number;
  readonly end: number;
}

/** A place in a template, and how far it reaches. */
export interface Extent {
  readonly target: string;
  /** The last of a run of siblings (slides, paragraphs, rows) that starts at `target`. */
  readonly through?: string;
  /** In a run of paragraphs, it starts in the first and ends in the last. Default: all of the text. */
  readonly range?: TextRange;
  /** On a sheet, such as `A2:D2`. */
  readonly cells?: string;
}

/** A value replaces what is there, and a wrapper surrounds it. */
export interface BindEdit extends Extent {
  readonly action: 'bind';
  readonly carrier: Carrier;
  readonly binding: Binding;
}

/** Puts plain text in place of a stretch of a paragraph, of a sheet's header or of one cell. Empty text deletes it. */
export interface TextEdit extends Pick<Extent, 'target' | 'range' | 'cells'> {
  readonly action: 'replaceText';
  readonly text: string;
}

/** Deletes slides, paragraphs or rows with all that they hold. On a sheet, what lies below the cells moves up. */
export interface DeleteEdit extends Pick<Extent, 'target' | 'through' | 'cells'> {
  readonly action: 'delete';
}

/** An edit of a binding that is there. */
export type BindingEdit =
  | { readonly action: 'change'; readonly id: string; readonly binding: Binding }
  | { readonly action: 'remove'; readonly id: string }
  /** Adds the closer that a wrapping binding lacks. */
  | { readonly action: 'close'; readonly id: string };

/** Turns the bindings held in slide and shape tags into section names and alt text. */
export interface RealiseEdit {
  readonly action: 'realise';
}

export type Edit = BindEdit | TextEdit | DeleteEdit | BindingEdit | RealiseEdit;

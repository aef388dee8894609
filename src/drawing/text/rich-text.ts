import type { RgbColor } from '../color';
import type { CharacterFormat } from './character-format';

export interface RichFormat extends CharacterFormat {
  readonly color?: RgbColor;
  readonly highlight?: RgbColor;
  /** An allowed address. */
  readonly link?: string;
}

export type RichInline =
  /** A line break is `\n` in the text. */
  | { readonly kind: 'text'; readonly text: string; readonly format: RichFormat }
  /** `source` is as the HTML gives it; the size is in pixels. */
  | {
      readonly kind: 'image';
      readonly source: string;
      readonly description: string;
      readonly width?: number;
      readonly height?: number;
      readonly format: RichFormat;
    };

/** One `ol` or `ul`. Its items share the object. */
export interface RichList {
  /** The `type` of an ordered list; absent for bullets. */
  readonly numbering?: '1' | 'a' | 'A' | 'i' | 'I';
  readonly start: number;
  /** From 0. */
  readonly level: number;
}

export interface RichParagraph {
  readonly kind: 'paragraph';
  readonly inlines: RichInline[];
  /** From 1 to 6. */
  readonly heading?: number;
  readonly align?: 'left' | 'center' | 'right' | 'justify';
  /** Absent where the HTML gives no direction. */
  readonly rightToLeft?: boolean;
  readonly list?: RichList;
  /** A later paragraph of a list item: indented as the item is, without a mark. */
  readonly continues?: boolean;
}

export interface RichCell {
  readonly blocks: RichBlock[];
  readonly header: boolean;
  readonly background?: RgbColor;
  readonly columns: number;
  readonly rows: number;
}

export interface RichTable {
  readonly kind: 'table';
  readonly rightToLeft?: boolean;
  readonly rows: RichCell[][];
}

export type RichBlock = RichParagraph | RichTable;

import type { Size, FitMode } from '../../drawing/image/placement';
import type { Fill, Outline, Shadow } from '../../drawing/shape-style';
import type { CharacterFormat } from '../../drawing/text/character-format';

/** A layered design, as picture services describe one. Every length is in pixels, font sizes and outlines included. */
export interface Design {
  readonly pages: readonly DesignPage[];
}

export interface DesignPage extends Size {
  readonly name?: string;
  /** Absent: transparent. */
  readonly background?: Fill;
  /** From back to front. */
  readonly layers: readonly Layer[];
}

export type Layer = TextLayer | PictureLayer | RectangleLayer | EllipseLayer | FreeformLayer;

export interface LayerBase extends Size {
  readonly name?: string;
  /** Of the top left corner, before rotation. */
  readonly x: number;
  readonly y: number;
  /** In degrees, clockwise about the centre. */
  readonly rotation?: number;
  /** From 0 to 1. */
  readonly opacity?: number;
  readonly hidden?: boolean;
  /** Of a text or a picture: what lies behind it. */
  readonly fill?: Fill;
  readonly outline?: Outline;
  readonly shadow?: Shadow;
  /** Of all but ellipses and freeforms. */
  readonly cornerRadius?: number;
  /** One name, not a path. It binds the text, the picture or else the fill colour, with the layer's own as its default. */
  readonly key?: string;
}

export interface TextRun {
  /** A line feed breaks the line. */
  readonly text: string;
  /** Changes to the layer's `font`. */
  readonly font?: CharacterFormat;
}

export type TextAlign = 'left' | 'center' | 'right' | 'justify';

export interface TextParagraph {
  readonly runs: readonly TextRun[];
  readonly align?: TextAlign;
}

/** What too long a text does: shrink, spill out, end in an ellipsis, or go on in the next layer with its key. */
export type TextMode = 'fit' | 'overflow' | 'truncate' | 'flow';

export interface TextLayer extends LayerBase {
  readonly kind: 'text';
  /** With a key, all of it takes the format of the first run. */
  readonly text: string | readonly TextParagraph[];
  /** Default: black Arial of 16 pixels. */
  readonly font?: CharacterFormat;
  /** Around the letters. */
  readonly stroke?: Outline;
  readonly align?: TextAlign;
  readonly verticalAlign?: 'top' | 'middle' | 'bottom';
  /** In times the font's size. Default: 1.2. */
  readonly lineHeight?: number;
  readonly padding?: { readonly x?: number; readonly y?: number };
  /** Default: `overflow`. */
  readonly mode?: TextMode;
  /** Default: true. */
  readonly wrap?: boolean;
}

export interface PictureLayer extends LayerBase {
  readonly kind: 'picture';
  /** The file, a data URI or an address. A layer with a key may have none. */
  readonly source?: Uint8Array | string;
  /** Default: `Stretch`. */
  readonly fit?: FitMode;
  /** The point that stays in view, from 0 to 1 on each axis. */
  readonly focus?: Point;
}

export interface RectangleLayer extends LayerBase {
  readonly kind: 'rectangle';
}

export interface EllipseLayer extends LayerBase {
  readonly kind: 'ellipse';
}

export interface Point {
  readonly x: number;
  readonly y: number;
}

export type PathCommand =
  | { readonly kind: 'move' | 'line'; readonly to: Point }
  | { readonly kind: 'cubic'; readonly first: Point; readonly second: Point; readonly to: Point }
  | { readonly kind: 'close' };

export interface FreeformLayer extends LayerBase {
  readonly kind: 'freeform';
  /** In pixels from the layer's top left corner. */
  readonly path: readonly PathCommand[];
}

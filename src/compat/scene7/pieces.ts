import { diagnostic, type Diagnostic } from '../../diagnostics/diagnostic';
import type { Size } from '../../drawing/image/placement';
import { advancesOf } from '../../drawing/text/font-metrics';
import { measureText, type MeasuredParagraph } from '../../drawing/text/measure-text';
import type { DesignPage, Layer, Point, TextParagraph } from '../design/model';
import type { Command } from './commands';
import { PLAIN_FONT, readText } from './rtf';

/** A source picture, upright. */
export interface Source extends Size {
  readonly bytes: Uint8Array;
  /** In its own pixels. */
  readonly anchor?: Point;
}

/** What a Scene7 layer shows before it is turned and placed. Each of its layers fills it. */
export interface Piece extends DesignPage {
  /** The size of the source, in which an anchor counts. */
  readonly natural: Size;
  readonly anchor?: Point;
  /** There is more than the rectangle holds. */
  readonly spills?: boolean;
}

const NONE = { amount: 0, inLines: false };
const LAYOUT = { margin: 0, indent: 0, line: { amount: 1, inLines: true }, before: NONE, after: NONE };

export const boxOf = ({ width, height }: Size): Size & Point => ({ x: 0, y: 0, width, height });
export const wholeSize = (width: number, height: number): Size => ({
  width: Math.max(1, Math.round(width)),
  height: Math.max(1, Math.round(height)),
});

/** A side of 0 in `wanted` is free. With neither, `scale` decides. */
export function picturePiece(source: Source, wanted: Size, scale: number): Piece {
  const fitted = Math.min((wanted.width || Infinity) / source.width, (wanted.height || Infinity) / source.height);
  const factor = fitted === Infinity ? scale : fitted;
  const size = wholeSize(source.width * factor, source.height * factor);
  return {
    ...size,
    natural: source,
    anchor: source.anchor,
    layers: [{ kind: 'picture', source: source.bytes, ...boxOf(size) }],
  };
}

function measured({ runs }: TextParagraph): MeasuredParagraph {
  const spans = runs.map(
    ({ text, font: { font: family = PLAIN_FONT.font, size = PLAIN_FONT.size, bold = false, capitals } = {} }) => ({
      text,
      font: { family, size, bold, capitals, advances: advancesOf({ family, bold }) },
    }),
  );
  return { layout: LAYOUT, spans };
}

/** A side of 0 in `wanted` follows the text. */
export function textPiece(command: Command, wanted: Size, diagnostics: Diagnostic[]): Piece {
  const { paragraphs, unknown } = readText(command.value.text);
  if (unknown.length > 0)
    diagnostics.push(
      diagnostic(
        'warning',
        'ignored-data',
        { place: command.place },
        `This RTF has no effect here: ${unknown.join(', ')}.`,
      ),
    );
  const extent = measureText(paragraphs.map(measured), wanted.width || Infinity);
  const size = wholeSize(wanted.width || Math.ceil(extent.width), wanted.height || Math.ceil(extent.height));
  const layer: Layer = { kind: 'text', text: paragraphs, wrap: wanted.width > 0, ...boxOf(size) };
  return { ...size, natural: size, layers: [layer], spills: extent.height > size.height };
}

/** The same page at another size. */
export function scalePage(page: DesignPage, factor: number): DesignPage {
  const scaleText = (paragraph: TextParagraph): TextParagraph => ({
    ...paragraph,
    runs: paragraph.runs.map(({ text, font }) => ({
      text,
      font: { ...font, size: Math.max(2, font!.size! * factor) },
    })),
  });
  const layers = page.layers.map((layer) => ({
    ...layer,
    ...{ x: layer.x * factor, y: layer.y * factor, width: layer.width * factor, height: layer.height * factor },
    ...(layer.kind === 'text' && typeof layer.text !== 'string' && { text: layer.text.map(scaleText) }),
  }));
  return { ...page, ...wholeSize(page.width * factor, page.height * factor), layers };
}

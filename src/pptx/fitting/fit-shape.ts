import type { Size } from '../../drawing/image/placement';
import {
  FULL_SIZE,
  measureText,
  type MeasuredParagraph,
  type Shrink,
  type TextExtent,
} from '../../drawing/text/measure-text';
import { EMU_PER_POINT } from '../../drawing/units';
import type { Part } from '../../ooxml/package/package';
import type { XmlEdits } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';
import { slideSizeOf } from '../deck/presentation';
import { transformOf, type Box } from '../shapes/frame';
import { ROUNDING, truncate } from './cut-text';
import { TextStyles } from './text-styles';

const BODY_PROPERTIES = [
  'a:prstTxWarp',
  'a:noAutofit',
  'a:normAutofit',
  'a:spAutoFit',
  'a:scene3d',
  'a:sp3d',
  'a:flatTx',
  'a:extLst',
];
const DEFAULT_INSETS = { lIns: 91_440, rIns: 91_440, tIns: 45_720, bIns: 45_720 };
/** The steps that PowerPoint shrinks text by. */
const SHRINKS: readonly Shrink[] = [
  FULL_SIZE,
  { scale: 1, tighter: 0.1 },
  ...[0, 0.1, 0.2].map((tighter) => ({ scale: 0.925, tighter })),
  { scale: 0.85, tighter: 0.1 },
  ...[0.85, 0.775, 0.7, 0.625, 0.55, 0.475, 0.4, 0.325, 0.25].map((scale) => ({ scale, tighter: 0.2 })),
];
/** A title has this one step in PowerPoint, whether or not it then fits. */
const TITLE_SHRINK: Shrink = { scale: 0.9, tighter: 0 };
/** One that would still stand far out of its shape is shrunk further, as other text is. */
const TITLE_SHRINKS = [FULL_SIZE, TITLE_SHRINK, ...SHRINKS.filter(({ scale }) => scale < TITLE_SHRINK.scale)];
/** Of a line's height: what text may stand out by before a reader would call it an overflow. */
const SLACK = 0.5;
const ANCHOR_SHARES: Readonly<Record<string, number>> = { ctr: 0.5, b: 1 };

const slackOf = ({ height, lines }: TextExtent): number => (SLACK * height) / lines;

/** The room that a shape has for its text, in points. */
export function roomIn(box: Size, styles: TextStyles): Size {
  const inset = (name: keyof typeof DEFAULT_INSETS): number =>
    parseFloat(styles.body(name) ?? '') || (styles.body(name) ? 0 : DEFAULT_INSETS[name]);
  const [across, down] = [box.width - inset('lIns') - inset('rIns'), box.height - inset('tIns') - inset('bIns')].map(
    (emu) => emu / EMU_PER_POINT,
  );
  const [width = 0, height = 0] = (styles.body('vert') ?? 'horz') === 'horz' ? [across, down] : [down, across];
  const columns = Number(styles.body('numCol') ?? 1) || 1;
  return { width: width / columns, height: height * columns };
}

function shrinksTo(floor: number, paragraphs: readonly MeasuredParagraph[]): Shrink[] {
  const smallest = paragraphs
    .flatMap(({ spans }) => spans)
    .reduce((size, { font }) => Math.min(size, font.size), Infinity);
  const least = Math.min(1, floor / smallest);
  return [...SHRINKS.filter(({ scale }) => scale >= least), { scale: least, tighter: 0.2 }];
}

function storeShrink(edits: XmlEdits, body: XmlElement, { scale, tighter }: Shrink): void {
  const properties = body.child('a:bodyPr');
  if (!properties || (scale === 1 && !tighter && !properties.child('a:normAutofit'))) return;
  const attribute = (name: string, share: number): string => ` ${name}="${Math.round(share * 100_000)}"`;
  const attributes =
    (scale < 1 ? attribute('fontScale', scale) : '') + (tighter ? attribute('lnSpcReduction', tighter) : '');
  edits.setChild(
    properties,
    properties.childrenNamed('a:noAutofit', 'a:spAutoFit')[0]?.name ?? 'a:normAutofit',
    BODY_PROPERTIES,
    `<a:normAutofit${attributes}/>`,
  );
}

/** The shape grows away from the edge that its text is anchored to. Gives its new top and bottom on the slide. */
function grow(edits: XmlEdits, shape: XmlElement, box: Box, by: number, share: number): [number, number] {
  const transform = transformOf(shape);
  const offset = transform?.child('a:off');
  const extent = transform?.child('a:ext');
  const height = extent?.numberAttr('cy');
  if (offset && extent && height && !transform?.numberAttr('rot')) {
    const own = (by * height) / box.height;
    edits
      .setAttribute(offset, 'y', Math.round((offset.numberAttr('y') ?? 0) - own * share))
      .setAttribute(extent, 'cy', Math.round(height + own));
  }
  return [box.y - by * share, box.y + box.height + by * (1 - share)];
}

/** A shape's text, and the room in points in which it needs no fitting. There is none where a shrink is stored. */
export function looseFit(
  shape: XmlElement,
  box: Box,
  part: Part,
): { paragraphs: MeasuredParagraph[]; room: Size | undefined } {
  const styles = new TextStyles(shape, part);
  const body = shape.child('p:txBody');
  const isShrunk = body?.child('a:bodyPr', 'a:normAutofit')?.attributes.length;
  return {
    paragraphs: body ? styles.paragraphs(body) : [],
    room: isShrunk || styles.body('wrap') === 'none' ? undefined : roomIn(box, styles),
  };
}

/**
 * PowerPoint fits text only while it is being edited, so a generated shape must be stored already fitted: shrunk or
 * grown, as the shape is set to. `box` is its place on the slide. Gives, in words, an overflow that remains.
 * With `floor`, the text shrinks whatever the shape is set to, but to no fewer points than that.
 */
export function fitShape(edits: XmlEdits, shape: XmlElement, box: Box, part: Part, floor?: number): string | undefined {
  const body = shape.child('p:txBody');
  if (!body || box.width <= 0 || box.height <= 0) return undefined;
  const styles = new TextStyles(shape, part);
  const paragraphs = styles.paragraphs(body);
  const room = roomIn(box, styles);
  const wraps = styles.body('wrap') !== 'none';
  const measure = (shrink: Shrink): TextExtent => measureText(paragraphs, wraps ? room.width : Infinity, shrink);
  const slide = slideSizeOf(part.file);
  let extent = measure(FULL_SIZE);

  const autofit = floor ? 'a:normAutofit' : styles.autofit;
  if (autofit === 'a:noAutofit' && styles.body('vertOverflow') === 'ellipsis') {
    truncate(edits, body, paragraphs, room, wraps);
    return undefined;
  }
  if (autofit === 'a:normAutofit') {
    const steps = floor ? shrinksTo(floor, paragraphs) : styles.isTitle ? TITLE_SHRINKS : SHRINKS;
    const fits = (shrink: Shrink): boolean => {
      extent = measure(shrink);
      const slack = shrink === TITLE_SHRINK ? slackOf(extent) : ROUNDING;
      return extent.height <= room.height + slack && (wraps || extent.width <= room.width);
    };
    storeShrink(edits, body, steps.find(fits) ?? steps.at(-1)!);
  }
  if (extent.width * EMU_PER_POINT > slide.width)
    return 'the text is wider than the slide. Let it wrap in the shape, or shorten it';
  const excess = extent.height - room.height;
  if (extent.lines < 2 || excess <= slackOf(extent)) return undefined;
  if (autofit === 'a:spAutoFit' && (styles.body('vert') ?? 'horz') === 'horz') {
    const [top, bottom] = grow(
      edits,
      shape,
      box,
      excess * EMU_PER_POINT,
      ANCHOR_SHARES[styles.body('anchor') ?? ''] ?? 0,
    );
    return top < 0 || bottom > slide.height
      ? 'the text runs off the slide. Shorten it, or set the shape to shrink text on overflow'
      : undefined;
  }
  const need = `the text needs about ${Math.round(extent.height)} pt of height and the shape has ${Math.round(room.height)}`;
  return autofit === 'a:normAutofit'
    ? `${need}, even at its smallest size. Shorten it`
    : `${need}. Enlarge the shape, or set it to shrink text on overflow`;
}

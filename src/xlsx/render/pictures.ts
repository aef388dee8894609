/** The pictures that Image bindings place over cells. */
import { blipMarkup, type Picture, readPicture } from '../../drawing/image/embed';
import { anchoredRectangle, pictureElement } from '../../drawing/image/picture-markup';
import {
  cropMarkup,
  type FitMode,
  fitModeOf,
  type Size,
  sizeBeforeTurn,
  uprightTurn,
} from '../../drawing/image/placement';
import { EMU_PER_PIXEL, EMU_PER_POINT } from '../../drawing/units';
import type { DraftPart } from '../../ooxml/package/draft-part';
import { type Area, around, overlaps } from '../address';
import type { BoundRange } from '../bind/find';
import { stretch } from '../layout/row-mapping';
import type { GeneratedSheet } from './generated-sheet';

export interface PlacedPicture {
  readonly picture: Picture;
  readonly area: Area;
  readonly mode: FitMode;
  readonly size: Size;
}

/** The width of a digit in the usual body fonts, in which columns are measured: 7 pixels. */
const EMU_PER_DIGIT = 7 * EMU_PER_PIXEL;

function sizeOf({ top, left, bottom, right }: Area, { sheet, grid }: GeneratedSheet): Size {
  let width = 0;
  let height = 0;
  for (let column = left; column <= right; column++) width += sheet.widthOf(column);
  for (let row = top; row <= bottom; row++) height += sheet.heightOf(grid.lines[row]?.source);
  return { width: Math.round(width * EMU_PER_DIGIT), height: Math.round(height * EMU_PER_POINT) };
}

export function placePictures(sheet: GeneratedSheet, ranges: readonly BoundRange[]): void {
  const frames = new Map<Area, Area>();
  sheet.eachBound(ranges, ({ site, area: bound }, copy, scope) => {
    // Excel names a merged cell by its first cell alone.
    if (!frames.has(bound))
      frames.set(bound, around([bound, ...sheet.sheet.merges.filter((merge) => overlaps(merge, bound))]));
    const area = stretch(copy, frames.get(bound)!);
    const picture = sheet.conceals(area) ? undefined : readPicture(site, scope);
    if (picture)
      sheet.pictures.push({ picture, area, mode: fitModeOf(site.binding.options.Fit), size: sizeOf(area, sheet) });
  });
}

const marker = (name: string, row: number, column: number): string =>
  `<xdr:${name}><xdr:col>${column}</xdr:col><xdr:colOff>0</xdr:colOff><xdr:row>${row}</xdr:row><xdr:rowOff>0</xdr:rowOff></xdr:${name}>`;

export function pictureAnchor({ picture, area, mode, size }: PlacedPicture, id: number, drawing: DraftPart): string {
  const from = marker('from', area.top - 1, area.left - 1);
  const to = marker('to', area.bottom, area.right);
  const element = pictureElement('xdr', {
    identity: `<xdr:cNvPr id="${id}" name="Picture ${id}"/>`,
    fill: blipMarkup(drawing, picture) + cropMarkup(picture, size, mode),
    shape: anchoredRectangle(sizeBeforeTurn(picture, size), uprightTurn(picture)),
  });
  return `<xdr:twoCellAnchor>${from}${to}${element}<xdr:clientData/></xdr:twoCellAnchor>`;
}

/** The pictures that Image bindings place over cells. */
import { blipMarkup, type Picture, readPicture } from '../../drawing/image/embed';
import {
  cropMarkup,
  type FitMode,
  fitModeOf,
  liesSideways,
  type Size,
  turnAttributes,
  uprightTurn,
} from '../../drawing/image/placement';
import type { DraftPart } from '../../ooxml/package/draft-part';
import { type Area, around, overlaps } from '../address';
import { stretch } from '../layout/row-mapping';
import type { GeneratedSheet } from './generated-sheet';

export interface PlacedPicture {
  readonly picture: Picture;
  readonly area: Area;
  readonly mode: FitMode;
  readonly size: Size;
}

/** The width of a digit in the usual body fonts, in which columns are measured: 7 pixels. */
const EMU_PER_DIGIT = 7 * 9525;
export const EMU_PER_POINT = 12_700;

function sizeOf({ top, left, bottom, right }: Area, { sheet, grid }: GeneratedSheet): Size {
  let width = 0;
  let height = 0;
  for (let column = left; column <= right; column++) width += sheet.widthOf(column);
  for (let row = top; row <= bottom; row++) height += sheet.heightOf(grid.lines[row]?.source);
  return { width: Math.round(width * EMU_PER_DIGIT), height: Math.round(height * EMU_PER_POINT) };
}

export function boundPictures(sheet: GeneratedSheet): PlacedPicture[] {
  const placed: PlacedPicture[] = [];
  const frames = new Map<Area, Area>();
  sheet.eachBound('Image', ({ site, area: bound }, copy, scope) => {
    // Excel names a merged cell by its first cell alone.
    if (!frames.has(bound))
      frames.set(bound, around([bound, ...sheet.sheet.merges.filter((merge) => overlaps(merge, bound))]));
    const area = stretch(copy, frames.get(bound)!);
    const picture = sheet.conceals(area) ? undefined : readPicture(site, scope);
    if (picture) placed.push({ picture, area, mode: fitModeOf(site.binding.options.Fit), size: sizeOf(area, sheet) });
  });
  return placed;
}

const marker = (name: string, row: number, column: number): string =>
  `<xdr:${name}><xdr:col>${column}</xdr:col><xdr:colOff>0</xdr:colOff><xdr:row>${row}</xdr:row><xdr:rowOff>0</xdr:rowOff></xdr:${name}>`;

export function pictureAnchor({ picture, area, mode, size }: PlacedPicture, id: number, drawing: DraftPart): string {
  const [cx, cy] = liesSideways(picture) ? [size.height, size.width] : [size.width, size.height];
  return [
    `<xdr:twoCellAnchor>${marker('from', area.top - 1, area.left - 1)}${marker('to', area.bottom, area.right)}`,
    `<xdr:pic><xdr:nvPicPr><xdr:cNvPr id="${id}" name="Picture ${id}"/><xdr:cNvPicPr/></xdr:nvPicPr>`,
    `<xdr:blipFill>${blipMarkup(drawing, picture)}${cropMarkup(picture, size, mode)}</xdr:blipFill>`,
    `<xdr:spPr><a:xfrm${turnAttributes(uprightTurn(picture))}><a:off x="0" y="0"/><a:ext cx="${cx}" cy="${cy}"/></a:xfrm>`,
    '<a:prstGeom prst="rect"><a:avLst/></a:prstGeom></xdr:spPr></xdr:pic><xdr:clientData/></xdr:twoCellAnchor>',
  ].join('');
}

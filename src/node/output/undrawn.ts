import { diagnostic, type Diagnostic } from '../../diagnostics/diagnostic';
import type { Package, Part } from '../../ooxml/package/package';

const EXTENDED_CHARTS = 'Waterfall, funnel, treemap, sunburst, histogram, box and map charts';
const HOLDS_TEXT =
  /\.(slide|document\.main|template\.main|header|footer|footnotes|endnotes)\+xml$|macroEnabled.*\.main\+xml$/;

const isExtendedChart = ({ contentType }: Part): boolean => contentType.endsWith('chartex+xml');

function hasEquation(part: Part): boolean {
  if (!HOLDS_TEXT.test(part.contentType)) return false;
  const { buffer, byteOffset, byteLength } = part.bytes();
  return Buffer.from(buffer, byteOffset, byteLength).includes('</m:oMath>');
}

/** The drawing library has modules for these, but takes none in Node. */
const NOT_IN_PICTURES: readonly (readonly [string, (part: Part) => boolean])[] = [
  [EXTENDED_CHARTS, isExtendedChart],
  ['TIFF images', ({ contentType }) => contentType === 'image/tiff'],
  ['Equations', hasEquation],
];

const notDrawn = (cause: string): Diagnostic => diagnostic('warning', 'not-drawn', { place: '' }, cause);

export function undrawnInPictures({ parts }: Package): Diagnostic[] {
  return NOT_IN_PICTURES.filter(([, holds]) => parts.some(holds)).map(([things]) =>
    notDrawn(`${things} are not drawn in pictures.`),
  );
}

/** LibreOffice shows such a chart's fallback picture, which is blank once the chart has been filled. */
export function undrawnInPdf({ parts }: Package): Diagnostic[] {
  if (!parts.some(isExtendedChart)) return [];
  return [notDrawn(`${EXTENDED_CHARTS} are not drawn in PDF. Open the document in Office, and save it as PDF there.`)];
}

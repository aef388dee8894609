import { diagnostic, type Diagnostic } from '../../diagnostics/diagnostic';
import type { Package, Part } from '../../ooxml/package/package';
import { lacksMath } from './libreoffice';

/** Those that are left once the others have been drawn. */
const EXTENDED_CHARTS = 'Map charts, and extended charts on a layout or in a group of a Word document,';
const HOLDS_TEXT =
  /\.(slide|document\.main|template\.main|header|footer|footnotes|endnotes)\+xml$|macroEnabled.*\.main\+xml$/;

export const isExtendedChart = ({ contentType }: Part): boolean => contentType.endsWith('chartex+xml');

function hasEquation(part: Part): boolean {
  if (!HOLDS_TEXT.test(part.contentType)) return false;
  const { buffer, byteOffset, byteLength } = part.bytes();
  return Buffer.from(buffer, byteOffset, byteLength).includes('</m:oMath>');
}

/** The drawing library has modules for these, but in Node takes them only for sheets. */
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

/** The drawing library writes this in the frame of a chart that it does not know. */
const UNKNOWN_CHART = 'Unsupported chart';

/** `texts` are those that were drawn on the page. */
export function undrawnOnPage(page: number, texts: ReadonlySet<string>): Diagnostic[] {
  const cause =
    'A chart combines types that pictures cannot show, and is left empty. Write a PDF, or make it two charts.';
  return texts.has(UNKNOWN_CHART) ? [diagnostic('warning', 'not-drawn', { place: `Page ${page}` }, cause)] : [];
}

/** LibreOffice shows an extended chart's fallback picture, which is blank once the chart has been filled. */
export function undrawnInPdf({ parts, main }: Package): Diagnostic[] {
  const charts =
    main.related('worksheet').length > 0 ? 'The extended charts of a workbook, such as a waterfall,' : EXTENDED_CHARTS;
  return [
    parts.some(isExtendedChart) &&
      `${charts} are not drawn in PDF. Open the document in Office, and save it as PDF there.`,
    lacksMath() &&
      parts.some(hasEquation) &&
      'Equations are not drawn in PDF without LibreOffice Math. Install it: apt install libreoffice-math.',
  ].flatMap((cause) => (cause ? notDrawn(cause) : []));
}

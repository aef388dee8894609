/** Tables, drawings and charts for `buildWorkbook`. */
import { escape, MAIN, type PartSpec, R } from './xlsx';

const DRAWING = 'http://schemas.openxmlformats.org/drawingml/2006';

export const TABLE_PARTS = '<tableParts count="1"><tablePart r:id="rId1"/></tableParts>';

/** `columns` gives each name, with any further markup up to the end of its element. */
export function tablePart(name: string, ref: string, filter: string, columns: Record<string, string>): PartSpec {
  const list = Object.entries(columns).map(
    ([column, rest], index) => `<tableColumn id="${index + 1}" name="${column}"${rest || '/>'}`,
  );
  return {
    kind: 'table',
    name: 'xl/tables/table1.xml',
    type: 'spreadsheetml.table+xml',
    xml: `<table ${MAIN} id="1" name="${name}" displayName="${name}" ref="${ref}"${ref === filter ? '' : ' totalsRowCount="1"'}><autoFilter ref="${filter}"/><tableColumns count="${list.length}">${list.join('')}</tableColumns></table>`,
  };
}

export function chartPart(content: string, number = 1): PartSpec {
  return {
    kind: 'chart',
    name: `xl/charts/chart${number}.xml`,
    type: 'drawingml.chart+xml',
    xml: `<c:chartSpace xmlns:c="${DRAWING}/chart" xmlns:a="${DRAWING}/main">${content}</c:chartSpace>`,
  };
}

/** A pie whose caches hold one stale point. */
export function piePart(categories: string, values: string): PartSpec {
  const reference = (formula: string) =>
    `<c:numRef><c:f>${escape(formula)}</c:f><c:numCache><c:formatCode>General</c:formatCode><c:ptCount val="1"/><c:pt idx="0"><c:v>999</c:v></c:pt></c:numCache></c:numRef>`;
  const series = `<c:ser><c:idx val="0"/><c:order val="0"/><c:cat>${reference(categories)}</c:cat><c:val>${reference(values)}</c:val></c:ser>`;
  return chartPart(
    `<c:chart><c:plotArea><c:pieChart><c:varyColors val="1"/>${series}</c:pieChart></c:plotArea><c:plotVisOnly val="1"/></c:chart>`,
  );
}

/** One chart, from the top left corner of `from` to that of `to`. Each is a column and a row, counted from 0. */
export function drawingPart(
  chart: PartSpec,
  from: [number, number],
  to: [number, number],
  editAs = 'twoCell',
): PartSpec {
  const marker = (name: string, [column, row]: [number, number]) =>
    `<xdr:${name}><xdr:col>${column}</xdr:col><xdr:colOff>0</xdr:colOff><xdr:row>${row}</xdr:row><xdr:rowOff>0</xdr:rowOff></xdr:${name}>`;
  const frame =
    '<xdr:graphicFrame macro=""><xdr:nvGraphicFramePr><xdr:cNvPr id="2" name="Chart"/><xdr:cNvGraphicFramePr/></xdr:nvGraphicFramePr>' +
    `<xdr:xfrm><a:off x="0" y="0"/><a:ext cx="0" cy="0"/></xdr:xfrm><a:graphic><a:graphicData uri="${DRAWING}/chart">` +
    `<c:chart xmlns:c="${DRAWING}/chart" ${R} r:id="rId1"/></a:graphicData></a:graphic></xdr:graphicFrame>`;
  return {
    kind: 'drawing',
    name: 'xl/drawings/drawing1.xml',
    type: 'drawing+xml',
    xml: `<xdr:wsDr xmlns:xdr="${DRAWING}/spreadsheetDrawing" xmlns:a="${DRAWING}/main"><xdr:twoCellAnchor editAs="${editAs}">${marker('from', from)}${marker('to', to)}${frame}<xdr:clientData/></xdr:twoCellAnchor></xdr:wsDr>`,
    parts: [chart],
  };
}

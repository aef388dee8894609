/** Last month's table in each format: a header, three old rows of which the second is shaded by hand, and a total. */
import * as word from '../../support/docx/document';
import { deck } from '../../support/pptx/deck';
import { solid, table } from '../../support/pptx/shapes';
import { buildWorkbook, MAIN, type PartSpec, R } from '../../support/xlsx';

export const OLD_ROWS = [
  ['Product', 'Price'],
  ['Design', '$80.00'],
  ['007', '$1,200.00'],
  ['Hosting', '$20.00'],
  ['Total', '$1,300.00'],
];
const SHADED = 2;

const wordRow = (cells: string[], index: number) =>
  word.row(
    ...cells.map((text) => word.cell(word.p(text), index === SHADED ? '<w:shd w:val="clear" w:fill="EEEEEE"/>' : '')),
  );

export const OLD_LETTER = word.wordFile(
  word.p('Start') + word.table([3000, 1500], OLD_ROWS.map(wordRow).join('')) + word.p('End'),
);

export const oldDeck = (fill = solid('EEEEEE')) =>
  deck([
    [
      table(
        OLD_ROWS.map((cells, index) =>
          cells.map((text) => (index === SHADED ? { text, properties: `<a:tcPr>${fill}</a:tcPr>` } : text)),
        ),
        { name: 'Prices' },
      ),
    ],
  ]);

const DRAWING = 'http://schemas.openxmlformats.org/drawingml/2006';
const corner = (name: string, column: number, row: number) =>
  `<xdr:${name}><xdr:col>${column}</xdr:col><xdr:colOff>0</xdr:colOff><xdr:row>${row}</xdr:row><xdr:rowOff>0</xdr:rowOff></xdr:${name}>`;
const series = (values: string) =>
  `<c:ser><c:idx val="0"/><c:order val="0"/><c:cat><c:strRef><c:f>S!$A$2:$A$4</c:f></c:strRef></c:cat><c:val><c:numRef><c:f>${values}</c:f><c:numCache><c:ptCount val="1"/><c:pt idx="0"><c:v>1300</c:v></c:pt></c:numCache></c:numRef></c:val></c:ser>`;

/** Over E2:I11. */
const chartOf = (values: string): PartSpec => ({
  kind: 'drawing',
  name: 'xl/drawings/drawing1.xml',
  type: 'drawing+xml',
  xml: `<xdr:wsDr xmlns:xdr="${DRAWING}/spreadsheetDrawing" xmlns:a="${DRAWING}/main" xmlns:c="${DRAWING}/chart" ${R}><xdr:twoCellAnchor>${corner('from', 4, 1)}${corner('to', 9, 11)}<xdr:graphicFrame><xdr:nvGraphicFramePr><xdr:cNvPr id="2" name="Prices"/><xdr:cNvGraphicFramePr/></xdr:nvGraphicFramePr><xdr:xfrm/><a:graphic><a:graphicData uri="${DRAWING}/chart"><c:chart r:id="rId1"/></a:graphicData></a:graphic></xdr:graphicFrame><xdr:clientData/></xdr:twoCellAnchor></xdr:wsDr>`,
  parts: [
    {
      kind: 'chart',
      name: 'xl/charts/chart1.xml',
      type: 'drawingml.chart+xml',
      xml: `<c:chartSpace xmlns:c="${DRAWING}/chart"><c:chart><c:plotArea><c:pieChart>${series(values)}</c:pieChart></c:plotArea></c:chart></c:chartSpace>`,
    },
  ],
});

const TABLE: PartSpec = {
  kind: 'table',
  name: 'xl/tables/table1.xml',
  type: 'spreadsheetml.table+xml',
  xml: `<table ${MAIN} id="1" name="Prices" displayName="Prices" ref="A1:B4"><tableColumns count="2"><tableColumn id="1" name="Product"/><tableColumn id="2" name="Price"/></tableColumns></table>`,
};

interface WorkbookChoices {
  readonly color?: string;
  /** What the chart draws. */
  readonly values?: string;
  readonly total?: string | number;
  /** Markup behind the cells. */
  readonly after?: string;
}

/** Its rows are an Excel table, which a name, a chart and formulas on two sheets read. */
export function oldWorkbook({
  color = 'rgb="FFEEEEEE"',
  values = 'S!$B$2:$B$4',
  total = '=SUM(B2:B4)',
  after = '',
}: WorkbookChoices = {}) {
  const fills = ['"none"/>', '"gray125"/>', `"solid"><fgColor ${color}/></patternFill>`];
  const styles =
    `<fonts><font/></fonts><fills>${fills.map((fill) => `<fill><patternFill patternType=${fill}</fill>`).join('')}</fills>` +
    '<borders><border/></borders><cellXfs><xf numFmtId="0" fillId="0"/><xf numFmtId="0" fillId="2"/></cellXfs>';
  const cells = {
    ...{
      A1: 'Product',
      B1: 'Price',
      A2: 'Design',
      B2: 80,
      A3: { value: '007', style: 1 },
      B3: { value: 1200, style: 1 },
    },
    ...{ A4: 'Hosting', B4: 20, A6: 'Total', B6: total },
  };
  return buildWorkbook({
    styles,
    names: [{ name: 'Amounts', ref: 'S!$B$2:$B$4' }],
    sheets: {
      S: {
        cells,
        parts: [chartOf(values), TABLE],
        after: `${after}<drawing r:id="rId1"/><tableParts><tablePart r:id="rId2"/></tableParts>`,
      },
      Other: { cells: { A1: '=MAX(S!B2:B4)+S!B6' } },
    },
  });
}

export const CHARTED = oldWorkbook();

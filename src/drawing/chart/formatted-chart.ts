import type { ChartModel } from '../../bindings/models/models';
import type { DraftPart } from '../../ooxml/package/draft-part';
import type { XmlEdits } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';
import { parseMarkup } from '../../ooxml/xml/parse-xml';
import type { Warn } from './chart-data';
import type { ChartFormat, SeriesFormat } from './chart-format';
import { axisGroups, changeChart, restructured } from './chart-structure';
import { formatTitle, textProperties } from './chart-text';
import { classicChartMarkup, type Placement } from './classic-chart';
import { formatAxes, formattedAxes } from './format-axes';
import { formatSeries } from './format-series';
import { seriesOf } from './plots';
import { writeWithWorkbook } from './workbook';

const CHART = ['c:plotArea', 'c:legend', 'c:plotVisOnly', 'c:dispBlanksAs', 'c:showDLblsOverMax', 'c:extLst'];
const LEGEND = ['c:legendPos', 'c:legendEntry', 'c:layout', 'c:overlay', 'c:spPr', 'c:txPr', 'c:extLst'];

/** A series takes the template's of its key's name. A new one copies the last on its axis. */
function placeByKey(area: XmlElement, formats: readonly SeriesFormat[]): Placement[] {
  const groups = axisGroups(area);
  const free = new Set(seriesOf(area));
  return formats.map(({ key, secondary }) => {
    const plots = secondary && groups[1].length > 0 ? groups[1] : groups[0];
    const own = seriesOf(area).filter(({ parent }) => plots.includes(parent!));
    const match = own.find((series) => free.has(series) && series.child('c:tx')?.find('c:v')?.text === key);
    if (match) free.delete(match);
    const template = match ?? own.at(-1);
    return { template, plot: template?.parent ?? plots[0]!, copied: !match };
  });
}

function formatLegend(edits: XmlEdits, chart: XmlElement, { legend }: ChartFormat, warn: Warn): void {
  const own = chart.child('c:legend');
  if (!legend) return;
  if (legend.visible === false) {
    if (legend.position ?? legend.font) warn("The legend's position and font have no effect, since it is hidden.");
    edits.remove(own);
    return;
  }
  const replaced: Readonly<Record<string, string | undefined>> = {
    'c:legendPos': legend.position && `<c:legendPos val="${legend.position}"/>`,
    'c:layout': legend.position && '',
    'c:overlay': own ? undefined : '<c:overlay val="0"/>',
    'c:txPr': legend.font && textProperties(own?.child('c:txPr'), legend.font),
  };
  edits.setChild(
    chart,
    'c:legend',
    CHART,
    `<c:legend>${LEGEND.map((name) => replaced[name] ?? own?.child(name)?.markup ?? '').join('')}</c:legend>`,
  );
}

function formatDataTable(
  edits: XmlEdits,
  area: XmlElement,
  { visible, font }: NonNullable<ChartFormat['dataTable']>,
): void {
  const own = area.child('c:dTable');
  if (!(visible ?? own)) {
    edits.remove(own);
    return;
  }
  const lines = ['showHorzBorder', 'showVertBorder', 'showOutline', 'showKeys'].map(
    (name) => own?.child(`c:${name}`)?.markup ?? `<c:${name} val="1"/>`,
  );
  const markup = lines.join('') + (own?.child('c:spPr')?.markup ?? '') + textProperties(own?.child('c:txPr'), font);
  edits.setChild(area, 'c:dTable', ['c:dTable', 'c:spPr', 'c:extLst'], `<c:dTable>${markup}</c:dTable>`);
}

function formatFilled(edits: XmlEdits, area: XmlElement, format: ChartFormat, warn: Warn): void {
  const chart = area.parent!;
  seriesOf(area).forEach(
    (series, index) => format.series?.[index] && formatSeries(edits, series, format.series[index], warn),
  );
  const titled = [[chart, format] as const, ...formattedAxes(area, format, () => undefined)];
  for (const [owner, { titleFont }] of titled) {
    if (titleFont && !formatTitle(edits, owner, titleFont))
      warn("A title's format has no effect, since there is no title.");
  }
  formatLegend(edits, chart, format, warn);
  if (format.dataTable) formatDataTable(edits, area, format.dataTable);
  if (format.blanks) edits.setChild(chart, 'c:dispBlanksAs', CHART, `<c:dispBlanksAs val="${format.blanks}"/>`);
}

/** Writes `part` as the classic chart `root`, with new data and changes to its format. */
export function writeFormattedChart(
  part: DraftPart,
  root: XmlElement,
  model: ChartModel,
  format: ChartFormat,
  warn: Warn,
): void {
  const prepared = changeChart(restructured(root, format), (edits, area) => formatAxes(edits, area, format, warn));
  const area = prepared.child('c:chart', 'c:plotArea')!;
  const placements = format.series?.some(({ key }) => key !== undefined) ? placeByKey(area, format.series) : undefined;
  const keepsBounds = format.axes?.flat().some((axis) => (axis?.minimum ?? axis?.maximum) !== undefined);
  writeWithWorkbook(part, prepared, (target) => {
    const filled = parseMarkup(classicChartMarkup(target, model, warn, { placements, keepsBounds }));
    return changeChart(filled, (own, filledArea) => formatFilled(own, filledArea, format, warn)).source;
  });
}

import type { ChartModel, Plain } from '../../bindings/models/models';
import { XmlEdits } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';
import { Accents } from './accents';
import { dropDates } from './categories';
import { AXIS } from './format-axes';
import { axesFor, axesOf, keepPlots, plotsOf, replaceSeries, seriesOf } from './plots';
import { indexOf } from './points';
import { dropCellExtensions, seriesMarkup, type SeriesSources } from './series';
import { setTitle } from './titles';

const CHART_SPACE = ['c:chart', 'c:spPr', 'c:txPr', 'c:externalData', 'c:printSettings', 'c:userShapes', 'c:extLst'];
const CHART = [
  'c:title',
  'c:autoTitleDeleted',
  'c:pivotFmts',
  'c:view3D',
  'c:floor',
  'c:sideWall',
  'c:backWall',
  'c:plotArea',
];

export interface SeriesForm {
  readonly template: XmlElement;
  readonly plot: XmlElement;
  /** It is a further series, which takes a colour of its own. */
  readonly copied: boolean;
  readonly count: number;
  readonly labels: readonly Plain[] | null | undefined;
  readonly sources: SeriesSources;
}

/** All that a classic chart's markup depends on, beside its template. */
export interface ChartForm extends Pick<ChartModel, 'title' | 'primaryCategoryAxisTitle' | 'primaryValueAxisTitle'> {
  readonly series: readonly SeriesForm[];
  /** `kept` where they are the template's own, or there are none. */
  readonly categories: 'text' | 'numbers' | 'kept';
  readonly workbookId: string;
  readonly strict: boolean;
}

function writeTitles(edits: XmlEdits, chart: XmlElement, plot: XmlElement, form: ChartForm): void {
  const title = setTitle(edits, chart, CHART, form.title);
  if (title !== undefined)
    edits.setChild(chart, 'c:autoTitleDeleted', CHART, `<c:autoTitleDeleted val="${title ? 0 : 1}"/>`);
  const given = [form.primaryCategoryAxisTitle, form.primaryValueAxisTitle];
  for (const axis of axesOf(plot.parent!)) setTitle(edits, axis, AXIS, given[axesFor(plot).indexOf(axis)]);
}

/** The markup of each plot's series. */
function writeSeries(series: readonly SeriesForm[], existing: readonly XmlElement[]): Map<XmlElement, string> {
  const accents = new Accents(series.filter(({ copied }) => !copied).map(({ template }) => template));
  let lastIndex = Math.max(existing.length - 1, ...existing.map(indexOf));
  const written = new Map<XmlElement, string>();
  series.forEach(({ template, plot, copied, ...content }, order) => {
    const own = copied ? { index: ++lastIndex, accents } : { index: indexOf(template) };
    written.set(plot, (written.get(plot) ?? '') + seriesMarkup(template, plot, { ...content, ...own, order }));
  });
  return written;
}

export function formMarkup(root: XmlElement, form: ChartForm): string {
  const edits = new XmlEdits(root).declare(form.strict, 'a', 'r');
  const chart = root.child('c:chart')!;
  const area = chart.child('c:plotArea')!;
  const plots = plotsOf(area);
  const existing = seriesOf(area);
  const written = writeSeries(form.series, existing);
  // The first plot holds the primary axes, and a chart needs one plot even when it is empty.
  const kept = plots.filter((plot, position) => position === 0 || written.has(plot));
  for (const plot of kept) {
    replaceSeries(edits, plot, written.get(plot) ?? '');
    dropCellExtensions(edits, plot);
  }
  writeTitles(edits, chart, plots[0]!, form);
  if (form.categories === 'text') for (const axis of area.childrenNamed('c:dateAx')) dropDates(edits, axis);
  keepPlots(edits, area, kept);

  // Entries past the series are those of trend lines, and move when the number of series does.
  const { length } = form.series;
  const entries = length === existing.length ? [] : (chart.child('c:legend')?.childrenNamed('c:legendEntry') ?? []);
  for (const entry of entries) if (indexOf(entry) >= Math.min(length, existing.length)) edits.remove(entry);
  edits.remove(root.child('c:pivotSource')).remove(chart.child('c:pivotFmts'));
  const calendar = root.child('c:date1904');
  if (calendar && form.categories === 'numbers') edits.setAttribute(calendar, 'val', 0);
  const link = `<c:externalData r:id="${form.workbookId}"><c:autoUpdate val="0"/></c:externalData>`;
  return edits.setChild(root, 'c:externalData', CHART_SPACE, link).toString();
}

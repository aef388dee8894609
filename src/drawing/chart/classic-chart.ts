import type { ChartModel, SeriesModel } from '../../bindings/models/models';
import type { XmlEdits } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';
import { parseMarkup } from '../../ooxml/xml/parse-xml';
import { Accents } from './accents';
import { cachedLevels, formatOf, numberReference, textReference } from './caches';
import { dropDates, writeCategories, type Categories } from './categories';
import {
  amountOf,
  categoryLevels,
  countPoints,
  padded,
  serialOf,
  textOf,
  type CategoryLevel,
  type Warn,
} from './chart-data';
import type { ChartSheet } from './chart-sheet';
import { AXIS } from './format-axes';
import { axesFor, axesOf, checkBounds, hasXValues, keepPlots, plotsOf, replaceSeries } from './plots';
import { indexOf } from './points';
import { customErrorBars, dropCellExtensions, PIES, seriesMarkup, type SeriesSources } from './series';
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
const BARE_SERIES = parseMarkup('<c:ser></c:ser>');
/** High, low and close, and perhaps open before them. */
const [FEWEST_STOCK_SERIES, MOST_STOCK_SERIES] = [3, 4];

/** Where a series of the data goes. */
export interface Placement {
  /** The template's series whose format it takes. */
  readonly template: XmlElement | undefined;
  readonly plot: XmlElement;
  /** It is a further series, which takes a colour of its own. */
  readonly copied: boolean;
}

interface Slot extends Placement {
  readonly model: SeriesModel;
  readonly template: XmlElement;
}

const orderOf = (series: XmlElement): number => series.child('c:order')?.numberAttr('val') ?? 0;

/** A chart's series across its plots, in the order of its data. */
export function seriesOf(area: XmlElement): XmlElement[] {
  return plotsOf(area)
    .flatMap((plot) => plot.childrenNamed('c:ser'))
    .sort((a, b) => orderOf(a) - orderOf(b));
}

function assignSlots(
  given: readonly SeriesModel[],
  existing: readonly XmlElement[],
  firstPlot: XmlElement,
  warn: Warn,
): Slot[] {
  const lastPlot = existing.at(-1)?.parent ?? firstPlot;
  const own = existing.filter(({ parent }) => parent === lastPlot).length;
  const others = existing.length - own;
  let count = given.length;
  if (PIES.includes(lastPlot.name)) count = Math.min(count, others + 1);
  if (lastPlot.name === 'c:stockChart' && (count > others || others === 0)) {
    count = others + Math.min(Math.max(count - others, FEWEST_STOCK_SERIES), MOST_STOCK_SERIES);
    if (given.length > 0 && count !== given.length)
      warn(`This stock chart takes ${count} series, and the data has ${given.length}.`);
  }
  return Array.from({ length: count }, (_, position) => {
    const template = existing[position] ?? existing.at(-1) ?? BARE_SERIES;
    return {
      model: given[position] ?? { values: [] },
      template,
      plot: template.parent ?? firstPlot,
      copied: position >= existing.length,
    };
  });
}

/** X values are the series' own, else the categories where they are numbers or dates, else 1, 2, 3. */
function xValuesOf({ xValues }: SeriesModel, levels: readonly CategoryLevel[], count: number): (number | null)[] {
  if (xValues) return padded(xValues.map(amountOf), count);
  const numbers = padded(levels.at(-1)?.cells ?? [], count).map((cell) => amountOf(cell) ?? serialOf(cell) ?? null);
  return numbers.includes(null) ? numbers.map((_, at) => at + 1) : numbers;
}

class SeriesWriter {
  categories: Categories | undefined;

  constructor(
    private readonly sheet: ChartSheet,
    private readonly levels: readonly CategoryLevel[],
    private readonly count: number,
  ) {}

  /** Writes a series' columns, and gives its references to them. */
  sources({ model, template, plot }: Slot, name: string, values: readonly (number | null)[]): SeriesSources {
    const { sheet, levels } = this;
    const column = (heading: string, cells: readonly (number | null)[], like: string): [string, string] => {
      const format = formatOf(template.child(like));
      const range = sheet.add({ heading, cells, format });
      return [numberReference(range.cells, cells, format), textReference(range.heading, [heading || null])];
    };
    if (!hasXValues(plot)) {
      const onDateAxis = axesFor(plot)[0]?.name === 'c:dateAx';
      if (levels.length > 0)
        this.categories ??= writeCategories(sheet, levels, this.count, template.child('c:cat'), onDateAxis);
      const [amounts, heading] = column(name, values, 'c:val');
      return { 'c:tx': heading, 'c:cat': this.categories?.markup, 'c:val': amounts };
    }
    const [across] = column('X', xValuesOf(model, levels, values.length), 'c:xVal');
    const [up, heading] = column(name, values, 'c:yVal');
    const sizes = padded(model.sizes?.map(amountOf) ?? values.map(() => 1), values.length);
    const [bubbles] = plot.name === 'c:bubbleChart' ? column('Size', sizes, 'c:bubbleSize') : [];
    return { 'c:tx': heading, 'c:xVal': across, 'c:yVal': up, 'c:bubbleSize': bubbles };
  }
}

function writeTitles(edits: XmlEdits, chart: XmlElement, plot: XmlElement, model: ChartModel, warn: Warn): void {
  const title = setTitle(edits, chart, CHART, model.title);
  if (title !== undefined)
    edits.setChild(chart, 'c:autoTitleDeleted', CHART, `<c:autoTitleDeleted val="${title ? 0 : 1}"/>`);
  const primary = axesFor(plot);
  const given = [model.primaryCategoryAxisTitle, model.primaryValueAxisTitle];
  if (!primary[0] && given.some(Boolean)) warn('This chart has no axes, so the axis titles are not shown.');
  for (const axis of axesOf(plot.parent!)) setTitle(edits, axis, AXIS, given[primary.indexOf(axis)]);
}

/** The markup of a classic chart with new data. It adds the data to `sheet`, which `workbookId` will lead to. Without `placements`, the series fill the template's in order. */
export function classicChartMarkup(
  edits: XmlEdits,
  model: ChartModel,
  sheet: ChartSheet,
  workbookId: string,
  warn: Warn,
  placements?: readonly Placement[],
): string {
  const root = edits.element;
  const area = root.child('c:chart', 'c:plotArea')!;
  const plots = plotsOf(area);
  const existing = seriesOf(area);
  const slots =
    placements?.map((placement, at) => ({
      ...placement,
      model: model.series[at]!,
      template: placement.template ?? BARE_SERIES,
    })) ?? assignSlots(model.series, existing, plots[0]!, warn);
  const levels = categoryLevels(model) ?? cachedLevels(existing[0]?.child('c:cat'));
  const count = Math.max(
    1,
    countPoints(
      slots.map((slot) => slot.model),
      levels,
      warn,
    ),
  );
  const writer = new SeriesWriter(sheet, levels, count);
  const accents = slots.some(({ copied }) => copied)
    ? new Accents(slots.filter(({ copied }) => !copied).map(({ template }) => template))
    : undefined;
  let lastIndex = Math.max(existing.length - 1, ...existing.map(indexOf));
  const written = new Map<XmlElement, string>();

  slots.forEach((slot, order) => {
    const { template, plot, copied } = slot;
    const ownName = copied ? undefined : template.child('c:tx')?.find('c:v')?.text;
    const name = textOf(slot.model.name ?? ownName ?? `Series ${order + 1}`);
    const amounts = slot.model.values?.map(amountOf) ?? [];
    const values = padded(amounts, hasXValues(plot) ? Math.max(1, amounts.length) : count);
    checkBounds(plot, values, `series[${order}]`, warn);
    if (customErrorBars(template).length > 0)
      warn("The error bars took their amounts from the template's cells, and are left out.");
    const index = copied ? ++lastIndex : indexOf(template);
    const content = {
      index,
      order,
      count: values.length,
      labels: slot.model.labels,
      accents: copied ? accents : undefined,
    };
    const markup = seriesMarkup(template, plot, { ...content, sources: writer.sources(slot, name, values) });
    written.set(plot, (written.get(plot) ?? '') + markup);
  });

  // The first plot holds the primary axes, and a chart needs one plot even when it is empty.
  const kept = plots.filter((plot, position) => position === 0 || written.has(plot));
  for (const plot of kept) {
    replaceSeries(edits, plot, written.get(plot) ?? '');
    dropCellExtensions(edits, plot);
  }
  writeTitles(edits, area.parent!, plots[0]!, model, warn);
  if (writer.categories?.numeric === false) for (const axis of area.childrenNamed('c:dateAx')) dropDates(edits, axis);
  keepPlots(edits, area, kept);

  // Entries past the series are those of trend lines, and move when the number of series does.
  const entries =
    slots.length === existing.length ? [] : (area.parent!.child('c:legend')?.childrenNamed('c:legendEntry') ?? []);
  for (const entry of entries) if (indexOf(entry) >= Math.min(slots.length, existing.length)) edits.remove(entry);
  edits.remove(root.child('c:pivotSource')).remove(area.parent!.child('c:pivotFmts'));
  const calendar = root.child('c:date1904');
  if (calendar && model.categories) edits.setAttribute(calendar, 'val', 0);
  edits.setChild(
    root,
    'c:externalData',
    CHART_SPACE,
    `<c:externalData r:id="${workbookId}"><c:autoUpdate val="0"/></c:externalData>`,
  );
  return edits.toString();
}

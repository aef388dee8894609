import type { ChartModel, SeriesModel } from '../../bindings/models/models';
import { XmlEdits } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';
import { parseMarkup } from '../../ooxml/xml/parse-xml';
import { fitAxes, hasFixedAxis } from './axis-bounds';
import { cachedLevels, formatOf, numberReference, textReference } from './caches';
import { writeCategories, type Categories } from './categories';
import {
  amountOf,
  amountsOf,
  categoryLevels,
  countPoints,
  padded,
  serialOf,
  textOf,
  type CategoryLevel,
  type Warn,
} from './chart-data';
import type { ChartSheet, ColumnRanges } from './chart-sheet';
import type { SeriesForm } from './classic-form';
import { colorsOf, givesColors, paintSeries } from './given-colors';
import { knownFormMarkup } from './known-forms';
import { axesFor, hasXValues, plotsOf, seriesOf } from './plots';
import { customErrorBars, PIES, type SeriesSources } from './series';
import type { ChartTarget } from './workbook';

const BARE_SERIES = parseMarkup('<c:ser></c:ser>');
/** High, low and close, and perhaps open before them. */
const FEWEST_STOCK_SERIES = 3;
const MOST_STOCK_SERIES = 4;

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
  const slots: Slot[] = [];
  for (let position = 0; position < count; position++) {
    const template = existing[position] ?? existing.at(-1) ?? BARE_SERIES;
    const model = given[position] ?? { values: [] };
    slots.push({ model, template, plot: template.parent ?? firstPlot, copied: position >= existing.length });
  }
  return slots;
}

/** X values are the series' own, else the categories where they are numbers or dates, else 1, 2, 3. */
function xValuesOf({ xValues }: SeriesModel, levels: readonly CategoryLevel[], count: number): (number | null)[] {
  if (xValues) return amountsOf(xValues, count);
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
    if (!hasXValues(plot)) {
      const onDateAxis = axesFor(plot)[0]?.name === 'c:dateAx';
      if (levels.length > 0)
        this.categories ??= writeCategories(sheet, levels, this.count, template.child('c:cat'), onDateAxis);
      const { heading, cells } = this.column(name, values, template.child('c:val'));
      return { 'c:tx': heading, 'c:cat': this.categories?.markup, 'c:val': cells };
    }
    const across = this.column('X', xValuesOf(model, levels, values.length), template.child('c:xVal'));
    const up = this.column(name, values, template.child('c:yVal'));
    const sizes = model.sizes ? amountsOf(model.sizes, values.length) : values.map(() => 1);
    const bubbles =
      plot.name === 'c:bubbleChart' ? this.column('Size', sizes, template.child('c:bubbleSize')) : undefined;
    return { 'c:tx': up.heading, 'c:xVal': across.cells, 'c:yVal': up.cells, 'c:bubbleSize': bubbles?.cells };
  }

  /** Gives the references to a new column, which has the number format of `like`. */
  private column(
    heading: string,
    cells: readonly (number | null)[],
    like: XmlElement | undefined,
  ): Record<keyof ColumnRanges, string> {
    const format = formatOf(like);
    const range = this.sheet.add({ heading, cells, format });
    return {
      heading: textReference(range.heading, [heading || null]),
      cells: numberReference(range.cells, cells, format),
    };
  }
}

interface ChartChoices {
  /** Without them, the series fill the template's in order. */
  readonly placements?: readonly Placement[];
  /** The bounds of the axes were asked for with the data, so they do not give way to it. */
  readonly keepsBounds?: boolean;
}

/** The markup of a classic chart with new data. */
export function classicChartMarkup(
  { root, sheet, workbookId, strict }: ChartTarget,
  model: ChartModel,
  warn: Warn,
  { placements, keepsBounds = false }: ChartChoices = {},
): string {
  const area = root.child('c:chart', 'c:plotArea')!;
  const firstPlot = plotsOf(area)[0]!;
  const existing = seriesOf(area);
  const slots =
    placements?.map((placement, at) => ({
      ...placement,
      model: model.series[at]!,
      template: placement.template ?? BARE_SERIES,
    })) ?? assignSlots(model.series, existing, firstPlot, warn);
  const given = categoryLevels(model);
  const levels = given ?? cachedLevels(existing[0]?.child('c:cat'));
  const count = Math.max(
    1,
    countPoints(
      slots.map((slot) => slot.model),
      levels,
      warn,
    ),
  );
  const writer = new SeriesWriter(sheet, levels, count);

  const series = slots.map((slot, order): SeriesForm => {
    const { template, plot, copied, model: own } = slot;
    const name = textOf(
      own.name ?? (copied ? undefined : template.child('c:tx')?.find('c:v')?.text) ?? `Series ${order + 1}`,
    );
    const values = amountsOf(own.values, hasXValues(plot) ? Math.max(1, own.values?.length ?? 0) : count);
    if (customErrorBars(template).length > 0)
      warn("The error bars took their amounts from the template's cells, and are left out.");
    return {
      template,
      plot,
      copied,
      count: values.length,
      labels: own.labels,
      sources: writer.sources(slot, name, values),
    };
  });
  const { title, primaryCategoryAxisTitle, primaryValueAxisTitle } = model;
  if ((primaryCategoryAxisTitle || primaryValueAxisTitle) && !axesFor(firstPlot)[0])
    warn('This chart has no axes, so the axis titles are not shown.');
  const categories = writer.categories?.numeric === false ? 'text' : given ? 'numbers' : 'kept';
  const markup = knownFormMarkup(root, {
    series,
    title,
    primaryCategoryAxisTitle,
    primaryValueAxisTitle,
    categories,
    workbookId,
    strict,
  });
  const givesBounds = model.categoryAxis ?? model.valueAxis ?? model.secondaryValueAxis;
  if (!givesBounds && !hasFixedAxis(area) && !model.series.some(givesColors)) return markup;
  const edits = new XmlEdits(parseMarkup(markup));
  const filled = edits.element.child('c:chart', 'c:plotArea')!;
  fitAxes(edits, filled, model, keepsBounds, warn);
  seriesOf(filled).forEach((each, at) => {
    const own = slots[at]!.model;
    if (givesColors(own)) paintSeries(edits, each, colorsOf(own, at, series[at]!.count, warn), warn);
  });
  return edits.toString();
}

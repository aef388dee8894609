import type { SeriesModel } from '../../bindings/models/models';
import type { AxisFormat, ChartFormat, PointFormat, SeriesFormat } from '../../drawing/chart/chart-format';
import { writeFormattedChart } from '../../drawing/chart/formatted-chart';
import { hasXValues, plotsOf } from '../../drawing/chart/plots';
import type { OpenPart } from '../../pptx/facade';
import type { Field } from '../input';
import { readFont, readPaint } from './styles';

const POSITIVE = { least: Number.MIN_VALUE };
const COUNT = { least: 1, whole: true };
const DAY = 86_400_000;
const SERIAL_OF_1970 = 25_569;
const LAST_SERIAL = 2_958_465;

const readPoint = (styles: Field): PointFormat => ({ ...readPaint(styles), font: readFont(styles) });

/** `prefix` is `x_` or `y_` in a scatter chart. */
function readValueAxis(axis: Field, prefix = ''): AxisFormat {
  const bounds = axis.get(`${prefix}bounds`);
  // One of SlidePack's own examples calls the major unit `interval`.
  const majorUnit = axis.get(`${prefix}major_unit`).number(POSITIVE) ?? axis.get(`${prefix}interval`).number(POSITIVE);
  return {
    minimum: bounds.get('minimum').number(),
    maximum: bounds.get('maximum').number(),
    numberFormat: axis.get(`${prefix}format`).text(),
    majorUnit,
  };
}

function readSeries(key: string, series: Field, scatter: boolean, secondary: boolean): [SeriesModel, SeriesFormat] {
  const values = series.get('values').required().items();
  const amounts = (at: number): (number | null)[] =>
    values.map((value) => (scatter ? value.items()[at] : value)?.number() ?? null);
  for (const pair of scatter ? values : [])
    if (pair.items().length > 2) pair.warn('A point is [x, y], so further numbers have no effect.');
  const points = series.get('data_point_styles');
  if (points.items().length > values.length)
    points.warn(`There are more styles than the series' ${values.length} values.`);
  return [
    { name: series.get('name').text() ?? key, values: amounts(1), xValues: scatter ? amounts(0) : undefined },
    {
      key,
      secondary,
      ...readPoint(series.get('styles')),
      points: points.present ? points.items().slice(0, values.length).map(readPoint) : undefined,
    },
  ];
}

function readCategories(value: Field): { categories?: string[]; dates?: boolean; axis: AxisFormat } {
  const serials = value.get('date_labels');
  if (!serials.present) {
    const labels = value.get('labels');
    const categories = labels.present ? labels.items().map((label) => label.text() ?? '') : undefined;
    return { categories, axis: { labelInterval: value.get('labels_interval').number(COUNT) } };
  }
  const isoOf = (serial: Field): string =>
    new Date(
      ((serial.number({ least: 61, most: LAST_SERIAL }) ?? SERIAL_OF_1970) - SERIAL_OF_1970) * DAY,
    ).toISOString();
  const timeUnit = value.get('date_labels_major_time_unit').choice({ days: 'days', months: 'months', years: 'years' });
  const axis = {
    numberFormat: value.get('date_labels_format').text(),
    majorUnit: value.get('date_labels_major_unit').number(COUNT),
    timeUnit,
  };
  return { categories: serials.items().map(isoOf), dates: true, axis };
}

/** Fills a Chart or a Scatter Chart object into the chart's part. */
export function fillChart(chart: OpenPart, value: Field, scatter: boolean): void {
  const area = chart.root.child('c:chart', 'c:plotArea');
  const [plot] = area ? plotsOf(area) : [];
  if (!plot || hasXValues(plot) !== scatter)
    return value.error(
      `The template's chart is ${scatter ? 'not ' : ''}a scatter chart. Use the type "${scatter ? 'chart' : 'scatter-chart'}".`,
    );
  const groups = [value.get('axis1').required(), value.get('axis2')];
  const series = groups.flatMap((axis, group) =>
    axis
      .get('series')
      .required()
      .entries()
      .map(([key, own]) => readSeries(key, own, scatter, group > 0)),
  );
  const { categories, dates, axis } = scatter ? { categories: [], dates: false, axis: {} } : readCategories(value);
  const format: ChartFormat = {
    dates,
    blanks: value.get('blanks').choice({ gap: 'gap', span: 'span', zero: 'zero' }),
    axes: groups.map((own, group) =>
      scatter
        ? [readValueAxis(own, 'x_'), readValueAxis(own, 'y_')]
        : [group === 0 ? axis : undefined, readValueAxis(own)],
    ),
    series: series.map(([, own]) => own),
  };
  writeFormattedChart(
    chart.part,
    chart.root,
    { categories: scatter ? undefined : categories, series: series.map(([model]) => model) },
    format,
    (cause) => value.warn(cause),
  );
}

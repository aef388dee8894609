import type { ChartModel } from '../../bindings/models/models';
import { isObject } from '../../diagnostics/json';
import type { AxisFormat, ChartFormat } from '../../drawing/chart/chart-format';
import { defined, type Field } from '../input';
import { readFont, readTextFormat, type TextFormat } from './formats';

/** What `update-charts` replaces. */
export interface ChartData {
  readonly field: Field;
  readonly model: ChartModel;
  readonly format: ChartFormat;
  /** Rows of further figures under the chart, each with its label first. */
  readonly dataRows: readonly (readonly string[])[];
}

export interface ChartBlock extends ChartData {
  readonly type: 'chart';
  readonly caption: string | undefined;
  readonly showsBarLabels: boolean | undefined;
  readonly showsRowLabels: boolean;
  readonly rowFormat: TextFormat | undefined;
}

const CHART_TYPES: Readonly<Record<string, ChartFormat['bars']>> = {
  clustered_column: { direction: 'col', grouping: 'clustered' },
  stacked_column: { direction: 'col', grouping: 'stacked' },
  percent_stacked_column: { direction: 'col', grouping: 'percentStacked' },
  clustered_bar: { direction: 'bar', grouping: 'clustered' },
  stacked_bar: { direction: 'bar', grouping: 'stacked' },
  percent_stacked_bar: { direction: 'bar', grouping: 'percentStacked' },
};
const DISPLAY_UNITS = ['hundreds', 'thousands', 'millions', 'billions', 'trillions'] as const;

export function readChartData(field: Field): ChartData {
  const categories = field
    .get('categories')
    .required()
    .items()
    .map((category) => category.text() ?? '');
  const valuesOf = (owner: Field): Field[] => {
    const values = owner.get('values').required();
    if (values.present && values.items().length !== categories.length)
      values.error(`There are ${values.items().length} values for ${categories.length} categories.`);
    return values.items();
  };
  const series = field.get('series').required().items();
  const dataRows = field
    .get('data_rows')
    .items()
    .map((row) => [
      row.get('label').text() ?? row.get('name').text() ?? '',
      ...valuesOf(row).map((value) => value.text() ?? ''),
    ]);
  return {
    field,
    model: {
      categories,
      series: series.map((own) => ({
        name: own.get('name').text(),
        values: valuesOf(own).map((value) => value.number() ?? null),
      })),
    },
    format: { series: series.map((own) => ({ fill: own.get('color').color() })) },
    dataRows,
  };
}

function readAxis(axis: Field): AxisFormat {
  const visible = axis.get('visible').flag();
  for (const name of visible === false ? ['label_format', 'label_rotation'] : [])
    if (axis.get(name).present) axis.get(name).warn('This has no effect, since the axis is hidden.');
  return {
    visible,
    titleFont: readFont(axis.get('title_format')),
    labelFont: readFont(axis.get('label_format')),
    labelRotation: axis.get('label_rotation').number({ least: -90, most: 90 }),
    numberFormat: axis.get('number_format').text(),
    minimum: axis.get('min_value').number(),
    maximum: axis.get('max_value').number(),
  };
}

function readLegend(legend: Field): ChartFormat['legend'] {
  if (!isObject(legend.json)) return defined({ visible: legend.flag() });
  const position = legend.get('position').choice({ bottom: 'b', left: 'l', right: 'r', top: 't', top_right: 'tr' });
  return { visible: legend.get('visible').flag(), position, font: readFont(legend.get('format')) ?? readFont(legend) };
}

export function readChartBlock(field: Field): ChartBlock {
  const { model, format, dataRows } = readChartData(field);
  const categoryAxis = field.get('category_axis');
  const valueAxis = field.get('value_axis');
  const unit = field.get('value_axis_unit').text();
  const displayUnit = DISPLAY_UNITS.find((name) => name === unit?.toLowerCase());
  const valueTitle = valueAxis.get('title').text();
  const showsTable = field.get('show_data_table').flag();
  const rowLabels = field.get('data_table_header_column');
  const rowFormat = field.get('data_table_format');
  if (dataRows.length === 0 && rowLabels.present) rowLabels.warn('This has no effect without data_rows.');
  if (dataRows.length === 0 && rowFormat.present && !showsTable)
    rowFormat.warn('This has no effect without data_rows or show_data_table.');
  return {
    type: 'chart',
    field,
    dataRows,
    model: {
      ...model,
      title: field.get('title').text(),
      primaryCategoryAxisTitle: categoryAxis.get('title').text(),
      primaryValueAxisTitle: !unit || displayUnit ? valueTitle : valueTitle ? `${valueTitle} (${unit})` : unit,
    },
    format: {
      ...format,
      bars: field.get('chart_type').choice(CHART_TYPES),
      titleFont: readFont(field.get('title_format')),
      legend: readLegend(field.get('legend')),
      dataTable: showsTable === undefined ? undefined : { visible: showsTable, font: readFont(rowFormat) },
      axes: [[readAxis(categoryAxis), { ...readAxis(valueAxis), displayUnit }]],
    },
    caption: field.get('caption').text(),
    showsBarLabels: field.get('show_bar_labels').flag(),
    showsRowLabels: rowLabels.flag() ?? true,
    rowFormat: dataRows.length > 0 ? readTextFormat(rowFormat) : readFont(rowFormat),
  };
}

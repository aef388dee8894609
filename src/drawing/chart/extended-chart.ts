import type { ChartModel, SeriesModel } from '../../bindings/models/models';
import { XmlEdits } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';
import { escapeAttribute } from '../../ooxml/xml/escape';
import { parseMarkup } from '../../ooxml/xml/parse-xml';
import type { Color } from '../color';
import { applyPaint } from '../shape-style';
import { Accents } from './accents';
import { boundOf, outsideBounds } from './axis-bounds';
import { cachedLevels, cellText, formatOf } from './caches';
import { amountOf, categoryLevels, countPoints, padded, textOf, type CategoryLevel, type Warn } from './chart-data';
import type { Cell, ChartSheet } from './chart-sheet';
import { colorsOf, givesColors, type GivenColors } from './given-colors';
import { setExtendedTitle } from './titles';
import type { ChartTarget } from './workbook';

const SERIES = [
  'cx:tx',
  'cx:spPr',
  'cx:valueColors',
  'cx:valueColorPositions',
  'cx:dataPt',
  'cx:dataLabels',
  'cx:dataId',
  'cx:layoutPr',
  'cx:axisId',
  'cx:extLst',
];
const LAYOUT = ['cx:subtotals', 'cx:extLst'];
const AXIS = [
  'cx:title',
  'cx:units',
  'cx:majorGridlines',
  'cx:minorGridlines',
  'cx:majorTickMarks',
  'cx:minorTickMarks',
  'cx:tickLabels',
  'cx:numFmt',
  'cx:spPr',
  'cx:txPr',
  'cx:extLst',
];
const AMOUNT_TYPES: Readonly<Record<string, string>> = { treemap: 'size', sunburst: 'size', regionMap: 'colorVal' };

function level(cells: readonly Cell[], format?: string): string {
  const points = cells.map((cell, index) => (cell === null ? '' : `<cx:pt idx="${index}">${cellText(cell)}</cx:pt>`));
  return `<cx:lvl ptCount="${cells.length}"${format ? ` formatCode="${escapeAttribute(format)}"` : ''}>${points.join('')}</cx:lvl>`;
}

/** The cache has the innermost level first. */
function writeCategories(sheet: ChartSheet, levels: readonly CategoryLevel[], count: number): string {
  if (levels.length === 0) return '';
  const columns = levels.map(({ name, cells }) => ({
    heading: name,
    cells: padded(cells, count).map((cell) => textOf(cell) || null),
  }));
  const cache = columns.toReversed().map(({ cells }) => level(cells));
  return `<cx:strDim type="cat"><cx:f>${sheet.add(...columns).cells}</cx:f>${cache.join('')}</cx:strDim>`;
}

function setSubtotals(edits: XmlEdits, series: XmlElement, given: readonly number[], count: number, warn: Warn): void {
  const past = given.find((index) => index >= count);
  if (past !== undefined) warn(`subtotals has ${past}, but the last point is number ${count - 1}, counted from 0.`);
  const indexes = [...new Set(given)].filter((index) => index < count).sort((a, b) => a - b);
  const markup = `<cx:subtotals>${indexes.map((index) => `<cx:idx val="${index}"/>`).join('')}</cx:subtotals>`;
  const layout = series.child('cx:layoutPr');
  if (layout) edits.setChild(layout, 'cx:subtotals', LAYOUT, markup);
  else edits.setChild(series, 'cx:layoutPr', SERIES, `<cx:layoutPr>${markup}</cx:layoutPr>`);
}

function painted(markup: string, { series: color, points = [] }: GivenColors): string {
  const series = parseMarkup(markup);
  const edits = new XmlEdits(series);
  const filled = (owner: XmlElement | undefined, fill: Color): string => {
    const own = new XmlEdits(owner?.child('cx:spPr') ?? parseMarkup('<cx:spPr/>'));
    applyPaint(own, own.element, { fill });
    return own.toString();
  };
  if (color) edits.setChild(series, 'cx:spPr', SERIES, filled(series, color));
  const old = series.childrenNamed('cx:dataPt');
  const formats = new Map(color ? [] : old.map((point) => [point.numberAttr('idx') ?? 0, point.markup]));
  points.forEach(
    (fill, index) => fill && formats.set(index, `<cx:dataPt idx="${index}">${filled(series, fill)}</cx:dataPt>`),
  );
  for (const point of old.slice(1)) edits.remove(point);
  const sorted = [...formats].sort(([a], [b]) => a - b).map(([, point]) => point);
  return edits.setChild(series, 'cx:dataPt', SERIES, sorted.join('')).toString();
}

function runningTotals(changes: readonly (number | null)[], subtotals: readonly number[]): number[] {
  let total = 0;
  return changes.map((change, index) => (total = (subtotals.includes(index) ? 0 : total) + (change ?? 0)));
}

/** As on a classic chart, a bound of the template gives way to the data, and one from the data does not. */
function fitScaling(
  edits: XmlEdits,
  scaling: XmlElement | undefined,
  values: readonly (number | null)[],
  model: ChartModel,
  warn: Warn,
): void {
  if (model.categoryAxis ?? model.secondaryValueAxis ?? (scaling ? undefined : model.valueAxis))
    warn('This chart has no axis for some of the bounds that are given.');
  if (!scaling) return;
  for (const name of ['min', 'max']) {
    const wanted = boundOf(name === 'min' ? model.valueAxis?.minimum : model.valueAxis?.maximum);
    const bound = wanted ?? scaling.numberAttr(name) ?? NaN;
    const outside =
      values.find((value) => value !== null && (name === 'min' ? value < bound : value > bound)) ?? undefined;
    if (wanted !== undefined && outside !== undefined) warn(outsideBounds(outside));
    if (wanted === undefined && outside === undefined) continue;
    edits
      .setAttribute(scaling, name, wanted)
      .setAttribute(scaling, 'majorUnit', undefined)
      .setAttribute(scaling, 'minorUnit', undefined);
  }
}

/** As `classicChartMarkup`, for the chart types of Office 2016. */
export function extendedChartMarkup(
  { root, sheet, workbookId, strict }: ChartTarget,
  model: ChartModel,
  warn: Warn,
): string {
  const edits = new XmlEdits(root).declare(strict, 'a', 'r');
  const chart = root.child('cx:chart')!;
  const store = root.child('cx:chartData')!;
  const all = chart.findAll('cx:series');
  const existing = all.filter((series) => series.attr('ownerIdx') === undefined && !series.flag('hidden'));
  const first = existing[0] ?? all[0]!;
  const layout = first.attr('layoutId') ?? '';
  const firstData = store
    .childrenNamed('cx:data')
    .find((data) => data.attr('id') === first.child('cx:dataId')?.attr('val'));
  const cached = firstData?.children.find((dimension) => dimension.attr('type') === 'cat');
  const format =
    formatOf(firstData?.children.find((dimension) => dimension.name === 'cx:numDim' && dimension !== cached)) ??
    'General';
  // Only a box and whisker chart draws several series, and none can be without one.
  const given =
    model.series.length > 0
      ? model.series.slice(0, layout === 'boxWhisker' ? undefined : 1)
      : [{ name: '', values: [] }];
  const levels = categoryLevels(model) ?? cachedLevels(cached);
  const count = Math.max(1, countPoints(given, levels, warn));
  const categories = writeCategories(sheet, levels, count);
  const accents = new Accents(existing);
  if (model.subtotals?.length && layout !== 'waterfall') warn('Only a waterfall chart has subtotals.');

  let data = `<cx:externalData r:id="${workbookId}" cx:autoUpdate="0"/>`;
  let markup = '';
  const reached: (readonly (number | null)[])[] = [];
  given.forEach((own: SeriesModel, position) => {
    const { name, values, labels } = own;
    const template = existing[position] ?? existing.at(-1) ?? first;
    const copied = position > 0 && position >= existing.length;
    const heading = textOf(
      name ?? (copied ? undefined : template.child('cx:tx')?.find('cx:v')?.text) ?? `Series ${position + 1}`,
    );
    const cells = padded(values?.map(amountOf) ?? [], count);
    const range = sheet.add({ heading, cells, format });
    const amounts = `<cx:numDim type="${AMOUNT_TYPES[layout] ?? 'val'}"><cx:f>${range.cells}</cx:f>${level(cells, format)}</cx:numDim>`;
    data += `<cx:data id="${position}">${categories}${amounts}</cx:data>`;
    if (labels) warn(`This type of chart cannot show series[${position}].labels.`);

    const series = new XmlEdits(template).setAttribute(template, 'hidden', undefined);
    series.setChild(
      template,
      'cx:tx',
      SERIES,
      `<cx:tx><cx:txData><cx:f>${range.heading}</cx:f><cx:v>${cellText(heading)}</cx:v></cx:txData></cx:tx>`,
    );
    series.setChild(template, 'cx:dataId', SERIES, `<cx:dataId val="${position}"/>`);
    for (const point of template.findAll('cx:dataPt', 'cx:dataLabel', 'cx:dataLabelHidden')) {
      if (copied || (point.numberAttr('idx') ?? 0) >= count || point.find('a:t')) series.remove(point);
    }
    // The template's subtotals mark its own points: on other data they would show a change as a total.
    if (layout === 'waterfall') setSubtotals(series, template, model.subtotals ?? [], count, warn);
    if (copied) {
      series.setAttribute(template, 'uniqueId', undefined).setAttribute(template, 'formatIdx', undefined);
      accents.recolor(series, template);
    }
    markup += givesColors(own) ? painted(series.toString(), colorsOf(own, position, count, warn)) : series.toString();
    reached.push(layout === 'waterfall' ? runningTotals(cells, model.subtotals ?? []) : cells);
  });

  // A Pareto line has no data: it follows the series that owns it.
  for (const series of all) if (series !== first && series.attr('ownerIdx') !== '0') edits.remove(series);
  edits.replace(first, markup).replaceContent(store, data);
  setExtendedTitle(edits, chart, ['cx:title', 'cx:plotArea'], model.title);
  const axes = chart.findAll('cx:axis');
  const primary = ['cx:catScaling', 'cx:valScaling'].map((scaling) => axes.find((axis) => axis.child(scaling)));
  const titles = [model.primaryCategoryAxisTitle, model.primaryValueAxisTitle];
  if (titles.some((title, at) => title && !primary[at])) warn('This chart has no axis for one of the axis titles.');
  for (const axis of axes) setExtendedTitle(edits, axis, AXIS, titles[primary.indexOf(axis)]);
  // A histogram's axis counts the values, and does not show them.
  fitScaling(
    edits,
    primary[1]?.child('cx:valScaling'),
    layout === 'clusteredColumn' ? [] : reached.flat(),
    model,
    warn,
  );
  return edits.toString();
}

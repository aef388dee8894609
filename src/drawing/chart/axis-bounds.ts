/** An axis that was fixed to suit the template's data would hide other data without a word, so it gives way. */
import type { AxisModel, ChartModel } from '../../bindings/models/models';
import type { XmlEdits } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';
import { remembered } from '../../ooxml/xml/remembered';
import { amountOf, dateOf, serialOf, type Warn } from './chart-data';
import { axisGroups } from './chart-structure';
import { SCALING } from './format-axes';
import { axesFor, axesOf, hasXValues, plotsOf } from './plots';

type Values = readonly (number | null)[];

/** Whether a chart has an axis that some data may not fit. */
export const hasFixedAxis = remembered((area: XmlElement): boolean =>
  axesOf(area).some((axis) => axis.name === 'c:dateAx' || axis.child('c:scaling')?.find('c:min', 'c:max', 'c:logBase')),
);

export const boundOf = (given: AxisModel['minimum']): number | undefined => amountOf(given) ?? serialOf(given ?? null);

function cached(series: XmlElement, ...names: string[]): Values {
  const values: (number | null)[] = [];
  for (const point of series
    .childrenNamed(...names)[0]
    ?.find('c:numCache', 'c:numLit')
    ?.childrenNamed('c:pt') ?? [])
    values[point.numberAttr('idx') ?? 0] = amountOf(point.text);
  return Array.from(values, (value) => value ?? null);
}

const numbersIn = (values: Values): number[] => values.filter((value) => value !== null);

/** Where the points of a plot end on its value axis. Bars stack upward and downward apart, and shares reach to 1. */
function reachOf(plot: XmlElement): number[] {
  const series = plot.childrenNamed('c:ser').map((each) => cached(each, 'c:val', 'c:yVal'));
  const grouping = plot.child('c:grouping')?.attr('val') ?? '';
  if (!/stacked/i.test(grouping)) return series.flatMap(numbersIn);
  const count = series.reduce((most, { length }) => Math.max(most, length), 0);
  return Array.from({ length: count }).flatMap((_, at) => {
    const stack = numbersIn(series.map((values) => values[at] ?? null));
    const whole = grouping === 'percentStacked' ? stack.reduce((sum, value) => sum + Math.abs(value), 0) || 1 : 1;
    const ends = { up: 0, down: 0 };
    const reached = stack.map((value) => (ends[value < 0 && plot.name.startsWith('c:bar') ? 'down' : 'up'] += value));
    return reached.map((end) => Number((end / whole).toPrecision(12)));
  });
}

function valuesOn(axis: XmlElement): number[] {
  return plotsOf(axis.parent!).flatMap((plot) => {
    const [across, up] = axesFor(plot);
    if (up === axis) return reachOf(plot);
    const source = hasXValues(plot) ? 'c:xVal' : 'c:cat';
    return across === axis ? plot.childrenNamed('c:ser').flatMap((series) => numbersIn(cached(series, source))) : [];
  });
}

/** Dates within one base unit are drawn as one point. */
function refineUnit(edits: XmlEdits, axis: XmlElement, serials: readonly number[], warn: Warn): void {
  const dates = [...new Set(serials)].map((serial) => dateOf(serial).toISOString());
  const tellsApart = (length: number): boolean =>
    new Set(dates.map((date) => date.slice(0, length))).size === dates.length;
  const unit = axis.child('c:baseTimeUnit');
  const needed = tellsApart('yyyy'.length) ? 'years' : tellsApart('yyyy-mm'.length) ? 'months' : 'days';
  const units = ['days', 'months', 'years'];
  if (unit && units.indexOf(unit.attr('val') ?? '') > units.indexOf(needed)) {
    edits.setAttribute(unit, 'val', needed);
    // Ticks that were set for the coarser unit may all miss the new dates.
    for (const step of axis.childrenNamed('c:majorUnit', 'c:majorTimeUnit', 'c:minorUnit', 'c:minorTimeUnit'))
      edits.remove(step);
  }
  if (!tellsApart('yyyy-mm-dd'.length))
    warn(
      'Some categories are times of one day, which a date axis draws as one. Make it a text axis, or use a scatter chart.',
    );
}

/** `isAcross` is for dates and X values, where half of an old range is of no use. */
function fitAxis(
  edits: XmlEdits,
  axis: XmlElement,
  given: AxisModel,
  isAcross: boolean,
  keepsBounds: boolean,
  warn: Warn,
): void {
  const scaling = axis.child('c:scaling');
  const values = valuesOn(axis);
  if (axis.name === 'c:dateAx') refineUnit(edits, axis, values, warn);
  if (scaling?.child('c:logBase') && values.some((value) => value <= 0))
    warn('The data has a number that is 0 or less, which a logarithmic axis cannot show.');
  if (!scaling) return;
  const bounds = (['c:max', 'c:min'] as const).map((name) => {
    const wanted = boundOf(name === 'c:max' ? given.maximum : given.minimum);
    const bound = wanted ?? scaling.child(name)?.numberAttr('val');
    const outside = values.find((value) => bound !== undefined && (name === 'c:max' ? value > bound : value < bound));
    return { name, wanted, outside };
  });
  const isOutgrown = bounds.some(({ wanted, outside }) => wanted === undefined && outside !== undefined);
  for (const { name, wanted, outside } of bounds) {
    if (wanted !== undefined) edits.setChild(scaling, name, SCALING, `<${name} val="${wanted}"/>`);
    if (wanted === undefined && !keepsBounds)
      edits.remove(outside !== undefined || (isAcross && isOutgrown) ? scaling.child(name) : undefined);
    else if (outside !== undefined)
      warn(outsideBounds(axis.name === 'c:dateAx' ? dateOf(outside).toISOString().slice(0, 10) : outside));
  }
  const isRescaled = (isOutgrown && !keepsBounds) || bounds.some(({ wanted }) => wanted !== undefined);
  if (isRescaled && axis.name === 'c:valAx')
    for (const step of axis.childrenNamed('c:majorUnit', 'c:minorUnit')) edits.remove(step);
}

export const outsideBounds = (value: number | string): string =>
  `The data reaches ${value}, which lies outside the bounds that are given for the chart's axis.`;

/** For a filled chart. With `keepsBounds`, those that it has were asked for, and data outside them is reported. */
export function fitAxes(edits: XmlEdits, area: XmlElement, model: ChartModel, keepsBounds: boolean, warn: Warn): void {
  const [[primary], [secondary]] = axisGroups(area);
  const [across, up] = primary ? axesFor(primary) : [];
  const given = new Map<XmlElement | undefined, AxisModel>();
  const named = { categoryAxis: across, valueAxis: up, secondaryValueAxis: secondary && axesFor(secondary)[1] };
  for (const [name, axis] of Object.entries(named) as [keyof typeof named, XmlElement | undefined][]) {
    const own = model[name];
    if (own && axis && axis.name !== 'c:catAx') given.set(axis, own);
    else if (own) warn(`${name} has no effect, since the chart has no such axis with a scale.`);
  }
  for (const axis of axesOf(area).filter(({ name }) => name === 'c:valAx' || name === 'c:dateAx')) {
    const isAcross = plotsOf(area).some((plot) => axesFor(plot)[0] === axis);
    fitAxis(edits, axis, given.get(axis) ?? {}, isAcross, keepsBounds, warn);
  }
}

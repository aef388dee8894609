/** The colours that a chart's data gives to its series and points. */
import type { SeriesModel } from '../../bindings/models/models';
import { describeValue } from '../../diagnostics/json';
import type { XmlEdits } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';
import { parseColor, type Color } from '../color';
import type { Paint } from '../shape-style';
import type { Warn } from './chart-data';
import { formatSeries, MARKED } from './format-series';
import { indexOf } from './points';

export interface GivenColors {
  readonly series: Color | undefined;
  readonly points: readonly (Color | undefined)[] | undefined;
}

export const givesColors = ({ color, pointColors }: SeriesModel): boolean => Boolean(color ?? pointColors);

export function colorsOf(
  { color, pointColors }: SeriesModel,
  position: number,
  count: number,
  warn: Warn,
): GivenColors {
  const read = (written: string | null | undefined, name: string): Color | undefined => {
    const parsed = written ? parseColor(written) : undefined;
    if (written && !parsed)
      warn(
        `series[${position}].${name} is ${describeValue(written)}, not a colour. Write it like "FF7A00" or "orange".`,
      );
    return parsed;
  };
  return {
    series: read(color, 'color'),
    points: pointColors?.slice(0, count).map((each, at) => read(each, `pointColors[${at}]`)),
  };
}

/** A line takes the colour itself, and so do its markers. A point that is coloured gains a marker. */
export function paintSeries(
  edits: XmlEdits,
  series: XmlElement,
  { series: color, points }: GivenColors,
  warn: Warn,
): void {
  const isLine = MARKED.includes(series.parent!.name) && series.parent!.child('c:radarStyle')?.attr('val') !== 'filled';
  const isBare = series.child('c:marker', 'c:symbol')?.attr('val') === 'none';
  const paint: Paint = { fill: isLine && isBare ? undefined : color, outline: isLine && color ? { color } : undefined };
  // The template's colours of single points, as a pie has them, would cover the series' colour.
  const own = color ? series.childrenNamed('c:dPt').map(indexOf) : [];
  const count = Math.max(points?.length ?? 0, ...own.map((index) => index + 1));
  const fills = Array.from({ length: count }, (_, at) => ({
    fill: points?.[at] ?? (own.includes(at) ? color : undefined),
  }));
  formatSeries(edits, series, { ...paint, points: count > 0 ? fills : undefined }, warn);
}

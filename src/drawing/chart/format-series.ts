import { XmlEdits } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';
import { parseMarkup } from '../../ooxml/xml/parse-xml';
import { applyPaint, type Paint } from '../shape-style';
import type { Warn } from './chart-data';
import type { PointFormat, SeriesFormat } from './chart-format';
import { textProperties } from './chart-text';
import { indexOf, labelFlags } from './points';
import { SERIES } from './series';

/** Here a fill paints the markers, and an outline both the line and the markers' edges. */
export const MARKED = ['c:lineChart', 'c:scatterChart', 'c:radarChart'];
const LABELS = ['c:dLbl', 'c:numFmt', 'c:spPr', 'c:txPr', 'c:dLblPos', 'c:showLegendKey', 'c:showVal'];

function painted(own: XmlElement | undefined, paint: Paint): string {
  const edits = new XmlEdits(own ?? parseMarkup('<c:spPr/>'));
  applyPaint(edits, edits.element, paint);
  return edits.toString();
}

/** The `c:spPr` and the `c:marker` that paint a series or a point, based on those of `like`. */
function paintMarkup(
  like: XmlElement,
  marker: XmlElement | undefined,
  marked: boolean,
  { fill, outline }: Paint,
): [string, string] {
  const own = like.child('c:spPr');
  if (!marked) return [painted(own, { fill, outline }), ''];
  const shape =
    marker
      ?.childrenNamed('c:symbol', 'c:size')
      .map(({ markup }) => markup)
      .join('') ?? '';
  const visible = fill ? shape.replace('"none"', '"circle"') : shape;
  // A scatter chart without lines does not gain one.
  const isLineless = like.parent?.name === 'c:scatterChart' && own?.child('a:ln', 'a:noFill');
  return [
    painted(own, isLineless ? {} : { outline }),
    `<c:marker>${visible}${painted(marker?.child('c:spPr'), { fill, outline })}</c:marker>`,
  ];
}

function pointsMarkup(series: XmlElement, points: readonly (PointFormat | undefined)[]): string {
  const plot = series.parent!.name;
  const marked = MARKED.includes(plot);
  const byIndex = new Map(series.childrenNamed('c:dPt').map((point) => [indexOf(point), point]));
  const markups = new Map([...byIndex].map(([index, { markup }]) => [index, markup]));
  points.forEach((paint, index) => {
    if (!paint?.fill && !paint?.outline) return;
    const like = byIndex.get(index) ?? series;
    const [properties, marker] = paintMarkup(like, like.child('c:marker') ?? series.child('c:marker'), marked, paint);
    markups.set(
      index,
      `<c:dPt><c:idx val="${index}"/>${plot === 'c:barChart' ? '<c:invertIfNegative val="0"/>' : ''}${marker}${properties}</c:dPt>`,
    );
  });
  return [...markups]
    .sort(([a], [b]) => a - b)
    .map(([, markup]) => markup)
    .join('');
}

function formatLabels(
  edits: XmlEdits,
  series: XmlElement,
  { font, points, showsValues, carriesLabels }: SeriesFormat,
  warn: Warn,
): void {
  const own = series.child('c:dLbls') ?? series.parent!.child('c:dLbls');
  if (carriesLabels)
    for (const label of own?.childrenNamed('c:dLbl') ?? [])
      edits.setChild(label, 'c:dLblPos', LABELS, label.child('c:delete') ? '' : '<c:dLblPos val="inBase"/>');
  const hasFonts = font !== undefined || points?.some((point) => point?.font);
  if (showsValues === undefined && !hasFonts) return;
  const flags =
    showsValues === undefined
      ? own?.children.filter(({ name }) => name.startsWith('c:show') && name !== 'c:showLeaderLines')
      : undefined;
  if (hasFonts && !showsValues && !flags?.some((flag) => flag.flag('val')))
    return warn("A series' font has no effect, since the series shows no labels.");
  const part = (name: string): string => own?.child(name)?.markup ?? '';
  const settings = (changes: PointFormat['font']): string =>
    part('c:numFmt') +
    part('c:spPr') +
    (changes ? textProperties(own?.child('c:txPr'), changes) : part('c:txPr')) +
    part('c:dLblPos') +
    (flags?.map(({ markup }) => markup).join('') ?? labelFlags(showsValues ? 'showVal' : undefined));
  const single = points?.map((point, index) =>
    point?.font ? `<c:dLbl><c:idx val="${index}"/>${settings({ ...font, ...point.font })}</c:dLbl>` : '',
  );
  edits.setChild(series, 'c:dLbls', SERIES, `<c:dLbls>${single?.join('') ?? ''}${settings(font)}</c:dLbls>`);
}

export function formatSeries(edits: XmlEdits, series: XmlElement, format: SeriesFormat, warn: Warn): void {
  if (format.fill || format.outline) {
    const [properties, marker] = paintMarkup(
      series,
      series.child('c:marker'),
      MARKED.includes(series.parent!.name),
      format,
    );
    edits.setChild(series, 'c:spPr', SERIES, properties);
    if (marker) edits.setChild(series, 'c:marker', SERIES, marker);
  }
  if (format.points) {
    for (const point of series.childrenNamed('c:dPt').slice(1)) edits.remove(point);
    edits.setChild(series, 'c:dPt', SERIES, pointsMarkup(series, format.points));
  }
  formatLabels(edits, series, format, warn);
}

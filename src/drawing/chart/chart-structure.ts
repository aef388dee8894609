import { XmlEdits } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';
import { parseMarkup } from '../../ooxml/xml/parse-xml';
import type { ChartFormat } from './chart-format';
import { axesFor, axesOf, hasXValues, keepPlots, plotsOf } from './plots';

/** What a series keeps when it moves to a bar chart. */
const BAR_SERIES = ['c:idx', 'c:order', 'c:tx', 'c:cat', 'c:val'];
const SIDEWAYS: Readonly<Record<string, string>> = { b: 'l', l: 'b', t: 'r', r: 't' };

const areaOf = (root: XmlElement): XmlElement => root.child('c:chart', 'c:plotArea')!;

function newAxes(area: XmlElement, categories: string, secondary: boolean): { ids: string; markup: string } {
  const first = 1 + Math.max(0, ...area.findAll('c:axId').map((id) => (id.numberAttr('val') ?? 0) % 2 ** 30));
  const axis = (
    name: string,
    id: number,
    crossed: number,
    hidden: boolean,
    position: string,
    crosses: string,
  ): string =>
    `<${name}><c:axId val="${id}"/><c:scaling><c:orientation val="minMax"/></c:scaling><c:delete val="${Number(hidden)}"/><c:axPos val="${position}"/>` +
    `<c:majorTickMark val="none"/><c:minorTickMark val="none"/><c:tickLblPos val="nextTo"/><c:crossAx val="${crossed}"/><c:crosses val="${crosses}"/></${name}>`;
  return {
    ids: `<c:axId val="${first}"/><c:axId val="${first + 1}"/>`,
    markup:
      axis(categories, first, first + 1, secondary, 'b', 'autoZero') +
      axis('c:valAx', first + 1, first, false, secondary ? 'r' : 'l', secondary ? 'max' : 'autoZero'),
  };
}

/** Any other kind of chart becomes one plot of columns. */
function toColumns(edits: XmlEdits, area: XmlElement): void {
  const plots = plotsOf(area);
  if (plots[0]!.name === 'c:barChart') return;
  const series = area.findAll('c:ser').map(
    (each) =>
      `<c:ser>${each
        .childrenNamed(...BAR_SERIES)
        .map(({ markup }) => markup)
        .join('')}</c:ser>`,
  );
  const { ids, markup } = newAxes(area, 'c:catAx', false);
  keepPlots(edits, area, []);
  edits.before(
    plots[0]!,
    `<c:barChart><c:barDir val="col"/><c:grouping val="clustered"/><c:varyColors val="0"/>${series.join('')}${ids}</c:barChart>${markup}`,
  );
  for (const solid of area.parent!.childrenNamed('c:view3D', 'c:floor', 'c:sideWall', 'c:backWall'))
    edits.remove(solid);
}

function setBars(edits: XmlEdits, area: XmlElement, { direction, grouping }: NonNullable<ChartFormat['bars']>): void {
  const plot = plotsOf(area)[0]!;
  const order = [
    'c:barDir',
    'c:grouping',
    'c:varyColors',
    'c:ser',
    'c:dLbls',
    'c:gapWidth',
    'c:overlap',
    'c:serLines',
    'c:axId',
  ];
  const [wasDirection, wasGrouping] = ['c:barDir', 'c:grouping'].map((name) => plot.child(name)?.attr('val'));
  edits
    .setChild(plot, 'c:barDir', order, `<c:barDir val="${direction}"/>`)
    .setChild(plot, 'c:grouping', order, `<c:grouping val="${grouping}"/>`);
  if (wasGrouping !== grouping) {
    edits
      .setChild(plot, 'c:overlap', order, `<c:overlap val="${grouping === 'clustered' ? 0 : 100}"/>`)
      .remove(plot.child('c:serLines'));
    // Stacked bars have no outside end, and PowerPoint repairs a file that asks for it.
    for (const position of plot.findAll('c:dLblPos')) edits.remove(position);
    const format = grouping === 'percentStacked' ? '0%' : wasGrouping === 'percentStacked' ? 'General' : undefined;
    const values = axesFor(plot)[1];
    for (const bound of format ? (values?.findAll('c:min', 'c:max', 'c:majorUnit') ?? []) : []) edits.remove(bound);
    if (format && values?.child('c:numFmt'))
      edits.replace(values.child('c:numFmt')!, `<c:numFmt formatCode="${format}" sourceLinked="0"/>`);
  }
  for (const position of wasDirection === direction
    ? []
    : axesFor(plot).flatMap((axis) => axis?.child('c:axPos') ?? [])) {
    edits.setAttribute(position, 'val', SIDEWAYS[position.attr('val') ?? ''] ?? 'b');
  }
}

function toDateAxes(edits: XmlEdits, area: XmlElement): void {
  for (const axis of area.childrenNamed('c:catAx')) {
    edits.rename(axis, 'c:dateAx');
    for (const child of axis.childrenNamed('c:lblAlgn', 'c:tickLblSkip', 'c:tickMarkSkip', 'c:noMultiLvlLbl'))
      edits.remove(child);
  }
}

/** The plots of the primary axes, and those of the secondary ones. */
export function axisGroups(area: XmlElement): [XmlElement[], XmlElement[]] {
  const plots = plotsOf(area);
  const isPrimary = (plot: XmlElement): boolean => axesFor(plot)[1] === axesFor(plots[0]!)[1];
  return [plots.filter(isPrimary), plots.filter((plot) => !isPrimary(plot))];
}

function addSecondaryPlot(edits: XmlEdits, area: XmlElement): void {
  const [[first], secondary] = axisGroups(area);
  const categories = axesFor(first!)[0];
  if (secondary.length > 0 || !categories) return;
  const { ids, markup } = newAxes(area, categories.name, true);
  const plot = hasXValues(first!)
    ? `<c:scatterChart><c:scatterStyle val="lineMarker"/><c:varyColors val="0"/>${ids}</c:scatterChart>`
    : `<c:lineChart><c:grouping val="standard"/><c:varyColors val="0"/><c:marker val="1"/>${ids}</c:lineChart>`;
  edits.after(plotsOf(area).at(-1)!, plot).after(axesOf(area).at(-1)!, markup);
}

/** Applies changes to a chart one after the other, each to the result of the last. */
export function changeChart(
  root: XmlElement,
  ...changes: (((edits: XmlEdits, area: XmlElement) => void) | false | undefined)[]
): XmlElement {
  return changes.reduce<XmlElement>((current, change) => {
    const edits = new XmlEdits(current);
    if (change) change(edits, areaOf(current));
    return edits.changed ? parseMarkup(edits.toString()) : current;
  }, root);
}

/** The chart with the plots and the kinds of axis that a format needs, ready to take its data. */
export function restructured(root: XmlElement, { bars, dates, series }: ChartFormat): XmlElement {
  return changeChart(
    root,
    bars && toColumns,
    bars && ((edits, area): void => setBars(edits, area, bars)),
    dates && toDateAxes,
    series?.some(({ secondary }) => secondary) && addSecondaryPlot,
  );
}

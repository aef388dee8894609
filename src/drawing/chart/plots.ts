import type { XmlEdits } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';
import { remembered } from '../../ooxml/xml/remembered';

/** What a plot holds before its series. */
const BEFORE_SERIES = [
  'c:barDir',
  'c:grouping',
  'c:scatterStyle',
  'c:radarStyle',
  'c:ofPieType',
  'c:wireframe',
  'c:varyColors',
];

export const plotsOf = remembered((area: XmlElement): readonly XmlElement[] =>
  area.children.filter(({ name }) => name.endsWith('Chart')),
);
export const axesOf = (area: XmlElement): XmlElement[] => area.children.filter(({ name }) => name.endsWith('Ax'));
export const hasXValues = (plot: XmlElement): boolean =>
  plot.name === 'c:scatterChart' || plot.name === 'c:bubbleChart';

const axisIds = (owner: XmlElement): (string | undefined)[] =>
  owner.childrenNamed('c:axId').map((id) => id.attr('val'));

/** The category (or X) axis of a plot, and its value axis. */
export const axesFor = remembered((plot: XmlElement): readonly (XmlElement | undefined)[] => {
  const axes = axesOf(plot.parent!);
  const [first, second] = axisIds(plot).map((id) => axes.find((axis) => axisIds(axis)[0] === id));
  return first?.name === 'c:valAx' && second && second.name !== 'c:valAx' ? [second, first] : [first, second];
});

/** Puts new series in a plot in place of its own. */
export function replaceSeries(edits: XmlEdits, plot: XmlElement, markup: string): void {
  const [first, ...others] = plot.childrenNamed('c:ser');
  for (const series of others) edits.remove(series);
  const before = plot.childrenNamed(...BEFORE_SERIES).at(-1);
  if (first) edits.replace(first, markup);
  else if (before) edits.after(before, markup);
  else edits.prepend(plot, markup);
}

/** Takes away the plots that are not kept, and the axes that only they used. */
export function keepPlots(edits: XmlEdits, area: XmlElement, kept: readonly XmlElement[]): void {
  const used = kept.flatMap(axisIds);
  for (const plot of plotsOf(area)) if (!kept.includes(plot)) edits.remove(plot);
  for (const axis of axesOf(area)) if (!used.includes(axisIds(axis)[0])) edits.remove(axis);
}

const orderOf = (series: XmlElement): number => series.child('c:order')?.numberAttr('val') ?? 0;

/** A chart's series across its plots, in the order of its data. */
export const seriesOf = remembered((area: XmlElement): readonly XmlElement[] => {
  return plotsOf(area)
    .flatMap((plot) => plot.childrenNamed('c:ser'))
    .sort((a, b) => orderOf(a) - orderOf(b));
});

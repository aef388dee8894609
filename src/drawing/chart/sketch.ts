import type { ChartSketch } from '../../bindings/target';
import type { XmlElement } from '../../ooxml/xml/element';
import { hasXValues, plotsOf } from './plots';

const LAYOUTS: Readonly<Record<string, ChartSketch['shape']>> = {
  waterfall: 'waterfall',
  sunburst: 'hierarchy',
  treemap: 'hierarchy',
};

/** `root` is that of a chart's part, classic or extended. */
export function sketchOf(root: XmlElement): ChartSketch {
  const area = root.find('c:plotArea');
  if (!area)
    return { shape: LAYOUTS[root.find('cx:series')?.attr('layoutId') ?? ''] ?? 'categories', plots: 1, bubbles: false };
  const plots = plotsOf(area);
  return {
    shape: plots.length > 0 && plots.every(hasXValues) ? 'points' : 'categories',
    plots: plots.length,
    bubbles: plots.some(({ name }) => name === 'c:bubbleChart'),
  };
}

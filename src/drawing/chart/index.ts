import type { Scope } from '../../bindings/scope';
import type { Site } from '../../bindings/site';
import type { DraftPart } from '../../ooxml/package/draft-part';
import type { XmlElement } from '../../ooxml/xml/element';
import type { Warn } from './chart-data';
import { classicChartMarkup } from './classic-chart';
import { extendedChartMarkup } from './extended-chart';
import { plotsOf } from './plots';
import { writeWithWorkbook } from './workbook';

/** Whether a part's root is a chart that can take data. Ask when compiling. */
export function isFillableChart(root: XmlElement): boolean {
  const area = root.child('c:chart', 'c:plotArea');
  return area ? plotsOf(area).length > 0 : !!root.child('cx:chartData') && !!root.child('cx:chart')?.find('cx:series');
}

/**
 * Writes `part` as the chart `root`, classic or extended, with its binding's data: its caches, its ranges and a new
 * embedded workbook, all from the one model. Without data it is emptied, since the template's numbers would pass for
 * real ones. The frame of an extended chart must also lose its fallback picture.
 */
export function fillChart(part: DraftPart, root: XmlElement, site: Site, scope: Scope): void {
  const isExtended = root.name === 'cx:chartSpace';
  const model = site.model(scope, isExtended ? 'extendedChart' : 'chart') ?? { categories: [], series: [] };
  const warn: Warn = (cause) => site.report(scope, 'warning', 'ignored-data', cause);
  writeWithWorkbook(part, root, (target) =>
    (isExtended ? extendedChartMarkup : classicChartMarkup)(target, model, warn),
  );
}

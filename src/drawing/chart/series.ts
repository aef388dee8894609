import type { Plain } from '../../bindings/models/models';
import { XmlEdits } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';
import { remembered } from '../../ooxml/xml/remembered';
import type { Accents } from './accents';
import { givenLabels, pointFormats, pruneLabels } from './points';

/** What a series shows: the content of each child, as references into the chart's sheet. */
export type SeriesSources = Partial<Record<'c:tx' | 'c:cat' | 'c:xVal' | 'c:val' | 'c:yVal' | 'c:bubbleSize', string>>;

export interface SeriesContent {
  readonly index: number;
  readonly order: number;
  readonly count: number;
  readonly sources: SeriesSources;
  readonly labels: readonly Plain[] | null | undefined;
  /** For a copy, which takes a colour of its own. */
  readonly accents?: Accents;
}

/** The children of a series of any type, in the schema's order. */
export const SERIES = [
  ...[
    'c:idx',
    'c:order',
    'c:tx',
    'c:spPr',
    'c:invertIfNegative',
    'c:pictureOptions',
    'c:marker',
    'c:explosion',
    'c:dPt',
  ],
  ...[
    'c:dLbls',
    'c:trendline',
    'c:errBars',
    'c:cat',
    'c:xVal',
    'c:val',
    'c:yVal',
    'c:smooth',
    'c:bubbleSize',
    'c:shape',
  ],
  ...['c:bubble3D', 'c:extLst'],
];
export const PIES = ['c:pieChart', 'c:pie3DChart', 'c:ofPieChart'];

/** Extensions that point into the template's workbook: filtered series and categories, and labels from cells. */
export function dropCellExtensions(edits: XmlEdits, owner: XmlElement): void {
  for (const extension of owner.child('c:extLst')?.children ?? []) {
    if (/<c15:(filtered|categoryFilter|datalabelsRange|fullRef|formulaRef)|<(c|c15):f>/.test(extension.markup))
      edits.remove(extension);
  }
}

/** Error bars whose amounts came from the template's workbook. */
export const customErrorBars = remembered((series: XmlElement): readonly XmlElement[] =>
  series.childrenNamed('c:errBars').filter((bars) => bars.find('c:numRef')),
);

/** A series of `plot` with new content, in the format of `template`. */
export function seriesMarkup(template: XmlElement, plot: XmlElement, content: SeriesContent): string {
  const { index, order, count, sources, labels, accents } = content;
  const edits = new XmlEdits(template);
  const set = (name: string, markup: string): void => void edits.setChild(template, name, SERIES, markup);
  const setSource = (name: keyof SeriesSources): void =>
    set(name, sources[name] ? `<${name}>${sources[name]}</${name}>` : '');
  set('c:idx', `<c:idx val="${index}"/>`);
  set('c:order', `<c:order val="${order}"/>`);
  setSource('c:tx');

  const varied =
    [...PIES, 'c:doughnutChart'].includes(plot.name) && (plot.child('c:varyColors')?.flag('val', true) ?? true);
  for (const format of template.childrenNamed('c:dPt').slice(1)) edits.remove(format);
  set('c:dPt', accents && !varied ? '' : pointFormats(template, count, varied, accents !== undefined));
  const group = template.child('c:dLbls');
  if (labels && !plot.name.startsWith('c:surface'))
    set('c:dLbls', givenLabels(labels, count, group ?? plot.child('c:dLbls')));
  else if (group) pruneLabels(edits, group, accents ? 0 : count);

  for (const name of ['c:cat', 'c:xVal', 'c:val', 'c:yVal', 'c:bubbleSize'] as const) setSource(name);
  for (const bars of customErrorBars(template)) edits.remove(bars);
  dropCellExtensions(edits, template);
  if (accents) {
    accents.recolor(edits, template);
    for (const id of template.findAll('c16:uniqueId')) edits.remove(id.parent);
    for (const trend of template.childrenNamed('c:trendline')) edits.remove(trend);
  }
  return edits.toString();
}

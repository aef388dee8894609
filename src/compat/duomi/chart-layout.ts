import { format as formatNumber } from 'numfmt';
import type { ChartModel } from '../../bindings/models/models';
import type { Scope } from '../../bindings/scope';
import type { ChartFormat } from '../../drawing/chart/chart-format';
import { changeChart } from '../../drawing/chart/chart-structure';
import { writeFormattedChart } from '../../drawing/chart/formatted-chart';
import { plotsOf } from '../../drawing/chart/plots';
import type { XmlElement } from '../../ooxml/xml/element';
import { addTable, frameOf, graphicOf, identityOf, move, OpenTable, type Box, type OpenSlide } from '../../pptx/facade';
import { addCaption, CAPTION_HEIGHT } from './captions';
import type { ChartBlock, ChartData } from './chart-block';
import { paragraphsOf, type TextFormat } from './formats';
import { sum } from './table-layout';

/** Programs disagree on which entry of a legend an index means, so the totals' entry is blank rather than deleted. */
const TOTAL = ' ';
const ROW_SIZE = 10;
/** Of the chart's width, for the rows' labels. */
const LABEL_SHARE = 0.16;

type Filling = Pick<ChartData, 'model' | 'format'>;

/** Totals ride on one more series, which is clear and has no height. */
function withTotals({ model, format }: Filling, numberFormat = '#,##0.##'): Filling {
  const categories = model.categories ?? [];
  const totals = categories.map((_, at) => sum(model.series.map(({ values }) => Number(values?.[at] ?? 0))));
  const labels = totals.map((total) => formatNumber(numberFormat, total, { throws: false }).replace(/\.$/, ''));
  const series: ChartModel['series'] = [...model.series, { name: TOTAL, values: totals.map(() => 0), labels }];
  const formats: ChartFormat['series'] = [
    ...(format.series ?? []),
    { fill: 'none', outline: { color: 'none' }, carriesLabels: true },
  ];
  return { model: { ...model, series }, format: { ...format, series: formats } };
}

/** A chart that was generated with totals has them as its last series. */
function hasTotals(root: XmlElement): boolean {
  const last = root.findAll('c:ser').at(-1);
  return last?.child('c:tx')?.find('c:v')?.text === TOTAL && !!last.child('c:spPr', 'a:noFill');
}

function withLabels(block: ChartData & Partial<ChartBlock>, root: XmlElement): Filling {
  const { model, format, showsBarLabels } = block;
  const grouping =
    format.bars?.grouping ?? plotsOf(root.child('c:chart', 'c:plotArea')!)[0]?.child('c:grouping')?.attr('val');
  if (!/stacked/i.test(grouping ?? ''))
    return {
      model,
      format: { ...format, series: format.series?.map((series) => ({ ...series, showsValues: showsBarLabels })) },
    };
  const numberFormat = grouping === 'stacked' ? format.axes?.[0]?.[1]?.numberFormat : undefined;
  return (showsBarLabels ?? hasTotals(root)) ? withTotals(block, numberFormat) : block;
}

/** The table of data rows is found again by its name. */
const rowsNameOf = (id: string): string => `Data rows of chart ${id}`;

/** Puts the rows at the foot of the chart's area, and gives the height that they take. */
function writeRows(
  slide: OpenSlide,
  id: string,
  rows: ChartData['dataRows'],
  format: TextFormat | undefined,
  labelled: boolean,
  scope: Scope,
): number {
  const box = frameOf(slide.shape(id).element, slide.origin);
  const labels = labelled ? [Math.round(box.width * LABEL_SHARE)] : [];
  const count = rows[0]!.length - 1;
  const widths = [...labels, ...Array.from({ length: count }, () => Math.floor((box.width - sum(labels)) / count))];
  const given = rows.map((row, position) => ({
    like: 0,
    cells: row.slice(labelled ? 0 : 1).map((text, at) => ({
      paragraphs: paragraphsOf(
        text,
        { size: ROW_SIZE, ...(labelled && at === 0 ? { bold: true } : { align: 'ctr' }) },
        position === 0 ? { bold: true } : undefined,
        format,
      ),
    })),
  }));
  const table = new OpenTable(slide, addTable(slide, rowsNameOf(id), box), scope);
  const height = sum(table.measure(given, widths));
  table.write(given, widths, { y: box.y + box.height - height });
  return height;
}

/** Fills a chart of a slide. A caption and data rows take their room from the foot of its area. */
export function layOutChart(slide: OpenSlide, id: string, block: ChartData & Partial<ChartBlock>, scope: Scope): void {
  const { field, caption, dataRows } = block;
  const part = slide.part.target(graphicOf(slide.shape(id).element)?.attr('r:id'))!;
  const root = part.origin!.xml();
  const { model, format } = withLabels(block, root);
  writeFormattedChart(part, withoutTotals(root), model, format, (cause) => field.warn(cause));

  const boxOf = (shape: string): Box => frameOf(slide.shape(shape).element, slide.origin);
  const shorten = (by: number): void => move(slide, id, { height: Math.max(boxOf(id).height - by, CAPTION_HEIGHT) });
  const old = slide.shapes.find(({ element }) => identityOf(element)?.attr('name') === rowsNameOf(id));
  if (old) {
    shorten(-boxOf(old.id).height);
    slide.remove(old.id);
  }
  if (caption) {
    shorten(CAPTION_HEIGHT);
    const overflow = addCaption(slide, 'Caption', paragraphsOf(caption), {
      ...boxOf(id),
      y: boxOf(id).y + boxOf(id).height,
    });
    if (overflow) field.warn(`In the caption, ${overflow}.`, 'overflow');
  }
  // The program that draws the chart places its bars, so the rows cannot count on standing under them.
  const heading = ['', ...(model.categories ?? []).map(String)];
  if (dataRows.length > 0 && heading.length > 1)
    shorten(writeRows(slide, id, [heading, ...dataRows], block.rowFormat, block.showsRowLabels ?? true, scope));
}

/** Else a further series of the data would take the totals' clear format. */
function withoutTotals(root: XmlElement): XmlElement {
  return changeChart(root, hasTotals(root) && ((edits): void => void edits.remove(root.findAll('c:ser').at(-1))));
}

/** A pivot chart has a series for each column of its table, and a category for each row. Totals are not drawn. */
import { XmlEdits } from '../../ooxml/xml/edits';
import { escapeText } from '../../ooxml/xml/escape';
import { type Area, areaText, sheetPrefix } from '../address';
import { MOST_SERIES, restyleSeries } from '../render/chart-series';
import { classicPoints } from '../render/charts';
import type { Value } from '../value';
import type { Report, ReportCell } from './report';
import type { Line } from './table';

const SERIES_ORDER = `c:idx c:order c:tx c:spPr c:invertIfNegative c:pictureOptions c:marker c:explosion c:dPt c:dLbls
  c:trendline c:errBars c:cat c:val c:smooth c:shape c:extLst`.split(/\s+/);

/** A report where it stands in the output. */
export interface PlacedReport {
  readonly report: Report;
  readonly sheet: string;
  readonly area: Area;
  readonly cells: readonly (readonly ReportCell[])[];
  /** A label as its cell shows it. */
  shown(label: Value, field: number): string;
}

/** Takes the template's figures out of a chart whose table only Excel can work out. */
export function emptyChart(edits: XmlEdits): void {
  for (const point of edits.element.findAll('c:pt')) edits.remove(point);
}

/** The positions of the lines that are drawn. */
const leavesOf = (lines: readonly Line[]): number[] => lines.flatMap((line, at) => (line.isLeaf ? at : []));

function formulaOf({ sheet }: PlacedReport, area: Area): string {
  return `<c:f>${escapeText(sheetPrefix(sheet) + areaText(area, '$'))}</c:f>`;
}

/** The cells under the headings and above the grand total, in some columns that are counted from 0. */
function bodyOf({ report, area }: PlacedReport, first: number, last: number): Area {
  const top = area.top + report.headRows;
  const rows = report.rows.filter(({ type }) => type !== 'grand').length;
  return { top, left: area.left + first, bottom: top + Math.max(rows - 1, 0), right: area.left + last };
}

/** Undefined for a table without row fields. */
function categoriesOf(placed: PlacedReport): string | undefined {
  const { table, rows, headColumns } = placed.report;
  const paths = leavesOf(rows).map((row) => rows[row]!.path);
  // An outer label stands only at its first category.
  const levels = table.rowFields.map((field, depth) => {
    const labels = paths.map((path, at) => {
      const isNew = path.slice(0, depth + 1).some((position, each) => position !== paths[at - 1]?.[each]);
      return isNew && depth < path.length ? placed.shown(table.labelOf(field, path[depth]!), field) : null;
    });
    return classicPoints(labels, false);
  });
  if (levels.length === 0) return undefined;
  const formula = formulaOf(placed, bodyOf(placed, 0, Math.max(headColumns - 1, 0)));
  const count = `<c:ptCount val="${paths.length}"/>`;
  if (levels.length === 1) return `<c:strRef>${formula}<c:strCache>${count}${levels[0]}</c:strCache></c:strRef>`;
  const innermostFirst = levels.map((level) => `<c:lvl>${level}</c:lvl>`).reverse();
  const cache = `<c:multiLvlStrCache>${count}${innermostFirst.join('')}</c:multiLvlStrCache>`;
  return `<c:multiLvlStrRef>${formula}${cache}</c:multiLvlStrRef>`;
}

/** Undefined for a table without column fields, whose one series keeps its name. */
function nameOf(placed: PlacedReport, line: number): string | undefined {
  const { report, area } = placed;
  const { columnFields } = report.table;
  const labels = report.columns[line]!.path.map((position, depth) =>
    placed.shown(report.table.labelOf(columnFields[depth]!, position), columnFields[depth]!),
  );
  if (labels.length === 0) return undefined;
  const left = area.left + report.headColumns + line;
  const heading = { top: area.top, left, bottom: area.top + Math.max(report.headRows - 1, 0), right: left };
  const cache = `<c:strCache><c:ptCount val="1"/>${classicPoints([labels.join(' - ')], false)}</c:strCache>`;
  return `<c:strRef>${formulaOf(placed, heading)}${cache}</c:strRef>`;
}

/** Gives the series that `edits` are for the figures of one of the report's columns. */
function fillSeries(edits: XmlEdits, placed: PlacedReport, line: number, categories: string | undefined): void {
  const series = edits.element;
  const { rows, headRows, headColumns } = placed.report;
  const set = (name: string, content: string): XmlEdits =>
    edits.setChild(series, name, SERIES_ORDER, `<${name}>${content}</${name}>`);
  const column = headColumns + line;
  const values = leavesOf(rows).map((row) => placed.cells[headRows + row]![column]!.value);
  const name = nameOf(placed, line);
  if (name) set('c:tx', name);
  for (const point of series.childrenNamed('c:dPt'))
    if ((point.child('c:idx')?.numberAttr('val') ?? 0) >= values.length) edits.remove(point);
  if (categories) set('c:cat', categories);
  else edits.remove(series.child('c:cat'));
  const format = series.child('c:val')?.find('c:formatCode')?.markup ?? '';
  const cache = `<c:numCache>${format}<c:ptCount val="${values.length}"/>${classicPoints(values, true)}</c:numCache>`;
  set('c:val', `<c:numRef>${formulaOf(placed, bodyOf(placed, column, column))}${cache}</c:numRef>`);
}

/** The template's series take the columns in order. Further ones copy the last, and unused ones go. */
export function redrawChart(edits: XmlEdits, placed: PlacedReport): void {
  const lines = leavesOf(placed.report.columns).slice(0, MOST_SERIES);
  if (lines.length === 0) return emptyChart(edits);
  const originals = edits.element.findAll('c:ser');
  const categories = categoriesOf(placed);
  originals.forEach((original, at) => {
    const copies = lines.flatMap((line, index) => {
      if (Math.min(index, originals.length - 1) !== at) return [];
      const series = new XmlEdits(original);
      restyleSeries(series, index, index, index > at);
      fillSeries(series, placed, line, categories);
      return series.toString();
    });
    edits.replace(original, copies.join(''));
  });
}

/** A pivot chart has a series for each column of its table, and a category for each row. Totals are not drawn. */
import { XmlEdits } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';
import { escapeText } from '../../ooxml/xml/escape';
import { type Area, areaText, sheetPrefix } from '../address';
import { MOST_SERIES, restyleSeries } from '../render/chart-series';
import { classicPoints } from '../render/charts';
import type { Value } from '../value';
import type { Report, ReportCell } from './report';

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

export function redrawChart(edits: XmlEdits, { report, sheet, area, cells, shown }: PlacedReport): void {
  const { table, headRows, headColumns } = report;
  const originals = edits.element.findAll('c:ser');
  const leaves = (axis: 'rows' | 'columns'): number[] => report[axis].flatMap((line, at) => (line.isLeaf ? at : []));
  const rows = leaves('rows');
  const columns = leaves('columns').slice(0, MOST_SERIES);
  if (columns.length === 0) return emptyChart(edits);
  const formula = (part: Area): string => `<c:f>${escapeText(sheetPrefix(sheet) + areaText(part, '$'))}</c:f>`;
  const body = {
    ...area,
    top: area.top + headRows,
    bottom: area.top + headRows + (report.rows.findLastIndex(({ type }) => type !== 'grand') + 1 || 1) - 1,
  };
  const count = `<c:ptCount val="${rows.length}"/>`;

  // The innermost level comes first, and an outer label stands only at its first category.
  const levels = table.rowFields
    .map((field, depth) =>
      rows.map((row, at) => {
        const { path } = report.rows[row]!;
        const before = report.rows[rows[at - 1] ?? -1]?.path;
        const isNew = path.slice(0, depth + 1).some((position, each) => position !== before?.[each]);
        return isNew && depth < path.length ? shown(table.labelOf(field, path[depth]!), field) : null;
      }),
    )
    .reverse();
  const labels = formula({ ...body, right: area.left + Math.max(headColumns, 1) - 1 });
  const categories =
    levels.length > 1
      ? `<c:multiLvlStrRef>${labels}<c:multiLvlStrCache>${count}${levels.map((level) => `<c:lvl>${classicPoints(level, false)}</c:lvl>`).join('')}</c:multiLvlStrCache></c:multiLvlStrRef>`
      : `<c:strRef>${labels}<c:strCache>${count}${classicPoints(levels[0] ?? [], false)}</c:strCache></c:strRef>`;

  const seriesOf = (original: XmlElement, index: number): string => {
    const own = new XmlEdits(original);
    const column = headColumns + columns[index]!;
    const left = area.left + column;
    const { path } = report.columns[columns[index]!]!;
    restyleSeries(own, index, index, index >= originals.length);
    if (path.length > 0) {
      const name = path
        .map((position, depth) =>
          shown(table.labelOf(table.columnFields[depth]!, position), table.columnFields[depth]!),
        )
        .join(' - ');
      const cache = `<c:strCache><c:ptCount val="1"/>${classicPoints([name], false)}</c:strCache>`;
      own.setChild(
        original,
        'c:tx',
        SERIES_ORDER,
        `<c:tx><c:strRef>${formula({ top: area.top, left, bottom: Math.max(area.top, body.top - 1), right: left })}${cache}</c:strRef></c:tx>`,
      );
    }
    for (const point of original.childrenNamed('c:dPt'))
      if ((point.child('c:idx')?.numberAttr('val') ?? 0) >= rows.length) own.remove(point);
    if (levels.length > 0) own.setChild(original, 'c:cat', SERIES_ORDER, `<c:cat>${categories}</c:cat>`);
    else own.remove(original.child('c:cat'));
    const format = original.child('c:val')?.find('c:formatCode')?.markup ?? '';
    const values = classicPoints(
      rows.map((row) => cells[headRows + row]![column]!.value),
      true,
    );
    const cache = `<c:numCache>${format}${count}${values}</c:numCache>`;
    return own
      .setChild(
        original,
        'c:val',
        SERIES_ORDER,
        `<c:val><c:numRef>${formula({ ...body, left, right: left })}${cache}</c:numRef></c:val>`,
      )
      .toString();
  };
  originals.forEach((original, at) => {
    const indexes = [...columns.keys()].filter((index) => Math.min(index, originals.length - 1) === at);
    edits.replace(original, indexes.map((index) => seriesOf(original, index)).join(''));
  });
}

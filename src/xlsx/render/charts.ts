/** Moves the ranges of a chart, and writes its caches anew: previews draw from those. */
import type { DraftPart } from '../../ooxml/package/draft-part';
import type { Part } from '../../ooxml/package/package';
import { XmlEdits } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';
import { escapeText } from '../../ooxml/xml/escape';
import { LAST_ROW } from '../address';
import type { Calculation } from '../calc';
import type { Range } from '../calc/operands';
import type { Formula } from '../formula';
import type { Slot } from '../grid';
import type { Pivots } from '../pivot';
import { valueText } from '../value';
import { CHART_FORMULAS } from '../workbook/readers';
import { repeatSeries } from './chart-series';
import type { Generation } from './generation';
import { asRange, type Home, inOwnCopy, type Mapping, type Usage } from './mapping';
import type { TagFiller } from './typed-tags';

const CACHES = ['c:numCache', 'c:strCache', 'c:multiLvlStrCache', 'c15:dlblRangeCache', 'c15:dlblFieldTableCache'];
/** Where a reference gives one text, such as a series' name. */
const TITLES = ['c:tx', 'cx:tx', 'c15:dlblFTEntry'];

export const SHOWN_TEXT: Usage = { label: 'a title', adapt: inOwnCopy, pieces: 'first' };
const POINTS: Usage = { label: 'a chart', adapt: (reference) => inOwnCopy(asRange(reference)), pieces: 'anywhere' };

/** What gives a drawing its values. There is none while columns are repeated, when only addresses change. */
export interface Filling {
  readonly generation: Generation;
  readonly calculation: Calculation;
  readonly tags: TagFiller;
  readonly pivots: Pivots | undefined;
}

type CellTest = (range: Range, row: number, column: number) => boolean;

/** The cells of ranges as lists of points: one list, or one for each level of categories, the innermost first. */
function levelsOf(ranges: readonly Range[], across: boolean, skip: CellTest | undefined): Slot[][] {
  const levels: Slot[][] = [[]];
  for (const range of ranges) {
    const { grid, area } = range;
    const rows = area.bottom === LAST_ROW ? range.filledRows : range.rows;
    const [count, depth] = across ? [range.columns, rows] : [rows, range.columns];
    for (let point = 0; point < count; point++) {
      const [row, column] = across ? [area.top, area.left + point] : [area.top + point, area.left];
      if (skip?.(range, row, column)) continue;
      for (let level = 0; level < depth; level++) {
        const inward = depth - 1 - level;
        (levels[level] ??= []).push(across ? grid.slot(row + inward, column) : grid.slot(row, column + inward));
      }
    }
  }
  return levels;
}

function points(slots: readonly Slot[], numeric: boolean, write: (index: number, text: string) => string): string {
  let markup = '';
  slots.forEach((slot, index) => {
    if (slot === null || typeof slot === 'symbol' || (numeric && typeof slot !== 'number')) return;
    markup += write(index, numeric ? String(slot) : escapeText(valueText(slot)));
  });
  return markup;
}

export const classicPoints = (slots: readonly Slot[], numeric: boolean): string =>
  points(slots, numeric, (index, text) => `<c:pt idx="${index}"><c:v>${text}</c:v></c:pt>`);

function writeExtendedCache(edits: XmlEdits, holder: XmlElement, levels: Slot[][]): void {
  const name = holder.child('cx:v');
  if (name)
    edits.replaceContent(
      name,
      points(levels[0]!, false, (_, text) => text),
    );
  holder.childrenNamed('cx:lvl').forEach((level, at) => {
    const slots = levels[at] ?? [];
    const markup = points(slots, holder.name === 'cx:numDim', (index, text) => `<cx:pt idx="${index}">${text}</cx:pt>`);
    edits.setAttribute(level, 'ptCount', slots.length).replaceContent(level, markup);
  });
}

function writeCache(edits: XmlEdits, formula: XmlElement, levels: Slot[][], text: string): void {
  const holder = formula.parent!;
  if (formula.name === 'cx:f') return writeExtendedCache(edits, holder, levels);
  const inner = levels[0]!;
  const cache = holder.childrenNamed(...CACHES)[0];
  const count = `<c:ptCount val="${inner.length}"/>`;
  const numeric = holder.name === 'c:numRef';
  if (numeric && ['c:cat', 'c:xVal'].includes(holder.parent!.name) && inner.some((slot) => typeof slot === 'string')) {
    // Excel took the template's empty cells for numbers.
    const strings = `<c:strCache>${count}${classicPoints(inner, false)}</c:strCache>`;
    edits.replace(holder, `<c:strRef><c:f>${escapeText(text)}</c:f>${strings}</c:strRef>`);
  } else if (holder.name === 'c:multiLvlStrRef') {
    const markup = levels.map((level) => `<c:lvl>${classicPoints(level, false)}</c:lvl>`).join('');
    if (cache) edits.replaceContent(cache, count + markup);
  } else if (cache) {
    edits.replaceContent(cache, (cache.child('c:formatCode')?.markup ?? '') + count + classicPoints(inner, numeric));
  } else if (numeric || holder.name === 'c:strRef') {
    const name = holder.name.replace('Ref', 'Cache');
    edits.after(formula, `<${name}>${count}${classicPoints(inner, numeric)}</${name}>`);
  }
}

/** Whether the points of a reference run along a row. Categories of several levels run as the series' values do. */
function runsAcross(element: XmlElement, range: Range, mapped: (element: XmlElement) => Formula): boolean {
  if (element.name === 'cx:f' && range.rows > 1 && range.columns > 1) return element.attr('dir') === 'row';
  const values = element.closest('c:cat') && element.closest('c:ser')?.child('c:val')?.find('c:f');
  const area = (values && mapped(values).references[0]) || range.area;
  return area.top === area.bottom && area.left < area.right;
}

/** Moves the references in what `edits` are for: a chart, or one of its series. */
function refresh(edits: XmlEdits, elements: XmlElement[], home: Home, mapping: Mapping, filling?: Filling): void {
  const root = edits.element.closest('c:chartSpace') ?? edits.element;
  const { workbook } = mapping;
  const isTitle = (element: XmlElement): boolean => element.closest(...TITLES) !== undefined;
  const usageOf = (element: XmlElement): Usage => (isTitle(element) ? SHOWN_TEXT : POINTS);
  const mapped = (element: XmlElement): Formula => mapping.map(workbook.formula(element.text), home, usageOf(element));
  const visibleOnly = root.find('c:plotVisOnly')?.flag('val', true) ?? root.name.startsWith('cx:');
  const isHidden: CellTest = ({ grid }, row, column) =>
    grid.lines[row]?.hidden === true || mapping.at(grid.index)!.concealedColumns.has(column);

  for (const element of elements) {
    const text = mapping.mapText(element.text, home, usageOf(element));
    if (text !== element.text) edits.replaceContent(element, escapeText(text));
    if (!filling || element.localName !== 'f') continue;
    const { generation, calculation } = filling;
    const { sheet, grid } = generation.of(home.sheet.sheet);
    if (!generation.plan.dependencies.affects(workbook.formula(element.text), sheet)) continue;
    const ranges = calculation.rangesOf(mapped(element), grid) ?? [];
    const across = ranges[0] !== undefined && runsAcross(element, ranges[0], mapped);
    writeCache(edits, element, levelsOf(ranges, across, visibleOnly && !isTitle(element) ? isHidden : undefined), text);
  }
}

export function refreshChart(chart: Part, target: DraftPart, home: Home, mapping: Mapping, filling?: Filling): void {
  const root = chart.xml();
  const edits = new XmlEdits(root);
  filling?.tags.fillParagraphs(edits, home.copy);
  const formulas = root.findAll(...CHART_FORMULAS);
  if (root.child('c:pivotSource')) {
    refresh(edits, formulas, home, mapping);
    filling?.pivots?.redraw(edits, home.sheet.sheet);
  } else {
    const repeated = repeatSeries(edits, home, mapping, (series, own) =>
      refresh(series, series.element.findAll(...CHART_FORMULAS), own, mapping, filling),
    );
    const rest = formulas.filter((element) => !repeated.some((series) => series.contains(element)));
    refresh(edits, rest, home, mapping, filling);
  }
  const markup = edits.toString();
  if (markup !== root.source) target.write(markup);
}

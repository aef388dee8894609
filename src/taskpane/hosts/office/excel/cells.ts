import type { DeleteEdit } from '../../../../bindings/target';
import type { WayBack } from '../../../../bindings/way-back';
import { t } from '../../../text';
import { documentWorker } from '../../../workers/clients';
import { type Undo, Unwritable } from '../../host';
import { documentBytes } from '../document-bytes';
import { supports } from '../errors';
import { namesOf } from './names';

type Entries = unknown[][];

interface RowLook {
  readonly cells: Excel.SettableCellProperties[][];
  readonly numberFormat: Entries;
  readonly row: Excel.SettableRowProperties[];
}

/** All that a deletion takes away, each list in the order of its `WayBack`. */
interface Saved {
  readonly content: Entries;
  readonly looks: readonly RowLook[];
  readonly formulas: readonly Entries[];
  /** Undefined for the name of a binding that went before its cells did. */
  readonly names: readonly (string | undefined)[];
}

const LOOK: Excel.CellPropertiesLoadOptions = {
  style: true,
  format: {
    fill: { color: true, pattern: true },
    font: { name: true, size: true, color: true, bold: true, italic: true, underline: true, strikethrough: true },
    borders: { style: true, weight: true, color: true },
    horizontalAlignment: true,
    verticalAlignment: true,
    indentLevel: true,
    wrapText: true,
  },
};
const SERIES_SETTERS = { categories: 'setXAxisValues', values: 'setValues', sizes: 'setBubbleSizes' } as const;
/** Excel reads what it is given as if it were typed, so it would make a number, a date or a formula of such a text. */
const MISREAD = /^[=+\-@'#]|\d|^(true|false)$/i;

const rangeAt = ({ workbook }: Excel.RequestContext, sheet: string, cells: string): Excel.Range =>
  workbook.worksheets.getItem(sheet).getRange(cells);

/** What must be written to a loaded range to give it its content again. */
function entriesOf({ formulas, values, valueTypes }: Excel.Range): Entries {
  return (formulas as Entries).map((cells, row) =>
    cells.map((entry, column) => {
      const isText = valueTypes[row]![column] === 'String' && entry === values[row]![column];
      return isText && MISREAD.test(String(entry)) ? `'${String(entry)}` : entry;
    }),
  );
}

/** Excel reports a colour for a fill or a border that is not there, and setting that colour would draw it. */
function settable({ style, format = {} }: Excel.CellProperties): Excel.SettableCellProperties {
  const sides = Object.entries<Excel.CellBorder>({ ...format.borders }).filter(([, side]) => side?.style);
  const borders = Object.fromEntries(
    sides.map(([name, side]) => [name, side.style === 'None' ? { style: 'None' } : side]),
  );
  const fill = format.fill?.pattern === 'None' ? { pattern: 'None' as const } : format.fill;
  return { style, format: { ...format, fill, borders } };
}

export function setCell(sheet: string, cells: string, entries: Entries): Promise<Undo> {
  return Excel.run(async (context) => {
    const range = rangeAt(context, sheet, cells).load('formulas,values,valueTypes');
    await context.sync();
    const old = entriesOf(range);
    range.formulas = entries;
    await context.sync();
    return () => setCell(sheet, cells, old);
  });
}

async function save(context: Excel.RequestContext, sheet: string, way: WayBack): Promise<Saved> {
  const content = rangeAt(context, sheet, way.content).load('formulas,values,valueTypes');
  const looks = way.restyled.map((cells) => {
    const range = rangeAt(context, sheet, cells).load('numberFormat');
    const row = range.getRowProperties({ rowHidden: true, format: { rowHeight: true } });
    return { range, row, cells: range.getCellProperties(LOOK) };
  });
  const formulas = way.formulas.map((each) => rangeAt(context, each.sheet, each.cells).load('formulas'));
  const names = way.names.map((each) => namesOf(context, each.sheet).getItemOrNullObject(each.name).load('formula'));
  await context.sync();
  return {
    content: entriesOf(content),
    looks: looks.map(({ range, row, cells }) => ({
      numberFormat: range.numberFormat,
      row: row.value.map(({ rowHidden, format }) => ({ rowHidden, format: { rowHeight: format?.rowHeight } })),
      cells: cells.value.map((line) => line.map(settable)),
    })),
    formulas: formulas.map((range) => range.formulas),
    names: names.map((name) => (name.isNullObject ? undefined : (name.formula as string))),
  };
}

/** What stands at the places that the undo will write to or count from. */
async function landmarks(context: Excel.RequestContext, sheet: string, way: WayBack): Promise<string> {
  const ranges = [
    rangeAt(context, sheet, way.seam),
    ...way.formulas.map((each) => rangeAt(context, each.sheet, each.moved)),
  ];
  for (const range of ranges) range.load('formulas');
  await context.sync();
  return JSON.stringify(ranges.map(({ formulas }) => formulas));
}

function restore(context: Excel.RequestContext, sheet: string, way: WayBack, saved: Saved): void {
  const { worksheets, tables } = context.workbook;
  for (const { name, cells } of way.tables) tables.getItem(name).resize(rangeAt(context, sheet, cells));
  saved.looks.forEach(({ cells, numberFormat, row }, index) => {
    const range = rangeAt(context, sheet, way.restyled[index]!);
    range.setCellProperties(cells);
    range.setRowProperties(row);
    range.numberFormat = numberFormat;
  });
  rangeAt(context, sheet, way.content).formulas = saved.content;
  for (const cells of way.merges) rangeAt(context, sheet, cells).merge();
  way.formulas.forEach((each, index) => (rangeAt(context, each.sheet, each.cells).formulas = saved.formulas[index]!));
  way.names.forEach((each, index) => {
    if (saved.names[index]) namesOf(context, each.sheet).getItem(each.name).formula = saved.names[index];
  });
  for (const { sheet: home, chart, index, part, source } of way.series) {
    const series = worksheets.getItem(home).charts.getItem(chart).series.getItemAt(index);
    series[SERIES_SETTERS[part]](rangeAt(context, source.sheet, source.cells));
  }
}

/** Only the file tells all that names the cells. It is read anew, since the author may have typed a moment ago. */
async function wayBackFrom(edit: DeleteEdit): Promise<WayBack> {
  const bytes = await documentBytes().catch(() => Promise.reject(new Unwritable(t.office.cannotDelete)));
  const engine = documentWorker();
  try {
    await engine.call('load', bytes);
    return await engine.call('wayBack', edit);
  } finally {
    engine.stop();
  }
}

/** Deletes cells, and those below move up. Excel gives an add-in no undo, so the way back is taken step by step. */
export async function deleteCells(sheet: string, edit: DeleteEdit): Promise<Undo> {
  const way = await wayBackFrom(edit);
  if (way.obstacle) throw new Unwritable(t.office.noWayBack(way.obstacle));
  if (way.tables.length > 0 && !supports('ExcelApi', '1.13')) throw new Unwritable(t.office.cannotDelete);
  return Excel.run(async (context) => {
    const saved = await save(context, sheet, way);
    rangeAt(context, sheet, edit.cells!).delete('Up');
    const left = await landmarks(context, sheet, way);
    return () =>
      Excel.run(async (later) => {
        if ((await landmarks(later, sheet, way)) !== left) throw new Error(t.office.changedSinceDeletion);
        rangeAt(later, sheet, edit.cells!).insert('Down');
        await later.sync();
        restore(later, sheet, way, saved);
        await later.sync();
        return () => deleteCells(sheet, edit);
      });
  });
}

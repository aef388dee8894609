import { readCondition, writeCondition } from './conditions';
import { EVERY_ROW, type Measure, type Period, type Selection, Unfinished } from './recipe';
import type { Written } from './written';

/** All the rows of the list at hand. */
export const OWN_ROWS: Selection = { list: '@', where: EVERY_ROW };

function inPeriod(list: string, period: Period | undefined): string {
  if (!period) return list;
  const { column, unit, back, of } = period;
  const rest = of ? `, ${back}, summarise(${of}[*].${column}, 'greatest')` : back > 0 ? `, ${back}` : '';
  return `latest_period(${list}, &${column}, '${unit}'${rest})`;
}

export function writeSelection({ list, period, where }: Selection): string {
  if (!list) throw new Unfinished('Choose a list.');
  const rows = inPeriod(list, period);
  return where.tests.length > 0 ? `${rows}[?${writeCondition(where)}]` : rows;
}

/** Reads `list[?condition]`, and leaves alone what follows it. */
export function readSelection(written: Written): Selection {
  const { list, condition } = written.projection;
  const where = condition ? readCondition(condition) : EVERY_ROW;
  if (list.called !== 'latest_period') return { list: list.text, where };
  const period: Period = {
    column: list.part(1).text,
    unit: list.part(2).words as Period['unit'],
    back: Number(list.part(3).literal ?? 0),
    of: list.part(4).part(0).projection.list.text || undefined,
  };
  return { list: list.part(0).text, period, where };
}

export function writeMeasure({ how, column }: Measure, selection: Selection): string {
  const rows = writeSelection(selection);
  if (how === 'count') return `length(${rows})`;
  if (!column) throw new Unfinished('Choose a column.');
  const each = selection.where.tests.length > 0 ? rows : `${rows === '@' ? '' : rows}[*]`;
  return how === 'sum' ? `sum(${each}.${column})` : `summarise(${each}.${column}, '${how}')`;
}

export function readMeasure(written: Written): Measure {
  if (written.called === 'length') return { how: 'count', column: '' };
  const column = written.part(0).projection.body?.text ?? '';
  return { how: written.called === 'sum' ? 'sum' : (written.part(1).words as Measure['how']), column };
}

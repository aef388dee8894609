import { type CompareRecipe, type Contrast, EVERY_ROW, type SummaryRecipe, Unfinished } from './recipe';
import { readMeasure, readSelection, writeMeasure } from './selections';
import type { Written } from './written';

const contrast = (show: Contrast, value: string, base: string): string =>
  show === 'difference' ? `${value} - ${base}` : `${show}(${value}, ${base})`;

function contrastIn(written: Written): { show: Contrast; value: Written; base: Written } | undefined {
  const { called } = written;
  if (called === 'share' || called === 'change') return { show: called, value: written.part(0), base: written.part(1) };
  return written.node.kind === 'arithmetic'
    ? { show: 'difference', value: written.left, base: written.right }
    : undefined;
}

export function writeSummary({ rows, measure, show, whole }: SummaryRecipe): string {
  const value = writeMeasure(measure, rows);
  if (show === 'value') return value;
  const { period } = rows;
  if (show === 'share')
    return contrast(show, value, writeMeasure(measure, { list: whole ?? rows.list, period, where: EVERY_ROW }));
  if (!period) throw new Unfinished('Choose the period to compare, such as the latest month.');
  return contrast(show, value, writeMeasure(measure, { ...rows, period: { ...period, back: period.back + 1 } }));
}

export function readSummary(written: Written): SummaryRecipe {
  const { show = 'value', value = written, base } = contrastIn(written) ?? {};
  const whole = show === 'share' ? readSelection(base!.part(0)).list : undefined;
  return { kind: 'summary', rows: readSelection(value.part(0)), measure: readMeasure(value), show, whole };
}

export function writeCompare({ show, value, base }: CompareRecipe): string {
  if (!value || !base) throw new Unfinished('Choose the two values.');
  return contrast(show, value, base);
}

export function readCompare(written: Written): CompareRecipe | undefined {
  const found = contrastIn(written);
  return found && { kind: 'compare', show: found.show, value: found.value.text, base: found.base.text };
}

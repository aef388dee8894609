/** `SUM(North:South!B9)` reads one address on each sheet, but repeats may move that cell differently on each. */
import { runPrefix } from '../address';
import { type Formula, formulaText, isRun, parseFormula, type Reference, referenceText } from '../formula';
import { LONGEST_FORMULA, MOST_ARGUMENTS } from '../layout/gather';
import { mapReference } from '../layout/references';
import { scatterOf } from '../layout/scatter';
import type { Mapping } from './mapping';

/** The run as shorter ones, each of sheets on which the cells land alike. */
function partsOf(reference: Reference, mapping: Mapping): string[] {
  const parts: { first: string; last: string; landing: string }[] = [];
  for (const sheet of mapping.workbook.sheetsNamed(reference.sheet!) ?? []) {
    if (!sheet.hasCells) continue;
    const { root, added } = mapping.of(sheet).layout;
    const isInPieces = added > 0 && scatterOf(reference, root.block, root);
    const landing = isInPieces ? sheet.name : referenceText(mapReference(reference, root));
    const before = parts.at(-1);
    if (before?.landing === landing) before.last = sheet.name;
    else parts.push({ first: sheet.name, last: sheet.name, landing });
  }
  if (parts.length === 0) return [referenceText(reference)];
  return parts.map(({ first, last }) => referenceText({ ...reference, prefix: runPrefix(first, last) }));
}

/** The formula with each run of sheets cut where its sheets differ. Only functions that take many ranges take a run. */
export function spellRuns(formula: Formula, mapping: Mapping, warn: (cause: string) => void): Formula {
  if (!formula.references.some(isRun)) return formula;
  const parts = new Map(formula.references.filter(isRun).map((run) => [run, partsOf(run, mapping)]));
  const [run, longest] = [...parts].reduce((most, each) => (each[1].length > most[1].length ? each : most));
  if (longest.length === 1) return formula;
  const text = formulaText(formula, (reference) => parts.get(reference)?.join(',') ?? referenceText(reference));
  // Mapping may lengthen each address by a few digits.
  if (longest.length < MOST_ARGUMENTS && text.length + longest.length * 4 < LONGEST_FORMULA) {
    const spelled = parseFormula(text);
    const kept = formula.references.flatMap((reference) => parts.get(reference)?.map(() => undefined) ?? reference);
    return { syntax: spelled.syntax, references: spelled.references.map((reference, at) => kept[at] ?? reference) };
  }
  warn(
    `${referenceText(run)} lies in another place on each sheet, and there are too many to name them all. ` +
      'Show the value in a cell above the repeats of that sheet, and refer to that cell.',
  );
  return formula;
}

/** The workbook part: defined names, pivot sources and the order to recalculate. */
import { XmlEdits } from '../../ooxml/xml/edits';
import { escapeText } from '../../ooxml/xml/escape';
import { areaText } from '../address';
import { type Formula, formulaText, type Reference } from '../formula';
import type { Pivots } from '../pivot';
import { pivotSources } from '../workbook/readers';
import { type DefinedName, WORKBOOK_ORDER } from '../workbook/workbook';
import type { Generation } from './generation';
import { asRange, type Mapping, type Usage } from './mapping';

/** Excel's own names, which are no formulas. */
const BUILT_IN: readonly (readonly [RegExp, Omit<Usage, 'label'>])[] = [
  [/^_xlnm\.(Print_Area|_FilterDatabase)/i, { adapt: asRange, pieces: 'span' }],
  [/^_xlchart\./i, { adapt: asRange, pieces: 'anywhere' }],
  [/^_xlnm\./i, { pieces: 'first' }],
];

/** What a name stands for in the output. A bound one covers all its copies. */
export function mapName(name: DefinedName, isBound: boolean, mapping: Mapping): Formula {
  const own = mapping.at(name.owner);
  const builtIn = BUILT_IN.find(([pattern]) => pattern.test(name.name))?.[1];
  const usage: Usage = {
    label: `name ${name.name}`,
    pieces: 'anywhere',
    ...builtIn,
    ...(isBound && { adapt: asRange }),
  };
  const { syntax, references } = name.formula;
  const isFixed = (each: Reference): boolean => each.fixedTop && each.fixedBottom && each.fixedLeft && each.fixedRight;
  const home = own && { sheet: own, copy: own.layout.root };
  if (isBound || references.every(isFixed)) return mapping.map(name.formula, home, usage);

  // A relative row or column is a distance from the cell that uses the name, and stays.
  const mapped = mapping.map(name.formula, home, { ...usage, pieces: 'first' });
  const keepRelative = (before: Reference, index: number): Reference => {
    const after = mapped.references[index]!;
    if (isFixed(before)) return after;
    return {
      ...before,
      ...(before.fixedTop && { top: after.top }),
      ...(before.fixedLeft && { left: after.left }),
      ...(before.fixedBottom && { bottom: after.bottom }),
      ...(before.fixedRight && { right: after.right }),
    };
  };
  return { syntax, references: references.map(keepRelative) };
}

export const PIVOT_SOURCE: Usage = { label: 'the source of a pivot table', adapt: asRange, pieces: 'nowhere' };

export function movePivotSources(mapping: Mapping, pivots?: Pivots): void {
  const sources = pivotSources(mapping.workbook);
  for (const part of new Set(sources.map((source) => source.part))) {
    const edits = new XmlEdits(part.xml());
    for (const { element, formula } of sources.filter((source) => source.part === part)) {
      const [range] = mapping.map(formula, undefined, PIVOT_SOURCE).references;
      if (range && areaText(range) !== areaText(formula.references[0]!))
        edits.setAttribute(element, 'ref', areaText(range));
    }
    pivots?.writeCache(part, edits);
    mapping.save(part, edits);
  }
}

export function writeWorkbookPart(generation: Generation): void {
  const { workbook, plan, draft } = generation;
  const { root, names } = workbook;
  const edits = new XmlEdits(root);
  if (names.every((name) => plan.boundNames.get(name) === false)) edits.remove(root.child('definedNames'));
  for (const name of names) {
    const used = plan.boundNames.get(name);
    if (used === false) {
      edits.remove(name.element);
      continue;
    }
    if (used) edits.setAttribute(name.element, 'comment', undefined);
    const text = generation.text(mapName(name, used === true, generation));
    if (text !== formulaText(name.formula)) edits.replaceContent(name.element, escapeText(text));
  }
  if (plan.hasFormulas) {
    const settings = root.child('calcPr');
    if (settings) edits.setAttribute(settings, 'fullCalcOnLoad', 1);
    else edits.setChild(root, 'calcPr', WORKBOOK_ORDER, '<calcPr fullCalcOnLoad="1"/>');
  }
  generation.save(workbook.file.main, edits);
  draft.main.unrelate(({ kind }) => kind === 'calcChain');
}

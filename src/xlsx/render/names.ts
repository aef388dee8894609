/** The workbook part: defined names, pivot sources and the order to recalculate. */
import { XmlEdits } from '../../ooxml/xml/edits';
import { escapeText } from '../../ooxml/xml/escape';
import { areaText, around } from '../address';
import { type Formula, formulaText, type Reference } from '../formula';
import { copiesUnder, stretch } from '../layout/row-mapping';
import { pivotSources } from '../workbook/readers';
import { type DefinedName, WORKBOOK_ORDER } from '../workbook/workbook';
import { asRange, type Generation } from './generation';

/** Excel's own names for print areas, filters and the data of charts. */
const LIST_NAME = /^_xl(nm\.(Print_Area|_FilterDatabase)|chart\.)/i;

/** What a name stands for in the output. A bound one covers all its copies. */
export function mapName(name: DefinedName, generation: Generation): Formula {
  const { syntax, references } = name.formula;
  const range = generation.plan.boundNames.has(name) && references[0] && generation.workbook.rangeOf(name);
  if (range) {
    const copies = copiesUnder(generation.of(range.sheet).layout, range.area);
    const { top, bottom } = around([copies[0]!, copies.at(-1)!].map((copy) => stretch(copy, range.area)));
    return { syntax, references: [{ ...(top < bottom ? asRange(references[0]!) : references[0]!), top, bottom }] };
  }
  const own = generation.at(name.owner);
  const mapped = generation.map(
    name.formula,
    own && { sheet: own, copy: own.layout.root },
    LIST_NAME.test(name.name) ? asRange : undefined,
  );
  // A relative row is a distance from the cell that uses the name, and stays.
  const keepRelative = (before: Reference, index: number): Reference => {
    const after = mapped.references[index]!;
    if (before.fixedTop && before.fixedBottom) return after;
    return {
      ...before,
      ...(before.fixedTop && { top: after.top }),
      ...(before.fixedBottom && { bottom: after.bottom }),
    };
  };
  return { syntax, references: references.map(keepRelative) };
}

function refreshPivots(generation: Generation): void {
  const sources = pivotSources(generation.workbook);
  for (const part of new Set(sources.map((source) => source.part))) {
    const edits = new XmlEdits(part.xml());
    for (const { element, formula } of sources.filter((source) => source.part === part)) {
      const [range] = generation.map(formula, undefined, asRange).references;
      if (range && areaText(range) !== areaText(formula.references[0]!))
        edits.setAttribute(element, 'ref', areaText(range));
      if (generation.plan.dependencies.affects(formula, undefined)) edits.setAttribute(part.xml(), 'refreshOnLoad', 1);
    }
    generation.save(part, edits);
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
    const text = generation.text(mapName(name, generation));
    if (text !== formulaText(name.formula)) edits.replaceContent(name.element, escapeText(text));
  }
  if (plan.hasFormulas) {
    const settings = root.child('calcPr');
    if (settings) edits.setAttribute(settings, 'fullCalcOnLoad', 1);
    else edits.setChild(root, 'calcPr', WORKBOOK_ORDER, '<calcPr fullCalcOnLoad="1"/>');
  }
  generation.save(workbook.file.main, edits);
  draft.main.unrelate(({ kind }) => kind === 'calcChain');
  refreshPivots(generation);
}

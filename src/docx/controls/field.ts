import { runPlan } from '../../ooxml/xml/plan';
import type { BlockWriter, SplittableParagraph } from '../block-writer';
import { EMPTY_FIELD } from '../compile/empty-lines';
import { endParagraph, optional, splittable } from '../compile/optional';
import { compileParagraph } from '../compile/paragraphs';
import { among, planOfAll, type Compile, type Surroundings } from '../compile/surroundings';
import { dropsEmptyLine } from '../compile/vanishing';
import type { WordPlan } from '../context';
import { inCode } from '../field-marks';
import { textStep, valueStep } from '../runs';
import { outermost } from '../structure';
import { checkBoxPlan } from './check-box';
import { codeBefore, paragraphsIn, writerLike, type Control } from './control';

/** The number that a note starts with. */
const NOTE_NUMBERS = ['w:footnoteRef', 'w:endnoteRef', 'w:annotationRef'];

/** Puts a line in place of what a control holds. Its first paragraph's look and its section breaks stay. */
export function replaceContent(
  { element, level, nodes }: Control,
  where: Surroundings,
  splits: boolean,
  line: Compile,
): WordPlan {
  const numbers = outermost(element, 'w:r').filter((run) => run.childrenNamed(...NOTE_NUMBERS).length > 0);
  const plan = (within: Surroundings): WordPlan => [...planOfAll(numbers, within), ...line(within)];
  if (level === 'run') return plan(where);
  const [first, ...rest] = paragraphsIn(nodes);
  if (!first) {
    const paragraph = splits ? splittable : optional;
    return [paragraph(['<w:p>'], plan(among(where, splits ? 'splittableLine' : 'line')), ['</w:p>', endParagraph])];
  }
  const breaks = rest.filter((paragraph) => paragraph.child('w:pPr', 'w:sectPr'));
  return [
    ...compileParagraph(first, where, { splits, plan }),
    ...breaks.flatMap((paragraph) => compileParagraph(paragraph, where, { splits: false, plan: () => [] })),
  ];
}

/** For a step in the line of `replaceContent`. Undefined where its blocks must become lines. */
export const paragraphToSplit = ({ flow }: Surroundings, out: BlockWriter): SplittableParagraph | undefined =>
  flow.kind === 'splittableLine' ? out.paragraph : undefined;

function valuePlan({ site, element }: Control, where: Surroundings): WordPlan {
  const writer = writerLike(element, where);
  const code = codeBefore(element, where.story);
  if (code !== undefined) return [textStep(writer, ({ scope }) => inCode(site.text(scope), code))];
  if (!dropsEmptyLine(site) || where.flow.kind !== 'line') return [valueStep(writer, site)];
  const value = [valueStep(writer, site)];
  return [
    (out, context): void => (site.text(context.scope).trim() ? runPlan(value, out, context) : out.write(EMPTY_FIELD)),
  ];
}

export function field(control: Control, where: Surroundings): WordPlan {
  return replaceContent(control, where, false, (within) => checkBoxPlan(control, within) ?? valuePlan(control, within));
}

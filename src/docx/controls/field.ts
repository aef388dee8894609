import type { BlockWriter, SplittableParagraph } from '../block-writer';
import { endParagraph, optional, splittable } from '../compile/optional';
import { compileParagraph } from '../compile/paragraphs';
import { among, planOfAll, type Compile, type Surroundings } from '../compile/surroundings';
import type { WordPlan } from '../context';
import { valueStep } from '../runs';
import { outermost } from '../structure';
import { paragraphsIn, writerLike, type Control } from './control';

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

export function field(control: Control, where: Surroundings): WordPlan {
  const { site, element } = control;
  return replaceContent(control, where, false, () => [valueStep(writerLike(element, where), site)]);
}

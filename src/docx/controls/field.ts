import { optional } from '../compile/opening';
import { afterParagraph, compileParagraph } from '../compile/paragraphs';
import { planOfAll, type Place } from '../compile/place';
import type { WordPlan } from '../context';
import { textStep } from '../runs';
import { outermost } from '../structure';
import { paragraphsIn, writerLike, type Control } from './control';

/** The number that a note starts with. */
const NOTE_NUMBERS = ['w:footnoteRef', 'w:endnoteRef', 'w:annotationRef'];

/** Puts a line in place of what a control holds. Its first paragraph's look and its section breaks stay. */
export function replaceContent(
  { element, level, nodes }: Control,
  place: Place,
  splits: boolean,
  line: (place: Place) => WordPlan,
): WordPlan {
  const numbers = outermost(element, 'w:r').filter((run) => run.childrenNamed(...NOTE_NUMBERS).length > 0);
  const plan = (within: Place): WordPlan => [...planOfAll(numbers, within), ...line(within)];
  if (level === 'run') return plan(place);
  const [first, ...rest] = paragraphsIn(nodes);
  if (!first) return [optional(['<w:p>'], plan({ ...place, splittable: splits }), ['</w:p>', afterParagraph])];
  const breaks = rest.filter((paragraph) => paragraph.child('w:pPr', 'w:sectPr'));
  return [
    ...compileParagraph(first, place, { splits, plan }),
    ...breaks.flatMap((paragraph) => compileParagraph(paragraph, place, { splits: false, plan: () => [] })),
  ];
}

export function field(control: Control, place: Place): WordPlan {
  const { site, element } = control;
  return replaceContent(control, place, false, () => [
    textStep(writerLike(element, place), ({ scope }) => site.text(scope)),
  ]);
}

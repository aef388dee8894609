import { compact, runPlan } from '../../ooxml/xml/plan';
import { OptionalWriter, ParagraphWriter } from '../block-writer';
import type { WordPiece, WordPlan } from '../context';

function stepWith(Writer: typeof OptionalWriter, head: WordPlan, content: WordPlan, tail: WordPlan): WordPiece {
  const ends = { head: compact(head), tail };
  const plan = compact(content);
  return (out, context) => {
    const writer = new Writer(out, ends, context);
    runPlan(plan, writer, context);
    writer.close();
  };
}

/** An element that goes when its content does. */
export const optional = (head: WordPlan, content: WordPlan, tail: WordPlan): WordPiece =>
  stepWith(OptionalWriter, head, content, tail);

/** A paragraph that goes when its content does, and whose content may put blocks between its pieces. */
export const splittable = (head: WordPlan, content: WordPlan, tail: WordPlan): WordPiece =>
  stepWith(ParagraphWriter, head, content, tail);

export const endParagraph: WordPiece = (out) => out.endBlock('paragraph');

export const endTable: WordPiece = (out) => out.endBlock('table');

import type { Site } from '../../bindings/site';
import type { XmlElement } from '../../ooxml/xml/element';
import type { Story } from '../compile/story';
import type { Compile, Surroundings } from '../compile/surroundings';
import type { WordPlan } from '../context';
import { Properties, valueOf } from '../properties';
import { RunWriter } from '../runs';
import { outermost, type Level } from '../structure';

/** A bound content control, and what it acts on. */
export interface Control {
  readonly site: Site;
  /** The `w:sdt`. */
  readonly element: XmlElement;
  /** What holds all that it acts on: itself, or the paragraph or the row that it fills. */
  readonly extent: XmlElement;
  readonly level: Level;
  readonly nodes: readonly XmlElement[];
  /** Compiles what it acts on. */
  readonly content: Compile;
}

export type Renderer = (control: Control, where: Surroundings) => WordPlan;

/** For a control that stands in the code of one of Word's fields: that code up to the control. */
export function codeBefore(control: XmlElement, { fields }: Story): string | undefined {
  const host = fields.findLast(({ begin, result }) => begin.start < control.start && control.end <= result.start);
  const before = host?.code.filter((piece): piece is XmlElement => 'text' in piece && piece.end <= control.start);
  return before?.map(({ text }) => text).join('');
}

/** Writes text that looks like the first, or the last, that an element holds; never like a placeholder. */
export function writerLike(holder: XmlElement, { story }: Surroundings, end: 'first' | 'last' = 'first'): RunWriter {
  const runs = outermost(holder, 'w:r');
  const texts = runs.filter((run) => run.childrenNamed('w:t', 'w:delText').length > 0);
  const run = (texts.length > 0 ? texts : runs.filter((each) => !each.child('w:rPr', 'w:rStyle'))).at(
    end === 'first' ? 0 : -1,
  );
  const declared = holder.child('w:sdtPr', 'w:rPr');
  const isPrompt = (properties: XmlElement | undefined): boolean =>
    story.document.definitions.isPlaceholderStyle(valueOf(properties, 'w:rStyle'));
  // Word gives what is typed over a prompt the control's own properties.
  const prompting = !run || holder.child('w:sdtPr', 'w:showingPlcHdr') !== undefined || isPrompt(run.child('w:rPr'));
  const source = (prompting && declared) || run?.child('w:rPr');
  const properties = Properties.of('w:rPr', source).with({
    'w:rPrChange': undefined,
    ...(isPrompt(source) && { 'w:rStyle': undefined }),
  });
  const tag = holder.closest('w:del') ? 'w:delText' : codeBefore(holder, story) === undefined ? 'w:t' : 'w:instrText';
  return new RunWriter(properties, tag, story.document.definitions.isJustified((run ?? holder).closest('w:p')));
}

/** The paragraphs among these nodes and inside them, without those of text boxes. */
export const paragraphsIn = (nodes: readonly XmlElement[]): XmlElement[] =>
  nodes.flatMap((node) => (node.name === 'w:p' ? [node] : outermost(node, 'w:p')));

import { rendererOf } from '../../bindings/catalogue/type-name';
import type { XmlElement } from '../../ooxml/xml/element';
import { planText } from '../../ooxml/xml/plan';
import { TextStyles } from '../fitting/text-styles';
import type { Surroundings } from '../survey';
import { BodyWriter, runsMarkup, shellOf, type ParagraphShell } from './body-writer';
import { formatted, VALUES, WRAPPERS, type TextNode } from './inline-bindings';
import { ParagraphEnds } from './paragraph-ends';
import { readParagraph } from './paragraph-text';
import { Tokeniser, type Token } from './tokens';

const inSequence =
  (nodes: readonly TextNode[]): TextNode =>
  (writer, context, format) => {
    for (let at = 0; at < nodes.length; at++) nodes[at]!(writer, context, format);
  };

function leafOf(
  token: Exclude<Token, { kind: 'open' | 'close' }>,
  shell: ParagraphShell,
  surroundings: Surroundings,
): TextNode {
  switch (token.kind) {
    case 'end':
      return (writer) => writer.endParagraph(shell);
    case 'element': {
      const plan = surroundings.edits.take(token.element);
      return (writer, context) => writer.add(shell, planText(plan, context));
    }
    case 'text': {
      const propertiesOf = formatted(token.properties);
      const plain = runsMarkup(token.text, propertiesOf());
      return (writer, _, format) => writer.add(shell, format ? runsMarkup(token.text, propertiesOf(format)) : plain);
    }
    case 'value': {
      const { site, properties, paragraph } = token;
      const shape = paragraph.closest('p:sp');
      const isOwn = site.binding.scope === surroundings.scope;
      if (site.type.flows && shape && isOwn)
        surroundings.survey.flows.push({
          site,
          part: surroundings.part,
          shape,
          paragraph: paragraph.parent!.childrenNamed('a:p').indexOf(paragraph),
        });
      const size = (): number => new TextStyles(shape, surroundings.part).font(paragraph, properties).size;
      return rendererOf(VALUES, site.type)({ site, shell, properties, size });
    }
  }
}

/** A paragraph that no tag concerns is copied as it is. */
function verbatim(paragraph: XmlElement, { edits }: Surroundings): TextNode {
  const plan = edits.take(paragraph);
  return (writer, context) => writer.addParagraph(planText(plan, context));
}

/**
 * Compiles the tags in a text body, which is any element that holds `a:p`. `skipped` are paragraphs that leave the
 * output. False when the body stays as it is.
 */
export function compileText(body: XmlElement, surroundings: Surroundings, skipped?: ReadonlySet<XmlElement>): boolean {
  const all = body.childrenNamed('a:p');
  const tokeniser = new Tokeniser(surroundings);
  const read = all.flatMap((element, index) =>
    skipped?.has(element) ? [] : [{ element, tokens: tokeniser.read(readParagraph(element), index) }],
  );
  const first = all[0];
  const last = all.at(-1);
  if (!first || !last || (read.length === all.length && read.every(({ tokens }) => !tokens))) return false;

  const ends = new ParagraphEnds();
  const stack: TextNode[][] = [[]];
  const add = (token: Token, shell: ParagraphShell): void => {
    if (token.kind === 'open') {
      stack.push([]);
      return;
    }
    const node =
      token.kind === 'close'
        ? rendererOf(WRAPPERS, token.site.type)(token.site, inSequence(stack.pop()!))
        : leafOf(token, shell, surroundings);
    stack.at(-1)!.push(node);
  };
  for (const { element, tokens } of read) {
    if (!tokens) stack[0]!.push(verbatim(element, surroundings));
    const shell = shellOf(element);
    for (const token of tokens ? ends.place(tokens, element) : []) add(token, shell);
  }
  const firstShell = shellOf(first);
  for (const token of tokeniser.finish(last)) add(token, firstShell);

  const content = inSequence(stack[0]!);
  surroundings.edits.replace({ start: first.start, end: last.end }, (out, context) => {
    const writer = new BodyWriter();
    content(writer, context);
    out.write(writer.finish(firstShell));
  });
  return true;
}

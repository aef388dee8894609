import { rendererOf } from '../../bindings/catalogue/type-name';
import type { Site } from '../../bindings/site';
import type { XmlElement } from '../../ooxml/xml/element';
import { planText } from '../../ooxml/xml/plan';
import { TextStyles } from '../fitting/text-styles';
import { linkedPage } from '../links';
import type { Surroundings } from '../survey';
import { BodyWriter, runsMarkup, shellOf, type ParagraphShell } from './body-writer';
import { formatted, VALUES, WRAPPERS, type TextNode } from './inline-bindings';
import { MarkingWriter } from './marking-writer';
import { ParagraphEnds } from './paragraph-ends';
import { readParagraph } from './paragraph-text';
import { paragraphTarget, Tokeniser, type Token } from './tokens';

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
      const linked = linkedPage(properties, shape, surroundings.part, surroundings.reference);
      return rendererOf(VALUES, site.type)({ site, shell, properties, size, linked });
    }
  }
}

/** A run is written from its properties as the template has them, so a link that holds tags is put in for each copy. */
function withFilledLink(node: TextNode, token: Token, { edits }: Surroundings): TextNode {
  const link = 'properties' in token ? token.properties?.child('a:hlinkClick') : undefined;
  const plan = link && edits.plan(link);
  if (!plan || plan.every((piece) => typeof piece === 'string')) return node;
  return (writer, context, format) => node(writer, context, { link: planText(plan, context), ...format });
}

/** A paragraph that no tag concerns is copied as it is. */
function verbatim(paragraph: XmlElement, { edits }: Surroundings): TextNode {
  const plan = edits.take(paragraph);
  return (writer, context) => writer.addParagraph(planText(plan, context));
}

interface Leaf {
  readonly kind: 'leaf';
  readonly node: TextNode;
  readonly paragraph: XmlElement;
  /** The binding whose value it writes. */
  readonly site?: Site;
}

type Stretch = Leaf | Extract<Token, { kind: 'open' | 'close' }>;

/** Puts each wrapper around the leaves between its opener and its closer. */
function assemble(stretches: readonly Stretch[], nodeOf: (leaf: Leaf) => TextNode): TextNode {
  const stack: TextNode[][] = [[]];
  for (const stretch of stretches) {
    if (stretch.kind === 'open') {
      stack.push([]);
      continue;
    }
    const node =
      stretch.kind === 'leaf'
        ? nodeOf(stretch)
        : rendererOf(WRAPPERS, stretch.site.type)(stretch.site, inSequence(stack.pop()!));
    stack.at(-1)!.push(node);
  }
  return inSequence(stack[0]!);
}

/** The leaf for a traced render, whose writer is a `MarkingWriter`. */
function withAuthor({ node, site }: Leaf, target: string): TextNode {
  return (writer, context, format) => {
    (writer as MarkingWriter).author = { target, site, scope: context.scope };
    node(writer, context, format);
  };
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

  const targetOf = (paragraph: XmlElement): string => paragraphTarget(surroundings, all.indexOf(paragraph));
  const stretchOf = (token: Token, shell: ParagraphShell): Stretch => {
    if (token.kind === 'open' || token.kind === 'close') return token;
    const site = token.kind === 'value' ? token.site : undefined;
    return {
      kind: 'leaf',
      node: withFilledLink(leafOf(token, shell, surroundings), token, surroundings),
      paragraph: token.paragraph,
      site,
    };
  };
  const ends = new ParagraphEnds();
  const stretches = read.flatMap(({ element, tokens }): Stretch[] => {
    if (!tokens) return [{ kind: 'leaf', node: verbatim(element, surroundings), paragraph: element }];
    const shell = shellOf(element);
    return ends.place(tokens, element).map((token) => stretchOf(token, shell));
  });
  const firstShell = shellOf(first);
  for (const token of tokeniser.finish(last)) stretches.push(stretchOf(token, firstShell));

  const content = assemble(stretches, ({ node }) => node);
  let marking: TextNode | undefined;
  const markingContent = (): TextNode =>
    (marking ??= assemble(stretches, (leaf) => withAuthor(leaf, targetOf(leaf.paragraph))));
  surroundings.edits.replace({ start: first.start, end: last.end }, (out, context) => {
    const { scope } = context;
    const { tracer } = scope.rendering;
    const writer = tracer ? new MarkingWriter(tracer, { target: targetOf(first), scope }) : new BodyWriter();
    const write = tracer ? markingContent() : content;
    write(writer, context);
    out.write(writer.finish(firstShell));
  });
  return true;
}

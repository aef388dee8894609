import { rendererOf, type Renderers, type TypeName } from '../../bindings/catalogue/type-name';
import type { Site } from '../../bindings/site';
import type { XmlElement } from '../../ooxml/xml/element';
import { escapeText } from '../../ooxml/xml/escape';
import { compact } from '../../ooxml/xml/plan';
import { markupOf } from '../block-writer';
import type { Context, Copy, WordPiece, WordPlan } from '../context';
import { Properties, setting, valueOf, type Changes } from '../properties';
import { RunWriter, valueStep } from '../runs';
import { withoutEmptyLines } from './empty-lines';
import { leafPlan, startTag } from './identity';
import { linkAround } from './links';
import { insertedRun } from './marks';
import { endParagraph, optional, splittable } from './optional';
import { among, inCopies, planOfAll, unsplittable, withLinking, type Compile, type Surroundings } from './surroundings';
import { holdsOptionalLine, isBlankRun, maySplit, mayVanish } from './vanishing';

/** The look of a paragraph, for new ones that are made like it: without its section break and its tracked changes. */
export function plainParagraph(paragraph: XmlElement | undefined): Properties {
  const own = paragraph?.child('w:pPr');
  const mark = Properties.of('w:rPr', own?.child('w:rPr')).with({
    ...{ 'w:ins': undefined, 'w:del': undefined, 'w:moveFrom': undefined, 'w:moveTo': undefined },
    ...{ 'w:rPrChange': undefined, 'w:rStyle': undefined },
  });
  return Properties.of('w:pPr', own).with({ 'w:sectPr': undefined, 'w:pPrChange': undefined, 'w:rPr': mark.markup });
}

/** Properties with the changes that a render makes, and with what their children need for themselves. */
export function propertiesPlan(
  base: Properties,
  own: XmlElement | undefined,
  where: Surroundings,
  changesAt?: (context: Context) => Changes | undefined,
): WordPlan {
  const plans = (own?.children ?? []).flatMap((child) =>
    base.get(child.name) === child.markup ? [[child.name, compact(where.story.compile(child, where))] as const] : [],
  );
  const varying = plans.filter(([name, plan]) => plan.length !== 1 || plan[0] !== base.get(name));
  if (!changesAt && varying.length === 0) return [base.markup];
  return [
    (out, context): void => {
      const renewed = Object.fromEntries(varying.map(([name, plan]) => [name, markupOf(plan, context)]));
      out.write(base.with({ ...renewed, ...changesAt?.(context) }).markup);
    },
  ];
}

/** The numbering of a paragraph whose list starts again in each copy. */
function restarted(
  paragraph: XmlElement,
  { story, copied }: Surroundings,
): ((context: Context) => Changes) | undefined {
  const item = copied ? story.document.definitions.listItem(paragraph) : undefined;
  if (!item) return undefined;
  return ({ copy: own, output }) => {
    let copy: Copy | undefined = own;
    while (copy && !copy.restarts?.has(item.list)) copy = copy.outer;
    if (!copy?.renewals) return {};
    const list = output.ids.renewed(copy, `list ${item.list}`, () => output.additions.restartList(item.list));
    return { 'w:numPr': `<w:numPr>${setting('w:ilvl', item.level)}${setting('w:numId', list)}</w:numPr>` };
  };
}

function paragraphHead(paragraph: XmlElement, where: Surroundings, withSection: boolean): WordPlan {
  const own = paragraph.child('w:pPr');
  let base = Properties.of('w:pPr', own);
  if (!withSection) base = base.with({ 'w:sectPr': undefined });
  const mark = own?.child('w:rPr');
  if (where.bound && where.story.document.definitions.isPlaceholderStyle(valueOf(mark, 'w:rStyle')))
    base = base.with({ 'w:rPr': Properties.of('w:rPr', mark).with({ 'w:rStyle': undefined }).markup });
  const numbering = restarted(paragraph, where);
  const changesAt =
    numbering || where.formatted
      ? (context: Context): Changes => ({ ...numbering?.(context), ...context.look?.paragraph })
      : undefined;
  return [...startTag(paragraph, where), '>', ...propertiesPlan(base, own, where, changesAt)];
}

/** What a binding writes as a paragraph's whole line. */
interface Line {
  readonly splits: boolean;
  readonly plan: Compile;
}

export function compileParagraph(paragraph: XmlElement, outer: Surroundings, line?: Line): WordPlan {
  const { story } = outer;
  if (line && outer.flow.kind === 'flattened') return line.plan(outer);
  const additions = outer.overrides.additions.filter((each) => each.paragraph === paragraph);
  const isLinked = outer.linking !== 'none';
  const splits = (line?.splits ?? maySplit(paragraph, story)) && !isLinked;
  const dropsLines = !splits && holdsOptionalLine(paragraph, story);
  const vanishes = dropsLines || (line?.splits ?? mayVanish(paragraph, story));
  const where = withLinking(among(outer, splits ? 'splittableLine' : 'line'), isLinked ? 'open' : 'none');
  const children = paragraph.children.filter(({ name }) => name !== 'w:pPr');
  let content =
    line?.plan(where) ??
    children.flatMap((child): WordPlan => {
      const plan = story.compile(child, where);
      return vanishes && isBlankRun(child) ? [(out, context): void => out.writeBlank(markupOf(plan, context))] : plan;
    });
  if (dropsLines) content = [withoutEmptyLines(content)];
  if (isLinked) content = [linkAround(content, false)];
  for (const { add } of additions) content = add(content);

  const tail = ['</w:p>', ...(outer.flow.kind === 'watchedBlocks' ? [endParagraph] : [])];
  const endsSection = paragraph.child('w:pPr', 'w:sectPr') !== undefined;
  if (!splits && !endsSection) {
    const head = paragraphHead(paragraph, where, false);
    return vanishes ? [optional(head, content, tail)] : [...head, ...content, ...tail];
  }
  if (splits) {
    // Each piece of a split paragraph has the same start tag, so none can have the paragraph's ids.
    const pieces = splittable(paragraphHead(paragraph, inCopies(where), false), content, tail);
    return endsSection ? [pieces, ...paragraphHead(paragraph, where, true), ...tail] : [pieces];
  }
  // The line may set the layout of the section, whose properties stand before it.
  const head = paragraphHead(paragraph, where, true);
  return [
    (out, context): void => {
      const text = markupOf(content, context);
      out.write(markupOf(head, context) + text);
    },
    ...tail,
  ];
}

/** The bindings that are typed in a run. Each writes runs of its own, in the look of that one. */
const TYPED_TAGS: Renderers<TypeName<'docx', 'text'>, (site: Site, writer: RunWriter) => WordPiece> = {
  Field: (site, writer) => valueStep(writer, site),
};

export function compileRun(run: XmlElement, outer: Surroundings): WordPlan {
  const where = unsplittable(outer);
  const { document, analysis } = where.story;
  const own = run.child('w:rPr');
  let base = Properties.of('w:rPr', own);
  const control = run.closest('w:sdt');
  const filled =
    (control && where.story.siteOf(control)) || run.children.some((child) => document.survey.typed.has(child));
  if (filled && document.definitions.isPlaceholderStyle(valueOf(own, 'w:rStyle')))
    base = base.with({ 'w:rStyle': undefined });
  const changesAt = where.formatted ? ({ look }: Context): Changes | undefined => look?.run : undefined;
  const head = [...startTag(run, where), '>', ...propertiesPlan(base, own, where, changesAt)];
  const wrapped = (content: WordPlan): WordPlan =>
    content.length > 0 ? insertedRun([...head, ...content, '</w:r>'], where) : [];

  const plan: WordPiece[] = [];
  let content: WordPiece[] = [];
  for (const child of run.children) {
    const parts = document.survey.typed.get(child);
    if (!parts && child !== own) content.push(...planOfAll([child], where));
    for (const part of parts ?? []) {
      if (typeof part !== 'string') {
        plan.push(
          ...wrapped(content),
          rendererOf(TYPED_TAGS, part.type)(
            part,
            new RunWriter(
              base.with({ 'w:rPrChange': undefined }),
              'w:t',
              document.definitions.isJustified(run.closest('w:p')),
            ),
          ),
        );
        content = [];
      } else if (part) content.push(`<${child.name} xml:space="preserve">${escapeText(part)}</${child.name}>`);
    }
  }
  const moved = analysis.ranges.fieldParts.get(run)?.filter((part) => !document.survey.unlinked.has(part)) ?? [];
  const fieldParts = moved.flatMap((part) => [
    '<w:r>',
    ...(part.children.length > 0 ? [part.markup] : leafPlan(part, where)),
    '</w:r>',
  ]);
  return [...plan, ...wrapped(content), ...fieldParts];
}

import type { Site } from '../../bindings/site';
import type { XmlElement } from '../../ooxml/xml/element';
import { compact, runPlan } from '../../ooxml/xml/plan';
import { withOwnContents } from '../compile/own-contents';
import { plainParagraph } from '../compile/paragraphs';
import { repeatedRows } from '../compile/repeated-rows';
import { adding, inCopies, planOfAll, substituting, type Compile, type Surroundings } from '../compile/surroundings';
import { isSteady, mayVanish } from '../compile/vanishing';
import { compileWrapper } from '../compile/wrappers';
import { inCopy, withLook, type Context, type WordPiece, type WordPlan } from '../context';
import { textStep } from '../runs';
import { isProperties } from '../structure';
import { tableOf } from '../survey/placement';
import { paragraphsIn, writerLike, type Control } from './control';
import { stripeLook, underStripe } from './stripe';

/** A long list must not outlast the limit on time. */
const COPIES_BETWEEN_CHECKS = 1024;

function copies(site: Site, extent: XmlElement, content: WordPlan, restarts?: ReadonlySet<string>): WordPiece {
  const plan = compact(content);
  const stripe = stripeLook(site);
  return (out, context) => {
    const { scope } = context;
    const items = site.list(scope);
    for (let index = 0; index < items.length; index++) {
      if (index % COPIES_BETWEEN_CHECKS === 0) scope.rendering.checkTime();
      const copy = inCopy(context, scope.item(items, index), extent, index > 0, restarts);
      runPlan(plan, out, stripe && index % 2 ? withLook(copy, stripe) : copy);
    }
  };
}

/** The paragraph that each copy ends in, whatever the data. */
function lastParagraph({ nodes, extent, level }: Control, { story }: Surroundings): XmlElement | undefined {
  const last = paragraphsIn(nodes).at(-1);
  if (!last || mayVanish(last, story)) return undefined;
  for (let outer = last.parent!; outer !== extent && extent.contains(outer); outer = outer.parent!) {
    const type = story.siteOf(outer)?.type;
    if ((type && !isSteady(type)) || (outer.name === 'w:tbl' && level === 'block')) return undefined;
    if (type?.role === 'field') return outer.find('w:p');
  }
  return last;
}

/** A separator ends the last line of every copy but the last. After a table it needs a line of its own. */
function separated(control: Control, separator: string, where: Surroundings): WordPlan {
  const { content, element, level, nodes } = control;
  const follows = ({ scope }: Context): boolean => scope.index < scope.list!.length - 1;
  const text = textStep(writerLike(element, where, 'last'), (context) => (follows(context) ? separator : ''));
  if (level === 'run' || where.flow.kind === 'flattened') return [...content(where), text];
  const last = lastParagraph(control, where);
  if (last) return content(adding(where, last, (line) => [...line, text]));
  if (level !== 'block') return content(where);
  const own = [
    `<w:p>${plainParagraph(paragraphsIn(nodes).at(-1)).with({ 'w:numPr': undefined }).markup}`,
    text,
    '</w:p>',
  ];
  return [...content(where), (out, context): void => (follows(context) ? runPlan(own, out, context) : undefined)];
}

export function repeat(control: Control, outer: Surroundings): WordPlan {
  const { site, extent } = control;
  const where = underStripe(site, inCopies(outer));
  const separator = site.binding.options.Separator;
  const copy: Compile = separator ? (within): WordPlan => separated(control, separator, within) : control.content;
  const content = withOwnContents(extent, copy, where);
  return [
    copies(site, extent, content, site.type.restartsLists ? where.story.listsWithin(control.element) : undefined),
  ];
}

/** Rows that do not repeat stand in the repeat's scope all the same, so their keys start with `..` or `@@`. */
function once(rows: readonly XmlElement[], where: Surroundings): WordPlan {
  const plan = compact(planOfAll(rows, where));
  if (!rows.some((row) => where.story.analysis.holdsBinding.has(row) || row.find('w:vMerge'))) return plan;
  return [(out, context): void => runPlan(plan, out, { ...context, scope: context.scope.withoutItem() })];
}

/** Around a whole table, it repeats only some of the rows. */
export function table(control: Control, where: Surroundings): WordPlan {
  if (control.level !== 'block') return repeat(control, where);
  const element = tableOf(control.element)!;
  const rows = element.children.filter((child) => !isProperties(child));
  const { start, end } = repeatedRows(control.element, where.story);
  const repeated = rows.filter((row) => row.start >= start && row.end <= end);
  const content = (within: Surroundings): WordPlan => [
    ...once(
      rows.filter((row) => row.start < start),
      within,
    ),
    copies(control.site, element, planOfAll(repeated, underStripe(control.site, inCopies(within)))),
    ...once(
      rows.filter((row) => row.start >= end),
      within,
    ),
  ];
  return control.content(
    substituting(where, [[element, (within): WordPlan => compileWrapper(element, within, content)]]),
  );
}

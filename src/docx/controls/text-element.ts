import { Register } from '../../bindings/register';
import { Scope } from '../../bindings/scope';
import type { Site } from '../../bindings/site';
import { BinderyError } from '../../diagnostics/error';
import { Package } from '../../ooxml/package/package';
import type { XmlElement } from '../../ooxml/xml/element';
import { parseMarkup } from '../../ooxml/xml/parse-xml';
import { compact, runPlan } from '../../ooxml/xml/plan';
import { FlatteningWriter, NOWHERE, type BlockWriter, type SplittableParagraph } from '../block-writer';
import {
  adding,
  among,
  inCopies,
  planOfAll,
  substituting,
  topOf,
  underFormat,
  type Surroundings,
} from '../compile/surroundings';
import { withLook, type Context, type WordPiece, type WordPlan } from '../context';
import { WordDocument } from '../document';
import { Imports } from '../output/imports';
import { rehearse } from '../output/rehearsal';
import { valueOf } from '../properties';
import { isProperties, outermost } from '../structure';
import type { Control } from './control';
import { paragraphToSplit, replaceContent } from './field';

const TOGETHER = { 'w:keepNext': '<w:keepNext/>', 'w:keepLines': '<w:keepLines/>' };

function openDocument(bytes: Uint8Array, { output, scope }: Context): WordDocument {
  const host = output.draft.source;
  const { limits } = scope.rendering;
  const file = Package.open(bytes, { compression: host.compression, limits });
  if (!file.main.xml().child('w:body')) throw new BinderyError('invalid-element', 'It is not a Word file.');
  if (file.strict !== host.strict)
    throw new BinderyError(
      'invalid-element',
      'Only one of the two documents is saved as Strict Open XML. Save both as ordinary documents.',
    );
  const imports = new Imports(file, output.additions);
  return new WordDocument(file, new Register(), output.additions.definitions, output.document.compileElement, (part) =>
    parseMarkup(imports.adapted(part.xml()).toString(), limits),
  );
}

/** Undefined when there is none, with an error when it cannot be used. */
function insertedDocument(site: Site, context: Context): WordDocument | undefined {
  const { output, scope } = context;
  const bytes = site.file(scope, 'document');
  if (!bytes) return undefined;
  try {
    if (!output.inserted.has(bytes)) output.inserted.set(bytes, openDocument(bytes, context));
    return output.inserted.get(bytes);
  } catch (error) {
    if (!(error instanceof BinderyError) || error.code === 'limit') throw error;
    site.report(scope, 'error', 'invalid-element', `The document "${site.key}" cannot be inserted. ${error.message}`);
    return undefined;
  }
}

/** The text of every paragraph, with a line break between two. */
function linePlan(body: XmlElement, where: Surroundings): WordPlan {
  const frames = body
    .findAll('w:tbl', 'w:tr', 'w:tc', 'w:sdt', 'w:customXml')
    .filter((frame) => !frame.closest('w:p') && !where.story.siteOf(frame));
  const contentOf = (element: XmlElement, within: Surroundings): WordPlan =>
    planOfAll(
      (element.child('w:sdtContent') ?? element).children.filter((child) => !isProperties(child)),
      within,
    );
  const unwrapped = frames.map(
    (frame) => [frame, (within: Surroundings): WordPlan => contentOf(frame, within)] as const,
  );
  const endLine: WordPiece = (out) => out.endLine();
  const lines = outermost(body, 'w:p').map(
    (paragraph) => [paragraph, (within: Surroundings): WordPlan => [...contentOf(paragraph, within), endLine]] as const,
  );
  return contentOf(body, among(substituting(where, [...unwrapped, ...lines]), 'flattened'));
}

/**
 * A section break would give the host's text before it the inserted document's pages and headers, so it becomes a page
 * break. Word allows notes only in the body, and page breaks only outside tables.
 */
function fitted(body: XmlElement, where: Surroundings, inBody: boolean, inFlow: boolean): Surroundings {
  const sections = body.findAll('w:sectPr').filter(({ parent }) => parent!.name !== 'w:sectPrChange');
  const notes = inBody
    ? []
    : body.findAll(
        'w:footnoteReference',
        'w:endnoteReference',
        'w:commentReference',
        'w:commentRangeStart',
        'w:commentRangeEnd',
      );
  let result = substituting(
    where,
    [...sections, ...notes].map((each) => [each, (): WordPlan => []] as const),
  );
  for (const [index, next] of inFlow ? sections.slice(1).entries() : []) {
    if (['continuous', 'nextColumn'].includes(valueOf(next, 'w:type') ?? '')) continue;
    result = adding(result, sections[index]!.closest('w:p')!, (line) => [...line, '<w:r><w:br w:type="page"/></w:r>']);
  }
  return result;
}

export function textElement(control: Control, outer: Surroundings): WordPlan {
  const { site, element } = control;
  const { Inline, KeepTextElementTogether } = site.binding.options;
  const holder = { ...site.path, steps: site.path.steps.slice(0, -1) };
  const plans = new WeakMap<WordDocument, WordPlan>();
  const inBody = element.closest('w:body') !== undefined && !element.closest('w:txbxContent');
  const inFlow = inBody && !element.closest('w:tc') && !element.find('w:tc');

  const planOf = (document: WordDocument, inLine: boolean): WordPlan => {
    const body = document.body.root.child('w:body')!;
    const where = fitted(body, underFormat(inCopies(topOf(document.body, outer.traced))), inBody, inFlow);
    const blocks = body.children.filter((child) => !isProperties(child));
    return compact(inLine ? linePlan(body, where) : planOfAll(blocks, among(where, 'watchedBlocks')));
  };
  const insert = (out: BlockWriter, context: Context, host: SplittableParagraph | undefined): void => {
    const document = insertedDocument(site, context);
    if (!document) return;
    const { rendering } = context.scope;
    const hasTable = document.body.root.source.includes('<w:tbl');
    const inLine = (Inline === 'true' && !hasTable) || !host;
    if (inLine && document.uses((type) => type.role === 'table' || type.repeatsRows)) {
      const cause = `The document "${site.key}" fills a table, which cannot stand inside a link or a tracked change.`;
      return site.report(context.scope, 'error', 'invalid-element', cause);
    }
    if (!plans.has(document)) plans.set(document, planOf(document, inLine));
    const scope =
      holder.steps.length > 0
        ? new Scope(rendering, context.scope.read(holder) ?? null, context.scope)
        : (context.scope.outer(holder.up) ?? context.scope);
    const copy = { renewals: {}, restarts: document.body.listsWithin(document.body.root) };
    const inner = withLook(
      { ...context, scope, copy },
      KeepTextElementTogether === 'true' ? { paragraph: TOGETHER } : {},
    );
    rendering.inserting(site.location, () => {
      for (const found of document.survey.register.diagnostics) rendering.report(found);
      runPlan(plans.get(document)!, inLine ? new FlatteningWriter(out) : host.split(), inner);
    });
  };
  return replaceContent(control, outer, true, (where) => [
    (out, context): void => {
      const host = paragraphToSplit(where, out);
      if (insertedDocument(site, context)?.uses((type) => type.listsBookmarks))
        rehearse(context, (trial) => insert(NOWHERE, trial, host && { split: () => NOWHERE }));
      insert(out, context, host);
    },
  ]);
}

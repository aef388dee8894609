import type { Scope } from '../../bindings/scope';
import { Draft } from '../../ooxml/package/draft';
import { XmlEdits } from '../../ooxml/xml/edits';
import { XML_DECLARATION } from '../../ooxml/xml/escape';
import { xmlns } from '../../ooxml/xml/namespaces';
import { parseMarkup } from '../../ooxml/xml/parse-xml';
import { runPlan } from '../../ooxml/xml/plan';
import { NOWHERE } from '../block-writer';
import type { Context } from '../context';
import type { WordDocument } from '../document';
import { writeStory } from './margins';
import { Output } from './output';
import { rehearse } from './rehearsal';
import { documentPart } from './relationships';
import { documentTrace } from './trace';

/** The settings that the schema puts after `w:updateFields`, and any extension. */
const AFTER_UPDATE_FIELDS =
  /^(?!w:)|^w:(hdrShapeDefaults|footnotePr|endnotePr|compat|docVars|rsids|attachedSchema|themeFontLang|clrSchemeMapping|doNotIncludeSubdocsInStats|doNotAutoCompressPictures|forceUpgrade|captions|readModeInkLockDown|smartTagType|shapeDefaults|doNotEmbedSmartTags|decimalSymbol|listSeparator)$/;

function askToUpdateFields(draft: Draft): void {
  const part = documentPart(draft.main, 'settings');
  const root = part.origin?.xml() ?? parseMarkup(`${XML_DECLARATION}<w:settings${xmlns(draft.source.strict, 'w')}/>`);
  const order = [
    'w:updateFields',
    ...root.children.map(({ name }) => name).filter((name) => AFTER_UPDATE_FIELDS.test(name)),
  ];
  part.write(new XmlEdits(root).setChild(root, 'w:updateFields', order, '<w:updateFields w:val="true"/>').toString());
}

/** `refresh` gives Word's own fields their new results. */
export function renderDocument(
  document: WordDocument,
  draft: Draft,
  scope: Scope,
  refresh?: (context: Context) => void,
): void {
  const { body } = document;
  const output = new Output(document, draft);
  const context: Context = { scope, output, part: draft.main, copy: {} };
  const { tracer } = scope.rendering;
  tracer?.readWith((marked) => documentTrace(document, scope, tracer, marked));
  const runBody = (within: Context): void => runPlan(body.plan(body.root, within), NOWHERE, within);
  if (document.uses((type) => type.listsBookmarks)) rehearse(context, runBody);
  if (body.hasBindings) writeStory(body, context);
  else runBody(context);

  // A header that no section shows must not keep its bindings either.
  for (const { id, kind } of body.part.relationships)
    if (['header', 'footer'].includes(kind) && !body.part.namedRelationships.has(id))
      output.margins.relate(body, id, context);
  output.notes.write(context);
  refresh?.(context);
  output.additions.write();
  if (scope.rendering.settings.updateFields) askToUpdateFields(draft);
}

import type { CompiledDocument, FormatEngine } from '../bindings/format-engine';
import type { Register } from '../bindings/register';
import { loadHtmlParser } from '../drawing/text/html-parser';
import type { Package } from '../ooxml/package/package';
import { compileElement } from './compile/elements';
import { Definitions } from './definitions';
import { WordDocument } from './document';
import { editDocument } from './edit';
import { deleteFromDocument } from './edit/delete';
import { extentsIn } from './edit/extents';
import { renderDocument } from './output/render-document';

export async function compile(file: Package, register: Register): Promise<CompiledDocument> {
  const document = new WordDocument(file, register, new Definitions(file), compileElement);
  await loadHtmlParser(register.bindings);
  // An inserted document may bring fields, and is compiled during a render, which cannot wait.
  const mayRefresh =
    register.bindings.length > 0 && (document.needsRefresh || document.uses(({ role }) => role === 'insert'));
  const refresh = mayRefresh ? (await import('./output/refresh.js')).refresh : undefined;
  return {
    targets: () =>
      [...document.survey.targets].map(([element, target]) =>
        target.kind === 'text' && document.definitions.listItem(element) ? { ...target, listed: true } : target,
      ),
    extents: () => extentsIn(document),
    render: (draft, scope) => renderDocument(document, draft, scope, refresh),
    edit: (draft, edits) => editDocument(document, draft, edits),
    delete: (draft, edits) => deleteFromDocument(document, draft, edits),
  };
}

export const combiner: FormatEngine['combiner'] = async () => (await import('./combine/index.js')).combine;

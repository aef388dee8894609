import type { Target } from '../bindings/target';
import { diagnostic, type Diagnostic } from '../diagnostics/diagnostic';
import type { Package } from '../ooxml/package/package';

const MERGE_FIELD = /(?:instr="|instrText[^>]*>)\s*MERGEFIELD/i;
const OTHER_TAGS =
  /\{\{[^{}]{1,60}\}\}|\$?\{[#/]?[\p{L}_][\p{L}\p{N}_.]{0,60}\}|<<[^\s<>][^<>]{0,60}>>|«[^«»\s]{1,60}»/u;

function appearance(file: Package, targets: readonly Target[]): string {
  if (MERGE_FIELD.test(file.main.text()))
    return 'It seems to be a mail merge document. Open it in the pane, and bind a key over each merge field.';
  for (const { text = '', place } of targets) {
    const tag = OTHER_TAGS.exec(text)?.[0];
    if (tag)
      return `It seems to be a template of another tool: ${tag} stands at ${place}. Bindery's tags read <<Field:name>>.`;
  }
  return 'It seems to be a finished document. A generated one keeps no bindings, so give the template that it was made from.';
}

/** For data that was given to a file without bindings. */
export function unboundWarning(file: Package, targets: readonly Target[]): Diagnostic {
  const cause = `The file has no bindings, so none of the data is used. ${appearance(file, targets)}`;
  return diagnostic('warning', 'no-bindings', { place: 'Template' }, cause);
}

import type { PartEdits } from '../../ooxml/package/part-edits';
import { setting } from '../properties';
import { Additions } from './additions';

const STYLE = 'BinderyLink';
const STORY_KINDS = ['header', 'footer', 'footnotes', 'endnotes'];

/**
 * LibreOffice leaves a hyperlink out of a PDF unless its text has a character style (its bug 146575). This gives such
 * text an empty one, which changes nothing of its look.
 */
export function styleHyperlinks(parts: PartEdits): void {
  const { draft } = parts;
  const { main } = draft.source;
  const style = setting('w:rStyle', STYLE);
  let used = false;
  for (const part of [main, ...main.related(...STORY_KINDS)]) {
    if (!part.relationships.some(({ kind }) => kind === 'hyperlink')) continue;
    const edits = parts.of(part);
    for (const run of part.xml().findAll('w:r')) {
      const properties = run.child('w:rPr');
      if (!run.closest('w:hyperlink')?.attr('r:id') || properties?.child('w:rStyle')) continue;
      if (properties) edits.prepend(properties, style);
      else edits.prepend(run, `<w:rPr>${style}</w:rPr>`);
      used = true;
    }
  }
  if (!used) return;
  const additions = new Additions(draft);
  additions.add(
    'styles',
    STYLE,
    `<w:style w:type="character" w:styleId="${STYLE}">${setting('w:name', STYLE)}</w:style>`,
  );
  additions.write();
}

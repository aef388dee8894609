import { plainText } from '../../bindings/values';
import { unescapeXml } from '../../ooxml/xml/escape';
import { compact, runPlan } from '../../ooxml/xml/plan';
import { RecordingWriter } from '../block-writer';
import { adding, type Surroundings } from '../compile/surroundings';
import type { WordPiece, WordPlan } from '../context';
import { paragraphsIn, writerLike, type Control } from './control';
import { paragraphToSplit, replaceContent } from './field';

const TEXT = /<w:t(?: [^>]*)?>([^<]*)<\/w:t>|<w:(?:tab|br)\/>/g;

/** Marks the line with a hidden bookmark, and notes its text for the references. */
export function bookmark({ site, level, nodes, content }: Control, where: Surroundings): WordPlan {
  const marked = (line: WordPlan): WordPlan => {
    const plan = compact(line);
    const step: WordPiece = (out, context) => {
      const { output, scope } = context;
      const key = site.text(scope);
      const mark = key ? output.bookmarks.place(key) : undefined;
      if (!mark) return runPlan(plan, out, context);
      const recorder = new RecordingWriter(out);
      const id = output.ids.fresh('annotation');
      out.writeMark(`<w:bookmarkStart w:id="${id}" w:name="${mark.name}"/>`);
      runPlan(plan, recorder, context);
      out.writeMark(`<w:bookmarkEnd w:id="${id}"/>`);
      mark.text = [...recorder.markup.matchAll(TEXT)].map(([, text]) => unescapeXml(text ?? ' ')).join('');
    };
    return [step];
  };
  const [first] = paragraphsIn(nodes);
  return level === 'run' || !first ? marked(content(where)) : content(adding(where, first, marked));
}

/** A line for each named bookmark: its text, as a link to it. */
export function reference(control: Control, outer: Surroundings): WordPlan {
  const { site, element } = control;
  const writer = writerLike(element, outer);
  return replaceContent(control, outer, true, (where) => [
    (out, { scope, output, look }): void => {
      const paragraph = paragraphToSplit(where, out);
      let written = false;
      for (const item of site.list(scope)) {
        const key = plainText(item) ?? site.reportWrong(scope, site.value(scope), 'a list of names', '');
        const mark = output.bookmarks.find(key);
        if (!mark) {
          if (key && !output.rehearsing)
            site.report(
              scope,
              'warning',
              'invalid-link',
              `"${site.key}" names "${key}", but no Bookmark in the document has that name.`,
            );
          continue;
        }
        if (written && paragraph) paragraph.split();
        else if (written) out.write('<w:r><w:br/></w:r>');
        const runs = site.signed(writer.with(look?.run).markup(mark.text || key), scope);
        out.write(
          element.closest('w:ins', 'w:del', 'w:moveTo', 'w:moveFrom')
            ? runs
            : `<w:hyperlink w:anchor="${mark.name}" w:history="1">${runs}</w:hyperlink>`,
        );
        written = true;
      }
    },
  ]);
}

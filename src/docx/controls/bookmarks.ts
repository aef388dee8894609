import { plainText } from '../../bindings/values';
import { unescapeXml } from '../../ooxml/xml/escape';
import { compact, runPlan, type XmlSink } from '../../ooxml/xml/plan';
import { Opening, writeAside } from '../compile/opening';
import { adding, type Place } from '../compile/place';
import type { WordPiece, WordPlan } from '../context';
import { paragraphsIn, writerLike, type Control } from './control';
import { replaceContent } from './field';

const TEXT = /<w:t(?: [^>]*)?>([^<]*)<\/w:t>|<w:(?:tab|br)\/>/g;

/** Marks the line with a hidden bookmark, and notes its text for the references. */
export function bookmark({ site, level, nodes, content }: Control, place: Place): WordPlan {
  const marked = (line: WordPlan): WordPlan => {
    const plan = compact(line);
    const step: WordPiece = (out, context) => {
      const { output, scope } = context;
      const key = site.text(scope);
      const mark = key ? output.bookmarks.place(key) : undefined;
      if (!mark) return runPlan(plan, out, context);
      let markup = '';
      const tee: XmlSink = { write: (written) => ((markup += written), out.write(written)) };
      const id = output.ids.fresh('annotation');
      writeAside(out, `<w:bookmarkStart w:id="${id}" w:name="${mark.name}"/>`, true);
      runPlan(plan, tee, context);
      writeAside(out, `<w:bookmarkEnd w:id="${id}"/>`, true);
      mark.text = [...markup.matchAll(TEXT)].map(([, text]) => unescapeXml(text ?? ' ')).join('');
    };
    return [step];
  };
  const [first] = paragraphsIn(nodes);
  return level === 'run' || !first ? marked(content(place)) : content(adding(place, first, marked));
}

/** A line for each named bookmark: its text, as a link to it. */
export function reference(control: Control, outer: Place): WordPlan {
  const { site, element } = control;
  const writer = writerLike(element, outer);
  return replaceContent(control, outer, true, (place) => [
    (out, { scope, output, look }): void => {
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
        if (written && place.splittable && out instanceof Opening) out.close();
        else if (written) out.write('<w:r><w:br/></w:r>');
        const runs = writer.with(look?.run).markup(mark.text || key);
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

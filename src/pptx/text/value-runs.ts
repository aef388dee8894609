import { directedStretches, hasRightToLeft } from '../../drawing/text/direction';
import { RUN_PROPERTIES } from '../../drawing/text/run-properties';
import { XmlEdits } from '../../ooxml/xml/edits';
import { parseMarkup } from '../../ooxml/xml/parse-xml';
import { runsMarkup } from './body-writer';

const RIGHT_TO_LEFT_LANGUAGE = / lang="(?:ar|he|fa|ur|ps|sd|ug|yi|dv|syr|ku-Arab)\b/;

/** PowerPoint takes the direction of spaces, digits and punctuation from their run's language. */
function turned(properties: string, text: string, toRightToLeft: boolean): string {
  const element = parseMarkup(properties || '<a:rPr/>');
  const language = !toRightToLeft ? 'en-US' : /\p{Script=Hebrew}/u.test(text) ? 'he-IL' : 'ar-SA';
  return new XmlEdits(element)
    .setAttribute(element, 'lang', language)
    .setChild(element, 'a:rtl', RUN_PROPERTIES, toRightToLeft ? '<a:rtl/>' : '')
    .toString();
}

/** Text from the data as runs. A stretch against the direction of the template's text gets a run of its own. */
export function valueRuns(text: string, properties: string): string {
  const amidRightToLeft = RIGHT_TO_LEFT_LANGUAGE.test(properties);
  if (!amidRightToLeft && !hasRightToLeft(text)) return runsMarkup(text, properties);
  return directedStretches(text, amidRightToLeft)
    .map((stretch, index) =>
      runsMarkup(stretch, index % 2 ? turned(properties, stretch, !amidRightToLeft) : properties),
    )
    .join('');
}

import type { RgbColor } from '../../drawing/color';
import type { Draft } from '../../ooxml/package/draft';
import { XmlEdits } from '../../ooxml/xml/edits';

export const THEME_COLORS = [
  'dk1',
  'lt1',
  'dk2',
  'lt2',
  'accent1',
  'accent2',
  'accent3',
  'accent4',
  'accent5',
  'accent6',
  'hlink',
  'folHlink',
];

/** Sets colours, by their names, in the theme of each of the deck's masters. A name in place of a colour copies that one. */
export function setThemeColors(draft: Draft, colors: ReadonlyMap<string, RgbColor | string>): void {
  for (const theme of colors.size > 0
    ? draft.source.main.related('slideMaster').flatMap((master) => master.related('theme'))
    : []) {
    const edits = new XmlEdits(theme.xml());
    const scheme = theme.xml().child('a:themeElements', 'a:clrScheme');
    for (const [name, color] of colors) {
      const slot = scheme?.child(`a:${name}`);
      const markup =
        typeof color === 'string' ? scheme?.child(`a:${color}`)?.innerMarkup : `<a:srgbClr val="${color.rgb}"/>`;
      if (slot && markup) edits.replaceContent(slot, markup);
    }
    draft.part(theme).write(edits.toString());
  }
}

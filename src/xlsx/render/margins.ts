/** Fills the tags in headers and footers. */
import type { Scope } from '../../bindings/scope';
import type { XmlEdits } from '../../ooxml/xml/edits';
import { escapeText } from '../../ooxml/xml/escape';
import { LONGEST_MARGIN } from '../bind/tagged-texts';
import { withLineFeeds } from '../plan/fields';
import type { SheetPlan } from '../plan/plan';
import { encodeString, replaceInRuns, textOf } from '../workbook/strings';

/** `&12` sets the font size, and would swallow digits that follow it. */
const ENDS_IN_SIZE = /(?<!&)(?:&&)*&\d+$/;

export function fillMargins(edits: XmlEdits, { sheet, texts }: SheetPlan, scope: Scope | undefined): void {
  for (const { story, label, runs, fields } of texts) {
    if (!story) continue;
    const values = fields.map(({ site, start, end }) => {
      const text = withLineFeeds(scope ? site.text(scope) : '').replaceAll('&', '&&');
      const gap = /^\d/.test(text) && ENDS_IN_SIZE.test(textOf(runs).slice(0, start)) ? ' ' : '';
      return { start, end, text: gap + text };
    });
    const { length } = textOf(replaceInRuns(runs, values));
    if (scope && length > LONGEST_MARGIN) {
      const longest = values.reduce((most, each) => (each.text.length > most.text.length ? each : most));
      const cause = `With its values the ${label} has ${length} characters. Excel allows ${LONGEST_MARGIN}.`;
      fields[values.indexOf(longest)]!.site.report(scope, 'error', 'excel-limit', cause);
      for (const value of values) value.text = '';
    }
    edits.replaceContent(
      sheet.root.child('headerFooter', story)!,
      escapeText(encodeString(textOf(replaceInRuns(runs, values)))),
    );
  }
}

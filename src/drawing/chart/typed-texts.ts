import { embeddedTagsIn, mayHoldTags, textSlots, type Slot } from '../../bindings/embedded-tags';
import type { Format } from '../../bindings/binding';
import type { Mistake } from '../../bindings/written/reading';
import type { Part } from '../../ooxml/package/package';

/** An extended chart keeps a plain copy of each title beside its formatted text. */
export function extendedChartTexts(part: Part): Slot[] {
  return textSlots(part, part.xml(), 'text', 'cx:txData', 'cx:v').filter(
    ({ element }) => !element.closest('cx:series'),
  );
}

/** A tag that is typed in a chart's sheet belongs to its workbook, where only a Chart binding writes. */
export function tagInChartData(part: Part | undefined, format: Format): Mistake | undefined {
  if (!part || !mayHoldTags(part.text())) return undefined;
  const values = part.xml().findAll('c:v', 'cx:pt', 'cx:v');
  const [tag] = values
    .filter((value) => value.name !== 'cx:v' || value.closest('cx:series'))
    .flatMap(({ text }) => embeddedTagsIn(text, format));
  const cause = `${tag?.written} stands in the chart's data, and stays as it is typed. Bind the chart, and give it its names and numbers.`;
  return tag && { severity: 'warning', code: 'unfilled-tag', cause };
}

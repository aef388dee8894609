import type { BindingType } from '../../bindings/catalogue/binding-type';
import type { Site } from '../../bindings/site';
import type { XmlElement } from '../../ooxml/xml/element';
import { contentIn, levelOf } from '../structure';
import type { Story } from './story';

const WRAPPERS = new Set([
  ...['w:p', 'w:tbl', 'w:tr', 'w:sdt', 'w:sdtContent', 'w:customXml', 'w:smartTag'],
  ...['w:hyperlink', 'w:ins', 'w:del', 'w:moveTo', 'w:moveFrom', 'w:dir', 'w:bdo'],
]);

/** A run that shows nothing but spaces. */
export const isBlankRun = (element: XmlElement): boolean =>
  element.name === 'w:r' &&
  contentIn(element).every(
    (child) => child.name === 'w:lastRenderedPageBreak' || (child.name === 'w:t' && !child.text.trim()),
  );

export const isSteady = (type: BindingType): boolean => type.role === 'field' || type.steady === true;

export const dropsEmptyLine = (site: Site | undefined): boolean => site?.binding.options.DropEmptyLine === 'true';

/** Whether a Field in a paragraph, or around it, takes its line away when that is left empty. */
export function holdsOptionalLine(paragraph: XmlElement, story: Story): boolean {
  const around = paragraph.closest('w:sdt');
  const inside = story.analysis.holdsBinding.has(paragraph) ? paragraph.findAll('w:sdt') : [];
  return [...(around ? [around] : []), ...inside].some((control) => dropsEmptyLine(story.siteOf(control)));
}

/** Whether some data leaves nothing of an element. */
export function mayVanish(element: XmlElement, story: Story): boolean {
  if (!WRAPPERS.has(element.name) || !story.analysis.holdsBinding.has(element)) return false;
  const site = story.siteOf(element);
  const type = site?.type;
  if (dropsEmptyLine(site) && levelOf(element) === 'block') return true;
  if (type && !type.steady)
    return type.role !== 'field' && (element.parent!.name !== 'w:tr' || vanishesFromRow(element, type));
  if (element.child('w:pPr', 'w:sectPr')) return false;
  if (element.name === 'w:p' && holdsOptionalLine(element, story)) return true;
  const content = contentIn(element).filter((child) => !isBlankRun(child));
  return content.length > 0 && content.every((child) => mayVanish(child, story));
}

/** A control around one cell acts on what the cell holds, and the cell stays. */
const vanishesFromRow = (control: XmlElement, type: BindingType): boolean =>
  type.repeatsRows === true || contentIn(control.child('w:sdtContent') ?? control).length !== 1;

/** Whether a binding in a paragraph's line may put paragraphs or tables there. */
export function maySplit(holder: XmlElement, story: Story): boolean {
  return holder.childrenNamed('w:sdt').some((control) => {
    const type = story.siteOf(control)?.type;
    return type !== undefined && (type.writesBlocks || maySplit(control.child('w:sdtContent') ?? control, story));
  });
}

import type { BindingType } from '../../bindings/catalogue/binding-type';
import { isFillableChart } from '../../drawing/chart';
import type { Part } from '../../ooxml/package/package';
import type { XmlElement } from '../../ooxml/xml/element';
import { contentIn, levelOf, outermost } from '../structure';
import { graphicKind } from './targets';

export const bindsGraphic = ({ role }: BindingType): boolean => role === 'picture' || role === 'chart';

export const bindsTable = ({ role }: BindingType): boolean => role === 'table';

/** It puts its value in place of all that the control holds. */
export const replacesContent = (type: BindingType): boolean => !type.wraps && !bindsGraphic(type);

/** The drawing that a picture or chart binding fills. Either chart type fills either kind of chart. */
export function graphicIn(content: XmlElement, type: BindingType): XmlElement | undefined {
  return content.findAll('w:drawing', 'w:pict').find((drawing) => {
    const kind = graphicKind(drawing);
    return kind && (kind === 'picture') === (type.role === 'picture');
  });
}

/** The table that a control is around. Word puts a control around the rows when all of them are selected. */
export function tableOf(control: XmlElement): XmlElement | undefined {
  if (levelOf(control) === 'block') return outermost(control, 'w:tbl', 'w:p').find(({ name }) => name === 'w:tbl');
  const table = levelOf(control) === 'row' ? control.parent! : undefined;
  return table?.name === 'w:tbl' && contentIn(table).length === 1 ? table : undefined;
}

/** Whether a control is all that its row holds, which is how Word saves one around a row of one cell. */
const fillsRow = (control: XmlElement): boolean =>
  control.parent!.name === 'w:tr' && contentIn(control.parent!).length === 1;

/** In words, why the binding cannot work in this control. */
export function misplacement(type: BindingType, control: XmlElement, part: Part): string | undefined {
  if (bindsGraphic(type)) {
    const drawing = graphicIn(control, type);
    if (type.role === 'picture') return drawing ? undefined : 'needs a picture inside its content control';
    const chart = part.target(drawing?.find('c:chart', 'cx:chart')?.attr('r:id'));
    if (!chart) return 'needs a chart inside its content control';
    return isFillableChart(chart.xml()) ? undefined : 'is on a chart that has no plot to fill';
  }
  if (bindsTable(type) && !tableOf(control)?.find('w:tc')) return 'must be around a whole table';
  if (type.repeatsRows && levelOf(control) !== 'row' && !tableOf(control) && !fillsRow(control))
    return 'must be around whole rows or a whole table. Use Repeat for text';
  if (type.role === 'page' && !control.closest('w:body')) return 'must stand in the body of the document';
  return undefined;
}

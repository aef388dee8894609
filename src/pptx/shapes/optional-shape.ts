import type { XmlEdits } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';
import { runPlan } from '../../ooxml/xml/plan';
import type { SlideContext } from '../context';

/** Makes a shape depend on a condition. Note all other changes to the shape first. */
export function keepShapeIf(
  edits: XmlEdits<SlideContext>,
  shape: XmlElement,
  condition: (context: SlideContext) => boolean,
): void {
  const plan = edits.take(shape);
  edits.replace(shape, (out, context) => {
    if (condition(context)) runPlan(plan, out, context);
    else context.outcome.lostShapes = true;
  });
}

/** The marks that the plans of a traced render write. Other renders have plans of their own, without them. */
import type { XmlElement } from '../../ooxml/xml/element';
import type { WordPiece, WordPlan } from '../context';
import type { Surroundings } from './surroundings';

/** Goes before an element, if that is a target. */
export function originMark(element: XmlElement, { story, traced }: Surroundings): WordPlan {
  const target = traced ? story.document.survey.targets.get(element) : undefined;
  if (!target || element === story.root) return [];
  return [(out, { scope }): void => out.write(scope.rendering.tracer!.mark(target.id, scope))];
}

/** An element that is copied as it is. */
export function verbatim(element: XmlElement, where: Surroundings): WordPlan {
  if (!where.traced) return [element.markup];
  const plan: WordPiece[] = [];
  let at = element.start;
  const visit = (each: XmlElement): void => {
    const mark = originMark(each, where);
    if (mark.length === 0) return;
    plan.push(element.source.slice(at, each.start), ...mark);
    at = each.start;
  };
  visit(element);
  element.walk(visit);
  return [...plan, element.source.slice(at, element.end)];
}

/** A run of a flattened document has lost its paragraph, so it is marked as a value of the binding that inserts it. */
export function insertedRun(run: WordPlan, { traced, flow }: Surroundings): WordPlan {
  if (!traced || flow.kind !== 'flattened') return run;
  return [
    (out, { scope }): void => out.write(scope.rendering.tracer!.valueStart(undefined, scope)),
    ...run,
    (out, { scope }): void => out.write(scope.rendering.tracer!.valueEnd),
  ];
}

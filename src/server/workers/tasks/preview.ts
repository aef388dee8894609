import type { Output, PictureOptions } from '../../../node/output/formats';
import { drawPictures } from '../../../node/output/pictures';
import type { TaskContext, TemplateSource } from '../task-context';

/** Draws a template as it stands, with its bindings showing. */
export async function run(
  input: { template: TemplateSource; options: PictureOptions },
  context: TaskContext,
): Promise<Output> {
  const template = await context.template(input.template);
  return drawPictures(template, 'png', { pageSizes: template.project.pageSizes, ...input.options }, context.limits);
}

import type { Output, PictureOptions } from '../../../node/output/formats';
import { drawPictures } from '../../../node/output/pictures';
import type { TaskContext, TemplateSource } from '../task-context';

/** Draws a template as it stands, with its bindings showing. */
export async function run(
  input: { template: TemplateSource; options: PictureOptions },
  context: TaskContext,
): Promise<Output> {
  return drawPictures(await context.template(input.template), 'png', input.options, context.limits);
}

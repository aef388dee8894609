import { describeForm, type FormDescription } from '../../../template/inputs/form';
import type { TaskContext, TemplateSource } from '../task-context';

export async function run(source: TemplateSource, context: TaskContext): Promise<FormDescription> {
  return describeForm(await context.template(source));
}

import type { JsonObject } from '../../../diagnostics/json';
import type { TaskContext, TemplateSource } from '../task-context';

export async function run(source: TemplateSource, context: TaskContext): Promise<JsonObject> {
  return (await context.template(source)).inputSchema();
}

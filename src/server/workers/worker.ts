import { BinderyError } from '../../diagnostics/error';
import type { TaskAnswer, TaskMessage } from './protocol';
import { TaskContext } from './task-context';
import { TASKS } from './tasks';

type Task = (input: unknown, context: TaskContext) => Promise<unknown>;

const loaded = new Map<string, Task>();

export default async function runTask({ id, organisation, name, input }: TaskMessage): Promise<TaskAnswer> {
  if (!loaded.has(name)) loaded.set(name, (await TASKS[name]()).run as Task);
  try {
    return { value: await loaded.get(name)!(input, new TaskContext(id, organisation)) };
  } catch (error) {
    if (error instanceof BinderyError) return { code: error.code, message: error.message };
    throw error;
  }
}

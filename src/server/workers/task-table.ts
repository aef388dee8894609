import { createRequire } from 'node:module';
import type { TaskContext } from './task-context';

export type TaskBody<Input = never, Result = unknown> = (input: Input, context: TaskContext) => Result;

/** Work for a render thread. `Workers.run` takes it. */
export interface TaskKind<Input = never, Result = unknown> {
  /** Tells a thread where to find it: its table's file, and its key there. */
  readonly address: string;
  load(): Promise<TaskBody<Input, Result>>;
}

type Loaders = Readonly<Record<string, () => Promise<TaskBody>>>;
type KindOf<Body> = Body extends TaskBody<infer Input, infer Result> ? TaskKind<Input, Result> : never;
type TaskTable<Given extends Loaders> = { readonly [Key in keyof Given]: KindOf<Awaited<ReturnType<Given[Key]>>> };

/**
 * The module `file` must export the result as `TASKS`. Both sides import that module, so each loader imports its task
 * only when it is called: the main thread never loads a task, and a render thread only those that it runs.
 */
export function taskTable<Given extends Loaders>(file: string, loaders: Given): TaskTable<Given> {
  const kinds = Object.entries(loaders).map(([key, load]) => [key, { address: `${key} ${file}`, load }]);
  return Object.fromEntries(kinds) as TaskTable<Given>;
}

export function loadTask(address: string): Promise<TaskBody> {
  const gap = address.indexOf(' ');
  const { TASKS } = createRequire(__filename)(address.slice(gap + 1)) as { TASKS: Record<string, TaskKind> };
  return TASKS[address.slice(0, gap)]!.load();
}

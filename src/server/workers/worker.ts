import { workerData } from 'node:worker_threads';
import { BinderyError } from '../../diagnostics/error';
import type { TaskAnswer, TaskMessage, ToThread, WorkerSettings } from './protocol';
import { receiveHostAnswer, TaskContext } from './task-context';
import { TASKS } from './tasks';
import { Turns } from './turns';

type Task = (input: unknown, context: TaskContext) => Promise<unknown>;

const { port, turns: memory } = workerData as WorkerSettings;
const turns = new Turns(memory);
const loaded = new Map<string, Task>();
let earlier = Promise.resolve();

function failure(error: unknown): TaskAnswer {
  if (error instanceof BinderyError) return { code: error.code, message: error.message };
  const { message = `${error}`, stack } = Object(error) as Partial<Error>;
  return { fault: Object.assign(new Error(message), { stack }) };
}

/** Each answer leaves before the next task begins, which may be slow, or end the thread. */
async function runInOrder(tasks: readonly TaskMessage[]): Promise<void> {
  for (const { turn, organisation, name, input } of tasks) {
    if (!turns.begin(turn)) continue;
    try {
      if (!loaded.has(name)) loaded.set(name, (await TASKS[name]()).run as Task);
      const started = performance.now();
      const value = await loaded.get(name)!(input, new TaskContext(turn, organisation));
      port.postMessage({ value, ms: performance.now() - started } satisfies TaskAnswer);
    } catch (error) {
      port.postMessage(failure(error));
    }
  }
}

port.on('message', (message: ToThread) => {
  if ('number' in message) receiveHostAnswer(message);
  else earlier = earlier.then(() => runInOrder(message));
});

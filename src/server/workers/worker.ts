import { workerData } from 'node:worker_threads';
import { BinderyError } from '../../diagnostics/error';
import type { Failure, TaskAnswer, TaskMessage, ToThread, WorkerSettings } from './protocol';
import { receiveHostAnswer, TaskContext } from './task-context';
import { loadTask, type TaskBody } from './task-table';
import { Turns } from './turns';

/** A message costs as much as a tenth of a letter, so answers that come within this time leave together. */
const GATHER_MS = 1;

const { port, turns: memory } = workerData as WorkerSettings;
const turns = new Turns(memory);
const loaded = new Map<string, TaskBody>();
let earlier = Promise.resolve();

function failure(error: unknown): Failure {
  if (error instanceof BinderyError) return { code: error.code, message: error.message };
  const { message = `${error}`, stack } = Object(error) as Partial<Error>;
  return { fault: Object.assign(new Error(message), { stack }) };
}

function send(answers: readonly TaskAnswer[]): void {
  try {
    port.postMessage(answers);
  } catch (error) {
    port.postMessage(answers.map(({ turn }): TaskAnswer => ({ turn, ...failure(error) })));
  }
}

/** The next task may be slow, or end the thread. So an answer is held back only where its task can be run again unnoticed. */
async function runInOrder(tasks: readonly TaskMessage[]): Promise<void> {
  const held: TaskAnswer[] = [];
  let due = performance.now() + GATHER_MS;
  for (const { turn, organisation, address, input } of tasks) {
    if (!turns.begin(turn)) continue;
    const context = new TaskContext(turn, organisation);
    try {
      if (!loaded.has(address)) loaded.set(address, await loadTask(address));
      const started = performance.now();
      const value = await loaded.get(address)!(input as never, context);
      held.push({ turn, value, ms: performance.now() - started });
    } catch (error) {
      held.push({ turn, ...failure(error) });
    }
    if (!context.hasAsked && performance.now() < due) continue;
    send(held.splice(0));
    due = performance.now() + GATHER_MS;
  }
  if (held.length > 0) send(held);
}

port.on('message', (message: ToThread) => {
  if ('number' in message) receiveHostAnswer(message);
  else earlier = earlier.then(() => runInOrder(message));
});

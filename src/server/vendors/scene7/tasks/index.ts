import { taskTable } from '../../../workers/task-table';

export const TASKS = taskTable(__filename, {
  draw: async () => (await import('./draw.js')).run,
});

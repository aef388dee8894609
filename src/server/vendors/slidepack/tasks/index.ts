import { taskTable } from '../../../workers/task-table';

export const TASKS = taskTable(__filename, {
  render: async () => (await import('./render.js')).run,
});

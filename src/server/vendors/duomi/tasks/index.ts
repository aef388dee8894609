import { taskTable } from '../../../workers/task-table';

export const TASKS = taskTable(__filename, {
  charts: async () => (await import('./charts.js')).run,
  check: async () => (await import('./check.js')).run,
  deck: async () => (await import('./deck.js')).run,
  match: async () => (await import('./match.js')).run,
});

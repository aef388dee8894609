import { taskTable } from '../../../workers/task-table';

export const TASKS = taskTable(__filename, {
  create: async () => (await import('./pictures.js')).create,
  describe: async () => (await import('./pictures.js')).describe,
  render: async () => (await import('./pictures.js')).render,
  setDefaults: async () => (await import('./pictures.js')).setDefaults,
});

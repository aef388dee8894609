import { taskTable } from '../task-table';

/** What Bindery's own routes and jobs have a render thread do. */
export const TASKS = taskTable(__filename, {
  analyse: async () => (await import('./analyse.js')).run,
  combine: async () => (await import('./combine.js')).run,
  form: async () => (await import('./form.js')).run,
  inputSchema: async () => (await import('./input-schema.js')).run,
  inspect: async () => (await import('./inspect.js')).run,
  preview: async () => (await import('./preview.js')).run,
  records: async () => (await import('./records.js')).run,
  render: async () => (await import('./render.js')).run,
});

/** What a worker thread can do. Each module exports `run(input, context)`, and is loaded when first needed. */
export const TASKS = {
  analyse: () => import('./analyse.js'),
  duomiCharts: () => import('./duomi-charts.js'),
  duomiCheck: () => import('./duomi-check.js'),
  duomiDeck: () => import('./duomi-deck.js'),
  duomiMatch: () => import('./duomi-match.js'),
  inspect: () => import('./inspect.js'),
  orshotCreate: async () => ({ run: (await import('./orshot.js')).create }),
  orshotDescribe: async () => ({ run: (await import('./orshot.js')).describe }),
  orshotRender: async () => ({ run: (await import('./orshot.js')).render }),
  orshotSetDefaults: async () => ({ run: (await import('./orshot.js')).setDefaults }),
  preview: () => import('./preview.js'),
  records: () => import('./records.js'),
  render: () => import('./render.js'),
  scene7: () => import('./scene7.js'),
  slidePack: () => import('./slidepack.js'),
} as const satisfies Record<string, () => Promise<unknown>>;

export type TaskName = keyof typeof TASKS;

type Run<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>['run'];
export type TaskInput<Name extends TaskName> = Parameters<Run<Name>>[0];
export type TaskResult<Name extends TaskName> = Awaited<ReturnType<Run<Name>>>;

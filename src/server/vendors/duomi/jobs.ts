import type { Diagnostic } from '../../../diagnostics/diagnostic';
import type { JsonObject } from '../../../diagnostics/json';
import { mediaTypeOf } from '../../../template/file-types';
import { mainDiagnostics } from '../../documents';
import type { Outcome } from '../../jobs/jobs';
import type { JobKind } from '../../jobs/kinds/job-kind';
import { findSlides } from './stored-slides';
import { TASKS } from './tasks';

interface Made {
  readonly bytes?: Uint8Array;
  readonly diagnostics: readonly Diagnostic[];
}

/** `failure` is the job's error where nothing was made. */
function conclude(
  { bytes, diagnostics }: Made,
  results: readonly { readonly error: string | null }[],
  pages: number,
  failure: string,
): Outcome {
  const cause = results.find(({ error }) => error)?.error;
  const result = {
    slide_results: results,
    total_pages_generated: bytes ? pages : 0,
    diagnostics: mainDiagnostics(diagnostics),
  };
  if (!bytes) return { result, error: { code: failure, message: `Nothing could be made. ${cause}` } };
  const file = { name: 'presentation.pptx', mediaType: mediaTypeOf('pptx'), bytes };
  return { status: cause ? 'partial' : 'completed', file, result };
}

/** Duomi's `generate` and `generate-deck`. Its file is the request. */
export const generationJob: JobKind<{ readonly isDeck: boolean; readonly slideIds: readonly string[] }> = {
  name: 'generation',
  prefix: 'gen',
  async run(job, { workers, jobs, database, settings }) {
    const { isDeck, slideIds } = job.input;
    const slides = await findSlides(database, job.organisation, slideIds);
    await jobs.update(job.hold, { total: slideIds.length, done: 0 });
    const order = { json: `${await job.readFile()}`, isDeck, slides, logoPattern: settings.logoUrl, hold: job.hold };
    const made = await workers.run(TASKS.deck, order, job);
    const pages = made.results.reduce((sum, { pages_generated }) => sum + pages_generated, 0);
    return conclude(made, made.results, pages, 'NO_VALID_SLIDES');
  },
};

/** Duomi's `update-charts`. Its file is the deck. */
export const chartUpdateJob: JobKind<{ readonly updates: readonly JsonObject[] }> = {
  name: 'chartUpdate',
  prefix: 'cupd',
  async run(job, { workers }) {
    const made = await workers.run(TASKS.charts, { bytes: await job.readFile(), body: job.input }, job);
    const results = made.errors.map((error, index) => ({
      slide_index: Number(job.input.updates[index]!.slide_index),
      template_slide_id: null,
      status: error ? 'failed' : 'completed',
      pages_generated: error ? 0 : 1,
      error,
    }));
    return conclude(made, results, made.slides, 'GENERATION_FAILED');
  },
};

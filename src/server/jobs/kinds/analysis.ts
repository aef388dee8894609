import type { Diagnostic } from '../../../diagnostics/diagnostic';
import { slideIdOf } from '../../analysis/slide-id';
import type { SlideOptions } from '../../analysis/slides';
import { TASKS } from '../../workers/tasks';
import type { JobKind } from './job-kind';

export interface AnalysisInput {
  readonly fileId: string;
  readonly version: number;
  readonly options: SlideOptions;
  /** Of the request that started it. */
  readonly warnings?: readonly Diagnostic[];
}

/** Its file is the analysis as JSON. */
export const analysisJob: JobKind<AnalysisInput> = {
  name: 'analysis',
  prefix: 'analysis',
  keepsResult: true,
  async run(job, { workers, database }) {
    const { organisation, input } = job;
    const { version, fileId } = input;
    const analysis = await workers.run(TASKS.analyse, input, job);
    await database.transaction().execute(async (transaction) => {
      for (let number = 1; number <= analysis.total_slides; number++) {
        await transaction
          .insertInto('slides')
          .values({ organisation, id: slideIdOf(fileId, number), template_id: job.row.template_id!, version, number })
          .onConflict((conflict) => conflict.doNothing())
          .execute();
      }
    });
    return {
      file: { name: 'analysis.json', mediaType: 'application/json', bytes: Buffer.from(JSON.stringify(analysis)) },
      result: { version, total_slides: analysis.total_slides, total_bindings: analysis.bindings.length },
    };
  },
};

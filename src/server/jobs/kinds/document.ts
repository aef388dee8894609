import { asOneFile, type Strictness } from '../../documents';
import type { DocumentOptions } from '../../workers/tasks/render';
import type { JobKind } from './job-kind';

export interface DocumentInput extends Strictness {
  /** Of the version that was current when the job was accepted. */
  readonly fileId: string;
  readonly version: number;
  readonly name: string;
  readonly dataName: string;
  readonly options: DocumentOptions;
}

export const documentJob: JobKind<DocumentInput> = {
  name: 'document',
  prefix: 'job',
  listed: true,
  async run(job, { documents }) {
    const { fileId, version, name, dataName, options } = job.input;
    const data = { bytes: await job.readFile(), name: dataName };
    const { files, diagnostics } = await documents.generate({ template: { fileId }, data, options }, job.input, job);
    return { file: asOneFile(name, files), result: { version, diagnostics } };
  },
};

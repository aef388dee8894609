import type { Diagnostic } from '../../diagnostics/diagnostic';
import type { FormDescription } from '../../template/inputs/form';
import { type Generated, generatedFrom, generatePath } from '../backend/backend';
import type { Connection } from '../backend/connection';
import { request } from '../backend/request';
import { bytesOf } from '../files';
import type { WorkerClient } from '../workers/clients';
import type { DocumentService } from '../workers/document-service';

export interface Order {
  /** The form's JSON as a file, or a data file in its place. */
  readonly data: File;
  readonly type: string;
  /** Pictures that the data names by address may be fetched by this device. */
  readonly downloads: boolean;
}

/** A template that can be filled in. Errors in the data do not stop it; they come with the document. */
export interface Filler extends FormDescription {
  readonly name: string;
  /** It is filled on a server, which can also make a PDF. */
  readonly isPublished: boolean;
  generate(order: Order): Promise<Generated>;
}

export const isDownloadFault = ({ code }: Diagnostic): boolean => code === 'download-failed';

export async function publishedFiller(connection: Connection, id: string, stage: string | null): Promise<Filler> {
  const query = stage === null ? '' : `?stageId=${encodeURIComponent(stage)}`;
  const answer = await request(connection, `/api/v1/templates/${encodeURIComponent(id)}/form${query}`);
  const { version, ...description } = (await answer.json()) as FormDescription & { name: string; version: number };
  // The stage may move while the form is open, and the answers are for the version that asked the questions.
  const path = generatePath(id, String(version));
  return {
    ...description,
    isPublished: true,
    async generate({ data, type }) {
      const isJson = /\.json$/i.test(data.name);
      const headers = { 'Content-Type': isJson ? 'application/json' : 'application/octet-stream' };
      const init = { method: 'POST', headers, body: data };
      return generatedFrom(await request(connection, `${path}&force=true&format=${type}`, init), type);
    },
  };
}

export async function localFiller(
  engine: WorkerClient<DocumentService>,
  name: string,
  bytes: Uint8Array,
): Promise<Filler> {
  await engine.call('load', bytes);
  return {
    ...(await engine.call('form')),
    name,
    isPublished: false,
    generate: async ({ data, downloads }) => engine.call('fillIn', await bytesOf(data), data.name, downloads),
  };
}

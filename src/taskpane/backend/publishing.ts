import { blobOf } from '../files';
import { t } from '../text';
import { type Backend, generatePath } from './backend';
import type { Connection } from './connection';
import { json, Refusal } from './request';

export interface Release {
  readonly id: string;
  readonly stage: string;
  readonly note: string;
  /** The template's extension. */
  readonly type: string;
}

const ID = /^\w[\w.-]{0,79}$/;
const STAGE = /^(?!\d+$)[A-Za-z\d][\w.-]{0,63}$/;

export const suggestedId = (name: string): string =>
  name
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .match(/[a-z\d]+/g)
    ?.join('-')
    .slice(0, 60) ?? 'template';

export function checkRelease({ id, stage }: Release): void {
  if (!ID.test(id)) throw new Error(t.publish.badId);
  if (!STAGE.test(stage)) throw new Error(t.publish.badStage);
}

/** The number of the stored template's latest version: 0 when it has none yet, and undefined when it is not there. */
export async function latestVersion(backend: Backend, id: string): Promise<number | undefined> {
  try {
    return (
      ((await (await backend.request(`/api/v1/templates/${id}`)).json()) as { version: number | null }).version ?? 0
    );
  } catch (error) {
    if (error instanceof Refusal && error.status === 404) return undefined;
    throw error;
  }
}

/** Adds the file as a version and moves the stage to it. Gives the version's number. */
export async function publish(backend: Backend, release: Release, bytes: Uint8Array, isNew: boolean): Promise<number> {
  const { id, stage, note, type } = release;
  if (isNew) await backend.request('/api/v1/templates', json({ template_id: id, filename: `${id}.${type}` }));
  const query = new URLSearchParams({ stage, ...(note && { note }) });
  const answer = await backend.request(`/api/v1/templates/${id}/versions?${query}`, {
    method: 'POST',
    body: blobOf(bytes),
  });
  return ((await answer.json()) as { version: number }).version;
}

/** It names the key by a variable, so that the line can be passed on. */
export function curlLine({ address, key }: Connection, { id, stage }: Release, outputType: string): string {
  const header = key ? ' -H "X-API-Key: $BINDERY_API_KEY"' : '';
  return `curl --fail-with-body "${address}${generatePath(id, stage)}"${header} -H "Content-Type: application/json" --data-binary "@data.json" -o generated.${outputType}`;
}

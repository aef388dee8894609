import type { Diagnostic } from '../../diagnostics/diagnostic';
import type { Json } from '../../diagnostics/json';
import { blobOf, bytesOf, toBase64 } from '../files';
import { Store } from '../state/store';
import { t } from '../text';
import { type Connection, storeConnection, storedConnection } from './connection';
import { backendAddress, json, Refusal, request } from './request';

export interface Generated {
  readonly bytes: Uint8Array;
  /** The extension to save it under. */
  readonly type: string;
  readonly diagnostics: readonly Diagnostic[];
}

interface RenderRequest {
  readonly template: Uint8Array;
  readonly data: string;
  /** The data is the transform's result already. */
  readonly transformed: boolean;
  readonly type: string;
}

const TEST_MS = 10_000;

export const generatePath = (id: string, stage: string | null): string =>
  `/api/template/${encodeURIComponent(id)}/generate${stage === null ? '' : `?stageId=${encodeURIComponent(stage)}`}`;

export async function generatedFrom(answer: Response, type: string): Promise<Generated> {
  const listed = decodeURIComponent(answer.headers.get('X-Bindery-Diagnostics') ?? '[]');
  return { type, diagnostics: JSON.parse(listed) as Diagnostic[], bytes: await bytesOf(answer) };
}

/** The server that the author has connected, if any. Nothing is sent anywhere without one. */
export class Backend extends Store<{ readonly connection?: Connection }> {
  constructor() {
    super({ connection: storedConnection() });
  }

  /** Tests the address and the key first. */
  async connect(typed: string, key: string, remember: boolean): Promise<void> {
    const connection = { address: backendAddress(typed), key: key.trim() };
    const answer = await request(connection, '/api/v1/me', { signal: AbortSignal.timeout(TEST_MS) }).catch(
      (error: unknown) =>
        Promise.reject(error instanceof Refusal && error.status === 404 ? new Error(t.backend.notBindery) : error),
    );
    const { scopes } = (await answer.json().catch(() => ({}))) as { scopes?: unknown };
    if (!Array.isArray(scopes)) throw new Error(t.backend.notBindery);
    storeConnection(connection, remember);
    this.use(connection);
  }

  disconnect(): void {
    storeConnection(undefined, false);
    this.use(undefined);
  }

  use(connection: Connection | undefined): void {
    this.set({ connection });
  }

  /** Errors in the template do not stop it. */
  async render({ template, data, transformed, type }: RenderRequest, signal?: AbortSignal): Promise<Generated> {
    const body = new FormData();
    body.set('template', blobOf(template), 'template');
    body.set('data', new Blob([data], { type: 'application/json' }), 'data.json');
    if (transformed) body.set('transform', '');
    const answer = await this.request(`/api/v1/render?force=true&format=${type}`, { method: 'POST', body, signal });
    return generatedFrom(answer, type);
  }

  async service(name: string, operation: string, payload: Json): Promise<Json> {
    const path = `/api/v1/services/${encodeURIComponent(name)}/${encodeURIComponent(operation)}`;
    return (await this.request(path, json(payload))).json() as Promise<Json>;
  }

  /** A stored template's document, as base64. */
  async template(id: string, stage: string | null, data: Json): Promise<string> {
    return toBase64(await bytesOf(await this.request(generatePath(id, stage), json(data))));
  }

  request(path: string, init?: RequestInit): Promise<Response> {
    return request(this.state.connection!, path, init);
  }
}

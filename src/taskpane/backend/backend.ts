import type { Json } from '../../diagnostics/json';
import { blobOf, bytesOf } from '../files';
import { Store } from '../state/store';
import { type Connection, storeConnection, storedConnection } from './connection';
import { backendAddress, request } from './request';

export interface Generated {
  readonly bytes: Uint8Array;
  /** The extension to save it under. */
  readonly type: string;
}

const TEST_MS = 10_000;

/** The server that the author has connected, if any. Nothing is sent anywhere without one. */
export class Backend extends Store<{ readonly connection?: Connection }> {
  constructor() {
    super({ connection: storedConnection() });
  }

  /** Tests the address and the key first. */
  async connect(typed: string, key: string, remember: boolean): Promise<void> {
    const connection = { address: backendAddress(typed), key: key.trim() };
    await request(connection, '/health', { signal: AbortSignal.timeout(TEST_MS) });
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
  async render(template: Uint8Array, json: string, type: string): Promise<Generated> {
    const body = new FormData();
    body.set('force', 'true');
    body.set('template', blobOf(template), 'template');
    body.set('data', new Blob([json], { type: 'application/json' }), 'data.json');
    return { type, bytes: await bytesOf(await this.request('/api/v1/render', { method: 'POST', body })) };
  }

  async service(name: string, operation: string, payload: Json): Promise<Json> {
    const path = `/api/v1/services/${encodeURIComponent(name)}/${encodeURIComponent(operation)}`;
    const init = { method: 'POST', headers: { 'Content-Type': 'application/json' }, body: JSON.stringify(payload) };
    return (await this.request(path, init)).json() as Promise<Json>;
  }

  private request(path: string, init: RequestInit): Promise<Response> {
    return request(this.state.connection!, path, init);
  }
}

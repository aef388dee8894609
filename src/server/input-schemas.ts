import type { JsonObject } from '../diagnostics/json';
import { MB } from './settings';
import type { Version } from './store/versions';
import { BoundedCache } from './workers/bounded-cache';
import type { Workers } from './workers/pool';
import { TASKS } from './workers/tasks';

/** The JSON Schemas of the data that versions take. A version never changes, so each waits for a render thread once. */
export class InputSchemas {
  private readonly known = new BoundedCache<JsonObject>(4 * MB);

  constructor(private readonly workers: Workers) {}

  async of(version: Version): Promise<JsonObject> {
    const { file_id: fileId } = version;
    const known = this.known.get(fileId);
    if (known) return known;
    const schema = await this.workers.run(TASKS.inputSchema, { fileId }, version);
    this.known.set(fileId, schema, JSON.stringify(schema).length);
    return schema;
  }
}

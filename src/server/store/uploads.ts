import { notFound } from '../api-error';
import type { Files } from './files';

export const UPLOAD_SECONDS = 900;
/** Tells an upload from an organisation's other files. No template or document has such a name. */
const UPLOAD_NAME = '/upload';

/** Files that wait to become a version. Sending one changes no template, so it can be broken off at any moment. */
export class Uploads {
  constructor(private readonly files: Files) {}

  async keep(organisation: string, bytes: Uint8Array): Promise<string> {
    const file = { name: UPLOAD_NAME, mediaType: 'application/octet-stream', bytes };
    return (await this.files.put(organisation, file, { seconds: UPLOAD_SECONDS })).id;
  }

  /** An upload can be taken once. */
  async take(organisation: string, id: string): Promise<Buffer> {
    const { name } = await this.files.find(organisation, id);
    if (name !== UPLOAD_NAME) throw notFound('such upload');
    const bytes = await this.files.read(organisation, id);
    await this.files.remove(id);
    return bytes;
  }
}

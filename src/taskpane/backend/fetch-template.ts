import { blobOf, stemOf } from '../files';
import { documentWorker } from '../workers/clients';
import type { Backend } from './backend';
import { Library, type Published, type PublishedVersion } from './library';

/** A stored version as a file that remembers where it came from, so that it publishes back to its template. */
export async function fetchTemplate(
  backend: Backend,
  template: Published,
  { version, stages }: PublishedVersion,
): Promise<File> {
  const { template_id: id, created_at: created, filename } = template;
  // With several stages at the version, none of them is the one to suggest.
  const stage = stages.length === 1 ? stages[0] : undefined;
  const publishedTo = { server: backend.state.connection!.address, created, version, stage };
  const engine = documentWorker();
  try {
    const { type } = await engine.call('load', await new Library(backend).file(id, version));
    const bytes = await engine.call('edited', [], { ...(await engine.call('work')), publishedAs: id, publishedTo });
    return new File([blobOf(bytes)], `${stemOf(filename)}.${type}`);
  } finally {
    engine.stop();
  }
}

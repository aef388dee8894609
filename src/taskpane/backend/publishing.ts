import { HOST_NAMES } from '../../bindings/catalogue';
import { type FileType, formatOf } from '../../template/file-types';
import type { Project } from '../../template/project/project';
import { t } from '../text';
import { messageOf } from '../workers/protocol';
import { generatePath } from './backend';
import { type CallerChanges, callerChanges, type Contract } from './caller-changes';
import type { Connection } from './connection';
import type { Library, Published, PublishedVersion } from './library';
import { Refusal } from './request';

export interface Release {
  readonly id: string;
  readonly stage: string;
  readonly note: string;
  /** The template's extension. */
  readonly type: FileType;
}

/** What changes for the programs that get one version today. */
export interface Audience {
  /** Absent for those that name no stage. */
  readonly stage?: string;
  readonly version: number;
  readonly changes: CallerChanges;
}

/** What a release would do on the server. */
export interface Outlook {
  readonly template?: Published;
  readonly latest?: PublishedVersion;
  /** The file did not come from that template, or not from its latest version. */
  readonly conflict?: 'foreign' | 'newer';
  readonly audiences: readonly Audience[];
}

/** A cause that keeps a release from being published, and that the author can remove from the dialog. */
export class Obstacle extends Error {
  constructor(
    message: string,
    readonly kind: 'key' | 'deleted',
  ) {
    super(message);
  }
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

export async function requireScopes(library: Library, ...needed: string[]): Promise<void> {
  const missing = await library.missingScopes(...needed);
  if (missing.length > 0) throw new Obstacle(t.publish.scopes(needed, missing), 'key');
}

type Provenance = Pick<Project, 'publishedAs' | 'publishedTo'>;

function conflictWith(template: Published, { publishedAs, publishedTo }: Provenance): Outlook['conflict'] {
  if (publishedAs !== template.template_id || publishedTo?.created !== template.created_at) return 'foreign';
  return publishedTo.version === template.version ? undefined : 'newer';
}

/** Changes nothing. Throws what would make the server refuse the release. */
export async function lookAhead(
  library: Library,
  release: Release,
  contract: Contract,
  file: Provenance,
): Promise<Outlook> {
  const { id, stage, type } = release;
  await requireScopes(library, 'read', 'write');
  const template = await library.find(id);
  if (template?.status === 'deleted') throw new Obstacle(t.publish.deleted(id), 'deleted');
  if (!template?.format) return { template, audiences: [] };
  if (template.format !== formatOf(type))
    throw new Error(t.publish.otherFormat(id, HOST_NAMES[template.format], HOST_NAMES[formatOf(type)]));

  const { versions } = await library.history(id);
  const latest = versions[0]!;
  const staged = versions.find(({ stages }) => stages.includes(stage.toLowerCase()));
  const audienceOf = async (old: PublishedVersion): Promise<Audience> => ({
    stage: old === staged ? stage : undefined,
    version: old.version,
    changes: callerChanges(await library.contract(id, old), contract),
  });
  const replaced = staged && staged !== latest ? [staged, latest] : [latest];
  const conflict = conflictWith({ ...template, version: latest.version }, file);
  return { template, latest, conflict, audiences: await Promise.all(replaced.map(audienceOf)) };
}

/**
 * Makes an upload the next version and moves the stage to it, unless the template has changed since the outlook.
 * Gives what the file must remember.
 */
export async function commit(
  library: Library,
  { id, stage, note, type }: Release,
  outlook: Outlook,
  upload: string,
): Promise<{ created: string; version: number }> {
  try {
    const template = outlook.template ?? (await library.create(id, type));
    const after = `${outlook.latest?.version ?? 0}`;
    const { version } = await library.addVersion(id, { upload, after, stage, ...(note && { note }) });
    return { created: template.created_at, version };
  } catch (error) {
    if (!(error instanceof Refusal)) throw new Error(t.publish.unanswered(messageOf(error)));
    throw error.status === 409 ? new Error(t.publish.overtaken(id)) : error;
  }
}

/** It names the key by a variable, so that the line can be passed on. A refusal writes no file. */
export function curlLine({ address, key }: Connection, { id, stage }: Release, outputType: string): string {
  const header = key ? ' -H "X-API-Key: ${BINDERY_API_KEY:?set it to your key}"' : '';
  return `curl --fail "${address}${generatePath(id, stage)}"${header} -H "Content-Type: application/json" --data-binary "@data.json" -o generated.${outputType}`;
}

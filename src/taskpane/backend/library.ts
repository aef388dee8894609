import type { Format } from '../../bindings/binding';
import type { Json } from '../../diagnostics/json';
import { bytesOf } from '../files';
import type { Backend } from './backend';
import type { Contract } from './caller-changes';
import { json, Refusal } from './request';

/** A version's number, by stage. */
export type Stages = Readonly<Record<string, number>>;

/** A template as the server describes it. */
export interface Published {
  readonly template_id: string;
  readonly name: string;
  readonly filename: string;
  readonly status: 'pending' | 'uploaded' | 'deleted';
  readonly format: Format | null;
  readonly version: number | null;
  readonly stages: Stages;
  readonly created_at: string;
}

export interface PublishedVersion {
  readonly version: number;
  readonly note: string | null;
  readonly output_type: string;
  readonly created_at: string;
  readonly created_by: { readonly id: string; readonly name: string | null } | null;
  readonly stages: readonly string[];
}

export interface VersionHistory {
  /** The newest first. */
  readonly versions: readonly PublishedVersion[];
  readonly stages: Stages;
  readonly previous_stages: Stages;
}

const TEMPLATES = '/api/v1/templates';
const PAGE_SIZE = 12;
const THUMBNAIL_WIDTH = 192;

const pathOf = (id: string): string => `${TEMPLATES}/${encodeURIComponent(id)}`;

/** The templates that the backend keeps. */
export class Library {
  constructor(
    private readonly backend: Backend,
    private readonly signal?: AbortSignal,
  ) {}

  /** Those of these scopes that the key lacks. */
  async missingScopes(...needed: string[]): Promise<string[]> {
    const { scopes } = await this.read<{ scopes: string[] }>('/api/v1/me');
    return needed.filter((scope) => !scopes.includes(scope));
  }

  /** Those with a file, the last changed first. Pages count from 1. */
  async list(search: string, page: number): Promise<{ templates: Published[]; pages: number }> {
    const query = new URLSearchParams({
      status: 'uploaded',
      sort: 'updated_at',
      limit: `${PAGE_SIZE}`,
      page: `${page}`,
      search,
    });
    const found = await this.read<{ templates: Published[]; pagination: { pages: number } }>(`${TEMPLATES}?${query}`);
    return { templates: found.templates, pages: found.pagination.pages };
  }

  /** Finds a deleted one too. */
  async find(id: string): Promise<Published | undefined> {
    try {
      return await this.read<Published>(`${pathOf(id)}?include_deleted=true`);
    } catch (error) {
      if (error instanceof Refusal && error.status === 404) return undefined;
      throw error;
    }
  }

  history(id: string): Promise<VersionHistory> {
    return this.read(`${pathOf(id)}/versions`);
  }

  async contract(id: string, { version, output_type }: PublishedVersion): Promise<Contract> {
    const details = await this.read<{ input_schema?: Json }>(`${pathOf(id)}?stageId=${version}`);
    return { schema: details.input_schema ?? null, outputType: output_type };
  }

  async thumbnail({ template_id, version }: Published): Promise<Blob> {
    const query = `stageId=${version}&width=${THUMBNAIL_WIDTH}`;
    return (await this.send(`${pathOf(template_id)}/slides/1/preview?${query}`)).blob();
  }

  async file(id: string, version: number): Promise<Uint8Array> {
    return bytesOf(await this.send(`${pathOf(id)}/download?stageId=${version}`));
  }

  async create(id: string, type: string): Promise<Published> {
    await this.send(TEMPLATES, json({ template_id: id, filename: `${id}.${type}` }));
    return this.read(pathOf(id));
  }

  async restore(id: string): Promise<void> {
    await this.send(`${pathOf(id)}/restore`, { method: 'POST' });
  }

  /** Sends a file ahead, which changes no template. Gives its id. */
  async upload(file: Blob): Promise<string> {
    return (await this.read<{ upload_id: string }>('/api/v1/uploads', { method: 'POST', body: file })).upload_id;
  }

  addVersion(id: string, query: Record<string, string>): Promise<PublishedVersion> {
    return this.read(`${pathOf(id)}/versions?${new URLSearchParams(query)}`, { method: 'POST' });
  }

  async moveStage(id: string, stage: string, version: number): Promise<void> {
    await this.send(`${pathOf(id)}/stages/${encodeURIComponent(stage)}`, { ...json({ version }), method: 'PUT' });
  }

  private send(path: string, init?: RequestInit): Promise<Response> {
    return this.backend.request(path, { ...init, signal: this.signal });
  }

  private async read<Answer>(path: string, init?: RequestInit): Promise<Answer> {
    return (await this.send(path, init)).json() as Promise<Answer>;
  }
}

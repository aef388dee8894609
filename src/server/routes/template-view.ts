import type { FastifyRequest } from 'fastify';
import { formatOf, mediaTypeOf } from '../../template/file-types';
import type { Facilities } from '../facilities';
import { statusOf } from '../store/template-list';
import type { StoredTemplate } from '../store/templates';
import { baseUrlOf } from './exchange';
import { answer, COUNT, FLAG, listOf, object, oneOf, orNull, TEXT } from './schemas';

export const STAGES = { type: 'object', additionalProperties: COUNT, description: "The version's number, by stage." };

export const TEMPLATE = answer('The template, with its latest version.', {
  ...{ template_id: TEXT, name: TEXT, filename: TEXT, org_name: TEXT, status: oneOf('pending', 'uploaded', 'deleted') },
  metadata: object({ category: orNull(TEXT), tags: listOf(TEXT), description: orNull(TEXT), version: orNull(TEXT) }),
  ...{ version: orNull(COUNT), stages: STAGES, format: orNull(TEXT), content_type: orNull(TEXT) },
  ...{ file_size: orNull(COUNT), file_hash: orNull(TEXT), file_hash_algorithm: TEXT },
  ...{ download_url: orNull(TEXT), download_url_expires_in: orNull(COUNT) },
  ...{ public: FLAG, created_at: TEXT, updated_at: TEXT, deleted_at: orNull(TEXT) },
});

export async function templateView(
  template: StoredTemplate,
  request: FastifyRequest,
  facilities: Facilities,
): Promise<object> {
  const { versions, signer, settings } = facilities;
  const { id, organisation, name, filename, category, description, created_at, updated_at, deleted_at } = template;
  const [latest] = await versions.list(template, 1);
  const linked = latest && !deleted_at && request.caller.scopes.includes('read');
  return {
    ...{ template_id: id, name, filename, org_name: organisation, status: statusOf(template) },
    metadata: { category, tags: JSON.parse(template.tags), description, version: template.label },
    version: latest?.number ?? null,
    stages: await versions.stages(template),
    format: latest ? formatOf(latest.type) : null,
    content_type: latest ? mediaTypeOf(latest.type) : null,
    ...{ file_size: latest?.size ?? null, file_hash: latest?.hash ?? null, file_hash_algorithm: 'sha256' },
    download_url: linked
      ? signer.fileLink(baseUrlOf(request, facilities), organisation, latest.file_id, settings.linkSeconds)
      : null,
    download_url_expires_in: linked ? settings.linkSeconds : null,
    ...{ public: !!template.is_public, created_at, updated_at, deleted_at },
  };
}

import type { FastifyRequest } from 'fastify';
import { DEFAULT_ORGANISATION } from '../../access/scopes';
import { ApiError } from '../../api-error';
import type { Facilities } from '../../facilities';

/** Who asks at an address that is meant for an `<img>` tag. */
export interface Viewer {
  readonly organisation: string;
  readonly shows: 'key' | 'signature' | 'nothing';
  /** Without what says who asks. */
  readonly query: URLSearchParams;
}

const SIGNATURE = /[?&]organisation=[^&]*&expires=\d+&signature=[^&]*$/;

/** For a `public` route. It takes a signature, a key that may generate, or a template that is marked public. */
export async function viewerOf(
  request: FastifyRequest,
  templateId: string,
  { signer, templates }: Facilities,
): Promise<Viewer> {
  const { method, url, caller } = request;
  const query = new URLSearchParams(/\?(.*)/s.exec(url.replace(SIGNATURE, ''))?.[1]);
  if (SIGNATURE.test(url)) return { organisation: signer.verify(method, url), shows: 'signature', query };
  const organisation = query.get('organisation') ?? caller?.organisation ?? DEFAULT_ORGANISATION;
  query.delete('organisation');
  if (caller?.organisation === organisation && caller.scopes.includes('generate'))
    return { organisation, shows: 'key', query };
  if (await templates.isPublic({ organisation, id: templateId })) return { organisation, shows: 'nothing', query };
  // The same for a template that does not exist, so that nobody learns which ones do.
  throw new ApiError(403, 'not-public', 'Sign this address, or mark its template public.');
}

import type { FastifyRequest } from 'fastify';
import { DEFAULT_ORGANISATION } from '../../access/scopes';
import { ApiError } from '../../api-error';
import type { Facilities } from '../../facilities';
import type { RouteGroup } from '../../routes';
import { baseUrlOf, sendPicture } from '../../routes/exchange';
import { answer, between, described, exactly, FILE, route, shaped, TEXT } from '../../routes/schemas';
import { TASKS } from './tasks';

const TAG = 'Scene7';
const PREFIX = '/is/image/';
const OWN_PARAMETERS = /(?<=[?&])(organisation|expires|signature)=[^&]*/g;

/** For whom the picture is made, and whether the address may name more than public records. */
function authorityOf(
  { method, url, caller, query }: FastifyRequest,
  { signer }: Facilities,
): { organisation: string; trusted: boolean } {
  const { organisation, signature } = query as Record<string, unknown>;
  if (signature !== undefined) return { organisation: signer.verify(method, url), trusted: true };
  const named = typeof organisation === 'string' ? organisation : (caller?.organisation ?? DEFAULT_ORGANISATION);
  return { organisation: named, trusted: caller?.organisation === named && caller.scopes.includes('generate') };
}

export const scene7Routes: RouteGroup = (app, facilities) => {
  app.get(
    `${PREFIX}*`,
    route('public', TAG, 'Draw a picture. Without a key or a signature, only from public records', {
      response: { 200: FILE },
    }),
    async (request, reply) => {
      const { organisation, trusted } = authorityOf(request, facilities);
      const address = request.url.slice(PREFIX.length).replace(OWN_PARAMETERS, '');
      const made = await facilities.workers.run(TASKS.draw, { address, trusted }, { organisation });
      if ('files' in made) return sendPicture(reply, made);
      throw made.reason === 'private'
        ? new ApiError(403, 'not-public', made.message)
        : new ApiError(404, 'not-found', made.message);
    },
  );

  app.post<{ Body: { address: string; expires_in?: number } }>(
    '/api/v1/image-links',
    route('generate', TAG, 'Sign an address for an <img> tag', {
      body: exactly(
        {
          address: { ...shaped(`^${PREFIX}`, `a path that starts with ${PREFIX}`), maxLength: 8000 },
          expires_in: described(between(1, 1e9), 'In seconds. Default: never.'),
        },
        'address',
      ),
      response: { 200: answer('The signed address.', { url: TEXT }) },
    }),
    (request) => {
      const { address, expires_in: seconds = Infinity } = request.body;
      // What is signed must be what a browser sends.
      const { pathname, search } = new URL(address.replaceAll('#', '%23').replaceAll('\n', '%0A'), 'http://localhost');
      if (!pathname.startsWith(PREFIX))
        throw new ApiError(422, 'invalid-request', `The address leads out of ${PREFIX}.`);
      const link = { organisation: request.caller.organisation, path: pathname + search, seconds };
      return { url: facilities.signer.link(baseUrlOf(request, facilities), link) };
    },
  );
};

import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { ApiError, unavailable } from '../api-error';
import type { Facilities } from '../facilities';
import type { Caller } from './keys';
import { RateLimit } from './rate-limit';
import { ALL_SCOPES, DEFAULT_ORGANISATION, SCOPES, type Scope } from './scopes';

/**
 * Who may use a route: a key with this scope; any `key`; the holder of a `signed` link; or anyone, with the rate
 * limit (`public`) or without it (`free`).
 */
export type Access = Scope | 'key' | 'signed' | 'public' | 'free';

declare module 'fastify' {
  interface FastifyContextConfig {
    access?: Access;
  }
  interface FastifyRequest {
    /** On a `public` route, only when a valid key came with the request. */
    caller: Caller;
  }
}

export const LOOPBACK = /^(localhost|127(\.\d{1,3}){3}|\[::1\]|::1)(:\d+)?$/i;
const LOCAL_USER: Caller = { id: 'local', organisation: DEFAULT_ORGANISATION, scopes: ALL_SCOPES };

function keyOf({ headers }: FastifyRequest): string | undefined {
  const own = headers['x-api-key'];
  if (own) return `${own}`;
  const [, scheme = '', value] = /^(bearer|basic) +(.+)$/i.exec(headers.authorization ?? '') ?? [];
  if (!value || scheme.toLowerCase() === 'bearer') return value;
  // Documotor's clients send the unit's id as the user, and the key as the password.
  const [user, ...password] = Buffer.from(value, 'base64').toString().split(':');
  return password.join(':') || user;
}

/** Without keys, a web page on another site must not reach the server: not directly, by a rebound name, or by a proxy. */
function requireLocal({ headers }: FastifyRequest, corsOrigins: readonly string[]): void {
  const { host = '', origin } = headers;
  const isOwn =
    !origin || origin.replace(/^https?:\/\//, '') === host || (origin !== '*' && corsOrigins.includes(origin));
  if (LOOPBACK.test(host) && isOwn && !headers['x-forwarded-for'] && !headers.forwarded) return;
  throw new ApiError(
    403,
    'foreign-request',
    'This server has no API key, so it answers only its own computer and pages.',
  );
}

function requireAccess(caller: Caller | undefined, access: Scope | 'key', hasKey: boolean): void {
  if (!caller && hasKey) throw new ApiError(401, 'wrong-key', 'The API key is not known, or was revoked.');
  if (!caller) throw new ApiError(401, 'no-key', 'Send an API key, as X-API-Key or as a Bearer token.');
  if (access === 'key' || caller.scopes.includes(access)) return;
  throw new ApiError(403, 'missing-scope', `This takes a key with the scope "${access}", to ${SCOPES[access]}.`);
}

/** On a server without keys, anyone who may reach it. */
async function findCaller(
  request: FastifyRequest,
  access: Access,
  { keys, settings }: Facilities,
): Promise<Caller | undefined> {
  // A load balancer's check, and the pane's files, need no database once there are keys.
  const required = await keys.required().catch((error: unknown) => {
    request.log.error({ reqId: request.id, err: error }, 'The keys cannot be read');
    throw unavailable();
  });
  if (required) {
    const key = keyOf(request);
    return key && access !== 'free' ? keys.identify(key) : undefined;
  }
  requireLocal(request, settings.corsOrigins);
  return LOCAL_USER;
}

function requireRate(rate: RateLimit, request: FastifyRequest, reply: FastifyReply): void {
  const seconds = rate.secondsToWait(request.caller?.id ?? request.ip);
  if (seconds === 0) return;
  void reply.header('Retry-After', seconds);
  throw new ApiError(
    429,
    'rate-limit',
    `More than ${rate.perMinute} requests in a minute (BINDERY_REQUESTS_PER_MINUTE).`,
  );
}

/** Every request passes here before its body is read. */
export function guardRoutes(app: FastifyInstance, facilities: Facilities): void {
  const { keys, signer, settings } = facilities;
  const rate = new RateLimit(settings.requestsPerMinute);
  app.decorateRequest('caller');
  app.addHook('onRoute', ({ method, url, config }) => {
    if (!config?.access) throw new Error(`${method} ${url} does not say who may use it.`);
  });

  app.addHook('onRequest', (request, reply, done) => {
    const access = request.is404 ? 'public' : request.routeOptions.config.access!;
    const key = keyOf(request);
    const admit = (caller: Caller | undefined): void => {
      if (access === 'free') return;
      if (caller) request.caller = caller;
      requireRate(rate, request, reply);
      if (access === 'signed')
        request.caller = { id: 'link', organisation: signer.verify(request.method, request.url), scopes: [] };
      else if (access !== 'public') requireAccess(caller, access, !!key);
      // PostgreSQL cannot hold this character, or look for it.
      if (request.url.includes('%00'))
        throw new ApiError(400, 'bad-request', 'The address holds the character U+0000.');
    };
    const recent = key && keys.recent(key);
    if (!recent) {
      findCaller(request, access, facilities)
        .then(admit)
        .then(() => done(), done);
      return;
    }
    admit(recent);
    done();
  });
}

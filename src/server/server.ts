import { randomUUID } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import cors from '@fastify/cors';
import Fastify, { LogController, type FastifyInstance, type FastifyReply, type FastifyRequest } from 'fastify';
import { BinderyError } from '../diagnostics/error';
import { sweepFolders } from '../node/output/profile-folders';
import { guardRoutes, LOOPBACK } from './access/guard';
import { ApiError, asApiError } from './api-error';
import { Facilities } from './facilities';
import { logLines } from './log-lines';
import { describeRoutes } from './openapi';
import { ROUTE_GROUPS } from './routes';
import { MB, type Certificate, type Settings } from './settings';

export interface Listening {
  readonly host: string;
  readonly port: number;
  readonly https?: Certificate;
}

export interface Server {
  readonly port: number;
  /** Lets the requests in progress end, and hands running jobs back. */
  stop(): Promise<void>;
}

const EXPOSED_HEADERS = [
  'Content-Disposition',
  'Retry-After',
  'X-Request-Id',
  'X-Bindery-Diagnostics',
  'X-Bindery-Pages',
  'X-Bindery-Version',
];
const REQUEST_MS = 300_000;
const LISTEN_FAULTS: Readonly<Record<string, string>> = {
  EADDRINUSE: 'another program uses the port. Choose one with --port',
  EACCES: 'the port is reserved. Choose one with --port',
  EADDRNOTAVAIL: 'this computer has no such address',
};

function requestId({ headers }: IncomingMessage): string {
  const given = `${headers['x-request-id'] ?? ''}`;
  return /^[\w.-]{1,64}$/.test(given) ? given : randomUUID();
}

function sendError(error: unknown, request: FastifyRequest, reply: FastifyReply): FastifyReply {
  const { status, code, message, extra } = asApiError(error);
  if (status === 401) void reply.header('WWW-Authenticate', 'Bearer');
  if (status === 429 && !reply.hasHeader('Retry-After')) void reply.header('Retry-After', 1);
  // Duomi's clients read `detail`.
  return reply
    .code(status)
    .type('application/json')
    .send({ code, message, detail: message, ...extra, request_id: request.id });
}

function observeRequests(app: FastifyInstance, { requestLog }: Facilities): void {
  app.addHook('onRequest', (request, reply, done) => {
    void reply.header('X-Request-Id', request.id).header('X-Content-Type-Options', 'nosniff');
    done();
  });
  app.addHook('onError', (request, _reply, error, done) => {
    if (asApiError(error).status === 500) request.log.error({ reqId: request.id, err: error }, 'A request failed');
    done();
  });
  app.addHook('onResponse', (request, reply, done) => {
    requestLog.add(request, reply);
    done();
  });
}

/** Many clients say JSON and send nothing. */
function acceptEmptyJson(app: FastifyInstance): void {
  const parse = app.getDefaultJsonParser('ignore', 'ignore');
  app.removeContentTypeParser('application/json');
  app.addContentTypeParser<string>('application/json', { parseAs: 'string' }, (request, text, done) =>
    text ? parse(request, text, done) : done(null),
  );
}

async function addRoutes(app: FastifyInstance, facilities: Facilities): Promise<void> {
  const { corsOrigins } = facilities.settings;
  app.setErrorHandler(sendError);
  app.setNotFoundHandler(({ method, url }) => {
    throw new ApiError(404, 'not-found', `There is no ${method} ${url.split('?', 1)[0]}. /docs lists the routes.`);
  });
  // The schemas of answers describe them, and do not filter them.
  app.setSerializerCompiler(() => (value) => JSON.stringify(value));
  acceptEmptyJson(app);
  observeRequests(app, facilities);
  if (corsOrigins.length > 0) {
    const origin = corsOrigins.includes('*') ? '*' : [...corsOrigins];
    const methods = ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE'];
    await app.register(cors, { origin, methods, exposedHeaders: EXPOSED_HEADERS, maxAge: 600 });
  }
  guardRoutes(app, facilities);
  await describeRoutes(app);
  for (const group of ROUTE_GROUPS) await app.register(async (scope) => group(scope, facilities));
}

export async function startServer(settings: Settings, { host, port, https }: Listening): Promise<Server> {
  const app = Fastify({
    https: https ?? null,
    logger: { level: settings.logLevel, stream: logLines() },
    logController: new LogController({ disableRequestLogging: true }),
    // A logger for each request costs more than its one line does, so a line names its request itself.
    childLoggerFactory: (log) => log,
    genReqId: requestId,
    bodyLimit: settings.bodyMb * MB,
    requestTimeout: REQUEST_MS,
    trustProxy: settings.trustProxy === 'true' || settings.trustProxy,
    frameworkErrors: (error, request, reply) => sendError(error, request, reply as FastifyReply),
    ajv: {
      customOptions: {
        removeAdditional: false,
        discriminator: true,
        allowUnionTypes: true,
        verbose: true,
        keywords: ['x-form'],
      },
    },
  }) as unknown as FastifyInstance;
  sweepFolders();
  const facilities = await Facilities.open(settings, app.log);
  let stopping = false;
  try {
    if (!LOOPBACK.test(host) && !(await facilities.keys.required())) {
      const cause = `Without an API key the server listens only on this computer, not on ${host}.`;
      throw new BinderyError('invalid-setting', `${cause} Set BINDERY_API_KEY, or run: bindery key create`);
    }
    // A connection that is kept alive after its last answer would hold up the stop.
    app.addHook('onResponse', (_request, _reply, done) => {
      if (stopping) setImmediate(() => app.server.closeIdleConnections());
      done();
    });
    await addRoutes(app, facilities);
    await app.listen({ host, port, listenTextResolver: () => 'listening' });
  } catch (error) {
    await facilities.close();
    const cause = LISTEN_FAULTS[(error as NodeJS.ErrnoException).code ?? ''];
    throw cause ? new BinderyError('invalid-setting', `The server cannot listen on ${host}:${port}: ${cause}.`) : error;
  }
  facilities.runner.start();
  return {
    port: (app.server.address() as AddressInfo).port,
    async stop() {
      stopping = true;
      app.log.info('stopping');
      const patience = setTimeout(() => app.server.closeAllConnections(), settings.stopSeconds * 1000);
      await app.close();
      clearTimeout(patience);
      await facilities.close();
    },
  };
}

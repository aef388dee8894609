import { join } from 'node:path';
import multipart from '@fastify/multipart';
import serveFiles from '@fastify/static';
import Fastify, { type FastifyInstance, type FastifyRequest } from 'fastify';
import { decodeText, readData } from '../data';
import { hasErrors } from '../diagnostics/diagnostic';
import { BinderyError } from '../diagnostics/error';
import type { Limits } from '../diagnostics/limits';
import { loadTemplate } from '../node/load-template';
import { mediaTypeOf } from '../template/file-types';

export interface Certificate {
  readonly key: Buffer;
  readonly cert: Buffer;
}

export interface ServerSettings {
  readonly limits: Limits;
  readonly https?: Certificate;
}

const LOOPBACK = /^(https?:\/\/)?(localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/i;
/** A header holds only so much. */
const MOST_DIAGNOSTICS = 20;

async function readForm(request: FastifyRequest): Promise<Map<string, Uint8Array>> {
  const form = new Map<string, Uint8Array>();
  for await (const part of request.parts()) {
    if (part.type === 'file') form.set(part.fieldname, await part.toBuffer());
    else
      form.set(part.fieldname, Buffer.from(typeof part.value === 'string' ? part.value : JSON.stringify(part.value)));
  }
  return form;
}

export async function createServer({ limits, https }: ServerSettings): Promise<FastifyInstance> {
  const server = Fastify({ https: https ?? null }) as unknown as FastifyInstance;
  server.addHook('onRequest', async ({ headers: { host = '', origin = host } }, reply) => {
    if (!LOOPBACK.test(host) || !LOOPBACK.test(origin))
      await reply.code(403).send({ message: 'This server answers only this computer.' });
  });
  await server.register(multipart, { limits: { fileSize: limits.fileBytes, fieldSize: limits.fileBytes } });
  await server.register(serveFiles, { root: join(__dirname, '../taskpane') });
  server.get('/health', () => ({ status: 'ok' }));

  server.post('/api/v1/render', async (request, reply) => {
    const form = await readForm(request);
    const [file, data, transform] = ['template', 'data', 'transform'].map((name) => form.get(name));
    if (!file) return reply.code(400).send({ message: 'The form has no "template".' });
    try {
      const template = await loadTemplate(file, { limits });
      const value = data && (await readData(data, { name: 'data', limits })).value;
      const { bytes, type, diagnostics } = await template.render(value, {
        transform: transform && decodeText(transform),
      });
      if (hasErrors(diagnostics) && !form.has('force')) {
        return await reply
          .code(422)
          .send({ message: diagnostics.find(({ severity }) => severity === 'error')!.message, diagnostics });
      }
      const listed = encodeURIComponent(JSON.stringify(diagnostics.slice(0, MOST_DIAGNOSTICS)));
      return await reply.type(mediaTypeOf(type)).header('X-Bindery-Diagnostics', listed).send(Buffer.from(bytes));
    } catch (error) {
      if (!(error instanceof BinderyError)) throw error;
      return reply.code(422).send({ code: error.code, message: error.message });
    }
  });
  return server;
}

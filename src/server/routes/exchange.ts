import { createHash } from 'node:crypto';
import { Readable } from 'node:stream';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { Diagnostic } from '../../diagnostics/diagnostic';
import type { Output } from '../../node/output/formats';
import { ApiError } from '../api-error';
import { asOneFile } from '../documents';
import type { Facilities } from '../facilities';
import type { TemplateKey } from '../store/templates';

export interface TemplateParams {
  readonly template_id: string;
}

/** Proxies commonly take 4 KB for all of an answer's headers. */
const DIAGNOSTICS_BYTES = 3000;
const PICTURE_SECONDS = 300;
const SHORTENED_MESSAGE = 200;
const NOT_PLAIN = /[^\x20-\x7e]|["\\%/]/g;
const encode = (value: unknown): string => encodeURIComponent(JSON.stringify(value));
const NO_DIAGNOSTICS = encode([]);

export const baseUrlOf = (request: FastifyRequest, { settings }: Facilities): string =>
  settings.publicUrl ?? `${request.protocol}://${request.host}`;

export const templateKey = ({ caller, params }: FastifyRequest<{ Params: TemplateParams }>): TemplateKey => ({
  organisation: caller.organisation,
  id: params.template_id,
});

/** A request may name its organisation, which must be the key's. */
export function requireOrganisation(own: string, named: unknown): void {
  if (named !== undefined && named !== null && named !== own)
    throw new ApiError(403, 'wrong-organisation', `The key belongs to "${own}", not to ${JSON.stringify(named)}.`);
}

/** For the routes of this scope, the body is a Buffer, whatever its type. */
export function takeRawBodies(app: FastifyInstance): void {
  app.removeAllContentTypeParsers();
  app.addContentTypeParser('*', { parseAs: 'buffer' }, (_request, body, done) => done(null, body));
}

export function rawBody({ body, headers }: FastifyRequest, what: string): Buffer {
  if (!Buffer.isBuffer(body) || body.length === 0)
    throw new ApiError(400, 'empty-body', `The request has no body. Send ${what}.`);
  // A form would be read as a table whose first line is its boundary.
  if (headers['content-type']?.startsWith('multipart/') && body.toString('latin1', 0, 2) === '--')
    throw new ApiError(415, 'bad-request', `This route takes no form. As the whole body, send ${what}.`);
  return body;
}

/** RFC 6266: a plain name for old clients, and the true one beside it. */
function attachment(name: string): string {
  if (name.search(NOT_PLAIN) === -1) return `attachment; filename="${name}"`;
  const plain = name.replace(NOT_PLAIN, '_');
  const escaped = [...Buffer.from(name)].map((byte) => `%${byte.toString(16).padStart(2, '0')}`);
  return `attachment; filename="${plain}"; filename*=UTF-8''${escaped.join('')}`;
}

/** As many as fit. */
function diagnosticsHeader(diagnostics: readonly Diagnostic[]): string {
  if (diagnostics.length === 0) return NO_DIAGNOSTICS;
  const listed: Diagnostic[] = [];
  for (const found of diagnostics) {
    const brief = {
      ...found,
      message: found.message.slice(0, SHORTENED_MESSAGE),
      location: { place: '' },
      fix: undefined,
    };
    const fitting = [found, brief].find((form) => encode([...listed, form]).length <= DIAGNOSTICS_BYTES);
    if (!fitting) break;
    listed.push(fitting);
  }
  return encode(listed);
}

/** Sets the headers, and gives the body for the handler to return. */
export function answerWith(reply: FastifyReply, stem: string, { files, diagnostics, pageCount }: Output): Buffer {
  const { name, mediaType, bytes } = asOneFile(stem, files);
  if (pageCount !== undefined) void reply.header('X-Bindery-Pages', pageCount);
  void reply
    .type(mediaType)
    .header('Content-Disposition', attachment(name))
    .header('X-Bindery-Diagnostics', diagnosticsHeader(diagnostics));
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** For an `<img>` tag. Shared caches may keep only what was asked for without a key. */
export function sendPicture(reply: FastifyReply, { files, diagnostics }: Output): FastifyReply {
  const { mediaType, bytes } = asOneFile('', files);
  const { headers } = reply.request;
  const tag = `"${createHash('sha256').update(bytes).digest('base64url')}"`;
  const audience = headers['x-api-key'] || headers.authorization ? 'private' : 'public';
  void reply.headers({ ETag: tag, 'Cache-Control': `${audience}, max-age=${PICTURE_SECONDS}` });
  if (headers['if-none-match']?.includes(tag)) return reply.code(304).send();
  return reply
    .type(mediaType)
    .header('X-Bindery-Diagnostics', diagnosticsHeader(diagnostics))
    .send(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength));
}

export async function sendStored(reply: FastifyReply, { files }: Facilities, fileId: string): Promise<FastifyReply> {
  const file = await files.find(reply.request.caller.organisation, fileId);
  return reply
    .type(file.media_type)
    .headers({ 'Content-Disposition': attachment(file.name), 'Content-Length': file.size, 'Cache-Control': 'private' })
    .send(Readable.from(files.chunks(file), { objectMode: false }));
}

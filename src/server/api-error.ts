import type { ErrorObject } from 'ajv';
import type { FastifyError } from 'fastify';
import type { Diagnostic } from '../diagnostics/diagnostic';
import { BinderyError } from '../diagnostics/error';

/** A refusal whose message is fit for the caller. A group of routes with its own error shape words it from this. */
export class ApiError extends Error {
  constructor(
    readonly status: number,
    readonly code: string,
    message: string,
    /** Further members of the answer. */
    readonly extra: { readonly diagnostics?: readonly Diagnostic[]; readonly detail?: readonly object[] } = {},
  ) {
    super(message);
  }
}

export const unavailable = (): ApiError => new ApiError(503, 'unavailable', 'The database does not answer.');

export const notFound = (thing: string): ApiError => new ApiError(404, 'not-found', `There is no ${thing}.`);

function invalidRequest({ validation = [], validationContext: part = 'body' }: FastifyError): ApiError {
  const detail = (validation as ErrorObject[]).map(
    ({ keyword, instancePath, params, parentSchema, message = 'is not valid' }) => {
      const named = params.missingProperty ?? params.additionalProperty;
      const path = [...instancePath.split('/').slice(1), ...(named ? [`${named}`] : [])];
      const plain = {
        required: 'is missing',
        additionalProperties: 'is not known',
        pattern: `must be ${parentSchema?.['x-form']}`,
      }[keyword];
      const choices = Array.isArray(params.allowedValues) ? `: ${params.allowedValues.join(', ')}` : '';
      return {
        type: keyword,
        loc: [part === 'querystring' ? 'query' : part, ...path],
        msg: plain ?? message + choices,
      };
    },
  );
  const message = detail.map(({ loc, msg }) => `${loc.join('.')} ${msg}.`).join(' ');
  return new ApiError(422, 'invalid-request', message, { detail });
}

/** Whatever was thrown, as an answer. Only a fault of the server has the status 500, and it tells nothing of itself. */
export function asApiError(error: unknown): ApiError {
  if (error instanceof ApiError) return error;
  if (error instanceof BinderyError)
    return new ApiError(error.code === 'no-libreoffice' ? 501 : 422, error.code, error.message);
  const { statusCode = 500, validation, message } = (error ?? {}) as FastifyError;
  if (validation) return invalidRequest(error as FastifyError);
  if (statusCode === 413)
    return new ApiError(413, 'too-large', 'The request is larger than this server takes (BINDERY_BODY_MB).');
  if (statusCode === 415) {
    const advice = 'Most routes take application/json, and /docs shows what each takes.';
    return new ApiError(415, 'bad-request', `This route does not take the request's Content-Type. ${advice}`);
  }
  if (statusCode >= 400 && statusCode < 500) return new ApiError(statusCode, 'bad-request', message);
  return new ApiError(500, 'internal', "The server failed. Its log has the cause, under this request's id.");
}

import type { FastifySchema, RouteShorthandOptions } from 'fastify';
import type { Access } from '../access/guard';

type Schema = Readonly<Record<string, unknown>>;

/** A route's options: who may use it, and what the OpenAPI document says of it. */
export function route(access: Access, tag: string, summary: string, schema: FastifySchema = {}): RouteShorthandOptions {
  return { config: { access }, schema: { tags: [tag], summary, ...schema } };
}

export const object = (properties: Record<string, Schema>, ...required: string[]): Schema => ({
  type: 'object',
  properties,
  required,
});
/** A misspelt member is refused, where ignoring it would give a wrong result. */
export const exactly = (properties: Record<string, Schema>, ...required: string[]): Schema => ({
  ...object(properties, ...required),
  additionalProperties: false,
});
/** An answer, which has all of its members. */
export const answer = (description: string, properties: Record<string, Schema>): Schema => ({
  ...object(properties, ...Object.keys(properties)),
  description,
});
export const listOf = (items: Schema): Schema => ({ type: 'array', items });
export const orNull = (schema: Schema): Schema => ({ ...schema, type: [schema.type, 'null'] });
export const described = (schema: Schema, description: string): Schema => ({ ...schema, description });
export const oneOf = (...values: string[]): Schema => ({ type: 'string', enum: values });
export const between = (minimum: number, maximum: number): Schema => ({ type: 'integer', minimum, maximum });
/** `form` says the pattern in words, and follows "must be" in a refusal. */
export const shaped = (pattern: string, form: string): Schema => ({ type: 'string', pattern, 'x-form': form });
/** PostgreSQL cannot store U+0000. */
export const textUpTo = (maxLength: number): Schema => ({
  ...shaped('^[^\\u0000]*$', 'free of the character U+0000'),
  maxLength,
});

export const TEXT = { type: 'string' };
export const COUNT = { type: 'integer' };
export const FLAG = { type: 'boolean' };
export const ANY_OBJECT = { type: 'object', additionalProperties: true };
export const NAME = { ...textUpTo(200), minLength: 1 };
export const HTTP_URL = { ...shaped('^https?://\\S+$', 'an http or https address'), maxLength: 2000 };
export const FILE = { type: 'string', format: 'binary', description: 'The file.' };
export const NOTHING = { type: 'null', description: 'Done.' };
export const STAGE_ID = described(TEXT, "A stage's name or a version's number. Default: the latest version.");

export interface Paging {
  readonly page: number;
  readonly limit: number;
}
export const PAGING = { page: { ...between(1, 1e6), default: 1 }, limit: { ...between(1, 100), default: 20 } };

export const DIAGNOSTICS = listOf(
  object(
    { severity: oneOf('error', 'warning'), code: TEXT, message: TEXT, location: ANY_OBJECT },
    'severity',
    'code',
    'message',
  ),
);

export const ERROR = described(
  object(
    { code: TEXT, message: TEXT, detail: { type: ['string', 'array'] }, diagnostics: DIAGNOSTICS, request_id: TEXT },
    'code',
    'message',
  ),
  'A refusal.',
);

import type { RouteGroup } from '.';
import type { Json } from '../../diagnostics/json';
import type { Caller } from '../access/keys';
import type { Auth, Operation } from '../services/definition';
import { operationsOf, type StoredService } from '../services/services';
import {
  answer,
  described,
  exactly,
  HTTP_URL,
  listOf,
  NAME,
  NOTHING,
  object,
  oneOf,
  route,
  shaped,
  TEXT,
} from './schemas';

type One = { Params: { service: string } };

const TAG = 'Connected services';
const SECRET = { type: 'string', maxLength: 8000 };
const CLIENT = {
  token_url: HTTP_URL,
  client_id: SECRET,
  client_secret: SECRET,
  scope: SECRET,
  token_header_prefix: shaped('^\\w+$', 'one word, such as Bearer'),
};
const NEEDED = ['type', 'token_url', 'client_id', 'client_secret'];
const HEADER = {
  name: shaped('^[\\w-]{1,100}$', "a header's name, such as X-Token"),
  value: { ...SECRET, ...shaped('^[ -~]+$', 'one line of ASCII') },
};
const AUTH = {
  type: 'object',
  description: 'Left out, the stored credentials stay. They are never shown.',
  discriminator: { propertyName: 'type' },
  oneOf: [
    exactly({ type: oneOf('none') }, 'type'),
    exactly({ type: oneOf('header'), ...HEADER }, 'type', 'name', 'value'),
    exactly({ type: oneOf('oauth2_client_credentials'), ...CLIENT }, ...NEEDED),
    exactly(
      { type: oneOf('oauth2_password'), ...CLIENT, username: SECRET, password: SECRET },
      ...NEEDED,
      'username',
      'password',
    ),
  ],
};
const OPERATION = {
  name: { ...NAME, maxLength: 100 },
  method: { ...oneOf('GET', 'POST'), default: 'GET' },
  url: HTTP_URL,
  response_type: { ...oneOf('json', 'text', 'base64'), default: 'json' },
};
const SERVICE = answer('Only a managing key sees the addresses.', {
  name: TEXT,
  operations: listOf(object(OPERATION, 'name', 'method')),
  auth_type: TEXT,
  updated_at: TEXT,
});

function serviceView(service: StoredService, { scopes }: Caller): object {
  const { name, auth_type, updated_at } = service;
  const operations = operationsOf(service).map(({ url, ...rest }) =>
    scopes.includes('manage') ? { ...rest, url } : rest,
  );
  return { name, operations, auth_type, updated_at };
}

export const serviceRoutes: RouteGroup = (app, { services }) => {
  app.get(
    '/api/v1/services',
    route('key', TAG, 'List services and their operations', {
      response: { 200: answer('The services.', { services: listOf(SERVICE) }) },
    }),
    async ({ caller }) => ({
      services: (await services.list(caller.organisation)).map((each) => serviceView(each, caller)),
    }),
  );

  app.get<One>(
    '/api/v1/services/:service',
    route('key', TAG, 'Read a service', { response: { 200: SERVICE } }),
    async ({ caller, params }) => serviceView(await services.find(caller.organisation, params.service), caller),
  );

  app.put<One & { Body: { operations: Operation[]; auth?: Auth } }>(
    '/api/v1/services/:service',
    route('manage', TAG, 'Create or replace a service', {
      body: exactly(
        { operations: { ...listOf(exactly(OPERATION, 'name', 'url')), maxItems: 200 }, auth: AUTH },
        'operations',
      ),
      response: { 200: SERVICE },
    }),
    async ({ caller, params, body }) =>
      serviceView(await services.save(caller.organisation, params.service, body.operations, body.auth), caller),
  );

  app.delete<One>(
    '/api/v1/services/:service',
    route('manage', TAG, 'Delete a service', { response: { 204: NOTHING } }),
    async ({ caller, params }, reply) => {
      await services.remove(caller.organisation, params.service);
      return reply.code(204).send();
    },
  );

  app.post<{ Params: { service: string; operation: string }; Body?: Json }>(
    '/api/v1/services/:service/:operation',
    route('key', TAG, 'Call an operation, as service() does', {
      describedBody: described({}, 'The payload: any JSON.'),
      response: { 200: described({}, "The service's answer: its JSON, its text, or its bytes as base64.") },
    }),
    async ({ caller, params, body = null }, reply) => {
      const value = await services.call(caller.organisation, params.service, params.operation, body);
      return reply.type('application/json').send(JSON.stringify(value));
    },
  );
};

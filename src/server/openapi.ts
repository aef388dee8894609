import swagger from '@fastify/swagger';
import type { FastifyInstance, FastifySchema } from 'fastify';
import { ERROR } from './routes/schemas';

declare module 'fastify' {
  interface FastifySchema {
    /** The body of a route that reads it by itself. It is shown, and not checked. */
    describedBody?: object;
  }
}

const KEYS: Record<string, string[]>[] = [{ apiKey: [] }, { bearer: [] }, { basic: [] }];

/** Makes the OpenAPI document from the schemas of the routes that are added after this. */
export async function describeRoutes(app: FastifyInstance): Promise<void> {
  await app.register(swagger, {
    openapi: {
      openapi: '3.1.0',
      info: { title: 'Bindery', version: '1', description: 'Stores Office templates, and fills them from data.' },
      components: {
        securitySchemes: {
          apiKey: { type: 'apiKey', in: 'header', name: 'X-API-Key' },
          bearer: { type: 'http', scheme: 'bearer' },
          basic: { type: 'http', scheme: 'basic' },
        },
      },
    },
    transform({ schema: { describedBody, ...schema } = {}, url, route }) {
      const { access } = route.config!;
      const described = {
        ...schema,
        ...(describedBody && { body: describedBody }),
        response: { ...(schema.response ?? { 200: { description: 'Done.' } }), '4xx': ERROR },
        security: access === 'free' || access === 'public' || access === 'signed' ? [] : KEYS,
        'x-access': access,
      };
      return { url, schema: described as FastifySchema };
    },
  });
}

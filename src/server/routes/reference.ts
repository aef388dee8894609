import type { RouteGroup } from '.';
import { escapeAttribute as escape } from '../../ooxml/xml/escape';
import { route } from './schemas';

interface Schema {
  readonly type?: string | readonly string[];
  readonly description?: string;
  readonly enum?: readonly string[];
  readonly default?: unknown;
  readonly required?: readonly string[];
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly items?: Schema;
  readonly oneOf?: readonly Schema[];
}

interface Body {
  readonly description?: string;
  readonly content?: Readonly<Record<string, { readonly schema: Schema }>>;
}

interface Operation {
  readonly summary?: string;
  readonly tags?: readonly string[];
  readonly 'x-access': string;
  readonly parameters?: readonly { name: string; in: string; description?: string; schema: Schema }[];
  readonly requestBody?: Body;
  readonly responses: Readonly<Record<string, Body>>;
}

const ACCESS: Readonly<Record<string, string>> = {
  free: 'No key.',
  public: 'No key.',
  signed: 'A signed link.',
  key: 'Any key.',
};
const STYLE = `:root{color-scheme:light dark}body{font:16px/1.5 system-ui,sans-serif;max-width:62rem;margin:2rem auto;padding:0 1rem}
details{border-top:1px solid #8885;padding:.45rem 0}summary{cursor:pointer}details>div{margin-left:1.2rem}
summary b{display:inline-block;width:4.5rem}summary code{margin-right:.8rem}h3{font-size:1rem;margin:.8rem 0 .2rem}
ul{margin:0}i{opacity:.75}code{overflow-wrap:anywhere}`;

function member(name: string, schema: Schema, note: string): string {
  const type = schema.enum?.join(' | ') ?? [schema.type ?? 'any'].flat().join(' or ');
  const facts = [type, note, schema.default !== undefined && `default ${schema.default}`].filter(Boolean).join(', ');
  return `<li><code>${escape(name)}</code> <i>${escape(facts)}</i> ${escape(schema.description ?? '')}${members(schema, note !== '')}</li>`;
}

function members(schema: Schema, isInput: boolean): string {
  if (schema.items) return members(schema.items, isInput);
  if (schema.oneOf) return schema.oneOf.map((choice) => members(choice, isInput)).join('or');
  const listed = Object.entries(schema.properties ?? {}).map(([name, inner]) =>
    member(name, inner, isInput ? (schema.required?.includes(name) ? 'required' : 'optional') : ''),
  );
  return listed.length > 0 ? `<ul>${listed.join('')}</ul>` : '';
}

function body(title: string, { description, content = {} }: Body, isInput: boolean): string {
  const schema = Object.values(content)[0]?.schema ?? {};
  return `<h3>${title}</h3>${escape(schema.description ?? description ?? '')}${members(schema, isInput)}`;
}

function section(method: string, path: string, operation: Operation): string {
  const { summary = '', parameters = [], requestBody, responses, 'x-access': access } = operation;
  const given = parameters.map(({ name, schema, description, in: place }) =>
    member(name, { ...schema, description }, `in the ${place}`),
  );
  return [
    `<details><summary><b>${method.toUpperCase()}</b><code>${escape(path)}</code> ${escape(summary)}</summary><div>`,
    `<h3>Access</h3>${ACCESS[access] ?? `A key with the scope <code>${access}</code>.`}`,
    given.length > 0 ? `<h3>Parameters</h3><ul>${given.join('')}</ul>` : '',
    requestBody ? body(`Body (${Object.keys(requestBody.content ?? {}).join(', ')})`, requestBody, true) : '',
    ...Object.entries(responses).map(([status, response]) => body(`Answer ${status}`, response, false)),
    '</div></details>',
  ].join('');
}

/** The OpenAPI document as a page that needs no script. */
function page(paths: Readonly<Record<string, Readonly<Record<string, Operation>>>>): string {
  const groups = new Map<string, string>();
  for (const [path, operations] of Object.entries(paths)) {
    for (const [method, operation] of Object.entries(operations)) {
      const tag = operation.tags?.[0] ?? 'Other';
      groups.set(tag, (groups.get(tag) ?? '') + section(method, path, operation));
    }
  }
  return `<!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>Bindery API</title><style>${STYLE}</style><main><h1>Bindery API</h1>
<p>Send a key as <code>X-API-Key</code> or as a Bearer token. For programs: <a href="openapi.json">openapi.json</a>.</p>
${[...groups].map(([tag, sections]) => `<h2>${escape(tag)}</h2>${sections}`).join('\n')}</main></html>`;
}

export const referenceRoutes: RouteGroup = (app) => {
  app.get('/openapi.json', route('public', 'The server', 'Read the OpenAPI document'), () => app.swagger());
  app.get('/docs', route('public', 'The server', 'Show the OpenAPI document as a page'), (_request, reply) =>
    reply
      .type('text/html; charset=utf-8')
      .header('Content-Security-Policy', "default-src 'none'; style-src 'unsafe-inline'")
      .send(page(app.swagger().paths as Parameters<typeof page>[0])),
  );
};

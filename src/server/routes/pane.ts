import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import serveFiles from '@fastify/static';
import type { RouteGroup } from '.';
import { escapeAttribute } from '../../ooxml/xml/escape';
import { baseUrlOf } from './exchange';
import { route } from './schemas';

const PANE = join(__dirname, '../../taskpane');
const MANIFEST = join(__dirname, '../../../manifest.xml');
const MANIFEST_ADDRESS = 'https://localhost:3000';
/** Office on the web frames the pane from Microsoft's domains and from its customers' own, so they cannot be listed. */
const FRAMING = "frame-ancestors 'self' https:; form-action 'none'";
const HASHED = /\.[\da-f]{8,}\.\w+$/;

/** The page states its own policy, for hosts of plain files. As a header it also holds for its workers. */
async function panePolicy(): Promise<string> {
  const page = await readFile(join(PANE, 'index.html'), 'utf8').catch(() => '');
  return `${/content="(default-src [^"]+)"/.exec(page)?.[1] ?? "default-src 'none'"}; ${FRAMING}`;
}

export const paneRoutes: RouteGroup = async (app, facilities) => {
  const policy = await panePolicy();
  await app.register(serveFiles, {
    root: PANE,
    serve: false,
    cacheControl: false,
    dotfiles: 'ignore',
  });

  app.get(
    '/manifest.xml',
    route('free', 'The server', "Download the add-in's manifest for this server's address"),
    async (request, reply) => {
      const address = escapeAttribute(baseUrlOf(request, facilities));
      return reply
        .type('application/xml')
        .send((await readFile(MANIFEST, 'utf8')).replaceAll(MANIFEST_ADDRESS, () => address));
    },
  );

  app.get<{ Params: { '*': string } }>(
    '/*',
    { config: { access: 'free' }, schema: { hide: true } },
    ({ params }, reply) => {
      const path = params['*'] || 'index.html';
      const caching = HASHED.test(path) ? 'public, max-age=31536000, immutable' : 'no-cache';
      return reply.headers({ 'Content-Security-Policy': policy, 'Cache-Control': caching }).sendFile(path);
    },
  );
};

import { copyFileSync, writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { BoundedCache } from '../../src/server/workers/bounded-cache';
import { control, field, p, wordFile } from '../support/docx/document';
import { pictureBytes } from '../support/pictures';
import { deck } from '../support/pptx/deck';
import { picture } from '../support/pptx/shapes';
import { describeWith } from '../support/programs';
import { gatedLetter, letter, readPicture, slides, textOf, withTransform } from './support/documents';
import { startHoldingPeer, startPeer } from './support/peer';
import { runCommand, useServer, type Server } from './support/server';
import { until } from './support/waiting';

const rig = useServer();
const body = { name: 'Ada' };
const serve = async (settings: Record<string, string>, ...flags: string[]) =>
  (await rig.ownStore()).serve(settings, ...flags);

function render(server: Server, parts: Record<string, string | Uint8Array>, query = '') {
  const form = new FormData();
  for (const [name, part] of Object.entries(parts))
    form.set(name, typeof part === 'string' ? part : new Blob([Buffer.from(part)]));
  return server.send(`POST /api/v1/render${query}`, { body: form });
}

describe('generating', () => {
  test('a form brings its template, data and transform, and force passes errors', async () => {
    const parts = { template: letter(), data: '{"first": "Ada"}' };
    expect(textOf((await render(rig.server, { ...parts, transform: '{name: first}' })).bytes)).toBe('Dear Ada');
    const faulty = { ...parts, transform: '{name: first, x: divide(`1`, `0`)}' };
    expect(await render(rig.server, faulty)).toMatchObject({
      status: 422,
      json: { diagnostics: [{ severity: 'error' }] },
    });
    expect((await render(rig.server, { ...faulty, force: 'false' })).status).toBe(422);
    expect(textOf((await render(rig.server, { ...faulty, force: 'true' })).bytes)).toBe('Dear Ada');
    expect((await render(rig.server, parts, '?strict=true')).status).toBe(422);
    expect((await render(rig.server, { data: '{}' })).status).toBe(400);
    expect((await render(rig.server, parts, '?widht=5')).json.message).toBe('query.widht is not known.');
  });

  test('a body of the wrong kind is refused, with what to send', async () => {
    const id = await rig.server.publish(letter());
    const form = new FormData();
    form.set('data', new Blob([JSON.stringify(body)]));
    const paths = [`/api/template/${id}/generate`, `/api/v1/templates/${id}/versions`, '/api/v1/templates'];
    const answers = await Promise.all(paths.map((path) => rig.server.send(`POST ${path}`, { body: form })));
    expect(answers.map(({ status, json }) => `${status} ${json?.message}`)).toEqual(
      [/^415 .*whole body, send the data/, /^415 .*whole body/, /^415 .*application\/json/].map(expect.stringMatching),
    );
  });

  test.each([5, 3000])('the diagnostics header stays small, with keys of %i characters', async (length) => {
    const template = wordFile(Array.from({ length: 100 }, (_, n) => p(field(`${'字'.repeat(length)}${n}`))).join(''));
    const header = (await render(rig.server, { template, data: '{}' })).header('x-bindery-diagnostics')!;
    expect(header.length).toBeLessThanOrEqual(3000);
    expect(JSON.parse(decodeURIComponent(header))[0].severity).toBe('warning');
  });

  test('Accept picks the format', async () => {
    const line = `POST /api/template/${await rig.server.publish(slides())}/generate`;
    const ask = (accept: string, query = '') => rig.server.send(line + query, { body, headers: { accept } });
    const png = await ask('image/png', '?width=200');
    expect([(await readPicture(png.bytes)).at(5, 100), png.header('x-bindery-pages')]).toEqual([[255, 0, 0, 255], '3']);
    expect(Object.keys(unzipSync((await ask('image/jpeg', '?pages=2-&name=s')).bytes))).toEqual(['s-2.jpg', 's-3.jpg']);
    expect((await ask('*/*;q=0.1, image/webp')).header('content-type')).toBe('image/webp');
    expect((await ask('application/json, */*')).header('content-type')).toContain('presentationml');
    expect((await ask('text/html')).status).toBe(406);
    expect((await ask('image/png', '?scale=100')).json.message).toContain('picturePixels');
  });

  describeWith('libreoffice', 'with LibreOffice', () => {
    test('Accept gives PDF', async () => {
      const id = await rig.server.publish(letter());
      const answer = await rig.server.ok(`POST /api/template/${id}/generate`, {
        body,
        headers: { accept: 'application/pdf' },
      });
      expect([answer.header('content-type'), `${answer.bytes.subarray(0, 5)}`]).toEqual(['application/pdf', '%PDF-']);
    });
  });
});

describe('safety', () => {
  test('pictures, inserted files, services and webhooks pass the address guard, and data names no file', async () => {
    const store = await rig.ownStore();
    const server = await store.serve({ BINDERY_ALLOW_HOSTS: '', BINDERY_SOFFICE: join(store.folder, 'none') });
    const png = pictureBytes(4, 4);
    const peer = await startPeer((_, response) => response.end(png));
    const template = deck([[picture(png, { alt: '<<Image:logo>>' })]]);
    const withLogo = (on: Server, logo: string) =>
      render(on, { template, data: JSON.stringify({ logo }) }, '?strict=true');
    await server.setService('Near', peer.url);
    const id = await server.publish(letter());
    for (const answer of [
      await withLogo(server, peer.url),
      await render(server, {
        template: wordFile(control('TextElement', 'part', p('x'))),
        data: `{"part": "${peer.url}"}`,
      }),
      await server.send('POST /api/v1/services/Near/pass'),
      await server.send(`POST /api/v1/templates/${id}/jobs?webhook=${peer.url}`, { body }),
    ])
      expect(answer.json.message).toContain('not a public address');
    expect(peer.seen).toEqual([]);
    expect((await withLogo(rig.server, peer.url)).status).toBe(200);

    writeFileSync(join(store.folder, 'logo.png'), png);
    expect((await withLogo(server, join(store.folder, 'logo.png'))).status).toBe(422);
    expect(await server.send(`POST /api/v1/templates/${id}/jobs?format=pdf`, { body })).toMatchObject({
      status: 501,
      json: { message: expect.stringContaining('apt install') },
    });
  });

  test('without a key it answers only its own computer and pages, until a key is made', async () => {
    const store = await rig.ownStore();
    const server = await store.serve({ BINDERY_API_KEY: '', BINDERY_CORS_ORIGINS: 'https://pane.test,*' });
    const status = (headers: Record<string, string>) =>
      new Promise((resolve) =>
        get(`${server.address}/api/v1/templates`, { headers, agent: false }, (answer) =>
          resolve(answer.resume().statusCode),
        ),
      );
    const own = [{}, { origin: server.address }, { origin: 'https://pane.test' }];
    const foreign = [
      { host: 'rebound.test' },
      { origin: 'https://other.test' },
      { origin: 'null' },
      { 'x-forwarded-for': 'somebody' },
    ];
    expect(await Promise.all([...own, ...foreign].map((headers) => status(headers as never)))).toEqual([
      200, 200, 200, 403, 403, 403, 403,
    ]);
    const refused = await store.command('serve', '--port', '0', '--host', '0.0.0.0');
    expect(refused).toMatchObject({ code: 1, stderr: expect.stringContaining('BINDERY_API_KEY') });
    await store.newKey('default', 'read');
    expect(await status({})).toBe(401);
  });

  test('CORS is a setting; body size, queue length and rate are limited; a stop lets requests end', async () => {
    const limits = {
      BINDERY_BODY_MB: '1',
      BINDERY_WORKERS: '1',
      BINDERY_WAITING_RENDERS: '1',
      BINDERY_REQUESTS_PER_MINUTE: '20',
    };
    const server = await serve({ ...limits, BINDERY_CORS_ORIGINS: 'https://pane.test' });
    const allowed = async (on: Server, origin: string) => {
      const headers = { origin, 'access-control-request-method': 'PUT' };
      return (await on.send('OPTIONS /api/v1/templates', { headers, key: null })).header('access-control-allow-origin');
    };
    expect(await allowed(server, 'https://pane.test')).toBe('https://pane.test');
    expect([await allowed(server, 'https://other.test'), await allowed(rig.server, 'https://pane.test')]).toEqual([
      null,
      null,
    ]);

    const gate = await startHoldingPeer();
    await server.setService('Gate', gate.url);
    const line = `POST /api/template/${await server.publish(await gatedLetter())}/generate`;
    expect((await server.send(line, { body: Buffer.alloc(1_100_000, ' ') })).status).toBe(413);
    expect((await render(server, { template: Buffer.alloc(600_000), data: Buffer.alloc(600_000) })).status).toBe(413);

    const three = [1, 2, 3].map(() => server.send(line, { body: { ...body, hold: true } }));
    expect((await Promise.race(three)).json.code).toBe('queue-full');
    const limited = await until(async () => {
      const answer = await server.send('GET /api/v1/me');
      return answer.status === 429 && answer;
    });
    expect(Number(limited.header('retry-after'))).toBeGreaterThan(0);
    await server.ok('GET /health');

    const stopped = server.stop();
    await until(() => server.log.includes('stopping'));
    gate.release();
    expect((await Promise.all(three)).map(({ status }) => status).sort()).toEqual([200, 200, 429]);
    expect(await stopped).toBe(0);
  });

  test('a render that passes its memory ends alone', async () => {
    const server = await serve({ BINDERY_WORKER_MB: '64' });
    const gate = await startHoldingPeer();
    await server.setService('Gate', gate.url);
    const neighbour = render(server, { template: await gatedLetter(), data: '{"name": "Ada", "hold": true}' });
    await until(gate.holding);
    const transform = '{name: length(map(&{n: @, all: map(&{a: [@, $.n], b: {c: @}}, @@)}, @))}';
    const data = JSON.stringify([...Array(2000).keys()]);
    expect((await render(server, { template: letter(), data, transform })).json.message).toContain('BINDERY_WORKER_MB');
    gate.release();
    expect(textOf((await neighbour).bytes)).toBe('Dear Ada');
    expect(textOf((await render(server, { template: letter(), data: '{"name": "Bo"}' })).bytes)).toBe('Dear Bo');
  });

  test('a render that does not come back is ended', async () => {
    const server = await serve({}, '--limit', 'renderMs=100');
    await server.setService('Gate', (await startHoldingPeer()).url);
    const template = await withTransform(letter(), "service('Gate', 'pass', {hold: `true`})");
    expect((await render(server, { template, data: '{}' })).json.message).toContain('renderMs');
  });

  test('the cache of templates drops what was used longest ago', () => {
    const cache = new BoundedCache<string>(10);
    for (const key of ['a', 'b']) cache.set(key, key, 4);
    cache.get('a');
    cache.set('c', 'c', 4);
    cache.set('huge', 'huge', 11);
    expect(['a', 'b', 'c', 'huge'].map((key) => cache.get(key))).toEqual(['a', undefined, 'c', undefined]);
  });
});

describe('running it', () => {
  test('once it has stopped, bindery.db alone holds everything', async () => {
    const [store, copy] = [await rig.ownStore(), await rig.ownStore()];
    const server = await store.serve();
    const id = await server.publish(letter());
    await server.stop();
    copyFileSync(join(store.folder, 'bindery.db'), join(copy.folder, 'bindery.db'));
    const { bytes } = await (await copy.serve()).ok(`POST /api/template/${id}/generate`, { body });
    expect(textOf(bytes)).toBe('Dear Ada');
  });

  test("data stays text in an answer's headers", async () => {
    const text = 'Å";x=%41\r\nX-Made-Up: 1';
    const id = await rig.server.publish(await withTransform(letter(), '{name: add(name, `1`)}'));
    const { header } = await rig.server.ok(
      `POST /api/template/${id}/generate?force=true&name=${encodeURIComponent(text)}`,
      {
        body: { name: text },
      },
    );
    const [, plain, own] = /^attachment; filename="([^"]*)"; filename\*=UTF-8''([%\w]+)$/.exec(
      header('content-disposition')!,
    )!;
    expect([plain, decodeURIComponent(own!), header('x-made-up')]).toEqual([
      '__;x=_41_X-Made-Up_ 1.docx',
      'Å_;x=%41_X-Made-Up_ 1.docx',
      null,
    ]);
    const [{ message }] = JSON.parse(decodeURIComponent(header('x-bindery-diagnostics')!));
    expect(message).toMatch(/Å.*;x=%41.*X-Made-Up: 1/s);
  });

  test('what a caller sends stays text in the log', async () => {
    const text = '","level":60,"x":"';
    const path = `/api/v1/templates/${encodeURIComponent(`${text}\n{"msg":"made up"}`)}`;
    const answer = await rig.server.send(`GET ${path}`, { headers: { 'x-request-id': text } });
    const id = answer.header('x-request-id')!;
    expect(id).toMatch(/^[\da-f-]{36}$/);
    const [line] = await until(() => new RegExp(`^.*"${id}".*\n`, 'm').exec(rig.server.log));
    expect(JSON.parse(line)).toMatchObject({ level: 30, path, msg: 'request' });
    expect(rig.server.log).not.toContain('made up');
  });

  test('a request is in the log under its id and without its query, and in the metrics', async () => {
    const answer = await rig.server.ok('GET /api/v1/templates?search=confidential', {
      headers: { 'x-request-id': 'r-17' },
    });
    expect(answer.header('x-request-id')).toBe('r-17');
    const line = await until(() => /^.*"r-17".*\n/m.exec(rig.server.log));
    expect(JSON.parse(line[0])).toMatchObject({ path: '/api/v1/templates', status: 200, organisation: 'default' });
    expect(rig.server.log).not.toContain('confidential');
    expect(`${(await rig.server.ok('GET /metrics')).bytes}`).toContain(
      'bindery_request_duration_seconds_count{method="GET",route="/api/v1/templates",status="200"} 1',
    );
  });

  test('it serves the pane under a strict policy, its manifest and its reference', async () => {
    const open = (path: string) => rig.server.send(`GET ${path}`, { key: null });
    const policy = (await open('/')).header('content-security-policy');
    expect(policy).toMatch(/^default-src 'self'; script-src [^;]*appsforoffice.*frame-ancestors 'self' https:/);
    expect(policy).not.toMatch(/script-src[^;]*'unsafe-/);
    expect([(await open('/api/v1/nothing')).status, (await open('/..%2f..%2fpackage.json')).status]).toEqual([
      404, 403,
    ]);
    const manifest = `${(await open('/manifest.xml')).bytes}`;
    expect([manifest.includes(`${rig.server.address}/office.html`), manifest.includes('localhost:3000"')]).toEqual([
      true,
      false,
    ]);
    const page = `${(await open('/docs')).bytes}`;
    expect(Object.keys(rig.server.paths).filter((path) => !page.includes(path))).toEqual([]);
  });

  test('a wrong setting or a port in use is named', async () => {
    for (const [name, value] of Object.entries({ BINDERY_WORKERS: 'many', BINDERY_TRUST_PROXY: '127.0.0.1, yes' }))
      expect((await runCommand(['serve'], { [name]: value })).stderr).toContain(`${name} must be`);
    const { code, stderr } = await (await rig.ownStore()).command('serve', '--port', new URL(rig.server.address).port);
    expect([code, stderr]).toEqual([1, expect.stringContaining('another program uses the port')]);
  });

  test('a flag or a setting without effect gets a note, and does not stop the start', async () => {
    const args = ['serve', '--cert-key', 'key.pem', '--port', new URL(rig.server.address).port];
    const { stderr } = await runCommand(args, {
      BINDERY_TRUST_PROXY: '1',
      BINDERY_DATA_DIR: (await rig.ownStore()).folder,
    });
    expect(stderr).toMatch(/^note: --cert-key .*\nnote: BINDERY_TRUST_PROXY .*\n.*another program uses the port/);
  });

  test.each([
    [
      'POST /api/v1/templates',
      { filename: 'a.docx', template_id: 'my letter' },
      'body.template_id must be up to 80 letters',
    ],
    ['POST /api/template/a/generate?pages=first', {}, 'query.pages must be pages such as 1,3-5'],
    ['PUT /api/v1/templates/a/stages/12', { version: 1 }, 'params.stage must be a name'],
  ])('%s says in words what form a value must have', async (line, body, words) => {
    expect(await rig.server.send(line, { body })).toMatchObject({
      status: 422,
      json: { message: expect.stringContaining(words) },
    });
  });
});

import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { withLimits, type Limits } from '../../src/diagnostics/limits';
import { loadTemplate } from '../../src/node';
import { checkedAddresses } from '../../src/node/address-guard';
import { download, guardedRequest } from '../../src/node/guarded-request';
import { pictureBytes } from '../support/pictures';
import { deck } from '../support/pptx/deck';
import { picture } from '../support/pptx/shapes';

const PNG = pictureBytes(4, 4);
const seen: { url?: string; secret?: unknown }[] = [];
let [port, open, mostOpen] = [0, 0, 0];
const server = createServer((request, response) => {
  seen.push({ url: request.url, secret: request.headers.secret });
  const [, route, rest] = /^\/(\w+)\/?(.*)/.exec(request.url!)!;
  if (route === 'to') response.writeHead(302, { location: decodeURIComponent(rest!) }).end();
  else if (route === 'loop') response.writeHead(302, { location: '/loop' }).end();
  else if (route === 'drip') response.write('x');
  else if (route === 'big') response.write(Buffer.alloc(5000), () => response.end());
  else if (route === 'picture') {
    mostOpen = Math.max(mostOpen, ++open);
    setTimeout(() => (open--, response.end(PNG)), 20);
  } else response.writeHead(404).end();
});
beforeAll(async () => {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  ({ port } = server.address() as AddressInfo);
});
beforeEach(() => void (seen.length = 0));
afterAll(() => void server.close().closeAllConnections());

/** Every name leads to this test's own server, and only one of them is allowed. */
const guard = { allowHosts: ['files.test'], resolve: async () => ['127.0.0.1'] };
const get = (path: string, limits?: Partial<Limits>) =>
  download(`http://files.test:${port}${path}`, guard, withLimits(limits));

// These only ask the guard about a resolver's answer. No connection is made.
test.each([
  ['127.0.0.2', false],
  ['10.1.2.3', false],
  ['172.16.0.9', false],
  ['192.168.1.9', false],
  ['169.254.7.7', false],
  ['100.64.0.9', false],
  ['0.0.0.0', false],
  ['::1', false],
  ['fe80::9', false],
  ['fd00::9', false],
  ['::ffff:10.1.2.3', false],
  ['64:ff9b::a01:203', false],
  ['93.184.216.34', true],
])('a name that resolves to %s is allowed: %s', async (address, allowed) => {
  const asked = checkedAddresses(new URL('http://name.test/'), {
    allowHosts: [],
    resolve: async () => ['93.184.216.34', address],
  });
  expect(await asked.then(Boolean, () => false)).toBe(allowed);
});

test('a setting allows a range', async () => {
  expect(
    await checkedAddresses(new URL('http://name.test/'), {
      allowHosts: ['10.0.0.0/8'],
      resolve: async () => ['10.1.2.3'],
    }),
  ).toEqual(['10.1.2.3']);
});

test('each redirect is checked before it is followed', async () => {
  expect(Buffer.from(await get('/to/%2Fpicture'))).toEqual(PNG);
  seen.length = 0;
  await expect(get(`/to/${encodeURIComponent(`http://inner.test:${port}/picture`)}`)).rejects.toThrow(
    'inner.test is not a public address',
  );
  await expect(get('/to/file%3A%2F%2F%2Fnothing')).rejects.toThrow('not http or https');
  expect(seen.map(({ url }) => url)).not.toContain('/picture');
});

test('headers do not follow a redirect to another origin', async () => {
  const url = `http://files.test:${port}/to/${encodeURIComponent(`http://other.test:${port}/picture`)}`;
  await guardedRequest({ url, headers: { secret: 's' } }, { ...guard, allowHosts: ['127.0.0.1'] }, withLimits({}));
  expect(seen.map(({ secret }) => secret)).toEqual(['s', undefined]);
});

test.each([
  ['/loop', {}, '"downloadRedirects"'],
  ['/drip', { downloadMs: 200 }, '"downloadMs"'],
  ['/big', { downloadBytes: 1000 }, '"downloadBytes"'],
  ['/absent', {}, 'answered 404'],
])('%s fails with its cause', async (path, limits, cause) => {
  await expect(get(path, limits)).rejects.toThrow(cause);
});

test('a render refuses loopback unless it is allowed, and downloads only so many at once', async () => {
  const template = await loadTemplate(
    deck([[picture(PNG, { alt: '<<Image:item>>' })]], { sections: [['<<Repeat:$urls>>', 1]] }),
  );
  const urls = Array.from({ length: 8 }, (_, at) => `http://127.0.0.1:${port}/picture/${at}`);
  expect((await template.render({ urls })).diagnostics[0]!.message).toContain('not a public address');
  expect(seen).toEqual([]);
  expect(
    (await template.render({ urls }, { allowHosts: ['127.0.0.1'], limits: { downloadsAtOnce: 2 } })).diagnostics,
  ).toEqual([]);
  expect([seen.length, mostOpen <= 2]).toEqual([8, true]);
});

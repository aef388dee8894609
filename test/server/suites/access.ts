import { letter, slides } from '../support/documents';
import { json, startPeer } from '../support/peer';
import { KEY, type Rig } from '../support/server';
import { until } from '../support/waiting';

const SCOPES = ['read', 'generate', 'write', 'manage', 'metrics'];
/** A route that needs no key must be named here, so that none is opened by accident. */
const OPEN = [
  'GET /health',
  'GET /openapi.json',
  'GET /docs',
  'GET /manifest.xml',
  'GET /v1/dynamic-url/{name}',
  'GET /v1/studio/dynamic-url/{name}',
  'GET /is/image/{*}',
];
/** With another organisation's key, this makes that organisation's own thing of the same name. */
const CREATING = [
  'PUT /api/v1/catalogs/{catalog}/records/{record_id}',
  'PUT /api/v1/catalogs/{catalog}/records/{record_id}/image',
  'PUT /api/v1/services/{service}',
];
/** Bodies that pass a route's schema, so that the request gets as far as the look-up. */
const BODIES: Record<string, unknown> = {
  'PUT /api/v1/templates/{template_id}/stages/{stage}': { version: 1 },
  'PUT /api/v1/services/{service}': { operations: [] },
};

export function accessSuite(rig: Rig) {
  test('every route refuses no key, a wrong key, a missing scope and another organisation', async () => {
    const store = await rig.ownStore();
    const server = await store.serve();
    const peer = await startPeer((_, response) => json(response, 'private'));
    const template_id = await server.publish(slides());
    const at = `/api/v1/templates/${template_id}`;
    await server.ok(`PUT ${at}/stages/live`, { body: { version: 1 } });
    await server.setService('Private', peer.url);
    const job = await server.ended((await server.ok(`POST ${at}/batches`, { body: [{ name: 'Ada' }] })).json.job_id);
    const { analysis_id } = (await server.ok(`POST ${at}/analysis`)).json;
    const { generation_id } = (
      await server.ok('POST /api/v1/presentations/generate', { body: { template_slide_id: 'none', slide_data: {} } })
    ).json;
    const { uuid } = (await server.ok('POST /sessions')).json.session;
    await server.ok('PUT /api/v1/catalogs/shop/records/card', { body: { modifier: 'size=9,9' } });
    /** A thing of the first organisation for each parameter of a path. A new parameter needs one here. */
    const owned: Record<string, string> = {
      ...{ template_id, analysis_id, job_id: job.job_id, file_id: /file_\w+/.exec(job.download_url)![0] },
      ...{ generation_id, uuid, catalog: 'shop', record_id: 'card' },
      ...{ stage: 'live', slide_number: '1', service: 'Private', operation: 'pass' },
    };
    const [stranger, reader, writer] = await Promise.all([
      store.newKey('other', SCOPES.join()),
      store.newKey('default', 'read'),
      store.newKey('default', 'write'),
    ]);
    const strangersLink = (
      await server.ok(`GET /api/v1/templates/${await server.publish(letter(), {}, stranger.key)}`, stranger)
    ).json.download_url;

    const routes = Object.entries(server.paths).flatMap(([path, methods]) =>
      Object.entries(methods).map(([method, { 'x-access': access }]) => ({
        name: `${method.toUpperCase()} ${path}`,
        access,
      })),
    );
    const isOpen = ({ access }: { access: string }) => access === 'free' || access === 'public';
    expect(
      routes
        .filter(isOpen)
        .map(({ name }) => name)
        .sort(),
    ).toEqual(OPEN.toSorted());
    expect(routes.length).toBeGreaterThan(35);
    for (const { name, access } of routes.filter((route) => !isOpen(route))) {
      const line = name.replace(/\{(.*?)\}/g, (_, parameter) => {
        expect(Object.keys(owned)).toContain(parameter);
        return owned[parameter]!;
      });
      const send = (key: string | null, query = '') =>
        server.send(line + query, { key, body: name.startsWith('GET') ? undefined : (BODIES[name] ?? {}) });
      const expectStatus = async (key: string | null, statuses: number[], query?: string) =>
        expect(statuses.map((status) => `${name} ${status}`)).toContain(`${name} ${(await send(key, query)).status}`);
      if (access === 'signed') {
        for (const key of [null, 'wrong', KEY]) await expectStatus(key, [403]);
        await expectStatus(stranger.key, [403], new URL(strangersLink).search);
        continue;
      }
      await expectStatus(null, [401, 403]);
      await expectStatus('wrong', [401, 403]);
      if (access !== 'key') await expectStatus((access === 'read' ? writer : reader).key, [403]);
      if (name.includes('{') && !CREATING.includes(name)) await expectStatus(stranger.key, [404]);
      if (name.includes('{')) continue;
      const seen = `${(await send(stranger.key)).bytes}`;
      expect([name, [template_id, job.job_id, uuid, 'Private'].filter((thing) => seen.includes(thing))]).toEqual([
        name,
        [],
      ]);
    }

    await server.ok('PUT /api/v1/services/Private', { body: { operations: [] }, key: stranger.key });
    expect(peer.seen).toEqual([]);
    expect((await server.ok('POST /api/v1/services/Private/pass')).json).toBe('private');
    expect((await server.ok(`GET ${at}`)).json).toMatchObject({ status: 'uploaded', version: 1, stages: { live: 1 } });
    expect((await server.ended(job.job_id)).status).toBe('completed');
  });

  test('a key works as X-API-Key, Bearer and Basic until it is revoked', async () => {
    const { id, key } = await rig.store.newKey('acme', 'generate');
    const me = (headers: Record<string, string>) => rig.server.send('GET /api/v1/me', { headers, key: null });
    for (const authorization of [`Bearer ${key}`, `Basic ${btoa(`unit-7:${key}`)}`])
      expect((await me({ authorization })).json).toMatchObject({ organisation: 'acme', scopes: ['generate'] });
    expect((await me({ 'x-api-key': key })).status).toBe(200);
    expect((await rig.store.command('key', 'revoke', id)).code).toBe(0);
    await until(async () => (await me({ 'x-api-key': key })).status === 401);
    expect((await rig.store.command('key', 'list')).stdout).toContain(`${id}  acme  revoked`);
  });
}

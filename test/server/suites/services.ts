import { letter, textOf, withTransform } from '../support/documents';
import { json, startPeer } from '../support/peer';
import type { Rig } from '../support/server';

export function serviceSuite(rig: Rig) {
  const call = (path: string, body?: unknown, key?: string) =>
    rig.server.send(`POST /api/v1/services/${path}`, { body, key });

  test('service() sends its payload and a static header, which is never shown, logged or stored in the clear', async () => {
    const { server, store } = rig;
    const peer = await startPeer((_, response) => json(response, { name: 'Contoso' }));
    const operations = [
      { name: 'get', url: `${peer.url}/c?v=2` },
      { name: 'post', method: 'POST', url: peer.url },
    ];
    const saved = await server.setService('Crm', '', {
      operations,
      auth: { type: 'header', name: 'X-Token', value: 'hush-hush' },
    });
    const id = await server.publish(await withTransform(letter(), "service('Crm', 'get', @)"));
    expect(
      textOf((await server.ok(`POST /api/template/${id}/generate`, { body: { id: 7, tag: ['a b', 'c'] } })).bytes),
    ).toBe('Dear Contoso');

    const { key } = await store.newKey('default', 'read');
    expect((await call('Crm/post', [1], key)).json).toEqual({ name: 'Contoso' });
    expect(peer.seen).toMatchObject([
      { method: 'GET', url: '/c?v=2&id=7&tag=a+b&tag=c', headers: { 'x-token': 'hush-hush' } },
      { method: 'POST', body: '[1]' },
    ]);
    expect(`${(await server.ok('GET /api/v1/services/Crm', { key })).bytes}`).not.toContain(peer.url);
    const atRest = await store.atRest();
    expect(atRest).toContain(peer.url);
    const everything = [saved.bytes, (await server.ok('GET /api/v1/services')).bytes, server.log, atRest].join();
    for (const secret of ['hush-hush', key]) expect(everything.includes(secret)).toBe(false);

    await server.setService('Crm', `${peer.url}/moved`);
    await call('Crm/pass');
    expect(peer.seen[2]).toMatchObject({ url: '/moved', headers: { 'x-token': 'hush-hush' } });
    const elsewhere = { operations: [{ name: 'pass', url: (await startPeer(() => undefined)).url }] };
    expect((await server.send('PUT /api/v1/services/Crm', { body: elsewhere })).json.message).toContain(
      'send "auth" again',
    );
    await server.ok('DELETE /api/v1/services/Crm');
    expect((await server.send(`POST /api/template/${id}/generate`, { body: {} })).json.message).toContain(
      'There is no service "Crm"',
    );
  });

  test.each([
    [{ type: 'oauth2_client_credentials', scope: 'r' }, 'grant_type=client_credentials&scope=r'],
    [{ type: 'oauth2_password', username: 'u', password: 'p&' }, 'grant_type=password&username=u&password=p%26'],
  ])('%j keeps its token, and gets another when that is refused', async (grant, form) => {
    let valid = 1;
    const tokens = await startPeer((_, response) =>
      json(response, { access_token: `t${tokens.seen.length}`, expires_in: 3600 }),
    );
    const peer = await startPeer(({ headers }, response) =>
      headers.authorization === `Bearer t${valid}` ? json(response, valid) : response.writeHead(401).end(),
    );
    await rig.server.setService('Auth', peer.url, {
      auth: { ...grant, token_url: tokens.url, client_id: 'id', client_secret: 's' },
    });
    expect([(await call('Auth/pass')).json, (await call('Auth/pass')).json]).toEqual([1, 1]);
    expect(tokens.seen).toMatchObject([{ body: form, headers: { authorization: `Basic ${btoa('id:s')}` } }]);
    valid = 2;
    expect((await call('Auth/pass')).json).toBe(2);
    valid = 0;
    expect(await call('Auth/pass')).toMatchObject({
      status: 502,
      json: { message: 'The call failed: it answered 401.' },
    });
  });

  test('an answer is read by its content type, and by the response type where it has none', async () => {
    const peer = await startPeer(({ body }, response) => response.writeHead(200, JSON.parse(body)).end('[1]'));
    await rig.server.setService('Types', '', {
      operations: [{ name: 'a', method: 'POST', url: peer.url, response_type: 'text' }],
    });
    const read = async (type?: string) => (await call('Types/a', { 'content-type': type })).json;
    const types = ['application/json', 'application/xml', 'image/png', '*/*', undefined];
    expect(await Promise.all(types.map(read))).toEqual([[1], '[1]', btoa('[1]'), '[1]', '[1]']);
  });
}

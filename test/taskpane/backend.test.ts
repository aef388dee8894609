import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { describeWith } from '../support/programs';
import { DATA, markupOf, withSample } from './support/files';
import { describePane, startServer } from './support/rig';

const KEY = 'a-key-for-the-tests-of-the-pane';

describePane('a connected backend', (rig) => {
  /** A server with a key, on another origin than the pane's. */
  let backend: Awaited<ReturnType<typeof startServer>>;
  const calls: string[] = [];
  const service = createServer((request, response) => {
    calls.push(request.url!);
    response.setHeader('Content-Type', 'application/json').end('{"name": "From the service"}');
  });
  const serviceAddress = () => `http://127.0.0.1:${(service.address() as AddressInfo).port}`;
  const api = (path: string, init: RequestInit = {}) =>
    fetch(backend.address + path, { ...init, headers: { 'X-API-Key': KEY, 'Content-Type': 'application/json' } });

  beforeAll(async () => {
    await once(service.listen(0, '127.0.0.1'), 'listening');
    backend = await startServer({
      BINDERY_API_KEY: KEY,
      BINDERY_CORS_ORIGINS: rig.server.address,
      BINDERY_ALLOW_HOSTS: '127.0.0.1',
    });
  });
  afterAll(async () => {
    await backend?.stop();
    service.close();
  });

  test('is tested first, with a cause for each failure, and its key stays out of the file', async () => {
    const pane = await rig.file('pptx', await withSample(DATA));
    const attempt = async (address: string, key: string, cause: string) => {
      await pane.field('Address').fill(address);
      await pane.page.getByLabel('Key', { exact: true }).fill(key);
      await pane.press('Connect');
      await pane.sees(cause, '[role=dialog]');
    };
    await pane.menu('More', 'Connect a backend…');
    await attempt('not an address', '', 'not a web address');
    await attempt(backend.address, '', 'needs a key');
    await attempt(backend.address, 'wrong', 'does not accept this key');
    await attempt(serviceAddress(), '', '(CORS)');
    await pane.picture('backend 1 connect');
    await pane.expectAccessible();
    await attempt(`${backend.address}/elsewhere`, KEY, 'it is not Bindery');
    await pane.page.route(`${serviceAddress()}/**`, (route) => route.abort('connectionrefused'));
    await attempt(serviceAddress(), '', 'Nothing answers');
    await pane.press('Cancel');

    await pane.connect(backend.address, KEY);
    await pane.tab('Preview');
    await pane.sees(`On ${new URL(backend.address).host}`);
    await pane.drawn('Acme Ltd');
    expect(markupOf(await pane.savedCopy(), /./)).not.toContain(KEY);
    expect(await pane.page.evaluate(() => JSON.stringify(localStorage))).not.toContain(KEY);

    await pane.page.route(`${backend.address}/**`, (route) => route.abort('connectionrefused'));
    await pane.press('Refresh');
    await pane.sees('Nothing answers', '.preview');
    await pane.menu(/^On localhost/, 'On this device');
    await pane.page.locator('.preview .notice').waitFor({ state: 'detached' });
  });

  test('is explained when a pane on HTTPS cannot call it', async () => {
    const pane = await rig.blank();
    // The browser gets the pane's files under a name of the test's, without a request leaving it.
    // Not route.fetch, which throws if the test ends while the pane is still loading a script.
    await pane.page.context().route('https://pane.test/**', async (route) => {
      const answer = await fetch(rig.server.address + new URL(route.request().url()).pathname);
      const body = Buffer.from(await answer.arrayBuffer());
      await route.fulfill({ status: answer.status, headers: Object.fromEntries(answer.headers), body });
    });
    await pane.page.goto('https://pane.test/');
    await pane.upload(pane.button('Open a file'), 'deck.pptx', await withSample(DATA));
    await pane.connect('http://backend.test');
    await pane.sees('only an https:// address');
  });

  test('answers service() once, however much is typed after it', async () => {
    const operations = [{ name: 'company', url: `${serviceAddress()}/company` }];
    expect((await api('/api/v1/services/crm', { method: 'PUT', body: JSON.stringify({ operations }) })).status).toBe(
      200,
    );
    const pane = await rig.file('pptx', await withSample(DATA));
    await pane.tab('Transform');
    await pane.write('Transform', "merge(@, {company: service('crm', 'company', {id: `7`})})");
    await pane.sees('none is connected');
    calls.length = 0;
    await pane.connect(backend.address, KEY);
    await pane.sees('From the service', '.result');
    await pane.field('Transform').press('ControlOrMeta+End');
    await pane.field('Transform').pressSequentially(' // A remark', { delay: 30 });
    await pane.tab('Preview');
    await pane.drawn('From the service');
    expect(calls).toEqual(['/company?id=7']);
  });

  describeWith('libreoffice', 'with LibreOffice', () => {
    test('makes the PDF that was asked for before it was connected', async () => {
      const pane = await rig.file('pptx', await withSample(DATA));
      pane.page.setDefaultTimeout(90_000);
      await pane.tab('Preview');
      await pane.menu('Download', 'PDF, from the backend');
      await pane.field('Address').fill(backend.address);
      await pane.page.getByLabel('Key', { exact: true }).fill(KEY);
      const pdf = Buffer.from(await pane.download(() => pane.press('Connect'))).toString('latin1');
      expect(pdf).toMatch(/^%PDF/);
      expect(pdf.match(/\/Type\s*\/Page\b/g)).toHaveLength(4);
    });
  });
});

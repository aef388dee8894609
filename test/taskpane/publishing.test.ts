import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadTemplate, type Project } from '../../src/node';
import { bound, DATA, paragraphsOf, ROOT, unbound, withSample } from './support/files';
import type { Pane } from './support/pane';
import { describePane, startServer } from './support/rig';

const KEY = 'a-key-for-the-tests-of-publishing';
const SAMPLES = [{ name: 'Sample', data: DATA }];
/** It reads the company's name from another key than the plain deck does. */
const RENAMED: Project = {
  transform: '{company: {name: client.title}, logo: logo, regions: regions}',
  samples: [{ name: 'Sample', data: { ...DATA, client: { title: 'Zenith' } } }],
};

describePane('publishing', (rig) => {
  let server: Awaited<ReturnType<typeof startServer>>;
  beforeAll(async () => {
    server = await startServer({ BINDERY_API_KEY: KEY, BINDERY_CORS_ORIGINS: rig.server.address });
  });
  afterAll(() => server?.stop());

  async function api(line: string, body?: object, key = KEY) {
    const [method, path] = line.split(' ');
    const isFile = body instanceof Uint8Array;
    const answer = await fetch(`${server.address}/api/v1/templates${path}`, {
      method,
      headers: { 'X-API-Key': key, ...(!isFile && { 'Content-Type': 'application/json' }) },
      body: isFile ? (body as any) : JSON.stringify(body),
    });
    expect(answer.status).toBeLessThan(300);
    return answer.json();
  }
  const stateOf = async (id: string) => {
    const { version, stages } = await api(`GET /${id}`);
    return { version, stages };
  };
  function newKey(name: string, scopes: string): string {
    const words = [join(ROOT, 'dist/cli/main.js'), 'key', 'create', '--name', name, '--scopes', scopes, '--json'];
    return JSON.parse(`${execFileSync(process.execPath, words, { cwd: server.folder })}`).key;
  }

  /** Puts the plain deck into production, and gives what a file that was published there remembers. */
  async function inProduction(id: string): Promise<Project> {
    await api('POST ', { template_id: id, filename: `${id}.pptx` });
    await api(`POST /${id}/versions?stage=production`, await withSample(DATA));
    const created = (await api(`GET /${id}`)).created_at;
    return { publishedAs: id, publishedTo: { server: server.address, created, version: 1, stage: 'production' } };
  }
  async function publishing(project: Project, key = KEY) {
    const pane = await rig.file('pptx', await bound({ samples: SAMPLES, ...project }));
    await pane.menu('More', 'Publish…');
    await signIn(pane, key);
    await pane.field('Stage').waitFor();
    return pane;
  }
  async function signIn(pane: Pane, key: string) {
    await pane.field('Address').fill(server.address);
    await pane.page.getByLabel('Key', { exact: true }).fill(key);
    await pane.press('Connect');
  }
  const tick = (pane: Pane, name: string) => pane.page.getByRole('checkbox', { name }).check();
  const closed = (pane: Pane) => pane.page.getByRole('dialog').waitFor({ state: 'detached' });

  /** Holds the next POST to an address until it is let go. */
  async function hold(pane: Pane, address: RegExp) {
    let release!: () => void;
    const released = new Promise<void>((resolve) => (release = resolve));
    let arrive!: () => void;
    const arrived = new Promise<void>((resolve) => (arrive = resolve));
    await pane.page.route(address, async (route) => {
      if (route.request().method() === 'POST') {
        arrive();
        await released;
      }
      await route.continue().catch(() => undefined);
    });
    return { arrived, release };
  }

  test('a double click makes one version, its curl line works, and the file remembers where it went', async () => {
    const pane = await publishing({});
    await pane.field('Stage').fill('production');
    await pane.button('Next').dblclick({ delay: 100 });
    await pane.sees('no callers yet');
    await pane.button('Publish').dblclick();
    await pane.sees('Published deck as version 1');
    await pane.sees('First set the variable BINDERY_API_KEY');
    await pane.picture('publish 1 receipt');
    await pane.expectAccessible();
    expect(await stateOf('deck')).toEqual({ version: 1, stages: { production: 1 } });

    const snippet = (name: string) => pane.page.getByRole('region', { name }).innerText();
    expect(JSON.parse(await snippet('JSON Schema'))).toEqual((await api('GET /deck')).input_schema);
    const sample = await pane.download(() => pane.press('Download the sample as data.json'));
    writeFileSync(join(server.folder, 'data.json'), Buffer.from(sample).toString().replace('Acme', 'Zenith'));
    const line = await snippet('Generate with curl');
    const curl = (key?: string) =>
      spawnSync(line, { shell: true, cwd: server.folder, env: { PATH: process.env.PATH, BINDERY_API_KEY: key } });
    const output = join(server.folder, 'generated.pptx');
    expect(`${curl().stderr}`).toContain('set it to your key');
    expect(`${curl('wrong').stderr}`).toContain('401');
    expect(existsSync(output)).toBe(false);
    expect(curl(KEY).status).toBe(0);
    expect(paragraphsOf(readFileSync(output))[0]).toBe('Zenith Ltd');

    await pane.page.keyboard.press('Escape');
    await closed(pane);
    await pane.menu('More', 'Publish…');
    expect(await pane.field('Stage').inputValue()).toBe('production');
    await pane.button('production: version 1').waitFor();
    await pane.field('Stage').fill('test');
    await pane.press('Next');
    await pane.sees('The data to send and the format stay the same');
    await pane.press('Publish');
    await pane.sees('as version 2');
    await pane.press('Close');
    expect((await loadTemplate(await pane.savedCopy())).project).toMatchObject({
      publishedAs: 'deck',
      publishedTo: { server: server.address, stage: 'test', version: 2 },
    });
    expect(await stateOf('deck')).toEqual({ version: 2, stages: { production: 1, test: 2 } });

    await pane.tab('Transform');
    await pane.write('Transform', "{deck: template('deck', 'test', @)}");
    await pane.sees('UEsDB', '.result');
  });

  test('shows what changes for the callers first, and Cancel cancels or says that it is too late', async () => {
    const pane = await publishing({ ...RENAMED, ...(await inProduction('slow')) });
    await pane.press('Next');
    await pane.sees('Callers of production get version 1 today');
    await pane.sees(/^Newly read: client$/);
    await pane.sees(/^No longer read: company$/);
    await pane.picture('publish 2 changes');
    await pane.expectAccessible();
    const upload = await hold(pane, /\/uploads$/);
    await pane.press('Publish');
    await upload.arrived;
    const givenUp = pane.page.waitForEvent('requestfailed', (request) => request.url().endsWith('/uploads'));
    await pane.press('Cancel');
    await closed(pane);
    upload.release();
    await givenUp;
    expect(await stateOf('slow')).toEqual({ version: 1, stages: { production: 1 } });

    const commit = await hold(pane, /\/versions\?/);
    await pane.menu('More', 'Publish…');
    await pane.press('Next');
    await pane.press('Publish');
    await commit.arrived;
    await pane.field('Stage').press('Enter');
    await pane.press('Cancel');
    await pane.sees('It is too late to cancel');
    commit.release();
    await pane.sees('It was too late to cancel. Published slow as version 2');
    await pane.press('Roll back to version 1');
    await pane.sees('production is now at version 1');
    expect(await stateOf('slow')).toEqual({ version: 2, stages: { production: 1 } });
  });

  test('a template that cannot render its sample needs a tick, and its stage can be rolled back', async () => {
    const remembered = await inProduction('broken');
    await api('POST /broken/versions', await withSample(DATA));
    const publishedTo = { ...remembered.publishedTo!, version: 2 };
    const pane = await publishing({ ...remembered, publishedTo, transform: '{company: ' }, newKey('Ada', 'read,write'));
    await pane.field('What changed').fill('A new transform');
    await pane.press('Next');
    await pane.sees('cannot render its own sample');
    await pane.press('Publish');
    await pane.sees('Tick “Publish it all the same” first');
    await pane.picture('publish 3 broken');
    expect(await stateOf('broken')).toEqual({ version: 2, stages: { production: 1 } });
    await tick(pane, 'Publish it all the same');
    await pane.press('Publish');
    await pane.sees('as version 3');
    await pane.press('Close');

    await pane.menu('More', 'Published templates…');
    await pane.press(/^broken Version 3 · production at 3$/);
    const newest = pane.page.getByRole('list', { name: 'Versions' }).getByRole('listitem').first();
    expect(await newest.innerText()).toMatch(/Version 3 production\s+A new transform\s+.*20\d\d.*, by the key “Ada”/);
    await pane.picture('publish 4 versions');
    await pane.expectAccessible();
    await pane.press('Roll back or move production');
    await pane.sees('Callers of production get version 3 today');
    await pane.picture('publish 5 roll back');
    await pane.press('Move to version 1');
    await pane.sees('production: version 1');
    expect(await stateOf('broken')).toEqual({ version: 3, stages: { production: 1 } });
  });

  test("another server's template of the same id, or a colleague's version, is not replaced unasked", async () => {
    await inProduction('shared');
    const publishedTo = { server: 'https://first.test', created: '2020-01-01T00:00:00.000Z', version: 1 };
    const pane = await publishing({ publishedAs: 'shared', publishedTo });
    await pane.sees('last published to another server, https://first.test');
    await pane.press('Next');
    await pane.sees('has a template “shared” already');
    await pane.press('Publish');
    await pane.sees('Tick “Add a version to it” first');
    await tick(pane, 'Add a version to it');
    await api('POST /shared/versions', await withSample(DATA));
    await pane.press('Publish');
    await pane.sees('has changed on the server meanwhile');
    expect(await stateOf('shared')).toEqual({ version: 2, stages: { production: 1 } });
    await pane.press('Next');
    await tick(pane, 'Add a version to it');
    await pane.press('Publish');
    await pane.sees('as version 3');
    await pane.press('Close');

    await api('POST /shared/versions', await withSample(DATA));
    await pane.menu('More', 'Publish…');
    await pane.press('Next');
    await pane.sees('Version 4 was published by the server’s first key');
  });

  test('a key that may not write, another format and a deleted id each come with the way on', async () => {
    await api('POST ', { template_id: 'letter', filename: 'letter.docx' });
    await api('POST /letter/versions', unbound('docx'));
    const remembered = await inProduction('gone');
    await api('DELETE /gone');
    const pane = await publishing(remembered, newKey('Program', 'generate'));
    await pane.press('Next');
    await pane.sees('This one lacks read and write');
    await pane.press('Use another key');
    await signIn(pane, KEY);
    await pane.field('Template id').fill('letter');
    await pane.press('Next');
    await pane.sees('is a template for Word');
    await pane.field('Template id').fill('gone');
    await pane.press('Next');
    await pane.sees('was deleted');
    await pane.press('Restore it');
    await pane.press('Publish');
    await pane.sees('Published gone as version 2');
  });

  test('the first screen lists the templates with thumbnails, and one that is opened publishes back', async () => {
    await inProduction('listed');
    await api('POST /listed/versions', await bound(RENAMED));
    const pane = await rig.welcome();
    await pane.press('Published templates…');
    await signIn(pane, KEY);
    await pane.press('Close');
    await pane.press('Published templates…');
    const entry = pane.button(/^listed Version 2/);
    expect(
      await entry.locator('img').evaluate((img: HTMLImageElement) => img.decode().then(() => img.naturalWidth)),
    ).toBe(192);
    await pane.picture('publish 6 list');
    await pane.expectAccessible();
    await entry.click();
    await pane.press('Open version 1');
    await pane.sees('Acme Ltd');

    await pane.menu('More', 'Published templates…');
    await entry.click();
    await pane.press('Open version 2');
    await pane.sees('Zenith');
    await pane.menu('More', 'Publish…');
    await pane.press('Next');
    await pane.press('Publish');
    await pane.sees('Published listed as version 3, at the stage test');
  });
});

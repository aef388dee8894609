import { bound, DATA, withSample } from './support/files';
import { eventually } from './support/pane';
import { describePane, WIDE } from './support/rig';

const regions = (count: number) => Array.from({ length: count }, (_, index) => ({ name: `Area ${index + 1}.` }));

describePane('the preview', (rig) => {
  test('draws only what is visible, follows each change, and keeps its place', async () => {
    const pane = await rig.file('pptx', await withSample({ ...DATA, regions: regions(60) }), { viewport: WIDE });
    const { page } = pane;
    await pane.drawn('Acme Ltd');
    await pane.picture('preview 1 wide');
    expect(await page.locator('.page').count()).toBe(62);
    expect(await page.locator('.page canvas').count()).toBeLessThan(6);

    await page.getByRole('figure', { name: 'Slide 41' }).scrollIntoViewIfNeeded();
    await pane.drawn('Area 40.');
    for (const suffix of ['a', 'b', 'c', 'last']) {
      await pane.write('Transform', `merge(@, {regions: regions[].{name: join('', [name, '${suffix}'])}})`);
    }
    await pane.drawn('Area 40.last');
    await page.locator('.preview[aria-busy=false]').waitFor();
    await pane.drawn('Area 40.last');

    const width = async () => (await page.locator('.page').first().boundingBox())!.width;
    const before = await width();
    await pane.press('Zoom in');
    await eventually(async () => expect(await width()).toBeGreaterThan(before * 1.4));
    await page.getByRole('figure', { name: 'Slide 41' }).locator('canvas').waitFor();
  });

  test('goes on through errors, which lead to their place', async () => {
    const pane = await rig.file('pptx', await withSample({ ...DATA, company: { name: ['a list'] } }));
    await pane.tab('Preview');
    await pane.drawn('North');
    await pane.page.locator('.preview summary').click();
    await pane.sees('is a list, not a text');
    await pane.picture('preview 2 problem');
    await pane.press('Slide 1, shape "Title"');
    await pane.sees('company.name', '.card');
  });

  test('sends nothing anywhere, and fetches a picture only when allowed to', async () => {
    const pane = await rig.welcome({ viewport: WIDE });
    const requests: string[] = [];
    pane.page.context().on('request', (request) => requests.push(`${request.method()} ${request.url()}`));
    await pane.upload(pane.button('Open a file'), 'deck.pptx', await bound());
    const logo = `${rig.server.address}/assets/icon-32.png?for=Acme`;
    await pane.write('Data', JSON.stringify({ ...DATA, logo }));
    await pane.write('Transform', 'merge(@, {more: company})');
    await pane.drawn('Acme Ltd');
    await pane.download(() => pane.menu('Download', 'PowerPoint file'));
    await pane.savedCopy();
    const ownFiles = new RegExp(`^GET (blob:|data:|${rig.server.address}/[\\w./-]+\\.(m?js|css|wasm|svg)$)`);
    expect(requests.some((request) => request.includes('/viewer/'))).toBe(true);
    expect(requests.filter((request) => !ownFiles.test(request))).toEqual([]);

    await pane.press('Fetch pictures and documents from the web');
    await pane.page.locator('.problems').waitFor({ state: 'detached' });
    expect(requests).toContain(`GET ${logo}`);
  });
});

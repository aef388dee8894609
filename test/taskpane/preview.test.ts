import { strToU8, unzipSync, zipSync } from 'fflate';
import type { Page } from 'playwright-core';
import { crossedCell } from '../server/support/documents';
import { p, picture, run, wordFile } from '../support/docx/document';
import { bound, DATA, withSample } from './support/files';
import { eventually } from './support/pane';
import { describePane, WIDE } from './support/rig';

const regions = (count: number) => Array.from({ length: count }, (_, index) => ({ name: `Area ${index + 1}.` }));

/** One grey pixel, not compressed: the header, a directory of tags with one short value each, and the pixel. */
function tiffBytes() {
  const tags = { 256: 1, 257: 1, 258: 8, 259: 1, 262: 1, 273: 110, 278: 1, 279: 1 };
  const entries = Object.entries(tags).flatMap(([tag, value]) => [Number(tag), 3, 1, 0, value, 0]);
  return new Uint8Array(new Uint16Array([0x4949, 42, 8, 0, 8, ...entries, 0, 0, 0x77]).buffer);
}

/** How many pixels of the page have this colour, given as alpha, blue, green and red. */
const pixelsOf = (page: Page, color: number) =>
  page.locator('.page canvas').evaluate((canvas: HTMLCanvasElement, wanted) => {
    const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d')!;
    copy.drawImage(canvas, 0, 0);
    const pixels = new Uint32Array(copy.getImageData(0, 0, canvas.width, canvas.height).data.buffer);
    return pixels.filter((pixel) => pixel === wanted).length;
  }, color);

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

  test('lists many errors a page at a time', async () => {
    const tags = Array.from({ length: 45 }, (_, at) => p(run(`<<Field:key${at}>>`)));
    const lists = Object.fromEntries(tags.map((_, at) => [`key${at}`, ['a list']]));
    const pane = await rig.file('docx', wordFile(tags.join('')));
    await pane.tab('Data');
    await pane.write('Data', JSON.stringify(lists));
    await pane.tab('Preview');
    await pane.page.locator('.preview summary').click();
    const problems = pane.page.locator('.preview .problems > li > .grow');
    await eventually(async () => expect(await problems.count()).toBe(20));
    await pane.press('25 more…');
    await pane.press('5 more…');
    await eventually(async () => expect(await problems.count()).toBe(45));
    expect(await pane.button(/more…$/).count()).toBe(0);
  });

  test('draws a page with a TIFF image', async () => {
    const parts = unzipSync(wordFile(p(picture('image1') + run('Scanned')), { image1: tiffBytes() }));
    const asTiff = (text: string) => text.replaceAll('png', 'tiff');
    const renamed = Object.entries(parts).map(([name, bytes]) => [
      asTiff(name),
      name.endsWith('.png') ? bytes : strToU8(asTiff(`${Buffer.from(bytes)}`)),
    ]);
    const pane = await rig.file('docx', zipSync(Object.fromEntries(renamed)), { viewport: WIDE });
    await pane.drawn('Scanned');
    expect(await pixelsOf(pane.page, 0xff777777)).toBeGreaterThan(1000);
  });

  test("draws a cell's diagonal borders", async () => {
    const pane = await rig.file('pptx', crossedCell(), { viewport: WIDE });
    await pane.drawn('Crossed');
    for (const color of [0xff0000ff, 0xff00ff00]) expect(await pixelsOf(pane.page, color)).toBeGreaterThan(500);
  });

  test('data stays text, on the page and in the lists of keys and bindings', async () => {
    const name = '<img id=made><b>Acme';
    const pane = await rig.file('pptx', await withSample({ [name]: 1, ...DATA, company: { name } }), {
      viewport: WIDE,
    });
    await pane.drawn(name);
    await pane.tab('Outline');
    await pane.sees(new RegExp(`^${name}$`));
    expect(await pane.page.locator('#made').count()).toBe(0);
    await pane.tab('Bind');
    await pane.choose('Field:company.name');
    await pane.sees(name, '.bind [role=tree]');
    expect(await pane.page.locator('#made').count()).toBe(0);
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

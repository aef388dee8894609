import { unzipSync } from 'fflate';
import { loadTemplate } from '../../src/node';
import { pictureBytes } from '../support/pictures';
import { bindingsIn, bound, DATA, generated, paragraphsOf, withSample } from './support/files';
import { eventually, type Pane } from './support/pane';
import { describePane, WIDE } from './support/rig';

const BROKEN = '{"company": {"name": "Half typed';
const SAMPLE_MENU = 'Rename, copy or delete';

const textOf = async (pane: Pane, editor = 'Data') =>
  (await pane.field(editor).locator('.cm-line').allInnerTexts()).join('\n');
const expectText = (pane: Pane, text: string, editor?: string) =>
  eventually(async () => expect(await textOf(pane, editor)).toBe(text));
const named = (name: string) => ({ ...DATA, company: { name } });
const twoSamples = () =>
  bound({
    samples: [
      { name: 'One', data: named('First') },
      { name: 'Two', data: named('Second') },
    ],
  });

/** Each entry of the page's IndexedDB, as text. */
const stored = (pane: Pane) =>
  pane.page.evaluate(
    () =>
      new Promise<string[]>((resolve) => {
        indexedDB.open('bindery').onsuccess = ({ target }) => {
          if ((target as IDBOpenDBRequest).result.objectStoreNames.length === 0) return resolve([]);
          const request = (target as IDBOpenDBRequest).result.transaction('unsaved').objectStore('unsaved').getAll();
          request.onsuccess = () =>
            resolve(request.result.map((value) => (value instanceof Uint8Array ? 'bytes' : JSON.stringify(value))));
        };
      }),
  );

describePane('nothing is lost', (rig) => {
  test('text that cannot be read yet is unsaved, warns, and stays through a rename and a saved copy', async () => {
    const pane = await rig.file('pptx', await withSample(DATA));
    await pane.tab('Data');
    await pane.write('Data', BROKEN);
    await pane.menu('More', 'Close file');
    await pane.sees('changes that no saved copy has');
    await pane.press('Dismiss');
    await pane.menu(SAMPLE_MENU, 'Rename…');
    await pane.field('Name').fill('Draft');
    await pane.press('Rename');
    await expectText(pane, BROKEN);
    await pane.press(/1 problem/);
    await pane.sees('Data tab, Draft');

    const saved = await pane.savedCopy();
    expect(paragraphsOf(await generated(saved))).toContain('Acme Ltd');
    const again = await rig.file('pptx', saved);
    await again.tab('Data');
    await expectText(again, BROKEN);
    await again.sees('line 1', '.data .problems');
  });

  test("a deleted sample's text does not come back in a new one of its name", async () => {
    const pane = await rig.file('pptx');
    await pane.write('Data', BROKEN);
    await pane.sees('This is kept');
    await pane.menu(SAMPLE_MENU, 'Delete');
    await pane.menu('Add', 'New sample');
    await pane.field('Data').press('ControlOrMeta+z');
    await pane.sees('Paste cells from Excel');
    await pane.press('Undo');
    await pane.press('Undo');
    await expectText(pane, BROKEN);
  });

  test('a paste over a sample can be undone after a look at another', async () => {
    const pane = await rig.file('pptx', await twoSamples());
    await pane.tab('Data');
    await pane.write('Data', 'a\tb\n1\t2');
    await pane.sees('1 row');
    await pane.field('Data on show').selectOption('Two');
    await pane.sees('Second', '.editor');
    await pane.field('Data on show').selectOption('One');
    await pane.sees('1 row');
    await pane.field('Data').press('ControlOrMeta+z');
    expect((await loadTemplate(await pane.savedCopy())).project.samples![0]).toEqual({
      name: 'One',
      data: named('First'),
    });
  });

  test('work is offered again after a reload and after a crash, and is sent nowhere', async () => {
    const pane = await rig.file('pptx');
    const sent: string[] = [];
    pane.page.on('request', (request) => request.postData() !== null && sent.push(request.url()));
    await pane.giveData(DATA);
    await pane.choose('Review for');
    await pane.pick('issued');
    await pane.tab('Data');
    await pane.write('Data', BROKEN);
    await pane.sees('This is kept');
    pane.page.on('dialog', (dialog) => void dialog.accept());
    await pane.page.reload();
    await pane.sees('deck.pptx', '.kept');
    await pane.picture('kept 1 offered');
    await pane.expectAccessible();
    await pane.press('Continue');
    await expectText(pane, BROKEN);

    await pane.write('Data', '{"issued": "Today"}');
    await eventually(async () => expect((await stored(pane)).join()).toContain('Today'));
    const context = pane.page.context();
    await Promise.all([pane.page.waitForEvent('crash'), pane.page.goto('chrome://crash').catch(() => undefined)]);
    const after = rig.adopt(await context.newPage());
    await after.page.goto(rig.server.address);
    await after.press('Continue');
    const saved = await after.savedCopy();
    expect(await bindingsIn(saved)).toEqual(['Field issued']);
    expect(paragraphsOf(await generated(saved))).toContain('Today');
    await eventually(async () => expect(await stored(after)).toEqual([]));
    expect(sent).toEqual([]);
  });

  test('kept work goes when it is cleared, or discarded', async () => {
    const pane = await rig.file('pptx');
    await pane.write('Data', '{"a": 1}');
    await eventually(async () => expect(await stored(pane)).toHaveLength(4));
    const other = rig.adopt(await pane.page.context().newPage());
    await other.page.goto(rig.server.address);
    await other.press('Clear…');
    await other.picture('kept 2 clearing');
    await other.press('Delete');
    await other.page.getByText('Unsaved work').waitFor({ state: 'detached' });
    expect(await stored(other)).toEqual([]);

    await pane.write('Data', '{"a": 2}');
    await eventually(async () => expect(await stored(pane)).toHaveLength(4));
    await pane.menu('More', 'Close file');
    await pane.press('Discard them');
    await pane.sees('Try an example');
    expect(await stored(pane)).toEqual([]);
  });

  test('a browser that denies its storage is said to, and the work goes on', async () => {
    const pane = await rig.blank();
    await pane.page.addInitScript(() => {
      IDBFactory.prototype.open = () => {
        throw new DOMException('Denied', 'SecurityError');
      };
    });
    await pane.page.goto(rig.server.address);
    await pane.upload(pane.button('Open a file'), 'deck.pptx', await bound());
    await pane.write('Data', JSON.stringify(DATA));
    await pane.sees('cannot keep your changes');
    expect(paragraphsOf(await generated(await pane.savedCopy()))).toContain('Acme Ltd');
  });

  test('nothing is downloaded from older data, and the preview says when it shows such', async () => {
    const pane = await rig.file('pptx', await twoSamples(), { viewport: WIDE });
    const downloads: string[] = [];
    pane.page.on('download', (file) => downloads.push(file.suggestedFilename()));
    await pane.connect();
    await pane.drawn('First');
    await pane.tab('Transform');
    await pane.write('Transform', '{broken');
    await pane.tab('Data');
    await pane.field('Data on show').selectOption('Two');
    await pane.sees('These pages show older data');
    for (const item of ['PDF, from the backend', 'PowerPoint file']) {
      await pane.menu('Download', item);
      await pane.sees('would hold older data');
      await pane.picture('kept 3 older');
      await pane.press('Dismiss');
    }
    await pane.tab('Transform');
    await pane.write('Transform', '@');
    await pane.tab('Data');
    await pane.write('Data', BROKEN);
    await pane.menu('Download', 'PowerPoint file');
    await pane.sees(/“Two” in the Data tab cannot be read. The document would hold older data/);
    expect(downloads).toEqual([]);

    await pane.write('Data', JSON.stringify(named('Third')));
    expect(paragraphsOf(await pane.download(() => pane.menu('Download', 'PowerPoint file')))).toContain('Third');
  });

  test('a backend that hangs holds up neither this device nor a later request', async () => {
    const pane = await rig.file('pptx', await twoSamples(), { viewport: WIDE });
    await pane.drawn('First');
    let hanging = true;
    await pane.page.route(/api\/v1\/render/, (route) => (hanging ? undefined : route.continue()));
    const asked = () => pane.page.waitForRequest(/api\/v1\/render/);
    await Promise.all([asked(), pane.connect()]);
    await pane.tab('Data');
    await pane.field('Data on show').selectOption('Two');
    await pane.menu(/^On localhost/, 'On this device');
    await pane.drawn('Second');

    await Promise.all([asked(), pane.menu('On this device', /^On localhost/)]);
    hanging = false;
    await pane.field('Data on show').selectOption('One');
    await pane.drawn('First');
  });

  test.each([
    ['the view', /\/preview\.\w+\.js/, 'Refresh'],
    ['the viewer', /\/viewer\//, 'Refresh'],
    ['the viewer', /\/viewer\//, 'Try again'],
    ["the viewer's parser", /\.wasm/, 'Refresh'],
  ])('a preview for which %s could not be fetched says so, and comes back (%s, %s)', async (_, address, button) => {
    const pane = await rig.file('pptx', await withSample(DATA));
    const context = pane.page.context();
    await context.route(address, (route) => route.abort());
    await pane.tab('Preview');
    // Each new result is tried once, so the failure stands only when the last has come.
    await pane.page
      .locator(':is(.panel-preview > .empty, .preview[aria-busy=false]):not(:has(.fui-Spinner))')
      .getByRole('button', { name: 'Try again' })
      .waitFor();
    await pane.picture('kept 4 no viewer');
    await context.unroute(address);
    await pane.press(button);
    await pane.drawn('Acme Ltd');
  });

  test('a remembered connection stays remembered when its dialog is used again', async () => {
    const pane = await rig.file('pptx');
    const remember = pane.page.getByRole('checkbox', { name: /^Remember/ });
    await pane.menu('More', /backend…$/);
    await remember.check();
    await pane.press('Connect');
    await remember.waitFor({ state: 'detached' });
    await pane.menu('More', /backend…$/);
    expect(await remember.isChecked()).toBe(true);
    await pane.press('Connect');
    await remember.waitFor({ state: 'detached' });
    expect(await pane.page.evaluate(() => localStorage.getItem('bindery.backend'))).toContain(rig.server.address);
  });

  test('a picture file is chosen or dropped for a sample', async () => {
    const pane = await rig.file('pptx', await withSample(DATA));
    const picture = pictureBytes(40, 30);
    await pane.tab('Data');
    await pane.press('Add');
    await pane.upload(pane.page.getByRole('menuitem', { name: 'A picture…' }), 'new one.png', picture);
    await pane.field('Key').fill('lines');
    await pane.field('Key').press('Enter');
    await pane.sees('holds a list');
    await pane.field('Key').fill('logo');
    await pane.picture('kept 5 picture');
    await pane.field('Key').press('Enter');
    await pane.field('Key').waitFor({ state: 'detached' });
    const media = Object.values(unzipSync(await generated(await pane.savedCopy()))).map((part) =>
      Buffer.from(part).toString('hex'),
    );
    expect(media).toContain(Buffer.from(picture).toString('hex'));

    const drop = async (name: string, bytes: Uint8Array) => {
      const dataTransfer = await pane.page.evaluateHandle(
        ([fileName, content]) => {
          const transfer = new DataTransfer();
          transfer.items.add(new File([new Uint8Array(content)], fileName));
          return transfer;
        },
        [name, [...bytes]] as const,
      );
      await pane.field('Data').dispatchEvent('drop', { dataTransfer });
    };
    await drop('fake.png', Buffer.from('%PDF-1.7'));
    await pane.sees('fake.png is a PDF file');
    await drop('photo.png', picture);
    await pane.field('Key').fill('lines[1].photo');
    await pane.field('Key').press('Enter');
    await pane.field('Key').waitFor({ state: 'detached' });
    const { lines } = (await loadTemplate(await pane.savedCopy())).project.samples![0].data as any;
    expect(lines.map(({ photo }: any) => photo)).toEqual([
      undefined,
      `data:image/png;base64,${Buffer.from(picture).toString('base64')}`,
    ]);
  });

  test('what is typed gets each closing bracket once', async () => {
    const pane = await rig.file('pptx');
    await pane.field('Data').pressSequentially('{\n"a": [\n1,\n2\n]\n}');
    expect(JSON.parse(await textOf(pane))).toEqual({ a: [1, 2] });
    await pane.tab('Transform');
    await pane.field('Transform').pressSequentially('{\nb: [\n`1`\n]\n}');
    expect((await textOf(pane, 'Transform')).replace(/\s/g, '')).toBe('{b:[`1`]}');

    for (const rest of ['@.a', '@.a)']) {
      await pane.field('Transform').fill('');
      await pane.field('Transform').pressSequentially('leng');
      await pane.page.getByRole('option', { name: /^length/ }).click();
      await pane.page.keyboard.type(rest);
      await expectText(pane, 'length(@.a)', 'Transform');
    }
  });
});

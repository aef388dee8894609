import { unzipSync } from 'fflate';
import { loadTemplate } from '../../src/node';
import { readPicture } from '../server/support/documents';
import { BIRTHDAY, exported } from '../support/goalgen';
import { deck } from '../support/pptx/deck';
import { table, title } from '../support/pptx/shapes';
import { describePane, WIDE } from './support/rig';

describePane("other services' templates", (rig) => {
  test('designs open as decks with their warnings, and SlidePack placeholders are listed', async () => {
    const pane = await rig.welcome({ viewport: WIDE });
    const open = (name: string, content: Uint8Array | object) =>
      pane.upload(pane.button('Open a file'), name, content instanceof Uint8Array ? content : JSON.stringify(content));
    await open('manifest.json', { ...BIRTHDAY, _schema: 'V9' });
    await pane.sees('manifest.json: _schema: "V9" is not a known schema');

    await open('birthday.zip', exported({ ...BIRTHDAY, sparkle: true }));
    await pane.sees('sparkle: This has no effect here.', '.notice');
    await pane.sees('3 bindings');
    await pane.drawn('Happy day');
    await pane.picture('design 1 goalgen');
    await pane.expectAccessible();
    const saved = await pane.savedCopy();
    expect((await loadTemplate(saved)).project.defaults).toMatchObject({ 'slot-1': 'Happy day' });
    const pictures = Object.values(unzipSync(saved, { filter: ({ name }) => name.endsWith('.png') }));
    const corners = await Promise.all(pictures.map(async (bytes) => (await readPicture(bytes)).at(0, 0)));
    expect(corners).toContainEqual([0, 255, 255, 255]);

    await pane.menu('More', 'Close file');
    await open('slidepack.pptx', deck([[title('Hello {customer}'), table([['a']], { alt: 'sales' })]]));
    await pane.tab('Outline');
    await pane.sees('2 SlidePack placeholders');
    await pane.picture('design 2 placeholders');
    await pane.press(/^sales Table/);
    await pane.selected('Table');

    await pane.menu('More', 'Close file');
    const requests: string[] = [];
    pane.page.context().on('request', (request) => requests.push(request.url()));
    const box = { position: { x: 0, y: 0 }, dimensions: { width: 300, height: 100 } };
    const elements = [
      { type: 'text', content: 'Big sale', parameterizable: true, parameterId: 'headline', ...box },
      { type: 'image', content: `${rig.server.address}/assets/icon-32.png?design`, ...box },
    ];
    await open('sale.json', { canvas_width: 300, canvas_height: 200, pages_data: [{ elements }] });
    await pane.sees('opening a file fetches nothing from the web', '.notice');
    await pane.sees('headline', '.bindings');
    await pane.drawn('Big sale');
    await pane.button('Fetch pictures and documents from the web').waitFor();
    await pane.picture('design 3 orshot');
    expect(requests.filter((url) => url.endsWith('?design'))).toEqual([]);
  });
});

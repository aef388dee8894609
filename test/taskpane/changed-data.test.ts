import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadTemplate } from '../../src/node';
import { deck } from '../support/pptx/deck';
import { textBox } from '../support/pptx/shapes';
import { bound, DATA, generated, markupOf, paragraphsOf, ROOT, withSample } from './support/files';
import type { Pane } from './support/pane';
import { describePane, WIDE } from './support/rig';

const exampleFile = (path: string) => new Uint8Array(readFileSync(join(ROOT, 'examples', path)));
const withKeys = (data: unknown, ...pairs: [string, string][]) =>
  JSON.parse(pairs.reduce((json, [old, name]) => json.replaceAll(`"${old}":`, `"${name}":`), JSON.stringify(data)));
const shown = (bytes: Uint8Array) => [paragraphsOf(bytes), markupOf(bytes, /charts\/[^/]*\.xml$/)];

async function noProblems(pane: Pane) {
  await pane.page
    .locator('.status')
    .getByText(/problem/)
    .waitFor({ state: 'detached' });
}

describePane('data that changes', (rig) => {
  test('the only sample is compared with the one before, and one step mends all that read its keys', async () => {
    const bytes = exampleFile('quarterly-review/template.pptx');
    const { data } = (await loadTemplate(bytes)).project.samples![0];
    const pane = await rig.file('pptx', bytes);
    await pane.sees(/keys read$/);
    await pane.giveData(withKeys(data, ['company', 'firm'], ['sales', 'figures'], ['month', 'period name']));
    await pane.tab('Outline');
    await pane.sees(/"company" is missing, and seems to be called "firm" now.*depend on it: Slide 1/, '.outline');
    await pane.sees(/"sales" is missing.*"figures".*chart/, '.outline');
    await pane.picture('renamed 1 problems');
    await pane.press('Use “firm”…');
    await pane.page.getByRole('option', { name: 'firm (Tidewater Freight)' }).waitFor({ state: 'attached' });
    await pane.picture('renamed 2 mapping');
    await pane.expectAccessible();
    await pane.press('Use the new names');

    // The key inside the renamed list shows once the list has been followed.
    await pane.press('Use “period name”…');
    await pane.press('Use the new names');
    await noProblems(pane);
    expect(shown(await generated(await pane.savedCopy()))).toEqual(shown(await generated(bytes)));
    await pane.press('Undo');
    await pane.sees(/"month" is missing/, '.outline');
  });

  test("an item's new key comes before the root's key of the old name, and the other sample follows", async () => {
    const old = { ...DATA, name: 'Root' };
    const regions = DATA.regions.map(({ name, sales }) => ({ id: `${name.length}-x`, title: name, sales }));
    const samples = [old, { ...old, regions }].map((data, index) => ({ name: `Month ${index}`, data }));
    const pane = await rig.file('pptx', await bound({ samples, sample: 'Month 1' }), { viewport: WIDE });
    await pane.sees('1 problem', '.outline');
    await pane.download(() => pane.menu('Download', 'PowerPoint file'));
    await pane.sees('Do not send this file yet.');
    await pane.press('Use “title”…');
    await pane.press('Use the new names');
    await noProblems(pane);
    const saved = await loadTemplate(await pane.savedCopy());
    const expected = paragraphsOf(await generated(await withSample(DATA)));
    for (const { data } of saved.project.samples!)
      expect(paragraphsOf((await saved.render(data)).bytes)).toEqual(expected);
  });

  test('"Rename key" carries the transform and the calculations along', async () => {
    const template = await (
      await loadTemplate(deck([[textBox(['<<Field:price>> <<Field:gross>> <<Field:Twice>>'])]]))
    ).withProject({
      transform: 'merge(@, {gross: not_null(price, `0`) + 1})',
      calculations: [{ name: 'Twice', expression: 'or_zero(price) * 2' }],
      samples: [{ name: 'Sample', data: { cost: 5 } }],
    });
    const pane = await rig.file('pptx', template.bytes);
    await pane.menu('Actions for price', 'Rename key…');
    await pane.field('New name').fill('cost');
    await pane.press('Rename');
    await noProblems(pane);
    expect(paragraphsOf(await generated(await pane.savedCopy()))).toEqual(['5 6 10']);
  });

  test("a list that is clicked in a table's cell fills the table", async () => {
    const pane = await rig.file('docx');
    await pane.giveData(DATA);
    await pane.choose('Quantity');
    await pane.pick('lines');
    await pane.press('Fill the row');
    expect(paragraphsOf(await generated(await pane.savedCopy()))).toEqual(
      expect.arrayContaining(['Quantity', 'Kettle', 'Mug']),
    );
  });

  test('a result without slides says which list is empty', async () => {
    const template = await loadTemplate(deck([[textBox(['<<Field:name>>'])]]));
    const slide = template.targets().find(({ kind }) => kind === 'slide')!;
    const binding = { type: 'Repeat', key: 'regions', options: {} };
    const repeated = await template.edit({ action: 'bind', target: slide.id, carrier: 'section', binding });
    const { bytes } = await repeated.withProject({ samples: [{ name: 'Sample', data: { regions: [] } }] });
    const pane = await rig.file('pptx', bytes);
    await pane.tab('Preview');
    await pane.sees('The result has no slides.');
    await pane.sees(/regions has no items/);
    await pane.picture('no slides');
  });

  test('an export is worked with whole, and the copy holds made-up values or nothing', async () => {
    const template = await loadTemplate(deck([[textBox(['<<Field:Total>>'])]]));
    const { bytes } = await template.withProject({ calculations: [{ name: 'Total', expression: 'sum(rows[*].Fee)' }] });
    const pane = await rig.file('pptx', bytes);
    const lines = Array.from({ length: 300 }, (_, at) => `Confidential ${at},${1000 + at}`);
    await pane.tab('Data');
    await pane.upload(pane.button('Open a data file'), 'fees.csv', ['Client,Fee', ...lines].join('\n'));
    await pane.sees('300 rows');
    await pane.picture('storing 1 data');

    const copy = await pane.savedCopy('Made-up values');
    const { project } = await loadTemplate(copy);
    expect([project.samples![0].data, project.origins]).toEqual([
      Array.from({ length: 20 }, (_, at) => ({ Client: `Client ${at + 1}`, Fee: expect.any(Number) })),
      [],
    ]);
    expect(markupOf(copy, /./)).not.toContain('Confidential');
    await pane.set('Stored in the file', 'No samples');
    expect((await loadTemplate(await pane.savedCopy())).project.samples).toEqual([]);
    await pane.tab('Preview');
    expect(paragraphsOf(await pane.download(() => pane.menu('Download', 'PowerPoint file')))).toEqual(['344850']);
  });
});

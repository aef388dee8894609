import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

import { ADD_IN_ID } from '../../src/template/project/project-xml';
import { PowerPointModel } from './stand-in/powerpoint';
import { StandIn } from './stand-in/stand-in';
import { bindingsIn, DATA, ROOT, withSample } from './support/files';
import { describePane } from './support/rig';

const THEMES = {
  light: { bodyBackgroundColor: 0xffffff, bodyForegroundColor: 0x242424 },
  dark: { bodyBackgroundColor: 0x292929, bodyForegroundColor: 0xffffff },
  contrast: { bodyBackgroundColor: 0x000000, bodyForegroundColor: 0xffffff },
};

describePane('the add-in', (rig) => {
  test('has one manifest for three hosts, whose resources all resolve and are served', async () => {
    const path = join(ROOT, 'manifest.xml');
    // Jest cannot load this package, which requires ES modules.
    const read = `require('office-addin-manifest').OfficeAddinManifest.readManifestFile('manifest.xml').then((manifest) => console.log(JSON.stringify(manifest)))`;
    expect(JSON.parse(execFileSync(process.execPath, ['-e', read], { cwd: ROOT, encoding: 'utf8' }))).toMatchObject({
      id: ADD_IN_ID,
      hosts: ['Presentation', 'Document', 'Workbook'],
    });
    const xml = readFileSync(path, 'utf8');
    const all = (pattern: RegExp) => [...new Set([...xml.matchAll(pattern)].map(([, found]) => found))].sort();
    expect(all(/resid="([^"]+)"/g)).toEqual(all(/<bt:\w+ id="([^"]+)"/g));
    expect(xml).not.toContain('<Requirements');
    const addresses = all(/"https:\/\/localhost:3000([^"]*)"/g);
    expect(addresses).toContain('/office.html');
    for (const address of addresses)
      expect([address, (await fetch(rig.server.address + address)).status]).toEqual([address, 200]);
  });

  test.each(Object.keys(THEMES) as (keyof typeof THEMES)[])(
    "fits 320 pixels and passes axe in Office's %s theme",
    async (tone) => {
      const office = new StandIn(new PowerPointModel(await withSample({ ...DATA, company: { nmae: 'Acme' } })), {
        PowerPointApi: '1.10',
      });
      office.theme = THEMES[tone];
      office.model.selectText(2, '<<Field:name>>');
      const pane = await rig.office(office);
      const loaded = {
        Outline: 'Use company.nmae',
        Bind: 'Whole document',
        Data: '"company"',
        Transform: 'Optional.',
        Preview: '2',
      };
      for (const [tab, text] of Object.entries(loaded)) {
        await pane.tab(tab);
        await pane.sees(text, '.panel');
        if (tab === 'Preview') await pane.drawn('North');
        await pane.picture(`theme ${tone} ${tab}`);
        await pane.expectAccessible();
      }
      expect(await pane.page.locator('html').getAttribute('data-tone')).toBe(tone);
    },
  );

  test('binds from the keyboard alone, in 100,000 rows', async () => {
    const rows = Array.from({ length: 100_000 }, (_, id) => ({ id }));
    const pane = await rig.file('pptx', await withSample({ rows, ...DATA }));
    const { page } = pane;
    const press = async (...keys: string[]) => {
      for (const key of keys) await page.keyboard.press(key);
    };
    const tabTo = async (name: string) => {
      await page.getByRole('tree', { name }).waitFor();
      for (
        let step = 0;
        step < 20 &&
        (await page
          .locator(':focus')
          .getAttribute('aria-label', { timeout: 100 })
          .catch(() => '')) !== name;
        step++
      )
        await press('Tab');
    };
    await page.getByRole('tab', { name: 'Outline' }).focus();
    await press('ArrowLeft', 'Enter');
    await press('Tab');
    await page.keyboard.type('thank');
    await tabTo('Document');
    await press('Enter');
    await pane.selected('Closing');
    await tabTo('Data');
    await press('End', 'ArrowUp', 'ArrowUp', 'ArrowRight');
    await pane.row('Single rows').waitFor();
    await press('ArrowDown', 'ArrowDown', 'ArrowRight');
    await pane.row('99,980 more…').waitFor();
    expect(await page.getByRole('treeitem').count()).toBeLessThan(40);
    await press('ArrowRight', 'ArrowDown', 'ArrowRight');
    await page.getByRole('treeitem', { name: /^id/, level: 4 }).waitFor();
    await press('ArrowRight', 'Enter');
    await pane.sees('rows[1].id', '.card');
    expect(await bindingsIn(await pane.savedCopy())).toContain('Field rows[1].id');
  });

  test('says why a file cannot be opened, and asks before it drops changes', async () => {
    const pane = await rig.welcome();
    await pane.expectAccessible();
    await pane.picture('shell welcome');
    await pane.upload(pane.button('Open a file'), 'notes.docx', 'Just some text');
    await pane.sees(/^notes.docx: .+/, '.notice');
    await pane.upload(pane.button('Open a file'), 'data.json', JSON.stringify(DATA));
    await pane.sees(/^data.json: .+ open a document first/, '.notice');
    await pane.upload(pane.button('Open a file'), 'deck.pptx', await withSample(DATA));
    await pane.menu('Actions for logo', 'Remove binding');
    await pane.menu('More', 'Close file');
    await pane.sees('changes that no saved copy has');
    await pane.picture('shell close');
    await pane.press('Discard them');
    await pane.sees('Try an example');
  });

  test.each(['Quarterly review', 'Invoice', 'Budget', 'Social card'])(
    'opens the example %s, which has values and no problem',
    async (name) => {
      const pane = await rig.welcome();
      await pane.press(new RegExp(`^${name}`));
      await pane.page.locator('.bindings .value.plain').first().waitFor();
      await pane.tab('Preview');
      await pane.page
        .locator('.preview[aria-busy=false]')
        .locator('.page canvas:not(:empty), .sheets [role=tab]')
        .first()
        .waitFor();
      await pane.picture(`example ${name}`);
      expect(await pane.page.locator('.problems, .notice').allTextContents()).toEqual([]);
    },
  );

  test('is not blank when office.js cannot be fetched', async () => {
    const pane = await rig.blank();
    await pane.page.goto(`${rig.server.address}/office.html`);
    await pane.sees('Office.js did not load');
  });
});

import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { loadTemplate } from '../../src/node';
import { readTyped } from '../../src/taskpane/fill/numbers';
import { describeForm } from '../../src/template/inputs/form';
import { StandIn } from './stand-in/stand-in';
import { WordModel } from './stand-in/word';
import { paragraphsOf, ROOT } from './support/files';
import { eventually, type Pane } from './support/pane';
import { describePane, startServer, WIDE } from './support/rig';
import { control, field, p, picture, run, wordFile } from '../support/docx/document';

const KEY = 'a-key-for-the-tests-of-the-form';
const INVOICE = new Uint8Array(readFileSync(join(ROOT, 'examples/invoice/template.docx')));
const LOGO = readFileSync(join(ROOT, 'assets/icon-16.png'));

const input = (pane: Pane, label: string, group?: string) =>
  (group ? pane.page.getByRole('group', { name: group, exact: true }) : pane.page).getByLabel(
    new RegExp(`^${label}\\*?$`),
  );

test.each([
  ['1,250.50', 'en-US', false, 1250.5],
  ['1.250,5', 'de-DE', false, 1250.5],
  ['-.5', 'en-US', false, -0.5],
  ['7 %', 'en-US', true, 0.07],
  ['19', 'de-DE', true, 0.19],
  ['12,5', 'en-US', false, undefined],
  ['12.5', 'de-DE', false, undefined],
  ['0.125', 'de-DE', false, undefined],
  ['20%', 'en-US', false, undefined],
  ['-', 'en-US', false, undefined],
])('%s, typed in %s, is read as one number or not at all', (text, locale, isPercent, number) => {
  expect(readTyped(text, isPercent, locale)).toBe(number);
});

test("the form knows a percentage by its format, and a key's choices by the data source that it is looked up in", async () => {
  const { form } = await describeForm(await loadTemplate(INVOICE));
  const question = (key: string) => form.fields.find(({ name }) => name === key)!;
  expect([question('taxRate').kind, question('termsInDays').kind]).toEqual(['percent', 'number']);
  expect(question('currency').choices).toEqual(expect.arrayContaining(['EUR', 'USD']));
});

describePane('filling in', (rig) => {
  let server: Awaited<ReturnType<typeof startServer>>;
  beforeAll(async () => {
    server = await startServer({ BINDERY_API_KEY: KEY });
  });
  afterAll(() => server?.stop());

  async function publish(id: string, bytes: Uint8Array) {
    const post = (path: string, body: any, type: string) =>
      fetch(`${server.address}/api/v1/templates${path}`, {
        method: 'POST',
        headers: { 'X-API-Key': KEY, 'Content-Type': type },
        body,
      });
    await post('', JSON.stringify({ template_id: id, filename: `${id}.docx` }), 'application/json');
    expect((await post(`/${id}/versions?stage=production`, bytes, 'application/octet-stream')).ok).toBe(true);
  }

  test("an author shapes the invoice's form, and a colleague who may only generate fills it in", async () => {
    const author = await rig.file('docx', INVOICE);
    await author.page.getByText(/keys read$/).click();
    await author.page.getByRole('checkbox', { name: 'customer › name: Required' }).check();
    await author.page.getByRole('checkbox', { name: 'lines › price: Required' }).check();
    await author.menu('Form settings for issued', 'Move up');
    await author.menu('Form settings for currency', 'Label, help and choices…');
    await author.field('Label in the form').fill('Billed in');
    await author.field('Help').fill('As in the contract');
    await author.field('Choices').fill('EUR\nUSD');
    await author.picture('form 1 question');
    await author.press('Save');
    await author.sees('Billed in');
    await author.picture('form 2 keys');
    await author.expectAccessible();
    await publish('invoice', await author.savedCopy());

    const words = [
      join(ROOT, 'dist/cli/main.js'),
      'key',
      'create',
      '--name',
      'Sales',
      '--scopes',
      'generate',
      '--json',
    ];
    const { key } = JSON.parse(`${execFileSync(process.execPath, words, { cwd: server.folder })}`);
    const form = await fetch(`${server.address}/api/v1/templates/invoice/form`, { headers: { 'X-API-Key': key } });
    expect(await form.text()).not.toMatch(/Lantern|Fjord|Field|paragraph/);

    const pane = await rig.blank({ viewport: WIDE });
    await pane.page.goto(`${server.address}/fill.html?template=invoice&stage=production`);
    await pane.page.getByLabel('Key', { exact: true }).fill(key);
    await pane.picture('form 3 key');
    await pane.expectAccessible();
    await pane.press('Open the form');
    await pane.sees('As in the contract');
    expect((await pane.page.locator('.fill label').allTextContents()).slice(0, 2)).toEqual(['Issued', 'Number']);
    await pane.picture('form 4 blank');

    await input(pane, 'Issued').fill('2026-03-05');
    await input(pane, 'Terms in days').fill('10');
    await input(pane, 'Billed in').selectOption('USD');
    await input(pane, 'Item', 'Lines 1').fill('Kettle');
    await input(pane, 'Quantity', 'Lines 1').fill('2');
    await pane.press('Download Word file');
    await pane.sees('Fill in first: Name, Price.');
    await pane.picture('form 5 required');
    await pane.expectAccessible();

    await input(pane, 'Name', 'Customer').fill('Zenith');
    await input(pane, 'Price', 'Lines 1').fill('1,250.50');
    await pane.press('Download Word file');
    await pane.sees(/would be wrong.*Still empty: Tax rate, Discount rate/);
    await input(pane, 'Tax rate').fill('10%');
    await pane.press('Add to Lines');
    await pane.press('Add to Lines');
    for (const [label, value] of Object.entries({ Item: 'Mug', Quantity: '12', Price: '4' }))
      await input(pane, label, 'Lines 3').fill(value);
    await pane.drawn('$2,803.90');
    await pane.picture('form 6 filled');
    const lines = paragraphsOf(await pane.download(() => pane.press('Download Word file')));
    expect(lines).toEqual(expect.arrayContaining(['Zenith', 'by 3/15/2026', '$2,501.00', '$48.00', '$2,803.90']));

    const data = readFileSync(join(ROOT, 'examples/invoice/data.json'), 'utf8').replace('"project"', '"subject"');
    await pane.upload(pane.button('Use a data file instead'), 'march.json', data);
    await pane.sees(/"project" is missing, and seems to be called "subject"/);
    await pane.drawn('Fjord');
    await pane.press('Back to the form');
    expect(await input(pane, 'Name', 'Customer').inputValue()).toBe('Zenith');
  });

  test('the open document is filled in on the device, with a picture, a yes and a list, and opens in Word', async () => {
    const body = [
      p(field('name')),
      control('Visibility', 'urgent', p(run('Urgent'))),
      control('List', 'tags', p(field('item'))),
      p(field('fee', '', 'Fee')),
      p(control('FitImage', 'logo', picture('image1'))),
    ];
    const file = wordFile(body.join(''), { image1: LOGO });
    const data = { name: 'Ann', urgent: false, tags: ['a'], fee: 1 };
    const { bytes } = await (
      await loadTemplate(file)
    ).withProject({ samples: [{ name: 'Sample', data }], defaults: { name: 'Sir or Madam' } });
    const office = new StandIn(new WordModel(bytes), { WordApi: '1.9' });
    const pane = await rig.office(office);
    await pane.menu('More', 'Fill in…');
    expect(await input(pane, 'Name').inputValue()).toBe('Sir or Madam');
    await input(pane, 'Name').fill('Bea');
    await input(pane, 'Urgent').check();
    await input(pane, 'Tags 1').fill('red');
    await pane.upload(
      pane.button('Choose a file for Logo'),
      'logo.png',
      readFileSync(join(ROOT, 'assets/icon-32.png')),
    );
    await input(pane, 'Fee').fill('12,5');
    await pane.press('Open as new document');
    await pane.sees(/“Fee” cannot be read/);
    await pane.picture('form 7 office');
    await pane.expectAccessible();

    await input(pane, 'Fee').fill('12.5');
    await pane.page.locator('.fill').getByRole('tab', { name: 'Preview' }).click();
    await pane.drawn('Urgent');
    await pane.picture('form 8 office preview');
    await pane.press('Open as new document');
    await eventually(() => expect(paragraphsOf(office.model.opened[0])).toEqual(['Bea', 'Urgent', 'red', '12.5']));
    const pictures = Object.values(
      unzipSync(office.model.opened[0], { filter: ({ name }) => name.includes('media/') }),
    );
    expect(pictures.map((each) => Buffer.from(each))).toEqual([readFileSync(join(ROOT, 'assets/icon-32.png'))]);
  });
});

import { execFileSync } from 'node:child_process';
import { unzipSync } from 'fflate';
import { loadTemplate } from '../../src/node';
import { p, run, wordFile } from '../support/docx/document';
import { programPath } from '../support/programs';
import { paragraphsOf } from './support/files';
import type { Pane } from './support/pane';
import { describePane } from './support/rig';

const CSV = ['Client,City,Fee', 'Acme,Oslo,10', 'Bolt,,5', 'Acme,Oslo,7', 'Cove,Rome,0'].join('\n');
const LETTER = wordFile(p(run('Dear Name,')) + p(run('Town')) + p(run('Amount')));

const lettersIn = (zip: Uint8Array) =>
  Object.entries(unzipSync(zip)).map(([name, bytes]) => `${name}: ${paragraphsOf(bytes).join(' ')}`);

async function bind(pane: Pane, words: string, key: string) {
  await pane.choose(words);
  await pane.selectWords(words);
  await pane.pick(key);
}

async function generated(pane: Pane, made: string) {
  const bytes = await pane.download(() => pane.press('Generate'));
  await pane.sees(made);
  return bytes;
}

/** The text of each page. */
async function combinedPdf(pane: Pane, made: string) {
  await pane.set('Files', 'One file with all of them');
  await pane.set('Format', 'PDF');
  const text = execFileSync(programPath('poppler-utils')!, ['-', '-'], { input: await generated(pane, made) });
  return `${text}`
    .split('\f')
    .slice(0, -1)
    .map((page) => page.trim().replace(/\s+/g, ' '));
}

describePane('a document for each row or group', (rig) => {
  test('goes from a CSV to named letters and to one PDF, by row and then by group', async () => {
    const pane = await rig.file('docx', LETTER);
    await pane.upload(pane.button('Open a data file'), 'fees.csv', CSV);
    await pane.sees('What should get a document?');
    await pane.picture('documents 1 question');
    await pane.expectAccessible();
    await pane.press('Each row (4)');
    await pane.tab('Bind');
    await bind(pane, 'Name', 'Client');
    await bind(pane, 'Town', 'City');
    await bind(pane, 'Amount', 'Fee');
    await pane.press('Next document');
    await pane.sees('5', '.card');
    await pane.picture('documents 2 second');

    await pane.press(/^2\/4/);
    await pane.press('Check all');
    await pane.sees('Problems in 1 of 4 documents.');
    await pane.sees('"City" is empty.');
    await pane.picture('documents 3 check');
    await pane.expectAccessible();
    await pane.press('Show the others too');
    await pane.page.getByRole('searchbox', { name: 'Find a document' }).fill('rome');
    await pane.press('4 Cove, Rome');
    await pane.sees('4/4', '.record-bar');

    await pane.press('Generate all');
    await pane.field('Name of each').fill('Letter');
    await pane.set('Add to the name', 'Client');
    await pane.sees('Letter Acme · Letter Bolt · Letter Acme (3)');
    await pane.picture('documents 4 generate');
    await pane.expectAccessible();
    expect(lettersIn(await generated(pane, '4 documents made.'))).toEqual([
      'Letter Acme.docx: Dear Acme, Oslo 10',
      'Letter Bolt.docx: Dear Bolt, 5',
      'Letter Acme (3).docx: Dear Acme, Oslo 7',
      'Letter Cove.docx: Dear Cove, Rome 0',
    ]);
    await pane.sees('Record 2 "Letter Bolt", Data: "City" is empty.');
    await pane.set('Files', 'One file with all of them');
    expect(paragraphsOf(await generated(pane, '4 documents made.')).join(' ')).toMatch(
      /^Dear Acme.*Bolt.*Acme.*Rome 0$/,
    );
    await pane.set('Format', 'PDF');
    await pane.press('Generate');
    await pane.press('Connect a backend…');
    await pane.press('Connect');
    expect(await combinedPdf(pane, '4 documents made.')).toEqual([
      'Dear Acme, Oslo 10',
      'Dear Bolt, 5',
      'Dear Acme, Oslo 7',
      'Dear Cove, Rome 0',
    ]);
    await pane.press('Close');

    await pane.tab('Data');
    await pane.set('One document for', 'Each Client (3)');
    await pane.sees('1/3', '.record-bar');
    await pane.tab('Outline');
    await pane.sees(/shows the first row's "Fee"/, '.outline');
    await pane.press('Generate all');
    expect(lettersIn(await generated(pane, '3 documents made.'))).toEqual([
      'Letter Acme.docx: Dear Acme, Oslo 10',
      'Letter Bolt.docx: Dear Bolt, 5',
      'Letter Cove.docx: Dear Cove, Rome 0',
    ]);
    expect(await combinedPdf(pane, '3 documents made.')).toEqual([
      'Dear Acme, Oslo 10',
      'Dear Bolt, 5',
      'Dear Cove, Rome 0',
    ]);
    await pane.press('Close');
    const { project } = await loadTemplate(await pane.savedCopy());
    expect(project.documents).toEqual({ each: 'group', by: ['Client'], name: 'Letter {Client}' });
  });

  test('a long batch shows its progress, and gives no file once it is stopped', async () => {
    const rows = Array.from({ length: 20_000 }, (_, n) => ({ n }));
    const template = await loadTemplate(wordFile(p(run('<<Field:n>>'))));
    const { bytes } = await template.withProject({
      documents: { each: 'row' },
      samples: [{ name: 'All', data: rows }],
    });
    const pane = await rig.file('docx', bytes);
    const downloads: unknown[] = [];
    pane.page.on('download', (file) => downloads.push(file));
    await pane.press('Generate all');
    await pane.press('Generate');
    await pane.sees(/^[1-9][\d,]*\/20,000$/, '.batch-progress');
    await pane.press('Stop');
    await pane.page.locator('.batch-progress').waitFor({ state: 'detached' });
    expect([downloads, await pane.page.locator('.dialog .notice').count()]).toEqual([[], 0]);
  });

  test('a failing record is named and costs no other, here and on the backend, and a few can be chosen', async () => {
    const { bytes } = await (
      await loadTemplate(wordFile(p(run('<<Field:Client>> <<Field:Share>>'))))
    ).withProject({
      documents: { each: 'row', name: '{Client}' },
      calculations: [{ name: 'Share', expression: '10 / Fee' }],
      samples: [{ name: 'Sample', data: [10, 0, 5].map((Fee, at) => ({ Client: 'ABC'[at], Fee })) }],
    });
    const pane = await rig.file('docx', bytes);
    await pane.connect();
    await pane.press('Generate all');
    for (const where of ['On this device', `On ${new URL(rig.server.address).host}`]) {
      await pane.set('Made', where);
      expect(lettersIn(await generated(pane, '2 documents made. 1 left out'))).toEqual(['A.docx: A 1', 'C.docx: C 2']);
      await pane.sees(/^Record 2 "B".*divided by 0/);
    }
    await pane.picture('documents 5 failed');
    await pane.press('Check them first, or choose a few');
    await pane.page.getByRole('checkbox', { name: 'Choose 3, C' }).check();
    await pane.press('Generate 1 chosen…');
    await pane.set('Made', `On ${new URL(rig.server.address).host}`);
    expect(lettersIn(await generated(pane, '1 document made.'))).toEqual(['C.docx: C 2']);
    expect(await (await fetch(`${rig.server.address}/api/v1/jobs`)).json()).toEqual({ jobs: [] });
  });
});

import { readFileSync } from 'node:fs';
import { unzipSync } from 'fflate';
import { loadTemplate, type Project } from '../../src/node';
import { workspace } from '../support/command';
import { letter, textOf } from './support/documents';
import { useServer } from './support/server';

const rig = useServer();
const READING: Project['reading'] = {
  header: 2,
  leaveOut: [{ column: 'name', test: 'is', text: 'All' }],
  types: { amount: 'number' },
};
const NEXT_MONTH = 'client,sum\nname,amount\nAda,"$1,200.50"\nBo,$30\nCy,($0.25)\nAll,"$1,230.25"\n';
const template = async (transform?: string) =>
  (await loadTemplate(letter())).withProject({ reading: READING, transform });
const summing = () => template('{name: sum([*].amount)}');
const { run, write, path } = workspace({ 'next.csv': NEXT_MONTH, 'all.jmespath': '[0]' });

test("the library, the command and the server read a data file with the template's choices", async () => {
  const loaded = await loadTemplate((await summing()).bytes);
  const { value, diagnostics } = await loaded.readData(Buffer.from(NEXT_MONTH));
  expect([textOf((await loaded.render(value)).bytes), diagnostics]).toEqual(['Dear 1230.25', []]);

  write('t.docx', loaded.bytes);
  expect(run('render t.docx next.csv -o out.docx --strict')).toMatchObject({ status: 0, stderr: '' });
  expect(textOf(readFileSync(path('out.docx')))).toBe('Dear 1230.25');

  const id = await rig.server.publish(loaded.bytes);
  const answer = await rig.server.ok(`POST /api/template/${id}/generate?strict=true`, {
    body: Buffer.from(NEXT_MONTH),
  });
  expect(textOf(answer.bytes)).toBe('Dear 1230.25');
});

test('a flag wins over the choice of the same name, and leaves the others', async () => {
  write('t.docx', (await template()).bytes);
  const first = (flags: string) => JSON.parse(run(`transform all.jmespath next.csv --template t.docx${flags}`).stdout);
  expect([first(''), first(' --header 1')]).toEqual([
    { name: 'Ada', amount: 1200.5 },
    { client: 'name', sum: 'amount' },
  ]);
});

test('a batch on the server makes no document of a row that is left out', async () => {
  const { server } = rig;
  const id = await server.publish((await template()).bytes);
  const { json } = await server.ok(`POST /api/v1/templates/${id}/batches?name={name}`, {
    body: Buffer.from(NEXT_MONTH),
  });
  const { bytes } = await server.ok(`GET ${(await server.ended(json.job_id)).download_url}`);
  expect(Object.keys(unzipSync(bytes)).filter((name) => name.endsWith('.docx'))).toEqual([
    'Ada.docx',
    'Bo.docx',
    'Cy.docx',
  ]);
});

test('choices of the wrong shape are refused', async () => {
  const wrong = { reading: { types: { amount: 'money' } } } as unknown as Project;
  await expect((await template()).withProject(wrong)).rejects.toThrow('shape of a Project');
});

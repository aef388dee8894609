// The files in fixtures/stored were written by the release that introduced their format. They are never made again.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { loadTemplate } from '../../src/node';
import { textOf } from '../server/support/documents';
import { Store } from '../server/support/server';
import { workspace } from '../support/command';
import { renderDeck } from '../support/pptx/read';

const { write, run, path } = workspace();
const stored = (name: string) => readFileSync(join(__dirname, '../fixtures/stored', name));
/** It opens only the stored database. */
const key = 'bdy_9efbaf916b9a0f53da147cc6c5f0931e65bb929826394392';

test('a project of version 1 opens whole', async () => {
  const template = await loadTemplate(stored('project-1.docx'));
  const { bytes, diagnostics } = await template.render();
  expect([textOf(bytes), diagnostics, template.project.samples!.length, template.project.publishedAs]).toEqual([
    'HARBOUR Oslo Regards',
    [],
    2,
    'letter',
  ]);
});

test('a project of version 2 keeps its calculations, its culture and its choices for reading', () => {
  write('project-2.docx', stored('project-2.docx'));
  write('next.csv', 'Export\nItem;Count;Price\nPen;3;1,10 €\nInk;200;10,00 €\nTotal;203;\n');
  expect(run('render project-2.docx next.csv -o next.docx --strict')).toMatchObject({ status: 0, stderr: '' });
  expect(textOf(readFileSync(path('next.docx')))).toBe('2.003,30 € for zwei lines, most of it Ink');
  expect(run('render project-2.docx -o sample.docx --strict').status).toBe(0);
  expect(textOf(readFileSync(path('sample.docx')))).toBe('8,00 € for eins lines, most of it Mug');
});

test('a project keeps the table that its sample was read from', async () => {
  const template = await loadTemplate(stored('project-2-reading.docx'));
  const { text } = template.project.origins![0];
  expect(await template.readData(text!)).toEqual({
    value: [{ name: 'Ada', paid: 1200.5, on: '2025-03-01' }],
    diagnostics: [],
  });
});

test('a project keeps what gets a document, what is required and how much of its samples is stored', async () => {
  const template = await loadTemplate(stored('project-2-documents.docx'));
  const { records } = await template.batch([
    { Client: 'Acme', Fee: 2 },
    { Client: 'Acme', Fee: null },
  ]);
  const { bytes, diagnostics } = await template.render(records[0].data);
  expect([records[0].name, textOf(bytes), diagnostics.map(({ code }) => code), template.project.storing]).toEqual([
    'Acme 2',
    'Acme owes 2',
    ['required-key'],
    'made-up',
  ]);
});

test('slide and shape tags are honoured', async () => {
  const { texts, sections } = await renderDeck(stored('tags-1.pptx'), { items: ['a', 'b'] });
  expect([texts, sections]).toEqual([[['a', 'first'], ['b']], [['Items', 2]]]);
});

test('a database of the first schema keeps its keys, templates, versions, stages and services', async () => {
  const store = await Store.create();
  try {
    writeFileSync(join(store.folder, 'bindery.db'), gunzipSync(stored('database-1.db.gz')));
    const server = await store.serve({ BINDERY_SECRET: 'a secret for the stored database' });
    const generate = async (query: string) =>
      textOf(
        (await server.ok(`POST /api/template/letter/generate${query}`, { key, body: { name: 'pier', city: 1 } })).bytes,
      );
    expect([await generate('?stageId=live'), await generate('')]).toEqual(['PIER Oslo Regards', 'Second']);
    expect((await server.ok('GET /api/v1/templates/letter', { key })).json).toMatchObject({
      org_name: 'harbour',
      metadata: { tags: ['kept'] },
    });
    expect((await server.ok('GET /api/v1/templates/letter/versions', { key })).json).toMatchObject({
      versions: [{ created_by: null }, { created_by: null }],
      previous_stages: {},
    });
    expect((await server.ok('GET /api/v1/services/Crm', { key })).json).toMatchObject({
      operations: [{ name: 'get' }],
    });
  } finally {
    await store.close();
  }
});

test('a database keeps the key of each version, and where a stage was before', async () => {
  const store = await Store.create();
  try {
    writeFileSync(join(store.folder, 'bindery.db'), gunzipSync(stored('database-5.db.gz')));
    const server = await store.serve();
    expect((await server.ok('GET /api/v1/templates/letter/versions')).json).toMatchObject({
      versions: [{ note: 'Second', created_by: { name: 'Ada' } }, { created_by: { id: 'first' } }],
      stages: { live: 2 },
      previous_stages: { live: 1 },
    });
  } finally {
    await store.close();
  }
});

import { createHash, randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { p, wordFile } from '../../support/docx/document';
import { letter, readPicture, slides, textOf, withTransform } from '../support/documents';
import { KEY, type Rig } from '../support/server';
import { until } from '../support/waiting';

const T = '/api/v1/templates';
const body = { name: 'Ada' };

export function templateSuite(rig: Rig) {
  test('a template is uploaded to a signed address, and generates as soon as it is confirmed', async () => {
    const { server } = rig;
    const metadata = { category: 'memo', tags: ['a'], description: 'd', version: '1.0' };
    const { json: made } = await server.ok(`POST ${T}`, { body: { filename: 'Brev til Åse.docx', metadata } });
    const id = made.template_id;
    const [generate, confirm, file] = [`POST /api/template/${id}/generate`, `POST ${T}/${id}/upload/confirm`, letter()];
    expect(made).toMatchObject({ status: 'pending', upload_method: 'signed_url', expires_in: 3600 });
    expect((await server.send(generate, { body })).status).toBe(409);
    expect((await server.send(confirm)).json.code).toBe('not-uploaded');

    await server.ok(`PUT ${made.upload_url}`, { body: Buffer.from('not a document'), key: null });
    expect(await server.send(confirm)).toMatchObject({ status: 422, json: { code: 'unreadable-file' } });
    await server.ok(`PUT ${made.upload_url}`, { body: file, key: null });
    const confirmed = await Promise.all(
      [1, 2].map(() => server.ok(confirm, { headers: { 'content-type': 'application/json' } })),
    );
    const file_hash = createHash('sha256').update(file).digest('hex');
    for (const { json } of confirmed)
      expect(json).toMatchObject({ status: 'uploaded', version: 1, metadata, file_hash });
    expect((await server.send(`PUT ${made.upload_url}`, { body: letter('Hi') })).status).toBe(409);

    const answer = await server.ok(generate, { body });
    expect(textOf(answer.bytes)).toBe('Dear Ada');
    expect(answer.header('content-type')).toContain('wordprocessingml.document');
    expect(decodeURIComponent(answer.header('content-disposition')!)).toContain("UTF-8''Brev til Åse.docx");
    expect((await server.ok(`GET ${confirmed[0].json.download_url}`, { key: null })).bytes.equals(file)).toBe(true);
  });

  test("a template's details are kept and changed, and fields without effect give warnings", async () => {
    const { server } = rig;
    const create = (more: object) => server.send(`POST ${T}`, { body: { filename: 'a.docx', ...more } });
    const warning = (pattern: RegExp) => [{ severity: 'warning', message: expect.stringMatching(pattern) }];
    const { json: made } = await create({ file_size: 10, metadata: { tag: ['a'] } });
    expect(made).toMatchObject({
      allowed_extensions: expect.arrayContaining(['.pptx']),
      diagnostics: warning(/metadata\.tag:.*"tags"/),
    });
    expect((await create({ file_size: made.max_file_size + 1 })).status).toBe(413);

    const [at, file] = [`${T}/${made.template_id}`, letter()];
    await server.ok(`PUT ${made.upload_url}`, { body: file, key: null });
    await server.ok(`POST ${at}/upload/confirm`);
    const { json: changed } = await server.ok(`PATCH ${at}`, {
      body: { name: 'Memo', tags: ['b'], description: 'd', filename: 'b.docx' },
    });
    expect(changed.diagnostics).toMatchObject(warning(/^filename:/));
    const { json: listed } = await server.ok(`GET ${T}?search=Memo&sortt=name`);
    expect(listed).toMatchObject({
      filters: { search: 'Memo' },
      pagination: { page: 1, limit: 20 },
      diagnostics: warning(/sortt:.*"sort"/),
    });
    expect(listed.templates[0]).toMatchObject({
      ...{ name: 'Memo', filename: 'a.docx', org_name: 'default', metadata: { tags: ['b'], description: 'd' } },
      ...{ file_size: file.length, file_hash_algorithm: 'sha256', download_url_expires_in: 3600 },
      content_type: expect.stringContaining('wordprocessingml'),
    });
    expect(listed.templates[0].updated_at > listed.templates[0].created_at).toBe(true);
  });

  test('a file of many chunks comes back as it went in', async () => {
    const file = wordFile(p(), { image1: randomBytes(5_000_000) });
    const { bytes } = await rig.server.ok(`GET ${T}/${await rig.server.publish(file)}/download`);
    expect(bytes.equals(file)).toBe(true);
  });

  test('a workbook generates from its stored template', async () => {
    const [file, data, source] = ['template.xlsx', 'data.json', 'transform.jmespath'].map((name) =>
      readFileSync(join(__dirname, '../../../examples/budget', name)),
    );
    const id = await rig.server.publish(await withTransform(file, `${source}`), { filename: 'Budget.xlsx' });
    const answer = await rig.server.ok(`POST /api/template/${id}/generate?strict=true`, { body: data });
    expect(answer.header('content-type')).toContain('spreadsheetml.sheet');
    const picture = await rig.server.ok(`POST /api/template/${id}/generate?format=png&pages=2`, { body: data });
    expect(picture.header('content-type')).toBe('image/png');
  });

  test('stageId picks a version by its stage or its number', async () => {
    const { server } = rig;
    const id = await server.publish(letter('One'));
    await server.ok(`POST ${T}/${id}/versions?stage=Draft&note=new`, { body: letter('Two') });
    await server.ok(`PUT ${T}/${id}/stages/production`, { body: { version: 1 } });
    const generate = (stageId: string) =>
      server.send(`POST /api/template/${id}/generate`, { body, headers: { stageId } });
    const texts = async (...stages: string[]) =>
      (await Promise.all(stages.map(generate))).map(({ bytes }) => textOf(bytes));
    expect(await texts('', 'Production', 'draft', '1')).toEqual(['Two Ada', 'One Ada', 'Two Ada', 'One Ada']);
    expect((await generate('prodution')).json.message).toContain('production');
    expect((await generate('3')).status).toBe(404);

    await server.ok(`PUT ${T}/${id}/stages/production`, { body: { version: 2 } });
    await server.ok(`DELETE ${T}/${id}/stages/draft`);
    expect(await texts('production')).toEqual(['Two Ada']);
    expect((await server.ok(`GET ${T}/${id}/versions`)).json.versions).toMatchObject([
      { version: 2, note: 'new', stages: ['production'] },
      { version: 1, stages: [] },
    ]);
    expect((await server.send(`PUT ${T}/${id}/stages/x`, { body: { version: 9 } })).status).toBe(404);
    expect((await server.send(`POST ${T}/${id}/versions`, { body: slides() })).status).toBe(409);
  });

  test('a version tells its key and the data that it takes, and a stage where it was before', async () => {
    const { server } = rig;
    const { id: keyId, key } = await rig.store.newKey('default', 'write');
    const at = `${T}/${await server.publish(letter())}`;
    await server.ok(`PUT ${at}/stages/live`, { body: { version: 1 } });
    const other = await withTransform(letter(), '{name: person.first}');
    await server.ok(`POST ${at}/versions?stage=live`, { body: other, key });
    await server.ok(`PUT ${at}/stages/live`, { body: { version: 2 } });
    expect((await server.ok(`GET ${at}/versions`)).json).toMatchObject({
      versions: [{ created_by: { id: keyId, name: null }, output_type: 'docx' }, { created_by: { id: 'first' } }],
      stages: { live: 2 },
      previous_stages: { live: 1 },
    });
    const keysOf = async (query: string) =>
      Object.keys((await server.ok(`GET ${at}${query}`)).json.input_schema.properties);
    expect([await keysOf(''), await keysOf('?stageId=1')]).toEqual([['person'], ['name']]);

    await server.ok(`DELETE ${at}`);
    const { json: deleted } = await server.ok(`GET ${at}?include_deleted=true`);
    expect(deleted).toMatchObject({ status: 'deleted', input_schema: null });
    const again = await server.send(`POST ${T}`, { body: { filename: 'a.docx', template_id: deleted.template_id } });
    expect(again.json.message).toContain('restore it');
  });

  test('a file that was sent ahead becomes a version once, and only behind the version that was named', async () => {
    const { server } = rig;
    const at = `${T}/${await server.publish(letter())}`;
    const sendAhead = async (key = KEY) =>
      (await server.ok('POST /api/v1/uploads', { body: letter('Two'), key })).json.upload_id;
    const add = async (query: string) => (await server.send(`POST ${at}/versions?${query}`)).status;
    const uploads = [await sendAhead(), await sendAhead()];
    const statuses = await Promise.all(uploads.map((upload) => add(`upload=${upload}&after=1`)));
    expect(statuses.sort()).toEqual([201, 409]);
    const foreign = await sendAhead((await rig.store.newKey('elsewhere', 'write')).key);
    expect([await add(`upload=${uploads[0]}`), await add(`upload=${foreign}`)]).toEqual([404, 404]);
    expect((await server.ok(`GET ${at}`)).json.version).toBe(2);
  });

  test('the list filters, sorts and pages; a deleted template can be restored', async () => {
    const { server } = rig;
    const { key } = await rig.store.newKey('listing', 'read,write,generate');
    for (const [template_id, category, tags] of [
      ['b', 'memo', ['x', 'y']],
      ['a', 'memo', ['xx']],
      ['c', 'deck', ['x']],
    ] as const)
      await server.publish(
        letter(),
        { template_id, filename: `${template_id}.docx`, metadata: { category, tags } },
        key,
      );
    const list = async (query: string) => (await server.ok(`GET ${T}?${query}`, { key })).json;
    const ids = async (query: string) => (await list(query)).templates.map((each: any) => each.template_id).join('');
    await server.ok(`PATCH ${T}/c`, { body: { description: '100% Done' }, key });
    const expected = {
      ...{
        '': 'cab',
        'category=memo': 'ab',
        'tags=x': 'cb',
        'tags=x,y': 'b',
        'filename=A.DOC': 'a',
        'search=%25': 'c',
      },
      ...{
        'search=done': 'c',
        'status=pending': '',
        'created_before=2001-01-01': '',
        'created_after=2001-01-01': 'cab',
      },
      'sort=filename&order=asc&limit=2&page=2': 'c',
    };
    for (const [query, found] of Object.entries(expected)) expect([query, await ids(query)]).toEqual([query, found]);
    expect(await list('limit=2')).toMatchObject({
      pagination: { total: 3, pages: 2 },
      aggregations: { categories: { memo: 2, deck: 1 } },
    });
    expect((await server.send(`GET ${T}?limit=101`, { key })).json.detail).toMatchObject([{ loc: ['query', 'limit'] }]);
    expect((await server.send(`POST ${T}`, { body: { filename: 'a.docx', template_id: 'a' }, key })).status).toBe(409);
    expect((await server.send(`POST ${T}`, { body: { filename: 'a.docx', org_name: 'default' }, key })).status).toBe(
      403,
    );

    await server.ok(`DELETE ${T}/a`, { key });
    expect([await ids(''), await ids('include_deleted=true')]).toEqual(['cb', 'cab']);
    expect((await server.send('POST /api/template/a/generate', { body, key })).status).toBe(404);
    await server.ok(`POST ${T}/a/restore`, { key });
    await server.ok('POST /api/template/a/generate', { body, key });
  });

  test('an analysis has slides, shapes, bindings and the schema, and a slide has a preview', async () => {
    const { server } = rig;
    const at = `${T}/${await server.publish(slides())}`;
    const { status, json: started } = await server.ok(`POST ${at}/analysis`, {
      body: { options: { parse_slides: true } },
    });
    expect([status, started.status]).toEqual([202, 'processing']);
    await until(async () => (await server.ok(`GET ${at}/analysis/status`)).json.status !== 'processing');
    const { results } = (await server.ok(`GET ${at}/analysis`)).json;
    expect(results).toMatchObject({
      bindings: [{ type: 'Field', key: 'name' }],
      data_schema: { properties: { name: {} } },
    });
    expect(results.slides[0]).toMatchObject({
      ...{ slideIndex: 0, slideNumber: 1, title: 'Hello <<Field:name>>', dimension: { width: 960, height: 540 } },
      shapes: [
        { placeholder_type: 'TITLE', text_format: { font_name: 'Cambria' } },
        { is_placeholder: false, shape_type: 'AutoShape', x: 0, y: 270, width: 480, height: 270 },
      ],
    });
    expect(results.slides[2].shapes[1]).toMatchObject({
      ...{ shape_type: 'Table', table_rows: 2, table_columns: 2, table_info: { has_first_row: true } },
      table_styling: { header_row_format: [{}, {}], body_text_format: [{}, {}] },
    });
    expect((await server.ok(`GET ${at}/slides/3`)).json).toEqual(results.slides[2]);
    expect((await server.ok(`GET ${at}`)).json.analysis).toMatchObject({ status: 'completed', total_slides: 3 });
    expect((await server.send(`DELETE ${at}/analysis/${started.analysis_id}`)).status).toBe(409);

    const preview = await readPicture((await server.ok(`GET ${at}/slides/2/preview?width=320`)).bytes);
    expect([preview.size, preview.at(10, 170)]).toEqual([
      [320, 180],
      [0, 255, 0, 255],
    ]);
    expect((await server.send(`GET ${at}/slides/4/preview`)).status).toBe(404);
  });

  test("template() renders a stored template of the caller's organisation, to a limited depth", async () => {
    const { server } = rig;
    await server.publish(letter('Terms for'), { template_id: 'terms' });
    const calling = (id: string) => withTransform(letter(), `{name: template('${id}', \`null\`, @)}`);
    const generate = async (id: string, template_id?: string, key = KEY) =>
      server.send(`POST /api/template/${await server.publish(await calling(id), { template_id }, key)}/generate`, {
        body,
        key,
      });
    expect(textOf(Buffer.from(textOf((await generate('terms')).bytes).slice('Dear '.length), 'base64'))).toBe(
      'Terms for Ada',
    );
    expect((await generate('loop', 'loop')).json.message).toContain('insertDepth');
    const { key } = await rig.store.newKey('stranger', 'write,generate');
    expect((await generate('terms', undefined, key)).json.message).toContain('There is no template "terms"');
  });
}

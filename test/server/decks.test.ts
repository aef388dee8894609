import { DUOMI_SLIDES, duomiRows, duomiTemplate } from '../support/duomi';
import { packageFaults, textParts, zipParts } from '../support/package';
import { pictureBytes } from '../support/pictures';
import { deck } from '../support/pptx/deck';
import { table, textBox } from '../support/pptx/shapes';
import { startPeer } from './support/peer';
import { KEY, Store, type Server } from './support/server';
import { until } from './support/waiting';

let store: Store;
let server: Server;
let logos: Awaited<ReturnType<typeof startPeer>>;
beforeAll(async () => {
  logos = await startPeer((_, response) => response.end(pictureBytes(40, 40)));
  store = await Store.create();
  server = await store.serve({ BINDERY_LOGO_URL: `${logos.url}/{domain}.png` });
});
afterAll(() => store.close());

const textOf = (bytes: Uint8Array, part: RegExp) =>
  Object.entries(textParts(bytes))
    .filter(([name]) => part.test(name))
    .map(([, text]) => text)
    .join();
const SLIDES = /slides\/[^/]+$/;
const CHARTS = /charts\/[^/]+$/;

describe('Duomi', () => {
  const AT = '/api/v1/presentations';
  const chartData = (value: number) => ({ categories: ['North'], series: [{ name: 'Sales', values: [value] }] });
  const CHART = { title: 'Sales', content: { blocks: [{ type: 'chart', chart: chartData(4711) }] } };
  const tableOf = (rows: object[]) => ({ content: { blocks: [{ type: 'table', table: { table: { rows } } }] } });
  let ids: Record<string, string>;
  let template: string;

  async function analyse(accent?: string) {
    const id = await server.publish(duomiTemplate(accent));
    await server.ok(`POST /api/v1/templates/${id}/analysis`);
    const { slides } = await until(async () => (await server.ok(`GET /api/v1/templates/${id}/analysis`)).json.results);
    return { id, ids: Object.fromEntries(Object.keys(DUOMI_SLIDES).map((name, at) => [name, slides[at].slideId])) };
  }
  async function finish(line: string, body: unknown) {
    const { status, json } = await server.ok(line, { body });
    expect([status, json.status]).toEqual([202, 'pending']);
    return until(async () => {
      const { json: state } = await server.ok(`GET ${json.status_url}`);
      return state.completed_at && state;
    });
  }
  const download = async (job: any) => (await server.ok(`GET ${AT}/${job.generation_id}/download`)).bytes;
  const slide = (name: string, slide_data: object) => ({ template_slide_id: ids[name] ?? name, slide_data });

  beforeAll(async () => void ({ id: template, ids } = await analyse()));

  // A peer lasts until the end of the first test.
  test('logos come from BINDERY_LOGO_URL', async () => {
    const job = await finish(
      `POST ${AT}/generate`,
      slide('table', tableOf([{ cells: [{ value: 'example.com', is_logo: true }] }])),
    );
    expect([job.diagnostics, logos.seen.map(({ url }) => url)]).toEqual([[], ['/example.com.png']]);
    expect(textOf(await download(job), SLIDES)).toContain('a:blip');
  });

  test("an analysis gives a table's flags, fills and borders, unless it is asked not to", async () => {
    const fill = (color: string, alpha = '') =>
      `<a:solidFill><a:srgbClr val="${color}">${alpha}</a:srgbClr></a:solidFill>`;
    const lines = `<a:lnL w="25400">${fill('010203')}</a:lnL><a:lnTlToBr w="12700">${fill('040506')}</a:lnTlToBr>`;
    const properties = `<a:tcPr>${lines}${fill('CC0000', '<a:alpha val="40000"/>')}</a:tcPr>`;
    const rising = `<a:tcPr><a:lnBlToTr w="38100">${fill('070809')}</a:lnBlToTr></a:tcPr>`;
    const shape = table([[{ text: 'A', properties }], [{ text: 'x', properties: rising }]], {
      properties: '<a:tblPr lastRow="1" firstCol="1" bandCol="1"/>',
    });
    const stored = `/api/v1/templates/${await server.publish(deck([[shape]]))}`;
    const at = `${stored}/analysis`;
    const analysed = async (options: object) => {
      const { analysis_id } = (await server.ok(`POST ${at}`, { body: { options } })).json;
      const { slides } = await until(
        async () => (await server.ok(`GET ${at}?analysis_id=${analysis_id}`)).json.results,
      );
      return slides[0].shapes[0];
    };
    const { table_info, table_styling } = await analysed({});
    expect(table_info).toMatchObject({
      ...{ has_first_row: false, has_last_row: true, has_first_col: true, has_last_col: false },
      ...{ horizontal_banding: false, vertical_banding: true },
    });
    expect(table_styling.header_row_format[0]).toMatchObject({
      ...{ fill_type: 'FillType.SOLID', fill_color: { r: 204, g: 0, b: 0 }, transparency: expect.closeTo(0.6) },
      borders: {
        left: { width: 2, color: { r: 1, g: 2, b: 3 }, style: 'LineStyle.SINGLE' },
        diagonal_down: { width: 1, color: { r: 4, g: 5, b: 6 } },
        diagonal_up: { width: null, color: null, style: 'LineStyle.NOT_DEFINED' },
      },
    });
    expect(table_styling.body_row_format[0].borders.diagonal_up).toMatchObject({
      width: 3,
      color: { r: 7, g: 8, b: 9 },
    });
    const brief = await analysed({ include_table_details: false });
    expect([brief.table_rows, brief.table_info, brief.table_styling]).toEqual([2, undefined, undefined]);
    await server.ok(`DELETE ${stored}`);
  });

  test('a slide is matched, generated and downloaded, and its chart is updated in both forms', async () => {
    const body = { slide_data: CHART, org_name: 'default', match_against: 'slides', top_k: 2 };
    const { json: found } = await server.ok('POST /api/v1/templates/match', { body });
    expect(found).toMatchObject({
      input_signature: { title: 1, chart: 1, table: 0 },
      best_match: { template_id: template, slide_id: ids.chart, slide_index: 4, score: 1, is_exact_match: true },
      matches: { length: 2 },
      total_templates_searched: 1,
      total_slides_searched: 7,
    });

    const job = await finish(`POST ${AT}/generate`, slide('chart', { ...CHART, titel: 'x' }));
    expect(job).toMatchObject({ status: 'completed', progress: 100, total_pages_generated: 1, error: null });
    expect(job.diagnostics).toMatchObject([{ severity: 'warning', message: expect.stringContaining('titel') }]);
    const bytes = await download(job);
    expect(packageFaults(bytes)).toEqual([]);
    expect(textOf(bytes, CHARTS)).toContain('>4711<');
    expect((await server.ok(`GET ${job.download_url}`, { key: null })).bytes.equals(bytes)).toBe(true);

    const updates = [0, 3].map((slide_index) => ({ slide_index, chart_data: chartData(815) }));
    const form = new FormData();
    form.set('presentation', new Blob([bytes]), 'deck.pptx');
    form.set('updates', JSON.stringify(updates));
    for (const [id, sent] of [
      [job.generation_id, { updates }],
      ['ignored', form],
    ]) {
      const updated = await finish(`PUT ${AT}/${id}/update-charts`, sent);
      expect(updated).toMatchObject({
        status: 'partial',
        slide_results: [{ error: null }, { slide_index: 3, status: 'failed' }],
      });
      expect(textOf(await download(updated), CHARTS).match(/>(815|4711)</g)).toEqual(['>815<']);
    }
    form.set('file', new Blob(['not a deck']), 'deck.pptx');
    expect((await finish(`PUT ${AT}/ignored/update-charts`, form)).error.code).toBe('GENERATION_FAILED');
  });

  test("a deck mixes templates, goes on past a slide that fails, and loses a deleted template's slides", async () => {
    const other = await analyse('AA0011');
    const foreign = slide(other.ids.text!, { title: 'From the other' });
    const slides = [slide('table', tableOf(duomiRows(40))), slide('unknown', {}), foreign];
    const job = await finish(`POST ${AT}/generate-deck`, { slides });
    expect(job).toMatchObject({ status: 'partial', total_slides_requested: 3 });
    expect(job.slide_results.map(({ status }: any) => status)).toEqual(['completed', 'failed', 'completed']);
    expect(job.slide_results[0].pages_generated).toBeGreaterThan(1);
    expect(job.total_pages_generated).toBe(job.slide_results[0].pages_generated + 1);
    const bytes = await download(job);
    expect(packageFaults(bytes)).toEqual([]);
    expect(textOf(bytes, SLIDES).match(/Row\d+\.|From the other/g)).toHaveLength(41);

    await server.ok(`DELETE /api/v1/templates/${other.id}`);
    const failed = await finish(`POST ${AT}/generate`, foreign);
    expect(failed).toMatchObject({ status: 'failed', error: { code: 'NO_VALID_SLIDES' }, download_url: null });
    expect((await server.send(`GET ${AT}/${failed.generation_id}/download`)).status).toBe(409);
  });

  test("refusals have Duomi's shapes, and slide ids belong to their organisation", async () => {
    const send = (body: object, key?: string | null) => server.send(`POST ${AT}/generate-deck`, { body, key });
    expect(await send({ slides: [{ slide_data: {} }], options: { table_min_font_size: 2 } })).toMatchObject({
      status: 422,
      json: {
        detail: [
          { type: 'value_error', loc: ['body', 'options', 'table_min_font_size'] },
          { type: 'missing', loc: ['body', 'slides', 0, 'template_slide_id'] },
        ],
      },
    });
    const slides = [slide('text', { title: 'T' })];
    const detail = expect.any(String);
    expect(await send({ slides, org_name: 'acme' })).toMatchObject({ status: 403, json: { detail } });
    expect(await send({ slides }, 'wrong')).toMatchObject({ status: 403, json: { detail } });
    expect(await send({ slides }, null)).toMatchObject({ status: 401, json: { detail } });

    const { key } = await store.newKey('acme', 'generate');
    const { status_url } = (await send({ slides, org_name: 'acme' }, key)).json;
    const error = await until(async () => (await server.ok(`GET ${status_url}`, { key })).json.error);
    expect(error.code).toBe('NO_VALID_SLIDES');
  });
});

describe('SlidePack', () => {
  const call = (line: string) => server.send(line, { key: null, headers: { authorization: `Bearer ${KEY}` } });
  const input = (...slides: object[]) =>
    zipParts({ 'template.pptx': deck([[textBox(['Dear {name}'])]]), 'data.json': JSON.stringify({ slides }) });

  async function render(zip?: Uint8Array) {
    const { status, json } = await call('POST /sessions');
    expect([status, json.session.render_succeeded]).toEqual([201, null]);
    if (zip) {
      const body = new FormData();
      for (const [name, value] of Object.entries<string>(json.upload.params)) body.set(name, value);
      body.set('file', new Blob([Buffer.from(zip)]), 'input.zip');
      expect((await server.send(`POST ${json.upload.action}`, { body, key: null })).status).toBe(204);
    }
    return call(`POST /sessions/${json.session.uuid}/render`);
  }

  test('a session is created, filled, rendered, downloaded and listed', async () => {
    const { session, download_url, diagnostics } = (await render(input({ template: 1, name: 'Ada' }, { template: 1 })))
      .json;
    expect(session).toMatchObject({ render_succeeded: true, render_slide_count: 2 });
    expect(diagnostics).toMatchObject([{ severity: 'warning' }]);
    const fresh = (await call(`POST /sessions/${session.uuid}/download_url`)).json.download_url;
    for (const link of [download_url, fresh])
      expect(textOf((await server.ok(`GET ${link}`, { key: null })).bytes, SLIDES)).toContain('Ada');
    expect((await call(`GET /sessions/${session.uuid}`)).json).toEqual({ session });
    expect((await call('GET /sessions')).json.sessions[0]).toEqual(session);
  });

  test.each([
    ['a wrong value', input({ template: 7 }), /slides\[0\]\.template/],
    ['no zip', Buffer.from('hello'), /zip/i],
    ['no upload', undefined, /Nothing was uploaded/],
  ])('a render that fails for %s is still 200', async (_, zip, cause) => {
    const { status, json } = await render(zip);
    expect([status, json.download_url]).toEqual([200, null]);
    expect(json.session).toMatchObject({ render_succeeded: false, render_message: expect.stringMatching(cause) });
    expect((await call(`POST /sessions/${json.session.uuid}/download_url`)).status).toBe(409);
  });
});

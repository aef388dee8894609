import { DUOMI_SLIDES, duomiRows, duomiTemplate } from '../../support/duomi';
import { packageFaults } from '../../support/package';
import { pictureBytes } from '../../support/pictures';
import { CHARTS, markupOf, SLIDES } from '../support/documents';
import { startPeer } from '../support/peer';
import { KEY, type Rig, type Sending, type Server } from '../support/server';
import { until } from '../support/waiting';

const AT = '/api/v1/presentations';
const chartData = (value: number) => ({ categories: ['North'], series: [{ name: 'Sales', values: [value] }] });
const CHART = { title: 'Sales', content: { blocks: [{ type: 'chart', chart: chartData(4711) }] } };
const tableOf = (rows: object[]) => ({ content: { blocks: [{ type: 'table', table: { table: { rows } } }] } });

async function analysed(server: Server, key: string, accent?: string) {
  const id = await server.publish(duomiTemplate(accent), {}, key);
  const at = `/api/v1/templates/${id}/analysis`;
  await server.ok(`POST ${at}`, { key });
  const { slides } = await until(async () => (await server.ok(`GET ${at}`, { key })).json.results);
  return { id, ids: Object.fromEntries(Object.keys(DUOMI_SLIDES).map((name, at) => [name, slides[at].slideId])) };
}

export function duomiSuite(rig: Rig) {
  /** Of an organisation of its own, since a match searches all of its templates. */
  let key: string;
  let ids: Record<string, string>;
  let template: string;
  const ok = (line: string, sending?: Sending) => rig.server.ok(line, { key, ...sending });
  const analyse = (accent?: string) => analysed(rig.server, key, accent);

  async function finish(line: string, body: unknown) {
    const { status, json } = await ok(line, { body });
    expect([status, json.status]).toEqual([202, 'pending']);
    return until(async () => {
      const { json: state } = await ok(`GET ${json.status_url}`);
      return state.completed_at && state;
    });
  }
  const download = async (job: any) => (await ok(`GET ${AT}/${job.generation_id}/download`)).bytes;
  const slide = (name: string, slide_data: object) => ({ template_slide_id: ids[name] ?? name, slide_data });

  beforeAll(async () => {
    ({ key } = await rig.store.newKey('decks', 'read,write,generate'));
    ({ id: template, ids } = await analyse());
  });

  test('a match may take in the layouts, and warns of fields without effect', async () => {
    const match = async (more: object) =>
      (await ok('POST /api/v1/templates/match', { body: { slide_data: CHART, ...more } })).json;
    const layout = {
      template_id: template,
      slide_id: null,
      slide_index: null,
      layout_index: 0,
      layout_name: 'Content',
      score: 1,
    };
    expect(await match({ match_against: 'layouts', topk: 1 })).toMatchObject({
      ...{ matches: [layout], total_slides_searched: 0, total_layouts_searched: 1 },
      diagnostics: [{ message: expect.stringMatching(/^topk:.*"top_k"/) }],
    });
    expect(await match({ match_against: 'both' })).toMatchObject({
      ...{
        matches: [{ slide_id: ids.chart }, layout, {}, {}, {}],
        total_slides_searched: 7,
        total_layouts_searched: 1,
      },
    });
    expect((await match({ top_k: 7 })).matches.at(-1)).toMatchObject({
      score: 0,
      overflow_counts: { title: 1, chart: 1 },
    });
  });

  test('slides are matched also when their analysis did not describe them', async () => {
    const at = `/api/v1/templates/${await rig.server.publish(duomiTemplate(), {}, key)}`;
    await ok(`POST ${at}/analysis`, { body: { options: { parse_slides: false } } });
    await until(async () => (await ok(`GET ${at}/analysis/status`)).json.completed_at);
    const { json } = await ok('POST /api/v1/templates/match', { body: { slide_data: CHART } });
    const { slideId } = (await ok(`GET ${at}/slides/5`)).json;
    await ok(`DELETE ${at}`);
    expect(json).toMatchObject({ total_templates_searched: 2, best_match: { slide_id: slideId } });
  });

  test('a slide is matched, generated and downloaded, and its chart is updated in both forms', async () => {
    const body = { slide_data: CHART, org_name: 'decks', match_against: 'slides', top_k: 2 };
    const { json: found } = await ok('POST /api/v1/templates/match', { body });
    expect(found).toMatchObject({
      input_signature: { title: 1, chart: 1, table: 0 },
      best_match: { template_id: template, slide_id: ids.chart, slide_index: 4, score: 1, is_exact_match: true },
      matches: [
        { layout_name: 'Content', matched_counts: { title: 1, chart: 1 } },
        { slide_id: ids.columns, is_exact_match: false, unused_counts: { table: 1, custom_field: 2 } },
      ],
      diagnostics: [],
      total_templates_searched: 1,
      total_slides_searched: 7,
    });

    const job = await finish(`POST ${AT}/generate`, slide('chart', { ...CHART, titel: 'x' }));
    expect(job).toMatchObject({ status: 'completed', progress: 100, total_pages_generated: 1, error: null });
    expect(job.diagnostics).toMatchObject([{ severity: 'warning', message: expect.stringContaining('titel') }]);
    const bytes = await download(job);
    expect(job).toMatchObject({
      ...{ file_size: bytes.length, download_url_expires_in: 3600, current_step: null, total_slides_requested: 1 },
      message: 'The presentation is ready.',
      slide_results: [
        { slide_index: 0, template_slide_id: ids.chart, status: 'completed', pages_generated: 1, error: null },
      ],
    });
    expect(job.created_at <= job.started_at && job.started_at <= job.completed_at).toBe(true);
    expect((await rig.server.send(`GET ${AT}/pres_unknown/download`, { key })).status).toBe(404);
    expect(packageFaults(bytes)).toEqual([]);
    expect(markupOf(bytes, CHARTS)).toContain('>4711<');
    expect((await ok(`GET ${job.download_url}`, { key: null })).bytes.equals(bytes)).toBe(true);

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
      expect(markupOf(await download(updated), CHARTS).match(/>(815|4711)</g)).toEqual(['>815<']);
    }
    form.set('update', '[]');
    const { generation_id, diagnostics } = await finish(`PUT ${AT}/ignored/update-charts`, form);
    expect(diagnostics).toMatchObject([{ message: expect.stringMatching(/^update:.*"updates"/) }]);
    const again = await finish(`PUT ${AT}/${generation_id}/update-charts`, {
      updates: [{ slide_index: 0, chart_data: chartData(42) }],
    });
    expect([again.status, markupOf(await download(again), CHARTS).match(/>(815|42)</g)]).toEqual([
      'completed',
      ['>42<'],
    ]);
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
    expect(markupOf(bytes, SLIDES).match(/Row\d+\.|From the other/g)).toHaveLength(41);

    await ok(`DELETE /api/v1/templates/${other.id}`);
    const failed = await finish(`POST ${AT}/generate`, foreign);
    expect(failed).toMatchObject({ status: 'failed', error: { code: 'NO_VALID_SLIDES' }, download_url: null });
    expect((await rig.server.send(`GET ${AT}/${failed.generation_id}/download`, { key })).status).toBe(409);
  });

  test("refusals have Duomi's shapes, and slide ids belong to their organisation", async () => {
    const send = (body: object, own: string | null = key) =>
      rig.server.send(`POST ${AT}/generate-deck`, { body, key: own });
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
    const wrongly = async (line: string) => (await rig.server.send(line, { key: 'wrong' })).status;
    expect([await wrongly('POST /api/v1/templates/match'), await wrongly('GET /api/v1/templates')]).toEqual([403, 401]);
    expect(await send({ slides }, null)).toMatchObject({ status: 401, json: { detail } });

    const { status_url } = (await send({ slides, org_name: 'default' }, KEY)).json;
    const error = await until(async () => (await ok(`GET ${status_url}`, { key: KEY })).json.error);
    expect(error.code).toBe('NO_VALID_SLIDES');
  });

  test('progress counts the slides, logos come from BINDERY_LOGO_URL, and a slow deck times out', async () => {
    let release!: () => void;
    const released = new Promise<void>((resolve) => (release = resolve));
    const logos = await startPeer(async (_, response) => released.then(() => response.end(pictureBytes(40, 40))));
    const store = await rig.ownStore();
    const server = await store.serve({ BINDERY_LOGO_URL: `${logos.url}/{domain}.png` });
    const own = (await analysed(server, KEY)).ids;
    const text = slide(own.text, { title: 'T' });
    const slides = [
      text,
      text,
      text,
      slide(own.table, tableOf([{ cells: [{ value: 'example.com', is_logo: true }] }])),
    ];
    const when = (asked: Server, url: string, holds: (state: any) => unknown) =>
      until(async () => [(await asked.ok(`GET ${url}`)).json].find(holds));

    const { status_url } = (await server.ok(`POST ${AT}/generate-deck`, { body: { slides } })).json;
    expect(await when(server, status_url, ({ progress }) => progress >= 75)).toMatchObject({
      ...{ status: 'processing', progress: 75, current_step: 'generating', slide_results: null, file_size: null },
    });
    release();
    const job = await when(server, status_url, ({ completed_at }) => completed_at);
    expect([job.progress, job.diagnostics, logos.seen.map(({ url }) => url)]).toEqual([100, [], ['/example.com.png']]);
    expect(markupOf((await server.ok(`GET ${job.download_url}`)).bytes, SLIDES)).toContain('a:blip');

    await server.stop();
    const hasty = await store.serve({}, '--limit', 'renderMs=1');
    const body = slide(own.table, tableOf(duomiRows(200)));
    // On a busy machine the check of the request may itself run out of time.
    const late = await until(async () => (await hasty.send(`POST ${AT}/generate`, { body })).json.status_url);
    expect((await when(hasty, late, ({ error }) => error)).error.code).toBe('GENERATION_TIMEOUT');
  });
}

import { unzipSync } from 'fflate';
import { BLUE, element, GREEN, HALVES, page, parameter, pixels, RED, text, WHITE } from '../support/orshot';
import { pictureBytes } from '../support/pictures';
import { deck } from '../support/pptx/deck';
import { textBox } from '../support/pptx/shapes';
import { describeWith } from '../support/programs';
import { letter } from './support/documents';
import { startPeer } from './support/peer';
import { useServer } from './support/server';

jest.setTimeout(60_000);
const rig = useServer();
const AT = '/v1/studio/templates';
const CARD = page([
  text('Hi', [20, 20, 360, 80], {}, parameter('title')),
  element('rectangle', [20, 200, 80, 80], { style: { fill: '#00f' }, ...parameter('badge') }),
  element('image', [200, 180, 100, 100], { src: HALVES, style: { objectFit: 'cover' }, ...parameter('logo') }),
]);
const STORY = page([text('Two', [0, 0, 200, 60], {}, parameter('title'))], { width: 200, height: 500 });

const create = async (pages_data: object[], rest = {}) =>
  (await rig.server.ok(`POST ${AT}/create`, { body: { name: 'Card', pages_data, ...rest } })).json;
const ask = (body: object, path = '/v1/studio/render') => rig.server.send(`POST ${path}`, { body });
const decode = (uri: string) => pixels(Buffer.from(uri.split(',')[1]!, 'base64'));
const messages = ({ warnings }: any) =>
  warnings.filter(({ code }: any) => code !== 'missing-font').map(({ message }: any) => message);

async function draw(modifications: object, templateId: unknown = 123) {
  const { json } = await ask({ templateId, modifications });
  expect(messages(json)).toEqual([]);
  return decode(json.data.content);
}

beforeAll(() => create([CARD], { id: 123 }));

test('renders as designed, and with new content', async () => {
  const plain = await draw({});
  expect([plain.size, plain.at(60, 240), plain.at(210, 230), plain.at(290, 230)]).toEqual([
    [400, 300],
    BLUE,
    RED,
    BLUE,
  ]);
  const changed = await draw({ title: 'Hi there, you', badge: '#0f0', logo: '' });
  expect([changed.at(60, 240), changed.at(210, 230)]).toEqual([GREEN, WHITE]);
  expect(changed.ink()!.right).toBeGreaterThan(plain.ink()!.right + 150);
});

test('styles text, with aliases and in any letter case', async () => {
  const plain = (await draw({})).ink()!;
  const picture = await draw({
    'title.FONTSIZE': '1.5em',
    'title.color': '#ff00ff',
    'title.textAlign': 'right',
    'title.bg': '#0f0',
  });
  const ink = picture.ink([255, 0, 255])!;
  expect((ink.bottom - ink.top) / (plain.bottom - plain.top)).toBeCloseTo(1.5, 0);
  expect([ink.left > 300, picture.at(30, 90), picture.ink()]).toEqual([true, GREEN, undefined]);
  const stroked = await draw({ 'title.textStrokeWidth': '4px', 'title.textStrokeColor': '#0f0' });
  expect(stroked.ink(GREEN)!.left).toBeLessThan(plain.left);
  expect((await draw({ 'title.dropShadowY': 60, 'title.dropShadowColor': '#0f0' })).ink(GREEN)!.top).toBeCloseTo(
    plain.top + 60,
    -1,
  );
  expect((await draw({ title: 'WWW', 'title.textTransform': 'lowercase' })).ink()).toEqual(
    (await draw({ title: 'www' })).ink(),
  );
});

test('styles shapes, pictures and the canvas', async () => {
  const picture = await draw({
    ...{ 'badge.fill': 'linear-gradient(to right, #f00 50%, #0f0 51%)', 'badge.y': 110, 'badge.borderRadius': '50%' },
    ...{ 'logo.objectPosition': 'left', canvasBackgroundColor: '#00f' },
  });
  expect([30, 90].map((x) => picture.at(x, 150))).toEqual([RED, GREEN]);
  expect([picture.at(22, 112), picture.at(60, 240), picture.at(290, 230)]).toEqual([BLUE, BLUE, RED]);
  expect((await draw({ badge: 'linear-gradient(#f00 50%, #0f0 51%)' })).at(60, 270)).toEqual(GREEN);
  const backed = await draw({ canvasBackgroundImage: HALVES, 'badge.fill': '#0f0' });
  expect([backed.at(5, 150), backed.at(395, 150), backed.at(60, 240)]).toEqual([RED, BLUE, GREEN]);
});

test('a picture at an address is stored when it is imported, and downloaded when it is a modification', async () => {
  const peer = await startPeer((_, response) => response.end(pictureBytes(200, 100)));
  const { id, warnings } = await create([page([element('image', [0, 0, 200, 100], { src: peer.url })])]);
  expect([warnings, (await draw({}, id)).at(10, 10), peer.seen.length]).toEqual([[], RED, 1]);
  expect((await draw({ canvasBackgroundImage: peer.url })).at(395, 150)).toEqual(BLUE);
});

test('names what it cannot do', async () => {
  const { json } = await ask(
    {
      templateId: 123,
      data: { titel: 'x', 'title.filter': 'blur(2px)', 'title.prompt': 'x', 'title.colr': 'red', 'page3@title': 'x' },
    },
    '/v1/images',
  );
  expect(messages(json).join('\n')).toMatch(
    /Did you mean "title"[^]*no page 3[^]*blur\(2px\)[^]*prompt[^]*Did you mean "color"/,
  );
  for (const [body, status, message] of [
    [{}, 400, /templateId/],
    [{ templateId: 9 }, 403, /no template "9"/],
    [{ templateId: 123, response: { format: 'mp4' } }, 400, /"mp4" is a video format/],
    [{ templateId: 123, response: { scale: 1000 } }, 400, /scale/],
    [{ templateId: 123, response: { includePages: [2] } }, 422, /2/],
    [{ templateId: 123, modifications: { logo: 'nonsense' } }, 422, /picture/],
    [{ templateId: await rig.server.publish(letter()) }, 422, /Only slides/],
  ] as const)
    expect(await ask(body)).toMatchObject({ status, json: { message: expect.stringMatching(message) } });
  const huge = await create([page([], { width: 5000, height: 5000 })]);
  expect((await ask({ templateId: huge.id, response: { scale: 4 } })).json.code).toBe('limit');
});

test('gives pages as base64, links or a file, each at its own size', async () => {
  const { id: templateId, modifications_json } = await create([CARD, STORY]);
  expect(modifications_json).toMatchObject({ 'page1@title': 'Hi', 'page2@title': 'Two' });
  const { json } = await ask({ templateId, modifications: { 'page1@title': '', 'page2@title.color': '#0f0' } });
  expect(json).toMatchObject({ totalPages: 2, renderedPages: 2, format: 'png', type: 'base64' });
  const [first, second] = await Promise.all(json.data.map(({ content }: any) => decode(content)));
  expect([first.size, first.ink(), second.size, second.ink(GREEN).bottom < 60]).toEqual([
    [400, 300],
    undefined,
    [200, 500],
    true,
  ]);

  const linked = await ask({
    templateId,
    response: { type: 'url', format: 'webp', scale: 2, includePages: [2], fileName: 'out' },
  });
  const file = await rig.server.ok(`GET ${linked.json.data[0].content}`, { key: null });
  expect([file.header('content-type'), (await pixels(file.bytes)).size]).toEqual(['image/webp', [400, 1000]]);
  expect(file.header('content-disposition')).toContain('out-page-2.webp');
  const zip = await ask({ templateId, response: { type: 'binary', format: 'jpg', fileName: 'out' } });
  expect(Object.keys(unzipSync(zip.bytes))).toEqual(['out-page-1.jpg', 'out-page-2.jpg']);
});

test('answers from a deck that was never imported, page by page', async () => {
  const slide = [textBox(['<<Field:customer.name>>'], { box: [100, 100, 600, 100] })];
  const templateId = await rig.server.publish(deck([slide, slide]));
  const modifications = {
    'customer.name': 'Ada',
    'page2@customer.name': 'Ada Lovelace',
    'customer.name.fontSize': 60,
    'page2@customer.name.color': '#f00',
  };
  const { json } = await ask({ templateId, modifications });
  const [first, second] = await Promise.all(json.data.map(({ content }: any) => decode(content)));
  expect([messages(json), first.size, first.ink(RED)]).toEqual([[], [1280, 720], undefined]);
  expect(first.ink().bottom - first.ink().top).toBeGreaterThan(35);
  expect(second.ink(RED).right).toBeGreaterThan(first.ink().right + 150);
});

test('a dynamic URL is signed or its template is public, and has an ETag', async () => {
  const { server } = rig;
  const { id } = await create([CARD]);
  const view = (address: string, headers = {}) => server.send(`GET ${address}`, { key: null, headers });
  const address = `/v1/dynamic-url/${id}.png?badge.fill=%2300ff00`;
  expect([(await view(address)).status, (await server.send(`GET ${address}`)).status]).toEqual([403, 200]);

  const body = {
    templateId: id,
    modifications: { badge: '#f00', title: "Ada's & co" },
    expiresAt: Date.now() + 60_000,
  };
  const { url } = (await server.ok('POST /v1/signed-url/create', { body })).json.data;
  const signed = await view(url);
  expect((await pixels(signed.bytes)).at(60, 240)).toEqual(RED);
  expect((await view(url, { 'if-none-match': signed.header('etag') })).status).toBe(304);
  for (const changed of [url.replace('f00', '0f0'), `${url}&title=x`]) expect((await view(changed)).status).toBe(403);

  await server.ok(`PATCH ${AT}/${id}`, { body: { public: true } });
  const open = await view(address, { 'if-none-match': signed.header('etag') });
  expect([(await pixels(open.bytes)).at(60, 240), open.header('cache-control')]).toEqual([
    GREEN,
    expect.stringMatching(/^public/),
  ]);
  for (const other of [`${address}&organisation=other`, address.replace('png', 'pdf')])
    expect((await view(other)).status).toBe(403);
  await server.ok(`DELETE ${AT}/${id}`);
  expect((await view(address)).status).toBe(403);
});

test('creates, reads, changes, duplicates, lists and deletes templates', async () => {
  const { server } = rig;
  const { id } = await create([CARD], { name: 'Promo', tags: ['sale'], public: true });
  const read = (await server.ok(`GET ${AT}/${id}`)).json;
  expect(read).toMatchObject({ name: 'Promo', tags: ['sale'], canvas_width: 400, modifications_json: { title: 'Hi' } });
  expect(read.modifications.map(({ key, type }: any) => `${key} ${type}`)).toEqual([
    'title text',
    'badge fill',
    'logo imageUrl',
  ]);
  await server.ok(`PATCH ${AT}/${id}`, { body: { ...read, name: 'Promo 2' } });
  await server.ok(`PATCH ${AT}/${id}/update-modifications`, { body: { modifications: { badge: '#0f0' } } });
  expect((await server.send(`PATCH ${AT}/${id}/update-modifications`, { body: { 'title.color': 'red' } })).status).toBe(
    400,
  );
  const copy = (await server.ok(`POST ${AT}/${id}/duplicate`)).json;
  expect(copy).toMatchObject({ id: expect.any(Number), name: 'Promo 2 (copy)', public: false });
  expect((await draw({}, copy.id)).at(60, 240)).toEqual(GREEN);
  await server.ok(`PATCH ${AT}/${copy.id}`, { body: { pages_data: [STORY] } });
  expect((await draw({}, copy.id)).size).toEqual([200, 500]);
  await server.ok(`DELETE ${AT}/${id}`);
  expect((await server.ok(`GET ${AT}/all?search=Promo`)).json).toMatchObject({
    data: [{ id: copy.id }],
    pagination: { total: 1, totalPages: 1 },
  });
  expect(await server.send(`POST ${AT}/create`, { body: { name: 'No size' } })).toMatchObject({
    status: 400,
    json: { message: expect.stringMatching(/canvas_width/) },
  });
});

describeWith('libreoffice', 'with LibreOffice', () => {
  test('gives a PDF with links', async () => {
    const { bytes } = await ask(
      { templateId: 123, modifications: { 'badge.href': 'https://example.com/sale' }, response: { type: 'binary' } },
      '/v1/generate/pdfs',
    );
    expect(bytes.toString('latin1')).toMatch(/^%PDF[^]*example\.com\/sale/);
  });
});

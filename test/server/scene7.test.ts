import { createCanvas, loadImage } from '@napi-rs/canvas';
import { pictureBytes, withOrientation } from '../support/pictures';
import { deck } from '../support/pptx/deck';
import { textBox } from '../support/pptx/shapes';
import { startPeer } from './support/peer';
import { useServer, type Sending } from './support/server';

const { min, max, floor } = Math;
const rig = useServer();
const RECORDS = '/api/v1/catalogs/shop/records';
const COLORS = {
  red: 'ff0000',
  green: '00ff00',
  blue: '0000ff',
  white: 'ffffff',
  black: '000000',
  pink: 'ff8080',
  ink: '1b2733',
};
const RTF = String.raw`{\rtf1\ansi{\fonttbl{\f0\fswiss Arial;}}{\colortbl;\red0\green0\blue255;}\f0\fs120\cf1 $text$}`;
/** Adobe's example A: a fixed canvas, a picture at its left, and upright text at its right. */
const EXAMPLE_A = [
  '$text=Default',
  'layer=0&src=backdrop&size=1000,1000&originN=0,0',
  'layer=1&src=$object$&size=800,800&originN=-0.5,0&posN=-0.5,0',
  `layer=2&text=${RTF}&rotate=-90&originN=0.5,0&posN=0.5,0`,
].join('&');

/** Its left half has the first colour, and its right half the last. */
function halves(width: number, height: number, ...colors: (keyof typeof COLORS)[]) {
  const canvas = createCanvas(width, height);
  const context = canvas.getContext('2d');
  colors.forEach((color, at) =>
    Object.assign(context, { fillStyle: `#${COLORS[color]}` }).fillRect((at * width) / 2, 0, width, height),
  );
  return canvas.encodeSync('png');
}

async function pixelsOf(bytes: Buffer) {
  const image = await loadImage(bytes);
  const { width, height } = image;
  const context = createCanvas(width, height).getContext('2d');
  context.drawImage(image, 0, 0);
  const { data } = context.getImageData(0, 0, width, height);
  const levels = Object.entries(COLORS).map(([name, hex]) => [name, Buffer.from(`${hex}ff`, 'hex')] as const);
  const near = (difference: number) => difference > -20 && difference < 20;
  const is = (at: number, color: Buffer) =>
    near(data[4 * at]! - color[0]!) &&
    near(data[4 * at + 1]! - color[1]!) &&
    near(data[4 * at + 2]! - color[2]!) &&
    near(data[4 * at + 3]! - 255);
  return {
    size: [width, height],
    at: (x: number, y: number) =>
      data[4 * (y * width + x) + 3] === 0 ? 'clear' : levels.find(([, color]) => is(y * width + x, color))?.[0],
    /** Left, top, right and bottom of all that has the colour. */
    box(name: keyof typeof COLORS) {
      const color = Buffer.from(`${COLORS[name]}ff`, 'hex');
      let [left, top, right, bottom] = [Infinity, Infinity, 0, 0];
      for (let at = 0; at < width * height; at++) {
        if (!is(at, color)) continue;
        const [x, y] = [at % width, floor(at / width)];
        [left, top, right, bottom] = [min(left, x), min(top, y), max(right, x + 1), max(bottom, y + 1)];
      }
      return [left, top, right, bottom] as const;
    },
  };
}

const get = (address: string, sending?: Sending) => rig.server.send(`GET /is/image/${address}`, sending);
const draw = async (address: string, sending?: Sending) =>
  pixelsOf((await rig.server.ok(`GET /is/image/${address.replace('?', '?fmt=png&')}`, sending)).bytes);
const put = (path: string, body: unknown, key?: string) => rig.server.ok(`PUT ${RECORDS}/${path}`, { body, key });
const CANVAS = 'shop?size=200,100&color=ffffff&layer=1';

beforeAll(async () => {
  await put('backdrop/image', halves(50, 50, 'green'));
  await put('boot/image', halves(400, 200, 'red'));
  await put('flag/image', halves(80, 40, 'red', 'blue'));
  await put('myTemplate1', { modifier: EXAMPLE_A, public: true });
  await put('boot', { public: true });
});

test('example A has its picture at the left, and its text upright at the right', async () => {
  const usual = await draw('shop/boot?template=myTemplate1');
  expect([usual.size, usual.box('red'), usual.at(900, 50)]).toEqual([[1000, 1000], [0, 300, 800, 700], 'green']);
  const [left, top, right, bottom] = (await draw('shop/boot?template=myTemplate1&$TEXT=A+much+longer+line')).box(
    'blue',
  );
  expect(left).toBeGreaterThan(928);
  expect(right - left).toBeGreaterThan(45);
  expect(Math.abs(top + bottom - 1000)).toBeLessThan(20);
  expect(bottom - top).toBeGreaterThan(2 * (usual.box('blue')[3] - usual.box('blue')[1]));
});

test.each([
  ['color=255,0,0&size=40,20', [80, 40, 120, 60]],
  ['color=0xff0000&sizeN=0.5,0.5&posN=0.25,-0.25', [100, 0, 200, 50]],
  ['color=ff0000&size=40,20&origin=0,0&pos=-90,10', [10, 60, 50, 80]],
  ['color=ff0000&size=40,20&rotate=90&originN=-0.5,-0.5', [100, 50, 120, 90]],
  ['src=flag', [60, 30, 100, 70]],
  ['src=shop/flag&size=0,20', [80, 40, 100, 60]],
  ['src=flag&scale=0.5&anchor=80,40', [60, 30, 80, 50]],
  ['src=flag&anchorN=-0.5,0&rotate=90', [80, 50, 120, 90]],
  ['src=flag&extend=-20,-10,0,0', [70, 35, 90, 65]],
  ['color=0&size=40,20&extendN=0.25,0,0,0.5&bgColor=ff0000', [75, 35, 125, 65]],
  ['src=is(flag?rotate=180&wid=40)', [100, 40, 120, 60]],
  ['$c=ff0000&src=is{?size=10,10&color=$c$&layer=1&src=is(flag)&hide=1}', [95, 45, 105, 55]],
  ['color=0&layer=7,top&color=ff0000&layer=3&color=0&layer=top&size=2,2', [99, 49, 101, 51]],
])('a layer with %s', async (commands, box) => {
  expect((await draw(`${CANVAS}&${commands}`)).box('red')).toEqual(box);
});

test('opacity fades a layer as one, and alpha formats keep what is clear', async () => {
  expect((await draw(`${CANVAS}&src=boot&color=0000ff&opac=50`)).at(100, 50)).toBe('pink');
  expect((await draw(`${CANVAS}&color=255,0,0,128`)).at(100, 50)).toBe('pink');
  for (const [format, corner] of [
    ['png-alpha', 'clear'],
    ['webp-alpha', 'clear'],
    ['png', 'white'],
    ['png&bgc=0', 'black'],
  ])
    expect((await draw(`shop/flag?extend=20,20,0,0&fmt=${format}`)).at(2, 2)).toBe(corner);
});

test.each([
  ['wid=200', [200, 100], [0, 0, 200, 100]],
  ['wid=200&hei=200', [200, 200], [0, 50, 200, 150]],
  ['wid=200&hei=200&align=0,-1', [200, 200], [0, 0, 200, 100]],
  ['wid=600&hei=400', [600, 400], [100, 100, 500, 300]],
  ['wid=600&hei=400&fit=constrain,1', [600, 300], [0, 0, 600, 300]],
  ['wid=100&hei=100&fit=crop', [100, 100], [0, 0, 100, 100]],
  ['wid=100&hei=100&fit=wrap', [200, 100], [0, 0, 200, 100]],
  ['wid=100&hei=100&fit=stretch', [100, 100], [0, 0, 100, 100]],
  ['wid=100&hei=100&fit=hfit', [100, 100], [0, 25, 100, 75]],
  ['wid=300&hei=100&fit=vfit', [300, 100], [50, 0, 250, 100]],
  ['size=4,0&wid=400&fit=fit,1', [400, 200], [0, 0, 400, 200]],
  ['size=8000,0&wid=100', [100, 50], [0, 0, 100, 50]],
])('the answer to %s', async (commands, size, box) => {
  const picture = await draw(`shop/boot?${commands}`);
  expect([picture.size, picture.box('red')]).toEqual([size, box]);
});

test('text wraps, aligns and is clipped in its box, and a tag in it stays text', async () => {
  const boxOf = async (text: string, rest = '') =>
    (await draw(`${CANVAS}&text=${encodeURIComponent(text)}&${rest}`)).box('black');
  expect((await boxOf(String.raw`\fs40\qr HH`, 'size=200,0'))[0]).toBeGreaterThan(165);
  const [, top, , bottom] = await boxOf(String.raw`\fs40 HHH HHH`, 'size=60,0');
  expect(bottom - top).toBeGreaterThan(35);
  expect((await boxOf(String.raw`\fs40 H\line H\par H`, 'size=60,30'))[3]).toBeLessThanOrEqual(65);
  expect(await boxOf(String.raw`\fs40 \u8364?\'e9{\*\note x}`)).toEqual(await boxOf(String.raw`\fs40 €é`));
  const [left, , right] = await boxOf(String.raw`\fs40 <<Field:x>>`);
  expect(right - left).toBeGreaterThan(90);
});

test("a source may be another server's picture, a photograph on its side, a record with commands, or a slide", async () => {
  const peer = await startPeer((_, response) => response.end(halves(20, 20, 'red')));
  expect((await draw(`${CANVAS}&src=${peer.url}/a.png`)).box('red')).toEqual([90, 40, 110, 60]);
  await put('photo/image', withOrientation(pictureBytes(200, 100, 'jpeg'), 6));
  expect((await draw('shop/photo?')).size).toEqual([100, 200]);
  await put('small/image', halves(80, 40, 'red'));
  await put('small', { modifier: 'size=20,0', anchor: { x: 0, y: 0 } });
  expect((await draw(`${CANVAS}&src=small`)).box('red')).toEqual([100, 50, 120, 60]);

  const template_id = await rig.server.publish(deck([[textBox(['<<Field:userName>>'])]]));
  await put('slide', { template_id, modifier: '$userName=H', public: true });
  const [short, long] = [await draw('shop/slide?'), await draw('shop/slide?$userName=HHHHHHHH', { key: null })];
  expect(long.box('ink')[2] - short.box('ink')[2]).toBeGreaterThan(80);
  expect((await get(`shop/slide?$userName=${peer.url}`, { key: null })).status).toBe(403);
  expect((await rig.server.ok(`DELETE ${RECORDS}/slide`)).status).toBe(204);
  expect((await rig.server.ok(`GET ${RECORDS}`)).json.records.map(({ id }: any) => id)).not.toContain('slide');
});

test('without a key, an address reaches only public records, unless it is signed', async () => {
  const peer = await startPeer((_, response) => response.end());
  const open = { key: null };
  expect((await draw('shop/boot?template=myTemplate1&$text=Hi&wid=100', open)).at(90, 5)).toBe('green');
  for (const address of [
    ...[
      'shop',
      'shop/flag',
      'shop/none',
      'shop/flag?template=myTemplate1',
      'shop/boot?layer=1&src=flag',
      'shop/boot?organisation=acme',
    ],
    ...['flag', 'is(flag)', 'is(boot%3Fsrc=flag)', peer.url].map(
      (object) => `shop/boot?template=myTemplate1&$object=${object}`,
    ),
  ])
    expect([address, (await get(address, open)).status]).toEqual([address, 403]);
  expect(peer.seen).toEqual([]);
  const { key } = await rig.store.newKey('acme', 'generate,write');
  expect((await get('shop/flag', { key })).status).toBe(404);
  expect((await get('shop/flag?organisation=default', { key })).status).toBe(403);
  await put('own', { modifier: 'size=30,20&color=ff0000', public: true }, key);
  expect((await draw('shop/own?organisation=acme', open)).box('red')).toEqual([0, 0, 30, 20]);

  const address = '/is/image/shop/flag?wid=40&layer=1&text="Größe" #1';
  const { url } = (await rig.server.ok('POST /api/v1/image-links', { body: { address } })).json;
  expect((await pixelsOf((await rig.server.ok(`GET ${url}`, open)).bytes)).size).toEqual([40, 20]);
  expect((await rig.server.send(`GET ${url.replace('wid=40', 'wid=41')}`, open)).status).toBe(403);
});

test('an answer is a JPEG with an ETag that follows the picture, and with warnings', async () => {
  await put('changing/image', pictureBytes(200, 100));
  const first = await get('shop/changing?op_sharpen=1');
  expect([first.header('content-type'), first.header('cache-control')]).toEqual(['image/jpeg', 'private, max-age=300']);
  expect(first.header('x-bindery-diagnostics')).toContain('op_sharpen');
  expect((await get('shop/changing?qlt=10,0')).bytes.length).toBeLessThan(first.bytes.length);
  const again = { headers: { 'if-none-match': first.header('etag')! } };
  expect((await get('shop/changing', again)).status).toBe(304);
  await put('changing/image', halves(20, 20, 'blue'));
  expect((await get('shop/changing', again)).status).toBe(200);
});

test.each([
  ['shop/boot?op_colorize=1,2,3', /^op_colorize=1,2,3: This command is not supported/],
  ['shop/boot?fmt=tif', /"tif" is not supported/],
  ['shop/boot?$preset$', /Macros/],
  ['shop/boot?color=1,2,3,4k', /CMYK/],
  ['shop/boot?color=300,0,0', /not a colour/],
  ['shop/boot?size=10', /2 numbers/],
  ['shop/boot?wid=4001', /from 1 to 4000/],
  ['shop/boot?hei=3000&fit=fit,1', /6000 by 3000/],
  ['shop/boot?layer=logo', /No layer has this name/],
  ['shop/boot?src=myTemplate1', /is a template/],
  ['shop/boot?src=ir(a)', /Image Rendering/],
  ['shop/boot?src=is(boot', /not closed/],
  ['shop/boot?extend=-400,0,0,0', /Nothing is left/],
  ['shop?color=0', /Layer 0/],
  ['shop/boot?$a=is(boot?src=$a$)&src=$a$', /levels of nested/],
  [`shop/boot?${Array.from({ length: 101 }, (_, at) => `layer=${at}&hide=1`).join('&')}`, /100 layers/],
])('refusal %#', async (address, cause) => {
  expect(await get(address)).toMatchObject({ status: 422, json: { message: expect.stringMatching(cause) } });
});

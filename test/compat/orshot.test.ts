import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { loadTemplate } from '../../src/node';
import { runCommand } from '../server/support/server';
import { BLUE, element, GREEN, HALVES, page, parameter, pixels, RED, text, WHITE } from '../support/orshot';
import { schemaErrors } from '../support/package';

jest.setTimeout(60_000);
const folder = mkdtempSync(join(tmpdir(), 'bindery-orshot-'));
const bindery = (line: string) => runCommand(line.split(' '), {}, folder);
const read = (name: string) => readFileSync(join(folder, name));
const picture = (number: number) => pixels(read(`out-${number}.png`));
const importing = (design: unknown, name: string) => {
  writeFileSync(join(folder, `${name}.json`), JSON.stringify(design));
  return bindery(`import ${name}.json -o ${name}.pptx`);
};

const words = (count: number) => Array.from({ length: count }, (_, index) => `word${index}`).join(' ');
const FLAT = [
  element('rectangle', [20, 20, 100, 60], { style: { fill: '#f00', borderRadius: 20 }, ...parameter('badge') }),
  element('ellipse', [140, 20, 60, 60], {
    opacity: 0.5,
    style: { fill: '#000', borderWidth: 8, borderColor: '#000' },
    ...parameter('dot'),
  }),
  element('rectangle', [240, 40, 80, 20], { rotation: 90, style: { fill: '#00f' } }),
  element('rectangle', [0, 0, 400, 300], { visible: false, style: { fill: '#000' } }),
  element('image', [20, 100, 100, 100], { src: HALVES, style: { objectFit: 'contain' }, ...parameter('photo') }),
  element('shape', [300, 100, 80, 80], { shapeType: 'triangle', style: { fill: '#00f' } }),
  text(
    'Sale',
    [100, 220, 200, 80],
    { color: '#0f0', textAlign: 'center', verticalAlign: 'center' },
    parameter('title'),
  ),
];
/** The same elements in the other form, listed from front to back. */
const NESTED = FLAT.map(({ x, y, width, height, visible, src, ...rest }: any, zIndex) => ({
  ...rest,
  ...{ position: { x, y }, dimensions: { width, height }, zIndex, isHidden: visible === false },
  ...(src && { content: src }),
  ...(rest.type === 'ellipse' && { type: 'shape', shapeType: 'circle' }),
})).reverse();
const modeOf = (textMode: string) => page([text(words(12), [20, 20, 360, 100], { textMode }, parameter(textMode))]);
const FLOW = page(
  [
    element('rectangle', [0, 0, 200, 20], { style: { fill: '#f00' } }),
    element('rectangle', [200, 0, 200, 20], { style: { fill: '#00f' }, repeatOnOverflow: true }),
    text(
      words(22),
      [20, 150, 360, 100],
      { textMode: 'flow' },
      { ...parameter('body'), flowZones: [{ y: 30, height: 200 }] },
    ),
  ],
  { height: 280 },
);
const DESIGN = {
  pages_data: [
    page(FLAT),
    page(NESTED),
    page([text('<<Field:x>>', [0, 0, 60, 30], { fontSize: 9 })], {
      width: 60,
      height: 500,
      backgroundColor: 'transparent',
      borderWidth: 4,
      borderColor: '#f00',
    }),
    ...['fit', 'overflow', 'truncate'].map(modeOf),
    FLOW,
  ],
};

async function slideTexts(data: object) {
  const parts = unzipSync((await (await loadTemplate(read('all.pptx'))).render(data)).bytes);
  const slides = Object.keys(parts).filter((name) => /slides\/slide\d+\.xml$/.test(name));
  return slides.map((name) => [...strFromU8(parts[name]!).matchAll(/<a:t>(.*?)</g)].map(([, run]) => run).join(''));
}

beforeAll(async () => {
  expect(await importing(DESIGN, 'all')).toMatchObject({ code: 0, stderr: '' });
  expect(await bindery('render all.pptx -o out.png')).toMatchObject({ code: 0 });
});
afterAll(() => rmSync(folder, { recursive: true }));

test('draws each kind of element where it was designed, in both forms', async () => {
  const { size, at, ink } = await picture(1);
  expect([size, at(70, 50), at(21, 21), at(142, 22)]).toEqual([[400, 300], RED, WHITE, WHITE]);
  for (const y of [50, 18]) expect(at(170, y)[0]).toBeCloseTo(128, -1);
  expect([at(280, 15), at(245, 50), at(340, 170), at(305, 105)]).toEqual([BLUE, WHITE, BLUE, WHITE]);
  expect([at(30, 150), at(110, 150), at(30, 110)]).toEqual([RED, BLUE, WHITE]);
  const { left, right, top, bottom } = ink(GREEN)!;
  expect((left + right) / 2).toBeCloseTo(200, -1);
  expect((top + bottom) / 2).toBeCloseTo(260, -1);
  expect(read('out-2.png').equals(read('out-1.png'))).toBe(true);
});

test('keeps the size, the border and the clear background of a page', async () => {
  const { size, at } = await picture(3);
  expect([size, at(58, 250), at(30, 498), at(30, 250)[3]]).toEqual([[60, 500], RED, RED, 0]);
});

test('too long a text shrinks, spills out or ends in an ellipsis', async () => {
  const [fit, overflow, truncated] = await Promise.all(
    [4, 5, 6].map(async (number) => (await picture(number)).ink()!.bottom),
  );
  expect([fit! < 120, overflow! > 160, truncated! < 120]).toEqual([true, true, true]);
  const texts = await slideTexts({});
  expect(texts.slice(2, 5)).toEqual(['&lt;&lt;Field:x&gt;&gt;', words(12), words(12)]);
  expect(texts[5]).toMatch(/^word0 word1 word2 word3 word4 \w+…$/);
  expect((await slideTexts({ 'page6@truncate': 'Short' }))[5]).toBe('Short');
});

test('a flowing text goes on in its zone, beside the elements that repeat', async () => {
  const [first, second, third] = await Promise.all([7, 8, 9].map(picture));
  expect([first!.at(100, 10), second!.at(100, 10), third!.at(300, 10), third!.size]).toEqual([
    RED,
    WHITE,
    BLUE,
    [400, 280],
  ]);
  expect([first!.ink()!.top > 150, first!.ink()!.bottom < 250]).toEqual([true, true]);
  expect([second!.ink()!.top < 50, second!.ink()!.bottom < 230]).toEqual([true, true]);
  for (const count of [2, 60]) {
    const shares = (await slideTexts({ 'page7@body': words(count) })).slice(6);
    expect([shares.join(' '), shares.includes(''), shares.length > 1]).toEqual([words(count), false, count > 2]);
  }
});

test('the template is valid, and its parameters are bindings with defaults', async () => {
  const { bindings, project } = await loadTemplate(read('all.pptx'));
  expect(bindings.slice(0, 5).map(({ type, key }) => `${type} ${key}`)).toEqual([
    'FillColor badge',
    'FillColor dot',
    'Style dot_style',
    'Image photo',
    'Field title',
  ]);
  expect(project.defaults).toMatchObject({ badge: '#FF0000', photo: HALVES, title: 'Sale', 'page2@title': 'Sale' });
  expect(await schemaErrors(read('all.pptx'), 'pptx')).toEqual([]);
});

test('names what is left out, and refuses what is wrong', async () => {
  const odd = [
    element('video', [0, 0, 9, 9]),
    element('image', [0, 0, 9, 9], { src: 'data:image/png;base64,AAAA', style: { filter: 'blur(2px)', glow: 1 } }),
  ];
  expect(await importing({ pages_data: [page(odd)] }, 'odd')).toMatchObject({
    code: 0,
    stderr: expect.stringMatching(/"video"[^]*blur\(2px\)[^]*glow[^]*picture cannot be read/),
  });
  expect(await importing({ pages_data: [page([], { width: 9000 })] }, 'wide')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('pages_data[0].canvas.width'),
  });
  expect(await importing({ other: 1 }, 'other')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('not an Orshot template'),
  });
});

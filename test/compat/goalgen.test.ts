import { readFileSync } from 'node:fs';
import { createCanvas, Path2D } from '@napi-rs/canvas';
import { strToU8 } from 'fflate';
import { importDesign } from '../../src/compat/import-design';
import { loadTemplate } from '../../src/node';
import { nodePlatform } from '../../src/node/load-template';
import { readPicture } from '../server/support/documents';
import { workspace } from '../support/command';
import { BIRTHDAY, exported, filled, layer, manifest, slot } from '../support/goalgen';
import { pictureBytes } from '../support/pictures';

const { path, write, run } = workspace({ 'wide.png': pictureBytes(200, 100), 'photo.png': pictureBytes(100, 100) });
const NIGHT = '1a1a2e';

const imported = (design: object) =>
  importDesign(design instanceof Uint8Array ? design : strToU8(JSON.stringify(design)), { platform: nodePlatform });
const messages = async (design: object) => (await imported(design)).diagnostics.map(({ message }) => message);

async function template(design: object) {
  const { bytes, diagnostics } = await imported(design);
  expect(diagnostics).toEqual([]);
  write('t.pptx', bytes!);
  return loadTemplate(bytes!);
}

/** Of the template that was imported last. */
async function draw(data?: object) {
  write('data.json', JSON.stringify(data ?? {}));
  const { status, stderr } = run(`render t.pptx ${data ? 'data.json ' : ''}-o out.png --transparent`);
  expect([status, stderr.replace(/.*missing-font.*\n/g, '')]).toEqual([0, '']);
  const { size, at } = await readPicture(readFileSync(path('out.png')));
  const color = (x: number, y: number) => Buffer.from(at(x, y).slice(0, 3)).toString('hex');
  const colors = (...points: [number, number][]) => points.map(([x, y]) => color(x, y));
  /** The columns in which a row is white. */
  const ink = (y: number) => [...Array(size[0]).keys()].filter((x) => color(x, y) === 'ffffff');
  return { size, at, colors, ink };
}

test('a zip renders as designed with no data', async () => {
  write('birthday.zip', exported(BIRTHDAY));
  expect(run('import birthday.zip -o t.pptx --strict')).toMatchObject({ status: 0, stderr: '' });
  const { size, at, colors, ink } = await draw();
  expect(size).toEqual([600, 400]);
  expect(colors([70, 22], [25, 25])).toEqual(['00ff00', NIGHT]);
  expect(colors([220, 100], [220, 40], [235, 70])).toEqual(['ffff00', NIGHT, NIGHT]);
  expect(Math.abs(at(300, 70)[0]! - (255 + 0x1a) / 2)).toBeLessThan(2);
  expect(colors([25, 145], [155, 275], [445, 25])).toEqual(['ff0000', '0000ff', '00ffff']);
  expect(ink(345)[0]).toBeGreaterThan(360);
  expect(Math.abs(ink(345).at(-1)! - 575)).toBeLessThan(8);
});

test('slots are bindings: a photograph fills, a logo fits, and long text stays in its box', async () => {
  const { bindings } = await template(exported(BIRTHDAY));
  expect(bindings.map(({ type, key }) => `${type} ${key}`)).toEqual(['Image slot-0', 'Image slot-2', 'Field slot-1']);
  const text = 'Many happy returns of the day';
  const { colors, ink } = await draw({ 'slot-0': 'wide.png', 'slot-1': text, 'slot-2': 'wide.png' });
  expect(colors([25, 145], [445, 25], [445, 70], [535, 70])).toEqual(['ff0000', NIGHT, 'ff0000', '0000ff']);
  expect(ink(336)[0]).toBeGreaterThanOrEqual(200);
  expect(ink(336)[0]).toBeLessThan(300);
  expect([380, 385, 390].flatMap(ink)).toEqual([]);
});

test('a rectangle with a picture slot shows until the data gives a picture', async () => {
  const plate = layer('rect', 'Plate', [0, 0, 200, 200], filled('#00ff00', { cornerRadius: 60 }));
  await template(manifest([plate], [slot('face', 'Plate', 'userImage')]));
  expect((await draw()).colors([50, 100])).toEqual(['00ff00']);
  const { at, colors } = await draw({ face: 'photo.png' });
  expect([colors([50, 100]), at(5, 5)[3]]).toEqual([['ff0000'], 0]);
});

test('every command of path data covers what it covers on a canvas', async () => {
  const paths = [
    'M 0 0 L 100 0 L 50 100 Z',
    'm10 10 80 0v40H50V90h-40z',
    'M0 50C0 0 40 0 50 50S100 100 100 20V100H0z',
    'M0 50q25-70 50 0t50 0V100H0Z',
    'M10 50A40 40 0 1 1 50 90L50 50z',
    'M10 60a4 2 30 0180-10z',
    'M50 50H95V5Zl-45 45v-45z',
    'M5 5H95V95H5zM30 30V70H70V30z',
    'M5 50a25 25 0 0 1 50 0s40 45 40 0v45H5z',
    'M.5.5l9e1.5-45,8e+1z',
  ];
  const corner = (index: number) => [(index % 5) * 120, Math.floor(index / 5) * 120] as const;
  const shape = (pathData: string, index: number) =>
    layer('path', `p${index}`, [...corner(index), 100, 100], { pathData, ...filled('#ff0000') });
  await template(manifest(paths.map(shape)));
  const { at } = await draw();
  const grid = Array.from({ length: 625 }, (_, index) => [(index % 25) * 4, Math.floor(index / 25) * 4] as const);
  for (const [index, data] of paths.entries()) {
    const context = createCanvas(100, 100).getContext('2d');
    context.fill(new Path2D(data));
    const [left, top] = corner(index);
    const wanted = grid.map(([x, y]) => context.getImageData(x, y, 1, 1).data[3]!);
    const wrong = grid.filter(([x, y], point) => Math.abs(at(left + x, top + y)[3]! - wanted[point]!) > 128);
    expect([data, wanted.includes(255), wrong]).toEqual([data, true, []]);
  }
});

test('a manifest finds its pictures beside it', async () => {
  const design = manifest([layer('image', 'Photo', [0, 0, 600, 400], { src: 'photo.png' })]);
  write('manifest.json', JSON.stringify(design));
  expect(run('import manifest.json -o t.pptx --strict').status).toBe(0);
  expect((await draw()).colors([5, 5], [595, 395])).toEqual(['ff0000', '0000ff']);
});

const box = [0, 0, 10, 10];
const rect = layer('rect', 'a', box);

test.each([
  [{ _schema: 'StudioTemplateManifestV2', stage: {} }, '_schema: "StudioTemplateManifestV2" is not a known schema.'],
  [manifest([layer('video', 'a', box)]), 'layers[0].kind: This is'],
  [manifest([layer('path', 'a', box, { pathData: 'M0 0L5' })]), 'layers[0].pathData: This is not SVG path data'],
  [manifest([rect], [slot('s', 'b', 'userImage')]), 'slots[0].targetLayerId: No layer has the id "b".'],
  [manifest([rect], [slot('s', 'a', 'userImage'), slot('t', 'a', 'brandLogo')]), 'has a slot already'],
  [manifest([rect], [slot('s', 'a', 'userImage'), slot('s', 'a', 'brandLogo')]), 'Another slot is called "s".'],
  [manifest([], [], { frameWidth: null }), 'frameWidth: This is required.'],
])('error %#', async (design, message) => {
  expect(await messages(design)).toEqual([expect.stringContaining(message)]);
  expect((await imported(design)).bytes).toBeUndefined();
});

test.each([
  [manifest([layer('rect', 'a', box, filled('#fff', { stroke: '#000' }))]), 'editableStyle.stroke: This has no effect'],
  [manifest([rect], [slot('s', 'a', 'userText')]), 'slots[0]: Its layer holds no text'],
  [manifest([layer('path', 'a', box, { pathData: 'M0 0H9V9z' })], [slot('s', 'a', 'userImage')]), 'not cut to'],
  [exported(manifest([layer('image', 'a', box, { src: '../../photo.png' })])), 'the zip holds no "../../photo.png"'],
])('warning %#', async (design, message) => {
  expect(await messages(design)).toEqual([expect.stringContaining(message)]);
  expect((await imported(design)).bytes).toBeDefined();
});

import { createCanvas, loadImage } from '@napi-rs/canvas';
import { pictureBytes } from './pictures';

export const [RED, GREEN, BLUE, WHITE] = [
  [255, 0, 0, 255],
  [0, 255, 0, 255],
  [0, 0, 255, 255],
  [255, 255, 255, 255],
];

/** Red on the left and blue on the right, twice as wide as it is high. */
export const HALVES = `data:image/png;base64,${Buffer.from(pictureBytes(200, 100)).toString('base64')}`;

export const element = (type: string, [x, y, width, height]: number[], rest: object = {}) => ({
  type,
  x,
  y,
  width,
  height,
  ...rest,
});
export const text = (content: string, box: number[], style: object = {}, rest: object = {}) =>
  element('text', box, {
    content,
    style: { fontFamily: 'Liberation Sans', fontSize: 40, color: '#000', ...style },
    ...rest,
  });
export const parameter = (parameterId: string) => ({ parameterizable: true, parameterId });
export const page = (elements: object[], canvas: object = {}) => ({
  canvas: { width: 400, height: 300, ...canvas },
  elements,
});

export async function pixels(bytes: Uint8Array) {
  const image = await loadImage(Buffer.from(bytes));
  const { width, height } = image;
  const context = createCanvas(width, height).getContext('2d');
  context.drawImage(image, 0, 0);
  const { data } = context.getImageData(0, 0, width, height);
  const at = (x: number, y: number) => [...data.subarray(4 * (y * width + x), 4 * (y * width + x + 1))];
  /** The box around all pixels of about this colour. */
  const ink = (color = [0, 0, 0]) => {
    let box: { left: number; top: number; right: number; bottom: number } | undefined;
    for (let index = 0; index < width * height; index++) {
      if (data[4 * index + 3]! < 200 || [0, 1, 2].some((each) => Math.abs(data[4 * index + each]! - color[each]!) > 60))
        continue;
      const [x, y] = [index % width, Math.floor(index / width)];
      box = { left: Math.min(box?.left ?? x, x), top: box?.top ?? y, right: Math.max(box?.right ?? x, x), bottom: y };
    }
    return box;
  };
  return { size: [width, height], at, ink };
}

import { createCanvas, loadImage } from '@napi-rs/canvas';
import { parseImage } from '../drawing/image/image';

const LONGER_SIDE = 1200;

/** An SVG as a PNG. The root's size is set first: it may be huge, and a drawing is scaled best as a drawing. */
export async function drawSvg(svg: Uint8Array): Promise<Uint8Array> {
  const { width, height } = parseImage(svg)!;
  const [across = 1, down = 1] = [width, height].map((side) =>
    Math.ceil((side * LONGER_SIDE) / Math.max(width, height)),
  );
  const resized = new TextDecoder().decode(svg).replace(/<svg\b([^>]*)>/, (_, attributes: string) => {
    const box = /\sviewBox\s*=/.test(attributes) ? '' : ` viewBox="0 0 ${width} ${height}"`;
    return `<svg width="${across}" height="${down}"${box}${attributes.replace(/\s(width|height)\s*=\s*("[^"]*"|'[^']*')/g, '')}>`;
  });
  const canvas = createCanvas(across, down);
  canvas.getContext('2d').drawImage(await loadImage(Buffer.from(resized)), 0, 0, across, down);
  return canvas.encode('png');
}

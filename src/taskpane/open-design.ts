import { importDesign } from '../compat/import-design';
import { parseImage } from '../drawing/image/image';
import { browserPlatform } from '../template/browser-platform';
import { blobOf, bytesOf } from './files';
import { t } from './text';

/** In pixels, of the PNG that stands in for an SVG where that cannot be shown. */
const LONGER_SIDE = 1200;
const MOST_ERRORS = 5;

async function drawSvg(svg: Uint8Array): Promise<Uint8Array> {
  const { width, height, contentType } = parseImage(svg)!;
  const scale = LONGER_SIDE / Math.max(width, height);
  const image = Object.assign(new Image(), { src: URL.createObjectURL(blobOf(svg, contentType)) });
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const canvas = new OffscreenCanvas(Math.ceil(width * scale), Math.ceil(height * scale));
  canvas.getContext('2d')!.drawImage(image, 0, 0, canvas.width, canvas.height);
  return bytesOf(await canvas.convertToBlob());
}

const refusing = (cause: string) => (): Promise<never> => Promise.reject(new Error(cause));

/** Makes a template of another service's design, and asks nothing of the web. Throws its errors. */
export async function openDesign(file: File): Promise<{ bytes: Uint8Array; warnings: string[] }> {
  const { bytes, diagnostics } = await importDesign(await bytesOf(file), {
    platform: { ...browserPlatform, drawSvg },
    download: refusing(t.design.noDownloads),
    readFile: refusing(t.design.noFiles),
  });
  if (bytes) return { bytes, warnings: diagnostics.map(({ message }) => message) };
  const errors = diagnostics.filter(({ severity }) => severity === 'error').map(({ message }) => message);
  const rest = errors.length > MOST_ERRORS ? [t.common.more(errors.length - MOST_ERRORS)] : [];
  throw new Error([...errors.slice(0, MOST_ERRORS), ...rest].join(' '));
}

export interface Image {
  readonly bytes: Uint8Array;
  readonly extension: 'png' | 'jpeg' | 'gif' | 'bmp' | 'svg';
  readonly contentType: string;
  /** In pixels as they are stored, before any orientation. */
  readonly width: number;
  readonly height: number;
  /** A JPEG's EXIF orientation from 2 to 8, and the offset of the byte that holds it. */
  readonly exif?: { readonly orientation: number; readonly offset: number };
}

type Measures = Pick<Image, 'width' | 'height' | 'exif'>;

const ORIENTATION_TAG = 0x0112;
const SVG_ROOT = /^\s*(?:(?:<\?[^>]*>|<!--[^]*?-->|<!DOCTYPE[^>[]*(?:\[[^\]]*\])?\s*>)\s*){0,20}<svg\b([^>]*)>/;
const PIXELS_PER_UNIT: Readonly<Record<string, number>> = {
  '': 1,
  px: 1,
  pt: 96 / 72,
  pc: 16,
  in: 96,
  cm: 96 / 2.54,
  mm: 96 / 25.4,
};

function readOrientation(view: DataView, tiff: number): Image['exif'] {
  const little = view.getUint8(tiff) === 0x49;
  const directory = tiff + view.getUint32(tiff + 4, little);
  if (directory + 2 > view.byteLength) return undefined;
  const end = Math.min(directory + 2 + 12 * view.getUint16(directory, little), view.byteLength - 10);
  for (let entry = directory + 2; entry < end; entry += 12) {
    if (view.getUint16(entry, little) !== ORIENTATION_TAG) continue;
    const orientation = view.getUint16(entry + 8, little);
    return orientation >= 2 && orientation <= 8 ? { orientation, offset: entry + (little ? 8 : 9) } : undefined;
  }
  return undefined;
}

function measureJpeg(view: DataView): Measures | undefined {
  let exif: Image['exif'];
  for (let at = 2; view.getUint8(at) === 0xff;) {
    const marker = view.getUint8(at + 1);
    // C0 to CF start a frame, but for the three that define tables.
    if (marker >> 4 === 0xc && ![0xc4, 0xc8, 0xcc].includes(marker)) {
      return { width: view.getUint16(at + 7), height: view.getUint16(at + 5), exif };
    }
    if (marker === 0xe1 && view.getUint32(at + 4) === 0x45786966) exif ??= readOrientation(view, at + 10);
    at += marker === 0xff ? 1 : 2 + view.getUint16(at + 2);
  }
  return undefined;
}

function measureSvg(bytes: Uint8Array): Measures | undefined {
  const attributes = SVG_ROOT.exec(new TextDecoder().decode(bytes.subarray(0, 16_384)))?.[1];
  if (attributes === undefined) return undefined;
  const attribute = (name: string): string =>
    new RegExp(`\\s${name}\\s*=\\s*["']([^"']*)`).exec(attributes)?.[1]!.trim() ?? '';
  const [width, height] = ['width', 'height']
    .map(attribute)
    .map((text) => parseFloat(text) * (PIXELS_PER_UNIT[text.replace(/^[\d.]+/, '')] ?? NaN));
  if (width && height) return { width, height };
  const [, , boxWidth, boxHeight] = attribute('viewBox')
    .split(/[\s,]+/)
    .map(Number);
  // Without either, a browser draws 300 by 150.
  return boxWidth && boxHeight ? { width: boxWidth, height: boxHeight } : { width: 300, height: 150 };
}

function measure(bytes: Uint8Array): [Image['extension'], Measures | undefined] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const signature = view.getUint32(0);
  if (signature === 0x89504e47) return ['png', { width: view.getUint32(16), height: view.getUint32(20) }];
  if (signature === 0x47494638) return ['gif', { width: view.getUint16(6, true), height: view.getUint16(8, true) }];
  if (signature >>> 16 === 0xffd8) return ['jpeg', measureJpeg(view)];
  if (signature >>> 16 === 0x424d && view.getUint32(14, true) <= 124) {
    return ['bmp', { width: view.getInt32(18, true), height: Math.abs(view.getInt32(22, true)) }];
  }
  return ['svg', measureSvg(bytes)];
}

/** Tells the type from the bytes, never from a name. Undefined for anything else, and for a header that is cut short. */
export function parseImage(bytes: Uint8Array): Image | undefined {
  try {
    const [extension, measures] = measure(bytes);
    if (!measures || !(measures.width > 0 && measures.height > 0)) return undefined;
    return { bytes, extension, contentType: extension === 'svg' ? 'image/svg+xml' : `image/${extension}`, ...measures };
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

/** What a file that is no usable picture seems to be, worded to follow "is". */
export function describeNonImage(bytes: Uint8Array): string {
  const start = String.fromCharCode(...bytes.subarray(0, 64));
  if (/^RIFF....WEBP/s.test(start)) return 'a WebP picture, which older versions of Office cannot show';
  if (/^....ftyp(hei|mif|avif)/s.test(start)) return 'a HEIC or AVIF picture, which Office cannot always show';
  if (start.startsWith('%PDF')) return 'a PDF file';
  return /^\s*<(!doctype html|html)/i.test(start) ? 'a web page' : 'not a picture, or is damaged';
}

import { createCanvas } from '@napi-rs/canvas';

/** Red on the left and blue on the right. */
export function pictureBytes(width: number, height: number, type: 'png' | 'jpeg' = 'png') {
  const canvas = createCanvas(width, height);
  const context = canvas.getContext('2d');
  for (const [color, x] of [
    ['red', 0],
    ['blue', width / 2],
  ] as const) {
    context.fillStyle = color;
    context.fillRect(x, 0, width / 2, height);
  }
  return type === 'png' ? canvas.encodeSync('png') : canvas.encodeSync('jpeg');
}

/** A JPEG as a camera writes it: the pixels as the sensor saw them, and how to turn them. */
export function withOrientation(jpeg: Buffer, orientation: number) {
  const exif = Buffer.from(
    `ffe100224578696600004d4d002a000000080001011200030000000100${String(orientation).padStart(2, '0')}000000000000`,
    'hex',
  );
  return Buffer.concat([jpeg.subarray(0, 2), exif, jpeg.subarray(2)]);
}

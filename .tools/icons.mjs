// Draws the sizes that Office asks for from assets/icon.svg.
import { writeFileSync } from 'node:fs';
import { createCanvas, loadImage } from '@napi-rs/canvas';

const icon = await loadImage('assets/icon.svg');
for (const size of [16, 32, 64, 80, 128]) {
  const canvas = createCanvas(size, size);
  const context = canvas.getContext('2d');
  context.imageSmoothingQuality = 'high';
  context.drawImage(icon, 0, 0, size, size);
  writeFileSync(`assets/icon-${size}.png`, canvas.toBuffer('image/png'));
}

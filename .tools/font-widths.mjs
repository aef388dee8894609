// Measures the open fonts that share their metrics with Office's, and writes the table that text fitting uses.
// Needs the Liberation, Carlito and Caladea fonts. Run it when a font or a range is added.
import { writeFileSync } from 'node:fs';
import { createCanvas, GlobalFonts } from '@napi-rs/canvas';

const FONTS = {
  arial: 'Liberation Sans',
  'times new roman': 'Liberation Serif',
  calibri: 'Carlito',
  cambria: 'Caladea',
};
/** Latin, Greek, Cyrillic and punctuation. */
const RANGES = [
  [0x20, 0x17f],
  [0x386, 0x3ce],
  [0x400, 0x45f],
  [0x2010, 0x2026],
];

const context = createCanvas(1, 1).getContext('2d');
function widths(family, weight) {
  if (!GlobalFonts.has(family)) throw new Error(`Install the font ${family}.`);
  context.font = `${weight} 1000px "${family}"`;
  const codes = RANGES.flatMap(([first, last]) => Array.from({ length: last - first + 1 }, (_, at) => first + at));
  return codes.map((code) => Math.round(context.measureText(String.fromCharCode(code)).width)).join(' ');
}

const fonts = Object.entries(FONTS).map(([name, family]) => [
  name,
  { regular: widths(family, 'normal'), bold: widths(family, 'bold') },
]);
const table = JSON.stringify({ ranges: RANGES, fonts: Object.fromEntries(fonts) }, null, 2);
writeFileSync(new URL('../src/drawing/text/font-widths.json', import.meta.url), `${table}\n`);

import { createCanvas, loadImage } from '@napi-rs/canvas';
import jsQR from 'jsqr';
import { loadTemplate } from '../../src/node';
import { workspace } from '../support/command';
import { textParts } from '../support/package';
import { pictureBytes } from '../support/pictures';
import { deck } from '../support/pptx/deck';
import { renderDeck } from '../support/pptx/read';
import { picture, textBox } from '../support/pptx/shapes';

const LINES = [
  { quantity: 3, price: 1.1 },
  { quantity: 200, price: 10 },
];
const AMOUNT = { name: 'Amount', in: 'rows[*]', expression: 'quantity * price' };
const TOTAL = { name: 'Total', expression: 'sum(rows[*].Amount)' };

const { write, run, path } = workspace();

const templateOf = async (lines: string[], project: object) =>
  (await loadTemplate(deck([[textBox(lines)]]))).withProject(project);

test('a list keeps its keys when calculations put it under rows', async () => {
  const lines = ['<<List:@><<Field:Amount>>/<<Field:..Total>>;<>>', '<<Field:[1].Amount>> <<Field:rows[0].price>>'];
  const template = await templateOf(lines, { calculations: [TOTAL, AMOUNT] });
  const { texts } = await renderDeck(template.bytes, LINES);
  expect(texts.flat().join('\n').replace(/\s+/g, '')).toBe('3.3/2003.3;2000/2003.3;20001.1');
});

test("calculations come after the transform and the defaults, and use the template's culture", async () => {
  const template = await templateOf(['<<Field:Gross>> <<Field:Words>> <<Field:Total$N1>>'], {
    culture: 'de-DE',
    transform: '{rows: lines}',
    defaults: { vat: 0.19 },
    calculations: [
      { name: 'Gross', expression: "format(Total * (1 + vat), 'C2')" },
      { name: 'Words', expression: 'to_words(length(rows))' },
      TOTAL,
      AMOUNT,
    ],
  });
  expect((await renderDeck(template.bytes, { lines: LINES })).texts).toEqual([['2.383,93 € zwei 2.003,3']]);
});

test('lines that were appended to a transform keep working beside calculations', async () => {
  const template = await templateOf(['<<Field:rows[1].priceText>> <<Field:Total>>'], {
    transform: "{rows: @}\n| merge(@, {rows: rows[*].merge(@, {priceText: format(price, 'C2', 'en-GB')})})",
    calculations: [TOTAL, AMOUNT],
  });
  expect((await renderDeck(template.bytes, LINES)).texts).toEqual([['£10.00 2003.3']]);
});

test('a circle is an error of check, with or without data, and of render', async () => {
  const template = await templateOf(['<<SlideInfo:Number>>'], {
    calculations: [TOTAL, { ...AMOUNT, expression: '@@.Total' }],
  });
  for (const found of [await template.check(), await template.check(LINES), (await template.render(LINES)).diagnostics])
    expect(found.map(({ severity, code }) => [severity, code])).toEqual([['error', 'circular-calculation']]);
});

test('only a project that an earlier release would render wrongly is of version 2', async () => {
  const versionOf = async (project: object) =>
    /urn:bindery:project" version="(\d)/.exec(
      Object.values(textParts((await templateOf(['x'], project)).bytes)).join(),
    )![1];
  const projects = [{ calculations: [], culture: 'en-US' }, { calculations: [TOTAL] }, { culture: 'da-DK' }];
  expect(await Promise.all(projects.map(versionOf))).toEqual(['1', '2', '2']);
});

test('a QR code on a drawn page decodes to its text', async () => {
  const address = 'https://example.com/pay?to=Åse&sum=12,50 €';
  const file = deck([[picture(pictureBytes(4, 4), { alt: '<<Image:Code>>' })]]);
  const template = await (
    await loadTemplate(file)
  ).withProject({ calculations: [{ name: 'Code', expression: 'qr_code(address)' }] });
  write('code.pptx', template.bytes);
  write('code.json', JSON.stringify({ address }));
  expect(run('render code.pptx code.json -o code.png --strict').status).toBe(0);
  const page = await loadImage(path('code.png'));
  const context = createCanvas(page.width, page.height).getContext('2d');
  context.drawImage(page, 0, 0);
  const pixels = new Uint8ClampedArray(context.getImageData(0, 0, page.width, page.height).data);
  expect(jsQR(pixels, page.width, page.height)?.data).toBe(address);
});

import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { advancesOf } from '../../src/drawing/text/font-metrics';
import { measureText } from '../../src/drawing/text/measure-text';
import { loadTemplate } from '../../src/node';
import { changeParts } from '../support/package';
import { deck } from '../support/pptx/deck';
import type { Box } from '../support/pptx/design';
import { renderDeck, rowsOf } from '../support/pptx/read';
import { group, placeholder, table, textBox, title, type Shape } from '../support/pptx/shapes';
import { describeWith, programPath } from '../support/programs';

const SENTENCE = 'The harbour handled more cargo than in any earlier quarter. ';

function measure(text: string, width: number, family = 'Arial') {
  const none = { amount: 0, inLines: false };
  const font = { family, size: 10, bold: false, advances: advancesOf({ family, bold: false }) };
  return measureText(
    [
      {
        spans: [{ text, font }],
        layout: { margin: 0, indent: 0, line: { amount: 1, inLines: true }, before: none, after: none },
      },
    ],
    width,
  );
}

test("widths are the fonts' own", () => {
  // H, e, l, l and o are 722, 556, 222, 222 and 556 thousandths wide in Helvetica and Arial.
  expect(measure('Hello', 100).width).toBeCloseTo(22.78, 1);
  expect(measure('Hello', 100, 'Courier New').width).toBeCloseTo(30);
  expect(measure('Hello', 100, 'Calibri').width).toBeLessThan(22);
});

test('other scripts have widths of their own', () => {
  expect(measure('שלום', 100).width).toBeLessThan(21);
  expect(measure('שָׁלוֹם', 100).width).toBe(measure('שלום', 100).width);
  expect(measure('التقرير', 100).width).toBeLessThan(30);
  expect(measure('Việt', 100).width).toBe(measure('Viet', 100).width);
});

test('a title goes straight to 90%, and further only when it is far too long', async () => {
  const shrinking = { box: [0, 0, 400, 60] as Box };
  const template = deck([[placeholder('type="title"', ['<<Field:text>>'], shrinking)]]);
  const stored = async (text: string) =>
    (
      await renderDeck(
        changeParts(template, {
          'ppt/slides/slide1.xml': (xml) => xml.replace('<a:bodyPr/>', '<a:bodyPr><a:normAutofit/></a:bodyPr>'),
        }),
        { text },
      )
    ).xml.find('a:normAutofit')!;
  expect((await stored('a\nb')).markup).toBe('<a:normAutofit fontScale="90000"/>');
  expect((await stored('a\nb\nc\nd')).numberAttr('fontScale')).toBeLessThan(70_000);
});

test.each([
  ['within Thai, which has no spaces', 'Hello รายงานผล', 50, 2],
  ['after spaces', 'Hello Hello Hello', 50, 2],
  ['at line breaks', 'a\n\nb', 50, 3],
  ['inside a word that fills the line', 'W'.repeat(12), 50, 3],
  ['between East Asian characters', '日本語の報告書です', 30, 3],
  ['not before East Asian punctuation', '日本語。です', 30, 3],
])('lines break %s', (_, text, width, lines) => {
  expect(measure(text, width)).toMatchObject({ lines, height: lines * 12 });
});

test('a placeholder that inherits shrinking is stored shrunk, by as little as will do', async () => {
  const template = deck([[placeholder('idx="1"', ['<<Field:text>>'])]]);
  const scales = [];
  for (const count of [1, 40, 120])
    scales.push(
      (await renderDeck(template, { text: SENTENCE.repeat(count) })).xml
        .find('a:normAutofit')
        ?.numberAttr('fontScale') ?? 100_000,
    );
  expect(scales[0]).toBe(100_000);
  expect(scales[1]).toBeLessThan(100_000);
  expect(scales[2]).toBeLessThan(scales[1]!);
});

test('a shape that is set to grow is stored grown', async () => {
  const template = deck([
    [textBox(['<<Field:text>>'], { box: [0, 0, 900, 30], body: '<a:bodyPr><a:spAutoFit/></a:bodyPr>' })],
  ]);
  const { xml } = await renderDeck(template, { text: 'a\nb\nc' });
  expect(xml.find('p:sp')!.find('a:ext')!.numberAttr('cy')! / 12_700).toBeCloseTo(3 * 18 * 1.2 + 7.2);
});

test('text and tables that overflow give a warning with their place', async () => {
  const template = deck([[textBox(['<<Field:text>>'], { box: [0, 0, 200, 40] }), table([['<<RowRepeat:rows>>x']])]]);
  const { messages } = await renderDeck(template, { text: SENTENCE.repeat(3), rows: Array(20).fill(1) }, [
    'overflow',
    'overflow',
  ]);
  expect(messages[0]).toMatch(
    /^Slide 1, shape "Text": On generated slide 1 the text needs about \d+ pt of height and the shape has 33\./,
  );
  expect(messages[1]).toMatch(
    /^Slide 1, table "Table": On generated slide 1 the table runs about 170 pt off the slide\./,
  );
});

test('a table that grows over a shape with content gives a warning, whose fix lets it continue', async () => {
  const under = (text: string, alt?: string) => textBox([text], { box: [56, 200, 300, 40], name: 'Source', alt });
  const panel = textBox(['Behind the table'], { box: [0, 100, 900, 400] });
  const slide = (...others: Shape[]) => deck([[panel, table([['<<RowRepeat:rows>>x']]), ...others]]);
  const data = { rows: [1, 2, 3, 4, 5], none: '', hidden: false };

  const { diagnostics } = await (await loadTemplate(slide(group([under('Unaudited')])))).render(data);
  expect(diagnostics).toMatchObject([
    {
      message: expect.stringMatching(/^Slide 1, table "Table": .* grows over the shape "Source"\. Let it continue/),
      location: { binding: 'b1' },
      fix: { kind: 'key', option: 'Overflow', key: 'Continue' },
    },
  ]);
  await renderDeck(slide(under('Unaudited')), { rows: [1, 2, 3] });
  await renderDeck(slide(under(''), under('<<Field:none>>'), under('Unaudited', '<<ShapeVisible:hidden>>')), data);
  await renderDeck(deck([[table([['<<RowRepeat:rows$Continue>>x']]), under('Unaudited')]]), data);
});

const rows = Array.from({ length: 200 }, (_, at) => ({ id: `Row${at + 1}.`, note: SENTENCE.repeat(at % 4) }));
const CELLS = [
  ['Id', 'Note'],
  ['<<Field:id>>', '<<Field:note>>'],
];
const footer = placeholder('type="ftr" idx="10"', ['Footer']);
const LONG = deck([
  [
    title('<<SlideInfo:Number>> of <<SlideInfo:Count>>'),
    table(CELLS, { alt: '<<DynamicTable:$t$Continue>>', widths: [120, 600] }),
    footer,
  ],
]);

test.each([
  ['DynamicTable', LONG],
  [
    'RowRepeat',
    deck([
      [
        title('<<SlideInfo:Number>> of <<SlideInfo:Count>>'),
        table([CELLS[0]!, ['<<RowRepeat:rows$Continue>><<Field:id>>', '<<Field:note>>']], { widths: [120, 600] }),
      ],
    ]),
  ],
])('a long %s continues under its header, with no row lost or doubled', async (_, template) => {
  const { slides, texts } = await renderDeck(template, { rows, t: { Rows: [{}, ...rows] } });
  expect(slides.length).toBeGreaterThan(16);
  expect(slides.every((slide) => rowsOf(slide)[0]![0] === 'Id')).toBe(true);
  expect(slides.flatMap((slide) => rowsOf(slide).slice(1)).map(([id]) => id)).toEqual(rows.map(({ id }) => id));
  expect(texts.at(-1)![0]).toBe(`${slides.length} of ${slides.length}`);
});

describeWith(['libreoffice', 'poppler-utils'], 'drawn by LibreOffice', () => {
  test('every row of a continued table lies above the footer', async () => {
    const { bytes } = await renderDeck(LONG, { t: { Rows: [{}, ...rows] } });
    const folder = mkdtempSync(join(tmpdir(), 'bindery-'));
    try {
      writeFileSync(join(folder, 'long.pptx'), bytes);
      execFileSync(
        programPath('libreoffice')!,
        [
          `-env:UserInstallation=${pathToFileURL(join(folder, 'profile'))}`,
          '--headless',
          '--convert-to',
          'pdf',
          'long.pptx',
        ],
        { cwd: folder, stdio: 'pipe' },
      );
      const page = execFileSync(programPath('poppler-utils')!, ['-bbox', 'long.pdf', '-'], {
        cwd: folder,
        encoding: 'utf8',
        maxBuffer: 1e8,
      });
      const words = [...page.matchAll(/yMax="([\d.]+)">([^<]+)/g)].map(([, bottom, text]) => ({
        bottom: Number(bottom),
        text: text!,
      }));
      expect(words.filter(({ text }) => text.startsWith('Row')).map(({ text }) => text)).toEqual(
        rows.map(({ id }) => id),
      );
      expect(Math.max(...words.filter(({ text }) => text !== 'Footer').map(({ bottom }) => bottom))).toBeLessThan(502);
    } finally {
      rmSync(folder, { recursive: true });
    }
  });
});

import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { loadTemplate } from '../../src/node';
import { p, picture as wordPicture, run, wordFile } from '../support/docx/document';
import { corpusFile, describeWithCorpus } from '../support/corpus';
import { changeParts } from '../support/package';
import { pictureBytes } from '../support/pictures';
import { axes, bars, lines, plotArea, series } from '../support/pptx/charts';
import { deck } from '../support/pptx/deck';
import { chart, textBox } from '../support/pptx/shapes';
import { describeUnless, describeWith, programPath } from '../support/programs';
import { buildWorkbook } from '../support/xlsx';
import { crossedCell, letter, readPicture, slides, textOf, withTransform } from './support/documents';
import { runCommand, Store } from './support/server';

const [RED, GREEN, WHITE, CLEAR] = [
  [255, 0, 0, 255],
  [0, 255, 0, 255],
  [255, 255, 255, 255],
  [0, 0, 0, 0],
];
const A_FONT = '/usr/share/fonts/truetype/liberation/LiberationMono-Regular.ttf';
let folder: string;

const write = (name: string, content: string | Uint8Array) => writeFileSync(join(folder, name), content);
const read = (name: string) => readFileSync(join(folder, name));
const written = (start: string) => readdirSync(folder).filter((name) => name.startsWith(start));
const bindery = (line: string, settings = {}) => runCommand(line.split(' '), settings, folder);

async function draw(flags: string, name = 'out.png', template = 'deck.pptx') {
  expect(await bindery(`render ${template} data.json -o ${name} ${flags}`)).toMatchObject({ code: 0 });
  return readPicture(read(name));
}

beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'bindery-outputs-'));
  write('deck.pptx', slides());
  write('letter.docx', letter());
  write('data.json', '{"name": "Ada"}');
});
afterEach(() => rmSync(folder, { recursive: true, force: true }));

describe('pictures', () => {
  test('several pages are numbered, at 96 pixels an inch', async () => {
    await bindery('render deck.pptx data.json -o out.png');
    expect(written('out')).toEqual(['out-1.png', 'out-2.png', 'out-3.png']);
    const { size, at } = await readPicture(read('out-2.png'));
    expect([size, at(630, 370), at(650, 370)]).toEqual([[1280, 720], GREEN, WHITE]);
  });

  test.each([
    ['--scale 0.5', [640, 360], { '10,350': RED }],
    ['--width 1200 --height 630 --fit stretch', [1200, 630], { '2,627': RED, '610,627': WHITE }],
    ['--width 400 --height 400', [400, 400], { '10,300': RED, '10,390': WHITE }],
    ['--width 400 --height 400 --fit cover', [400, 400], { '2,397': RED, '210,397': WHITE }],
    ['--height 101 --transparent', [180, 101], { '10,95': RED, '170,95': CLEAR }],
  ])('%s', async (flags, size, colors) => {
    const picture = await draw(`--pages 1 ${flags}`);
    const found = Object.keys(colors).map((point) => picture.at(...(point.split(',').map(Number) as [number, number])));
    expect([picture.size, found]).toEqual([size, Object.values(colors)]);
  });

  test('a JPEG has white where a WebP is clear', async () => {
    expect((await draw('--pages 1 --transparent', 'out.jpg')).at(1200, 700)).toEqual(WHITE);
    expect((await draw('--pages 1 --transparent', 'out.webp')).at(1200, 700)).toEqual(CLEAR);
    expect([read('out.jpg').toString('hex', 0, 2), read('out.webp').toString('latin1', 8, 12)]).toEqual([
      'ffd8',
      'WEBP',
    ]);
  });

  test("a Word document's page is drawn, with or without its paper", async () => {
    const margins =
      '<w:pgSz w:w="7200" w:h="14400"/><w:pgMar w:top="0" w:right="0" w:bottom="0" w:left="0" w:header="0" w:footer="0" w:gutter="0"/>';
    const pages = p(run('One')) + p(wordPicture('image1'), '<w:pageBreakBefore/>');
    write('pages.docx', wordFile(pages, { image1: pictureBytes(40, 40) }, margins));
    const page = await draw('--pages 2', 'out.png', 'pages.docx');
    expect([page.size, page.at(20, 50), page.at(400, 900)]).toEqual([[480, 960], RED, WHITE]);
    const clear = await draw('--pages 2 --transparent', 'out.png', 'pages.docx');
    expect([clear.at(20, 50), clear.at(400, 900)]).toEqual([RED, CLEAR]);
  });

  test('a sheet is drawn as far as its print area, without headings', async () => {
    const styles =
      '<fonts><font><sz val="11"/><name val="Calibri"/></font></fonts><borders><border/></borders><fills><fill/><fill/>' +
      '<fill><patternFill patternType="solid"><fgColor rgb="FFFF0000"/></patternFill></fill></fills><cellXfs><xf/><xf fillId="2" applyFill="1"/></cellXfs>';
    const sheet = {
      cells: { B2: { style: 1 }, C3: 1, H20: 'outside' },
      rows: { 2: 'ht="30" customHeight="1"', 3: 'ht="45" customHeight="1"' },
    };
    const names = [{ name: '_xlnm.Print_Area', ref: 'S!$B$2:$C$3', sheet: 1 }];
    write('book.xlsx', buildWorkbook({ sheets: { First: { cells: {} }, S: sheet }, names, styles }));
    const { size, at } = await draw('--pages 2', 'out.png', 'book.xlsx');
    expect([size[1], at(1, 1), at(20, 38), at(20, 42), at(size[0] - 20, 20)]).toEqual([100, RED, RED, WHITE, WHITE]);
    expect((await draw('--pages 2 --transparent', 'out.png', 'book.xlsx')).at(20, 42)).toEqual(CLEAR);
  });

  test("a chart's labels and axis show millions where their format says so", async () => {
    const drawn = async (values: number[], scaling: string) => {
      const code = (digits: string) => `<c:numFmt formatCode="${digits}${scaling}&quot;m&quot;" sourceLinked="0"/>`;
      const labels = `<c:dLbls>${code('#,##0.0')}<c:dLblPos val="outEnd"/><c:showVal val="1"/></c:dLbls>`;
      const scales = axes().replace('<c:crossAx val="1"/>', `${code('0.0')}$&`);
      write('chart.pptx', deck([[chart(plotArea(bars(series(0, { values, format: labels })), scales))]]));
      await draw('--pages 1', 'out.png', 'chart.pptx');
      return read('out.png');
    };
    const millions = await drawn([4_000_000, 2_500_000], ',,');
    expect(millions.equals(await drawn([4000, 2500], ','))).toBe(true);
    expect(millions.equals(await drawn([4_000_000, 2_500_000], ','))).toBe(false);
  });

  test("a cell's diagonal borders are drawn", async () => {
    write('crossed.pptx', crossedCell());
    const { at } = await draw('--scale 0.75', 'out.png', 'crossed.pptx');
    expect([at(100, 100), at(300, 100), at(200, 100)]).toEqual([RED, GREEN, WHITE]);
  });

  test('a deck of more than 4,096 parts is drawn', async () => {
    write('long.pptx', deck([[textBox(['<<Field:item>>'])]], { sections: [['<<Repeat:All$rows>>', 1]] }));
    write('data.json', JSON.stringify({ rows: Array(2100).fill('x') }));
    expect((await draw('--pages 1', 'out.png', 'long.pptx')).size).toEqual([1280, 720]);
  });

  test('a chart whose types cannot be drawn together says so, with its page', async () => {
    const radar = lines(series(1), 3).replaceAll('lineChart', 'radarChart');
    write('odd.pptx', deck([[chart(plotArea(bars(series(0)), radar, axes(), axes(3)))]]));
    const { stderr } = await bindery('render odd.pptx data.json -o out.png --width 200');
    expect(stderr).toMatch(/Page 1: A chart combines .*\[not-drawn\]/);
  });

  test('an equation is not drawn, and says so', async () => {
    const math = 'xmlns:m="http://schemas.openxmlformats.org/officeDocument/2006/math"';
    write('math.docx', wordFile(`<w:p><m:oMath ${math}><m:r><m:t>x</m:t></m:r></m:oMath></w:p>`));
    const { code, stderr } = await bindery('render math.docx -o out.png');
    expect([code, stderr]).toEqual([0, expect.stringContaining('Equations are not drawn in pictures. [not-drawn]')]);
  });

  test('a page that is not there is an error, and nothing is written', async () => {
    const { code, stderr } = await bindery('render deck.pptx data.json -o out.png --pages 1,4');
    expect([code, stderr, written('out')]).toEqual([1, expect.stringContaining('has 3 pages'), []]);
  });

  describeUnless(existsSync(A_FONT) ? undefined : 'install fonts-liberation.', 'fonts', () => {
    async function drawIn(font: string, flags = '') {
      write(
        'font.pptx',
        deck([[textBox([`<a:r><a:rPr sz="6000"><a:latin typeface="${font}"/></a:rPr><a:t>Willing</a:t></a:r>`])]]),
      );
      const { stderr } = await bindery(`render font.pptx -o out.png${flags}`);
      return { stderr, pixels: read('out.png').toString('base64') };
    }

    test('a missing one names the substitute that is really drawn, and a folder supplies it', async () => {
      const missing = await drawIn('Examplefam Face');
      const [, substitute] = /Font "Examplefam Face": .*"(.+)" stands in for it.*missing-font/.exec(missing.stderr)!;
      expect(await drawIn(substitute!)).toEqual({ stderr: '', pixels: missing.pixels });

      // The same font under a name of the same length, which a font file holds in two encodings.
      const wide = (text: string) => text.replace(/./g, '\0$&');
      const [from, to] = ['Liberation Mono', 'Examplefam Face'];
      mkdirSync(join(folder, 'fonts'));
      write(
        'fonts/own.ttf',
        Buffer.from(readFileSync(A_FONT, 'latin1').replaceAll(from, to).replaceAll(wide(from), wide(to)), 'latin1'),
      );
      const supplied = await drawIn(to, ' --fonts fonts');
      expect([supplied.stderr, supplied.pixels === missing.pixels]).toEqual(['', false]);
    });
  });
});

describe('PDF', () => {
  test('without LibreOffice it says what to install', async () => {
    const answer = await bindery('render letter.docx data.json -o out.pdf', { BINDERY_SOFFICE: join(folder, 'none') });
    expect(answer).toMatchObject({ code: 1, stderr: expect.stringContaining('apt install libreoffice') });
  });

  describeWith(['libreoffice', 'poppler-utils'], 'with LibreOffice', () => {
    const pdfText = () =>
      `${execFileSync(programPath('poppler-utils')!, [join(folder, 'out.pdf'), '-'])}`.trim().split(/\s+/).join(' ');

    test('it has the chosen pages', async () => {
      await bindery('render deck.pptx data.json -o out.pdf --pages 1-2');
      expect(pdfText()).toBe('Hello Ada Second');
    });

    test('it has a time limit, and leaves no profile behind', async () => {
      const { stderr } = await bindery('render letter.docx data.json -o out.pdf --limit pdfMs=50', { TMPDIR: folder });
      expect([stderr, written('out'), written('bindery-pdf')]).toEqual([expect.stringContaining('pdfMs'), [], []]);
    });
  });
});

describeWithCorpus('an extended chart', () => {
  const drawn = async (template: string, type: string, values: number[]) => {
    const original = await loadTemplate(corpusFile(`${template}/cx-waterfall.${template}`));
    const target = original.targets().find(({ kind }) => kind === 'extendedChart')!.id;
    const binding = { type: 'ExtendedChart', key: 'chart', options: {} };
    const bound = await original.edit({
      action: 'bind',
      target,
      carrier: template === 'pptx' ? 'shape' : 'control',
      binding,
    });
    write(`chart.${template}`, bound.bytes);
    write('chart.json', JSON.stringify({ chart: { categories: ['a', 'b'], series: [{ values }] } }));
    const { code, stderr } = await bindery(`render chart.${template} chart.json -o out.${type} --pages 1`);
    expect([code, stderr]).toEqual([0, expect.not.stringContaining('not-drawn')]);
    return readFileSync(join(folder, `out.${type}`));
  };
  const asMap = (file: Uint8Array) =>
    changeParts(file, { 'word/charts/chartEx1.xml': (xml) => xml.replace('"waterfall"', '"regionMap"') });

  test('is drawn in a picture with its new data', async () => {
    expect((await drawn('pptx', 'png', [1, 9])).equals(await drawn('pptx', 'png', [9, -1]))).toBe(false);
  });

  describeWith('libreoffice', 'in a PDF', () => {
    test('is a picture that is fit for print', async () => {
      expect((await drawn('docx', 'pdf', [1, 9])).toString('latin1')).toMatch(/\/Subtype\/Image\/Width 1\d{3}/);
    });

    test('is not drawn if it is a map, and so is refused by a server that is asked to be strict', async () => {
      const store = await Store.create();
      try {
        const server = await store.serve();
        const id = await server.publish(asMap(corpusFile('docx/cx-waterfall.docx')));
        const { status, json } = await server.send(`POST /api/template/${id}/generate?format=pdf&strict=true`, {
          body: {},
        });
        expect([status, json?.code]).toEqual([422, 'not-drawn']);
      } finally {
        await store.close();
      }
    });
  });
});

describe('batches', () => {
  test('data stays text in the names of the files, which all lie in the folder', async () => {
    const names = ['../up', 'a\\b:c\n', 'NUL', '..', '{name}$&', 'nul'];
    write('rows.json', JSON.stringify(names.map((name) => ({ name }))));
    await bindery('batch letter.docx rows.json -o out --name {name}');
    expect(readdirSync(join(folder, 'out')).sort()).toEqual(
      ['_up', 'a_b_c_', '_NUL', '4', '{name}$&', '_nul (6)'].map((stem) => `${stem}.docx`).sort(),
    );
  });

  test('each row becomes a document in a zip, or a picture in a folder', async () => {
    write('rows.csv', 'name\nAda\nBo\n');
    await bindery('batch letter.docx rows.csv -o out.zip --name To-{name}');
    const files = Object.entries(unzipSync(read('out.zip'))).map(([name, bytes]) => [name, textOf(bytes)]);
    expect(files).toEqual([
      ['To-Ada.docx', 'Dear Ada'],
      ['To-Bo.docx', 'Dear Bo'],
    ]);
    await bindery('batch deck.pptx rows.csv -o cards --format png --pages 1');
    expect(readdirSync(join(folder, 'cards'))).toEqual(['1.png', '2.png']);
    expect(read('cards/1.png').equals(read('cards/2.png'))).toBe(false);
  });

  test('a bad record is named, and keeps the zip from being written', async () => {
    write('shares.docx', await withTransform(letter(), '{name: divide(`1`, parts)}'));
    write('rows.json', '[{"parts": 2}, {"parts": 0}]');
    const { code, stderr } = await bindery('batch shares.docx rows.json -o out.zip');
    expect([code, stderr, written('out')]).toEqual([1, expect.stringContaining('error: Record 2, '), []]);
    expect((await bindery('batch shares.docx rows.json -o good')).code).toBe(1);
    expect(readdirSync(join(folder, 'good'))).toEqual(['1.docx']);
  });
});

import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { DEFAULT_LIMITS } from '../../src/diagnostics/limits';
import { loadTemplate } from '../../src/node';
import { findLibreOffice } from '../../src/node/output/libreoffice';
import { Profile } from '../../src/node/output/profile';
import { convertToPdf, seal } from '../../src/node/output/pdf';
import { startPeer } from '../server/support/peer';
import { workspace } from '../support/command';
import { control, p, picture as wordPicture, run, wordFile } from '../support/docx/document';
import { CLAUSES, live, marked, styled } from '../support/docx/fields';
import { withMacro } from '../support/macro';
import { changeParts, type Parts } from '../support/package';
import { pictureBytes } from '../support/pictures';
import { deck } from '../support/pptx/deck';
import { transform } from '../support/pptx/design';
import { picture, textBox, type Shape } from '../support/pptx/shapes';
import { describeWith, programPath } from '../support/programs';
import { buildWorkbook } from '../support/xlsx';

/** The pictures are told apart in a PDF by their widths. */
const [OWN_WIDTH, STAND_IN_WIDTH] = [37, 23];
const { path, write } = workspace({ 'own.png': pictureBytes(OWN_WIDTH, OWN_WIDTH) });
const ownFile = pathToFileURL(path('own.png')).href;

const link = (id: string, kind: string, target: string) =>
  `<Relationship Id="${id}" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/${kind}" Target="${target}"${target.includes('://') ? ' TargetMode="External"' : ''}/>`;

const linking = (file: Uint8Array, owner: string, links: string[], parts: Parts = {}) =>
  changeParts(file, {
    [owner.replace(/[^/]+$/, '_rels/$&.rels')]: (text: string) => text.replace('</', `${links.join('')}</`),
    ...parts,
  });

const svgOf = (address: string) =>
  `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="50" height="50"><image width="50" height="50" xlink:href="${address}"/></svg>`;

const innerLetter = (text: string, address: string) =>
  linking(wordFile(p(run(text) + wordPicture('image').replace('r:embed', 'r:link'))), 'word/document.xml', [
    link('image', 'image', address),
  ]);

function linkedDeck(address: string) {
  const naming =
    (attribute: string): Shape =>
    (slide) =>
      picture(pictureBytes(2, 2))(slide).replace(/r:embed="\w+"/, attribute);
  const filled = (id: string) =>
    textBox([''], { format: `<a:prstGeom prst="rect"/><a:blipFill><a:blip r:link="${id}"/><a:stretch/></a:blipFill>` });
  const object: Shape = (slide) =>
    `<p:graphicFrame><p:nvGraphicFramePr><p:cNvPr id="${slide.nextId()}" name="Object"/><p:cNvGraphicFramePr/><p:nvPr/></p:nvGraphicFramePr>${transform([400, 100, 200, 200], 'p:xfrm')}` +
    '<a:graphic><a:graphicData uri="http://schemas.openxmlformats.org/presentationml/2006/ole"><p:oleObj r:id="object" progId="Word.Document.12"><p:embed/>' +
    `${picture(pictureBytes(STAND_IN_WIDTH, STAND_IN_WIDTH))(slide)}</p:oleObj></a:graphicData></a:graphic></p:graphicFrame>`;
  const shapes = [
    textBox(['<a:r><a:rPr><a:hlinkClick r:id="click"/></a:rPr><a:t>Linked</a:t></a:r>']),
    ...['r:link="image"', 'r:embed="svg"', 'r:embed="packed"'].map(naming),
    ...['fill', '&#115;pelled'].map(filled),
    object,
  ];
  const links = [
    ...['click', 'fill', 'spelled'].map((id) => link(id, 'hyperlink', `${address}?${id}`)),
    link('image', 'image', address),
    link('svg', 'image', '../svg.png'),
    link('packed', 'image', '../packed.svgz'),
    link('object', 'package', '../object.docx'),
  ];
  const svg = svgOf(ownFile);
  return linking(deck([shapes]), 'ppt/slides/slide1.xml', links, {
    'ppt/svg.png': svg,
    'ppt/packed.svgz': gzipSync(svg),
    'ppt/object.docx': innerLetter('Object', address),
  });
}

function linkedLetter(address: string) {
  const object =
    '<w:r><w:object xmlns:o="urn:schemas-microsoft-com:office:office"><v:shape id="s" style="width:50pt;height:50pt" o:ole=""><v:imagedata r:id="image1"/></v:shape>' +
    '<o:OLEObject Type="Embed" ProgID="Word.Document.12" ShapeID="s" DrawAspect="Content" ObjectID="_1" r:id="object"/></w:object></w:r>';
  const body = [
    ...['image', 'misnamed'].map((id) => wordPicture(id).replace('r:embed', 'r:link')),
    wordPicture('svg'),
    object,
  ];
  return linking(
    wordFile(
      `${p(`<w:hyperlink r:id="click">${run('Linked')}</w:hyperlink>`)}${p(body.join(''))}<w:altChunk r:id="chunk"/>${p()}`,
      {
        image1: pictureBytes(STAND_IN_WIDTH, STAND_IN_WIDTH),
      },
    ),
    'word/document.xml',
    [
      ...['click', 'misnamed'].map((id) => link(id, 'hyperlink', `${address}?${id}`)),
      link('image', 'image', address),
      link('svg', 'image', 'own.svg'),
      link('chunk', 'aFChunk', 'chunk.docx'),
      link('object', 'package', 'object.docx'),
    ],
    {
      'word/own.svg': svgOf(ownFile),
      'word/chunk.docx': innerLetter('Chunk', address),
      'word/object.docx': innerLetter('Object', address),
    },
  );
}

describeWith(['libreoffice', 'poppler-utils'], 'a PDF', () => {
  // Jest does not pass on the end of the process, which would remove the profile that is kept.
  afterAll(async () => (await Profile.take(undefined)).discard());

  async function pdfOf(document: Parameters<typeof convertToPdf>[0]) {
    const { bytes } = await convertToPdf(document, {}, DEFAULT_LIMITS);
    const markup = Buffer.from(bytes).toString('latin1');
    return {
      text: `${execFileSync(programPath('poppler-utils')!, ['-', '-'], { input: bytes })}`.trim().split(/\s+/),
      widths: [...markup.matchAll(/\/Subtype\/Image\/Width (\d+)/g)].map(([, width]) => Number(width)),
      hyperlinks: [...markup.matchAll(/\/URI\((.*?)\)/g)].map(([, address]) => address),
    };
  }

  test.each([
    ['pptx', linkedDeck, ['Linked']],
    ['docx', linkedLetter, ['Linked', 'Chunk']],
  ] as const)('of a %s keeps its hyperlinks, and takes in nothing that is only linked', async (type, build, text) => {
    const peer = await startPeer((_, response) => response.end(pictureBytes(OWN_WIDTH, OWN_WIDTH)));
    const bytes = build(`${peer.url}/a.png`);
    const pdf = await pdfOf(await seal(bytes, DEFAULT_LIMITS));
    expect(peer.seen).toEqual([]);
    expect(pdf.widths).not.toContain(OWN_WIDTH);
    expect(pdf).toMatchObject({
      text,
      widths: expect.arrayContaining([STAND_IN_WIDTH]),
      hyperlinks: [`${peer.url}/a.png?click`],
    });

    // Left to itself, LibreOffice does take them in.
    expect((await pdfOf({ bytes, type, diagnostics: [] })).widths).toContain(OWN_WIDTH);
  });

  test("of a Word document has the right pages in its contents, and Bindery's results in its other fields", async () => {
    const webHidden = '<w:rPr><w:webHidden/></w:rPr>';
    const line = `<w:hyperlink w:anchor="_Toc1">${run('Old')}<w:r>${webHidden}<w:tab/></w:r>${live('PAGEREF _Toc1', run('1', '<w:webHidden/>'))}</w:hyperlink>`;
    const chapter = styled('H1', marked('_Toc1', '<<Field:item>>')) + p(run('.', '<w:sz w:val="400"/>')).repeat(3);
    const body =
      p(live('TOC \\o \\h', line)) +
      p(live('REF _Toc1 \\r \\t \\h') + live('REF neverWas', 'x')) +
      control('Repeat', 'list', chapter);
    const { bytes } = await (await loadTemplate(wordFile(body, CLAUSES))).render({ list: ['A', 'B', 'C'] });
    const { bytes: pdf } = await convertToPdf(await seal(bytes, DEFAULT_LIMITS), {}, DEFAULT_LIMITS);
    const pages = `${execFileSync(programPath('poppler-utils')!, ['-layout', '-', '-'], { input: pdf })}`.split('\f');
    const listed = [...pages[0]!.matchAll(/([ABC])\s*\.{3,}\s*(\d)/g)].map(([, , page]) => Number(page));
    expect(listed).toEqual(
      ['A', 'B', 'C'].map((name) => pages.findIndex((page) => new RegExp(`\\d\\.\\s*${name}$`, 'm').test(page)) + 1),
    );
    expect([listed.at(-1)! > 1, /^\s*1x$/m.test(pages[0]!)]).toEqual([true, true]);
  });

  test('runs no macro: the document loses it, and the profile forbids it', async () => {
    const marker = path('marker');
    const workbook = withMacro(buildWorkbook({ sheets: { S: { cells: { A1: 'Macro' } } } }), marker);
    const sealed = await seal(workbook, DEFAULT_LIMITS);
    expect([(await pdfOf(sealed)).text, existsSync(marker)]).toEqual([['Macro'], false]);

    // A conversion starts no macro by itself, so each guard is tried by asking for the macro outright.
    const profile = await Profile.create(undefined);
    const runs = async (name: string, bytes: Uint8Array) => {
      rmSync(marker, { force: true });
      write(name, bytes);
      const words = [path(name), 'macro://./VBAProject.Module1.Auto_Open', '.uno:Quit'];
      await profile.run(findLibreOffice(), words, AbortSignal.timeout(60_000));
      return existsSync(marker);
    };
    try {
      expect(await runs('forbidden.xlsm', workbook)).toBe(false);
      const settings = join(profile.folder, 'user/registrymodifications.xcu');
      const lax = readFileSync(settings, 'utf8')
        .replace(/(?<="MacroSecurityLevel"[^>]*><value>)3/, '0')
        .replace(/(?<="Disable(MacrosExecution|ActiveContent)"[^>]*><value>)true/g, 'false');
      writeFileSync(settings, lax);
      expect([await runs('allowed.xlsm', workbook), await runs('sealed.xlsx', sealed.bytes)]).toEqual([true, false]);
    } finally {
      profile.discard();
    }
  });
});

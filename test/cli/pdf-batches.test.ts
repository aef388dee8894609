import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PDFArray, PDFDict, PDFDocument, PDFHexString, PDFName } from '@cantoo/pdf-lib';
import { DEFAULT_LIMITS } from '../../src/diagnostics/limits';
import { convertToPdf } from '../../src/node/output/pdf';
import { Profile } from '../../src/node/output/profile';
import { until } from '../server/support/waiting';
import { ROOT, workspace } from '../support/command';
import { p, run as words, wordFile } from '../support/docx/document';
import { describeWith, programPath } from '../support/programs';

const NAMES = ['Zoë', 'Ann', 'Ølund'];
const LETTER = wordFile(
  p(
    words('Dear <<Field:name>>') +
      words(', see page ') +
      `<w:fldSimple w:instr=" PAGEREF terms \\h ">${words('2')}</w:fldSimple>`,
  ) +
    p(
      `<w:bookmarkStart w:id="1" w:name="terms"/>${words('Terms of <<Field:name>>')}<w:bookmarkEnd w:id="1"/>`,
      '<w:pageBreakBefore/>',
    ),
);
const { run, path, write } = workspace({ 'letter.docx': LETTER, 'names.csv': ['name', ...NAMES].join('\n') });
const textOf = (pdf: Uint8Array) => `${execFileSync(programPath('poppler-utils')!, ['-', '-'], { input: pdf })}`;

describeWith(['libreoffice', 'poppler-utils'], 'PDFs in bulk', () => {
  test("a combined PDF has the separate ones' text in order, a bookmark for each, and links that stay in their record", async () => {
    expect(run('batch letter.docx names.csv -o each --format pdf').status).toBe(0);
    expect(run('batch letter.docx names.csv -o all.pdf --combine --name {name}').status).toBe(0);
    const separate = readdirSync(path('each')).map((name) => textOf(readFileSync(path(`each/${name}`))));
    const bytes = readFileSync(path('all.pdf'));
    expect([textOf(bytes), separate[2]]).toEqual([separate.join(''), expect.stringContaining('Terms of Ølund')]);

    const pdf = await PDFDocument.load(bytes);
    const pageOf = (holder: PDFDict) =>
      pdf.getPages().findIndex(({ ref }) => ref === holder.lookup(PDFName.of('Dest'), PDFArray).get(0));
    const next = (holder: PDFDict, key: string) => holder.lookupMaybe(PDFName.of(key), PDFDict);
    const bookmarks = [];
    for (let item = next(next(pdf.catalog, 'Outlines')!, 'First'); item; item = next(item, 'Next'))
      bookmarks.push([item.lookup(PDFName.of('Title'), PDFHexString).decodeText(), pageOf(item)]);
    expect(bookmarks).toEqual(NAMES.map((name, at) => [name, at * 2]));
    expect([0, 2, 4].map((page) => pageOf(pdf.getPage(page).node.Annots()!.lookup(0, PDFDict)))).toEqual([1, 3, 5]);
  });

  test('a document that LibreOffice cannot open harms neither the one before it nor the one after', async () => {
    const convert = (bytes: Uint8Array) => convertToPdf({ bytes, type: 'docx' }, {}, DEFAULT_LIMITS);
    try {
      const before = await convert(LETTER);
      await expect(convert(LETTER.subarray(0, 600))).rejects.toMatchObject({ code: 'conversion-failed' });
      expect(textOf((await convert(LETTER)).bytes)).toBe(textOf(before.bytes));
    } finally {
      (await Profile.take(undefined)).discard();
    }
  });

  const onLinux = process.platform === 'linux' ? test : test.skip;
  onLinux('a killed batch leaves no LibreOffice running, and no file after the next start', async () => {
    const temporary = path('temporary');
    mkdirSync(temporary);
    write('many.csv', ['name', ...Array(500).fill('Ann')].join('\n'));
    const start = (...args: string[]) =>
      spawn(process.execPath, [join(ROOT, 'dist/cli/main.js'), ...args], {
        cwd: path('.'),
        env: { ...process.env, TMPDIR: temporary },
        stdio: 'ignore',
      });
    const usesFolder = (pid: string) => {
      try {
        return readFileSync(`/proc/${pid}/cmdline`, 'utf8').includes(temporary);
      } catch {
        return false;
      }
    };
    const running = () => readdirSync('/proc').filter(usesFolder);

    const batch = start('batch', 'letter.docx', 'many.csv', '-o', 'many', '--format', 'pdf');
    await until(() => existsSync(path('many/002.pdf')));
    expect(running()).not.toEqual([]);
    batch.kill('SIGKILL');
    await until(() => running().length === 0);
    expect(readdirSync(temporary)).not.toEqual([]);

    write('one.json', '{"name": "Ann"}');
    expect(await once(start('render', 'letter.docx', 'one.json', '-o', 'one.pdf'), 'exit')).toEqual([0, null]);
    expect(readdirSync(temporary)).toEqual([]);
    await until(() => running().length === 0);
  });
});

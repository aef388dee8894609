// Batches: PDFs beside LibreOffice by itself, a combined file at two sizes, and the pane during 1,000 records.
// LibreOffice, the server and the browser are processes of their own, so for those only the wall time means anything.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { NARROW, withinBudget } from '../budget.mjs';
import { startServer } from '../server.mjs';
import { LETTER, letters } from './word.mjs';

const INVOICES = 30;
const pathOf = (relative) => fileURLToPath(new URL(`../../${relative}`, import.meta.url));
const TEMPLATE = pathOf('examples/invoice/template.docx');
const INVOICE = JSON.parse(readFileSync(pathOf('examples/invoice/data.json')));
const bindery = (...words) =>
  execFileSync(process.execPath, [pathOf('dist/cli/main.js'), ...words], { stdio: 'ignore' });
const lettersOf = (count) =>
  Array.from({ length: count }, (_, at) => ({ ...LETTER, [Object.keys(LETTER)[0]]: `No. ${at}` }));
const assertPdf = (bytes) => assert.equal(Buffer.from(bytes).subarray(0, 5).toString(), '%PDF-');

function prepareInvoices(folder) {
  const records = Array.from({ length: INVOICES }, (_, at) => ({ ...INVOICE, number: `2026-${at}` }));
  writeFileSync(join(folder, 'invoices.json'), JSON.stringify(records));
  bindery('batch', TEMPLATE, join(folder, 'invoices.json'), '-o', join(folder, 'word'));
}

/** One call on the first so many generated invoices. A new profile is what the command starts with too. */
function libreOffice(count, { keepsProfile }) {
  return (folder) => {
    const files = readdirSync(join(folder, 'word')).slice(0, count);
    let profile;
    return () => {
      const out = mkdtempSync(join(folder, 'out-'));
      if (!keepsProfile || !profile) profile = pathToFileURL(mkdtempSync(join(folder, 'profile-')));
      const target = 'pdf:writer_pdf_Export:{"UseTaggedPDF":{"type":"boolean","value":"true"}}';
      const words = [
        `-env:UserInstallation=${profile}`,
        '--headless',
        '--convert-to',
        target,
        '--outdir',
        out,
        ...files,
      ];
      execFileSync(process.env.BINDERY_SOFFICE ?? 'soffice', words, { cwd: join(folder, 'word'), stdio: 'ignore' });
      return readdirSync(out).map((name) => readFileSync(join(out, name)));
    };
  };
}

const pdfs = (count) => (files) => {
  assert.equal(files.length, count);
  files.forEach(assertPdf);
};

const manyPdfs = {
  title: `${INVOICES} invoices as PDFs`,
  prepare: prepareInvoices,
  contenders: {
    'bindery batch': (folder) => () => {
      const out = mkdtempSync(join(folder, 'out-'));
      bindery('batch', TEMPLATE, join(folder, 'invoices.json'), '-o', out, '--format', 'pdf');
      return readdirSync(out).map((name) => readFileSync(join(out, name)));
    },
    'one call of LibreOffice': libreOffice(INVOICES, { keepsProfile: false }),
  },
  check: pdfs(INVOICES),
  runs: 2,
};

const onePdf = {
  title: 'one invoice as a PDF',
  prepare: prepareInvoices,
  contenders: {
    async 'a warm server'(folder) {
      const { send } = await startServer(folder, readFileSync(TEMPLATE));
      return async () => [
        await (await send('/api/template/letter/generate?format=pdf', JSON.stringify(INVOICE))).arrayBuffer(),
      ];
    },
    'a call of LibreOffice': libreOffice(1, { keepsProfile: true }),
  },
  check: pdfs(1),
  warmUps: 2,
};

const combining = (count) => async (folder) => {
  const { loadTemplate } = await import('../../dist/node/index.js');
  const template = await loadTemplate(readFileSync(join(folder, 'bindery-letter.docx')));
  const table = lettersOf(count);
  return async () => {
    const documents = [];
    for (const { name, data } of (await template.batch(table)).records)
      documents.push({ name, bytes: (await template.render(data)).bytes });
    return { count, bytes: (await template.combine(documents)).bytes };
  };
};

const combined = {
  title: 'letters, generated and combined into one Word file',
  prepare: letters.prepare,
  contenders: { '1,000': combining(1000), '10,000': combining(10_000) },
  async check({ count, bytes }) {
    const { strFromU8, unzipSync } = await import('fflate');
    assert.equal(strFromU8(unzipSync(bytes)['word/document.xml']).match(/>No\. \d+</g).length, count);
  },
  runs: 1,
};

const inThePane = {
  title: 'generating 1,000 letters in the pane',
  prepare: letters.prepare,
  contenders: {
    async pane(folder) {
      const { loadTemplate } = await import('../../dist/node/index.js');
      const { startPane } = await import('../../.tools/open-pane.mjs');
      const template = await loadTemplate(readFileSync(join(folder, 'bindery-letter.docx')));
      const { bytes } = await template.withProject({
        documents: { each: 'row' },
        samples: [{ name: 'All', data: lettersOf(1000) }],
      });
      const page = await (await startPane())(NARROW);
      const chooser = page.waitForEvent('filechooser');
      await page.getByRole('button', { name: 'Open a file' }).click();
      await (await chooser).setFiles({ name: 'letter.docx', mimeType: 'application/zip', buffer: Buffer.from(bytes) });
      await page.getByRole('button', { name: 'Generate all' }).click();
      await page.getByText('For example').waitFor();
      await page.evaluate(() => {
        let last = performance.now();
        window.longestPause = 0;
        setInterval(() => {
          window.longestPause = Math.max(window.longestPause, performance.now() - last);
          last = performance.now();
        }, 10);
      });
      return async () => {
        const download = page.waitForEvent('download');
        await page.getByRole('button', { name: 'Generate', exact: true }).click();
        const zip = readFileSync(await (await download).path());
        return { zip, pause: await page.evaluate(() => window.longestPause) };
      };
    },
  },
  async check({ zip, pause }) {
    const { unzipSync } = await import('fflate');
    assert.equal(Object.keys(unzipSync(zip)).length, 1000);
    withinBudget("The page's longest pause", pause, 200, 'ms');
  },
  processes: 1,
  runs: 3,
};

export default [manyPdfs, onePdf, combined, inThePane];

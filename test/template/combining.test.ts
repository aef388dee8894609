import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { DEFAULT_LIMITS } from '../../src/diagnostics/limits';
import { loadTemplate } from '../../src/node';
import { convertToPdf, seal } from '../../src/node/output/pdf';
import { Profile } from '../../src/node/output/profile';
import { corpusFile, corpusPaths, describeWithCorpus } from '../support/corpus';
import { cell, field, p, row, run, table, wordFile } from '../support/docx/document';
import { readDocument } from '../support/docx/read';
import { packageFaults, schemaErrors, textParts } from '../support/package';
import { describeWith, programPath } from '../support/programs';
import { bound, buildWorkbook } from '../support/xlsx';

const EXAMPLES = join(__dirname, '../../examples');
const NAMES = ['Acme', 'Bolt & Sons', 'Cove'];

async function combined(bytes: Uint8Array, records: unknown[]) {
  const template = await loadTemplate(bytes);
  const separate = [];
  for (const [at, data] of records.entries())
    separate.push({ name: NAMES[at] ?? `${at}`, ...(await template.render(data)) });
  const whole = await template.combine(separate);
  expect(packageFaults(whole.bytes)).toEqual([]);
  return { separate, whole };
}

/** The example with three records. Where it has only one sample, that is all three. */
async function example(name: string) {
  const file = readdirSync(join(EXAMPLES, name)).find((each) => each.startsWith('template.'))!;
  const bytes = readFileSync(join(EXAMPLES, name, file));
  const samples = (await loadTemplate(bytes)).project.samples!;
  return combined(
    bytes,
    NAMES.map((_, at) => samples[at % samples.length].data),
  );
}

async function pagesOf(bytes: Uint8Array) {
  const pdf = await convertToPdf(await seal(bytes, DEFAULT_LIMITS), {}, DEFAULT_LIMITS);
  const text = execFileSync(programPath('poppler-utils')!, ['-layout', '-', '-'], { input: pdf.bytes });
  return `${text}`
    .split('\f')
    .slice(0, -1)
    .map((page) => page.trim().replace(/\s+/g, ' '));
}

describeWith(['libreoffice', 'poppler-utils'], 'a combined file, as LibreOffice lays it out', () => {
  afterAll(async () => (await Profile.take(undefined)).discard());

  test.each(['contract', 'invoice', 'quarterly-review', 'budget'])('reads as the separate ones: %s', async (name) => {
    const { separate, whole } = await example(name);
    expect([whole.diagnostics, await schemaErrors(whole.bytes, whole.type)]).toEqual([[], []]);
    const pages = [];
    for (const { bytes } of separate) pages.push(...(await pagesOf(bytes)));
    // Excel numbers the pages of a workbook through all its sheets.
    const compared = (texts: string[]) =>
      texts.map((text) => (whole.type === 'xlsx' ? text.replace(/Page \d+ of \d+/, '') : text));
    expect(compared(await pagesOf(whole.bytes))).toEqual(compared(pages));
  });

  test('labels fill cell after cell, across pages', async () => {
    const label = (content = p()) => cell(content, '<w:tcW w:w="4000" w:type="dxa"/>');
    const gap = cell(p(), '<w:tcW w:w="200" w:type="dxa"/>');
    const line = (first = label()) =>
      row('<w:trPr><w:trHeight w:val="6000" w:hRule="exact"/></w:trPr>', first, gap, label());
    const sheet = wordFile(table([4000, 200, 4000], line(label(p(field('name')))) + line()) + p());
    const { whole } = await combined(
      sheet,
      [...'ABCDEF'].map((name) => ({ name })),
    );
    expect(await pagesOf(whole.bytes)).toEqual(['A B C D', 'E F']);
  });
});

test("each record's fields give its own numbers when Word refreshes them, and its notes and headers are its own", async () => {
  const simple = (code: string, result: string) => `<w:fldSimple w:instr=" ${code} ">${run(result)}</w:fldSimple>`;
  const body = [
    p(
      `<w:bookmarkStart w:id="1" w:name="who"/>${field('name')}<w:bookmarkEnd w:id="1"/>` +
        '<w:r><w:footnoteReference w:id="2"/></w:r>',
    ),
    p(simple('SEQ Figure', '1') + simple('SEQ Figure', '2') + simple('REF who \\h', '') + simple('NUMPAGES', '1')),
  ];
  const parts = {
    header1: p(field('name')),
    footnotes: `<w:footnote w:id="2">${p(run('Of ') + field('name'))}</w:footnote>`,
  };
  const section = '<w:headerReference w:type="default" r:id="header1"/><w:type w:val="continuous"/>';
  const { whole } = await combined(
    wordFile(body.join(''), parts, section),
    NAMES.slice(0, 2).map((name) => ({ name })),
  );
  const texts = textParts(whole.bytes);
  const main = texts['word/document.xml'];
  expect([...main.matchAll(/w:instr="([^"]*)"/g)].map(([, code]) => code.trim().replace(/\s+/g, ' '))).toEqual([
    ...['SEQ Figure', 'SEQ Figure', 'REF who \\h', 'SECTIONPAGES'],
    ...['SEQ Figure \\r 1', 'SEQ Figure', 'REF who_r2 \\h', 'SECTIONPAGES'],
  ]);
  expect(main).toMatch(
    /w:name="who".*w:name="who_r2".*<w:numRestart w:val="eachSect"\/><\/w:footnotePr><w:pgNumType w:start="1"\/>/s,
  );
  expect(texts['word/footnotes.xml']).toMatch(/w:id="2".*Acme.*w:id="3".*Bolt/s);
  const headers = Object.entries(texts).filter(([name]) => /word\/header/.test(name));
  expect(headers.map(([, markup]) => /Acme|Bolt/.exec(markup)![0])).toEqual(['Acme', 'Bolt']);
  expect(readDocument(whole.bytes).paragraphs()).toHaveLength(4);
});

test('a combined deck has a section for each record, and one master and one of each picture', async () => {
  const { separate, whole } = await example('quarterly-review');
  const count = (bytes: Uint8Array, name: RegExp) =>
    Object.keys(textParts(bytes)).filter((each) => name.test(each)).length;
  for (const shared of [/slideMasters\/[^/]*xml$/, /media\//])
    expect(count(whole.bytes, shared)).toBe(count(separate[0].bytes, shared));
  const sections = [...textParts(whole.bytes)['ppt/presentation.xml'].matchAll(/p14:section name="([^"]*)"/g)];
  expect(sections.map(([, name]) => name)).toEqual(['Acme', 'Bolt &amp; Sons', 'Cove']);
});

test("a combined workbook's formulas and names read their own record's sheets", async () => {
  const workbook = buildWorkbook({
    sheets: { Data: { cells: { A1: 0 } }, Sum: { cells: { A1: '=Data!A1*2', A2: '=Fee+1' } } },
    names: [bound('Field', 'fee', 'Data!A1'), { name: 'Fee', ref: 'Data!$A$1' }],
  });
  const { whole } = await combined(workbook, [{ fee: 1 }, { fee: 5 }]);
  const texts = textParts(whole.bytes);
  expect(texts['xl/workbook.xml']).toMatch(/name="Fee">'Acme Data'!.*name="Fee_2">'Bolt &amp; Sons Data'!/);
  expect(Object.values(texts).join()).toMatch(/<f>'Bolt &amp; Sons Data'!A1\*2<\/f><v>10<.*<f>Fee_2\+1<\/f><v>6</s);
});

describeWithCorpus('real files', () => {
  test('keep their text boxes valid', async () => {
    const template = await loadTemplate(corpusFile('docx/template-repeating-textbox.dotx'));
    const { bytes } = await template.combine(NAMES.map((name) => ({ name, bytes: template.bytes })));
    expect(textParts(bytes)['word/document.xml'].match(/<v:shapetype id="_x0000_t202"/g)).toHaveLength(1);
  });

  test.each(['docx', 'pptx', 'xlsx'])(
    'of %s are combined into sound packages, or refused with a cause',
    async (kind) => {
      const faults: string[] = [];
      let combinedCount = 0;
      for (const path of corpusPaths(kind)) {
        const template = await loadTemplate(corpusFile(path)).catch(() => undefined);
        if (!template || packageFaults(template.bytes).length > 0) continue;
        const whole = await template.combine(NAMES.map((name) => ({ name, bytes: template.bytes }))).catch((error) => {
          if (error.code !== 'wrong-output-type') faults.push(`${path}: ${error.stack}`);
        });
        if (!whole) continue;
        combinedCount++;
        faults.push(...packageFaults(whole.bytes).map((fault) => `${path}: ${fault}`));
      }
      expect([faults, combinedCount > 10]).toEqual([[], true]);
    },
  );
});

import assert from 'node:assert/strict';
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { constants, crc32, deflateRawSync, inflateRawSync } from 'node:zlib';

const COLUMNS = ['id', 'customer', 'product', 'quantity', 'note'];
const FIELDS = Array.from({ length: 20 }, (_, index) => `field${index + 1}`);
const LETTERS = 100;
export const LETTER = Object.fromEntries(FIELDS.map((key, index) => [key, `Value ${index + 1} & more`]));
const ECMA = 'http://schemas.openxmlformats.org';

const rowsOf = (count) =>
  Array.from({ length: count }, (_, index) => ({
    id: index + 1,
    customer: `Customer ${(index * 7919) % 5003}`,
    product: `Product ${(index * 31) % 997}`,
    quantity: (index % 17) + 1,
    note: `Order ${index + 1} & delivery`,
  }));

const run = (text) => `<w:r><w:rPr><w:sz w:val="20"/></w:rPr><w:t xml:space="preserve">${text}</w:t></w:r>`;
const cell = (content) => `<w:tc><w:tcPr><w:tcW w:w="1800" w:type="dxa"/></w:tcPr><w:p>${content}</w:p></w:tc>`;
const row = (cells) => `<w:tr>${cells.map(cell).join('')}</w:tr>`;
const table = (rows) =>
  `<w:tbl><w:tblPr/><w:tblGrid>${'<w:gridCol w:w="1800"/>'.repeat(COLUMNS.length)}</w:tblGrid>${row(COLUMNS.map(run))}${rows}</w:tbl><w:p/>`;
const letter = (tag) =>
  FIELDS.map((key) => `<w:p>${run('As we agreed, this line of the letter states ')}${tag(key)}${run('.')}</w:p>`).join(
    '',
  );
const control = (type, key, content) =>
  `<w:sdt><w:sdtPr><w:tag w:val='{"BindingType":"${type}","BindingKey":"${key}"}'/></w:sdtPr><w:sdtContent>${content}</w:sdtContent></w:sdt>`;
const documentOf = (body) =>
  `<?xml version="1.0" encoding="UTF-8" standalone="yes"?><w:document xmlns:w="${ECMA}/wordprocessingml/2006/main"><w:body>${body}<w:sectPr/></w:body></w:document>`;

/** One template for each tool, the same but for its tags. The other parts are those of an ordinary letter. */
async function prepare(folder) {
  const { unzipSync, zipSync } = await import('fflate');
  const parts = unzipSync(await readFile(new URL('../../test/fixtures/unbound/letter.docx', import.meta.url)));
  const field = (key) => control('Field', key, run(key));
  const bodies = {
    'bindery-table': table(control('Table', 'rows', row(COLUMNS.map(field)))),
    'bindery-letter': letter(field),
    'carbone-table': table(row(COLUMNS.map((key) => run(`{d.rows[i].${key}}`))) + row([run('{d.rows[i+1].id}')])),
    'carbone-letter': letter((key) => run(`{d.${key}}`)),
    'braces-table': table(
      row(COLUMNS.map((key) => run(`${key === 'id' ? '{#rows}' : ''}{${key}}${key === 'note' ? '{/rows}' : ''}`))),
    ),
    'braces-letter': letter((key) => run(`{${key}}`)),
  };
  for (const [name, body] of Object.entries(bodies))
    await writeFile(
      join(folder, `${name}.docx`),
      zipSync({ ...parts, 'word/document.xml': Buffer.from(documentOf(body)) }),
    );
}

/** Each gives a function that fills the template once. With `loaded`, a tool that can keep a parsed template does. */
const TOOLS = {
  async Bindery(folder, kind, loaded) {
    const { loadTemplate } = await import('../../dist/node/index.js');
    const bytes = await readFile(join(folder, `bindery-${kind}.docx`));
    const template = await loadTemplate(bytes);
    return async (data) => (await (loaded ? template : await loadTemplate(bytes)).render(data)).bytes;
  },
  async carbone(folder, kind) {
    const { default: carbone } = await import('carbone');
    return (data) => promisify(carbone.render)(join(folder, `carbone-${kind}.docx`), data);
  },
  // An instance renders once, so each document starts from the template's bytes.
  async docxtemplater(folder, kind) {
    const [{ default: Docxtemplater }, { default: PizZip }] = [await import('docxtemplater'), await import('pizzip')];
    const bytes = await readFile(join(folder, `braces-${kind}.docx`));
    return (data) =>
      new Docxtemplater(new PizZip(bytes), { paragraphLoop: true, linebreaks: true }).render(data).toBuffer();
  },
  async 'easy-template-x'(folder, kind) {
    const { TemplateHandler } = await import('easy-template-x');
    const [bytes, handler] = [await readFile(join(folder, `braces-${kind}.docx`)), new TemplateHandler()];
    return (data) => handler.process(bytes, data);
  },
};

/** No template and no zip: the same XML, joined, summed and deflated in pieces at level 6. */
const floor = (count) => () => {
  const rows = rowsOf(count);
  const [head, tail] = documentOf(table('|')).split('|');
  const [open, close] = cell(run('|')).split('|');
  return () => {
    const chunks = [];
    let [text, crc] = [head, 0];
    const flush = (finishFlush) => {
      const bytes = Buffer.from(text);
      crc = crc32(bytes, crc);
      chunks.push(deflateRawSync(bytes, { level: 6, finishFlush }));
      text = '';
    };
    for (const item of rows) {
      text += '<w:tr>';
      for (const key of COLUMNS) {
        const value = String(item[key]);
        text += open + (value.includes('&') ? value.replaceAll('&', '&amp;') : value) + close;
      }
      text += '</w:tr>';
      if (text.length > 100_000) flush(constants.Z_SYNC_FLUSH);
    }
    text += tail;
    flush(constants.Z_FINISH);
    return { deflated: Buffer.concat(chunks), crc };
  };
};

async function bodyOf(output) {
  const { unzipSync } = await import('fflate');
  return Buffer.from(
    output.deflated ? inflateRawSync(output.deflated) : unzipSync(output)['word/document.xml'],
  ).toString();
}

const contenders = (names, job) =>
  Object.fromEntries(names.map((name) => [name, (folder) => job(TOOLS[name], folder)]));

const longTable = (count, names) => ({
  title: `a Word table of ${count.toLocaleString('en-US')} rows of 5 columns, template load included`,
  prepare,
  contenders: {
    ...contenders(names, async (tool, folder) => {
      const [fill, rows] = [await tool(folder, 'table', false), rowsOf(count)];
      return () => fill({ rows });
    }),
    'floor (join and deflate)': floor(count),
  },
  async check(output) {
    const body = await bodyOf(output);
    assert.equal(body.split('</w:tr>').length - 2, count);
    assert(body.includes(`Order ${count} &amp; delivery`), 'the last row is wrong');
  },
  processes: 7,
  runs: 3,
});

export const letters = {
  title: `${LETTERS} letters of 20 fields, from a loaded template`,
  prepare,
  contenders: contenders(Object.keys(TOOLS), async (tool, folder) => {
    const fill = await tool(folder, 'letter', true);
    return async () => {
      for (let count = 1; count < LETTERS; count++) await fill(LETTER);
      return fill(LETTER);
    };
  }),
  async check(output) {
    const body = await bodyOf(output);
    for (const value of Object.values(LETTER))
      assert(body.includes(value.replace('&', '&amp;')), `${value} is missing`);
  },
  processes: 2,
  runs: 3,
};

export default [longTable(10_000, Object.keys(TOOLS)), longTable(100_000, ['Bindery']), letters];

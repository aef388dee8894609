import assert from 'node:assert/strict';
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { constants, crc32, deflateRawSync, inflateRawSync } from 'node:zlib';

const KEYS = ['id', 'customer', 'region', 'product', 'quantity', 'price', 'discount', 'note'];
const COLUMNS = [...'ABCDEFGH'];
const REGIONS = ['North', 'South', 'East', 'West'];

const rowsOf = (count) =>
  Array.from({ length: count }, (_, index) => ({
    id: index + 1,
    customer: `Customer ${(index * 7919) % 5003}`,
    region: REGIONS[index % 4],
    product: `Product ${(index * 31) % 997}`,
    quantity: (index % 17) + 1,
    price: ((index * 37) % 10_000) / 100,
    discount: (index % 5) / 20,
    note: `Order ${index + 1} & delivery`,
  }));

/** One template for each tool, the same but for its tags. */
async function prepare(folder) {
  const { default: ExcelJS } = await import('exceljs');
  const { loadTemplate } = await import('../../dist/node/index.js');
  const workbookOf = async (...rows) => {
    const workbook = new ExcelJS.Workbook();
    workbook.addWorksheet('Orders').addRows([KEYS, ...rows]);
    return workbook.xlsx.writeBuffer();
  };
  const repeat = { type: 'Repeat', key: 'rows', options: {} };
  const repeated = async (row) => {
    const template = await loadTemplate(await workbookOf(row));
    return (await template.edit({ action: 'bind', target: 'sheet1', cells: 'A2:I2', carrier: 'name', binding: repeat }))
      .bytes;
  };
  const fields = KEYS.map((key) => `<<Field:${key}>>`);
  const templates = {
    bindery: await repeated(fields),
    total: await repeated([...fields, { formula: 'SUM(E$2:E2)' }]),
    carbone: await workbookOf(
      KEYS.map((key) => `{d.rows[i].${key}}`),
      ['{d.rows[i+1].id}'],
    ),
    table: await workbookOf(KEYS.map((key) => `\${table:rows.${key}}`)),
    plain: await workbookOf(),
  };
  for (const [name, bytes] of Object.entries(templates)) await writeFile(join(folder, `${name}.xlsx`), bytes);
}

const bindery = (name, count) => async (folder) => {
  const { loadTemplate } = await import('../../dist/node/index.js');
  const [bytes, rows] = [await readFile(join(folder, `${name}.xlsx`)), rowsOf(count)];
  // The Excel engine is imported with the first workbook, and the peers' imports are not timed either.
  await loadTemplate(await readFile(join(folder, 'plain.xlsx')));
  return async () => (await (await loadTemplate(bytes)).render({ rows })).bytes;
};

/** No template and no zip: the sheet's XML alone, joined, summed and deflated in pieces at level 6. */
const floor = (count) => () => {
  const rows = rowsOf(count);
  const cell = (address, value) =>
    typeof value === 'number'
      ? `<c r="${address}"><v>${value}</v></c>`
      : `<c r="${address}" t="inlineStr"><is><t>${value.includes('&') ? value.replaceAll('&', '&amp;') : value}</t></is></c>`;
  return () => {
    const chunks = [];
    let [text, crc] = ['<worksheet><sheetData>', 0];
    const flush = (finishFlush) => {
      const bytes = Buffer.from(text);
      crc = crc32(bytes, crc);
      chunks.push(deflateRawSync(bytes, { level: 6, finishFlush }));
      text = '';
    };
    rows.forEach((row, index) => {
      const number = String(index + 2);
      text += `<row r="${number}">`;
      for (let at = 0; at < KEYS.length; at++) text += cell(COLUMNS[at] + number, row[KEYS[at]]);
      text += '</row>';
      if (text.length > 100_000) flush(constants.Z_SYNC_FLUSH);
    });
    text += '</sheetData></worksheet>';
    flush(constants.Z_FINISH);
    return { deflated: Buffer.concat(chunks), crc };
  };
};

const peers = (count) => ({
  async carbone(folder) {
    const { default: carbone } = await import('carbone');
    const rows = rowsOf(count);
    return () => promisify(carbone.render)(join(folder, 'carbone.xlsx'), { rows });
  },
  async exceljs(folder) {
    const { default: ExcelJS } = await import('exceljs');
    const [bytes, rows] = [await readFile(join(folder, 'plain.xlsx')), rowsOf(count)];
    return async () => {
      const workbook = await new ExcelJS.Workbook().xlsx.load(bytes);
      for (const row of rows) workbook.worksheets[0].addRow(KEYS.map((key) => row[key]));
      return workbook.xlsx.writeBuffer({ zip: { compression: 'DEFLATE', compressionOptions: { level: 6 } } });
    };
  },
  async 'xlsx-template'(folder) {
    const { default: XlsxTemplate } = await import('xlsx-template');
    const [bytes, rows] = [await readFile(join(folder, 'table.xlsx')), rowsOf(count)];
    return () => {
      const template = new XlsxTemplate(bytes);
      template.substitute(1, { rows });
      return template.generate({ type: 'uint8array', compression: 'DEFLATE', compressionOptions: { level: 6 } });
    };
  },
});

/** The sheet must hold every cell, and its last row the last item's number. */
const checkOf = (count) =>
  async function check(output, { name }) {
    const { unzipSync } = await import('fflate');

    const sheet = output.deflated
      ? inflateRawSync(output.deflated)
      : Buffer.from(unzipSync(output)['xl/worksheets/sheet1.xml'].buffer);
    let cells = 0;
    for (let at = sheet.indexOf('</c>'); at >= 0; at = sheet.indexOf('</c>', at + 1)) cells++;
    assert(cells >= count * KEYS.length, `only ${cells} cells`);
    const last = sheet.subarray(sheet.lastIndexOf('<row ')).toString();
    // carbone leaves numbers as text, in the sheet or among the shared strings.
    if (name !== 'carbone') assert(last.includes(`<v>${count}</v>`), 'the last row is wrong');
    if (!name.includes('running total')) return;
    const total = rowsOf(count).reduce((sum, { quantity }) => sum + quantity, 0);
    assert(last.includes(`<f>SUM(E$2:E${count + 1})</f><v>${total}</v>`), 'the running total is wrong');
  };

const benchmark = (count, others) => ({
  title: `${count.toLocaleString('en-US')} rows of 8 columns, template load included`,
  prepare,
  contenders: {
    Bindery: bindery('bindery', count),
    'Bindery, with a running total': bindery('total', count),
    'floor (join and deflate)': floor(count),
    ...others,
  },
  check: checkOf(count),
  // A process gives one sample, and on a shared machine one can be half as long again as the next.
  processes: count > 100_000 ? 5 : 11,
  warmUps: 0,
  runs: 1,
});

export default [benchmark(100_000, peers(100_000)), benchmark(1_000_000)];

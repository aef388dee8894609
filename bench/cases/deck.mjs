import assert from 'node:assert/strict';
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { deflatedEntry, storedEntry, zip } from '../floor-zip.mjs';

const TEMPLATE = new URL('../templates/deck.pptx', import.meta.url);
const CATEGORIES = ['Q1', 'Q2', 'Q3', 'Q4'];
const FIRST_MARK = 900_000;

/** A slide's data: a title, a table of 6 rows by 4 columns, and a chart of 3 series by 4 points. */
const itemOf = (value) => ({
  name: value('Region'),
  rows: Array.from({ length: 6 }, () => ({ a: value('Item'), b: value('R&D'), c: value(), d: value() })),
  chart: {
    categories: CATEGORIES,
    series: ['North', 'South', 'West'].map((name) => ({ name, values: CATEGORIES.map(() => value()) })),
  },
});
const valuesOf = ({ name, rows, chart }) => [
  name,
  ...rows.flatMap(Object.values),
  ...chart.series.flatMap(({ values }) => values),
];

function itemsOf(count) {
  let seed = 1;
  const next = () => (seed = (seed * 48271) % 2147483647) % 10_000;
  return Array.from({ length: count }, () => itemOf((text) => (text ? `${text} ${next()}` : next() / 10)));
}

/** The others start from one generated slide, whose values are marks that the floor splits its parts at. */
async function prepare(folder) {
  const { loadTemplate } = await import('../../dist/node/index.js');
  let mark = FIRST_MARK;
  const { bytes } = await (await loadTemplate(await readFile(TEMPLATE))).render({ items: [itemOf(() => mark++)] });
  await writeFile(join(folder, 'one.pptx'), bytes);
}

const bindery = (count) => async () => {
  const { loadTemplate } = await import('../../dist/node/index.js');
  const [bytes, items] = [await readFile(TEMPLATE), itemsOf(count)];
  return async () => (await (await loadTemplate(bytes)).render({ items })).bytes;
};

/** Joins strings, deflates the slide, the chart, its sheet and their relationships at level 6, and writes the zips. */
const floor = (count) => async (folder) => {
  const { unzipSync } = await import('fflate');
  const textsOf = (parts) => Object.entries(parts).map(([name, bytes]) => [name, Buffer.from(bytes).toString()]);
  const parts = unzipSync(await readFile(join(folder, 'one.pptx')));
  const [outer, inner] = [parts, unzipSync(Object.entries(parts).find(([name]) => name.endsWith('.xlsx'))[1])].map(
    textsOf,
  );
  const find = (list, pattern) => list.find(([name]) => pattern.test(name))[1];
  const split = (text) => text.split(/(?<=>)(9000\d\d)(?=<)/).map((piece, at) => (at % 2 ? piece - FIRST_MARK : piece));
  const [slide, chart, sheet] = [
    find(outer, /slides\/slide/),
    find(outer, /charts\/chart/),
    find(inner, /sheet1\.xml$/),
  ].map(split);
  const [slideLinks, chartLinks] = [find(outer, /slides\/_rels/), find(outer, /charts\/_rels/)];
  const listed = outer.filter(([name]) => /presentation\.xml|Content_Types/.test(name));
  const fixed = (list, changing) =>
    list.filter(([name]) => !changing.test(name)).map(([name, text]) => deflatedEntry(name, text));
  const [design, book] = [
    fixed(outer, /slides\/|charts\/|embeddings|presentation\.xml|Content_Types/),
    fixed(inner, /sheet1\.xml$/),
  ];
  const items = itemsOf(count);

  return () => {
    const entries = [...design];
    items.forEach((item, index) => {
      const values = valuesOf(item).map((value) =>
        typeof value === 'string' ? value.replaceAll('&', '&amp;') : value,
      );
      const fill = (pieces) => pieces.reduce((text, piece, at) => text + (at % 2 ? values[piece] : piece), '');
      const number = index + 1;
      entries.push(
        deflatedEntry(`ppt/slides/slide${number}.xml`, fill(slide)),
        deflatedEntry(`ppt/slides/_rels/slide${number}.xml.rels`, slideLinks.replace(/chart\d+/, `chart${number}`)),
        deflatedEntry(`ppt/charts/chart${number}.xml`, fill(chart)),
        deflatedEntry(
          `ppt/charts/_rels/chart${number}.xml.rels`,
          chartLinks.replace('Worksheet1', `Worksheet${number}`),
        ),
        storedEntry(
          `ppt/embeddings/Microsoft_Excel_Worksheet${number}.xlsx`,
          zip([...book, deflatedEntry('xl/worksheets/sheet1.xml', fill(sheet))]),
        ),
      );
    });
    const forEachSlide = (element) => items.map((_, index) => element.replace(/\d+/g, index + 1)).join('');
    for (const [name, text] of listed) {
      entries.push(
        deflatedEntry(
          name,
          text.replace(/<(p|p14):sldId [^>]*>|<[^<]*(slides\/slide|charts\/chart)[^>]*>/g, forEachSlide),
        ),
      );
    }
    return zip(entries);
  };
};

const automizer = (count) => async (folder) => {
  const { Automizer, modify } = await import('pptx-automizer');
  const [bytes, items] = [await readFile(join(folder, 'one.pptx')), itemsOf(count)];
  return async () => {
    const deck = new Automizer({ removeExistingSlides: true, compression: 6, verbosity: 0 })
      .loadRoot(bytes)
      .load(bytes, 'one');
    for (const { name, rows, chart } of items) {
      deck.addSlide('one', 1, (slide) => {
        slide.modifyElement('Title', [modify.setText(name)]);
        slide.modifyElement('Table', [
          modify.setTable({ body: [['A', 'B', 'C', 'D'], ...rows.map(Object.values)].map((values) => ({ values })) }),
        ]);
        const categories = CATEGORIES.map((label, at) => ({
          label,
          values: chart.series.map(({ values }) => values[at]),
        }));
        slide.modifyElement('Chart', [
          modify.setChartData({ series: chart.series.map((series) => ({ label: series.name })), categories }),
        ]);
      });
    }
    return (await deck.getJSZip()).generateAsync({
      type: 'uint8array',
      compression: 'DEFLATE',
      compressionOptions: { level: 6 },
    });
  };
};

const checkOf = (count) =>
  async function check(output) {
    const { unzipSync } = await import('fflate');
    const parts = Object.entries(unzipSync(output));
    const texts = (pattern) =>
      parts.filter(([name]) => pattern.test(name)).map(([, bytes]) => Buffer.from(bytes).toString());
    const { name, rows, chart } = itemsOf(count).at(-1);
    for (const pattern of [/slides\/slide/, /charts\/chart/, /\.xlsx$/])
      assert(texts(pattern).length >= count, `too few of ${pattern}`);
    assert(
      texts(/slides\/slide/).some((text) => text.includes(`>${name}<`) && text.includes(`>${rows[5].a}<`)),
      'the last slide is wrong',
    );
    assert(
      texts(/charts\/chart/).some((text) => chart.series[2].values.every((value) => text.includes(`>${value}<`))),
      'the last chart is wrong',
    );
  };

const besideFloor = (count, title, runs) => ({
  title,
  prepare,
  contenders: { Bindery: bindery(count), floor: floor(count) },
  check: checkOf(count),
  processes: 5,
  ...runs,
});

export default [
  {
    title: '100 slides, each with a text, a table and a chart',
    prepare,
    processes: 5,
    warmUps: 100,
    runs: 60,
    contenders: {
      Bindery: bindery(100),
      floor: floor(100),
      'pptx-automizer': Object.assign(automizer(100), { warmUps: 1, runs: 1 }),
    },
    check: checkOf(100),
  },
  besideFloor(1000, '1,000 slides', { warmUps: 10, runs: 9 }),
  besideFloor(100, '100 slides, as the first work of a process', { warmUps: 0, runs: 1 }),
];

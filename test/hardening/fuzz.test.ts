import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync, zipSync } from 'fflate';
import { openDeck } from '../../src/compat/composition';
import { generateDeck } from '../../src/compat/duomi/generate';
import { readDeckRequest } from '../../src/compat/duomi/request';
import { renderSlidePack } from '../../src/compat/slidepack';
import { readData } from '../../src/data';
import { withLimits } from '../../src/diagnostics/limits';
import { BinderyError, loadTemplate, transform } from '../../src/node';
import { zlibCompression } from '../../src/node/compression';
import { readSlides } from '../../src/pptx/deck/presentation';
import { ROOT } from '../support/command';
import { duomiRows, duomiTemplate } from '../support/duomi';
import { packageFaults, textParts, zipParts } from '../support/package';
import { pictureBytes } from '../support/pictures';
import { axes, bars, plotArea, series } from '../support/pptx/charts';
import { deck } from '../support/pptx/deck';
import { chart, table, textBox } from '../support/pptx/shapes';
import { bound, buildWorkbook } from '../support/xlsx';
import { Mutator, rounds } from './mutate';

const EXAMPLES = [
  'quarterly-review/template.pptx',
  'invoice/template.docx',
  'cv/template.docx',
  'budget/template.xlsx',
];
const example = (path: string) => readFileSync(join(ROOT, 'examples', path));
const SETTINGS = { compression: zlibCompression, limits: withLimits({ renderMs: 10_000 }) };
/** Changed data may hold an address. */
const OPTIONS = { now: '2026-01-01T00:00:00Z', download: () => Promise.reject(new Error('off')) };
const SLOWEST = 3_600_000;

/** Each attempt must end in a result or in a refusal, never in another error. Gives how many ended in a result. */
async function search(count: number, attempt: (mutator: Mutator) => Promise<string[] | void>) {
  const mutator = new Mutator();
  const findings = new Map<string, number>();
  let results = 0;
  for (let round = 0; round < rounds(count); round++) {
    try {
      for (const fault of (await attempt(mutator)) ?? []) findings.set(fault.slice(0, 300), round);
      results++;
    } catch (error) {
      if (!(error instanceof BinderyError))
        findings.set(
          String((error as Error).stack)
            .split('\n')
            .slice(0, 3)
            .join(),
          round,
        );
    }
  }
  expect([...findings]).toEqual([]);
  expect(results).toBeGreaterThan(count / 20);
}

describe.each(EXAMPLES)('%s', (path) => {
  const bytes = example(path);
  const render = async (file: Uint8Array) => (await loadTemplate(file, SETTINGS)).render(undefined, OPTIONS);

  test('with changed bytes', () => search(20, async (mutator) => void (await render(mutator.bytes(bytes)))), SLOWEST);

  test(
    'with changed markup and bindings',
    () => {
      const [parts, texts] = [
        unzipSync(bytes),
        Object.entries(textParts(bytes)).filter(([name]) => /\.(xml|rels)$/.test(name)),
      ];
      const busy = texts.filter(([name, text]) => /&lt;&lt;|BindingType|<f>/.test(text) || name.includes('charts/'));
      return search(40, async (mutator) => {
        const [name, text] = mutator.pick(mutator.below(4) ? busy : texts);
        const changed = mutator.below(8) ? mutator.markup(mutator.markup(text)) : mutator.text(text);
        await render(zipSync({ ...parts, [name]: Buffer.from(changed) }, { level: 0 }));
      });
    },
    SLOWEST,
  );

  test(
    'with changed data gives a whole file',
    async () => {
      const template = await loadTemplate(bytes, SETTINGS);
      const { value } = await template.prepare(undefined, OPTIONS);
      await search(10, async (mutator) =>
        packageFaults(
          (await template.render(mutator.json(mutator.json(mutator.json(value))), { ...OPTIONS, transform: '' })).bytes,
        ),
      );
    },
    SLOWEST,
  );

  test(
    'with a changed transform',
    async () => {
      const { project } = await loadTemplate(bytes);
      await search(
        100,
        async (mutator) =>
          void (await transform(mutator.text(project.transform!), mutator.json(project.samples![0]!.data), {
            ...project,
            ...OPTIONS,
          })),
      );
    },
    SLOWEST,
  );
});

test(
  'format strings',
  () => {
    const formats = [
      'N2',
      'C0',
      'P',
      'E3',
      'X4',
      "#,##0.00;(#,##0);'zero'",
      '0,,.0‰',
      '0.0e+00',
      'dddd d MMMM yyyy',
      "HH:mm:ss.fff 'h' zzz",
      'o',
    ];
    return search(1000, async (mutator) => {
      const data = {
        value: mutator.json(mutator.pick([1234.5, '2026-02-03T14:05:00Z'])),
        format: mutator.text(mutator.pick(formats)),
        culture: mutator.pick(['da-DK', 'ar', '', mutator.text('en-US')]),
      };
      await transform(
        "[format(value, format, culture), format(`-1234.5`, format), to_datetime(value, format, culture), format('2026-02-03', format)]",
        data,
      );
    });
  },
  SLOWEST,
);

test(
  'formulas',
  () => {
    const formulas = readFileSync(join(ROOT, 'test/xlsx/formulas.txt'), 'utf8')
      .trim()
      .split(/ ; |\n/)
      .map((formula) => formula.replace(/\b[NMGDT]\b(?!\()/g, 'S!A2:A3'));
    return search(100, async (mutator) => {
      const cells = Object.fromEntries(
        [1, 2, 3, 4, 5].map((row) => [
          `C${row}`,
          { formula: mutator.text(mutator.pick(formulas)).replace(/[\0\ud83d]/g, '') },
        ]),
      );
      const workbook = buildWorkbook({
        sheets: { S: { cells: { A2: '<<Field:item>>', A3: 4, ...cells } } },
        names: [bound('Repeat', 'items', 'A2:C2')],
      });
      return packageFaults(
        (await (await loadTemplate(workbook, SETTINGS)).render({ items: [1, 'x', null] }, OPTIONS)).bytes,
      );
    });
  },
  SLOWEST,
);

test(
  'data files',
  () => {
    const texts = [
      '{"a": [1, 2.5e3, "x"], // note\n "b": {"c": null},}',
      'Title\r\n\r\nname;sum\r\n"a;b";1.234,5\r\nc;7\r\n',
      '{"a":1}\n{"a":2}\n',
    ];
    const workbook = example('budget/template.xlsx');
    return search(
      333,
      async (mutator) =>
        void (await readData(
          mutator.below(10) ? Buffer.from(mutator.text(mutator.pick(texts))) : mutator.bytes(workbook),
        )),
    );
  },
  SLOWEST,
);

test(
  "SlidePack's data",
  () => {
    const styles = { font: { size: 9, color: 'red' }, shape: { fill: 'blue', align: 'center' } };
    const slide = {
      ...{
        template: 1,
        a: { type: 'text', value: 'x', styles, hyperlink: 'https://example.com' },
        l: { type: 'list', values: ['a', { value: 'b', level: 1 }] },
      },
      t: { type: 'table', rows: [['a', { value: 'b', styles, databar: { ratio: 0.5 } }]], vertical_sizing: 'fixed' },
      c: {
        type: 'chart',
        date_labels: [44881],
        axis1: { bounds: { minimum: 0 }, series: { s: { values: [1], styles, data_point_styles: [styles] } } },
        axis2: { series: { u: { values: [2] } } },
      },
      i: { type: 'image', src: 'a.png', scaling: 'cover', overflow: 'hidden' },
    };
    const template = deck([
      [
        textBox(['{a}', '{l}']),
        textBox(['{i}']),
        table([['x']], { alt: 't' }),
        chart(plotArea(bars(series(0)), axes()), { alt: 'c' }),
      ],
    ]);
    const picture = pictureBytes(4, 2);
    return search(33, async (mutator) => {
      const zip = zipParts({
        'template.pptx': template,
        'a.png': picture,
        'data.json': JSON.stringify(mutator.json({ slides: [mutator.json(slide)] })),
      });
      return packageFaults((await renderSlidePack(zip, SETTINGS)).bytes);
    });
  },
  SLOWEST,
);

test(
  "Duomi's requests",
  () => {
    const slides = readSlides(openDeck(duomiTemplate(), SETTINGS));
    const text = {
      type: 'text',
      text: { header: 'h', bullets: ['b'], header_format: { font_size: 9, line_spacing: 2 } },
    };
    const rows = {
      type: 'table',
      table: { caption: 'c', table: { rows: duomiRows(3), column_configs: [{ column_index: 0, is_header: true }] } },
    };
    const columns = {
      type: 'chart',
      chart: {
        chart_type: 'stacked_bar',
        show_bar_labels: true,
        categories: ['a'],
        series: [{ name: 's', values: [1] }],
        value_axis: { number_format: '0.0' },
        data_rows: [{ label: 'l', values: [1] }],
      },
    };
    const body = {
      slides: [
        [3, rows, text],
        [5, rows, columns],
      ].map(([id, ...blocks]) => ({ template_slide_id: String(id), slide_data: { title: 't', content: { blocks } } })),
    };
    return search(50, async (mutator) => {
      const request = readDeckRequest(mutator.json(body) as never, true);
      if (request.input.faults.length > 0) return;
      const { bytes } = await generateDeck(request, {
        limits: SETTINGS.limits,
        slideOf: async (id) => slides[Number(id)]?.part,
      });
      return bytes && packageFaults(bytes);
    });
  },
  SLOWEST,
);

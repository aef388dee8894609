import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv';
import { unzipSync } from 'fflate';
import { loadTemplate } from '../../src/node';
import { loadTemplate as loadInBrowser } from '../../src/template';
import { ROOT } from '../support/command';
import { corpusFile, describeWithCorpus } from '../support/corpus';
import { textParts, zipParts } from '../support/package';
import { deck } from '../support/pptx/deck';
import { table, textBox } from '../support/pptx/shapes';

const REVIEW = readFileSync(join(ROOT, 'examples/quarterly-review/template.pptx'));

test('the same input gives the same bytes, also side by side, and the same parts in a browser', async () => {
  const template = await loadTemplate(REVIEW);
  const [first, second] = await Promise.all([template.render(), template.render()]);
  expect(Buffer.compare(first.bytes, second.bytes)).toBe(0);
  const xmlOf = (bytes: Uint8Array) => Object.entries(textParts(bytes)).filter(([name]) => !name.endsWith('.xlsx'));
  expect(xmlOf((await (await loadInBrowser(REVIEW)).render()).bytes)).toEqual(xmlOf(first.bytes));
});

test('the schema follows scopes', async () => {
  const shapes = [
    textBox([
      '<<Field:name>> <<Field:..title>> <<Field:@@.year[0]>> <<Field:@number>> <<List:tags><<Field:item>><>> <<Visible:name>x<>>',
    ]),
    table([['<<Field:cell>>']], { alt: '<<DynamicTable:t>>' }),
  ];
  const schema = (await loadTemplate(deck([shapes], { sections: [['<<Repeat:$items>>', 1]] }))).schema();
  const text = { type: expect.arrayContaining(['string']) };
  expect(schema).toMatchObject({
    properties: {
      title: text,
      year: { items: text },
      items: {
        items: {
          properties: {
            name: text,
            tags: { items: text },
            t: { properties: { Headers: {}, Rows: { items: { properties: { cell: text, Cells: {} } } } } },
          },
        },
      },
    },
  });
});

test("the example's transformed sample passes its schema, and wrong data does not", async () => {
  const template = await loadTemplate(REVIEW);
  const validate = new Ajv({ allowUnionTypes: true }).compile(template.schema());
  const value = (await template.prepare(undefined)).value as object;
  expect([validate(value), validate({ ...value, regions: [{ chart: { series: [{ values: ['n/a'] }] } }] })]).toEqual([
    true,
    false,
  ]);
});

describeWithCorpus('a real template', () => {
  test('loses a title that Office made from a tag', async () => {
    const original = corpusFile('pptx/chart-bar-pie.pptx');
    const parts = textParts(original);
    const tagged = zipParts({
      ...unzipSync(original),
      'docProps/core.xml': parts['docProps/core.xml']!.replace(/<dc:title>[^<]*/, '<dc:title>&lt;&lt;Field:a&gt;&gt;'),
      'ppt/slides/slide1.xml': parts['ppt/slides/slide1.xml']!.replace('<a:t>', '<a:t>&lt;&lt;Field:a&gt;&gt;'),
    });
    const { bytes } = await (await loadTemplate(tagged)).render({ a: 'x' });
    expect([tagged, bytes].map((file) => textParts(file)['docProps/core.xml']!.includes('Field'))).toEqual([
      true,
      false,
    ]);
  });

  test('loses its thumbnail and titles once it has bindings, and keeps its other parts', async () => {
    const plain = await loadTemplate(corpusFile('pptx/chart-bar-pie.pptx'));
    const target = plain.targets().find(({ kind }) => kind === 'chart')!.id;
    const bound = await plain.edit({
      action: 'bind',
      target,
      carrier: 'shape',
      binding: { type: 'ShapeVisible', key: 'a', options: {} },
    });
    const { bytes, type } = await bound.render({ a: 'x' });
    const [before, after] = [unzipSync(bound.bytes), unzipSync(bytes)];
    const differing = Object.keys(before).filter(
      (name) => !after[name] || Buffer.compare(before[name]!, after[name]) !== 0,
    );
    expect([type, differing.sort()]).toEqual([
      'pptx',
      ['[Content_Types].xml', '_rels/.rels', 'docProps/app.xml', 'docProps/thumbnail.jpeg', 'ppt/slides/slide2.xml'],
    ]);
    expect(textParts(bytes)['docProps/app.xml']).not.toContain('TitlesOfParts');
  });
});

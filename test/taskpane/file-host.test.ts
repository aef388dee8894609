import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { BINDING_TYPES } from '../../src/bindings/catalogue';
import type { BindingType } from '../../src/bindings/catalogue/binding-type';
import { fileHost } from '../../src/taskpane/hosts/file-host';
import { DocumentMap } from '../../src/taskpane/selection/document-map';
import { typesFor } from '../../src/taskpane/selection/spot';
import { anchorOf, spotsAt } from '../../src/taskpane/selection/spots-at';
import { DocumentService } from '../../src/taskpane/workers/document-service';
import { NO_WORK } from '../../src/taskpane/workers/work';
import { corpusFile, corpusPaths, describeWithCorpus } from '../support/corpus';
import { DATA, markupOf, ROOT, unbound } from './support/files';

const CHART = { categories: ['Kiwi', 'Lime'], series: [{ name: 'Sold', values: [3, 4] }] };
const count = (markup: string, text: string) => markup.split(text).length - 1;
const holds = (text: string) => (markup: string) => expect(markup).toContain(text);
const has = (text: string, times: number) => (markup: string) => expect(count(markup, text)).toBe(times);
const inserted = (format: 'pptx' | 'docx') => Buffer.from(unbound(format)).toString('base64');

/** Where a type is put (words in a target's label or text), its key's value, and what the document then
 * holds. A link to a slide needs a second binding to lead anywhere, so there it is the warning that is expected. */
type Trial = [
  where: string,
  value: unknown,
  check: ((markup: string) => void) | RegExp,
  options?: Record<string, string>,
];
const picture = (where: string): Trial => [where, DATA.logo, has('16 pixels', 1)];
const link = (where: string): Trial => [where, 'https://example.com/kiwi', holds('example.com/kiwi')];
const narrower = (where: string, gone: string): Trial => [
  where,
  { Headers: [true, false, true].map((Visible) => ({ Visible })) },
  has(`>${gone}<`, 0),
];

const TRIALS: Record<string, Trial> = {
  'pptx section Repeat': ['Slide 3', [1, 2], has('Thank you', 2)],
  'pptx section Visible': ['Slide 3', false, has('Thank you', 0)],
  'pptx section SlideElement': ['Slide 3', inserted('pptx'), has('Draft only', 2), { Data: '@' }],
  'pptx section SlideElementRepeat': [
    'Slide 3',
    Array(2).fill({ deck: inserted('pptx') }),
    has('Draft only', 3),
    { File: 'deck', Data: '@' },
  ],
  'pptx shape Chart': ['"Sales"', CHART, holds('Kiwi')],
  'pptx shape ExtendedChart': ['', CHART, holds('Kiwi')],
  'pptx shape DynamicTable': ['"Figures"', { Rows: [{ a: 0 }, { a: 1 }, { a: 2 }] }, has('>m<', 2)],
  'pptx shape Table': ['"Figures"', { cellValues: [['Kiwi']] }, holds('Kiwi')],
  'pptx shape TableFormat': narrower('"Figures"', 'Product'),
  'pptx shape Image': picture('"Logo"'),
  'pptx shape ShapeVisible': ['"Closing"', false, has('Thank you', 0)],
  'pptx shape FillColor': ['"Band"', '#123456', holds('123456')],
  'pptx shape Style': ['"Band"', { fill: '#123456' }, holds('123456')],
  'pptx shape Hyperlink': link('"Band"'),
  'pptx shape ShapeReference': ['"Band"', 'Kiwi', /Kiwi/],
  'pptx text Field': ['Thank you', 'Kiwi', holds('>Kiwi<')],
  'pptx text FlowingText': ['Thank you', 'Kiwi', holds('>Kiwi<')],
  'pptx text RichHtmlText': ['Thank you', '<i>Kiwi</i>', holds('>Kiwi<')],
  'pptx text List': ['Thank you', [1, 2], has('Thank you', 2)],
  'pptx text Visible': ['Thank you', false, has('Thank you', 0)],
  'pptx text TextHyperlink': link('Thank you'),
  'pptx text TextColor': ['Thank you', '#123456', holds('123456')],
  'pptx text Reference': ['Thank you', 'Kiwi', /Kiwi/],
  'pptx text RowRepeat': ['Row 2', [1, 2], has('>m<', 2)],
  'pptx text SlideInfo': ['Draft only', null, holds('>3</a:t></a:r>'), { key: 'Count' }],
  'docx control Field': ['Draft only', 'Kiwi', holds('>Kiwi<')],
  'docx control RichHtmlText': ['Draft only', '<i>Kiwi</i>', holds('>Kiwi<')],
  'docx control Table': ['Row 2', [1, 2], has('>x<', 2)],
  'docx control Repeat': ['Draft only', [1, 2], has('Draft only', 2)],
  'docx control List': ['Draft only', [1, 2], has('Draft only', 2)],
  'docx control DynamicTable': ['Table', { Rows: [{ a: 0 }, { a: 1 }, { a: 2 }] }, has('>x<', 2)],
  'docx control TableFormat': narrower('Table', 'Quantity'),
  'docx control RepeatTableCells': ['Table', { cells: [1, 2, 3, 4] }, has('>Product<', 4)],
  'docx control FitImage': picture('Logo'),
  'docx control FillImage': picture('Logo'),
  'docx control StretchImage': picture('Logo'),
  'docx control Chart': ['Sales', CHART, holds('Kiwi')],
  'docx control ExtendedChart': ['', CHART, holds('Kiwi')],
  'docx control Visibility': ['Draft only', false, has('Draft only', 0)],
  'docx control Format': ['Draft only', { ForegroundColor: '#123456' }, holds('123456')],
  'docx control Hyperlink': link('Draft only'),
  'docx control Locked': ['Draft only', true, holds('<w:lock ')],
  'docx control PageLayout': ['Draft only', { Orientation: 'Landscape' }, holds('"landscape"')],
  'docx control TextElement': ['Draft only', inserted('docx'), has('Kind regards', 2)],
  'docx control Bookmark': ['Draft only', 'Kiwi', holds('<w:bookmarkStart')],
  'docx control Reference': ['Draft only', [], has('Draft only', 0)],
  'docx text Field': ['Draft only', 'Kiwi', holds('>Kiwi<')],
  'xlsx name Field': ['Orders', 'Kiwi', holds('>Kiwi<')],
  'xlsx name Repeat': ['Orders', [1, 2], holds('r="A8"')],
  'xlsx name Format': ['Orders', { ForegroundColor: '#123456' }, holds('123456')],
  'xlsx name Visibility': ['Orders', false, holds('hidden="1"')],
  'xlsx name Image': picture('Orders'),
  'xlsx name Hyperlink': link('Orders'),
  'xlsx name RepeatColumns': ['Orders', [1, 2], holds('SUM(E4:E4)')],
  'xlsx name RepeatSheet': ['Orders', [1, 2], holds('name="Orders (2)"')],
  'xlsx name SheetVisibility': ['Orders', false, has('name="Orders"', 0)],
  'xlsx text Field': ['Footer', 'Kiwi', holds('For Kiwi')],
};

const nameOf = ({ format, carrier, name }: BindingType) => `${format} ${carrier} ${name}`;

async function attempt(type: BindingType, original: Uint8Array) {
  const [where, value, check, { key = 'value', ...options } = {}] = TRIALS[nameOf(type)];
  const engine = new DocumentService();
  const host = fileHost('file', original, (edits) => engine.edited(edits));
  const read = async () => new DocumentMap(await engine.load(await host.read()));
  const unboundMap = await read();
  const target = unboundMap.targets.find(
    ({ kind, label, text }) => type.targets.includes(kind) && `${label} ${text}`.includes(where),
  )!;
  const [spot] = spotsAt(unboundMap, { target: target.id, cells: 'A7' }).filter(({ kind }) => kind === target.kind);

  await host.apply(
    [{ action: 'bind', ...spot.anchor, carrier: type.carrier, binding: { type: type.name, key, options } }],
    unboundMap,
  );
  const map = await read();
  expect(map.bindings).toMatchObject([{ type: type.name, carrier: type.carrier, key, options }]);
  expect(spotsAt(map, anchorOf(map, map.bindings[0])).flatMap(({ bindings }) => bindings)).toContain(map.bindings[0]);

  const { bytes, diagnostics } = await engine.render(JSON.stringify({ value }), NO_WORK, false);
  expect(diagnostics.map(({ message }) => message)).toEqual(
    check instanceof RegExp ? [expect.stringMatching(check)] : [],
  );
  // A PNG gives its width at this offset.
  const pictures = [...markupOf(bytes, /\.png$/).matchAll(/IHDR\0\0\0(.)/gs)].map(
    ([, width]) => `${width.charCodeAt(0)} pixels`,
  );
  if (!(check instanceof RegExp)) check(markupOf(bytes, /\.(xml|rels)$/) + pictures);

  await host.apply([{ action: 'remove', id: map.bindings[0].id }], map);
  expect((await read()).inspection).toMatchObject({ bindings: [], diagnostics: [] });
}

const cases = (extended: boolean) =>
  BINDING_TYPES.filter(({ name }) => (name === 'ExtendedChart') === extended).map(
    (type) => [nameOf(type), type] as const,
  );

describe('the file host writes, finds, renders and removes', () => {
  test.each(cases(false))('%s', (_, type) => attempt(type, unbound(type.format)));
});

test('the viewer is given chart labels in millions, where their format says so', async () => {
  const engine = new DocumentService();
  const { bytes: viewed } = await engine.proof(
    'pptx',
    readFileSync(join(ROOT, 'examples/quarterly-review/template.pptx')),
  );
  expect(markupOf(viewed!, /charts\//)).toContain('<a:t>3.4</a:t>');
  expect((await engine.proof('pptx', unbound('pptx'))).bytes).toBeUndefined();
});

describeWithCorpus('the file host, on files that Office made', () => {
  test.each(['pptx', 'docx', 'xlsx'])(
    'offers a form for everything that can be chosen in each %s file',
    async (format) => {
      for (const path of corpusPaths(format)) {
        const map = new DocumentMap(await new DocumentService().load(corpusFile(path)));
        const formless = map.targets.filter(({ id, kind }) => {
          const spots = spotsAt(map, { target: id });
          return typesFor(map.format, kind).length > 0 && !spots.some((spot) => spot.anchor.target === id);
        });
        expect([path, map.targets.length > 0, formless]).toEqual([path, true, []]);
      }
    },
  );
  test.each(cases(true))('%s', (_, type) => attempt(type, corpusFile(`${type.format}/cx-waterfall.${type.format}`)));
});

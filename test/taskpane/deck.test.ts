import { loadTemplate } from '../../src/node';
import { corpusFile, describeWithCorpus } from '../support/corpus';
import { PowerPointModel } from './stand-in/powerpoint';
import { StandIn } from './stand-in/stand-in';
import { bindingsIn, bound, DATA, generated, markupOf, paragraphsOf, unbound } from './support/files';
import { eventually, type Pane } from './support/pane';
import { describePane } from './support/rig';

const CURRENT = { PowerPointApi: '1.10' };
const LTSC_2024 = { PowerPointApi: '1.5' };
const LTSC_2021 = { PowerPointApi: '1.2' };

interface Pointer {
  words(slide: number, words: string): Promise<unknown>;
  shape(slide: number, name: string): Promise<unknown>;
  slide(slide: number): Promise<unknown>;
}

function inBrowser(pane: Pane): Pointer {
  return {
    async words(_, words) {
      await pane.choose(words);
      await pane.selectWords(words);
    },
    shape: (_, name) => pane.choose(`"${name}"`),
    slide: (slide) => pane.choose(`Slide ${slide}`),
  };
}

function inPowerPoint(pane: Pane, office: StandIn<PowerPointModel>): Pointer {
  const select = (change: (model: PowerPointModel) => void) => pane.following(() => office.act(change));
  return {
    words: (slide, words) => select((model) => model.selectText(slide, words)),
    shape: (slide, name) => select((model) => model.selectShape(slide, name)),
    slide: (slide) => select((model) => model.selectSlides(slide)),
  };
}

async function bindTextAndChart(pane: Pane, point: Pointer, step: string) {
  // With the space that a double click takes in.
  await point.words(1, ' Company');
  await pane.picture(`${step} 1 words`);
  await pane.pick('name');
  await pane.sees('Acme Ltd', '.card');
  await point.words(1, 'Date');
  await pane.pick('issued');
  await pane.field('Format').selectOption({ label: 'March 5, 2026' });
  await pane.sees('March 5, 2026', '.card .value');
  await pane.picture(`${step} 2 format`);
  await point.words(1, 'Draft only');
  await pane.offer('Show text if');
  await pane.pick('draft');
  await point.shape(1, 'Logo');
  await pane.pick('logo');
  // The old picture's description is not that of the new one.
  expect(await pane.field('Alt text').inputValue()).toBe('');
  await pane.field('Alt text').fill('Our logo');
  await pane.field('Alt text').press('Enter');
  await pane.idle();
  await pane.picture(`${step} 3 picture`);

  await point.slide(2);
  await pane.pick('regions');
  await pane.sees('1/2', '.card');
  await pane.picture(`${step} 4 slide`);
  await point.words(2, 'Region');
  await pane.selected('inside Repeat slides regions');
  await pane.picture(`${step} 5 scope`);
  await pane.pick('name');

  await point.shape(2, 'Sales');
  await pane.pick('sales');
  await pane.picture(`${step} 6 chart`);
  await pane.field('A series for each').selectOption('product');
  await pane.press('Use it');
  await pane.sees('Amount by month', '.card');
}

async function fillTable(pane: Pane, point: Pointer, step: string) {
  await point.shape(2, 'Figures');
  await pane.pick('sales');
  await pane.field('Format of Amount').selectOption({ label: '$11.00' });
  await pane.field('When the slide is full').selectOption({ label: 'Continue on further slides' });
  await pane.picture(`${step} 7 table`);
  await pane.press('Fill the row');
}

function expectReview(bytes: Uint8Array, amount = (value: number) => `$${value}.00`) {
  const region = (name: string, base: number) => [
    ...[name, 'Month', 'Product', 'Amount'],
    ...[0, 1, 2, 3].flatMap((at) => [['Jan', 'Feb'][at >> 1], ['Tea', 'Coffee'][at % 2], amount(base + at + 1)]),
  ];
  expect(paragraphsOf(bytes)).toEqual([
    ...['Review for Acme Ltd', 'Issued on March 5, 2026'],
    ...region('North', 10),
    ...region('South', 20),
    'Thank you',
  ]);
  const values = [...markupOf(bytes, /charts\/[^/]*\.xml$/).matchAll(/<c:v>(\d+)</g)].map(([, value]) => Number(value));
  expect(values.sort()).toEqual([11, 12, 13, 14, 21, 22, 23, 24]);
  expect(markupOf(bytes, /slides\/[^/]*\.xml$/)).toContain('descr="Our logo"');
}

describePane('a deck', (rig) => {
  async function open(sets: Record<string, string>, bytes: Uint8Array = unbound('pptx')) {
    const office = new StandIn(new PowerPointModel(bytes), sets);
    const pane = await rig.office(office);
    await pane.giveData(DATA);
    return { office, pane, point: inPowerPoint(pane, office), file: () => office.model.file.bytes() };
  }

  test('is built in a browser, and generated alike here and on the backend', async () => {
    const pane = await rig.file('pptx');
    await pane.giveData(DATA);
    await pane.picture('deck 0 structure');
    await bindTextAndChart(pane, inBrowser(pane), 'deck');
    await fillTable(pane, inBrowser(pane), 'deck');
    await pane.picture('deck 8 filled');
    await pane.tab('Outline');
    await pane.picture('deck 9 outline');
    await pane.tab('Transform');
    await pane.picture('deck a transform');
    const template = await pane.savedCopy();
    expect(markupOf(template, /presentation\.xml$/)).toMatch(/section name="&lt;&lt;Repeat:\w*\$regions/);
    expect(markupOf(template, /slides\//)).toContain('RowRepeat:sales$Continue');
    expectReview(await generated(template));
    await pane.tab('Preview');
    await pane.drawn('Review for Acme Ltd');
    await pane.picture('deck b preview');
    for (const bytes of await pane.generateOnBothRoutes('PowerPoint file')) expectReview(bytes);
  });

  test('is built in PowerPoint, and its bound copy has real sections', async () => {
    const { office, pane, point, file } = await open(CURRENT);
    await bindTextAndChart(pane, point, 'powerpoint');
    await fillTable(pane, point, 'powerpoint');
    await pane.sees(/^Saved$/);
    expect(markupOf(file(), /slide1\.xml$/)).toContain('Image:Our logo$logo');
    expect(office.model.file.settings()).toEqual({});
    expectReview(await generated(file()));

    await pane.menu('More', 'Open bound copy');
    await pane.sees('The bound copy is a new document');
    const [copy] = office.model.opened;
    expect(markupOf(copy, /presentation\.xml$/)).toMatch(/section name="&lt;&lt;Repeat:\w*\$regions/);
    expect((await loadTemplate(copy)).bindings.some(({ tagged }) => tagged)).toBe(false);
    expectReview(await generated(copy));

    for (let step = 0; step < 10; step++) await pane.press('Undo');
    await pane.sees(/^Saved$/);
    expect(await loadTemplate(file())).toMatchObject({ bindings: [], project: { transform: '' } });
    expect(paragraphsOf(file())).toEqual(paragraphsOf(unbound('pptx')));
  });

  test('is built in LTSC 2024 with tags and settings, and a bound copy for what that cannot write', async () => {
    const { office, pane, point, file } = await open(LTSC_2024);
    await bindTextAndChart(pane, point, 'ltsc');
    await pane.sees('paste this as the alt text');
    await pane.picture('ltsc 7 tagged');
    await pane.sees(/^Saved$/);
    expect(Object.keys(office.model.file.settings())).toEqual(['bindery.project']);
    expect(paragraphsOf(await generated(file()))).toEqual(expect.arrayContaining(['Issued on March 5, 2026', 'South']));

    await fillTable(pane, point, 'ltsc');
    await pane.sees('does not let an add-in change cells');
    await pane.picture('ltsc 8 way round');
    await pane.press('Open bound copy');
    await pane.sees('The bound copy is a new document');
    expectReview(await generated(office.model.opened[0]));

    const reopened = await rig.office(new StandIn(new PowerPointModel(file()), LTSC_2024));
    await reopened.sees('March 5, 2026', '.bindings');
  });

  test('takes text at the cursor in LTSC 2021, and a shape through a bound copy', async () => {
    const { office, pane, point, file } = await open(LTSC_2021);
    await point.words(1, 'Company');
    await pane.pick('name');
    expect(await bindingsIn(file())).toEqual(['Field company.name']);
    await pane.choose('"Logo"');
    await pane.pick('logo');
    await pane.press('Open bound copy');
    await pane.sees('The bound copy is a new document');
    expect(await bindingsIn(office.model.opened[0])).toEqual(['Field company.name', 'Image logo']);
    expect(paragraphsOf(await generated(office.model.opened[0]))[0]).toBe('Review for Acme Ltd');
  });

  test('has forms for a type with several keys and for one with none, and binds a run of slides', async () => {
    const pane = await rig.file('pptx');
    await pane.giveData({ show: true, parts: [{ file: Buffer.from(unbound('pptx')).toString('base64'), data: {} }] });
    await pane.choose('Draft only');
    await pane.offer('Slide number');
    await pane.field('Shows').selectOption('Count');
    await pane.idle();
    await pane.choose('Slide 3');
    await pane.offer('Insert decks');
    await pane.pick('parts');
    await pane.pick('file');
    await pane.picture('deck c several keys');
    await pane.pick('data');
    await pane.choose('Slide 1');
    await pane.field('Up to').selectOption('Slide 2');
    await pane.offer('Show slides if');
    await pane.pick('show');
    const template = await pane.savedCopy();
    expect((await loadTemplate(template)).bindings.map(({ written }) => written)).toEqual([
      '<<Visible:show>>',
      '<<SlideInfo:Count>>',
      '<<SlideElementRepeat:$parts$file$data>>',
    ]);
    expect(paragraphsOf(await generated(template))).toContain('5');
  });

  test('hides a slide inside a real section, and changes that section through a bound copy', async () => {
    const { office, pane, point, file } = await open(CURRENT, await bound());
    await point.slide(2);
    await pane.sees('regions', '.card');
    await pane.pick('lines');
    await pane.sees('Add-ins cannot rename sections');
    await pane.press('Open bound copy');
    await pane.sees('The bound copy is a new document');
    expect(await bindingsIn(office.model.opened[0])).toContain('Repeat lines');

    await pane.offer('Show slides if');
    await pane.pick('@first');
    await pane.sees(/^Saved$/);
    const paragraphs = paragraphsOf(await generated(file()));
    expect(['North', 'South'].filter((name) => paragraphs.includes(name))).toEqual(['North']);
  });

  describeWithCorpus('that PowerPoint made', () => {
    test('takes a field in a group inside a group, and one in a cell', async () => {
      const { pane, point, file } = await open(CURRENT, corpusFile('pptx/nested-groups-chart-table.pptx'));
      await point.words(1, '3 levels');
      await pane.pick('name');
      await point.words(1, 'Cell with');
      await pane.pick('issued');
      await pane.sees(/^Saved$/);
      expect(paragraphsOf(await generated(file()))).toEqual(
        expect.arrayContaining(['Acme Ltd', '2 levels', '2026-03-05 text']),
      );
    });
  });

  test('follows what is typed by hand, mends it in one click, and goes to its place', async () => {
    const { office, pane, file } = await open(CURRENT);
    const type = (slide: number, words: string, text: string) =>
      office.act((model) => {
        model.selectText(slide, words);
        model.setSelectedData(text);
      });
    await pane.following(() => office.act((model) => model.selectSlides(2, 3)));
    await pane.selected('Slides 2 to 3');
    await pane.pick('regions');
    await pane.tab('Outline');
    await type(1, 'Company', '<<Field:company.nmae>>');
    await type(1, 'Draft only', '<<Visible:draft>Draft only');
    await type(3, 'you', '<<Field:company.name>> of <<Field:name>>');
    await pane.sees('3 problems');
    await pane.picture('powerpoint problems');
    await pane.expectAccessible();
    for (const fix of ['Add the closer', 'Use company.name', 'Use ..company.name']) await pane.press(fix);
    await pane.page.locator('.problems').waitFor({ state: 'detached' });

    await pane.button(/^name North/).waitFor();
    await pane.press('Next of regions');
    await pane.button(/^name South/).waitFor();
    await pane.button(/^company.name/).click();
    await eventually(() => expect(office.model.selection).toMatchObject({ slides: [0], shape: { Name: 'Title' } }));

    await pane.menu('Actions for company.name', 'Rename key…');
    await pane.field('New name').fill('site');
    await pane.picture('powerpoint rename');
    await pane.press('Rename');
    await pane.menu('Actions for draft', 'Remove binding');
    await pane.menu('Actions for regions', 'Remove binding');
    expect(await bindingsIn(file())).toEqual(['Field company.site', 'Field company.site', 'Field regions[0].name']);
    expect(paragraphsOf(file())).toContain('Draft only');
  });
});

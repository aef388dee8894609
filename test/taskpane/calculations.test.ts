import { unzipSync } from 'fflate';
import { loadTemplate } from '../../src/node';
import { control, p, run, wordFile } from '../support/docx/document';
import { deck } from '../support/pptx/deck';
import { chart } from '../support/pptx/shapes';
import { StandIn } from './stand-in/stand-in';
import { WordModel } from './stand-in/word';
import { bindingsIn, generated, markupOf, paragraphsOf } from './support/files';
import { eventually, type Pane } from './support/pane';
import { describePane } from './support/rig';

const STAFF = {
  name: 'Ann',
  salary: 95000,
  remote: 'No',
  days: 1,
  trips: [
    { city: 'Oslo', cost: 100.1, code: 'NO' },
    { city: 'Rome', cost: 300, code: 'IT' },
    { city: 'Oslo', cost: null, code: 'NO' },
  ],
  countries: [
    { code: 'IT', country: 'Italy' },
    { code: 'NO', country: 'Norway' },
  ],
};
const letter = (...texts: string[]) => wordFile(texts.map((text) => p(run(text))).join(''));
const textsOf = async (pane: Pane) => paragraphsOf(await generated(await pane.savedCopy()));

describePane('calculations', (rig) => {
  async function open(file: Uint8Array, project: object = {}) {
    const template = await (
      await loadTemplate(file)
    ).withProject({ samples: [{ name: 'Sample', data: STAFF }], ...project });
    return rig.file('docx', template.bytes);
  }

  test('a Yes/No column and a typed comparison each become a condition', async () => {
    const pane = await open(letter('Works from home', 'Senior clause', 'End'));
    await pane.choose('Works from home');
    await pane.offer('Show if');
    await pane.pick('remote');
    await pane.sees('Remote is Yes', '.card');
    await pane.choose('Senior clause');
    await pane.offer('Show if');
    await pane.page.getByRole('searchbox').fill('salary > 80000');
    await pane.pick('Use the condition');
    await pane.sees('Salary over 80000', '.card');
    expect(await textsOf(pane)).toEqual(['Senior clause', 'End']);

    await pane.press('Change the calculation');
    expect(await pane.field('Compare with').inputValue()).toBe('80000');
    await pane.set('Effect', 'Hide if');
    await pane.gives('Left out');
    await pane.finish('condition 1 reopened', 'Save');
    expect(await textsOf(pane)).toEqual(['End']);

    await pane.press('Remove binding');
    await pane.pick('Remote is Yes');
    expect(await bindingsIn(await pane.savedCopy())).toEqual(['Visibility Remote is Yes', 'Visibility Remote is Yes']);
  });

  test('a comparison that was typed in the document is mended with one click', async () => {
    const pane = await open(wordFile(control('Visibility', 'salary > 80000', p(run('Senior clause'))) + p(run('End'))));
    await pane.press('Make it a condition');
    await pane.sees('Salary over 80000');
    expect(await textsOf(pane)).toEqual(['Senior clause', 'End']);
  });

  test('one is renamed with its uses, says where it is used before it goes, and comes back with Undo', async () => {
    const calculations = [
      { name: 'Total', expression: 'sum(trips[*].cost)' },
      { name: 'Double', expression: 'Total * 2' },
    ];
    const pane = await open(letter('<<Field:Total$N1>> <<Field:Double>>'), { calculations });
    await pane.tab('Calculate');
    await pane.press(/^Total 400/);
    expect(await pane.field('Of').inputValue()).toBe('cost');
    await pane.field('Name').fill('salary');
    await pane.gives('The name “salary” is taken.');
    await pane.field('Name').fill('Travel cost');
    await pane.sees('goes into 2 places');
    await pane.page.getByText('Show as JMESPath').click();
    await pane.sees('sum(trips[*].cost)');
    await pane.finish('rename', 'Save');
    expect(await bindingsIn(await pane.savedCopy())).toEqual(['Field Travel cost', 'Field Double']);
    expect(await textsOf(pane)).toEqual(['400.1 800.2']);

    await pane.press('Delete Travel cost');
    await pane.sees('Paragraph 1', '.dialog');
    await pane.sees('Calculation “Double”', '.dialog');
    await pane.picture('delete');
    await pane.press('Delete anyway');
    await pane.button('Delete Travel cost').waitFor({ state: 'detached' });
    await pane.press('Undo');
    await pane.press('Undo');
    await pane.button('Delete Total').waitFor();
    expect(await bindingsIn(await pane.savedCopy())).toEqual(['Field Total', 'Field Double']);
  });

  test('a mistake names its row, leads to its form, and can be mended', async () => {
    const calculations = [{ name: 'Gross', in: 'trips[*]', expression: 'cost * 1.25' }];
    const pane = await open(letter('<<Field:trips[2].Gross>>'), { calculations });
    await pane.press('Calculation "Gross", row 3 of trips');
    expect(await pane.field('Formula').inputValue()).toBe('cost * 1.25');
    await pane.gives('cost is empty');
    await pane.picture('mistake');
    await pane.press('Cancel');
    await pane.tab('Outline');
    await pane.press('Count empty cells as 0');
    await eventually(async () => expect(await textsOf(pane)).toEqual(['0']));
  });

  test('groups repeat with their own share, and a lookup, a plural and words fill their fields', async () => {
    const pane = await open(letter('City has Part', 'Country', 'Words Unit'));
    await pane.choose('City has Part');
    await pane.offer('Repeat');
    await pane.unfold('trips');
    await pane.pick('city');
    await pane.finish('groups 1 list');
    await pane.choose('City');
    await pane.selectWords('City');
    await pane.pick('city');
    await pane.choose('Part');
    await pane.selectWords('Part');
    await pane.calculate('Summary');
    await pane.set('Show as', 'Share of the total');
    await pane.finish('groups 2 share');

    await pane.choose('Words');
    await pane.selectWords('Words');
    await pane.calculate('Number in words');
    await pane.set('Number', 'days');
    await pane.finish('groups 3 words');
    await pane.choose('Unit');
    await pane.selectWords('Unit');
    await pane.calculate('Singular or plural');
    await pane.set('Number', 'days');
    await pane.field('For one').fill('day');
    await pane.finish('groups 4 plural');

    await pane.tab('Calculate');
    await pane.press('New calculation');
    await pane.page.locator('.kind', { hasText: 'Lookup' }).click();
    await pane.gives('Norway');
    await pane.finish('groups 5 lookup', 'Save');
    await pane.tab('Bind');
    await pane.choose('Country');
    await pane.selectWords('Country');
    await pane.unfold('trips');
    await pane.pick('Country');
    await pane.finish('groups 6 first');
    expect(await textsOf(pane)).toEqual(['Oslo has 25.0%', 'Rome has 75.0%', 'Norway', 'one day']);
  });

  test("an invoice that was bound to a whole export is given each customer's own rows", async () => {
    const pane = await rig.file('docx', letter('Sum Abroad'));
    await pane.giveData([
      { customer: 'Ann', export: 'No', amount: 1 },
      { customer: 'Bo', export: 'Yes', amount: 20 },
      { customer: 'Ann', export: 'No', amount: 300 },
    ]);
    await pane.choose('Sum');
    await pane.selectWords('Sum');
    await pane.pick('amount');
    await pane.finish('regroup 1 sum');
    await pane.choose('Abroad');
    await pane.selectWords('Abroad');
    await pane.offer('Show if');
    await pane.pick('export');
    await pane.gives('Left out');
    await pane.finish('regroup 2 first row');
    await pane.choose('Abroad');
    await pane.offer('Repeat');
    await pane.unfold('All rows');
    await pane.pick('customer');
    await pane.finish('regroup 3 groups');
    await pane.sees('2 bindings inside this repeat show all the rows');
    await pane.picture('regroup 4 offer');
    await pane.press('Use each group’s own rows');
    expect(await textsOf(pane)).toEqual(['301 ', '20 Abroad']);
  });

  test('tests are joined by or, with values from the data, and two values light a traffic light', async () => {
    const pane = await open(letter('Clause', 'Part', 'Light'));
    await pane.choose('Clause');
    await pane.offer('Show if');
    await pane.pick('salary');
    await pane.field('Compare with').fill('100000');
    await pane.press('Add a test');
    await pane.set('What to test', 'city (first row of trips)');
    await pane.set('Comparison', 'is');
    const offered = await pane.page
      .locator('datalist')
      .last()
      .locator('option')
      .evaluateAll((all) => all.map((each) => each.getAttribute('value')));
    expect(offered.slice(0, 2)).toEqual(['Oslo', 'Rome']);
    await pane.gives('Left out');
    await pane.set('How the tests combine', 'Any of these holds (or)');
    await pane.gives('Shown');
    await pane.finish('more 1 or');

    await pane.choose('Part');
    await pane.selectWords('Part');
    await pane.calculate('Two values');
    await pane.set('Against', 'salary');
    await pane.set('Show as', 'Share');
    await pane.finish('more 2 two values');
    await pane.choose('Light');
    await pane.selectWords('Light');
    await pane.calculate('Rule');
    await pane.press('Traffic lights');
    await pane.field('What to test').first().selectOption({ label: 'Salary share' });
    await pane.finish('more 3 lights');
    expect(await textsOf(pane)).toEqual(['Clause', '100.0%', '🟢']);

    await pane.tab('Calculate');
    await pane.press('New calculation');
    await pane.page.locator('.kind', { hasText: 'QR code' }).click();
    await pane.page.locator('.trial img').waitFor();
    await pane.finish('more 4 code', 'Save');
    await pane.sees('picture', '.calculations');
  });

  test('a format is reopened, and takes any currency in the culture of the template', async () => {
    const pane = await open(letter('Salary'), { culture: 'de-DE' });
    await pane.choose('Salary');
    await pane.selectWords('Salary');
    await pane.pick('salary');
    await pane.set('Format', '95.000,00 €');
    await pane.set('Currency', 'CHF');
    await pane.sees('95.000,00 CHF', '.card');
    await pane.tab('Outline');
    await pane.tab('Bind');
    await eventually(async () => expect(await pane.field('Currency').inputValue()).toBe('CHF'));
    await pane.set('Format', 'Your own…');
    await pane.field('Pattern').fill('0, "Tsd."');
    await pane.field('Pattern').press('Enter');
    await pane.sees('95 Tsd.', '.card');
    await pane.picture('format');
    expect(await textsOf(pane)).toEqual(['95 Tsd.']);
  });

  test('a rule gives a picture', async () => {
    const pane = await rig.file('pptx');
    await pane.giveData({ trend: -2 });
    await pane.choose('"Logo"');
    await pane.calculate('Rule');
    await pane.page.locator('.trial img').waitFor();
    await pane.finish('rule picture');
    await pane.sees('picture', '.card');
    expect(
      Object.keys(unzipSync(await generated(await pane.savedCopy()))).filter((name) => name.includes('media/')),
    ).toHaveLength(1);
  });

  test('a scatter chart starts as points, and keeps those that share an x', async () => {
    const axes = [1, 2].map(
      (id) => `<c:valAx><c:axId val="${id}"/><c:scaling/><c:axPos val="b"/><c:crossAx val="${3 - id}"/></c:valAx>`,
    );
    const plot = `<c:scatterChart><c:scatterStyle val="marker"/><c:axId val="1"/><c:axId val="2"/></c:scatterChart>`;
    const pane = await rig.file(
      'pptx',
      deck([[chart(`<c:plotArea>${plot}${axes.join('')}</c:plotArea>`, { name: 'Tests' })]]),
    );
    await pane.giveData([
      { x: 1, y: 10 },
      { x: 2, y: 20 },
      { x: 2, y: 25 },
    ]);
    await pane.choose('"Tests"');
    await pane.pick('All rows');
    await pane.finish('scatter');
    const markup = markupOf(await generated(await pane.savedCopy()), /charts\/[^/]*\.xml$/);
    expect([...markup.matchAll(/<c:v>(\d+)</g)].map(([, value]) => Number(value))).toEqual([1, 2, 2, 10, 20, 25]);
  });

  test('in Word, a calculation and its binding are saved in the document together', async () => {
    const office = new StandIn(new WordModel(letter('Sum')), { WordApi: '1.9', WordApiDesktop: '1.3' });
    const pane = await rig.office(office);
    await pane.giveData(STAFF);
    await pane.following(() => office.act((model) => model.selectText('Sum')));
    await pane.unfold('trips');
    await pane.pick('cost');
    await pane.finish('word');
    await eventually(async () => expect(paragraphsOf(await generated(office.model.file.bytes()))).toEqual(['400.10']));
  });
});

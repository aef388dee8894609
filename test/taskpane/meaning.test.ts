import fc from 'fast-check';
import type { FoundBinding } from '../../src/bindings/binding';
import { reachChoices, resizeEdits } from '../../src/taskpane/selection/reach';
import type { Anchor } from '../../src/taskpane/selection/spot';
import { corpusFile, describeWithCorpus } from '../support/corpus';
import * as word from '../support/docx/document';
import { readDocument } from '../support/docx/read';
import { deck } from '../support/pptx/deck';
import { readDeck } from '../support/pptx/read';
import { table, textBox } from '../support/pptx/shapes';
import { buildWorkbook, readWorkbook } from '../support/xlsx';
import { Author } from './support/author';

jest.mock('../../src/taskpane/workers/clients', () => jest.requireActual('./support/in-process'));

const [SEED = 18, RUNS = 4] = process.env.BINDERY_FUZZ?.split(',').map(Number) ?? [];

const DATA = {
  name: 'Acme',
  show: true,
  tags: ['x', 'y'],
  regions: [
    { name: 'North', open: true },
    { name: 'South', open: false },
  ],
};

const slides = (...lines: string[]) => deck(lines.map((line) => [textBox([line])]));
const letter = (...lines: string[]) => word.wordFile(lines.map((line) => word.p(line)).join(''));
const deckTexts = async (author: Author) => readDeck(await author.generated()).texts.flat();
const letterTexts = async (author: Author) => readDocument(await author.generated()).paragraphs();
const cells = (address: string) => ({ target: 'sheet1', cells: address });

async function resize(author: Author, named: string, reach: Anchor) {
  await author.session.change({ edits: resizeEdits(author.map, author.binding(named), reach) });
  expect(author.notice).toBeUndefined();
}

describe('keys keep their meaning', () => {
  test('when a slide with conditions and words is repeated, and no longer is', async () => {
    const author = await Author.open(slides('one', 'two'), DATA);
    await author.bind({ target: 's256' }, 'Visible', 'show');
    await author.bind({ target: 's256/2' }, 'ShapeVisible', 'show');
    await author.bind(author.words('one'), 'Field', 'name');
    await author.bind({ target: 's256' }, 'Repeat', 'regions');
    expect(author.bindings).toEqual(['Visible show', 'Repeat regions', 'ShapeVisible ..show', 'Field ..name']);
    expect(await deckTexts(author)).toEqual(['Acme', 'Acme', 'two']);
    await author.remove('Repeat regions');
    expect(author.bindings).toEqual(['Visible show', 'ShapeVisible show', 'Field name']);
  });

  test('and "Show slides if" sees the item right after a repeat, from the slide or from its section', async () => {
    const author = await Author.open(slides('<<Field:regions[0].name>>', 'two'), DATA);
    await author.bind({ target: 's256' }, 'Repeat', 'regions');
    expect(author.session.selection.state.spots[0]!.scope).toBe(author.binding('Repeat regions').id);
    await author.bind({ target: 'section0' }, 'Visible', 'open');
    expect(await deckTexts(author)).toEqual(['North', 'two']);
    await resize(author, 'Repeat regions', { target: 's256', through: 's257' });
    expect(await deckTexts(author)).toEqual(['North', 'two', 'two']);
    await resize(author, 'Repeat regions', { target: 's256' });
    expect(await deckTexts(author)).toEqual(['North', 'two']);
  });

  test.each([
    ['Word', letter('head', 'line', 'foot'), 'Repeat', letterTexts],
    ['a deck', deck([[textBox(['head', 'line', 'foot'])]]), 'List', deckTexts],
  ])('in any order of binding, as a repeat in %s grows and shrinks', async (_, file, type, texts) => {
    const author = await Author.open(file, DATA);
    const [head, line, foot] = ['head', 'line', 'foot'].map((words) => author.paragraph(words).id) as [
      string,
      string,
      string,
    ];
    await author.bind({ target: head }, 'Field', 'regions[0].name');
    await author.bind({ target: foot }, 'Field', 'name');
    await author.bind({ target: head, through: line }, type, 'regions');
    expect(await texts(author)).toEqual(['North', 'line', 'South', 'line', 'Acme']);
    expect(author.map.extentOf(author.binding(`${type} regions`))).toMatchObject({ target: head, through: line });

    await resize(author, `${type} regions`, { target: head, through: foot });
    expect(await texts(author)).toEqual(['North', 'line', 'Acme', 'South', 'line', 'Acme']);
    await resize(author, `${type} regions`, { target: line });
    expect(author.bindings).toEqual(['Field regions[0].name', `${type} regions`, 'Field name']);

    await author.bind({ target: head, through: foot }, type, 'regions');
    expect(author.bindings).toEqual([`${type} regions`, 'Field name', 'Field ..name']);
  });

  test('on a sheet, where a wider repeat replaces the narrow one', async () => {
    const author = await Author.open(buildWorkbook({ sheets: { S: { cells: {} } } }), DATA);
    await author.bind(cells('A1'), 'Field', 'regions[0].name');
    await author.bind(cells('B1'), 'Field', 'name');
    await author.bind(cells('A1'), 'Repeat', 'regions');
    await author.bind(cells('A1:B1'), 'Repeat', 'regions');
    expect(readWorkbook(await author.generated()).values()).toEqual({
      A1: 'North',
      B1: 'Acme',
      A2: 'South',
      B2: 'Acme',
    });
    await resize(author, 'Repeat regions', cells('A1'));
    expect(author.bindings).toEqual(['Repeat regions', 'Field name', 'Field name']);
  });

  test('for positions, plain items and inner lists, but a key typed ahead for the item is left alone', async () => {
    const file = deck([
      [textBox(['<<List:tags><<Field:@number>><<Field:item>><<Field:..name>><>>', '<<Field:open>>'])],
    ]);
    const author = await Author.open(file, DATA);
    await author.bind({ target: 's256' }, 'Repeat', 'regions');
    expect(author.bindings.slice(1)).toEqual([
      'List ..tags',
      'Field @number',
      'Field item',
      'Field ....name',
      'Field open',
    ]);
    await author.remove('List ..tags');
    expect(author.bindings.slice(2, 4)).toEqual(['Field ..tags[0]', 'Field ..name']);
  });
});

describe('an edit takes only what was chosen', () => {
  const LINE = '<<Field:name>> · <<Field:show>>';

  test.each([
    ['a deck', slides(LINE)],
    ['Word', letter(LINE)],
  ])('in a line of several tags in %s', async (_, file) => {
    const author = await Author.open(file, DATA);
    const { id } = author.paragraph('·');
    await author.bind({ target: id }, 'Field', 'a');
    await author.bind({ target: id, range: { start: 18, end: 21 } }, 'Field', 'b');
    await author.bind({ target: id, range: { start: 8, end: 13 } }, 'Field', 'c');
    expect(author.map.target(id)!.text).toBe('<<Field:c>> · <<Field:b>>');
  });

  test('beside the tags that repeat a line or a row', async () => {
    const author = await Author.open(
      deck([[textBox(['<<List:regions>old<>>']), table([['<<RowRepeat:regions>>cell']])]]),
      DATA,
    );
    for (const words of ['old', 'cell']) await author.bind({ target: author.paragraph(words).id }, 'Field', 'name');
    expect(await deckTexts(author)).toEqual(['North', 'South', 'North', 'South']);
  });

  const mark = (kind: string) => `<w:r><w:fldChar w:fldCharType="${kind}"/></w:r>`;
  const DATE = `${mark('begin')}<w:r><w:instrText> DATE </w:instrText></w:r>${mark('separate')}${word.run('5 May 2025')}${mark('end')}`;
  const MERGE = `<w:fldSimple w:instr=" MERGEFIELD City ">${word.run('«City»')}</w:fldSimple>`;

  test('and a Word field is replaced whole, while a value beside one stays out of it', async () => {
    const author = await Author.open(letter(word.run('On ') + DATE + word.run(' in ') + MERGE, DATE), DATA);
    await author.bind(author.words('May'), 'Field', 'name');
    await author.bind(author.words('City'), 'Field', 'tags[0]');
    await author.bind({ target: 'body/text1', range: { start: 10, end: 10 } }, 'Field', 'name');
    const out = readDocument(await author.generated());
    expect(out.paragraphs()).toEqual(['On Acme in x', '5 May 2025Acme']);
    expect([out.count('w:instrText'), out.count('w:fldSimple')]).toEqual([1, 0]);
    expect(out.xml()).toMatch(/fldCharType="end".*Acme/);
  });

  test('and a binding at the cursor leaves no text behind', async () => {
    const author = await Author.open(letter('Dear name,'), DATA);
    await author.bind({ target: 'body/text0', range: { start: 4, end: 4 } }, 'Field', 'show');
    await author.bind({ target: 'body/text0', range: { start: 5, end: 5 } }, 'Field', 'tags[0]');
    await author.bind(author.words('name'), 'Field', 'name');
    for (const named of author.bindings) await author.remove(named);
    expect(readDocument(author.bytes).paragraphs()).toEqual(['Dear name,']);
  });
});

describe('one history', () => {
  const state = (author: Author) => [
    author.bindings.join(),
    author.session.project.state.transform,
    author.session.project.namesOf('source').join(),
  ];

  test('takes back and makes again edits, typing and other changes of the project', async () => {
    const author = await Author.open(slides('one'), DATA);
    const { session } = author;
    const states = [state(author)];
    await author.bind(author.words('one'), 'Field', 'name');
    states.push(state(author));
    for (const transform of ['@', '@ ', '@ | @']) session.project.update({ transform });
    states.push(state(author));
    session.project.putDataset({ kind: 'source', name: 'rates', json: '[]' });
    states.push(state(author));
    await session.change({ edits: [{ action: 'remove', id: 'b1' }], project: { transform: '' } });
    states.push(state(author));

    for (const expected of states.toReversed().slice(1)) {
      await session.undo();
      expect(state(author)).toEqual(expected);
    }
    for (const expected of states.slice(1)) {
      await session.redo();
      expect(state(author)).toEqual(expected);
    }
    await Promise.all([session.undo(), session.undo()]);
    expect(state(author)).toEqual(states[2]);
    session.project.update({ transform: 'new' });
    expect(session.history.state.redos).toEqual([]);
  });

  test('loses no click that comes while a change is being made, and makes a double one once', async () => {
    const author = await Author.open(slides('one two'), DATA);
    const one = author.words('one');
    await Promise.all(['name', 'name', 'show'].map((key) => author.tryBind(one, 'Field', key)));
    expect([author.paragraph('two').text, author.session.history.state.undos.length]).toEqual([
      '<<Field:show>> two',
      2,
    ]);

    await author.bind({ target: 's256/2' }, 'ShapeVisible', 'show');
    const shape = { target: 's256/2' };
    await Promise.all([
      author.tryBind(shape, 'ShapeVisible', 'show', { AltText: 'Logo' }),
      author.tryBind(shape, 'ShapeVisible', 'name'),
    ]);
    expect(author.map.bindings[0]).toMatchObject({ key: 'name', options: { AltText: 'Logo' } });
  });
});

describeWithCorpus('real files', () => {
  test('a bound date in a letter is no longer a field', async () => {
    const file = corpusFile('docx/mixed-toc-tracked-controls.docx');
    const author = await Author.open(file, DATA);
    const parts = readDocument(file).parts;
    const result = /DATE.*?"separate".*?<w:t(?: [^>]*)?>([^<]+)/s.exec(
      Object.values(parts).find((part) => /instrText[^>]*>\s*DATE/.test(part))!,
    )![1]!;
    await author.bind(author.words(result), 'Field', 'name');
    expect(Object.values(readDocument(await author.generated()).parts).join()).not.toMatch(/instrText[^>]*>\s*DATE/);
  });

  /** Each list has one item, so that every Field shows once whatever is repeated. Every value is unlike the others. */
  const KEYS = [...'abcdefghijkl'];
  const valuesOf = (owner: string) => Object.fromEntries(KEYS.map((key) => [key, `[${owner}-${key}]`]));
  const LISTS = ['people', 'places'];
  const NESTED = { ...valuesOf('root'), people: [valuesOf('people')], places: [valuesOf('places')] };

  /** Without the lines of the contents, which copy the headings. */
  const ownParagraphs = (bytes: Uint8Array) =>
    readDocument(bytes)
      .xml()
      .split('</w:p>')
      .filter((paragraph) => !/<w:pStyle w:val="TOC\d"/.test(paragraph))
      .map((paragraph) => [...paragraph.matchAll(/<w:t(?: [^>]*)?>([^<]*)/g)].map(([, text]) => text).join(''));

  const textOf = (format: string, bytes: Uint8Array): string => {
    if (format === 'pptx') return readDeck(bytes).texts.flat().join('\n');
    if (format === 'docx') return ownParagraphs(bytes).join('\n');
    return Object.entries(readWorkbook(bytes).values())
      .map(([name, value]) => `${name} ${value}`)
      .join('\n');
  };

  /** Makes one step, and notes in `shown` the value that it adds to the generated text or takes from it. */
  async function act(
    author: Author,
    [action, first, second]: readonly [number, number, number],
    key: string,
    shown: Map<string, string>,
  ) {
    const { map, session } = author;
    const pick = <Item>(items: readonly Item[], number: number) => items[number % items.length];
    const repeats = map.bindings.filter((binding) => map.scopes.typeOf(binding).opens);
    const fields = map.bindings.filter(({ type }) => type === 'Field');
    const lines = map.targets
      .filter(
        ({ kind, text, address, parent }) =>
          kind === 'text' &&
          text?.trim() &&
          (address.story ?? 'body') === 'body' &&
          !map.target(parent)!.kind.endsWith('hart'),
      )
      .slice(0, 8);
    const line = pick(lines, first)!;
    const row = 30 + (first % 4);
    const remove = (binding: FoundBinding) => session.change({ edits: [{ action: 'remove', id: binding.id }] });
    if (action <= 2) {
      const at = second % 2 ? 0 : line?.text!.length;
      const anchor =
        map.format === 'xlsx' ? cells(`${'KL'[second % 2]}${row}`) : { target: line.id, range: { start: at, end: at } };
      const spot = author.point(anchor);
      if (spot.bindings.some(({ type }) => type === 'Field')) return;
      const owner = pick(['root', ...LISTS], second)!;
      const up = '..'.repeat(map.scopes.around(spot).length);
      if (await author.tryBind(anchor, 'Field', up + (owner === 'root' ? key : `${owner}[0].${key}`)))
        shown.set(key, `[${owner}-${key}]`);
    } else if (action <= 4) {
      const slide = map.lineage(line?.id).find(({ kind }) => kind === 'slide');
      const siblings = map.children(line?.parent).filter(({ kind }) => kind === 'text');
      const run = { target: line?.id, through: siblings[siblings.indexOf(line) + (second % 3)]?.id };
      const anchor =
        map.format === 'xlsx'
          ? cells(`K${row}:L${row + (second % 3)}`)
          : slide && action === 3
            ? { target: slide.id }
            : run;
      const spot = author.point(anchor);
      if (spot.bindings.some((binding) => repeats.includes(binding))) return;
      const list = '..'.repeat(map.scopes.around(spot).length) + pick(LISTS, second);
      await author.tryBind(anchor, spot.kind === 'text' ? 'List' : 'Repeat', list);
    } else if (action === 5 && repeats.length > 0) {
      const repeat = pick(repeats, first)!;
      const { starts = [], ends = [] } = reachChoices(map, repeat) ?? {};
      const extent = map.extentOf(repeat)!;
      const moved =
        second % 2
          ? { target: pick(starts, second)?.id ?? '', through: extent.through }
          : { target: extent.target, through: pick(ends.slice(0, 4), second)?.id };
      if (map.format === 'xlsx' && repeats.length > 1) return;
      await session.change({
        edits: resizeEdits(map, repeat, map.format === 'xlsx' ? cells(`K${row}:L${row + 1}`) : moved),
      });
    } else if (action === 6 && repeats.length > 0) await remove(pick(repeats, first)!);
    else if (action === 7 && fields.length > 0) {
      const field = pick(fields, first)!;
      if (await remove(field)) shown.delete(field.key.at(-1)!);
    }
  }

  test('a line of the contents takes no binding, since it is written anew', async () => {
    const author = await Author.open(corpusFile('docx/mixed-chart-fields-notes.docx'), NESTED);
    const [, line] = author.map.targets.filter(({ kind, text }) => kind === 'text' && text?.trim());
    await author.tryBind({ target: line!.id, range: { start: 0, end: 2 } }, 'Field', 'a');
    expect([author.notice, author.bindings]).toEqual([expect.stringContaining('Bind the heading itself'), []]);
  });

  test.each([
    'pptx/template-finance-charts.potx',
    'pptx/hyperlinks-slide-jumps.pptx',
    'docx/rtl-arabic.docx',
    'docx/mixed-chart-fields-notes.docx',
    'xlsx/budget-names-table-chart.xlsx',
  ])('random edits of %s keep values and text, and undoing them all gives the file back', async (path) => {
    const file = corpusFile(path);
    const format = path.slice(0, 4);
    const plain = (text: string) =>
      text
        .replace(/(^[A-Z]+\d+ )?\[\w+-\w\]/gm, '')
        .replace(/\n+/g, '\n')
        .trim();
    const steps = fc.array(fc.tuple(fc.nat(8), fc.nat(50), fc.nat(50)), { minLength: 8, maxLength: KEYS.length });
    const property = fc.asyncProperty(steps, async (chosen) => {
      const author = await Author.open(file, NESTED);
      const { history } = author.session;
      /** The values on show after each step that can be undone. */
      const trail = [new Map<string, string>()];
      for (const [index, step] of chosen.entries()) {
        if (step[0] === 8) await author.session.undo();
        else {
          trail.push(new Map(trail.at(-1)));
          await act(author, step, KEYS[index]!, trail.at(-1)!);
        }
        trail.length = history.state.undos.length + 1;
        const text = textOf(format, await author.generated(['text-overflow', 'not-calculated']));
        expect(text.match(/\[\w+-\w\]/g)?.sort() ?? []).toEqual([...trail.at(-1)!.values()].sort());
        expect(plain(text)).toBe(plain(textOf(format, file)));
      }
      while (history.state.undos.length > 0) await author.session.undo();
      expect(author.bytes).toEqual(file);
    });
    await fc.assert(property, {
      seed: SEED,
      numRuns: RUNS,
    });
  });
});

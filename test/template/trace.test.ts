import { follow } from '../../src/bindings/scope';
import type { BindEdit, Target } from '../../src/bindings/target';
import type { Traced } from '../../src/bindings/trace';
import type { Json } from '../../src/diagnostics/json';
import { loadTemplate, type Template } from '../../src/node';
import { DocumentService } from '../../src/taskpane/workers/document-service';
import { NO_WORK } from '../../src/taskpane/workers/work';
import { corpusFile, corpusPaths, describeWithCorpus } from '../support/corpus';
import { control, field, p, row, run, table as wordTable, wordFile } from '../support/docx/document';
import { textParts } from '../support/package';
import { deck } from '../support/pptx/deck';
import { table, textBox } from '../support/pptx/shapes';
import { bound, readWorkbook } from '../support/xlsx';
import { load, oneSheet } from '../xlsx/generate';

const NOW = { now: '2026-01-01T00:00:00Z' };
const base64 = (bytes: Uint8Array) => Buffer.from(bytes).toString('base64');

/** A traced render, which must give the same document as any other. */
async function traced(template: Template, data: unknown) {
  const [plain, result] = [await template.render(data, NOW), await template.renderTraced(data, NOW)];
  expect(textParts(result.bytes)).toEqual(textParts(plain.bytes));
  expect(result.diagnostics).toEqual(plain.diagnostics);
  const keyOf = (id: string) => template.bindings.find((binding) => binding.id === id)!.key;
  const targets = new Map(template.targets().map((target) => [target.id, target]));
  /** Such as `value "Ada" name in people.0`. */
  const told = ({ kind, text, bindings, item }: Traced) =>
    [kind, text !== undefined && `"${text}"`, bindings.map(keyOf).join('+'), item.length > 0 && `in ${item.join('.')}`]
      .filter(Boolean)
      .join(' ');
  return { ...result, targets, keyOf, told };
}

const TEAMS = {
  title: 'Teams',
  teams: [
    { name: 'Red', people: [{ name: 'Ada' }, { name: 'Bo' }] },
    { name: 'Blue', people: [{ name: 'Cy' }] },
  ],
};

describe('PowerPoint', () => {
  const slide = [
    textBox(['Team <<Field:name>>!', '<<List:people><<Field:name>><>>', 'End']),
    table([
      ['Name', 'No.'],
      ['<<RowRepeat:people>><<Field:name>>', 'x'],
    ]),
  ];
  const file = deck([[textBox(['Cover'])], slide], {
    sections: [
      ['Start', 1],
      ['<<Repeat:Teams$teams>>', 1],
    ],
  });

  test('leads from paragraphs and values to their bindings and items', async () => {
    const { trace, told, targets } = await traced(await loadTemplate(file), TEAMS);
    const found = trace({ slide: 1, shape: '2' });
    expect(found.map(told)).toEqual([
      'shape in teams.0',
      'paragraph "Team Red!" name in teams.0',
      'value "Red" name in teams.0',
      'paragraph "Ada" people+name in teams.0.people.0',
      'value "Ada" name in teams.0.people.0',
      'paragraph "Bo" people+name in teams.0.people.1',
      'value "Bo" name in teams.0.people.1',
      'paragraph "End" in teams.0',
    ]);
    expect(found[2]!.range).toEqual({ start: 5, end: 8 });
    expect(found.at(-1)!.address.paragraph).toBe(3);
    expect(targets.get(found.at(-1)!.target)!.address).toEqual({ slide: '257', shape: '2', paragraph: 2 });
    expect(trace({ slide: 0 }).map(told)).toEqual(['slide', 'shape', 'paragraph "Cover"']);
    expect(trace({ slide: 9 })).toEqual([]);
  });

  test('leads from the cells of a repeated row to its cell in the template', async () => {
    const { trace, targets } = await traced(await loadTemplate(file), TEAMS);
    const [cell, paragraph] = trace({ slide: 1, shape: '3', row: 2, column: 1 });
    expect(cell).toMatchObject({ kind: 'cell', indexes: [0, 1], item: ['teams', 0, 'people', 1] });
    expect(targets.get(cell!.target)!.address).toMatchObject({ row: 1, column: 1 });
    expect(targets.get(paragraph!.target)!.text).toBe('x');
  });

  test('leads from an inserted slide to the binding that inserts it', async () => {
    const host = deck([[]], { sections: [['<<SlideElementRepeat:Parts$teams$..file$@>>', 1]] });
    const part = base64(deck([[textBox(['<<List:people><<Field:name>><>>'])]]));
    const { trace, told } = await traced(await loadTemplate(host), { ...TEAMS, file: part });
    expect(trace({ slide: 1, shape: '2' }).map(told)).toEqual([
      'shape teams in teams.1',
      'paragraph "Cy" teams in teams.1',
      'value "Cy" teams in teams.1',
    ]);
  });

  test("is kept by the pane's worker, for the render that asked for it", async () => {
    const service = new DocumentService();
    await service.load(file);
    await service.render(JSON.stringify(TEAMS), NO_WORK, false, true);
    expect(service.tracedAt({ slide: 2 })[0]).toMatchObject({ target: 's257', item: ['teams', 1] });
    await service.render(JSON.stringify(TEAMS), NO_WORK, false);
    expect(service.tracedAt({ slide: 2 })).toEqual([]);
  });
});

describe('Word', () => {
  test('leads from paragraphs, values and cells to their bindings and items', async () => {
    const rows = wordTable([10], row('Name') + control('Table', 'people', row(field('name'))));
    const body = p('Start') + control('Repeat', 'teams', p(run('Team <<Field:name>>!')) + rows) + p();
    const { trace, told, targets } = await traced(await loadTemplate(wordFile(body)), TEAMS);
    expect(trace({ paragraph: 5 }).map(told)).toEqual([
      'paragraph "Team Blue!" teams+name in teams.1',
      'value "Blue" name in teams.1',
    ]);
    const [cell, paragraph, value] = trace({ part: 'word/document.xml', table: 0, row: 2, column: 0 });
    expect(targets.get(cell!.target)!.address).toMatchObject({ table: 0, row: 1, column: 0 });
    expect([paragraph!.address.paragraph, told(value!), value!.range]).toEqual([
      4,
      'value "Bo" name in teams.0.people.1',
      { start: 0, end: 2 },
    ]);
    expect(trace({ blocks: [2, 2, 0, 0] })).toEqual([paragraph, value]);
    const paragraphs = trace({}).filter(({ kind }) => kind === 'paragraph');
    expect(paragraphs.map(({ target }) => targets.get(target)!.address.paragraph)).toEqual([0, 1, 2, 3, 3, 1, 2, 3, 4]);
  });

  test('leads from HTML and from inserted documents to their controls', async () => {
    const body =
      p(run('a ') + control('RichHtmlText', 'html', run('x'))) +
      p(control('TextElement', 'file', run('x'))) +
      p(run('[') + control('TextElement', 'file', run('x'), { Inline: 'true' }));
    const data = { ...TEAMS, html: '<p>b</p><h1>c</h1>', file: base64(wordFile(p('On <<Field:title>>'))) };
    const { trace, told } = await traced(await loadTemplate(wordFile(body)), data);
    expect(trace({}).map(told)).toEqual([
      ...['paragraph "a b" html', 'value "b" html', 'paragraph "c" html', 'value "c" html'],
      ...['paragraph "On Teams" file', 'value "Teams" file', 'paragraph "[On Teams" file', 'value "On Teams" file'],
    ]);
  });

  test('takes no value for a mark', async () => {
    const { trace } = await traced(await loadTemplate(wordFile(p(field('a')))), { a: '<!--bindery]-->' });
    expect(trace({})[1]!.text).toBe('<!--bindery]-->');
  });
});

test('Excel leads from each cell to its cell in the template, its bindings and its item', async () => {
  const cells = { A1: 'Teams', A2: '<<Field:name>>', B3: 'x', C3: '=B3', E2: 'beside', A4: 'End' };
  const names = [bound('Repeat', 'teams', 'A2:C3'), bound('Repeat', 'people', 'A3:C3'), bound('Field', 'name', 'B3')];
  const { trace, told } = await traced(await load(oneSheet(cells, names)), TEAMS);
  const at = (cell: string) => trace({ sheet: 'S', cell }).map((found) => `${found.templateCell} ${told(found)}`)[0];
  expect(['A1', 'A2', 'B4', 'C4', 'A5', 'B6', 'E2', 'E5', 'A7'].map(at)).toEqual([
    'A1 cell',
    'A2 cell name in teams.0',
    'B3 cell name in teams.0.people.1',
    'C3 cell people in teams.0.people.1',
    'A2 cell name in teams.1',
    'B3 cell name in teams.1.people.0',
    'E2 cell',
    'undefined cell',
    'A4 cell',
  ]);
  expect(trace({ sheet: 'None', cell: 'A1' })).toEqual([]);
});

describeWithCorpus('real files', () => {
  const data = { v: 'root', list: [{ v: 'first' }, { v: 'second' }, { v: 'third' }] };
  const binding = (type: string, key: string) => ({ type, key, options: {} });

  /** Makes the edits that the file allows. */
  async function edited(path: string, editsFor: (targets: Target[]) => Omit<BindEdit, 'action'>[]) {
    let template = await loadTemplate(corpusFile(path));
    for (const edit of editsFor(template.targets())) {
      template = await template.edit({ action: 'bind', ...edit }).catch((error) => {
        if (error.code !== 'invalid-edit') throw error;
        return template;
      });
    }
    return template;
  }

  /** Every paragraph has its target's text, or else a value that is its item's. Gives how many values there were. */
  function check(path: string, all: Traced[], { targets, keyOf }: Awaited<ReturnType<typeof traced>>) {
    for (const { kind, text, target, bindings, item } of all) {
      const own = targets.get(target);
      expect([path, target, own !== undefined]).toEqual([path, target, true]);
      if (kind === 'value') expect([path, text]).toEqual([path, follow(data as Json, [...item, keyOf(bindings[0]!)])]);
      // A slide's number changes with its place, and a line of the contents with the headings.
      const isPlain =
        kind === 'paragraph' && own!.kind === 'text' && bindings.length === 0 && !/(^|\t)\d+$/.test(text!);
      if (isPlain) expect([path, target, text]).toEqual([path, target, own!.text]);
      if (kind === 'paragraph' && text) expect([path, text, own!.kind]).toEqual([path, text, 'text']);
    }
    return all.filter(({ kind, item }) => kind === 'value' && item.length > 0).length;
  }

  const texts = (targets: Target[]) => targets.filter(({ kind, text }) => kind === 'text' && text?.trim());

  test('decks, with a repeated slide and a repeated row', async () => {
    let values = 0;
    for (const path of corpusPaths('pptx')) {
      const template = await edited(path, (targets) => {
        const own = texts(targets).filter(({ address }) => address.slide && !address.story);
        const inRow = own.find(({ address }) => address.row === 1);
        const rowId = inRow?.id.replace(/\/c\d+\/p\d+$/, '');
        return [
          ...[own[0], inRow].flatMap((each) =>
            each ? { target: each.id, carrier: 'text' as const, binding: binding('Field', 'v') } : [],
          ),
          ...(rowId ? [{ target: rowId, carrier: 'text' as const, binding: binding('RowRepeat', '@@.list') }] : []),
          { target: `s${own[0]?.address.slide}`, carrier: 'section', binding: binding('Repeat', 'list') },
        ];
      });
      const result = await traced(template, data);
      for (let slide = 0; result.trace({ slide }).length > 0; slide++)
        values += check(path, result.trace({ slide }), result);
    }
    expect(values).toBeGreaterThan(70);
  }, 120_000);

  test('documents, with a repeated paragraph and a repeated row', async () => {
    let values = 0;
    for (const path of corpusPaths('docx')) {
      const template = await edited(path, (targets) => {
        const first = texts(targets).find(({ parent }) => parent === 'body');
        const inRow = texts(targets).find(({ address }) => address.row === 1);
        const parentOf = (id?: string) => targets.find((target) => target.id === id)?.parent;
        const edits: [string | undefined, string, string][] = [
          [first?.id, 'Field', 'v'],
          [first?.id, 'Repeat', 'list'],
          [inRow?.id, 'Field', 'v'],
          [parentOf(inRow?.parent), 'Table', 'list'],
        ];
        return edits.flatMap(([target, type, key]) =>
          target ? { target, carrier: 'control', binding: binding(type, key) } : [],
        );
      });
      const result = await traced(template, data);
      const parts = Object.keys(textParts(result.bytes)).filter((name) =>
        /^word\/(document|header|footer|\w+notes)\d*\.xml/.test(name),
      );
      for (const part of parts) values += check(path, result.trace({ part }), result);
    }
    expect(values).toBeGreaterThan(70);
  }, 120_000);

  test('workbooks, with a repeated row', async () => {
    let compared = 0;
    for (const path of corpusPaths('xlsx')) {
      const template = await edited(path, () => [
        { target: 'sheet1', cells: 'ZZ3', carrier: 'name', binding: binding('Field', 'v') },
        { target: 'sheet1', cells: 'A3:ZZ3', carrier: 'name', binding: binding('Repeat', 'list') },
      ]);
      if (template.bindings.length < 2) continue;
      const { trace, bytes } = await traced(template, data);
      const sheet = template.targets().find(({ id }) => id === 'sheet1')!.address.sheet;
      const [before, after] = [readWorkbook(template.bytes), readWorkbook(bytes)];
      const [own, formulas] = [before.values(), before.formulas()];
      for (const [cell, value] of Object.entries(after.values())) {
        const { templateCell, item } = trace({ sheet, cell })[0]!;
        if (cell.startsWith('ZZ')) expect([path, value]).toEqual([path, follow(data, [...item, 'v'])]);
        else if (typeof value !== 'string' || templateCell! in formulas || after.sheetText().includes('t="array"'))
          continue;
        else expect([path, cell, value]).toEqual([path, cell, own[templateCell!]]);
        compared++;
      }
    }
    expect(compared).toBeGreaterThan(300);
  }, 120_000);
});

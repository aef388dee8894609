import { loadTemplate, transform } from '../../src/node';
import { generate } from '../docx/generate';
import { control, p, run, wordFile } from '../support/docx/document';
import { deck } from '../support/pptx/deck';
import { readDeck, renderDeck } from '../support/pptx/read';
import { textBox } from '../support/pptx/shapes';

const clause = (key: string) => control('Visibility', key, p(run('Clause')));
const END = p(run('End'));

test.each([
  ['false', false, []],
  ['FALSE', false, []],
  ['False', false, []],
  ['Yes', true, []],
  ['Norway', true, []],
  ['No', true, ['doubtful-condition']],
  ['NEIN ', true, ['doubtful-condition']],
  ['0', true, ['doubtful-condition']],
  [-1, false, ['negative-condition']],
])('%j is %s to a binding and to if alike', async (value, holds, codes) => {
  const { paragraphs } = await generate(clause('a') + END, { a: value }, codes);
  expect(paragraphs()).toEqual(holds ? ['Clause', 'End'] : ['End']);
  const result = await transform('if(a, `true`, `false`)', { a: value });
  expect([result.value, result.diagnostics.map(({ code }) => code)]).toEqual([holds, codes]);
});

describe('a comparison as the key', () => {
  test.each(['salary > 80000', 'rate >= 1.5', "status = 'open'", 'status == "open"', 'a && b', '!remote'])(
    '%s is one error with a fix',
    async (text) => {
      const body = control('Repeat', 'rows', clause(text) + END);
      const { diagnostics } = await generate(body, { rows: [{ salary: 95000 }, {}] }, ['comparison-as-key']);
      expect(diagnostics).toMatchObject([
        { severity: 'error', location: { binding: 'b2' }, fix: { kind: 'condition', text } },
      ]);
    },
  );

  test('is a key like any other where the data has it, or where it stands in quotes', async () => {
    const body = control('Repeat', 'rows', clause('age > 18') + clause('"a > b"') + END);
    const { paragraphs } = await generate(body, { rows: [{}, { 'age > 18': true }] });
    expect(paragraphs()).toEqual(['End', 'Clause', 'End']);
  });

  test.each(['salary > 80000', 'salary>80000', 'salary < limit', 'salary >= 1.5', 'kind <> "a b"'])(
    'typed in a slide, %s is read whole, and can be replaced',
    async (text) => {
      const template = await loadTemplate(deck([[textBox([`A<<Visible:${text}>B<>>`])]]));
      expect(await template.check({ salary: 95000 })).toMatchObject([{ fix: { kind: 'condition', text } }]);
      const mended = await template.edit({
        action: 'change',
        id: 'b1',
        binding: { type: 'Visible', key: 'c', options: {} },
      });
      expect(readDeck((await mended.render({ c: true })).bytes).texts).toEqual([['AB']]);
    },
  );

  test('leaves alone a > in the text that a condition holds', async () => {
    const lines = [
      '<<Visible:a>Home > About<>>',
      '<<Visible:a > Home > About<>>',
      '<<Visible:a>1 > 0<>>',
      '<<Visible:a><>>x',
    ];
    const { texts } = await renderDeck(deck([[textBox(lines)]]), { a: true });
    expect(texts).toEqual([['Home > About', ' Home > About', '1 > 0', 'x']]);
  });
});

describe('a key that is absent', () => {
  const inRows = control('Repeat', 'rows', clause('remote') + END);

  test('is reported when only another scope has it', async () => {
    const { diagnostics } = await generate(inRows, { remote: true, rows: [{}, {}] }, ['missing-key']);
    expect(diagnostics[0]!.fix).toEqual({ kind: 'key', key: '..remote' });
    await generate(inRows, { remote: true, rows: [{}, { remote: true }] });
    await generate(inRows, { rows: [{}] });
  });

  test.each([
    [{ is_remote: true }, 'is_remote'],
    [{ Remote: false }, 'Remote'],
    [{ remoteDays: 3 }, undefined],
    [{ remoteOk: true }, undefined],
    [{ senior: true }, undefined],
  ])('beside %j seems renamed to %s', async (row, key) => {
    const samples = [{ name: 'Sample', data: { rows: [{ remote: true, remoteOk: true }] } }];
    const template = await (await loadTemplate(wordFile(inRows))).withProject({ samples });
    const found = await template.check({ rows: [{}, row] });
    expect(found.map(({ fix }) => fix)).toEqual(
      key ? [{ kind: 'rename', path: ['rows', 'remote'], candidates: [key] }] : [],
    );
  });
});

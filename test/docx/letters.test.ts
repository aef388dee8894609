import { cell, control, field, p, row, run, table, wordFile } from '../support/docx/document';
import { schemaErrors } from '../support/package';
import { generate } from './generate';

const optional = (key: string) => control('Field', key, run(key), { DropEmptyLine: 'true' });
const BREAK = '<w:r><w:br/></w:r>';

test('a line that its fields leave empty goes, where one of them says so', async () => {
  const data = { a: 'A', none: null };
  const lines = async (body: string) => (await generate(body, data)).paragraphs();
  expect(
    await lines(p(optional('none') + run(', ') + field('none')) + p(optional('none') + field('a')) + p(field('none'))),
  ).toEqual(['A', '']);
  expect(await lines(p(['none', 'a', 'none', 'a', 'none'].map(optional).join(BREAK)))).toEqual(['A\nA']);
  const block = control('Field', 'none', p('x'), { DropEmptyLine: 'true' });
  expect(await lines(block + table([900], row(cell(block)) + row(optional('none'))) + p('End'))).toEqual([
    '',
    '',
    'End',
  ]);
});

test('a line break is led by a tab only in a justified paragraph', async () => {
  const styles =
    '<w:style w:type="paragraph" w:default="1" w:styleId="N"><w:pPr><w:jc w:val="both"/></w:pPr></w:style>';
  const body =
    p(field('a')) +
    p('<<Field:a>>') +
    p(control('RichHtmlText', 'html', run('x'))) +
    p(field('a'), '<w:jc w:val="left"/>');
  const out = await generate(wordFile(body, { styles }), { a: 'a\nb', html: 'a<br>b' });
  expect(out.paragraphs()).toEqual(['a\t\nb', 'a\t\nb', 'a\t\nb', 'a\nb']);
});

test('rows that read only outer keys do not repeat', async () => {
  const rows = row('In <<Field:@@.currency>>') + row(field('item')) + row(field('..total'));
  const body = control('Table', 'prices', table([900], rows));
  expect((await generate(body, { currency: 'EUR', total: 3, prices: [1, 2] })).rows().flat()).toEqual([
    'In EUR',
    '1',
    '2',
    '3',
  ]);
  expect((await generate(body, { currency: 'EUR', total: 0, prices: [] })).rows().flat()).toEqual(['In EUR', '0']);
});

describe('a cell that is merged down', () => {
  const top = (content: string) => cell(p(content), '<w:vMerge w:val="restart"/>');
  const below = cell(p(), '<w:vMerge/>');
  const merged = async (rows: string, data: object) => {
    const out = await generate(table([900, 900], rows), data);
    const starts = out.all('w:vMerge');
    return out.rows().map(([label], at) => (starts[at] ? label : `^${label}`));
  };
  const groups = [
    { name: 'A', lines: [1, 2] },
    { name: 'B', lines: [] },
    { name: 'B', lines: [3] },
  ];

  test('grows over the copies of its first row, in each group, unless its label is an item', async () => {
    const group = (label: string) =>
      control('Table', 'groups', control('Table', 'lines', row(top(label), field('item'))) + row(below, 'Sum'));
    expect(await merged(group(field('..name')), { groups })).toEqual(['A', '^', '^', 'B', 'B', '^']);
    expect(await merged(group(field('item')), { groups })).toEqual(['1', '2', '^', '', '3', '^']);
  });

  test('hands its label on when its first row is hidden', async () => {
    const rows = control('Visibility', 'lines', row(top(field('name')), 'x')) + row(below, 'y') + row(below, 'z');
    expect(await merged(control('Table', 'groups', rows), { groups: groups.slice(0, 2) })).toEqual([
      'A',
      '^',
      '^',
      'B',
      '^',
    ]);
  });

  test('by its Field joins equal values, within their group and within the merge to their left', async () => {
    const equal = (key: string) => control('Field', key, run(key), { MergeDown: 'true' });
    const flat = await generate(table([900, 900], control('Table', 'rows', row(equal('[0]'), equal('[1]')))), {
      rows: [
        ['N', 'a'],
        ['N', 'a'],
        ['N', 'b'],
        ['S', 'b'],
      ],
    });
    expect(flat.rows()).toEqual([
      ['N', 'a'],
      ['', ''],
      ['', 'b'],
      ['S', 'b'],
    ]);
    expect(schemaErrors(flat.bytes, 'docx')).toEqual([]);
    const nested = control('Table', 'groups', control('Table', 'lines', row(equal('..name'), field('item'))));
    expect(await merged(nested, { groups: [groups[0], groups[0]] })).toEqual(['A', '^', 'A', '^']);
  });
});

test('HTML gives a cell its background, and a paragraph or a table its direction', async () => {
  const html =
    '<table dir="rtl"><tr bgcolor="eeeeee"><td style="background: #003366 none">א</td><td align="right">ב</td></tr></table><p dir="ltr">a</p>';
  const out = await generate(control('RichHtmlText', 'html', p('x')), { html });
  expect(out.all('w:shd', 'w:fill')).toEqual(['003366', 'EEEEEE']);
  expect([out.all('w:bidi'), out.all('w:jc'), out.count('w:bidiVisual')]).toEqual([['1', '1', '0'], ['left'], 1]);
});

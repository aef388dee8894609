import {
  cell,
  control,
  field,
  numbered,
  NUMBERING,
  p,
  picture,
  row,
  run,
  table,
  textBox,
  wordFile,
} from '../support/docx/document';
import { schemaErrors } from '../support/package';
import { pictureBytes } from '../support/pictures';
import { expectUnique, generate } from './generate';

const items = ['a', 'b', 'c'];
const item = field('item');
const start = (id: number, name: string) => `<w:bookmarkStart w:id="${id}" w:name="${name}"/>`;
const end = (id: number) => `<w:bookmarkEnd w:id="${id}"/>`;
const mark = (kind: string) => `<w:r><w:fldChar w:fldCharType="${kind}"/></w:r>`;
const instruction = (text: string) =>
  `${mark('begin')}<w:r><w:instrText>${text}</w:instrText></w:r>${mark('separate')}`;

test('repeats nest, and a separator follows every copy but the last', async () => {
  const inner = control('Repeat', 'items', field('..name') + item, { Separator: ', ' });
  const out = await generate(control('Repeat', 'groups', p(field('@number') + run(': ') + inner), { Separator: ';' }), {
    groups: [
      { name: 'x', items },
      { name: 'y', items: [] },
    ],
  });
  expect(out.paragraphs()).toEqual(['1: xa, xb, xc;', '2: ']);
});

test('an empty list leaves nothing, and a value that is no list is an error', async () => {
  const body = p(control('Repeat', 'items', item)) + table([10], control('Table', 'items', row(item))) + p('end');
  expect((await generate(body, { items: [] })).xml()).toContain(`<w:body>${p('end')}<w:sectPr>`);
  await generate(body, { items: 'a' }, ['wrong-data', 'wrong-data']);
});

test.each([
  ['Repeat', '', ['1', '1', '2', '2', '3', '3']],
  ['List', '', ['1', '1', '1', '1', '1', '1']],
  ['Repeat', p('outside', numbered()), ['1', '1', '1', '1', '1', '1', '1']],
])('%s restarts only a list that lies inside a Repeat', async (type, outside, lists) => {
  const body = control(type, 'items', p(item, numbered()) + p('x', numbered())) + outside;
  const out = await generate(wordFile(body, { numbering: NUMBERING }), { items });
  expect(out.all('w:numId')).toEqual(lists);
  expect(out.count('w:startOverride', 'numbering')).toBe(new Set(lists).size - 1);
});

test("a repeat around all of a list item's text, or all of a cell, repeats paragraphs", async () => {
  const body =
    p(control('Repeat', 'items', item), numbered()) +
    table([10, 10], row(control('Repeat', 'items', cell(p(item))), 'x'));
  const out = await generate(wordFile(body, { numbering: NUMBERING }), { items });
  expect([out.paragraphs().slice(0, 6), out.all('w:numId'), out.rows()]).toEqual([
    [...items, ...items],
    ['1', '1', '1'],
    [['abc', 'x']],
  ]);
});

test('copies have their own ids, notes and comments, and their links lead into themselves', async () => {
  const content = `<w:p w14:paraId="1A000001">${start(1, 'here')}<w:commentRangeStart w:id="0"/>${item}<w:commentRangeEnd w:id="0"/>${end(1)}
    <w:r><w:commentReference w:id="0"/></w:r><w:r><w:footnoteReference w:id="2"/></w:r>${picture('image1')}${textBox(p('box'))}
    <w:hyperlink w:anchor="here">${run('up')}</w:hyperlink><w:hyperlink w:anchor="top">${run('top')}</w:hyperlink>${instruction('REF here')}${mark('end')}</w:p>`;
  const file = wordFile(p(start(9, 'top') + end(9)) + control('Repeat', 'two', control('Repeat', '..items', content)), {
    image1: pictureBytes(2, 2),
    footnotes: `<w:footnote w:id="2">${p(item)}</w:footnote>`,
    comments: `<w:comment w:id="0" w:author="A">${p('why')}</w:comment>`,
  });
  const out = await generate(file, { items, two: [1, 2] });
  const names = out.all('w:bookmarkStart', 'w:name');
  expectUnique(names, 7);
  expectUnique(out.all('w:bookmarkEnd', 'w:id'), 7);
  expectUnique(out.all('wp:docPr', 'id'), 12);
  expectUnique(out.all('v:shape', 'id'), 6);
  expect(out.all('w:hyperlink', 'w:anchor')).toEqual(names.slice(1).flatMap((name) => [name, 'top']));
  expect(out.xml().match(/(?<=REF )\w+/g)).toEqual(names.slice(1));
  expect(out.all('w:commentRangeStart', 'w:id')).toEqual(out.all('w:comment', 'w:id', 'comments'));
  expect(out.all('w:footnoteReference', 'w:id')).toEqual(out.all('w:footnote', 'w:id', 'footnotes'));
  expect(out.paragraphs('footnotes')).toEqual([...items, ...items]);
  expect(schemaErrors(out.bytes, 'docx')).toEqual([]);

  const empty = await generate(file, { two: [] });
  expect(Object.values(empty.parts).join('')).not.toMatch(/why|image1|<w:footnote /);
});

test.each([[[]], [items]])('a bookmark or a field that crosses a control is not cut by %j', async (list) => {
  const out = await generate(
    p(start(1, 'a') + instruction('TITLE')) +
      control('Repeat', 'list', p(mark('end') + end(1) + start(2, 'b') + instruction('DATE') + item)) +
      p(mark('end') + end(2) + control('Field', '@@.name', start(3, 'c') + run('x') + end(3))),
    { list, name: 'n' },
  );
  expect([out.all('w:bookmarkStart', 'w:id').sort(), out.all('w:bookmarkEnd', 'w:id').sort()]).toEqual([
    ['1', '2', '3'],
    ['1', '2', '3'],
  ]);
  expect(out.all('w:fldChar', 'w:fldCharType').join(' ')).toBe(
    Array(list.length + 1)
      .fill('begin separate end')
      .join(' '),
  );
});

test('a repeated section has its own header, and a hidden one hands its header on', async () => {
  const section = '<w:sectPr><w:headerReference w:type="default" r:id="header1"/></w:sectPr>';
  const out = await generate(wordFile(control('Repeat', 'items', p(item, section)) + p('end'), { header1: p(item) }), {
    items,
  });
  expectUnique(out.all('w:headerReference', 'r:id'), 3);
  expect([1, 2, 3].flatMap((number) => out.paragraphs(`header${number}`))).toEqual(items);

  const hidden = await generate(
    wordFile(control('Visibility', 'no', p('x', section)) + p('end'), { header1: p('head') }),
    {},
  );
  expect([hidden.count('w:sectPr'), hidden.all('w:headerReference', 'r:id')]).toEqual([1, ['header1']]);
});

test('Table around a whole table repeats from the first row with a binding to the last', async () => {
  const out = await generate(
    control('Table', 'items', table([10], row('head') + row(item) + row('-') + row(field('@number')) + row('foot'))),
    { items: ['a', 'b'] },
  );
  expect(out.rows().flat()).toEqual(['head', 'a', '-', '1', 'b', '-', '2', 'foot']);
});

describe('a dynamic table', () => {
  const grid = table(
    [1000, 2000, 3000],
    row(field('h'), cell(p('wide'), '<w:gridSpan w:val="2"/>')) + row(field('a'), field('b'), 'c'),
  );
  const dynamic = control('DynamicTable', 't', grid) + p('end');
  const shown = (...flags: boolean[]) => flags.map((Visible) => ({ Visible }));

  test('repeats its last row, hides columns and keeps its width', async () => {
    const t = {
      Options: { KeepTotalWidth: true },
      Headers: shown(true, false, true),
      Rows: [{ h: 'H' }, { a: 1, b: 2 }, { a: 3 }],
    };
    const out = await generate(dynamic, { t });
    expect(out.rows()).toEqual([
      ['H', 'wide'],
      ['1', 'c'],
      ['3', 'c'],
    ]);
    expect([out.all('w:gridCol', 'w:w'), out.count('w:gridSpan')]).toEqual([['1500', '4500'], 0]);
  });

  test('gains columns, and takes values, colours, merges and alignment from its rows', async () => {
    const Cells = [null, null, { BackgroundColor: 'red' }, { Value: 'new' }];
    const Rows = [{ h: 'H' }, { a: 1, b: 2, Cells }, { a: 'all', __mergeCells: true, __alignment: 'Center' }];
    const out = await generate(dynamic, { t: { Headers: shown(true, true, true, true), Rows } });
    expect(out.rows()).toEqual([['H', 'wide'], ['1', '2', 'c', 'new'], ['all']]);
    expect([out.all('w:gridSpan'), out.all('w:tblW', 'w:w'), out.all('w:shd', 'w:fill'), out.all('w:jc')]).toEqual([
      ['3', '4'],
      ['9000'],
      ['FF0000'],
      ['center'],
    ]);
    expect(schemaErrors(out.bytes, 'docx')).toEqual([]);
  });

  test.each([{ Rows: [] }, { Rows: [{}] }, { Headers: shown(false), Rows: [{ h: 1 }] }])('goes for %j', async (t) => {
    expect((await generate(dynamic, { t })).paragraphs()).toEqual(['end']);
  });

  test('as TableFormat only hides columns, in the scope around it', async () => {
    const out = await generate(control('TableFormat', 't', grid), { t: { Headers: shown(false) }, b: 'B' });
    expect(out.rows()).toEqual([['wide'], ['B', 'c']]);
  });

  test('must be around a table', async () => {
    await expect(generate(control('DynamicTable', 't', p('x')), {})).rejects.toThrow('must be around a whole table');
  });
});

test('RepeatTableCells fills row after row', async () => {
  const body = control('RepeatTableCells', 'c', table([10, 10], row(item, 'x') + row('y', 'z')));
  expect((await generate(body, { c: { options: { direction: 'lrtb' }, cells: items } })).rows()).toEqual([
    ['a', 'b'],
    ['c', ''],
  ]);
  expect((await generate(body, { c: { cells: [] } })).count('w:tbl')).toBe(0);
});

test('a vertical merge whose first row is hidden starts in the next', async () => {
  const [top, lower] = ['<w:vMerge w:val="restart"/>', '<w:vMerge/>'].map((merge) => row(cell(p(), merge))) as [
    string,
    string,
  ];
  const out = await generate(
    table([10], top + lower + control('Visibility', 'no', top) + control('Table', 'items', lower)),
    { items },
  );
  expect(out.all('w:vMerge')).toEqual(['restart', undefined, 'restart', undefined, undefined]);
});

test('controls around one cell keep their order, so a Format sees the item of a Repeat', async () => {
  const body = table([10, 10], row(control('Repeat', 'looks', control('Format', '@', cell(p('x')))), 'y'));
  const out = await generate(body, { looks: [{ ForegroundColor: 'red' }, { ForegroundColor: 'blue' }] });
  expect(out.all('w:color')).toEqual(['FF0000', '0000FF']);
});

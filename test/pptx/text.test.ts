import { loadTemplate } from '../../src/node';
import { schemaErrors } from '../support/package';
import { deck } from '../support/pptx/deck';
import { CONTENT_PLACEHOLDERS, designPlaceholder, layout } from '../support/pptx/design';
import { linesOf, renderDeck } from '../support/pptx/read';
import { textBox, type Paragraph } from '../support/pptx/shapes';

const render = (text: Paragraph[], data: unknown, codes?: string[]) => renderDeck(deck([[textBox(text)]]), data, codes);
const ITEMS = { items: [{ name: 'a' }, { name: 'b' }], none: [], yes: true, no: false, title: 'T' };

test.each<[string, Paragraph[], string[]]>([
  ['a tag split over runs', [['A <<Fi', 'eld:ti', 'tle>', '> z']], ['A T z']],
  ['typed forms', ['«Field: title » << field:title>>'], ['T T']],
  ["another product's tags", ['a << b >> c {{x}} <<Customer>> <<Field:title>>'], ['a << b >> c {{x}} <<Customer>> T']],
  ['a list of paragraphs', ['<<List:items><<Field:name>><>>', 'end'], ['a', 'b', 'end']],
  [
    'a list with its tags on lines of their own',
    ['top', '<<List:items>', '<<Field:name>>', '-', '<List>>'],
    ['top', 'a', '-', 'b', '-'],
  ],
  ['a list that opens after a heading', ['Items:<<List:items>', '<<Field:name>><>>'], ['Items:', 'a', 'b']],
  ['a list within a line', ['[<<List:items><<Field:name>><>>]'], ['[ab]']],
  ['a whole line whose items end in a separator', ['<<List:items><<Field:name>>, <>>'], ['a, b, ']],
  ['an empty list', ['top', '<<List:none><<Field:name>><>>', 'end'], ['top', 'end']],
  ['nothing left', ['<<List:none>x<>>'], ['']],
  ['a hidden paragraph', ['<<Visible:no>x<>>', '<<Visible:yes>y<>>', 'a<<Visible:missing>b<>>c'], ['y', 'ac']],
  [
    'nested wrappers and positions',
    ['<<List:items><<Field:@number>>/<<Field:@count>> <<Field:..title>><<Visible:@last>!<>><>>'],
    ['1/2 T', '2/2 T!'],
  ],
])('%s', async (_, text, expected) => {
  expect((await render(text, ITEMS)).texts).toEqual([expected]);
});

test('a value takes the format of the first run of its tag', async () => {
  const { xml } = await render([['Hi ', '*<<Fi', 'eld:title>> there']], ITEMS);
  expect(xml.findAll('a:r').map((run) => [run.text, run.child('a:rPr')!.flag('b')])).toEqual([
    ['Hi ', false],
    ['T', true],
    [' there', false],
  ]);
});

test('data stays text', async () => {
  const { texts } = await render(['<<Field:a>>', '<<Field:b>>', '<<Field:c>>'], {
    a: '<<Field:b>> & </a:t>\u0001',
    b: 'one\r\ntwo\tthree',
    c: 1e21,
  });
  expect(texts).toEqual([['<<Field:b>> & </a:t>', 'one\ntwo\tthree', '1000000000000000000000']]);
});

test('colours and links apply to the text that they wrap', async () => {
  const text = ['<<TextColor:color>red <<TextHyperlink:url><<Field:title>><>><>> plain'];
  const { xml, slides } = await render(text, { color: '255,0,0', url: 'https://example.com/?a=1&b=2', title: 'T' });
  const runs = xml
    .findAll('a:r')
    .map((run) => [
      run.text,
      run.find('a:srgbClr')?.attr('val'),
      slides[0]!.relationship(run.find('a:hlinkClick')?.attr('r:id'))?.target,
    ]);
  expect(runs).toEqual([
    ['red ', 'FF0000', undefined],
    ['T', 'FF0000', 'https://example.com/?a=1&b=2'],
    [' plain', undefined, undefined],
  ]);
});

test('a link that is not allowed, and a colour that is none, are errors', async () => {
  const { xml, messages } = await render(
    ['<<TextHyperlink:url>a<>><<TextColor:color>b<>>'],
    { url: 'javascript:alert(1)', color: 'reddish' },
    ['invalid-link', 'wrong-data'],
  );
  expect(xml.find('a:hlinkClick')).toBeUndefined();
  expect(messages[1]).toBe(
    'Slide 1, shape "Text": "color" is "reddish", not a colour. Write it like "FF7A00", "255,122,0" or "orange".',
  );
});

test('HTML becomes runs, headings and lists', async () => {
  const html =
    '<h1>Head</h1><p>a <b>b <i>c</i></b><br>H<sub>2</sub>O &amp; <font color="red" size="5">big</font> <a href="https://example.com">link</a></p><ol start="3"><li>one<ul><li>inner</li></ul></li></ol><script>x()</script>';
  const { xml, texts, bytes } = await render(['<<RichHtmlText:html>>'], { html });
  expect(texts).toEqual([['Head', 'a b c\nH2O & big link', 'one', 'inner']]);
  const properties = (text: string) =>
    xml
      .findAll('a:r')
      .find((run) => run.text === text)!
      .child('a:rPr')!;
  expect([
    properties('Head').attr('sz'),
    properties('c').flag('b'),
    properties('c').flag('i'),
    properties('2').attr('baseline'),
    properties('big').attr('sz'),
  ]).toEqual(['2900', true, true, '-25000', '1800']);
  expect([xml.find('a:buAutoNum')!.attr('startAt'), xml.find('a:buChar')!.parent!.attr('lvl')]).toEqual(['3', '1']);
  expect(schemaErrors(bytes, 'pptx')).toEqual([]);
});

test('bare HTML text stays in its line, and what a slide cannot show is named', async () => {
  expect((await render(['[<<RichHtmlText:html>>]'], { html: 'a <b>b</b>' })).texts).toEqual([['[a b]']]);
  const { texts } = await render(
    ['<<RichHtmlText:html>>'],
    { html: '<table><tr><td>a</td><td>b<img src="x"></td></tr></table>' },
    ['ignored-data', 'ignored-data'],
  );
  expect(texts).toEqual([['a\tb']]);
});

test('variables in the notes stand for tags, and their block leaves the notes', async () => {
  const notes = [
    'For <<Field:title>>',
    '#-- DocuMotor-Binding-Variables --#',
    'V1: <<Visible:yes>',
    'V2: <<Visible:no>>',
    'F1: <<Field:title>>',
    '#– DocuMotor-Binding-Variables-End –#',
  ];
  const { texts, slides } = await renderDeck(
    deck([{ shapes: [textBox(['<<V1><<F1>><>><<V2>hidden<>>'])], notes }]),
    ITEMS,
  );
  expect(texts).toEqual([['T']]);
  expect(linesOf(slides[0]!.related('notesSlide')[0]!.xml())).toEqual(['For T']);
});

test('a layout is filled from the root, and numbers its slides with a field', async () => {
  const tags = '<a:r><a:t>&lt;&lt;Field:title&gt;&gt; &lt;&lt;SlideInfo:Number&gt;&gt;</a:t></a:r>';
  const layouts = [
    layout('Tagged', CONTENT_PLACEHOLDERS + designPlaceholder(9, 'Note', 'idx="20"', [0, 0, 400, 50], undefined, tags)),
  ];
  const { slides } = await renderDeck(deck([[]], { layouts }), ITEMS);
  const root = slides[0]!.related('slideLayout')[0]!.xml();
  expect([linesOf(root).at(-1), root.find('a:fld')!.attr('type')]).toEqual(['T ‹#›', 'slidenum']);
});

test('each mistake is reported with its place, in one pass', async () => {
  const template = await loadTemplate(
    deck([
      [
        textBox(['<<Field:a> x', '<<Feild:b>>', '<>>', '<<RowRepeat:c>>', '<<Field:titel>>', '<<List:items>open'], {
          name: 'Body',
        }),
      ],
    ]),
  );
  const { diagnostics } = await template.render(ITEMS);
  expect(diagnostics.map(({ code }) => code)).toEqual([
    'invalid-binding',
    'unknown-binding',
    'unclosed-binding',
    'misplaced-binding',
    'unclosed-binding',
    'missing-key',
  ]);
  expect(diagnostics.every(({ message }) => message.startsWith('Slide 1, shape "Body": '))).toBe(true);
  expect(diagnostics.at(-1)!.fix).toMatchObject({ kind: 'key', key: 'title' });
});

test('an agenda line shows the number of the slide that it leads to', async () => {
  const references = ['#-- DocuMotor-References --#', 'item', '#-- DocuMotor-References-End --#'];
  const agenda = [
    textBox(['<<List:topics><<Reference:item><<Field:item>> <<SlideInfo:LinkedNumber>><>><>>']),
    textBox(['End <<SlideInfo:LinkedNumber>>'], { linkTo: 3 }),
    textBox(['Lost <<SlideInfo:LinkedNumber>>']),
  ];
  const template = deck([agenda, { shapes: [], notes: references }, []], {
    sections: [
      ['Start', 1],
      ['<<Repeat:Topics$topics>>', 1],
      ['End', 1],
    ],
  });
  const { texts } = await renderDeck(template, { topics: ['a', 'b'] }, ['invalid-link']);
  expect(texts[0]).toEqual(['a 2', 'b 3', 'End 4', 'Lost ']);
});

test('a value against the direction of its text gets a run in a language of its own', async () => {
  const hebrew = '<a:r><a:rPr lang="he-IL"/><a:t>&lt;&lt;Field:mixed&gt;&gt;</a:t></a:r>';
  const { xml } = await renderDeck(deck([[textBox(['<<Field:mixed>>', hebrew, '<<RichHtmlText:html>>'])]]), {
    mixed: 'Acme שלום 12!',
    html: '<p dir="rtl">مرحبا</p>',
  });
  expect(xml.findAll('a:r').map((run) => [run.child('a:rPr')!.attr('lang'), run.text])).toEqual([
    ['en-US', 'Acme '],
    ['he-IL', 'שלום 12!'],
    ['en-US', 'Acme'],
    ['he-IL', ' שלום 12!'],
    ['ar-SA', 'مرحبا'],
  ]);
  expect(xml.findAll('a:p').at(-1)!.child('a:pPr')!.attr('rtl')).toBe('1');
});

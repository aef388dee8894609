import { DEFAULT_LIMITS } from '../../src/diagnostics/limits';
import { seal } from '../../src/node/output/pdf';
import { loadTemplate } from '../../src/node';
import { describeWithCorpus, corpusFile } from '../support/corpus';
import { cell, control, field, p, row, run, table, textBox, wordFile } from '../support/docx/document';
import { CLAUSES, code, item, live, mark, marked, styled } from '../support/docx/fields';
import { readDocument } from '../support/docx/read';
import { changeParts, schemaErrors } from '../support/package';
import { base64, generate } from './generate';

const hidden = (content: string) => control('Visibility', 'no', content);
const fill = (body: string, data = {}, codes: string[] = [], related = {}) =>
  generate(wordFile(body, { ...CLAUSES, ...related }), { no: false, ...data }, codes);
const results = async (body: string, codes: string[], data = {}) =>
  (await fill(body + codes.map((each) => p(live(each))).join(''), data)).paragraphs().slice(-codes.length);

describe('a cross-reference', () => {
  const body =
    hidden(styled('H1', 'Bonus')) +
    styled('H1', 'Scope') +
    styled('H1', marked('fees', run('Fees of ') + field('name'))) +
    hidden(styled('H2', 'Gone')) +
    styled('H2', marked('due', 'Due')) +
    item(2, 'first') +
    item(2, 'second') +
    item(3, marked('deep', 'deep'));

  test('shows the new text or number, by its switches', async () => {
    const expected = {
      'REF fees \\h': 'Fees of Acme',
      fees: 'Fees of Acme',
      'REF fees \\* Upper': 'FEES OF ACME',
      'REF fees \\r': 'Article 2',
      'REF fees \\r \\t': '2',
      'REF fees \\r \\p': 'Article 2 above',
      'REF due \\w': '2.1',
      'REF deep \\n': '(i)',
      'REF deep \\w': '2.1(b)(i)',
      'STYLEREF "Heading 1"': 'Fees of Acme',
      'STYLEREF 1 \\s': '2',
    };
    expect(await results(body, Object.keys(expected), { name: 'Acme' })).toEqual(Object.values(expected));
  });

  test('leaves out the levels that it shares with its own paragraph, and follows a list that starts anew', async () => {
    const more = item(2, live('REF deep \\r')) + item(0, marked('annex', 'Annex'), 2) + p(live('REF annex \\r'));
    expect((await fill(body + more, { name: '' })).paragraphs().slice(-3)).toEqual(['(b)(i)', 'Annex', 'Article 7']);
  });

  test('in a copy leads into that copy, also from a simple field, a header or an inserted document', async () => {
    const clause = styled('H1', marked('own', field('item'))) + p('<w:fldSimple w:instr="REF own \\r"/>');
    const inserted = wordFile(p(run('Table ') + live('SEQ Table')));
    const file = wordFile(
      control('Repeat', 'list', clause) +
        control('TextElement', 'more', p('x')) +
        control('TextElement', 'more', p('x')),
      { ...CLAUSES, header1: p(live('REF own', '<<Field:item>>')) },
      '<w:headerReference w:type="default" r:id="header1"/>',
    );
    const out = await generate(file, { list: ['A', 'B'], more: base64(inserted) });
    expect(out.paragraphs().slice(0, 6)).toEqual(['A', 'Article 1', 'B', 'Article 2', 'Table 1', 'Table 2']);
    expect(out.paragraphs('header1')).toEqual(['A']);
  });

  test('into what was left out is empty, with a warning at its place, and a link there is plain text', async () => {
    const out = await fill(
      hidden(styled('H1', marked('bonus', 'Bonus'))) +
        styled('H1', marked('emptied', hidden(run('Leave')))) +
        styled('H1', 'Next') +
        p(run('See ') + live('REF bonus \\r', '1') + run('.')) +
        p(run('And ') + live('REF emptied \\r', '2') + run('.')) +
        p(`<w:hyperlink w:anchor="bonus">${run('there')}</w:hyperlink>`) +
        p(live('REF neverWas', 'as typed')),
      {},
      ['lost-reference', 'lost-reference', 'lost-reference'],
    );
    expect(out.paragraphs()).toEqual(['Next', 'See .', 'And .', 'there', 'as typed']);
    expect(out.xml()).not.toMatch(/REF bonus|w:anchor/);
    expect(out.diagnostics.map(({ location }) => location.place)).toEqual([
      'Paragraph 4',
      'Paragraph 5',
      'Paragraph 6',
    ]);
    expect(out.diagnostics[0]!.message).toContain('The cross-reference "1" is empty');
  });

  test("to hidden text shows it, and one to a style finds it by its name in the author's language", async () => {
    const styles = '<w:style w:type="paragraph" w:styleId="berschrift1"><w:name w:val="heading 1"/></w:style>';
    const text = p(marked('kept', field('name', '<w:vanish/>'))) + styled('berschrift1', field('name'));
    const out = await fill(
      text + p(live('REF kept \\* CHARFORMAT') + live('STYLEREF "Überschrift 1"')),
      { name: 'A' },
      [],
      { styles },
    );
    expect(out.paragraphs().at(-1)).toBe('AA');
    const lost = await fill(hidden(styled('H1', 'Gone')) + p(live('STYLEREF 1')), {}, ['lost-reference']);
    expect([lost.paragraphs(), lost.count('w:instrText')]).toEqual([[''], 0]);
  });

  test('to a page moves by the page breaks that the data adds', async () => {
    const pages = control('Repeat', 'list', p('<w:r><w:br w:type="page"/></w:r>'));
    const text = p(live('PAGEREF end', '5')) + pages + p(marked('end', 'End'));
    expect((await fill(text, { list: [1] })).paragraphs()[0]).toBe('5');
    expect((await fill(text, { list: [1, 2, 3] })).paragraphs()[0]).toBe('7');
  });

  test('to a note shows its new number', async () => {
    const note = (id: number) => `<w:r><w:footnoteReference w:id="${id}"/></w:r>`;
    const footnotes = [2, 3].map((id) => `<w:footnote w:id="${id}">${p('Note')}</w:footnote>`).join('');
    const out = await fill(hidden(p(note(2))) + p(marked('n', note(3))) + p(live('NOTEREF n \\f', '2')), {}, [], {
      footnotes,
    });
    expect(out.paragraphs().at(-1)).toBe('1');
  });

  test('that is locked stays, and one in a format that is not known is reported', async () => {
    const locked = live('REF a \\r', '9').replace('"begin"', '"begin" w:fldLock="1"');
    const numbering = CLAUSES.numbering.replace('decimal', 'bahtText');
    const out = await fill(
      hidden(p()) + item(0, marked('a', 'A')) + p(locked) + p(live('REF a \\r', '8')),
      {},
      ['stale-field'],
      { numbering },
    );
    expect(out.paragraphs().slice(1)).toEqual(['9', '8']);
  });
});

test('sequences count through copies and text boxes, and start again under a heading', async () => {
  const caption = p(live('STYLEREF 1 \\s') + run('-') + live('SEQ Figure \\* ARABIC \\s 1'));
  const out = await fill(
    control('Repeat', 'parts', styled('H1', 'Part') + control('Repeat', 'item', caption)) +
      p(textBox(p(live('SEQ Figure')))) +
      ['SEQ figure \\* roman', 'SEQ Figure \\c \\* ALPHABETIC', 'SEQ Figure \\r 21 \\* OrdText \\* FirstCap']
        .map((each) => p(live(each)))
        .join(''),
    { parts: [[1, 2], [1]] },
  );
  expect(out.paragraphs()).toEqual(['Part', '1-1', '1-2', 'Part', '2-1', '22', '2', '2', 'iii', 'C', 'Twenty-first']);
});

describe('a formula', () => {
  const lines = (...cells: string[]) => control('Table', 'lines', row(...cells));

  test.each([
    [['1,200.50', '300', null, '(0.50)'], '=SUM(ABOVE)', '1,500.00'],
    [['$1,000.00', 'included', '$0.10'], '=SUM(ABOVE)', '$1,000.10'],
    [['1.200,50 €', '0,25 €'], '=SUM(ABOVE)', '1.200,75 €'],
    [[0.1, 0.2], '=SUM(ABOVE)', '0.3'],
    [[1, 2, 2], '=AVERAGE(ABOVE)', '1.67'],
    [[1000, 234.5], '=SUM(ABOVE) \\# "#.##0,00 €"', '1.234,50 €'],
    [[-1000, -234.5], '=SUM(ABOVE) \\# "$#,##0.00;($#,##0.00)"', '($1,234.50)'],
    [[1000, 234.5], '=SUM(ABOVE) \\# #,##0', '1,235'],
    [[100, 21.5], '=SUM(ABOVE) \\* DollarText', 'one hundred twenty-one and 50/100'],
    [[3, 4], '=IF(MAX(ABOVE)>=4,ROUND(PRODUCT(ABOVE)*19%,1),0)+2^2', '6.3'],
    [[], '=SUM(ABOVE)', '0'],
  ])('under %j, %s, is %s', async (values, formula, result) => {
    const rows = row('Price 2024') + lines(field('item')) + row(live(formula));
    expect((await fill(table([900], rows), { lines: values })).rows().at(-1)).toEqual([result]);
  });

  test('has its addresses moved with the rows, in its code too', async () => {
    const rows =
      row('Count', 'Price', 'Amount') +
      lines(field('[0]'), field('[1]'), live('=A2*B2')) +
      row('Net', '', marked('net', live('=SUM(C2:C2)'))) +
      row('Tax', '10%', live('=C3*B4 \\# 0.00'));
    const out = await fill(table([900, 900, 900], rows) + p(live('=net/2')), {
      lines: [
        [2, 5],
        [3, 10],
        [1, 1],
      ],
    });
    expect(out.rows().map((cells) => cells[2])).toEqual(['Amount', '10', '30', '1', '41', '4.10']);
    expect(out.paragraphs().at(-1)).toBe('20.5');
    expect(out.xml()).toMatch(/=A4\*B4.*=SUM\(C2:C4\).*=C5\*B6/);
    expect(out.xml()).not.toContain('<!--');
  });

  test('of a group sums that group', async () => {
    const group =
      row(cell(p('Group'), '<w:gridSpan w:val="2"/>')) +
      control('Table', 'item', row(field('item'), field('item'))) +
      row(live('=SUM(ABOVE)'), live('=SUM(B2:B2)'));
    const out = await fill(table([900, 900], control('Table', 'groups', group)), { groups: [[1, 2], [5]] });
    expect([out.rows()[3], out.rows()[6]]).toEqual([
      ['3', '3'],
      ['5', '5'],
    ]);
  });

  test('that cannot be worked out is reported', async () => {
    const { diagnostics } = await fill(p(field('a')) + p(live('=1/0', '5')), { a: 1 }, ['stale-field']);
    expect(diagnostics[0]!.message).toMatch(/^Paragraph 2: .*still shows "5", since its formula divides by zero/);
  });
});

test('a condition chooses its text anew, from tags and from other fields', async () => {
  const nested = code(' IF ') + live('REF count', code('0')) + code(' > 1 "days" "day" ');
  const body =
    p(marked('count', field('count'))) +
    p(live(nested)) +
    p(live('IF "<<Field:name>>" = "A*" "Yes, <<Field:name>>" "No"'));
  expect((await fill(body, { count: 3, name: 'A "b"' })).paragraphs()).toEqual(['3', 'days', 'Yes, A "b"']);
});

describe('a table of contents', () => {
  const line = (anchor: string, text: string) =>
    `<w:hyperlink w:anchor="${anchor}">${run(text, '<w:b/>')}<w:r><w:tab/></w:r>${live(`PAGEREF ${anchor} \\h`, '1')}</w:hyperlink>`;
  const contents = (switches: string) =>
    styled('TOC1', mark('begin') + code(`TOC ${switches}`) + mark('separate') + line('_Toc1', 'Bonus')) +
    styled('TOC1', line('_Toc2', 'Site <<Field:item>>') + mark('end'));
  const body =
    hidden(styled('H1', marked('_Toc1', 'Bonus'))) +
    control(
      'Repeat',
      'sites',
      p(marked('_Toc2', 'Site <<Field:item>>'), '<w:pStyle w:val="H1"/><w:pageBreakBefore/>') +
        styled('H2', 'Plan') +
        p(run('Figure ') + live('SEQ Figure') + run(': Map')),
    ) +
    styled('Annex', 'Prices');
  const listed = async (switches: string) => {
    const out = await fill(contents(switches) + body, { sites: ['A', 'B'] });
    return {
      ...out,
      lines: out
        .paragraphs()
        .slice(0, out.paragraphs().indexOf('Site A'))
        .map((text) => text.replace(/^\t+/, '')),
    };
  };

  test('lists the generated headings, with links, styles and the pages that breaks give', async () => {
    const out = await listed('\\o "1-2" \\h \\t "Annex Title;1"');
    expect(out.lines).toEqual([
      'Article 1.\tSite A\t2',
      '1.1\tPlan\t2',
      'Article 2.\tSite B\t3',
      '2.1\tPlan\t3',
      'Prices\t3',
    ]);
    expect(out.all('w:pStyle').slice(0, 5)).toEqual(['TOC1', 'TOC2', 'TOC1', 'TOC2', 'TOC1']);
    expect(out.all('w:hyperlink', 'w:anchor')).toEqual(out.all('w:bookmarkStart', 'w:name'));
    expect(out.all('w:name', 'w:val', 'styles')).toContain('toc 2');
    expect(out.xml()).not.toMatch(/w:dirty/);
    expect(schemaErrors(out.bytes, 'docx')).toEqual([]);
  });

  test('in a repeat lists its own copy, and goes on doing so when Word refreshes it', async () => {
    const copy = p(live('TOC \\o \\n')) + styled('H1', field('item'));
    const out = await fill(control('Repeat', 'list', copy), { list: ['A', 'B'] });
    expect(
      out
        .paragraphs()
        .map((text) => text.trim())
        .slice(0, 4),
    ).toEqual(['Article 1.\tA', 'A', 'Article 2.\tB', 'B']);
    const ranges = [...out.xml().matchAll(/\\b (\w+)/g)].map(([, name]) => name);
    expect(out.all('w:bookmarkStart', 'w:name').filter((name) => ranges.includes(name))).toHaveLength(2);
  });

  test('follows its switches, and lists captions', async () => {
    expect((await listed('\\o "2-2" \\n')).lines).toEqual(['1.1\tPlan', '2.1\tPlan']);
    expect((await listed('\\h \\c "Figure"')).lines).toEqual(['Figure 1: Map\t2', 'Figure 2: Map\t3']);
    expect((await listed('\\a Figure \\p " – "')).lines).toEqual(['Map – 2', 'Map – 3']);
    expect((await listed('\\c Table')).lines).toEqual(['']);
  });
});

test('a Field over a live field replaces it', async () => {
  const merge = `<w:fldSimple w:instr="MERGEFIELD City">${run('<<Field:a>>')}</w:fldSimple>`;
  const out = await fill(
    p(live('DATE', field('a'))) +
      p(merge) +
      p(control('Field', 'a', live('PAGE'))) +
      p(live('HYPERLINK "https://example.com"', field('a'))),
    { a: 'x' },
  );
  expect(out.paragraphs()).toEqual(['x', 'x', 'x', 'x']);
  expect([out.count('w:instrText'), out.count('w:fldChar'), out.count('w:fldSimple')]).toEqual([1, 3, 0]);
});

test('a Field on a check box ticks it', async () => {
  const box =
    '<w14:checkbox><w14:checked w14:val="0"/><w14:checkedState w14:val="2714" w14:font="Segoe UI Symbol"/></w14:checkbox>';
  const plainBox = (content: string) =>
    `<w:sdt><w:sdtPr>${box}</w:sdtPr><w:sdtContent>${content}</w:sdtContent></w:sdt>`;
  const legacy = `<w:r><w:fldChar w:fldCharType="begin"><w:ffData><w:checkBox><w:sizeAuto/><w:default w:val="0"/></w:checkBox></w:ffData></w:fldChar></w:r>${code('FORMCHECKBOX')}${mark('end')}`;
  const boxes = [
    control('Field', 'item', run('☐'), {}, box),
    control('Field', 'item', plainBox(run('☐'))),
    plainBox(field('item', '', '☐')),
    field('item', '', '☐'),
    control('Field', 'item', legacy),
  ];
  const out = await fill(control('Repeat', 'list', p(boxes.join(''))), { list: [true, false] });
  expect(out.paragraphs()).toEqual(['✔✔✔☒', '☐☐☐☐']);
  expect([out.all('w14:checked', 'w14:val'), out.all('w:default')]).toEqual([
    ['1', '0'],
    ['1', '0'],
  ]);
});

test('a document that is too long to be read again is written all the same, with a warning', async () => {
  const template = await loadTemplate(wordFile(control('Repeat', 'list', p(live('SEQ a')))), {
    limits: { xmlElements: 200 },
  });
  const { diagnostics } = await template.render({ list: Array(50).fill(1) });
  expect(diagnostics.map(({ code: name }) => name)).toEqual(['stale-field']);
});

describeWithCorpus('a real table of contents', () => {
  const rendered = (file: Uint8Array) =>
    generate(
      changeParts(file, {
        'word/document.xml': (xml) => xml.replace(/<w:sectPr(?![^]*<w:sectPr)/, `${p('<<Field:a>>')}$&`),
      }),
      { a: 'x' },
    );

  test('stays as its author left it while the data changes no heading, and is rebuilt when it does', async () => {
    const file = corpusFile('docx/mixed-toc-tracked-controls.docx');
    expect((await rendered(file)).paragraphs().slice(0, -1)).toEqual(readDocument(file).paragraphs());
    const changed = changeParts(file, {
      'word/document.xml': (xml) => xml.replace('More Info', 'More on &lt;&lt;Field:a&gt;&gt;'),
    });
    expect((await rendered(changed)).paragraphs()).toContain('\tMore on x\t7');
  });
});

test('a PDF warns of a reference to a page that is not numbered in digits', async () => {
  const marked = `<w:bookmarkStart w:id="1" w:name="here"/>${run('Preface')}<w:bookmarkEnd w:id="1"/>`;
  const body = p(marked) + p(`<w:fldSimple w:instr=" PAGEREF here ">${run('i')}</w:fldSimple>`);
  const codesFor = async (format: string) =>
    (await seal(wordFile(body, {}, `<w:pgNumType w:fmt="${format}"/>`), DEFAULT_LIMITS)).diagnostics.map(
      ({ code }) => code,
    );
  expect([await codesFor('lowerRoman'), await codesFor('decimal')]).toEqual([['stale-field'], []]);
});

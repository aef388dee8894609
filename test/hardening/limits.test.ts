import { readdirSync } from 'node:fs';
import { constants, crc32, deflateRawSync } from 'node:zlib';
import { withLimits } from '../../src/diagnostics/limits';
import { readZip } from '../../src/ooxml/zip/read-zip';
import { writeZip } from '../../src/ooxml/zip/write-zip';
import { workspace } from '../support/command';
import { control, field, p, wordFile } from '../support/docx/document';
import { textParts, zipParts } from '../support/package';
import { deck } from '../support/pptx/deck';
import { table, textBox } from '../support/pptx/shapes';
import { bound, buildWorkbook } from '../support/xlsx';

const LETTER = wordFile(p(field('a')));
const MAIN = 'word/document.xml';
const withMain = (change: (xml: string) => string) =>
  zipParts({ ...textParts(LETTER), [MAIN]: change(textParts(LETTER)[MAIN]!) });

/** A letter whose main part inflates to so many megabytes, and claims `stated` bytes. */
function inflating(megabytes: number, stated = megabytes * 2 ** 20) {
  const blank = Buffer.alloc(2 ** 20, ' ');
  const chunks = [
    ...Array(megabytes).fill(deflateRawSync(blank, { finishFlush: constants.Z_FULL_FLUSH })),
    deflateRawSync(''),
  ];
  const packed = { deflated: true, crc: crc32(blank), size: stated, chunks };
  return writeZip(
    readZip(LETTER, withLimits({})).map((entry) => (entry.name === MAIN ? { name: MAIN, packed } : entry)),
  );
}

const four = <Item>(wrap: (inner: Item, level: number) => Item, core: Item) => [0, 1, 2, 3].reduce(wrap, core);
const SELF_WORD = wordFile(control('TextElement', 'word', p('x')));
const SELF_DECK = deck([[]], { sections: [['<<SlideElement:Part$deck$@>>', 1]] });
const opened: [string, number][] = Array(4).fill(['<<Repeat:@@.list>', 0]);
const closed: [string, number][] = Array(4).fill(['<Repeat>>', 0]);

const CASES: [string, Uint8Array, RegExp][] = [
  ['gigabytes.docx', inflating(3000), /"inflatedBytes"/],
  ['one-huge-part.docx', inflating(900), /"xmlBytes"/],
  ['understated.docx', inflating(3000, 5000), /cannot be unpacked/],
  [
    'dtd.docx',
    withMain((xml) => xml.replace('?>', '?><!DOCTYPE w [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;&a;">]>')),
    /has a DTD/,
  ],
  [
    'deep.docx',
    withMain((xml) => xml.replace('<w:p>', `${'<w:x>'.repeat(100_000)}${'</w:x>'.repeat(100_000)}<w:p>`)),
    /"xmlDepth"/,
  ],
  ['wide.docx', withMain((xml) => xml.replace('<w:p>', `${'<w:p/>'.repeat(3_000_000)}<w:p>`)), /"xmlElements"/],
  ['repeats.docx', wordFile(four((inner) => control('Repeat', '@@.list', inner), p(field('item')))), /"copies"/],
  [
    'repeats.xlsx',
    buildWorkbook({
      sheets: { S: { cells: { A4: '<<Field:item>>' } } },
      names: [0, 1, 2, 3].map((level) => bound('Repeat', '@@.list', `A${4 - level}:A${4 + level}`)),
    }),
    /"copies"|1,048,576/,
  ],
  ['sections.pptx', deck([[]], { sections: [...opened, ['Inner', 1], ...closed] }), /"slides"/],
  ['lists.pptx', deck([[textBox([four((inner) => `<<List:@@.list>${inner}<>>`, '<<Field:item>>')])]]), /"shapeBytes"/],
  [
    'rows.pptx',
    deck([[table([['<<RowRepeat:@@.list>><<Field:item>>', 'b', 'c']], { alt: '<<DynamicTable:table>>' })]]),
    /"tableCells"/,
  ],
  ['self.docx', SELF_WORD, /"insertDepth"/],
  ['self.pptx', SELF_DECK, /"insertDepth"/],
];
const list = Array.from({ length: 1000 }, (_, at) => at);
const [word, inserted] = [SELF_WORD, SELF_DECK].map((bytes) => Buffer.from(bytes).toString('base64'));
const { run, folder } = workspace({
  ...Object.fromEntries(CASES),
  'data.json': JSON.stringify({ a: 1, list, table: { Rows: list.map(() => ({})) }, word, deck: inserted }),
});

test.each(CASES.map(([name, , cause]) => [name, cause] as const))(
  '%s is refused by name under a 512 MB heap, and leaves no output',
  (name, cause) => {
    const { status, stderr } = run(`render ${name} data.json -o out.${name}`, { node: ['--max-old-space-size=512'] });
    expect(stderr).toMatch(cause);
    expect(stderr).not.toMatch(/^\s+at /m);
    expect([status, readdirSync(folder).filter((each) => each.includes('out.'))]).toEqual([1, []]);
  },
);

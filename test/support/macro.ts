import { changeParts } from './package';

const SECTOR = 512;
/** Sectors to a stream. One of 4096 bytes or more stays out of the mini stream, so the file needs none. */
const SPAN = 9;
const [NONE, END_OF_CHAIN, FAT_SECTOR] = [-1, -2, -3];

const integers = (...values: number[]) => Buffer.from(Int32Array.from(values).buffer);
const padded = (content: Buffer, size: number, fill = 0) =>
  Buffer.concat([content, Buffer.alloc(size - content.length, fill)]);

/** [MS-OVBA] 2.4.1: a container of one chunk that is not compressed. */
const container = (content: Buffer, fill = 0) => Buffer.concat([Buffer.of(1, 0xff, 0x3f), padded(content, 4096, fill)]);

const record = (id: number, content: Buffer | string = '') =>
  Buffer.concat([Buffer.of(id, 0), integers(content.length), Buffer.from(content)]);

/** [MS-CFB] 2.6.1. `kind` is 1 for a storage, 2 for a stream and 5 for the root. */
function entry(name: string, kind: number, { right = NONE, child = NONE, start = END_OF_CHAIN, size = 0 }) {
  const links = Buffer.concat([Buffer.of(name.length * 2 + 2, 0, kind, 1), integers(NONE, right, child)]);
  return Buffer.concat([padded(Buffer.from(name, 'utf16le'), 64), padded(links, 52), integers(start, size, 0)]);
}

/** A compound file with one module. Sector 0 is its allocation table, 1 and 2 are its directory, and the streams follow. */
function vbaProject(source: string) {
  const directory = [
    record(0x03, Buffer.of(0xe4, 0x04)),
    record(0x04, 'VBAProject'),
    record(0x0f, Buffer.of(1, 0)),
    record(0x19, 'Module1'),
    record(0x1a, 'Module1'),
    record(0x31, integers(0)),
    ...[0x21, 0x2b, 0x10].map((id) => record(id)),
  ];
  const streams = [
    padded(Buffer.from('Module=Module1\r\nName="VBAProject"\r\n'), 4099, 10),
    container(Buffer.concat(directory)),
    container(Buffer.from(`Attribute VB_Name = "Module1"\r\n${source}\r\n`), 32),
  ];
  const stream = (at: number) => ({ start: 3 + at * SPAN, size: streams[at]!.length });
  const entries = [
    entry('Root Entry', 5, { child: 1 }),
    entry('VBA', 1, { right: 2, child: 3, start: 0 }),
    entry('PROJECT', 2, stream(0)),
    entry('dir', 2, { right: 4, ...stream(1) }),
    entry('Module1', 2, stream(2)),
  ];
  const chains = Array.from({ length: streams.length * SPAN }, (_, at) => ((at + 1) % SPAN ? at + 4 : END_OF_CHAIN));
  const header = Buffer.concat([
    padded(Buffer.from('d0cf11e0a1b11ae1', 'hex'), 24),
    padded(Buffer.from('3e000300feff09000600', 'hex'), 20),
    integers(1, 1, 0, 4096, END_OF_CHAIN, 0, END_OF_CHAIN, 0, 0),
  ]);
  return Buffer.concat([
    padded(header, SECTOR, 0xff),
    padded(integers(FAT_SECTOR, 2, END_OF_CHAIN, ...chains), SECTOR, 0xff),
    padded(Buffer.concat(entries), 2 * SECTOR),
    ...streams.map((content) => padded(content, SPAN * SECTOR)),
  ]);
}

/** The workbook as an .xlsm, whose macro `VBAProject.Module1.Auto_Open` writes an empty file at `marker`. */
export const withMacro = (workbook: Uint8Array, marker: string) =>
  changeParts(workbook, {
    'xl/vbaProject.bin': vbaProject(`Sub Auto_Open()\r\nOpen "${marker}" For Output As #1\r\nClose #1\r\nEnd Sub`),
    '[Content_Types].xml': (text) =>
      text.replace(
        /[\w.-]+\.sheet\.main\+xml"\/>/,
        'vnd.ms-excel.sheet.macroEnabled.main+xml"/><Override PartName="/xl/vbaProject.bin" ContentType="application/vnd.ms-office.vbaProject"/>',
      ),
    'xl/_rels/workbook.xml.rels': (text) =>
      text.replace(
        '</',
        '<Relationship Id="macros" Type="http://schemas.microsoft.com/office/2006/relationships/vbaProject" Target="vbaProject.bin"/></',
      ),
  });

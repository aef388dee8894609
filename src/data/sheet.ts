import { isDateFormat } from 'numfmt';
import type { Part } from '../ooxml/package/package';
import type { XmlElement } from '../ooxml/xml/element';
import { decodeString } from '../ooxml/xml/escape';
import { parseXml } from '../ooxml/xml/parse-xml';
import type { Cell, Merge, Row } from './grid';
import { withMerges } from './merges';
import type { Reading } from './reading';

const DAY = 86_400_000;
const MOST_COLUMNS = 16_384;
/** The built-in number formats that show a date, and those that show only a time (ECMA-376 part 1, 18.8.30). */
const BUILT_IN_DATE = /^(1[4-7]|22|2[7-9]|3[016]|5[0-8])$/;
const BUILT_IN_TIME = /^(1[89]|2[01]|3[2-5]|4[5-7])$/;

/** How a number shows: as a date, a time, or a code padded with zeros to this many digits. */
type Look = 'date' | 'time' | number | undefined;

/** Each element of this name, parsed alone: a tree of a whole large sheet would take gigabytes. */
function* elementsOf(part: Part, name: string, text = part.text()): Generator<XmlElement> {
  const opener = new RegExp(`<((?:[\\w.-]+:)?${name})(?=[\\s/>])[^>]*>`, 'g');
  for (let found = opener.exec(text); found; found = opener.exec(text)) {
    const close = found[0].endsWith('/>') ? opener.lastIndex - 1 : text.indexOf(`</${found[1]}`, opener.lastIndex);
    if (close >= 0) opener.lastIndex = text.indexOf('>', close) + 1 || text.length;
    yield parseXml(text.slice(found.index, opener.lastIndex), part.name);
  }
}

const childOf = (element: XmlElement, name: string): XmlElement | undefined =>
  element.children.find(({ localName }) => localName === name);

const positionOf = (letters: string): number =>
  [...letters].reduce((index, letter) => index * 26 + letter.charCodeAt(0) - 64, 0) - 1;

function mergeOf(element: XmlElement): Merge | undefined {
  const [, left, top, right, bottom] = /^([A-Z]{1,3})(\d+):([A-Z]{1,3})(\d+)$/.exec(element.attr('ref') ?? '') ?? [];
  return left && right
    ? { top: Number(top), bottom: Number(bottom), left: positionOf(left), right: positionOf(right) }
    : undefined;
}

/** Without its phonetic guides. */
function richText(item: XmlElement): string {
  const texts = item.children.map((child) =>
    child.localName === 'r' ? childOf(child, 't') : child.localName === 't' ? child : undefined,
  );
  return texts.map((text) => text?.text ?? '').join('');
}

function textCell(written: string): Cell {
  return decodeString(written).replace(/\r\n?/g, '\n').trim() || null;
}

function looksOf(styles: XmlElement | undefined): Look[] {
  const codes = new Map(
    styles?.child('numFmts')?.children.map((format) => [format.attr('numFmtId'), format.attr('formatCode')]),
  );
  return (styles?.child('cellXfs')?.children ?? []).map((style) => {
    const id = style.attr('numFmtId') ?? '0';
    const code = codes.get(id);
    if (code === undefined) return BUILT_IN_DATE.test(id) ? 'date' : BUILT_IN_TIME.test(id) ? 'time' : undefined;
    if (/^0{2,}$/.test(code)) return code.length;
    if (!isDateFormat(code)) return undefined;
    const letters = code.replace(/"[^"]*"|\\.|\[[^hms\]][^\]]*\]/gi, '');
    return /[hs]/i.test(letters) && !/[yd]/i.test(letters) ? 'time' : 'date';
  });
}

function timeText(days: number): string {
  const seconds = Math.round(days * 86_400);
  return [seconds / 3600, (seconds / 60) % 60, seconds % 60]
    .map((part) => String(Math.floor(part)).padStart(2, '0'))
    .join(':');
}

export class SheetReader {
  private readonly strings: Cell[] = [];
  private readonly looks: readonly Look[];
  private readonly from1904: boolean;
  private cellCount = 0;

  constructor(
    workbook: Part,
    private readonly reading: Reading,
  ) {
    for (const part of workbook.related('sharedStrings'))
      for (const item of elementsOf(part, 'si')) this.strings.push(textCell(richText(item)));
    this.looks = looksOf(workbook.related('styles')[0]?.xml());
    this.from1904 = workbook.xml().child('workbookPr')?.flag('date1904') ?? false;
  }

  rowsOf(sheet: Part, name: string): Row[] {
    const rows: Row[] = [];
    let number = 0;
    let warned = false;
    const lacking = (cause: string): null => {
      if (!warned)
        this.reading.warn('irregular-data', `${cause} Such cells are read as empty.`, { sheet: name, row: number });
      warned = true;
      return null;
    };
    const text = sheet.text();
    for (const row of elementsOf(sheet, 'row', text)) {
      number = row.numberAttr('r') ?? number + 1;
      const cells: Cell[] = [];
      let column = -1;
      for (const cell of row.children) {
        const letters = /^[A-Z]+/.exec(cell.attr('r') ?? '')?.[0];
        column = letters ? positionOf(letters) : column + 1;
        const value = cell.localName === 'c' && column < MOST_COLUMNS ? this.valueOf(cell, lacking) : null;
        if (value === null) continue;
        while (cells.length < column) cells.push(null);
        cells[column] = value;
      }
      if ((this.cellCount += cells.length) > this.reading.limits.dataCells) throw this.reading.passed('dataCells');
      if (cells.length > 0) rows.push({ number, cells });
    }
    const afterRows = text.slice(text.lastIndexOf('sheetData>'));
    const merges = [...elementsOf(sheet, 'mergeCell', afterRows)].flatMap((merge) => mergeOf(merge) ?? []);
    return merges.length > 0 ? withMerges(rows, merges) : rows;
  }

  private valueOf(cell: XmlElement, lacking: (cause: string) => null): Cell {
    const type = cell.attr('t');
    const inline = childOf(cell, 'is');
    if (inline) return textCell(richText(inline));
    const text = childOf(cell, 'v')?.text ?? '';
    if (text === '')
      return childOf(cell, 'f') && type !== 'str'
        ? lacking('A formula has no stored result. Open the workbook in Excel and save it.')
        : null;
    if (type === 's') return this.strings[Number(text)] ?? null;
    if (type === 'b') return text === '1' || text === 'true';
    if (type === 'e') return lacking(`A cell shows ${text}.`);
    if (type === 'd') return text.replace(/(T00:00(:00(\.0+)?)?)?Z?$/, '');
    const number = Number(text);
    return type === 'str' || !Number.isFinite(number)
      ? textCell(text)
      : this.shown(number, this.looks[cell.numberAttr('s') ?? 0]);
  }

  private shown(number: number, look: Look): Cell {
    if (look === 'time' && number >= 0) return timeText(number);
    if (look === 'date' && number >= 0 && number < 2_958_466) {
      // Excel counts a 29 February 1900 that never was.
      const epoch = this.from1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, number < 61 ? 31 : 30);
      return new Date(epoch + Math.round((number * DAY) / 1000) * 1000)
        .toISOString()
        .replace(/(T00:00:00)?\.000Z$/, '');
    }
    if (Number.isInteger(number))
      return typeof look === 'number' && number >= 0 ? String(number).padStart(look, '0') : number;
    // Excel shows 15 digits, and stores the binary noise behind them.
    return Number(number.toPrecision(15));
  }
}

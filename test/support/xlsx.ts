/** Builds small workbooks, and reads generated ones without the engine's help. */
import { DOMParser, type Element } from '@xmldom/xmldom';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';

const ECMA = 'http://schemas.openxmlformats.org';
export const MAIN = `xmlns="${ECMA}/spreadsheetml/2006/main"`;
export const R = `xmlns:r="${ECMA}/officeDocument/2006/relationships"`;
const OFFICE_TYPE = 'application/vnd.openxmlformats-officedocument';

type Plain = string | number | boolean;
/** Text that starts with `=` is a formula. `f` is an `f` element as markup, and `rich` the runs of a shared string. */
export type CellSpec =
  Plain | { value?: Plain; style?: number; formula?: string; f?: string; rich?: string; cm?: boolean };

/** A part that its owner relates to, as `rId1`, `rId2` and so on. */
export interface PartSpec {
  kind: string;
  name: string;
  /** What follows `officedocument.` in its content type. */
  type: string;
  xml: string;
  parts?: PartSpec[];
}

export interface SheetSpec {
  cells: Record<string, CellSpec>;
  /** Attributes, by row number. */
  rows?: Record<number, string>;
  /** Markup before and after `sheetData`. */
  before?: string;
  after?: string;
  parts?: PartSpec[];
}

export interface NameSpec {
  name?: string;
  ref: string;
  comment?: string;
  sheet?: number;
}

export interface WorkbookSpec {
  sheets: Record<string, SheetSpec>;
  names?: NameSpec[];
  date1904?: boolean;
  /** The content of the styles part. By default style 1 is a date and style 2 is bold. */
  styles?: string;
  parts?: PartSpec[];
  /** Markup after the defined names. */
  after?: string;
}

const STYLES =
  '<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>' +
  '<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>' +
  '<borders count="1"><border/></borders><cellStyleXfs count="2"><xf fontId="0"/><xf fontId="1"/></cellStyleXfs>' +
  '<cellXfs count="3"><xf numFmtId="0" fontId="0"/><xf numFmtId="14" fontId="0"/><xf numFmtId="0" fontId="1"/></cellXfs>' +
  '<cellStyles count="2"><cellStyle name="Normal" xfId="0" builtinId="0"/><cellStyle name="Strong" xfId="1"/></cellStyles>' +
  '<dxfs count="1"><dxf><font><b/></font></dxf></dxfs>';

export const escape = (text: string) =>
  text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;').replaceAll('"', '&quot;');

/** A name with a binding. `cells` such as `A2:C2` are on the sheet `S`, unless they name another. */
export function bound(
  type: string,
  key: string,
  cells: string,
  more: { name?: string; sheet?: number; options?: object } = {},
): NameSpec {
  const [area, sheet = 'S'] = cells.split('!').reverse();
  const ref = `${sheet}!${area!.replace(/[A-Z]+|\d+/g, '$$$&')}`;
  return {
    ref,
    comment: JSON.stringify({ BindingType: type, BindingKey: key, ...more.options }),
    name: more.name,
    sheet: more.sheet,
  };
}

function cellMarkup(address: string, spec: CellSpec, strings: string[]) {
  const isFormula = typeof spec === 'string' && spec.startsWith('=');
  const cell = typeof spec === 'object' ? spec : isFormula ? { formula: spec.slice(1) } : { value: spec };
  const { value, style, formula, rich, cm } = cell;
  const f = cell.f ?? (formula ? `<f>${escape(formula)}</f>` : '');
  let [type, stored] = [typeof value === 'boolean' ? 'b' : '', value === undefined ? '' : String(Number(value))];
  if (typeof value === 'string' && f) [type, stored] = ['str', escape(value)];
  else if (typeof value === 'string' || rich) {
    [type, stored] = ['s', String(strings.push(rich ?? `<t xml:space="preserve">${escape(value as string)}</t>`) - 1)];
  }
  const attributes = `${style ? ` s="${style}"` : ''}${type ? ` t="${type}"` : ''}${cm ? ' cm="1"' : ''}`;
  return `<c r="${address}"${attributes}>${f}${stored ? `<v>${stored}</v>` : ''}</c>`;
}

function sheetMarkup({ cells, rows = {}, before = '', after = '' }: SheetSpec, strings: string[]) {
  const rowOf = (address: string) => Number(address.replace(/\D/g, ''));
  const addresses = Object.keys(cells).sort((a, b) => a.length - b.length || a.localeCompare(b));
  const numbers = [...new Set([...addresses.map(rowOf), ...Object.keys(rows).map(Number)])].sort((a, b) => a - b);
  const data = numbers.map((row) => {
    const own = addresses.filter((address) => rowOf(address) === row);
    return `<row r="${row}" ${rows[row] ?? ''}>${own.map((address) => cellMarkup(address, cells[address]!, strings)).join('')}</row>`;
  });
  return `<worksheet ${MAIN} ${R}>${before}<sheetData>${data.join('')}</sheetData>${after}</worksheet>`;
}

export function buildWorkbook({ sheets, names = [], date1904, styles = STYLES, parts = [], after = '' }: WorkbookSpec) {
  const strings: string[] = [];
  const own = (kind: string, name: string, xml: string, below?: PartSpec[]): PartSpec => ({
    kind,
    name: `xl/${name}.xml`,
    type: `spreadsheetml.${kind}+xml`,
    xml,
    parts: below,
  });
  const sheetParts = Object.values(sheets).map((sheet, index) =>
    own('worksheet', `worksheets/sheet${index + 1}`, sheetMarkup(sheet, strings), sheet.parts),
  );
  const entries = Object.keys(sheets).map(
    (name, index) => `<sheet name="${escape(name)}" sheetId="${index + 1}" r:id="rId${index + 1}"/>`,
  );
  const defined = names.map(({ name, ref, comment, sheet }, index) => {
    const attributes = `${comment ? ` comment="${escape(comment)}"` : ''}${sheet === undefined ? '' : ` localSheetId="${sheet}"`}`;
    return `<definedName name="${name ?? `Bound_${index + 1}`}"${attributes}>${escape(ref)}</definedName>`;
  });
  const workbook: PartSpec = {
    kind: 'officeDocument',
    name: 'xl/workbook.xml',
    type: 'spreadsheetml.sheet.main+xml',
    xml: `<workbook ${MAIN} ${R}><workbookPr${date1904 ? ' date1904="1"' : ''}/><bookViews><workbookView/></bookViews><sheets>${entries.join('')}</sheets>${defined.length > 0 ? `<definedNames>${defined.join('')}</definedNames>` : ''}${after}</workbook>`,
    parts: [
      ...sheetParts,
      own('sharedStrings', 'sharedStrings', `<sst ${MAIN}>${strings.map((item) => `<si>${item}</si>`).join('')}</sst>`),
      ...(styles ? [own('styles', 'styles', `<styleSheet ${MAIN}>${styles}</styleSheet>`)] : []),
      ...parts,
    ],
  };

  const files: Record<string, Uint8Array> = {};
  const write = (name: string, xml: string) =>
    (files[name] = strToU8(`<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n${xml}`));
  let types = '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>';
  function relate(owner: string, targets: PartSpec[]) {
    const links = targets.map(
      ({ kind, name }, index) =>
        `<Relationship Id="rId${index + 1}" Type="${ECMA}/officeDocument/2006/relationships/${kind}" Target="/${name}"/>`,
    );
    write(
      owner.replace(/[^/]*$/, '_rels/$&.rels'),
      `<Relationships xmlns="${ECMA}/package/2006/relationships">${links.join('')}</Relationships>`,
    );
    for (const part of targets) {
      if (files[part.name]) continue;
      write(part.name, part.xml);
      types += `<Override PartName="/${part.name}" ContentType="${OFFICE_TYPE}.${part.type}"/>`;
      if (part.parts) relate(part.name, part.parts);
    }
  }
  relate('', [workbook]);
  write('[Content_Types].xml', `<Types xmlns="${ECMA}/package/2006/content-types">${types}</Types>`);
  return zipSync(files, { mtime: new Date(2020, 0, 1) });
}

/** A generated workbook. Its sheets go by their names, or by the numbers of their parts. */
export function readWorkbook(bytes: Uint8Array) {
  const files = unzipSync(bytes);
  const text = (name: string) => strFromU8(files[name] ?? new Uint8Array());
  const elements = (name: string, tag: string): Element[] =>
    files[name] ? [...new DOMParser().parseFromString(text(name), 'text/xml').getElementsByTagName(tag)] : [];
  const within = (element: Element, tag: string) =>
    [...element.getElementsByTagName(tag)].map((each) => each.textContent ?? '');
  const strings = elements('xl/sharedStrings.xml', 'si').map((item) => within(item, 't').join(''));
  const entries = elements('xl/workbook.xml', 'sheet');
  const links = elements('xl/_rels/workbook.xml.rels', 'Relationship');
  function sheetName(sheet: number | string) {
    if (typeof sheet === 'number') return `xl/worksheets/sheet${sheet}.xml`;
    const id = entries.find((entry) => entry.getAttribute('name') === sheet)!.getAttribute('r:id');
    const target = links.find((link) => link.getAttribute('Id') === id)!.getAttribute('Target')!;
    return target.startsWith('/') ? target.slice(1) : `xl/${target}`;
  }
  const byAddress = <Found>(
    sheet: number | string,
    read: (cell: Element) => Found | undefined,
  ): Record<string, Found> =>
    Object.fromEntries(
      elements(sheetName(sheet), 'c')
        .map((cell) => [cell.getAttribute('r'), read(cell)])
        .filter(([, found]) => found !== undefined),
    );

  function valueOf(cell: Element): Plain | undefined {
    const [type, [stored]] = [cell.getAttribute('t'), within(cell, 'v')];
    if (type === 'inlineStr') return within(cell, 't').join('');
    if (stored === undefined || type === 'str' || type === 'e') return stored;
    return type === 's' ? strings[Number(stored)] : type === 'b' ? stored === '1' : Number(stored);
  }

  return {
    bytes,
    partNames: Object.keys(files),
    text,
    sheetNames: entries.map((entry) => entry.getAttribute('name')!),
    sheetText: (sheet: number | string = 1) => text(sheetName(sheet)),
    values: (sheet: number | string = 1) => byAddress(sheet, valueOf),
    formulas: (sheet: number | string = 1) => byAddress(sheet, (cell) => within(cell, 'f')[0]),
    styles: (sheet = 1) => byAddress(sheet, (cell) => Number(cell.getAttribute('s'))),
    names: () =>
      Object.fromEntries(
        elements('xl/workbook.xml', 'definedName').map((name) => [name.getAttribute('name'), name.textContent]),
      ),
    /** One attribute, or else the text, of each element of a name. */
    all: (tag: string, attribute?: string, part = sheetName(1)) =>
      elements(part, tag).map((element) => (attribute ? element.getAttribute(attribute) : element.textContent)),
  };
}

/** The same workbook with no stored result in any formula's cell. */
export function withoutResults(bytes: Uint8Array) {
  const files = unzipSync(bytes);
  for (const name of Object.keys(files).filter((each) => /worksheets\/\w+\.xml$/.test(each))) {
    files[name] = strToU8(strFromU8(files[name]!).replace(/(<\/f>|<f [^>]*si=[^>]*\/>)<v[^>]*>[^<]*<\/v>/g, '$1'));
  }
  return zipSync(files);
}

import type { Fill, Stroke, TableCell, TableElement, TextBody } from '@silurus/ooxml/pptx' with {
  'resolution-mode': 'import',
};
import type { JsonObject } from '../../diagnostics/json';
import { EMU_PER_POINT } from '../../drawing/units';
import type { XmlElement } from '../../ooxml/xml/element';
import { stylePreset } from './style-presets';

const ALIGNMENTS: Readonly<Record<string, string>> = { l: 'left', ctr: 'center', r: 'right', just: 'justify' };
const LINES: Readonly<Record<string, string>> = { dbl: 'THIN_THIN', thickThin: 'THICK_THIN', thinThick: 'THIN_THICK' };
const FILLS: Readonly<Record<string, string>> = { none: 'NO_FILL', image: 'PICTURE' };
const TABLE_FLAGS = {
  has_first_row: 'firstRow',
  has_last_row: 'lastRow',
  has_first_col: 'firstCol',
  has_last_col: 'lastCol',
  horizontal_banding: 'bandRow',
  vertical_banding: 'bandCol',
};
const USUAL_POINTS = 18;

const channel = (hex: string, index: number): number => parseInt(hex.slice(index * 2, index * 2 + 2) || 'FF', 16);
const rgb = (hex: string | null | undefined): JsonObject | null =>
  hex ? { r: channel(hex, 0), g: channel(hex, 1), b: channel(hex, 2) } : null;

/** How the first text in a body looks, with all that it inherits. */
export function textFormat(body: TextBody | null, color: string | null | undefined, font: string | null): JsonObject {
  const paragraph = body?.paragraphs[0];
  const run = paragraph?.runs.find((each) => each.type === 'text');
  return {
    font_color: rgb(run?.color ?? paragraph?.defColor ?? color ?? '000000'),
    font_size: run?.fontSize ?? paragraph?.defFontSize ?? body?.defaultFontSize ?? USUAL_POINTS,
    font_name: run?.fontFamily ?? paragraph?.defFontFamily ?? font,
    bold: run?.bold ?? paragraph?.defBold ?? body?.defaultBold ?? false,
    italic: run?.italic ?? paragraph?.defItalic ?? body?.defaultItalic ?? false,
    alignment: ALIGNMENTS[paragraph?.alignment ?? 'l'] ?? 'left',
  };
}

function border(line: Stroke | null | undefined): JsonObject {
  if (!line) return { width: null, color: null, style: 'LineStyle.NOT_DEFINED' };
  return {
    width: line.width / EMU_PER_POINT,
    color: rgb(line.color),
    style: `LineStyle.${LINES[line.cmpd ?? ''] ?? 'SINGLE'}`,
  };
}

function fillFormat(fill: Fill | null): JsonObject {
  const color = fill?.fillType === 'solid' ? fill.color : undefined;
  return {
    fill_type: `FillType.${fill ? (FILLS[fill.fillType] ?? fill.fillType.toUpperCase()) : 'NOT_DEFINED'}`,
    fill_color: rgb(color),
    transparency: color ? 1 - channel(color, 3) / 255 : 0,
  };
}

function cellFormat(cell: TableCell): JsonObject {
  const lines = {
    left: cell.borderL,
    top: cell.borderT,
    right: cell.borderR,
    bottom: cell.borderB,
    diagonal_down: cell.diagonalTl,
    diagonal_up: cell.diagonalTr,
  };
  return {
    ...fillFormat(cell.fill),
    borders: Object.fromEntries(Object.entries(lines).map(([side, line]) => [side, border(line)])),
  };
}

export function tableDetails(markup: XmlElement, table: TableElement, font: string | null): JsonObject {
  const properties = markup.child('a:tblPr');
  const styleId = properties?.child('a:tableStyleId')?.text ?? properties?.child('a:tableStyle')?.attr('styleId');
  const [header = [], body = []] = table.rows.map(({ cells }) => cells);
  const text = (cell: TableCell): JsonObject => textFormat(cell.textBody, cell.textColor, font);
  return {
    table_info: {
      rows: table.rows.length,
      columns: table.cols.length,
      width: table.width / EMU_PER_POINT,
      height: table.height / EMU_PER_POINT,
      style_id: styleId ?? null,
      style_preset: stylePreset(styleId),
      ...Object.fromEntries(Object.entries(TABLE_FLAGS).map(([name, flag]) => [name, properties?.flag(flag) ?? false])),
    },
    table_styling: {
      header_row_format: header.map(cellFormat),
      body_row_format: body.map(cellFormat),
      header_text_format: header.map(text),
      body_text_format: body.map(text),
    },
  };
}

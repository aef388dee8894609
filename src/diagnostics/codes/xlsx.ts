export const XLSX_CODES = {
  'broken-range': 'A bound name points at cells that were deleted, or at something that is not one range of cells.',
  'fixed-target': 'A repeated formula refers to the row above its repeat without $, and keeps that cell in every copy.',
  'first-copy-only': 'A reference that seems to cover a repeat takes in its first copy alone.',
  'scattered-range': 'A range over part of a repeat cannot be written as that part of every copy, and takes in more.',
  'uneven-columns':
    'Lists that share the columns of a cross table differ in length, so a value may stand under the wrong heading.',
  'not-calculated': 'A formula has no stored result until a spreadsheet program recalculates the workbook.',
  'excel-limit': 'The data needs more rows, characters or links than Excel allows.',
} as const;

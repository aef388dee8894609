import { FIELD, FIT_LABELS, key, type FormatRecords, type TypeRecord } from './binding-type';

const NAMES = [
  { ...FIELD, label: 'Value', help: 'Puts a text, a number or a date in the cell.', targets: ['sheet'] },
  {
    name: 'Repeat',
    role: 'repeat',
    label: 'Repeat rows',
    help: 'Repeats the rows for each item of a list. Formulas, charts and rules follow.',
    targets: ['sheet'],
    parameters: [
      key('list', 'List'),
      { name: 'Merge', label: 'Merge its cells down the rows of an inner repeat', kind: 'flag', optional: true },
    ],
    wraps: true,
    opens: 'items',
    repeatsRows: true,
  },
  {
    name: 'Format',
    role: 'look',
    label: 'Format',
    help: 'Sets the text and background colours of the cells.',
    targets: ['sheet'],
    parameters: [key('format', 'Format')],
    wraps: true,
  },
  {
    name: 'Visibility',
    role: 'condition',
    label: 'Show if',
    help: 'Shows the rows, or the whole columns, only when the value is true.',
    targets: ['sheet'],
    parameters: [key('condition', 'Condition')],
    wraps: true,
  },
  {
    name: 'Image',
    role: 'picture',
    label: 'Picture',
    help: 'Places a picture over the cells.',
    targets: ['sheet'],
    parameters: [
      key('image', 'Picture'),
      {
        name: 'Fit',
        label: 'Fit',
        kind: 'choice',
        optional: true,
        choices: ['Fit', 'Fill', 'Stretch'],
        choiceLabels: FIT_LABELS,
      },
    ],
  },
  {
    name: 'Hyperlink',
    role: 'link',
    label: 'Link',
    help: 'Makes the cell a link to an address.',
    targets: ['sheet'],
    parameters: [key('link', 'Address')],
    wraps: true,
  },
] as const satisfies readonly TypeRecord[];

export const XLSX_RECORDS = { name: NAMES, text: [FIELD] } as const satisfies FormatRecords;

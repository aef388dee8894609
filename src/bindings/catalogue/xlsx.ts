import { FIELD, key, typesIn, type BindingType } from './binding-type';

const NAMES = typesIn('xlsx', 'name', [
  { ...FIELD, label: 'Value', help: 'Puts a text, a number or a date in the cell.', targets: ['sheet'] },
  {
    name: 'Repeat',
    label: 'Repeat rows',
    help: 'Repeats the rows for each item of a list. Formulas, charts and rules follow.',
    targets: ['sheet'],
    parameters: [key('list', 'List')],
    wraps: true,
    opens: 'items',
  },
  {
    name: 'Format',
    label: 'Format',
    help: 'Sets the text and background colours of the cells.',
    targets: ['sheet'],
    parameters: [key('format', 'Format')],
    wraps: true,
  },
  {
    name: 'Visibility',
    label: 'Show if',
    help: 'Shows the rows, or the whole columns, only when the value is true.',
    targets: ['sheet'],
    parameters: [key('condition', 'Condition')],
    wraps: true,
  },
  {
    name: 'Image',
    label: 'Picture',
    help: 'Places a picture over the cells.',
    targets: ['sheet'],
    parameters: [
      key('image', 'Picture'),
      { name: 'Fit', label: 'Fit', kind: 'choice', optional: true, choices: ['Fit', 'Fill', 'Stretch'] },
    ],
  },
  {
    name: 'Hyperlink',
    label: 'Link',
    help: 'Makes the cell a link to an address.',
    targets: ['sheet'],
    parameters: [key('link', 'Address')],
    wraps: true,
  },
]);

export const XLSX_TYPES: readonly BindingType[] = [...NAMES, ...typesIn('xlsx', 'text', [FIELD])];

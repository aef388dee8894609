import type { TargetKind } from '../target';
import { FIELD, key, RICH_TEXT, typesIn, type BindingType, type Parameter, type TypeRecord } from './binding-type';

const ANY_CONTENT: readonly TargetKind[] = ['text', 'table', 'row', 'picture', 'chart', 'extendedChart'];
const SEPARATOR: Parameter = { name: 'Separator', label: 'Between items', kind: 'text', optional: true };

function image(name: string, label: string, help: string): TypeRecord {
  const link: Parameter = { name: 'BindingHyperlink', label: 'Link', kind: 'key', model: 'link', optional: true };
  return { name, label, help, targets: ['picture'], parameters: [key('image', 'Picture'), link] };
}

const CONTROLS = typesIn('docx', 'control', [
  FIELD,
  RICH_TEXT,
  {
    name: 'Table',
    label: 'Repeat rows',
    help: 'Repeats table rows for each item of a list. Around a whole table, it repeats the rows that hold bindings.',
    targets: ['row', 'table'],
    parameters: [key('list', 'List')],
    wraps: true,
    opens: 'items',
  },
  {
    name: 'Repeat',
    label: 'Repeat',
    help: 'Repeats the content for each item of a list. A numbered list inside it starts again in each copy.',
    targets: ANY_CONTENT,
    parameters: [key('list', 'List'), SEPARATOR],
    wraps: true,
    opens: 'items',
  },
  {
    name: 'List',
    label: 'Repeat as a list',
    help: 'Repeats the content for each item of a list. Numbering counts on.',
    targets: ['text'],
    parameters: [key('list', 'List'), SEPARATOR],
    wraps: true,
    opens: 'items',
  },
  {
    name: 'DynamicTable',
    label: 'Table that grows',
    help: 'Sets the rows and columns of a table. Its last row repeats.',
    targets: ['table'],
    parameters: [key('dynamicTable', 'Table data')],
    wraps: true,
    opens: 'Rows',
  },
  {
    name: 'TableFormat',
    label: 'Table columns',
    help: 'Hides columns of a table, without adding any.',
    targets: ['table'],
    parameters: [key('dynamicTable', 'Table format')],
    wraps: true,
  },
  {
    name: 'RepeatTableCells',
    label: 'Repeat cells',
    help: "Repeats a table's first cell for each item, filling row after row.",
    targets: ['table'],
    parameters: [key('cells', 'Cell data')],
    wraps: true,
    opens: 'cells',
  },
  image('FitImage', 'Picture, whole', 'Shows a whole picture from the data inside the frame of this one.'),
  image('FillImage', 'Picture, cropped', 'Fills the frame with a picture from the data, cropping it.'),
  image('StretchImage', 'Picture, stretched', 'Stretches a picture from the data over the frame.'),
  {
    name: 'Chart',
    label: 'Chart',
    help: 'Fills a chart with categories and series.',
    targets: ['chart'],
    parameters: [key('chart', 'Chart data')],
  },
  {
    name: 'ExtendedChart',
    label: 'Chart',
    help: 'Fills a waterfall, funnel, treemap, sunburst, box and whisker or map chart.',
    targets: ['extendedChart'],
    parameters: [key('extendedChart', 'Chart data')],
  },
  {
    name: 'Visibility',
    label: 'Show if',
    help: 'Keeps the content only when the value is true.',
    targets: ANY_CONTENT,
    parameters: [key('condition', 'Condition')],
    wraps: true,
  },
  {
    name: 'Format',
    label: 'Format',
    help: 'Sets the colours, style and size of the content.',
    targets: ['text', 'cell', 'row', 'table'],
    parameters: [key('format', 'Format')],
    wraps: true,
  },
  {
    name: 'Hyperlink',
    label: 'Link',
    help: 'Makes the content a link to an address.',
    targets: ['text', 'picture'],
    parameters: [
      key('link', 'Address'),
      { name: 'BindingAltText', label: 'Tooltip', kind: 'key', model: 'text', optional: true },
    ],
    wraps: true,
    olderKey: 'BindingHyperlink',
  },
  {
    name: 'Locked',
    label: 'Lock if',
    help: 'Keeps the content from being edited when the value is true.',
    targets: ['text', 'table'],
    parameters: [key('condition', 'Condition')],
    wraps: true,
  },
  {
    name: 'PageLayout',
    label: 'Page layout',
    help: 'Sets the orientation, size and margins of the section that it stands in.',
    targets: ['text'],
    parameters: [key('pageLayout', 'Layout')],
    wraps: true,
  },
  {
    name: 'TextElement',
    label: 'Insert a document',
    help: 'Inserts another Word document, and fills its bindings.',
    targets: ['text'],
    parameters: [
      key('document', 'Document'),
      { name: 'KeepTextElementTogether', label: 'Keep on one page', kind: 'flag', optional: true },
      { name: 'Inline', label: 'Within the line', kind: 'flag', optional: true },
    ],
  },
  {
    name: 'Bookmark',
    label: 'Bookmark',
    help: 'Marks the first paragraph of the content with a name that a Reference can list.',
    targets: ['text'],
    parameters: [key('text', 'Name')],
    wraps: true,
  },
  {
    name: 'Reference',
    label: 'List of bookmarks',
    help: 'Shows the text of each named bookmark, as a link to it.',
    targets: ['text'],
    parameters: [key('list', 'Names')],
  },
]);

export const DOCX_TYPES: readonly BindingType[] = [...CONTROLS, ...typesIn('docx', 'text', [FIELD])];

import type { TargetKind } from '../target';
import { FIELD, key, RICH_TEXT, typesIn, type BindingType, type Parameter } from './binding-type';

const LABEL: Parameter = { name: 'Label', label: 'Section name', kind: 'text', optional: true };
const ALT_TEXT: Parameter = { name: 'AltText', label: 'Alt text', kind: 'text', optional: true };
export const OVERFLOW: Parameter = {
  name: 'Overflow',
  label: 'When the slide is full',
  kind: 'choice',
  optional: true,
  choices: ['Warn', 'Continue'],
  choiceLabels: { Warn: 'Stay on it, with a warning', Continue: 'Continue on further slides' },
};
const SLIDES: readonly TargetKind[] = ['section', 'slide'];
const ANY_SHAPE: readonly TargetKind[] = ['shape', 'picture', 'chart', 'extendedChart', 'table'];

const SECTIONS = typesIn('pptx', 'section', [
  {
    name: 'Repeat',
    label: 'Repeat slides',
    help: 'Repeats the slides for each item of a list.',
    targets: SLIDES,
    parameters: [LABEL, key('list', 'List')],
    wraps: true,
    opens: 'items',
  },
  {
    name: 'Visible',
    label: 'Show slides if',
    help: 'Keeps the slides only when the value is true.',
    targets: SLIDES,
    parameters: [key('condition', 'Condition'), LABEL],
    wraps: true,
  },
  {
    name: 'SlideElement',
    label: 'Insert a deck',
    help: 'Replaces the slides with those of another deck, filled with its own data.',
    targets: SLIDES,
    parameters: [LABEL, key('document', 'Deck'), { name: 'Data', label: 'Its data', kind: 'key', model: 'object' }],
  },
  {
    name: 'SlideElementRepeat',
    label: 'Insert decks',
    help: 'Replaces the slides with one deck for each item of a list.',
    targets: SLIDES,
    parameters: [
      LABEL,
      key('list', 'List'),
      { name: 'File', label: 'Deck', kind: 'key', model: 'document', inner: true },
      { name: 'Data', label: 'Its data', kind: 'key', model: 'object', inner: true },
    ],
    opens: 'items',
  },
]);

const SHAPES = typesIn('pptx', 'shape', [
  {
    name: 'Chart',
    label: 'Chart',
    help: 'Fills a chart with categories and series.',
    targets: ['chart'],
    parameters: [ALT_TEXT, key('chart', 'Chart data')],
  },
  {
    name: 'ExtendedChart',
    label: 'Chart',
    help: 'Fills a waterfall, funnel, treemap, sunburst, box and whisker or map chart.',
    targets: ['extendedChart'],
    parameters: [ALT_TEXT, key('extendedChart', 'Chart data')],
  },
  {
    name: 'DynamicTable',
    label: 'Table that grows',
    help: 'Sets the rows and columns of a table. Its last row repeats.',
    targets: ['table'],
    parameters: [ALT_TEXT, key('dynamicTable', 'Table data'), OVERFLOW],
    opens: 'Rows',
  },
  {
    name: 'Table',
    label: 'Fixed table',
    help: 'Sets the text and colour of the cells of a table of fixed size.',
    targets: ['table'],
    parameters: [ALT_TEXT, key('table', 'Cell data')],
  },
  {
    name: 'TableFormat',
    label: 'Table columns',
    help: 'Hides columns of a table and formats its rows, without adding any.',
    targets: ['table'],
    parameters: [ALT_TEXT, key('dynamicTable', 'Table format')],
  },
  {
    name: 'Image',
    label: 'Picture',
    help: 'Shows a picture from the data in place of this one.',
    targets: ['picture', 'shape'],
    parameters: [
      ALT_TEXT,
      key('image', 'Picture'),
      {
        name: 'Fit',
        label: 'Fit',
        kind: 'choice',
        optional: true,
        choices: ['Fit', 'Fill', 'Stretch', 'RawFit', 'RawFill'],
      },
    ],
  },
  {
    name: 'ShapeVisible',
    label: 'Show if',
    help: 'Keeps the shape only when the value is true.',
    targets: ANY_SHAPE,
    parameters: [ALT_TEXT, key('condition', 'Condition')],
  },
  {
    name: 'FillColor',
    label: 'Fill colour',
    help: 'Fills the shape with a colour.',
    targets: ['shape'],
    parameters: [ALT_TEXT, key('color', 'Colour')],
  },
  {
    name: 'Style',
    label: 'Style',
    help: 'Sets the font, colours, outline, shadow, opacity, picture fit, place and size of the shape.',
    targets: ['shape', 'picture'],
    parameters: [ALT_TEXT, key('style', 'Style')],
  },
  {
    name: 'Hyperlink',
    label: 'Link',
    help: 'Makes the shape a link to an address.',
    targets: ANY_SHAPE,
    parameters: [ALT_TEXT, key('link', 'Address')],
  },
  {
    name: 'ShapeReference',
    label: 'Link to a slide',
    help: 'Makes the shape a link to the slide whose references hold the same value.',
    targets: ANY_SHAPE,
    parameters: [ALT_TEXT, key('text', 'Reference')],
  },
]);

const TEXT = typesIn('pptx', 'text', [
  FIELD,
  RICH_TEXT,
  {
    name: 'FlowingText',
    label: 'Long text',
    help: 'Shows as much of a text as fits, and continues it in the next box with the same key, or on copies of the slide.',
    targets: ['text'],
    parameters: [key('text', 'Value')],
  },
  {
    name: 'List',
    label: 'Repeat text',
    help: 'Repeats text for each item of a list: whole paragraphs as paragraphs, a part of one within its line.',
    targets: ['text'],
    parameters: [key('list', 'List')],
    wraps: true,
    opens: 'items',
  },
  {
    name: 'Visible',
    label: 'Show text if',
    help: 'Keeps the text only when the value is true.',
    targets: ['text'],
    parameters: [key('condition', 'Condition')],
    wraps: true,
  },
  {
    name: 'TextHyperlink',
    label: 'Link text',
    help: 'Makes the text a link to an address.',
    targets: ['text'],
    parameters: [key('link', 'Address')],
    wraps: true,
  },
  {
    name: 'TextColor',
    label: 'Text colour',
    help: 'Colours the text.',
    targets: ['text'],
    parameters: [key('color', 'Colour')],
    wraps: true,
  },
  {
    name: 'Reference',
    label: 'Link text to a slide',
    help: 'Makes the text a link to the slide whose references hold the same value.',
    targets: ['text'],
    parameters: [key('text', 'Reference')],
    wraps: true,
  },
  {
    name: 'RowRepeat',
    label: 'Repeat row',
    help: 'Repeats the table row that it stands in for each item of a list.',
    targets: ['row'],
    parameters: [key('list', 'List'), OVERFLOW],
    opens: 'items',
  },
  {
    name: 'SlideInfo',
    label: 'Slide number',
    help: "Shows the slide's number, the number of slides or the section's name in the generated deck.",
    targets: ['text'],
    parameters: [{ name: 'key', label: 'Shows', kind: 'choice', choices: ['Number', 'Count', 'Section'] }],
  },
]);

export const PPTX_TYPES: readonly BindingType[] = [...SECTIONS, ...SHAPES, ...TEXT];

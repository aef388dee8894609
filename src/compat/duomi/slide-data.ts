import { isArray, isObject } from '../../diagnostics/json';
import type { GivenParagraph } from '../../pptx/facade';
import { defined, type Field } from '../input';
import { readChartBlock, type ChartBlock } from './chart-block';
import { paragraphsOf, readTextFormat, type TextFormat } from './formats';
import { readTableBlock, type TableBlock } from './table-block';

export interface TextBlock {
  readonly type: 'text';
  readonly field: Field;
  /** Its header and its text. */
  readonly prose: readonly GivenParagraph[];
  readonly bullets: readonly GivenParagraph[];
}

export interface AgendaBlock {
  readonly type: 'agenda';
  readonly field: Field;
  readonly sections: readonly GivenParagraph[];
}

export type Block = TextBlock | AgendaBlock | TableBlock | ChartBlock;

export const LINES = ['title', 'subtitle', 'header', 'footer', 'footnote'] as const;
export type Line = (typeof LINES)[number];

export interface GivenText {
  readonly field: Field;
  readonly paragraphs: readonly GivenParagraph[];
}

export interface Column {
  readonly header: GivenText | undefined;
  readonly blocks: readonly Block[];
}

export interface SlideData {
  readonly field: Field;
  readonly lines: Partial<Record<Line, GivenText>>;
  readonly columns: readonly Column[];
}

type BodyFormats = Readonly<Record<'body' | 'header' | 'text' | 'bullets', TextFormat | undefined>>;

function readLine(field: Field, format?: TextFormat): GivenText | undefined {
  const text = field.text();
  return text === undefined ? undefined : { field, paragraphs: paragraphsOf(text, format) };
}

function readTextBlock(field: Field, formats: BodyFormats): TextBlock {
  const formatted = (
    name: 'header' | 'text' | 'bullets',
    lines: readonly Field[],
    base?: TextFormat,
  ): GivenParagraph[] => {
    const own = field.get(`${name}_format`);
    const texts = lines.flatMap((line) => line.text() ?? []);
    if (own.present && texts.length === 0) own.warn(`This has no effect without "${name}".`);
    const format = readTextFormat(own);
    return texts.flatMap((text) => paragraphsOf(text, base, formats.body, formats[name], format));
  };
  const prose = [
    ...formatted('header', [field.get('header')], { bold: true }),
    ...formatted('text', [field.get('text')]),
  ];
  return { type: 'text', field, prose, bullets: formatted('bullets', field.get('bullets').items()) };
}

function readAgenda(field: Field, body: TextFormat | undefined): AgendaBlock {
  const sections = field.get('sections').required().items();
  const index = field.get('active_index').number({ least: 0, most: sections.length - 1, whole: true });
  const active =
    index === undefined
      ? undefined
      : defined({
          color: field.get('active_font_color').color(),
          bold: field.get('active_bold').flag() ?? true,
          underline: field.get('active_underline').flag(),
        });
  const labelOf = (section: Field): string =>
    (isObject(section.json)
      ? (section.get('label').text() ?? section.get('title').required().text())
      : section.text()) ?? '';
  return {
    type: 'agenda',
    field,
    sections: sections.flatMap((section, at) =>
      paragraphsOf(labelOf(section), body, at === index ? active : undefined),
    ),
  };
}

function readBlock(block: Field, formats: BodyFormats): Block[] {
  const type = block.get('type').required().choice({ text: 'text', table: 'table', chart: 'chart', agenda: 'agenda' });
  if (!type) return block.skip() ?? [];
  const content = block.get(type);
  if (type === 'agenda') return [readAgenda(content.present ? content : block, formats.body)];
  content.required();
  return [
    type === 'text'
      ? readTextBlock(content, formats)
      : type === 'table'
        ? readTableBlock(content)
        : readChartBlock(content),
  ];
}

function warnOfIdleFormats(slide: Field, blocks: readonly Block[]): void {
  const format = slide.get('slide_format');
  const texts = blocks.filter(({ type }) => type === 'text');
  const uses: [Field, boolean][] = [
    [format.get('title'), slide.get('title').present],
    [format.get('subtitle'), slide.get('subtitle').present],
    [format.get('body'), blocks.some(({ type }) => type === 'text' || type === 'agenda')],
    ...['header', 'text', 'bullets'].map((name): [Field, boolean] => [
      format.get('textbox').get(name),
      texts.some(({ field }) => field.get(name).present),
    ]),
  ];
  for (const [own, isUsed] of uses)
    if (own.present && !isUsed) own.warn('The slide has no such text, so this has no effect.');
}

export function readSlideData(field: Field): SlideData {
  const content = field.get('content');
  const format = field.get('slide_format');
  const textbox = (name: string): TextFormat | undefined => readTextFormat(format.get('textbox').get(name));
  const formats = {
    body: readTextFormat(format.get('body')),
    header: textbox('header'),
    text: textbox('text'),
    bullets: textbox('bullets'),
  };
  const given = isArray(content.json) ? content.items() : content.present ? [content] : [];
  if (given.length > 2) content.error('A slide has one or two columns.');
  const columns = given.map((column) => ({
    header: readLine(column.get('header')),
    blocks: column
      .get('blocks')
      .items()
      .flatMap((block) => readBlock(block, formats)),
  }));

  const lines = LINES.map((name) => [
    name,
    readLine(field.get(name), name.endsWith('title') ? readTextFormat(format.get(name)) : undefined),
  ]);
  warnOfIdleFormats(
    field,
    columns.flatMap(({ blocks }) => blocks),
  );
  return { field, lines: Object.fromEntries(lines) as SlideData['lines'], columns };
}

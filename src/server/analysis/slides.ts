import { createHash } from 'node:crypto';
import type { Presentation, SlideElement } from '@silurus/ooxml/pptx' with { 'resolution-mode': 'import' };
import type { JsonObject } from '../../diagnostics/json';
import type { Limits } from '../../diagnostics/limits';
import { EMU_PER_POINT } from '../../drawing/shape-style';
import { zlibCompression } from '../../node/compression';
import { Package, type Part } from '../../ooxml/package/package';
import type { XmlElement } from '../../ooxml/xml/element';
import { readSlides, slideSizeOf } from '../../pptx/deck/presentation';
import { boxOnSlide } from '../../pptx/shapes/frame';
import { masterTypeOf, placeholderOf } from '../../pptx/shapes/placeholders';
import { graphicOf, identityOf, shapesIn, type Shape } from '../../pptx/shapes/shape';
import { readParagraph } from '../../pptx/text/paragraph-text';
import { tableDetails, textFormat } from './formats';

export interface SlideOptions {
  readonly include_table_details?: boolean;
}

export interface SlideAnalysis {
  readonly slideId: string;
  readonly slideIndex: number;
  readonly slideNumber: number;
  readonly title: string | null;
  readonly layout_name: string | null;
  readonly dimension: { readonly width: number; readonly height: number };
  readonly shapes: readonly JsonObject[];
}

const PLACEHOLDER_TYPES: Readonly<Record<string, string>> = {
  ...{ title: 'TITLE', ctrTitle: 'CENTERED_TITLE', subTitle: 'SUBTITLE', body: 'BODY', obj: 'OBJECT' },
  ...{ dt: 'DATE_AND_TIME', sldNum: 'SLIDE_NUMBER', ftr: 'FOOTER', hdr: 'HEADER', chart: 'CHART', tbl: 'TABLE' },
  ...{ pic: 'PICTURE', clipArt: 'CLIP_ART', dgm: 'DIAGRAM', media: 'MEDIA', sldImg: 'SLIDE_IMAGE' },
};
const SHAPE_TYPES: Readonly<Record<string, string>> = {
  ...{ 'p:sp': 'AutoShape', 'p:pic': 'PictureFrame', 'p:grpSp': 'GroupShape', 'p:cxnSp': 'Connector' },
  ...{ 'a:tbl': 'Table', 'c:chart': 'Chart', 'cx:chart': 'Chart', 'dgm:relIds': 'SmartArt' },
};

const textOf = (shape: XmlElement): string =>
  (shape.child('p:txBody')?.childrenNamed('a:p') ?? []).map((paragraph) => readParagraph(paragraph).text).join('\n');

function typeOf(shape: XmlElement): string {
  const known = SHAPE_TYPES[graphicOf(shape)?.name ?? shape.name];
  return known ?? (shape.find('p:oleObj') ? 'OleObjectFrame' : 'GraphicalObject');
}

/** Describes one slide's shapes. What they inherit of colour and font comes from the drawing library's model. */
class ShapeReader {
  private readonly drawn = new Map<string | undefined, SlideElement>();

  constructor(
    private readonly part: Part,
    private readonly deck: Presentation,
    index: number,
    private readonly options: SlideOptions,
  ) {
    const slide = deck.slides[index];
    slide?.elements.forEach((element, at) => {
      if ((slide.elementSources?.[at]?.origin ?? 'slide') === 'slide') this.drawn.set(element.id, element);
    });
  }

  describe({ element, id }: Shape): JsonObject {
    const placeholder = placeholderOf(element);
    const box = boxOnSlide(element, this.part);
    return {
      is_placeholder: !!placeholder,
      placeholder_type: placeholder ? (PLACEHOLDER_TYPES[placeholder.attr('type') ?? 'obj'] ?? 'OBJECT') : null,
      placeholder_index: placeholder ? (placeholder.numberAttr('idx') ?? 0) : null,
      shape_type: typeOf(element),
      name: identityOf(element)?.attr('name') ?? '',
      text: textOf(element),
      ...Object.fromEntries((['x', 'y', 'width', 'height'] as const).map((side) => [side, box[side] / EMU_PER_POINT])),
      ...this.extras(element, this.drawn.get(id)),
    };
  }

  private extras(element: XmlElement, drawn: SlideElement | undefined): JsonObject {
    const { majorFont, minorFont, defaultTextColor } = this.deck;
    if (element.name === 'p:grpSp') return { shapes: shapesIn(element).map((shape) => this.describe(shape)) };
    if (drawn?.type === 'table') {
      const details =
        this.options.include_table_details !== false && tableDetails(graphicOf(element)!, drawn, minorFont);
      return { table_rows: drawn.rows.length, table_columns: drawn.cols.length, ...details };
    }
    const placeholder = placeholderOf(element);
    if (!placeholder || drawn?.type !== 'shape') return {};
    const font = masterTypeOf(placeholder) === 'title' ? majorFont : minorFont;
    return { text_format: textFormat(drawn.textBody, drawn.defaultTextColor ?? defaultTextColor, font) };
  }
}

/** A deck in the shape of Duomi's analysis. A slide's id follows from its stored file, so it never changes. */
export async function describeSlides(
  bytes: Uint8Array,
  fileId: string,
  options: SlideOptions,
  limits: Limits,
): Promise<SlideAnalysis[]> {
  const file = Package.open(bytes, { compression: zlibCompression, limits });
  const deck = (await (await import('@silurus/ooxml/node')).materializePptxPresentation(bytes)) as Presentation;
  const { width, height } = slideSizeOf(file);
  return readSlides(file).map(({ part, number }, index) => {
    const reader = new ShapeReader(part, deck, index, options);
    const tree = part.xml().child('p:cSld', 'p:spTree');
    const shapes = (tree ? shapesIn(tree) : []).map((shape) => reader.describe(shape));
    const title = shapes.find(({ placeholder_type: type }) => type === 'TITLE' || type === 'CENTERED_TITLE');
    return {
      slideId: `slide_${createHash('sha256').update(`${fileId} ${number}`).digest('hex').slice(0, 16)}`,
      slideIndex: index,
      slideNumber: number,
      title: (title?.text as string | undefined) || null,
      layout_name: part.related('slideLayout')[0]?.xml().child('p:cSld')?.attr('name') ?? null,
      dimension: { width: width / EMU_PER_POINT, height: height / EMU_PER_POINT },
      shapes,
    };
  });
}

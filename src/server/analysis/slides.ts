import type { Presentation, SlideElement } from '@silurus/ooxml/pptx' with { 'resolution-mode': 'import' };
import { layoutNameOf, layoutsOf } from '../../compat/duomi/layouts';
import type { JsonObject } from '../../diagnostics/json';
import type { Limits } from '../../diagnostics/limits';
import { EMU_PER_POINT } from '../../drawing/units';
import { zlibCompression } from '../../node/compression';
import { Package, type Part } from '../../ooxml/package/package';
import type { XmlElement } from '../../ooxml/xml/element';
import {
  boxOnSlide,
  graphicOf,
  identityOf,
  masterTypeOf,
  placeholderOf,
  readParagraph,
  readSlides,
  shapesIn,
  slideSizeOf,
  type Shape,
} from '../../pptx/facade';
import { viewerLimits } from '../../template/viewer-limits';
import { tableDetails, textFormat } from './formats';
import { slideIdOf } from './slide-id';

/** Each is on unless it is false. */
export interface SlideOptions {
  readonly parse_slides?: boolean;
  readonly parse_master_template_layout?: boolean;
  readonly include_placeholder_positions?: boolean;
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

export interface LayoutAnalysis {
  readonly layout_index: number;
  readonly layout_name: string | null;
  readonly master_index: number;
  readonly dimension: SlideAnalysis['dimension'];
  readonly shapes: readonly JsonObject[];
}

export interface DeckAnalysis {
  readonly slides: readonly SlideAnalysis[];
  readonly layouts: readonly LayoutAnalysis[];
  /** Of the deck, whether its slides are described or not. */
  readonly total_slides: number;
}

const SIDES = ['x', 'y', 'width', 'height'] as const;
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

/** Describes a part's shapes. What they inherit of colour and font comes from the drawing library's model of a slide. */
class ShapeReader {
  private readonly drawn = new Map<string | undefined, SlideElement>();

  constructor(
    private readonly part: Part,
    private readonly options: SlideOptions,
    private readonly model?: { readonly deck: Presentation; readonly index: number },
  ) {
    const slide = model?.deck.slides[model.index];
    slide?.elements.forEach((element, at) => {
      if ((slide.elementSources?.[at]?.origin ?? 'slide') === 'slide') this.drawn.set(element.id, element);
    });
  }

  shapes(tree = this.part.xml().child('p:cSld', 'p:spTree')): JsonObject[] {
    return tree ? shapesIn(tree).map((shape) => this.describe(shape)) : [];
  }

  private describe({ element, id }: Shape): JsonObject {
    const placeholder = placeholderOf(element);
    const box = boxOnSlide(element, this.part);
    const sides = placeholder && this.options.include_placeholder_positions === false ? [] : SIDES;
    return {
      is_placeholder: !!placeholder,
      placeholder_type: placeholder ? (PLACEHOLDER_TYPES[placeholder.attr('type') ?? 'obj'] ?? 'OBJECT') : null,
      placeholder_index: placeholder ? (placeholder.numberAttr('idx') ?? 0) : null,
      shape_type: typeOf(element),
      name: identityOf(element)?.attr('name') ?? '',
      text: textOf(element),
      ...Object.fromEntries(sides.map((side) => [side, box[side] / EMU_PER_POINT])),
      ...this.extras(element, this.drawn.get(id)),
    };
  }

  private extras(element: XmlElement, drawn: SlideElement | undefined): JsonObject {
    if (element.name === 'p:grpSp') return { shapes: this.shapes(element) };
    if (!this.model) return {};
    const { majorFont, minorFont, defaultTextColor } = this.model.deck;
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

/** A deck in the shape of Duomi's analysis. */
export async function describeDeck(
  bytes: Uint8Array,
  fileId: string,
  options: SlideOptions,
  limits: Limits,
): Promise<DeckAnalysis> {
  const file = Package.open(bytes, { compression: zlibCompression, limits });
  const { width, height } = slideSizeOf(file);
  const dimension = { width: width / EMU_PER_POINT, height: height / EMU_PER_POINT };
  const all = readSlides(file);
  const describeSlides = (deck: Presentation): SlideAnalysis[] =>
    all.map(({ part, number }, index) => {
      const shapes = new ShapeReader(part, options, { deck, index }).shapes();
      const title = shapes.find(({ placeholder_type: type }) => type === 'TITLE' || type === 'CENTERED_TITLE');
      return {
        slideId: slideIdOf(fileId, number),
        slideIndex: index,
        slideNumber: number,
        title: (title?.text as string | undefined) || null,
        layout_name: layoutNameOf(part.related('slideLayout')[0]),
        dimension,
        shapes,
      };
    });
  return {
    slides:
      options.parse_slides === false
        ? []
        : describeSlides(
            (await (
              await import('@silurus/ooxml/node')
            ).materializePptxPresentation(bytes, viewerLimits(limits))) as Presentation,
          ),
    layouts: (options.parse_master_template_layout === false ? [] : layoutsOf(file)).map(({ part, master }, index) => ({
      layout_index: index,
      layout_name: layoutNameOf(part),
      master_index: master,
      dimension,
      shapes: new ShapeReader(part, options).shapes(),
    })),
    total_slides: all.length,
  };
}

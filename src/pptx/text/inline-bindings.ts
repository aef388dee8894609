import type { Renderers, TypeName } from '../../bindings/catalogue/type-name';
import type { Site } from '../../bindings/site';
import { readColor } from '../../drawing/color';
import { runProperties, type RunFormat } from '../../drawing/text/run-properties';
import type { XmlElement } from '../../ooxml/xml/element';
import { inScope, type SlideContext } from '../context';
import { referencedPage, slideLink, webLink } from '../links';
import { runsMarkup, type BodyWriter } from './body-writer';
import { writeRichText, type RichPlace } from './rich-paragraphs';
import { valueRuns } from './value-runs';

/** Writes a stretch of a text body. `format` is what the wrappers around it have changed. */
export type TextNode = (writer: BodyWriter, context: SlideContext, format?: RunFormat) => void;

export const SLIDE_NUMBER_FIELD = '<a:fld id="{B1DE7A5C-51DE-4000-8000-000000000001}" type="slidenum">';

/** Gives the properties of a run under the wrappers' format, at no cost where there is none. */
export function formatted(properties: XmlElement | undefined): (format?: RunFormat) => string {
  const plain = properties ? runProperties(properties, {}) : '';
  return (format) => (format ? runProperties(properties, format) : plain);
}

/** As that slide shows it. */
function linkedNumber({ site, linked }: RichPlace, context: SlideContext): string {
  const target = 'linked' in context ? context.linked : linked?.(context);
  if (!linked && !('linked' in context)) {
    const cause = `${site.binding.written} stands in no link to a slide. Put it inside a Reference, or link its text or its shape.`;
    site.report(context.scope, 'warning', 'invalid-link', cause);
  }
  const first = context.part.draft.source.main.xml().numberAttr('firstSlideNum') ?? 1;
  return target ? String(first + target.number - 1) : '';
}

function slideInfo(place: RichPlace, context: SlideContext): string {
  const { page, order } = context;
  const what = place.site.key;
  if (what === 'LinkedNumber') return linkedNumber(place, context);
  if (what === 'Section') return page?.section?.name ?? '';
  return String((what === 'Count' ? order?.pages.length : page?.number) ?? '');
}

type WrapperName = TypeName<'pptx', 'text', { wraps: true }>;
/** The tag that repeats a row is its table's to render, and leaves nothing in the text. */
type ValueName = Exclude<TypeName<'pptx', 'text'>, WrapperName | 'RowRepeat'>;

/** By type: the bindings that stand in place of their tag. */
export const VALUES: Renderers<ValueName, (place: RichPlace) => TextNode> = {
  Field({ site, shell, properties }) {
    const propertiesOf = formatted(properties);
    return (writer, { scope }, format) => writer.add(shell, valueRuns(site.text(scope), propertiesOf(format)));
  },
  FlowingText({ site, shell, properties }) {
    const propertiesOf = formatted(properties);
    return (writer, { scope, page }, format) =>
      writer.add(shell, valueRuns(page?.texts?.get(site.binding.id) ?? site.text(scope), propertiesOf(format)));
  },
  RichHtmlText: (place) => (writer, context, format) => writeRichText(writer, place, context, format),
  SlideInfo(place) {
    const { site, shell, properties } = place;
    const propertiesOf = formatted(properties);
    return (writer, context, format) => {
      // All slides share a layout, so there only PowerPoint's own field can number them.
      const asField = site.key === 'Number' && !context.page;
      const field = `${SLIDE_NUMBER_FIELD}${propertiesOf(format)}<a:t>‹#›</a:t></a:fld>`;
      writer.add(shell, asField ? field : runsMarkup(slideInfo(place, context), propertiesOf(format)));
    };
  },
};

/** By type: the bindings that surround text. */
export const WRAPPERS: Renderers<WrapperName, (site: Site, content: TextNode) => TextNode> = {
  List: (site, content) => (writer, context, format) => {
    const items = site.list(context.scope);
    for (let index = 0; index < items.length; index++) {
      content(writer, inScope(context, context.scope.item(items, index)), format);
      context.scope.rendering.checkSize('shapeBytes', writer.length, site.location.place);
    }
  },
  Visible: (site, content) => (writer, context, format) => {
    if (site.isTrue(context.scope)) content(writer, context, format);
  },
  TextColor: (site, content) => (writer, context, format) => {
    const color = readColor(site, context.scope, site.value(context.scope));
    content(writer, context, color ? { ...format, color } : format);
  },
  TextHyperlink: (site, content) => (writer, context, format) =>
    content(writer, context, { ...format, link: webLink(site, context) }),
  Reference: (site, content) => (writer, context, format) =>
    content(
      writer,
      { ...context, linked: referencedPage(site, context) },
      { ...format, link: slideLink(site, context) },
    ),
};

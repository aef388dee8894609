import type { JsonObject } from '../../diagnostics/json';
import { identityOf } from '../../pptx/facade';
import { valueAt, type Outline, type Parameter } from './parameters';

/** Orshot's name for what a binding takes. Bindings of other types are given their data as it is. */
const TYPES: Readonly<Record<string, string>> = {
  Field: 'text',
  FlowingText: 'text',
  RichHtmlText: 'text',
  Image: 'imageUrl',
  FillColor: 'fill',
  TextColor: 'color',
};

/** The part of Orshot's view of a template that its file decides. */
export function describeTemplate({ template, canvases, parameters }: Outline): JsonObject {
  const keyOf = ({ id, page }: Parameter): string => (canvases.length > 1 && page ? `page${page}@${id}` : id);
  const listed = parameters.filter(({ binding }) => binding.type in TYPES);
  const modifications = [...new Map(listed.toReversed().map((each) => [keyOf(each), each]))]
    .reverse()
    .map(([key, parameter]) => {
      const { binding, steps, shape, page = 1 } = parameter;
      const example = valueAt(template.project.defaults, steps) ?? null;
      return {
        ...{ key, id: key, type: TYPES[binding.type]!, description: binding.place, help_text: binding.place },
        ...{
          element_name: (shape && identityOf(shape.element)?.attr('name')) ?? null,
          example,
          default_value: example,
        },
        ...{ page_id: `page-${page}`, page_number: page },
      };
    });
  return {
    canvas_width: canvases[0]?.width ?? null,
    canvas_height: canvases[0]?.height ?? null,
    modifications,
    modifications_json: Object.fromEntries(modifications.map(({ key, example }) => [key, example])),
    pages_data: canvases.map(({ name, width, height }, index) => ({
      ...{ id: `page-${index + 1}`, name, canvas: { width, height }, thumbnail_url: null },
      modifications: modifications.filter(({ page_number }) => page_number === index + 1),
    })),
  };
}

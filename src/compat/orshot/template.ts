import { isObject, type Json } from '../../diagnostics/json';
import type { Size } from '../../drawing/image/placement';
import type { Design, DesignPage, Layer } from '../design/model';
import type { Field } from '../input';
import { fillOf, textOf } from './css';
import { propertiesOf, readElement } from './element';
import { overflowOf, withOverflow } from './flow';
import { outlineOf } from './style';

/** The name of the picture that stands for a canvas's background image. */
export const BACKGROUND_NAME = 'Canvas background';
const SIDE = { least: 1, most: 5000 };
/** They describe the template, or repeat what its elements say. */
const TEMPLATE_FIELDS = [
  ...['id', 'name', 'description', 'tags', 'modifications', 'modifications_json', 'thumbnail_url'],
  ...['created_at', 'updated_at', 'workspace_id', 'user_id', 'embed_user_id'],
];

/** A CSS border lies inside its box, and an outline half outside. */
function borderOf(canvas: Field, { width, height }: Size): Layer[] {
  const outline = outlineOf((name) => canvas.get(name));
  const line = outline?.width;
  if (!line) return [];
  return [
    {
      kind: 'rectangle',
      name: 'Canvas border',
      x: line / 2,
      y: line / 2,
      width: width - line,
      height: height - line,
      outline,
    },
  ];
}

function readPage(page: Field, number: number, root: Field): DesignPage[] {
  for (const name of ['id', 'modifications', 'thumbnail_url']) page.get(name);
  const canvas = page.get('canvas');
  const side = (name: string): number => {
    const own = canvas.get(name);
    const shared = root.get(`canvas_${name}`);
    return (own.present ? own : shared.required()).number(SIDE) ?? 1;
  };
  const size = { width: side('width'), height: side('height') };
  const source = textOf(canvas.get('backgroundImage'));
  const behind: Layer[] = source
    ? [{ kind: 'picture', name: BACKGROUND_NAME, x: 0, y: 0, ...size, source, fit: 'Fill' }]
    : [];
  const elements = page
    .get('elements')
    .items()
    .flatMap((element) => {
      const depth = element.required().get('zIndex').number() ?? 0;
      const layer = readElement(element, number);
      return layer ? [{ depth, layer, ...overflowOf(propertiesOf(element)) }] : [];
    })
    .sort((a, b) => a.depth - b.depth);
  const name = textOf(page.get('name')) ?? `Page ${number}`;
  const background = fillOf(canvas.get('backgroundColor')) ?? { rgb: 'FFFFFF' };
  const border = borderOf(canvas, size);
  return withOverflow(elements, number).map((layers, index) => ({
    ...size,
    name: index === 0 ? name : `${name}, continued`,
    background,
    layers: [...behind, ...layers, ...border],
  }));
}

export const ORSHOT = {
  label: 'an Orshot template (JSON with "pages_data")',
  recognises: (json: Json): boolean => isObject(json) && ('pages_data' in json || 'canvas_width' in json),
  /** A template without pages has one empty page. */
  read(root: Field): Design {
    for (const name of TEMPLATE_FIELDS) root.get(name);
    const listed = root.get('pages_data');
    const pages = listed.items();
    return {
      pages: (pages.length > 0 ? pages : [listed.absent()]).flatMap((page, at) => readPage(page, at + 1, root)),
    };
  },
};

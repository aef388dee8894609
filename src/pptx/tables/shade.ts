import { writeThemed } from '../../bindings/stripe';
import { fillOf } from '../../drawing/fill';
import type { XmlElement } from '../../ooxml/xml/element';

/** A cell's own background, as a stripe is written if one can say it, and otherwise as its markup. */
export function shadeOf(cell: XmlElement): string | undefined {
  const fill = fillOf(cell.child('a:tcPr'));
  if (!fill || fill.name === 'a:noFill') return undefined;
  const [color] = fill.children;
  if (color?.name === 'a:srgbClr' && color.children.length === 0) return `#${color.attr('val')}`;
  if (color?.name !== 'a:schemeClr' || color.children.some(({ name }) => !name.startsWith('a:lum'))) return fill.markup;
  const scale = color.child('a:lumMod')?.numberAttr('val') ?? 100_000;
  const offset = color.child('a:lumOff')?.numberAttr('val');
  if (offset !== undefined && offset + scale !== 100_000) return fill.markup;
  return writeThemed(color.attr('val') ?? '', (offset ?? scale - 100_000) / 100_000);
}

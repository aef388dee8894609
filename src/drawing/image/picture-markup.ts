import { turnAttributes, type Size, type Turn } from './placement';

/** The three formats write one and the same picture element (CT_Picture), each in a namespace of its own. */
export type PicturePrefix = 'p' | 'pic' | 'xdr';

export interface PictureParts {
  /** Declarations of namespaces, each with a space before it. */
  readonly namespaces?: string;
  /** The `cNvPr` element: the id, the name, the alt text and any link. */
  readonly identity: string;
  readonly keepsAspect?: boolean;
  /** What `p:nvPr` holds, which only PowerPoint has. */
  readonly application?: string;
  /** An `a:blip`, and how it is cropped. */
  readonly fill: string;
  /** What `spPr` holds: the frame, the geometry and any outline. */
  readonly shape: string;
}

export const RECTANGLE = '<a:prstGeom prst="rect"><a:avLst/></a:prstGeom>';

/** The shape of a picture that an anchor around it places, as in Word and Excel. `size` is before the turn, in EMU. */
export function anchoredRectangle({ width, height }: Size, turn: Turn): string {
  return `<a:xfrm${turnAttributes(turn)}><a:off x="0" y="0"/><a:ext cx="${width}" cy="${height}"/></a:xfrm>${RECTANGLE}`;
}

export function pictureElement(prefix: PicturePrefix, parts: PictureParts): string {
  const element = (name: string, content: string): string => `<${prefix}:${name}>${content}</${prefix}:${name}>`;
  const locks = parts.keepsAspect ? element('cNvPicPr', '<a:picLocks noChangeAspect="1"/>') : `<${prefix}:cNvPicPr/>`;
  let application = '';
  if (prefix === 'p') application = parts.application === undefined ? '<p:nvPr/>' : element('nvPr', parts.application);
  const content =
    element('nvPicPr', parts.identity + locks + application) +
    element('blipFill', parts.fill) +
    element('spPr', parts.shape);
  return `<${prefix}:pic${parts.namespaces ?? ''}>${content}</${prefix}:pic>`;
}

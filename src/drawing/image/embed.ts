import type { Scope } from '../../bindings/scope';
import type { Site } from '../../bindings/site';
import type { DraftPart } from '../../ooxml/package/draft-part';
import type { XmlElement } from '../../ooxml/xml/element';
import { xmlns } from '../../ooxml/xml/namespaces';
import { describeNonImage, parseImage, type Image } from './image';

/** One light grey pixel. */
const BLANK_PNG = Uint8Array.from(
  atob('iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAAAAAA6fptVAAAACklEQVR4nGP4BAAA9ADz7eNCbgAAAABJRU5ErkJggg=='),
  (character) => character.charCodeAt(0),
);
const SVG_EXTENSION = '{96DAC541-7B7A-43D3-8B79-37D633B846F1}';

/** An image that is ready to be put in a document. */
export interface Picture extends Image {
  /** Of an SVG: a PNG for the programs that cannot draw it. */
  readonly fallback?: Uint8Array;
}

/** The picture that the site's key gives, or that `source` names. Undefined when there is none, as `Site.file` says. */
export function readPicture(site: Site, scope: Scope, source?: unknown): Picture | undefined {
  const bytes = site.file(scope, 'picture', source);
  const image = bytes && parseImage(bytes);
  if (bytes && !image) {
    site.report(
      scope,
      'error',
      'invalid-image',
      `"${site.key}" is ${describeNonImage(bytes)}. Use PNG, JPEG, GIF or SVG.`,
    );
  }
  return image?.extension === 'svg' ? { ...image, fallback: scope.rendering.settings.files.drawn(image.bytes) } : image;
}

/** Some programs apply a JPEG's orientation and some do not, so the file says "upright" and the frame is turned. */
function storedBytes({ bytes, exif }: Image): Uint8Array {
  return exif ? new Uint8Array(bytes).fill(1, exif.offset, exif.offset + 1) : bytes;
}

/** The id of a relationship to a picture that shows nothing. */
export function relateBlankPicture(owner: DraftPart): string {
  return owner.relate('image', owner.draft.media(BLANK_PNG, 'png', 'image/png'));
}

/**
 * Stores the picture, once, and gives its `a:blip`. The frame must take `uprightTurn`. The effects of the template's
 * blip, such as transparency or grey scale, stay; its extensions describe the old picture and go.
 */
export function blipMarkup(owner: DraftPart, picture: Picture, template?: XmlElement): string {
  const { draft } = owner;
  const { strict } = draft.source;
  const effects = template?.children.map((child) => (child.name === 'a:extLst' ? '' : child.markup)).join('') ?? '';
  const blip = (id: string, content: string): string =>
    `<a:blip${xmlns(strict, 'r')} r:embed="${id}">${content}</a:blip>`;
  const id = owner.relate('image', draft.media(storedBytes(picture), picture.extension, picture.contentType));
  if (picture.extension !== 'svg') return blip(id, effects);

  const fallbackId = picture.fallback
    ? owner.relate('image', draft.media(picture.fallback, 'png', 'image/png'))
    : relateBlankPicture(owner);
  const vector = `<asvg:svgBlip${xmlns(strict, 'asvg')} r:embed="${id}"/>`;
  return blip(fallbackId, `${effects}<a:extLst><a:ext uri="${SVG_EXTENSION}">${vector}</a:ext></a:extLst>`);
}

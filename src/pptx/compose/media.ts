import { blipMarkup, relateBlankPicture, type Picture } from '../../drawing/image/embed';
import { pictureElement, RECTANGLE } from '../../drawing/image/picture-markup';
import { liesSideways, STRETCH, type Size } from '../../drawing/image/placement';
import { escapeAttribute } from '../../ooxml/xml/escape';
import { xmlns } from '../../ooxml/xml/namespaces';
import { frameMarkup, type Frame } from '../shapes/frame';
import { uprightFrame } from '../shapes/picture';
import type { OpenSlide } from './open-part';

const MEDIA = 'http://schemas.microsoft.com/office/2007/relationships/media';
const MEDIA_EXTENSION = '{DAA4B4D4-6D71-4841-9C94-3DE7FCFB9230}';

export interface Video {
  readonly bytes: Uint8Array;
  readonly extension: string;
  readonly contentType: string;
}

export interface PlacedPicture {
  readonly name: string;
  readonly description?: string;
  readonly frame: Frame;
  /** Absent for a video without a thumbnail. */
  readonly picture: Picture | undefined;
  /** The shares of its width and height that show, around its centre. Default: all of it. */
  readonly shown?: Size;
  /** What plays when it is clicked: a file, or the address of a web player. */
  readonly video?: Video | string;
}

function playback({ part }: OpenSlide, video: Video | string): string {
  if (typeof video === 'string') return `<a:videoFile r:link="${part.relate('video', video)}"/>`;
  const file = part.draft.media(video.bytes, video.extension, video.contentType);
  const embedded = `<p14:media${xmlns(false, 'p14')} r:embed="${part.relate(MEDIA, file)}"/>`;
  return `<a:videoFile r:link="${part.relate('video', file)}"/><p:extLst><p:ext uri="${MEDIA_EXTENSION}">${embedded}</p:ext></p:extLst>`;
}

function centreCrop(picture: Picture, { width, height }: Size = { width: 1, height: 1 }): string {
  const [across, down] = (liesSideways(picture) ? [height, width] : [width, height]).map((share) =>
    Math.round(50_000 * (1 - share)),
  );
  return `${across || down ? `<a:srcRect l="${across}" t="${down}" r="${across}" b="${down}"/>` : ''}${STRETCH}`;
}

/** A `p:pic`, with its media stored. */
export function pictureMarkup(
  slide: OpenSlide,
  id: string,
  { name, description, frame, picture, shown, video }: PlacedPicture,
): string {
  const { part } = slide;
  const described = description ? ` descr="${escapeAttribute(description)}"` : '';
  const click = video ? '<a:hlinkClick r:id="" action="ppaction://media"/>' : '';
  const fill = picture
    ? blipMarkup(part, picture) + centreCrop(picture, shown)
    : `<a:blip r:embed="${relateBlankPicture(part)}"/><a:stretch/>`;
  return pictureElement('p', {
    namespaces: xmlns(part.draft.source.strict, 'r'),
    identity: `<p:cNvPr id="${id}" name="${escapeAttribute(name)}"${described}>${click}</p:cNvPr>`,
    keepsAspect: true,
    application: video ? playback(slide, video) : '',
    fill,
    shape: frameMarkup(picture ? uprightFrame(frame, picture) : frame) + RECTANGLE,
  });
}

import { describeNonImage, parseImage, type Image } from '../../drawing/image/image';
import { liesSideways, type Size } from '../../drawing/image/placement';
import { EMU_PER_PIXEL } from '../../drawing/units';
import { extensionOf } from '../../ooxml/package/part-names';
import {
  frameOf,
  identityOf,
  pictureMarkup,
  type Frame,
  type OpenSlide,
  type PlacedPicture,
  type Video,
} from '../../pptx/facade';
import type { Field } from '../input';
import type { InputZip } from '../input-zip';

type Scaling = 'none' | 'contain' | 'cover';

const WIDESCREEN: Size = { width: 16, height: 9 };
const VIDEO_TYPES: Readonly<Record<string, string>> = { mp4: 'video/mp4', m4v: 'video/mp4', mov: 'video/quicktime' };
const YOUTUBE =
  /^https?:\/\/(?:www\.|m\.)?(?:youtu\.be\/|youtube\.com\/(?:watch\?(?:[^#]*&)?v=|embed\/|shorts\/))([\w-]+)/i;

function readFile(path: Field, zip: InputZip): Uint8Array | undefined {
  const name = path.text();
  return name === undefined ? undefined : (zip.read(name) ?? path.error(`The zip has no file "${name}".`));
}

function readImage(path: Field, zip: InputZip): Image | undefined {
  const bytes = readFile(path, zip);
  return (
    bytes &&
    (parseImage(bytes) ?? path.error(`This is ${describeNonImage(bytes)}. Use PNG, JPEG or GIF.`, 'invalid-image'))
  );
}

function readVideo(path: Field, zip: InputZip): Video | string | undefined {
  const name = path.text() ?? '';
  const id = YOUTUBE.exec(name)?.[1];
  if (id) return `https://www.youtube.com/embed/${id}?feature=oembed`;
  const extension = extensionOf(name);
  if (!Object.hasOwn(VIDEO_TYPES, extension))
    return path.error('A video is an .mp4, .m4v or .mov file in the zip, or a YouTube address.');
  const bytes = readFile(path, zip);
  return bytes && { bytes, extension, contentType: VIDEO_TYPES[extension]! };
}

const uprightSize = (image: Image): Size =>
  liesSideways(image) ? { width: image.height, height: image.width } : image;

/** Around the centre of `frame`. */
function resized(frame: Frame, { width, height }: Size): Frame {
  return { ...frame, x: frame.x + (frame.width - width) / 2, y: frame.y + (frame.height - height) / 2, width, height };
}

function scaled(frame: Frame, { width, height }: Size, scaling: Scaling): Frame {
  const scale =
    scaling === 'none'
      ? EMU_PER_PIXEL
      : (scaling === 'cover' ? Math.max : Math.min)(frame.width / width, frame.height / height);
  return resized(frame, { width: width * scale, height: height * scale });
}

type Placing = Omit<PlacedPicture, 'name'> | undefined;

function placeImage(value: Field, frame: Frame, zip: InputZip): Placing {
  const scaling = value.get('scaling').choice({ none: 'none', contain: 'contain', cover: 'cover' }) ?? 'none';
  const clips = value.get('overflow').choice({ visible: false, hidden: true });
  const picture = readImage(value.get('src').required(), zip);
  if (!picture) return undefined;
  const whole = scaled(frame, uprightSize(picture), scaling);
  if (!clips) return { picture, frame: whole };
  const shown = resized(frame, {
    width: Math.min(whole.width, frame.width),
    height: Math.min(whole.height, frame.height),
  });
  return { picture, frame: shown, shown: { width: shown.width / whole.width, height: shown.height / whole.height } };
}

function placeVideo(value: Field, frame: Frame, zip: InputZip): Placing {
  const scaling = value.get('scaling').choice({ contain: 'contain', cover: 'cover' }) ?? 'contain';
  const video = readVideo(value.get('src').required(), zip);
  const thumbnail = value.get('thumbnail');
  const picture = readImage(typeof video === 'object' ? thumbnail.required() : thumbnail, zip);
  return video === undefined
    ? undefined
    : { video, picture, frame: scaled(frame, picture ? uprightSize(picture) : WIDESCREEN, scaling) };
}

/** Puts an Image or a Video object in place of a shape. */
export function replaceWithMedia(slide: OpenSlide, id: string, value: Field, isVideo: boolean, zip: InputZip): void {
  const { outer, element } = slide.shape(id);
  const placed = (isVideo ? placeVideo : placeImage)(value, frameOf(element, slide.origin), zip);
  const identity = identityOf(element);
  const markup =
    placed &&
    pictureMarkup(slide, id, { ...placed, name: identity?.attr('name') ?? '', description: identity?.attr('descr') });
  slide.edit((edits) => edits.replace(outer, markup ?? ''));
}

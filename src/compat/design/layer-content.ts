import type { Binding } from '../../bindings/binding';
import type { TypeName } from '../../bindings/catalogue/type-name';
import type { Files } from '../../bindings/files';
import { writeSteps } from '../../bindings/key-path';
import { writeBinding } from '../../bindings/written/write-binding';
import type { DiagnosticCode } from '../../diagnostics/codes';
import { diagnostic, type Diagnostic } from '../../diagnostics/diagnostic';
import type { Json, JsonObject } from '../../diagnostics/json';
import { writeColor } from '../../drawing/color';
import type { Picture } from '../../drawing/image/embed';
import { describeNonImage, parseImage } from '../../drawing/image/image';
import type { LayerContent } from './layer-markup';
import type { Layer, PictureLayer } from './model';
import { plainTextOf } from './text-body';

/** Text that a render could take for a tag. */
const TAG_LIKE = /<<|«|<>>/;

function dataUri({ bytes, contentType }: Picture): string {
  let binary = '';
  for (let at = 0; at < bytes.length; at += 8192) binary += String.fromCharCode(...bytes.subarray(at, at + 8192));
  return `data:${contentType};base64,${btoa(binary)}`;
}

/** Gives layers their pictures and bindings, and collects the defaults of those. */
export class LayerContents {
  readonly diagnostics: Diagnostic[] = [];
  private readonly values = new Map<string, Json>();
  private readonly taken: Set<string | undefined>;

  constructor(
    private readonly layers: readonly Layer[],
    private readonly files: Files,
  ) {
    this.taken = new Set(layers.map(({ key }) => key));
  }

  get defaults(): JsonObject | undefined {
    return this.values.size > 0 ? Object.fromEntries(this.values) : undefined;
  }

  /** Call it first. The second round draws the SVG files that the first one fetched. */
  async fetchPictures(): Promise<void> {
    for (let round = 0; round < 2; round++) {
      for (const layer of this.layers) if (layer.kind === 'picture') this.pictureOf(layer);
      await this.files.fetchWanted(() => undefined);
    }
  }

  /** Undefined for a picture layer that has nothing to show. */
  of(layer: Layer, id: number, pagePlace: string): LayerContent | undefined {
    const name = layer.name || layer.key || `${layer.kind[0]!.toUpperCase()}${layer.kind.slice(1)} ${id - 1}`;
    const plain = { id, name, bindings: [] };
    if (layer.kind === 'picture') return this.ofPicture(layer, plain, `${pagePlace}, picture "${name}"`);
    if (layer.kind === 'text') {
      const text = plainTextOf(layer);
      const key = layer.key || ((layer.mode === 'flow' || TAG_LIKE.test(text)) && this.freeKey('text'));
      return key
        ? {
            ...plain,
            tag: writeBinding('pptx', 'text', this.bind(layer.mode === 'flow' ? 'FlowingText' : 'Field', key, text)),
          }
        : plain;
    }
    const { fill, key, opacity = 1 } = layer;
    if (!key) return plain;
    const color = fill && fill !== 'none' && !('stops' in fill) ? writeColor(fill) : null;
    // A bound colour takes the place of the faded one, so the layer is faded anew.
    const faded = opacity < 1 && color ? [this.bind('Style', this.freeKey(`${key}_style`), { opacity })] : [];
    return { ...plain, bindings: [this.bind('FillColor', key, color), ...faded] };
  }

  private ofPicture(layer: PictureLayer, plain: LayerContent, place: string): LayerContent | undefined {
    const { source, fit = 'Stretch', focus } = layer;
    const found = this.pictureOf(layer);
    const picture = typeof found === 'object' ? found : undefined;
    const address = typeof source === 'string' && /^\s*https?:/i.test(source) ? source : undefined;
    const key = layer.key || (address && !picture && this.freeKey('picture'));
    const warn = (code: DiagnosticCode, outcome: string): unknown =>
      this.diagnostics.push(
        diagnostic('warning', code, { place }, `The picture cannot be read: ${String(found)}. ${outcome}`),
      );
    if (typeof found === 'string' && address)
      warn('download-failed', `Its address is the default of "${key}", so each render asks for it.`);
    else if (typeof found === 'string') warn('invalid-image', 'It is left out.');
    if (!key) return picture && { ...plain, picture };
    const image = this.bind('Image', key, address ?? (picture ? dataUri(picture) : null), { Fit: fit });
    const position =
      focus && this.bind('Style', this.freeKey(`${key}_style`), { pictureX: focus.x, pictureY: focus.y });
    return { ...plain, picture, bindings: position ? [image, position] : [image] };
  }

  /** Or in words why there is none. */
  private pictureOf({ source }: PictureLayer): Picture | string | undefined {
    const outcome = typeof source === 'string' ? source && this.files.get(source) : source;
    if (!outcome) return undefined;
    if ('cause' in outcome) return outcome.cause.replace(/\.$/, '');
    const image = parseImage(outcome);
    if (!image) return `it is ${describeNonImage(outcome)}`;
    return image.extension === 'svg' ? { ...image, fallback: this.files.drawn(outcome) } : image;
  }

  /** Of layers that share a key, the first gives the default. */
  private bind(type: TypeName<'pptx'>, key: string, value: Json, options: Binding['options'] = {}): Binding {
    if (!this.values.has(key)) this.values.set(key, value);
    return { type, key: writeSteps([key]), options };
  }

  private freeKey(stem: string): string {
    let key = stem;
    for (let number = 2; this.taken.has(key); number++) key = `${stem}_${number}`;
    this.taken.add(key);
    return key;
  }
}

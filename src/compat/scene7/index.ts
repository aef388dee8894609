import type { Diagnostic } from '../../diagnostics/diagnostic';
import { BinderyError } from '../../diagnostics/error';
import { limitError, type Limits } from '../../diagnostics/limits';
import { describeNonImage, parseImage } from '../../drawing/image/image';
import { liesSideways, type Size } from '../../drawing/image/placement';
import type { DesignPage, Layer } from '../design/model';
import {
  expand,
  lookUp,
  needsKey,
  type Expansion,
  type FindRecord,
  type NamedRecord,
  type RequestContext,
} from './catalog';
import { arrange, type Command, type Commands } from './commands';
import { boxOf, picturePiece, scalePage, textPiece, wholeSize, type Piece, type Source } from './pieces';
import { moved, pixelsOf, place, type Placed } from './placing';
import { nestedRequest, readRequest, refusal, type ImageRequest } from './request';
import type { Variables } from './variables';
import { CLEAR_PNG, encodingOf, shrinkage, viewOf, type Encoding } from './view';

export interface Scene7Ports {
  readonly limits: Limits;
  readonly findRecord: FindRecord;
  download(url: string): Promise<Uint8Array>;
  /** Draws the page as a slide, stretched to the size. */
  draw(page: DesignPage, size: Size, encoding: Encoding): Promise<Uint8Array>;
}

export interface Scene7Picture {
  readonly bytes: Uint8Array;
  readonly type: Encoding['type'];
  readonly diagnostics: readonly Diagnostic[];
}

/** For one address, with all that is nested in it. */
const MOST = { layers: 100, drawings: 20, depth: 4 };
const WHITE = { rgb: 'FFFFFF' };
const FOREIGN = /^\s*[({]?(https?:.*?)[)}]?\s*$/is;

const tooMany = (count: number, what: string): BinderyError => new BinderyError('limit', `More than ${count} ${what}.`);

class Compositor {
  readonly diagnostics: Diagnostic[] = [];
  private layers = 0;
  private drawings = 0;

  constructor(private readonly ports: Scene7Ports) {}

  async render(request: ImageRequest, around: RequestContext): Promise<Omit<Scene7Picture, 'diagnostics'>> {
    if (around.depth > MOST.depth) throw tooMany(MOST.depth, 'levels of nested requests');
    const expansion = await expand(request, around, this.ports.findRecord);
    const { view, layers } = arrange(expansion.lists, this.diagnostics);
    if ((this.layers += layers.length) > MOST.layers) throw tooMany(MOST.layers, 'layers in one request');
    const encoding = around.depth > 0 ? CLEAR_PNG : encodingOf(view);
    const background = view.get('bgc')?.color() ?? (encoding.hasAlpha ? undefined : WHITE);

    let page = await this.compose(layers, expansion, around.depth);
    const { frame, content } = viewOf(page, view);
    if (content.width !== frame.width || content.height !== frame.height)
      page = { ...frame, layers: [{ ...(await this.flatten(page, content)), ...content }] };
    return { bytes: await this.draw({ ...page, background }, frame, encoding), type: encoding.type };
  }

  /** Layer 0 gives the canvas, and the point from which the others are placed. */
  private async compose(all: readonly Commands[], expansion: Expansion, depth: number): Promise<DesignPage> {
    let canvas: Placed | undefined;
    const layers: Layer[] = [];
    for (const commands of all) {
      const isHidden = commands.get('hide')?.choice({ 0: false, 1: true });
      if (isHidden && canvas) continue;
      const piece = await this.pieceOf(commands, canvas, expansion, depth);
      const placed = await place(piece, commands, (page) => this.flatten(page));
      const offset = pixelsOf(canvas && commands.get('pos'), canvas ?? placed);
      canvas ??= placed;
      const along = (axis: 'x' | 'y'): number => Math.round(canvas!.origin[axis] + offset[axis] - placed.origin[axis]);
      const x = along('x');
      const y = along('y');
      const isInView = x < canvas.width && y < canvas.height && x + placed.width > 0 && y + placed.height > 0;
      if (isInView && !isHidden) layers.push(...moved(placed.layers, { x, y }));
    }
    return { width: canvas!.width, height: canvas!.height, layers };
  }

  private async pieceOf(
    commands: Commands,
    canvas: Size | undefined,
    expansion: Expansion,
    depth: number,
  ): Promise<Piece> {
    const content = commands.get('content');
    const size = commands.get('size');
    const { record, variables, catalog } = expansion;
    let source: Source | undefined;
    if (content?.name === 'src') source = await this.sourceOf(content, catalog, depth);
    else if (!content && !canvas && record?.picture) source = await this.pictureOf(record, variables);
    const whole = canvas ?? source;
    if (size?.isRelative && !whole) size.refuse('Layer 0 has no picture of which this could be a share.');
    const { x: width, y: height } = pixelsOf(size, whole ?? { width: 0, height: 0 }, 0);
    if (source)
      return picturePiece(
        source,
        { width, height },
        commands.get('scale')?.numbers(1, { least: 0.001, most: 100 })[0] ?? 1,
      );
    if (content) return textPiece(content, { width, height }, this.diagnostics);
    if (!canvas && !(width && height))
      throw refusal('Layer 0', 'It needs a picture, a text, or size= with both sides.');
    const box = wholeSize(width || canvas!.width, height || canvas!.height);
    return { ...box, natural: box, layers: [] };
  }

  private async sourceOf(command: Command, catalog: string, depth: number): Promise<Source> {
    const { value, variables, place: at } = command;
    const draw = async (request: ImageRequest, trusted: boolean): Promise<Source> =>
      this.measure((await this.render(request, { catalog, variables, trusted, depth: depth + 1 })).bytes, at);
    // A written request is split before its variables are filled in, so that a value cannot add commands to it.
    const written = nestedRequest(command.modifier.written);
    if (written) return draw(written, command.trusted);
    const substituted = nestedRequest(value.text);
    if (substituted) return draw(substituted, value.trusted);
    if (/^(ir|fxg)[({]/.test(value.text)) command.refuse('Image Rendering and FXG requests are not supported.');

    const url = FOREIGN.exec(value.text)?.[1];
    if (url && !value.trusted) throw needsKey("A public address cannot name another server's picture.");
    if (url) {
      const bytes = await this.ports
        .download(url)
        .catch((error: Error) => command.refuse(`It cannot be downloaded: ${error.message}`));
      return this.measure(bytes, at);
    }
    const record = await lookUp(this.ports.findRecord, value, catalog);
    if (!record.picture) command.refuse(`This record is a template. Use src=is(${record.name}).`);
    if (!record.modifier) return this.pictureOf(record, variables);
    return { ...(await draw({ object: record.name, modifiers: [] }, true)), anchor: record.anchor };
  }

  private async pictureOf({ picture, name, anchor }: NamedRecord, variables: Variables): Promise<Source> {
    return { ...this.measure(await picture!(variables), name), anchor };
  }

  private measure(bytes: Uint8Array, at: string): Source {
    const image = parseImage(bytes);
    if (!image) throw refusal(at, `It is ${describeNonImage(bytes)}.`);
    const { width, height } = image;
    if (width * height > this.ports.limits.picturePixels) throw limitError('picturePixels', this.ports.limits, at);
    return { bytes, ...(liesSideways(image) ? wholeSize(height, width) : wholeSize(width, height)) };
  }

  private async flatten(page: DesignPage, size: Size = page): Promise<Layer> {
    const factor = shrinkage(size);
    const source = await this.draw(page, wholeSize(size.width * factor, size.height * factor), CLEAR_PNG);
    return { kind: 'picture', source, ...boxOf(page) };
  }

  /** A slide's size has bounds, which a photograph may be above and an icon below. */
  private draw(page: DesignPage, size: Size, encoding: Encoding): Promise<Uint8Array> {
    if (++this.drawings > MOST.drawings)
      throw tooMany(MOST.drawings, 'nested requests and clipped layers in one request');
    const enlargement = Math.max(1, Math.min(size.width / page.width, size.height / page.height));
    return this.ports.draw(scalePage(page, enlargement * shrinkage(page)), size, encoding);
  }
}

/**
 * Answers what follows `/is/image/`. An address that is not `trusted` may only name public records, set variables and
 * shape the answer. Throws `Unavailable` or a `BinderyError`.
 */
export async function renderScene7(address: string, trusted: boolean, ports: Scene7Ports): Promise<Scene7Picture> {
  const compositor = new Compositor(ports);
  const picture = await compositor.render(readRequest(address), { variables: new Map(), trusted, depth: 0 });
  return { ...picture, diagnostics: compositor.diagnostics };
}

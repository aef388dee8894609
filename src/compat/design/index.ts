import { Files, type FilePorts } from '../../bindings/files';
import type { Diagnostic } from '../../diagnostics/diagnostic';
import { BinderyError } from '../../diagnostics/error';
import { limitError, withLimits } from '../../diagnostics/limits';
import type { Size } from '../../drawing/image/placement';
import { fillMarkup } from '../../drawing/shape-style';
import { Draft } from '../../ooxml/package/draft';
import { escapeAttribute, dropForbidden, XML_DECLARATION } from '../../ooxml/xml/escape';
import { readSlides } from '../../pptx/facade';
import type { LoadOptions, Platform } from '../../template/options';
import { ProjectParts } from '../../template/project/project-parts';
import { blankDeck, shapeTree, SLIDE_NAMESPACES } from './blank-deck';
import { LayerContents } from './layer-content';
import { layerMarkup } from './layer-markup';
import type { Design, DesignPage } from './model';
import { emuOfPixels } from './units';

export interface DesignOptions extends LoadOptions, FilePorts {
  /** `nodePlatform` or `browserPlatform`. */
  readonly platform: Platform;
  readonly allowHosts?: readonly string[];
}

export interface DesignTemplate {
  /** A .pptx file with its project. */
  readonly bytes: Uint8Array;
  readonly diagnostics: Diagnostic[];
}

/** In pixels: a slide's side is from 1 to 56 inches. */
const SHORTEST_SIDE = 96;
const LONGEST_SIDE = 5376;
export const CLEAR = { rgb: 'FFFFFF', alpha: 0 };

/** The smallest slide that holds every page. */
function slideSize(pages: readonly DesignPage[]): Size {
  if (pages.length === 0) throw new BinderyError('invalid-input', 'The design has no pages.');
  pages.forEach(({ width, height }, index) => {
    if ([width, height].every((side) => side >= 1 && side <= LONGEST_SIDE)) return;
    const cause = `It is ${width} by ${height} pixels, and a side must be from 1 to ${LONGEST_SIDE}.`;
    throw new BinderyError('invalid-input', `Page ${index + 1}: ${cause}`);
  });
  const longest = (side: keyof Size): number => Math.max(SHORTEST_SIDE, ...pages.map((page) => page[side]));
  return { width: longest('width'), height: longest('height') };
}

/** The project finds a slide by its name, so no two are the same. */
function slideNames(pages: readonly DesignPage[]): string[] {
  const names = new Set<string>();
  pages.forEach((page, index) => {
    let name = dropForbidden(page.name ?? '').trim() || `Page ${index + 1}`;
    while (names.has(name)) name += ` (${index + 1})`;
    names.add(name);
  });
  return [...names];
}

/** Makes a design an ordinary PowerPoint template. Each page stands at the top left of its slide. */
export async function designTemplate({ pages }: Design, options: DesignOptions): Promise<DesignTemplate> {
  const { platform, readFile } = options;
  const limits = withLimits(options.limits);
  if (pages.length > limits.slides) throw limitError('slides', limits);
  const { width, height } = slideSize(pages);
  const settings = { compression: platform.compression, limits };
  const blank = blankDeck({ width: emuOfPixels(width), height: emuOfPixels(height) }, pages.length, settings);
  const draft = new Draft(blank);

  const download =
    options.download ?? ((url): Promise<Uint8Array> => platform.download(url, limits, options.allowHosts));
  const files = new Files({ download, readFile }, limits, platform.drawSvg);
  const contents = new LayerContents(
    pages.flatMap(({ layers }) => layers),
    files,
  );
  await contents.fetchPictures();

  const names = slideNames(pages);
  for (const { part, number } of readSlides(blank)) {
    const slide = draft.part(part);
    const { background = 'none', layers } = pages[number - 1]!;
    const shapes = layers.map((layer, index) => {
      const content = contents.of(layer, index + 2, `Page ${number}`);
      return content ? layerMarkup(layer, content, slide) : '';
    });
    const paper = `<p:bg><p:bgPr>${fillMarkup(background === 'none' ? CLEAR : background)}<a:effectLst/></p:bgPr></p:bg>`;
    slide.write(
      `${XML_DECLARATION}<p:sld${SLIDE_NAMESPACES}><p:cSld name="${escapeAttribute(names[number - 1]!)}">${paper}${shapeTree(shapes.join(''))}</p:cSld></p:sld>`,
    );
  }

  const sizes = pages.map((page, index): [string, Size] => [names[index]!, { width: page.width, height: page.height }]);
  const differs = pages.some((page) => page.width !== width || page.height !== height);
  const project = { defaults: contents.defaults, pageSizes: differs ? Object.fromEntries(sizes) : undefined };
  new ProjectParts(blank).write(draft, { project, revision: 1 });
  return { bytes: draft.save(), diagnostics: contents.diagnostics };
}

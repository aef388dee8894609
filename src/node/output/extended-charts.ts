/**
 * Neither LibreOffice nor the drawing library's side for Node draws the chart types of Office 2016. So for a picture or a
 * PDF, each is drawn here by the module that the pane uses, and a picture takes its place.
 */
import { createCanvas } from '@napi-rs/canvas';
import type { ChartExRenderer } from '@silurus/ooxml/chart-ex' with { 'resolution-mode': 'import' };
import { limitError } from '../../diagnostics/limits';
import { anchoredRectangle, pictureElement } from '../../drawing/image/picture-markup';
import { STRETCH, type Size } from '../../drawing/image/placement';
import { EMU_PER_POINT, POINTS_PER_PIXEL } from '../../drawing/units';
import { Draft } from '../../ooxml/package/draft';
import type { Package, Part } from '../../ooxml/package/package';
import { PartEdits } from '../../ooxml/package/part-edits';
import type { XmlEdits } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';
import { namespaceOf, xmlns } from '../../ooxml/xml/namespaces';
import { readSlides } from '../../pptx/facade';
import { viewerLimits } from '../../template/viewer-limits';
import type { FontChooser } from './fonts';
import { isExtendedChart } from './undrawn';

type ChartModel = Parameters<ChartExRenderer['render']>[1];

interface PlacedChart {
  readonly owner: Part;
  /** Its `cx:chart`. */
  readonly reference: XmlElement;
  /** Its `p:graphicFrame`, `wp:inline` or `wp:anchor`. */
  readonly frame: XmlElement;
}

/** About 290 dots an inch, for print. */
const PIXELS_PER_POINT = 4;
const LONGEST_SIDE = 4000;
const UPRIGHT = { rotation: 0, flipH: false, flipV: false };

function sizeOf({ frame }: PlacedChart): Size {
  const extent = frame.child('wp:extent') ?? frame.child('p:xfrm', 'a:ext');
  return { width: extent?.numberAttr('cx') ?? 0, height: extent?.numberAttr('cy') ?? 0 };
}

function chartsIn(file: Package): PlacedChart[] {
  const owners = file.parts.filter(({ relationships }) =>
    relationships.some(({ part }) => part && isExtendedChart(part)),
  );
  return owners.flatMap((owner) =>
    owner
      .xml()
      .findAll('cx:chart')
      .flatMap((reference) => {
        const frame = reference.parent?.parent?.parent;
        const isKnown = frame && ['p:graphicFrame', 'wp:inline', 'wp:anchor'].includes(frame.name);
        return isKnown && owner.target(reference.attr('r:id')) ? [{ owner, reference, frame }] : [];
      }),
  );
}

async function slideModels(file: Package, charts: readonly PlacedChart[]): Promise<(ChartModel | undefined)[]> {
  const { materializePptxPresentation } = await import('@silurus/ooxml/node');
  const { slides } = await materializePptxPresentation(new Draft(file).save(), viewerLimits(file.limits));
  const parts = readSlides(file).map(({ part }) => part);
  return charts.map(({ owner, frame }) => {
    const id = frame.find('p:cNvPr')?.attr('id');
    const drawn = slides[parts.indexOf(owner)]?.elements.filter((element) => element.type === 'chart');
    return drawn?.findLast((element) => element.id === id)?.chart;
  });
}

/** The library does not say where a chart came from, so it reads a document that holds nothing but one in each paragraph. */
async function wordModels(file: Package, charts: readonly PlacedChart[]): Promise<(ChartModel | undefined)[]> {
  const draft = new Draft(file);
  const paragraphs = charts.map(({ owner, reference }) => {
    const link = owner.relationship(reference.attr('r:id'))!;
    const chart = `<cx:chart r:id="${draft.main.relate(link.type, draft.part(link.part!))}"/>`;
    const graphic = `<a:graphic><a:graphicData uri="${namespaceOf('cx', false)}">${chart}</a:graphicData></a:graphic>`;
    return `<w:p><w:r><w:drawing><wp:inline><wp:extent cx="${EMU_PER_POINT}" cy="${EMU_PER_POINT}"/>${graphic}</wp:inline></w:drawing></w:r></w:p>`;
  });
  draft.main.write(
    `<w:document${xmlns(file.strict, 'w', 'wp', 'a', 'r', 'cx')}><w:body>${paragraphs.join('')}</w:body></w:document>`,
  );
  const { materializeDocxDocument } = await import('@silurus/ooxml/node');
  const { body } = await materializeDocxDocument(draft.save(), viewerLimits(file.limits));
  return body.map((block) =>
    block.type === 'paragraph' ? block.runs.find((run) => run.type === 'chart')?.chart : undefined,
  );
}

/** A PNG, or undefined for a type that the module does not know. */
function draw(renderer: ChartExRenderer, model: ChartModel, size: Size, fonts: FontChooser): Uint8Array | undefined {
  const scale = Math.min(PIXELS_PER_POINT, (LONGEST_SIDE * EMU_PER_POINT) / Math.max(size.width, size.height));
  const pixels = (emu: number): number => Math.max(1, Math.round(emu / EMU_PER_POINT / POINTS_PER_PIXEL));
  const box = { x: 0, y: 0, w: pixels(size.width), h: pixels(size.height) };
  const zoom = scale * POINTS_PER_PIXEL;
  const canvas = createCanvas(Math.ceil(box.w * zoom), Math.ceil(box.h * zoom));
  const context = canvas.getContext('2d');
  fonts.watch(context);
  context.scale(zoom, zoom);
  if (model.chartBg) {
    context.fillStyle = `#${model.chartBg}`;
    context.fillRect(0, 0, box.w, box.h);
  }
  if (model.chartBorderColor) {
    context.strokeStyle = `#${model.chartBorderColor}`;
    context.strokeRect(0.5, 0.5, box.w - 1, box.h - 1);
  }
  const isDrawn = renderer.render(context as unknown as CanvasRenderingContext2D, model, box, 1 / POINTS_PER_PIXEL);
  return isDrawn ? canvas.encodeSync('png') : undefined;
}

function putPicture(edits: XmlEdits, chart: PlacedChart, id: string): void {
  const { frame, reference, owner } = chart;
  const { strict } = owner.file;
  const fill = `<a:blip${xmlns(strict, 'r')} r:embed="${id}"/>${STRETCH}`;
  const choice = frame.closest('mc:Choice', 'w:p', 'p:grpSp');
  if (choice?.name === 'mc:Choice') {
    const whole = choice.parent!;
    edits.remove({ start: whole.start, end: choice.contentStart }).remove({ start: choice.contentEnd, end: whole.end });
  }
  if (frame.name === 'p:graphicFrame') {
    const shape = `<a:xfrm>${frame.child('p:xfrm')?.innerMarkup ?? ''}</a:xfrm><a:prstGeom prst="rect"><a:avLst/></a:prstGeom>`;
    edits.replace(frame, pictureElement('p', { identity: frame.find('p:cNvPr')!.markup, fill, shape }));
    return;
  }
  const picture = pictureElement('pic', {
    identity: '<pic:cNvPr id="0" name="Chart"/>',
    fill,
    shape: anchoredRectangle(sizeOf(chart), UPRIGHT),
  });
  edits.replace(
    reference.parent!,
    `<a:graphicData${xmlns(strict, 'pic')} uri="${namespaceOf('pic', strict)}">${picture}</a:graphicData>`,
  );
}

/** The deck or the Word document with pictures for its extended charts. One that cannot be drawn stays. */
export async function withDrawnCharts(file: Package, fonts: FontChooser): Promise<Package> {
  const charts = chartsIn(file);
  if (charts.length === 0) return file;
  const { chartEx } = await import('@silurus/ooxml/chart-ex');
  const models = await (file.main.xml().name === 'p:presentation' ? slideModels : wordModels)(file, charts);
  const parts = new PartEdits(new Draft(file));
  const { draft } = parts;
  const deadline = performance.now() + file.limits.renderMs;
  for (const [index, chart] of charts.entries()) {
    if (performance.now() > deadline) throw limitError('renderMs', file.limits);
    const png = models[index] && draw(chartEx, models[index], sizeOf(chart), fonts);
    if (png)
      putPicture(
        parts.of(chart.owner),
        chart,
        draft.part(chart.owner).relate('image', draft.media(png, 'png', 'image/png')),
      );
    // A canvas's memory is given back only between turns of the event loop.
    await new Promise(setImmediate);
  }
  parts.write();
  return draft.toPackage();
}

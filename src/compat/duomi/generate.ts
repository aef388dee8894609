import type { Diagnostic } from '../../diagnostics/diagnostic';
import type { Limits } from '../../diagnostics/limits';
import type { Package, Part } from '../../ooxml/package/package';
import { slideSizeOf } from '../../pptx/facade';
import { Composition } from '../composition';
import { warnOfIdleOptions } from './idle-options';
import { fetchLogos, logoCells, type Logos, type LogoSource } from './logos';
import type { DeckRequest, SlideRequest } from './request';
import { SlideBuilder } from './slide-builder';

export interface GenerationPorts extends LogoSource {
  readonly limits: Limits;
  /** The template's slide with that id, from `openDeck`. Give the same package for all slides of one template. */
  slideOf(id: string): Promise<Part | undefined>;
  /** Hears how many of the request's slides are dealt with. */
  onSlideDone?(count: number): Promise<void>;
}

/** As Duomi's `slide_results` has it. */
export interface SlideResult {
  readonly slide_index: number;
  readonly template_slide_id: string;
  readonly status: 'completed' | 'failed';
  readonly pages_generated: number;
  readonly error: string | null;
}

export interface Generation {
  /** Absent when no slide could be made. */
  readonly bytes?: Uint8Array;
  readonly results: SlideResult[];
  /** Warnings alone: a slide's failure is in its result. */
  readonly diagnostics: Diagnostic[];
}

/** Why the slide cannot be made. */
function obstacleOf(
  { assignment }: SlideBuilder,
  origin: Part,
  base: Package,
  { data }: SlideRequest,
): string | undefined {
  const own = slideSizeOf(origin.file);
  const first = slideSizeOf(base);
  if (own.width !== first.width || own.height !== first.height)
    data.field.warn("This slide's template has another slide size than the deck's first.", 'slide-size');
  if (origin.file.strict !== base.strict)
    return "Only one of this slide's template and the deck's first is saved as Strict Open XML.";
  const [block] = assignment.unplacedBlocks;
  return (
    block && `The template's slide has no place for ${block.type === 'agenda' ? 'an' : 'this'} ${block.type} block.`
  );
}

/** Makes the deck of a request without faults. It has the size and the first design of the first slide's template. */
export async function generateDeck(request: DeckRequest, ports: GenerationPorts): Promise<Generation> {
  const results: SlideResult[] = [];
  const built: SlideBuilder[] = [];
  let deck: Composition | undefined;
  let logos: Logos | undefined;
  for (const [index, slide] of request.slides.entries()) {
    const origin = await ports.slideOf(slide.slideId);
    const before = deck?.slides.length ?? 0;
    let error: string | undefined = `There is no template slide "${slide.slideId}".`;
    if (origin) {
      // All are fetched together, when the first is needed.
      if (logoCells(slide).length > 0) logos ??= await fetchLogos(request, ports, ports.limits);
      deck ??= new Composition(origin.file);
      deck.scope.rendering.checkTime();
      const builder = new SlideBuilder(deck, origin, slide, request.footers, logos ?? new Map());
      error = obstacleOf(builder, origin, deck.draft.source, slide);
      if (!error) {
        builder.build();
        built.push(builder);
      }
    }
    const pages = (deck?.slides.length ?? 0) - before;
    results.push({
      slide_index: index,
      template_slide_id: slide.slideId,
      status: error ? 'failed' : 'completed',
      pages_generated: pages,
      error: error ?? null,
    });
    await ports.onSlideDone?.(index + 1);
  }
  warnOfIdleOptions(request.fittings, built);
  return { bytes: deck?.slides.length ? deck.save() : undefined, results, diagnostics: request.input.finish() };
}

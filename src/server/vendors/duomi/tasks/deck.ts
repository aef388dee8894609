import { setImmediate as nextTurn } from 'node:timers/promises';
import { openDeck } from '../../../../compat/composition';
import { generateDeck, type Generation, type GenerationPorts } from '../../../../compat/duomi/generate';
import { readDeckRequest } from '../../../../compat/duomi/request';
import { zlibCompression } from '../../../../node/compression';
import { nodePlatform } from '../../../../node/load-template';
import { readSlides, type DeckSlide } from '../../../../pptx/facade';
import type { Hold } from '../../../jobs/jobs';
import type { TaskContext } from '../../../workers/task-context';
import type { StoredSlide } from '../stored-slides';

export interface DeckOrder {
  readonly json: string;
  readonly isDeck: boolean;
  readonly slides: readonly StoredSlide[];
  readonly logoPattern?: string;
  readonly hold: Hold;
}

const PROGRESS_MS = 250;

/** Opens each template once. */
function slideFinder(slides: readonly StoredSlide[], context: TaskContext): GenerationPorts['slideOf'] {
  const settings = { compression: zlibCompression, limits: context.limits };
  const decks = new Map<string, DeckSlide[]>();
  return async (id) => {
    const slide = slides.find((each) => each.id === id);
    if (!slide) return undefined;
    if (!decks.has(slide.file_id))
      decks.set(slide.file_id, readSlides(openDeck(await context.ask('readFile', slide.file_id), settings)));
    return decks.get(slide.file_id)![slide.number - 1]?.part;
  };
}

export async function run(
  { json, isDeck, slides, logoPattern, hold }: DeckOrder,
  context: TaskContext,
): Promise<Generation> {
  const { limits } = context;
  let done = 0;
  let saved = 0;
  const timer = setInterval(() => {
    // A count that is not stored costs nothing but a late progress bar.
    if (done > saved) context.ask('saveProgress', hold, (saved = done)).catch(() => undefined);
  }, PROGRESS_MS);
  try {
    return await generateDeck(readDeckRequest(JSON.parse(json), isDeck), {
      limits,
      logoPattern,
      download: (url) => nodePlatform.download!(url, limits, undefined),
      slideOf: slideFinder(slides, context),
      async onSlideDone(count) {
        done = count;
        // The timer runs only between turns of the event loop.
        await nextTurn();
      },
    });
  } finally {
    clearInterval(timer);
  }
}

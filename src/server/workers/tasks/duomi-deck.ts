import { openDeck } from '../../../compat/composition';
import { generateDeck, type Generation } from '../../../compat/duomi/generate';
import { readDeckRequest } from '../../../compat/duomi/request';
import { zlibCompression } from '../../../node/compression';
import { nodePlatform } from '../../../node/load-template';
import type { Part } from '../../../ooxml/package/package';
import { readSlides } from '../../../pptx/deck/presentation';
import type { StoredSlide } from '../../store/slides';
import type { TaskContext } from '../task-context';

export interface DeckOrder {
  readonly json: string;
  readonly isDeck: boolean;
  readonly slides: readonly StoredSlide[];
  readonly logoPattern?: string;
}

export function run({ json, isDeck, slides, logoPattern }: DeckOrder, context: TaskContext): Promise<Generation> {
  const { limits } = context;
  const decks = new Map<string, Part[]>();
  return generateDeck(readDeckRequest(JSON.parse(json), isDeck), {
    limits,
    logoPattern,
    download: (url) => nodePlatform.download!(url, limits, undefined),
    async slideOf(id) {
      const slide = slides.find((each) => each.id === id);
      if (!slide) return undefined;
      if (!decks.has(slide.file_id)) {
        const file = openDeck(await context.ask('readFile', slide.file_id), { compression: zlibCompression, limits });
        decks.set(
          slide.file_id,
          readSlides(file).map(({ part }) => part),
        );
      }
      return decks.get(slide.file_id)![slide.number - 1];
    },
  });
}

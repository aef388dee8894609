import { openDeck } from '../../../compat/composition';
import { capacityOf, compare, signatureOf, type Comparison, type Counts } from '../../../compat/duomi/match';
import { readSlideData } from '../../../compat/duomi/slide-data';
import { Input, type Fault } from '../../../compat/input';
import type { Json } from '../../../diagnostics/json';
import { zlibCompression } from '../../../node/compression';
import { readSlides } from '../../../pptx/deck/presentation';
import type { StoredSlide } from '../../store/slides';
import { BoundedCache } from '../bounded-cache';
import type { TaskContext } from '../task-context';

interface Room {
  readonly capacity: Counts;
  readonly layout: string | null;
}

export interface Matching {
  readonly faults: readonly Fault[];
  readonly signature: Counts;
  /** The best first. */
  readonly matches: readonly Comparison[];
}

const REMEMBERED_SLIDES = 20_000;
const rooms = new BoundedCache<Room[]>(REMEMBERED_SLIDES);

async function roomsOf(fileId: string, context: TaskContext): Promise<Room[]> {
  let found = rooms.get(fileId);
  if (!found) {
    const settings = { compression: zlibCompression, limits: context.limits };
    found = readSlides(openDeck(await context.ask('readFile', fileId), settings)).map(({ part }) => ({
      capacity: capacityOf(part),
      layout: part.related('slideLayout')[0]?.xml().child('p:cSld')?.attr('name') ?? null,
    }));
    rooms.set(fileId, found, found.length);
  }
  return found;
}

export async function run(
  { body, slides }: { body: Json; slides: readonly StoredSlide[] },
  context: TaskContext,
): Promise<Matching> {
  const input = new Input('', body);
  const signature = signatureOf(readSlideData(input.root.get('slide_data')));
  const matches = [];
  for (const { id, template_id, file_id, number } of input.faults.length > 0 ? [] : slides) {
    const { capacity, layout } = (await roomsOf(file_id, context))[number - 1]!;
    const place = { template_id, slide_id: id, slide_index: number - 1, layout_name: layout };
    matches.push({ ...place, ...compare(signature, capacity) });
  }
  return { faults: input.faults, signature, matches: matches.sort((a, b) => b.score - a.score) };
}

import { openDeck } from '../../../../compat/composition';
import { layoutNameOf, layoutsOf } from '../../../../compat/duomi/layouts';
import {
  capacityOf,
  compare,
  layoutCapacityOf,
  signatureOf,
  type Comparison,
  type Counts,
} from '../../../../compat/duomi/match';
import { readSlideData } from '../../../../compat/duomi/slide-data';
import { Input, type Fault } from '../../../../compat/input';
import type { Diagnostic } from '../../../../diagnostics/diagnostic';
import type { Json } from '../../../../diagnostics/json';
import { zlibCompression } from '../../../../node/compression';
import type { Part } from '../../../../ooxml/package/package';
import { readSlides } from '../../../../pptx/facade';
import { BoundedCache } from '../../../workers/bounded-cache';
import type { TaskContext } from '../../../workers/task-context';
import type { StoredSlide } from '../stored-slides';

interface Room {
  readonly capacity: Counts;
  readonly layout_name: string | null;
  readonly layout_index: number | null;
}

type Rooms = Readonly<Record<'slides' | 'layouts', readonly Room[]>>;

export interface MatchOrder {
  readonly body: Json;
  readonly against: 'slides' | 'layouts' | 'both';
  readonly slides: readonly StoredSlide[];
}

interface Match extends Comparison, Omit<Room, 'capacity'> {
  readonly template_id: string;
  /** Null for a layout. */
  readonly slide_id: string | null;
  readonly slide_index: number | null;
}

export interface Matching {
  readonly faults: readonly Fault[];
  readonly diagnostics: readonly Diagnostic[];
  readonly signature: Counts;
  /** The best first, and among equals slides before layouts. */
  readonly matches: readonly Match[];
}

const REMEMBERED_ROOMS = 20_000;
const rooms = new BoundedCache<Rooms>(REMEMBERED_ROOMS);

async function roomsOf(fileId: string, context: TaskContext): Promise<Rooms> {
  let found = rooms.get(fileId);
  if (!found) {
    const file = openDeck(await context.ask('readFile', fileId), {
      compression: zlibCompression,
      limits: context.limits,
    });
    const layouts = layoutsOf(file).map(({ part }) => part);
    const room = (capacity: Counts, layout: Part | undefined): Room => ({
      capacity,
      layout_name: layoutNameOf(layout),
      layout_index: layout && layouts.includes(layout) ? layouts.indexOf(layout) : null,
    });
    found = {
      slides: readSlides(file).map(({ part }) => room(capacityOf(part), part.related('slideLayout')[0])),
      layouts: layouts.map((part) => room(layoutCapacityOf(part), part)),
    };
    rooms.set(fileId, found, found.slides.length + layouts.length);
  }
  return found;
}

export async function run({ body, against, slides }: MatchOrder, context: TaskContext): Promise<Matching> {
  const input = new Input('', body);
  for (const name of ['org_name', 'match_against', 'top_k']) input.root.get(name);
  const signature = signatureOf(readSlideData(input.root.get('slide_data')));
  const searched = input.faults.length > 0 ? [] : slides;
  const matches: Match[] = [];
  const add = ({ capacity, ...layout }: Room, template_id: string, slide?: StoredSlide): void => {
    const place = { template_id, slide_id: slide?.id ?? null, slide_index: slide ? slide.number - 1 : null };
    matches.push({ ...place, ...layout, ...compare(signature, capacity) });
  };
  for (const slide of against === 'layouts' ? [] : searched)
    add((await roomsOf(slide.file_id, context)).slides[slide.number - 1]!, slide.template_id, slide);
  for (const { file_id, template_id } of against === 'slides' ? [] : searched.filter(({ number }) => number === 1))
    for (const room of (await roomsOf(file_id, context)).layouts) add(room, template_id);
  return {
    faults: input.faults,
    diagnostics: input.finish(),
    signature,
    matches: matches.sort((a, b) => b.score - a.score),
  };
}

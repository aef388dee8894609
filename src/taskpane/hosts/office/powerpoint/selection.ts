import type { Target } from '../../../../bindings/target';
import type { DocumentMap } from '../../../selection/document-map';
import type { Spot } from '../../../selection/spot';
import { spotsAt } from '../../../selection/spots-at';
import { t } from '../../../text';
import { promised } from '../errors';
import { since, slideIdOf } from './lookup';
import { selectedText, selectedWords } from './text';

/** Starts the anchor of text at the cursor. The id of the shape that holds it follows, if it is known. */
export const CURSOR = 'cursor:';

const atCursor = (spot: Spot, shape?: Target): Spot => ({ ...spot, anchor: { target: CURSOR + (shape?.id ?? '') } });

function slideSpots(document: DocumentMap, ids: readonly string[]): Spot[] {
  const all = document.targets.filter(({ kind }) => kind === 'slide');
  const slides = all.filter(({ address }) => ids.includes(address.slide!));
  const first = slides[0];
  const last = slides.at(-1);
  if (!first || !last) return [];
  if (first === last) return spotsAt(document, { target: first.id });
  const from = all.indexOf(first) + 1;
  const to = all.indexOf(last) + 1;
  if (to - from + 1 > slides.length) throw new Error(t.office.slidesApart);
  return spotsAt(document, { target: first.id, through: last.id }).map((spot) => ({
    ...spot,
    place: t.bind.slides(from, to),
  }));
}

const paragraphsIn = (document: DocumentMap, holder: Target): Target[] =>
  document.descendants(holder.id).filter(({ kind, address }) => kind === 'text' && !address.story);

/** Where PowerPoint gives only the selected words, the paragraph that holds them. */
function spotsOfWords(document: DocumentMap, holder: Target, words: string): Spot[] | undefined {
  const [paragraph, other] = words ? paragraphsIn(document, holder).filter(({ text }) => text?.includes(words)) : [];
  if (!paragraph || other) return undefined;
  const start = paragraph.text!.indexOf(words);
  const [text, ...around] = spotsAt(document, { target: paragraph.id, range: { start, end: start + words.length } });
  // A cell whose text can be set is edited as any other text is, which can be undone.
  return [since('1.8') ? text! : atCursor(text!), ...around];
}

async function tableSpots(document: DocumentMap, table: Target): Promise<Spot[]> {
  const found = spotsOfWords(document, table, await selectedWords().catch(() => ''));
  if (found) return found;
  // Nothing tells which cell holds the cursor. The last row is the one that most often holds fields.
  const last = paragraphsIn(document, table).at(-1);
  const spots = spotsAt(document, { target: table.id });
  const [text] = last ? spotsAt(document, { target: last.id }) : [];
  return text
    ? spots.toSpliced(1, 0, atCursor({ ...text, place: t.office.cursorIn(table.place), bindings: [] }))
    : spots;
}

function textSpots(document: DocumentMap, shape: Target, { start, end }: { start: number; end: number }): Spot[] {
  let offset = 0;
  for (const paragraph of paragraphsIn(document, shape)) {
    const { length } = paragraph.text ?? '';
    if (start <= offset + length) {
      const range = { start: start - offset, end: Math.min(end - offset, length) };
      const [text, ...around] = spotsAt(document, { target: paragraph.id, range });
      return [atCursor(text!, shape), ...around];
    }
    offset += length + 1;
  }
  return spotsAt(document, { target: shape.id });
}

/** Before PowerPointApi 1.5 only the slides and the selected words are known. */
async function olderSelection(document: DocumentMap): Promise<Spot[]> {
  const { slides } = await promised<{ slides: { id: number }[] }>((done) =>
    Office.context.document.getSelectedDataAsync(Office.CoercionType.SlideRange, done),
  );
  const spots = slideSpots(
    document,
    slides.map(({ id }) => slideIdOf(id)),
  );
  const [spot] = spots;
  if (!spot || slides.length > 1) return spots;
  const words = await selectedWords().catch(() => '');
  const text = atCursor({ ...spot, kind: 'text', place: t.office.cursorIn(spot.place), bindings: [] });
  return spotsOfWords(document, document.target(spot.anchor.target)!, words) ?? spots.toSpliced(words ? 0 : 1, 0, text);
}

export function selection(document: DocumentMap): Promise<Spot[]> {
  if (!since('1.5')) return olderSelection(document);
  return PowerPoint.run(async (context) => {
    const slides = context.presentation.getSelectedSlides().load('items/id');
    const shapes = context.presentation.getSelectedShapes().load('items/id');
    await context.sync();
    const ids = slides.items.map(({ id }) => slideIdOf(id));
    const shapeId = shapes.items[0]?.id;
    // The first target with a shape's address is the shape; what it holds comes after.
    const shape = document.targets.find(
      ({ address }) => shapeId && address.shape === shapeId && address.slide === ids[0] && !address.story,
    );
    if (!shape) return slideSpots(document, ids);
    if (shape.kind === 'table') return tableSpots(document, shape);
    const stretch = shape.kind === 'shape' ? await selectedText(context) : undefined;
    const length = paragraphsIn(document, shape).reduce((sum, { text = '' }) => sum + text.length + 1, -1);
    // A shape that is selected as a whole may be reported as all its text.
    const whole =
      stretch?.start === 0 && stretch.end >= length && (length <= 0 || document.bindingsOn(shape.id).length > 0);
    return stretch && !whole ? textSpots(document, shape, stretch) : spotsAt(document, { target: shape.id });
  });
}

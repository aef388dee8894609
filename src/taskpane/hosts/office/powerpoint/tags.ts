import type { Binding } from '../../../../bindings/binding';
import type { Target } from '../../../../bindings/target';
import { readAltText, writeAltText } from '../../../../bindings/written/alt-text';
import { HOST_TAGS } from '../../../../bindings/written/host-tags';
import type { DocumentMap } from '../../../selection/document-map';
import { t } from '../../../text';
import { type Undo, Unwritable } from '../../host';
import { findShape, findSlides, since } from './lookup';

/** Replaces a tag, or without a value deletes it, and gives its old value. The tags must have been loaded. */
function putTag(tags: PowerPoint.TagCollection, key: string, value: string | undefined): string | undefined {
  const old = tags.items.find((tag) => tag.key === key)?.value;
  if (value !== undefined) tags.add(key, value);
  else if (old !== undefined) tags.delete(key);
  return old;
}

/** Gives each slide the name that its section would have, or takes it away. */
export async function tagSlides(slides: readonly Target[], names: readonly (string | undefined)[]): Promise<Undo> {
  if (!since('1.3')) throw new Unwritable(t.office.oldSections);
  return PowerPoint.run(async (context) => {
    const found = await findSlides(
      context,
      slides.map(({ address }) => address.slide),
    );
    const tags = found.map((slide) => slide.tags.load('items/key,items/value'));
    await context.sync();
    const old = tags.map((each, index) => putTag(each, HOST_TAGS.section, names[index]));
    await context.sync();
    return () => tagSlides(slides, old);
  });
}

interface ShapeTexts {
  /** Absent where the host has no access to alt text. */
  readonly alt?: string;
  readonly tag?: string;
}

function rewrite(shape: Target, change: (old: ShapeTexts) => ShapeTexts): Promise<Undo> {
  return PowerPoint.run(async (context) => {
    const found = await findShape(context, shape.address);
    const tags = found.tags.load('items/key,items/value');
    if (since('1.10')) found.load('altTextDescription');
    await context.sync();
    const old = {
      alt: since('1.10') ? found.altTextDescription : undefined,
      tag: tags.items.find(({ key }) => key === HOST_TAGS.shape)?.value,
    };
    const { alt, tag } = change(old);
    if (alt !== undefined) found.altTextDescription = alt;
    putTag(tags, HOST_TAGS.shape, tag);
    await context.sync();
    return () => rewrite(shape, () => old);
  });
}

/** Takes one type of binding off a shape and puts another on, in its alt text or else in a tag. */
export function rebindShape(
  document: DocumentMap,
  shape: Target,
  oldType: string,
  next: Binding | undefined,
): Promise<Undo> {
  const known = document.bindingsOn(shape.id).filter(({ carrier }) => carrier === 'shape');
  return rewrite(shape, ({ alt, tag }) => {
    const { readings, description } = readAltText(tag ?? alt ?? writeAltText(known, shape.text ?? ''));
    const others = readings.flatMap((reading) => ('binding' in reading ? reading.binding : []));
    // It stands in the alt text's title, or was typed over since.
    const lost = known.some(({ type }) => type === oldType) && !others.some(({ type }) => type === oldType);
    if (lost) throw new Unwritable(t.office.altTextElsewhere);
    const bindings = [...others.filter(({ type }) => type !== oldType && type !== next?.type), ...(next ? [next] : [])];
    const text = writeAltText(bindings, next ? (next.options.AltText ?? '') : description);
    if (alt !== undefined) return { alt: text };
    if (bindings.length > 0) return { tag: text };
    if (tag === undefined) throw new Unwritable(t.office.oldAltText);
    return {};
  });
}

import type { Address } from '../../../../bindings/target';
import { t } from '../../../text';
import { Unwritable } from '../../host';
import { supports } from '../errors';

export const since = (version: string): boolean => supports('PowerPointApi', version);

/** Office.js gives a slide's id as `267#763315295`, whose first part is the one in the file. */
export const slideIdOf = (id: string | number): string => String(id).split('#')[0]!;

export async function findSlides(
  context: PowerPoint.RequestContext,
  ids: readonly (string | undefined)[],
): Promise<PowerPoint.Slide[]> {
  const { slides } = context.presentation;
  slides.load('items/id');
  await context.sync();
  const found = ids.flatMap((wanted) => slides.items.find(({ id }) => slideIdOf(id) === wanted) ?? []);
  if (found.length < ids.length) throw new Error(t.office.changedSince);
  return found;
}

async function findAmong(
  context: PowerPoint.RequestContext,
  collections: readonly (PowerPoint.ShapeCollection | PowerPoint.ShapeScopedCollection)[],
  id: string | undefined,
): Promise<PowerPoint.Shape> {
  for (const collection of collections) collection.load('items/id,items/type');
  await context.sync();
  const shapes = collections.flatMap(({ items }) => items);
  const found = shapes.find((shape) => shape.id === id);
  if (found) return found;
  const groups = shapes.filter(({ type }) => type === 'Group');
  if (groups.length === 0) throw new Error(t.office.changedSince);
  if (!since('1.8')) throw new Unwritable(t.office.oldGroups);
  return findAmong(
    context,
    groups.map(({ group }) => group.shapes),
    id,
  );
}

/** Throws `Unwritable` for a shape that Office.js cannot reach: in notes or a layout, or in an older PowerPoint. */
export async function findShape(
  context: PowerPoint.RequestContext,
  { slide, shape, story }: Address,
): Promise<PowerPoint.Shape> {
  if (story || slide === undefined) throw new Unwritable(t.office.offSlide);
  if (!since('1.4')) throw new Unwritable(t.office.oldShapes);
  const [holder] = await findSlides(context, [slide]);
  return findAmong(context, [holder!.shapes], shape);
}

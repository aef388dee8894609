import type { Site } from '../../bindings/site';
import { holdsField } from '../../bindings/written/alt-text';
import type { Reading } from '../../bindings/written/reading';
import { fitModeOf } from '../../drawing/image/placement';
import type { XmlElement } from '../../ooxml/xml/element';
import { fitWhenRendered } from '../fitting/fitted-text';
import type { BoundTable } from '../tables/bound-table';
import { compileTable } from '../tables/compile-table';
import { compileSlot } from '../slots';
import { enter, unlisted, type Surroundings } from '../survey';
import { compileText } from '../text/compile-text';
import { readShapeBindings, setAltText, type ShapeBindings } from './alt-text';
import { compileGraphicParts } from './graphic-parts';
import { keepShapeIf } from './optional-shape';
import { graphicOf, identityOf, kindOf, nameOf, shapesIn, type Shape } from './shape';
import { binderOf, SHAPE_BINDERS, type ShapeBinder } from './shape-bindings';
import { bindStyle } from './styled-shape';

/** What a slide needs to know of its shapes once they are compiled. */
export interface ShapeFindings {
  readonly tables: BoundTable[];
  /** Paragraphs that leave the output. */
  readonly skipped?: ReadonlySet<XmlElement>;
}

function placed(reading: Reading, shape: Shape, earlier: readonly Site[], { part }: Surroundings): Reading {
  if ('cause' in reading) return reading;
  const { name } = reading.type;
  const binder = binderOf(name);
  if (!binder.fits(shape.element, part))
    return { code: 'misplaced-binding', cause: `${name} works on ${binder.needs}, and this is not one.` };
  const rival = earlier.find(({ type }) => binderOf(type.name).sets === binder.sets);
  return rival
    ? {
        code: 'misplaced-binding',
        cause: `${rival.type.name} and ${name} both set the ${binder.sets}. Keep one of them.`,
      }
    : reading;
}

/** The Fields in a shape's description and in its link. */
function compileAltText(shape: Shape, attribute: string, description: string, surroundings: Surroundings): void {
  for (const branch of surroundings.slots.size > 0 ? [shape.element, ...shape.fallbacks] : []) {
    const identities = branch.name === 'p:grpSp' ? [identityOf(branch)!] : branch.findAll('p:cNvPr', 'p14:cNvPr');
    for (const slot of surroundings.slots) {
      if (!identities.some((identity) => identity.contains(slot.element))) continue;
      const isBinding = slot.kind === 'attribute' && slot.attribute === attribute;
      compileSlot(slot, surroundings, isBinding ? (holdsField(description) ? description : '') : undefined);
    }
  }
}

function registerBindings(
  shape: Shape,
  { readings, written, tag, attribute, description }: ShapeBindings,
  surroundings: Surroundings,
): Site[] {
  const { survey, edits, part, place, target, scope } = surroundings;
  const sites: Site[] = [];
  for (const reading of readings) {
    const finding = { place, target, written, scope, ...(tag && { tagged: true }) };
    const site = survey.addBinding(placed(reading, shape, sites, surroundings), finding, {
      kind: 'shape',
      part,
      shape,
    });
    if (site) sites.push(site);
  }
  if (sites.length > 0 || tag) setAltText(edits, shape, attribute, description);
  // A description beside the one that binds a picture is the old picture's, unless it holds tags.
  const other = attribute === 'descr' ? 'title' : 'descr';
  if (sites.some(({ type }) => type.role === 'picture') && !holdsField(identityOf(shape.element)?.attr(other) ?? ''))
    setAltText(edits, shape, other, '');
  compileAltText(shape, attribute, description, surroundings);
  const removeTag = tag?.remove(edits);
  if (removeTag) edits.prepend(shape.element, (_, context) => removeTag(context.part));
  return sites;
}

function compileShape(shape: Shape, parent: Surroundings, findings: ShapeFindings): void {
  const { element, id, kind } = shape;
  const bindings = readShapeBindings(shape, parent.part);
  const chartPart =
    kind === 'chart' || kind === 'extendedChart'
      ? parent.part.target(graphicOf(element)?.attr('r:id'))?.name
      : undefined;
  const inner = { id, kind, name: nameOf(element), address: { shape: id }, text: bindings.description, chartPart };
  const surroundings = enter(parent, inner, { kind: 'shape', part: parent.part, shape });
  const sites = registerBindings(shape, bindings, surroundings);
  const setting = (what: ShapeBinder['sets']): Site | undefined =>
    sites.find(({ type }) => binderOf(type.name).sets === what);
  const reference = sites.find(({ type }) => type.name === 'ShapeReference') ?? parent.reference;

  compileGraphicParts(shape, setting('data'), surroundings);
  for (const branch of [element, ...shape.fallbacks]) {
    const where = { ...(branch === element ? surroundings : unlisted(surroundings)), reference };
    const body = branch.child('p:txBody');
    const hasTags = body && compileText(body, where, findings.skipped);
    // A member's place names its slide, not the groups around it.
    if (branch.name === 'p:grpSp') compileShapes(branch, { ...where, place: parent.place }, findings);
    for (const [name, binder] of Object.entries(SHAPE_BINDERS)) {
      const site = sites.find(({ type }) => type.name === name);
      if (site && binder.fits(branch, surroundings.part)) binder.bind?.(site, branch, where);
    }
    const table = kindOf(branch) === 'table' && compileTable(branch, setting('data'), where);
    if (table && branch === element) findings.tables.push(table);
    const style = setting('style');
    for (const flow of surroundings.survey.flows) if (flow.shape === branch) flow.style = style;
    if (style)
      bindStyle(
        style,
        branch,
        where,
        fitModeOf(setting('fill')?.type.role === 'picture' ? setting('fill')!.binding.options.Fit : 'Fill'),
      );
    if ((hasTags || (body && style)) && branch === element && surroundings.address.story !== 'notes')
      fitWhenRendered(branch, where);
  }
  const condition = setting('presence');
  if (condition) keepShapeIf(surroundings.edits, shape.outer, ({ scope }) => condition.isTrue(scope));
}

/** Compiles the shapes in a slide's tree or in a group. */
export function compileShapes(tree: XmlElement, surroundings: Surroundings, findings: ShapeFindings): void {
  for (const shape of shapesIn(tree)) compileShape(shape, surroundings, findings);
}

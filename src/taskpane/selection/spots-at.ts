import type { FoundBinding } from '../../bindings/binding';
import type { Target, TextRange } from '../../bindings/target';
import { holdsRange, rangesMeet, snapped, tagsOf } from '../../bindings/text-ranges';
import type { Nesting } from '../../template/authoring/scopes';
import type { DocumentMap } from './document-map';
import { holdsRun, innerRange } from './reach';
import { sheetSpot } from './sheet-spot';
import { type Anchor, type Grid, type Spot, typesFor } from './spot';

/** Where a binding stands, as the author would choose it. */
export function anchorOf(map: DocumentMap, binding: FoundBinding): Anchor {
  const slides = binding.carrier === 'section' ? map.extentOf(binding) : undefined;
  if (slides) return { target: slides.target, through: slides.through === slides.target ? undefined : slides.through };
  const { sheet, cells } = map.addressOf(binding);
  const holder = cells && map.targets.find(({ kind, address }) => kind === 'sheet' && address.sheet === sheet);
  return holder
    ? { target: holder.id, cells }
    : { target: binding.target, range: binding.range, through: binding.through };
}

/** In a table that grows, each row has its own item, and the last one has all the rest. */
function nestingOf(map: DocumentMap, target: Target, scope: string | undefined): Nesting {
  const opener = map.binding(scope);
  const row = map.lineage(target.id).find(({ kind }) => kind === 'row');
  if (!opener || !row || map.scopes.typeOf(opener).opens !== 'Rows') return { scope };
  const rows = map.children(row.parent).filter(({ kind }) => kind === 'row');
  return { scope, row: { index: rows.indexOf(row), repeats: rows.at(-1) === row } };
}

/** The innermost repeat that holds all of what an anchor names. */
function scopeOver(map: DocumentMap, target: Target, { through = target.id, range }: Anchor): string | undefined {
  const { start, end } = range ?? { start: 0, end: map.target(through)?.text?.length ?? 0 };
  const holds = (repeat: FoundBinding): boolean => {
    const extent = map.extentOf(repeat);
    // A control within a line has its own range, and is inside any control around the whole paragraph.
    if (!extent) return !repeat.range || (!!range && through === target.id && holdsRange(repeat.range, range));
    if (extent.cells) return true;
    const startsInside = extent.target !== target.id || !extent.range || extent.range.start <= start;
    const endsInside = extent.through !== through || !extent.range || end <= extent.range.end;
    return holdsRun(map, extent, target.id, through) && startsInside && endsInside;
  };
  const inLine = map.bindingsOn(target.id).filter((binding) => binding.range && map.scopes.typeOf(binding).opens);
  return [...inLine.toReversed(), ...map.scopes.around(target)].find(holds)?.id;
}

/** The stretch that a new binding takes. It cuts through no tag, and leaves alone those around the whole paragraph. */
function stretchOf(map: DocumentMap, target: Target, { range, through }: Anchor): TextRange | undefined {
  const text = target.text ?? '';
  const whole = range && snapped(range, tagsOf(text, map.format));
  // A sheet's header holds codes for its page number and its three parts, which a field must not replace.
  if (map.format === 'xlsx') return whole ?? { start: text.length, end: text.length };
  if (map.format === 'docx') return whole;
  const last = map.target(through) ?? target;
  const inner = innerRange(map, target, last);
  if (!whole) return inner.start > 0 || inner.end < (last.text ?? '').length ? inner : undefined;
  const clamp = (offset: number): number => Math.min(Math.max(offset, inner.start), inner.end);
  return last === target ? { start: clamp(whole.start), end: clamp(whole.end) } : whole;
}

/** The bindings that the author means by a paragraph, by a run of them, or by some words. Values come first. */
function textBindings(map: DocumentMap, target: Target, { range, through }: Anchor): FoundBinding[] {
  const wraps = (binding: FoundBinding): boolean => map.scopes.typeOf(binding).wraps === true;
  const all = { start: 0, end: target.text?.length ?? 0 };
  const isMeant = (binding: FoundBinding): boolean => {
    const own = binding.range;
    const extent = map.extentOf(binding);
    if (through) return extent?.through === through;
    if (!own) return !range || !wraps(binding);
    if (!wraps(binding)) return range ? holdsRange(own, range) || rangesMeet(own, range) : map.format !== 'xlsx';
    // A tag's range is the tag alone, but a control's is all that it surrounds.
    if (!extent) return holdsRange(own, range ?? all) && holdsRange(range ?? all, own);
    return range ? holdsRange(own, range) && rangesMeet(own, range) : own.end <= innerRange(map, target, target).start;
  };
  return map
    .bindingsOn(target.id)
    .filter(isMeant)
    .sort((a, b) => Number(wraps(a)) - Number(wraps(b)));
}

function textSpot(map: DocumentMap, target: Target, chosen: Anchor): Spot {
  const anchor = { ...chosen, range: stretchOf(map, target, chosen) };
  return {
    kind: 'text',
    place: target.place,
    anchor,
    bindings: textBindings(map, target, map.format === 'xlsx' ? anchor : chosen),
    listed: target.listed,
    ...nestingOf(map, target, scopeOver(map, target, anchor)),
  };
}

/** None where the row that the author means is repeated already. */
export function gridOf(map: DocumentMap, table: Target, row: Target | undefined, through?: string): Grid | undefined {
  const rows = map.children(table.id).filter(({ kind }) => kind === 'row');
  const repeats = ({ id, scope }: Target): boolean =>
    scope !== table.scope || map.bindingsOn(id).some((each) => map.scopes.typeOf(each).opens);
  if (repeats(table) || (row && row !== rows[0] ? [row] : rows).some(repeats)) return undefined;
  return { scope: table.scope, rows: row ? { target: row.id, through } : { target: table.id } };
}

/** Those in the tags of these slides, and their section's if they are all of it. */
function slideBindings(map: DocumentMap, anchor: Anchor): FoundBinding[] {
  const slides = map.slidesOf(anchor);
  return map.bindings.filter((binding) => {
    const own = binding.carrier === 'section' ? map.slidesOf(map.extentOf(binding) ?? binding) : [];
    const isAll = own.length === slides.length && own[0] === slides[0];
    return isAll || (binding.tagged && own.some((slide) => slides.includes(slide)));
  });
}

function spotOf(map: DocumentMap, target: Target, pointed: Anchor, lineage: readonly Target[]): Spot {
  const { kind, place } = target;
  const anchor = target === lineage[0] ? pointed : { target: target.id };
  if (kind === 'text') return textSpot(map, target, anchor);
  if (kind === 'sheet') return sheetSpot(map, target, anchor.cells ?? 'A1');
  const table = kind === 'table' ? target : kind === 'row' ? map.target(target.parent) : undefined;
  const row = lineage.find((each) => each.kind === 'row' && each.parent === table?.id);
  const grid = table && gridOf(map, table, row, row === lineage[0] ? pointed.through : undefined);
  const own = map
    .bindingsOn(target.id)
    .filter((each) => !anchor.through || map.extentOf(each)?.through === anchor.through);
  const bindings = kind === 'slide' ? slideBindings(map, anchor) : own;
  return {
    kind,
    place: kind === 'section' ? target.label : place,
    anchor,
    grid,
    ownText: target.text,
    bindings,
    ...nestingOf(map, target, scopeOver(map, target, anchor)),
  };
}

/** What can be bound at a place and around it, innermost first. */
export function spotsAt(map: DocumentMap, anchor: Anchor): Spot[] {
  const lineage = map.lineage(anchor.target);
  const [target] = lineage;
  if (!target) return [];
  // What is put on a bound section goes inside its binding, as it does on its slides.
  const bound = target.kind === 'section' ? map.bindingsOn(target.id).find((each) => map.extentOf(each)) : undefined;
  if (bound) return spotsAt(map, anchorOf(map, bound));
  // Slides stand for the section that holds them, and a sheet's header lies in no cells.
  const levels = lineage.filter(
    (each) =>
      typesFor(map.format, each.kind).length > 0 && (each === target || !['section', 'sheet'].includes(each.kind)),
  );
  const spots = levels
    .filter((each) => levels.find(({ kind }) => kind === each.kind) === each)
    .map((each) => spotOf(map, each, anchor, lineage));

  // Whoever points at a text box or a cell most often means its text.
  const [paragraph] = ['shape', 'cell'].includes(target.kind) ? map.children(target.id) : [];
  if (paragraph?.kind !== 'text') return spots;
  const meant = target.kind === 'cell' || (paragraph.text && spots[0]?.bindings.length === 0);
  return spots.toSpliced(meant ? 0 : 1, 0, textSpot(map, paragraph, { target: paragraph.id }));
}

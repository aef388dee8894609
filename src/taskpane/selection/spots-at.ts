import type { FoundBinding } from '../../bindings/binding';
import type { Target } from '../../bindings/target';
import { scanTextTags } from '../../bindings/written/text-tags';
import type { Nesting } from '../../template/authoring/scopes';
import type { DocumentMap } from './document-map';
import { sheetSpot } from './sheet-spot';
import { type Anchor, type Grid, type Spot, typesFor } from './spot';

/** Where a binding stands, as the author would choose it. */
export function anchorOf(map: DocumentMap, binding: FoundBinding): Anchor {
  const { sheet, cells } = map.addressOf(binding);
  const holder = cells && map.targets.find(({ kind, address }) => kind === 'sheet' && address.sheet === sheet);
  return holder
    ? { target: holder.id, cells }
    : { target: binding.target, range: binding.range, through: binding.through };
}

/** In a table that grows, each row has its own item, and the last one has all the rest. */
function nestingOf(map: DocumentMap, target: Target, scope = target.scope): Nesting {
  const opener = map.binding(scope);
  const row = map.lineage(target.id).find(({ kind }) => kind === 'row');
  if (!opener || !row || map.scopes.typeOf(opener).opens !== 'Rows') return { scope };
  const rows = map.children(row.parent).filter(({ kind }) => kind === 'row');
  return { scope, row: { index: rows.indexOf(row), repeats: rows.at(-1) === row } };
}

/** The innermost repeat that opens in a paragraph before an offset and is still open there. */
function openRepeat(map: DocumentMap, target: Target, offset: number): FoundBinding | undefined {
  const open: (FoundBinding | undefined)[] = [];
  for (const { kind, start, end } of scanTextTags(target.text ?? '', map.format)) {
    if (end > offset) break;
    if (kind === 'opener') open.push(map.bindingsOn(target.id).find(({ range }) => range?.start === start));
    if (kind === 'closer') open.pop();
  }
  return open.findLast((binding) => binding && map.scopes.typeOf(binding).opens);
}

function textSpot(map: DocumentMap, target: Target, chosen: Anchor): Spot {
  const { length } = target.text ?? '';
  // A sheet's header holds codes for its page number and its three parts, which a field must not replace.
  const anchor = map.format === 'xlsx' ? { ...chosen, range: chosen.range ?? { start: length, end: length } } : chosen;
  const { start, end } = anchor.range ?? { start: 0, end: length };
  const holding = map
    .bindingsOn(target.id)
    .filter(({ range }) => (range ? range.start <= start && end <= range.end : !anchor.range));
  // A tag's range is the tag alone, but a control's is all that it surrounds.
  const surrounding = holding.filter(
    (each) => each.carrier === 'control' && each.range && map.scopes.typeOf(each).wraps,
  );
  const bindings = holding.filter(
    (each) => !surrounding.includes(each) || each.range!.end - each.range!.start === end - start,
  );
  const repeat = surrounding.findLast((each) => map.scopes.typeOf(each).opens) ?? openRepeat(map, target, start);
  const nesting = nestingOf(map, target, repeat?.id ?? target.scope);
  return { kind: 'text', place: target.place, anchor, bindings, ...nesting };
}

function gridOf(map: DocumentMap, table: Target, selected: Target | undefined): Grid | undefined {
  const rows = map.children(table.id).filter(({ kind }) => kind === 'row');
  const row = selected && selected !== rows[0] ? selected : rows.at(-1);
  const repeats = ({ id }: Target): boolean => map.bindingsOn(id).some((each) => map.scopes.typeOf(each).opens);
  if (!row || repeats(row) || repeats(table)) return undefined;
  const paragraphs = (of: Target): Target[] =>
    map.children(of.id).flatMap((cell) => map.descendants(cell.id).find(({ kind }) => kind === 'text') ?? []);
  const cells = paragraphs(row);
  const headers = row === rows[0] ? [] : paragraphs(rows[0]!);
  return {
    scope: table.scope,
    headers: cells.map((_, index) => headers[index]?.text ?? ''),
    cell: (index) => ({ target: cells[index]!.id }),
    repeat: () => ({ target: row.id }),
  };
}

/** Those in the tags of these slides, and their section's if they are all of it. */
function slideBindings(map: DocumentMap, anchor: Anchor): FoundBinding[] {
  const slides = map.slidesOf(anchor);
  return map.bindings.filter((binding) => {
    const own = binding.carrier === 'section' ? map.slidesOf(binding) : [];
    const isAll = own.length === slides.length && own[0] === slides[0];
    return isAll || (binding.tagged && own.some((slide) => slides.includes(slide)));
  });
}

function spotOf(map: DocumentMap, target: Target, anchor: Anchor, lineage: readonly Target[]): Spot {
  const { kind, place } = target;
  if (kind === 'text') return textSpot(map, target, anchor);
  if (kind === 'sheet') return sheetSpot(map, target, anchor.cells ?? 'A1');
  const table = kind === 'table' ? target : kind === 'row' ? map.target(target.parent) : undefined;
  const grid =
    table &&
    gridOf(
      map,
      table,
      lineage.find((each) => each.kind === 'row' && each.parent === table.id),
    );
  const bindings = kind === 'slide' ? slideBindings(map, anchor) : map.bindingsOn(target.id);
  return {
    kind,
    place: kind === 'section' ? target.label : place,
    anchor,
    grid,
    ownText: target.text,
    bindings,
    ...nestingOf(map, target),
  };
}

/** What can be bound at a place and around it, innermost first. */
export function spotsAt(map: DocumentMap, anchor: Anchor): Spot[] {
  const lineage = map.lineage(anchor.target);
  const [target] = lineage;
  if (!target) return [];
  // Slides stand for the section that holds them, and a sheet's header lies in no cells.
  const levels = lineage.filter(
    (each) =>
      typesFor(map.format, each.kind).length > 0 && (each === target || !['section', 'sheet'].includes(each.kind)),
  );
  const spots = levels
    .filter((each) => levels.find(({ kind }) => kind === each.kind) === each)
    .map((each) => spotOf(map, each, each === target ? anchor : { target: each.id }, lineage));

  // Whoever points at a text box or a cell most often means its text.
  const [paragraph] = ['shape', 'cell'].includes(target.kind) ? map.children(target.id) : [];
  if (paragraph?.kind !== 'text') return spots;
  const meant = target.kind === 'cell' || (paragraph.text && spots[0]?.bindings.length === 0);
  return spots.toSpliced(meant ? 0 : 1, 0, textSpot(map, paragraph, { target: paragraph.id }));
}

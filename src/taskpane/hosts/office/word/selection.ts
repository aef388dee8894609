import type { FoundBinding } from '../../../../bindings/binding';
import type { Extent, TargetKind } from '../../../../bindings/target';
import type { DocumentMap } from '../../../selection/document-map';
import type { Spot } from '../../../selection/spot';
import { gridOf } from '../../../selection/spots-at';
import { t } from '../../../text';
import { Unwritable } from '../../host';
import { supports } from '../errors';
import { type BlockMark, markOf } from './blocks';
import { rowsOf, tableLike } from './tables';

/** Word's selection has no address in the file, so an anchor names a part of it. */
export type Part =
  | { readonly kind: 'selection' | 'table' }
  | { readonly kind: 'blocks'; readonly from: BlockMark; readonly to: BlockMark }
  | {
      readonly kind: 'row' | 'cell';
      readonly row: number;
      readonly column?: number;
      /** How many rows its table has, where the file names it. That table must still be the selected one. */
      readonly rows?: number;
    };

const anchorAt = (part: Part): Spot['anchor'] => ({ target: JSON.stringify(part) });

/** The part that an edit means. One row or cell of the file is taken to lie in the selected table. */
export function partOf({ target: id, through }: Extent, document: DocumentMap): Part {
  const target = document.target(id);
  if (!target) return JSON.parse(id) as Part;
  const { row, column } = target.address;
  if (through)
    return { kind: 'blocks', from: markOf(target, document), to: markOf(document.target(through)!, document) };
  if (row === undefined) throw new Unwritable(t.office.cannotWrite);
  const table = document.lineage(id).find(({ kind }) => kind === 'table');
  return { kind: target.kind === 'row' ? 'row' : 'cell', row, column, rows: rowsOf(document, table?.id).length };
}

/** The file may hold a control's id with or without a sign. */
export const sameControl = (id: number, written: string | undefined): boolean =>
  written !== undefined && (id | 0) === (Number(written) | 0);

const LONGEST_QUOTE = 40;
const DRAWINGS: readonly [TargetKind, RegExp][] = [
  ['extendedChart', /graphicData [^>]*uri="[^"]*\/chartex"/],
  ['chart', /graphicData [^>]*uri="[^"]*\/chart"/],
  ['picture', /graphicData [^>]*uri="[^"]*\/picture"/],
];

/** The controls from this one outwards. */
async function outwards(context: Word.RequestContext, control: Word.ContentControl): Promise<Word.ContentControl[]> {
  control.load('id');
  await context.sync();
  return control.isNullObject ? [] : [control, ...(await outwards(context, control.parentContentControlOrNullObject))];
}

/** Only the markup tells a chart from a picture. It is slow to get, so it is not asked of words. */
async function kindOf(context: Word.RequestContext, range: Word.Range): Promise<TargetKind> {
  if (range.isEmpty || /[\p{L}\p{N}]/u.test(range.text)) return 'text';
  const markup = range.getOoxml();
  await context.sync();
  const body = markup.value.split('</w:body>')[0]!;
  return DRAWINGS.find(([, sign]) => sign.test(body))?.[0] ?? 'text';
}

function bindingsOf(document: DocumentMap, controls: readonly Word.ContentControl[]): FoundBinding[] {
  const held = document.bindings.filter(({ carrier }) => carrier === 'control');
  return controls.flatMap(({ id }) => held.filter((binding) => sameControl(id, binding.control)));
}

/** Word names no cell when the selection takes in several, but its first and last paragraphs each do. */
async function rowOfCells(
  context: Word.RequestContext,
  range: Word.Range,
  table: Word.Table,
): Promise<number | undefined> {
  const paragraphs = range.paragraphs.load('items/tableNestingLevel');
  table.load('nestingLevel');
  await context.sync();
  const own = paragraphs.items.filter(({ tableNestingLevel }) => tableNestingLevel === table.nestingLevel);
  if (own.length === 0) return undefined;
  const ends = [own[0]!, own.at(-1)!].map((end) => end.parentTableCellOrNullObject.load('rowIndex'));
  await context.sync();
  const [first, last] = ends.map((end) => (end.isNullObject ? undefined : end.rowIndex));
  return first === last ? first : undefined;
}

async function spots(context: Word.RequestContext, document: DocumentMap): Promise<Spot[]> {
  const range = context.document.getSelection().load('text,isEmpty');
  const table = range.parentTableOrNullObject.load('values');
  const cell = range.parentTableCellOrNullObject.load('rowIndex');
  const around = bindingsOf(document, await outwards(context, range.parentContentControlOrNullObject));
  const typeOf = document.scopes.typeOf.bind(document.scopes);
  const scopeIn = (bindings: readonly FoundBinding[]): string | undefined =>
    bindings.find((each) => typeOf(each).opens)?.id;

  const first = range.paragraphs.getFirstOrNullObject().load('isListItem,text');
  await context.sync();
  const kind = await kindOf(context, range);
  const words = range.text.replace(/\s+/g, ' ').trim();
  const quote = words.length > LONGEST_QUOTE ? `${words.slice(0, LONGEST_QUOTE)}…` : words;
  const [nearest] = around;
  const own =
    nearest &&
    typeOf(nearest).targets.includes(kind) &&
    (kind !== 'text' || !typeOf(nearest).wraps) &&
    !typeOf(nearest).opens;
  const content: Spot = {
    kind,
    place: own ? nearest.place : kind === 'text' ? t.office.words(quote) : t.kinds[kind],
    anchor: { ...anchorAt({ kind: 'selection' }), through: /[\r\n]/.test(range.text.trim()) ? 'selection' : undefined },
    bindings: own ? [nearest] : [],
    scope: scopeIn(around),
    listed: !first.isNullObject && first.isListItem,
    // Every cursor has the same place, so its paragraph's words tell one from another.
    mark: [...around.map(({ control }) => control), first.isNullObject ? '' : first.text].join(),
  };
  if (table.isNullObject) return [content];

  const outside = bindingsOf(document, await outwards(context, table.parentContentControlOrNullObject));
  const standsOn = (each: FoundBinding): TargetKind | undefined => document.target(each.target)?.kind;
  const onTable = outside.slice(0, 1).filter((each) => standsOn(each) === 'table');
  const onRow = around.filter((each) => standsOn(each) === 'row' && !outside.includes(each));
  const { values } = table;
  const selectedRow = cell.isNullObject ? await rowOfCells(context, range, table) : cell.rowIndex;
  const row = selectedRow ?? values.length - 1;
  const scope = scopeIn(outside.filter((each) => !onTable.includes(each)));
  const known = tableLike(document, values, scope);
  const grid = known && gridOf(document, known, rowsOf(document, known.id)[selectedRow ?? -1]);
  const grows = onTable.some((each) => each.id === content.scope && typeOf(each).opens === 'Rows');
  const tableSpot: Spot = {
    kind: 'table',
    place: t.kinds.table,
    anchor: anchorAt({ kind: 'table' }),
    bindings: onTable,
    scope,
    grid,
  };
  const rowSpot: Spot = {
    kind: 'row',
    place: t.office.row(row + 1),
    anchor: anchorAt({ kind: 'row', row }),
    bindings: onRow,
    scope: scopeIn(outside),
    grid,
  };
  const inCell = grows ? { ...content, row: { index: row, repeats: row === values.length - 1 } } : content;
  if (selectedRow === undefined) return [tableSpot];
  return cell.isNullObject ? [rowSpot, tableSpot] : [inCell, rowSpot, tableSpot];
}

export async function selection(document: DocumentMap): Promise<Spot[]> {
  if (!supports('WordApi', '1.3')) throw new Error(t.office.oldWord);
  return Word.run((context) => spots(context, document));
}

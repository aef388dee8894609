/** Cells that are merged down, in a table whose rows depend on the data. */
import type { Scope } from '../../bindings/scope';
import type { Site } from '../../bindings/site';
import type { XmlElement } from '../../ooxml/xml/element';
import { compact, runPlan } from '../../ooxml/xml/plan';
import { remembered } from '../../ooxml/xml/remembered';
import type { Context, WordPiece, WordPlan } from '../context';
import { valueOf } from '../properties';
import { outermost } from '../structure';
import { readsItem, repeatsAround } from './repeated-rows';
import type { Story } from './story';
import type { Surroundings } from './surroundings';

/** The ways to write one cell. */
export interface CellForms {
  readonly own: WordPlan;
  /** As the first cell of a merge, with the content of `label`. */
  starting(label: XmlElement): WordPlan;
  continuing(): WordPlan;
}

/** What one pass through a table has written of its merges. */
export class OpenMerges {
  /** By the first cell of a merge in the template: the scope that all its rows lie in, or the value that they share. */
  readonly owners = new Map<
    XmlElement,
    { readonly scope: Scope | undefined; readonly value?: string; readonly row?: number }
  >();
  /** Counts the rows that are written, where values merge cells. */
  row = 0;
  /** The last row in which a value started a merge. */
  startedIn = -1;
}

/** For each cell of a table that is merged down, all cells of its merge. */
const mergesOf = remembered((table: XmlElement) => {
  const found = new Map<XmlElement, XmlElement[]>();
  const open = new Map<number, XmlElement[]>();
  for (const row of outermost(table, 'w:tr')) {
    let column = Number(valueOf(row, 'w:trPr', 'w:gridBefore') ?? 0);
    for (const cell of outermost(row, 'w:tc')) {
      const merge = cell.child('w:tcPr', 'w:vMerge');
      if (!merge) open.delete(column);
      else if (merge.attr('w:val') === 'restart') open.set(column, []);
      if (open.get(column)?.push(cell)) found.set(cell, open.get(column)!);
      column += Number(valueOf(cell, 'w:tcPr', 'w:gridSpan') ?? 1);
    }
  }
  return found;
});

/** The control that is around a cell alone, or else the cell. */
function withControls(cell: XmlElement): XmlElement {
  return cell.closest('w:tr')!.children.find((child) => child.contains(cell))!;
}

export const mergesDown = ({ binding }: Site): boolean => binding.options.MergeDown === 'true';

/**
 * A merge that leaves a repeat grows over its copies, unless its label differs from item to item. When the row that
 * starts it is not written, the next one starts it, with the label.
 */
function templateMerge(
  cell: XmlElement,
  cells: readonly XmlElement[],
  forms: CellForms,
  where: Surroundings,
): WordPiece {
  const { story } = where;
  const table = cell.closest('w:tbl')!;
  const top = cells[0]!;
  const isDynamic = where.flow.kind === 'dynamicRows';
  const left = (each: XmlElement): Site[] =>
    repeatsAround(each, story).flatMap(({ site, stretch }) =>
      isDynamic || (stretch.start <= top.start && cells.at(-1)!.end <= stretch.end) ? [] : site,
    );
  const label = withControls(top);
  const isFixed = isDynamic
    ? !story.analysis.holdsBinding.has(label)
    : !left(top).some((site) => readsItem(label, site, story));
  const depth = left(cell).length;
  const labelDepth = left(top).length;
  const own = compact(forms.own);
  const other = compact(cell === top ? forms.continuing() : forms.starting(isFixed ? top : cell));
  const labelContext = (context: Context, owner: Scope | undefined): Context => {
    if (!owner || !isFixed) return context;
    let scope = owner;
    for (let level = 0; level < labelDepth; level++) scope = scope.withoutItem();
    return { ...context, scope };
  };
  return (out, context) => {
    const { owners } = context.output.merges.get(table) ?? new OpenMerges();
    const scope = isDynamic ? undefined : context.scope.outer(depth);
    const isOpen = owners.has(top) && owners.get(top)!.scope === scope;
    owners.set(top, { scope });
    if (cell === top) runPlan(isOpen && isFixed && depth > 0 ? other : own, out, context);
    else runPlan(isOpen ? own : other, out, isOpen ? context : labelContext(context, scope));
  };
}

/** A cell joins its copy in the row above while its value stays the same, and no merge to its left starts anew. */
function valueMerge(cell: XmlElement, site: Site, forms: CellForms): WordPiece {
  const table = cell.closest('w:tbl')!;
  const starting = compact(forms.starting(cell));
  const continuing = compact(forms.continuing());
  return (out, context) => {
    const merges = context.output.merges.get(table)!;
    const { row } = merges;
    const value = site.text(context.scope);
    const scope = site.path.up === 0 ? undefined : context.scope.outer(site.path.up);
    const last = merges.owners.get(cell);
    const joins = last?.value === value && last.scope === scope && last.row === row - 1 && merges.startedIn !== row;
    merges.owners.set(cell, { scope, value, row });
    if (!joins) merges.startedIn = row;
    runPlan(joins ? continuing : starting, out, context);
  };
}

export function mergedCell(cell: XmlElement, forms: CellForms, where: Surroundings): WordPlan {
  const table = cell.closest('w:tbl');
  if (!table || !cell.closest('w:tr') || where.flow.kind === 'flattened') return forms.own;
  const cells = mergesOf(table).get(cell);
  if (cells) return [templateMerge(cell, cells, forms, where)];
  const [site] =
    where.story.analysis.mergesValues.has(table) && !cell.find('w:tbl')
      ? where.story.document.survey.sitesIn(withControls(cell)).filter(mergesDown)
      : [];
  return site ? [valueMerge(cell, site, forms)] : forms.own;
}

/** Goes at the start of a table. */
export function mergesStart(table: XmlElement, story: Story): WordPiece {
  return mergesOf(table).size > 0 || story.analysis.mergesValues.has(table)
    ? (_, { output }): unknown => output.merges.set(table, new OpenMerges())
    : '';
}

/** Goes at the end of a row. */
export function mergesRowEnd(row: XmlElement, { analysis }: Story): WordPiece {
  const table = row.closest('w:tbl');
  return table && analysis.mergesValues.has(table) ? (_, { output }): unknown => output.merges.get(table)!.row++ : '';
}

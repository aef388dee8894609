/** How many copies repeated columns get, and which item each binding in a copy reads. */
import type { Scope } from '../../bindings/scope';
import { Site } from '../../bindings/site';
import { isArray, isObject, type Json } from '../../diagnostics/json';
import { LAST_COLUMN } from '../address';
import { holdsRows, openersAmong, outerRanges } from '../bind/column-repeats';
import type { ColumnRepeat, SheetBindings } from '../bind/find';
import type { Block } from '../layout/blocks';
import { type Layout, layOut } from '../layout/copies';

/** Which copy of each block of columns something stands in. */
export type Position = ReadonlyMap<Block, number>;

/** A binding in one copy of repeated columns. It is given the scope of its rows, and reads its column's item. */
class SiteInColumn extends Site {
  constructor(
    private readonly inner: Site,
    /** Undefined where the list has no item for this column. */
    private readonly enter: (scope: Scope) => Scope | undefined,
  ) {
    super(inner.binding, inner.type);
  }

  private within<Result>(scope: Scope, blank: Result, read: (scope: Scope) => Result): Result {
    const item = this.enter(scope);
    return item ? read(item) : blank;
  }

  override report(...given: Parameters<Site['report']>): void {
    this.inner.report(...given);
  }

  override value(scope: Scope): Json | undefined {
    return this.within<Json | undefined>(scope, null, (item) => this.inner.value(item));
  }

  override formatIn(scope: Scope): string | undefined {
    return this.within(scope, undefined, (item) => this.inner.formatIn(item));
  }

  override text(scope: Scope): string {
    return this.within(scope, '', (item) => this.inner.text(item));
  }

  override isTrue(scope: Scope): boolean {
    return this.within(scope, true, (item) => this.inner.isTrue(item));
  }

  override itemsIn(scope: Scope): readonly Scope[] {
    return this.within(scope, [], (item) => this.inner.itemsIn(item));
  }
}

const isLabel = (value: Json | undefined): boolean =>
  typeof value === 'string' || (typeof value === 'number' && Number.isInteger(value) && value >= 1900 && value <= 2100);

/**
 * The column of each item, where the items name their headings, as `{ "month": "Feb" }` does under `"Feb"` or under
 * `{ "month": "Feb" }`. A row that lacks a month then leaves that column blank.
 */
function columnsByLabel(list: readonly Json[], headings: readonly Json[]): number[] | undefined {
  for (const key of isObject(list[0]) ? Object.keys(list[0]) : []) {
    const labels = headings.map((heading) => (isObject(heading) ? heading[key] : heading));
    if (!labels.every(isLabel) || new Set(labels).size < labels.length) continue;
    const columns = list.map((item) => (isObject(item) && isLabel(item[key]) ? labels.indexOf(item[key]) : -1));
    if (!columns.includes(-1) && new Set(columns).size === columns.length) return columns;
  }
  return undefined;
}

export class ColumnItems {
  readonly layout: Layout<Position>;
  /** For each list in a repeat of rows that goes by labels, the column of each item. */
  private readonly placed = new Map<readonly Json[], number[]>();

  constructor(
    private readonly bound: SheetBindings,
    private readonly scope: Scope | undefined,
  ) {
    const { columnRoot, columnRepeats, sheet } = bound;
    const lay = (countOf: (block: Block, at: Position) => number): Layout<Position> =>
      layOut<Position>(columnRoot, new Map(), (block, at) =>
        Array.from({ length: Math.max(countOf(block, at), 1) }, (_, index) => new Map(at).set(block, index)),
      );
    this.layout = lay((block, at) => Math.min(this.countOf(block, at), LAST_COLUMN + 1));
    if (!scope || columnRepeats.length === 0) return;
    const last = Math.max(sheet.lastColumn, ...columnRepeats.map(({ area }) => area.right));
    if (last + this.layout.added <= LAST_COLUMN) return;
    columnRepeats[0]!.site.report(scope, 'error', 'excel-limit', "The sheet would pass Excel's last column, XFD.");
    this.layout = lay(() => 1);
  }

  /** A binding in `block` as it reads in one copy of the columns `around` it. */
  siteAt(site: Site, around: readonly ColumnRepeat[], block: Block, at: Position): Site {
    const openers = openersAmong(around, block);
    return openers.length > 0 ? new SiteInColumn(site, (scope) => this.enter(scope, openers, at)) : site;
  }

  /** Whether the cells of a repeat belong in this copy of its columns, which a longer list may have brought. */
  reaches(repeat: ColumnRepeat, at: Position): boolean {
    const index = at.get(repeat.columns) ?? 0;
    if (index === 0 || repeat.rows.parent) return true;
    return this.scopesOf(repeat, at).some((scope) => this.listOf(repeat, scope).length > index);
  }

  private listOf({ site }: ColumnRepeat, scope: Scope): readonly Json[] {
    const value = scope.read(site.path);
    return isArray(value) ? value : [];
  }

  private enter(outer: Scope, openers: readonly ColumnRepeat[], at: Position): Scope | undefined {
    let scope = outer;
    for (const repeat of openers) {
      const list = this.listOf(repeat, scope);
      const column = at.get(repeat.columns) ?? 0;
      const index = this.placed.get(list)?.indexOf(column) ?? column;
      if (index < 0 || index >= list.length) return undefined;
      scope = scope.item(list, index);
    }
    return scope;
  }

  /** The scope of every copy of a block of rows. */
  private rowScopes(block: Block, at: Position): Scope[] {
    if (!block.parent) return this.scope ? [this.scope] : [];
    const { path } = this.bound.repeats.get(block)!;
    const openers = openersAmong(
      this.bound.columnRepeats.filter((range) => holdsRows(range, block.area)),
      block.parent,
    );
    return this.rowScopes(block.parent, at).flatMap((outer) => {
      const scope = this.enter(outer, openers, at);
      const list = scope?.read(path);
      return scope && isArray(list) ? list.map((_, index) => scope.item(list, index)) : [];
    });
  }

  /** Every scope that a repeat's list is read in. */
  private scopesOf(repeat: ColumnRepeat, at: Position): Scope[] {
    const openers = openersAmong(outerRanges(this.bound.columnRepeats, repeat), repeat.rows);
    return this.rowScopes(repeat.rows, at).flatMap((scope) => this.enter(scope, openers, at) ?? []);
  }

  /** As many as the longest list that shares these columns has items. */
  private countOf(block: Block, at: Position): number {
    let most = 0;
    let headings: readonly Json[] | undefined;
    for (const repeat of this.bound.columnRepeats.filter(({ columns }) => columns === block)) {
      for (const scope of this.scopesOf(repeat, at)) {
        const list = repeat.site.list(scope);
        most = Math.max(most, list.length);
        if (!repeat.rows.parent) headings = list;
        else if (headings && list.length > 0 && list !== headings) this.align(repeat, scope, list, headings);
      }
    }
    return most;
  }

  private align({ site }: ColumnRepeat, scope: Scope, list: readonly Json[], headings: readonly Json[]): void {
    const columns = columnsByLabel(list, headings);
    if (columns) this.placed.set(list, columns);
    if (columns || list.length === headings.length) return;
    const cause = `In item ${scope.index + 1}, "${site.key}" has ${list.length} values for ${headings.length} headings, and fills the columns from the left. Give null for a value that is missing, or give each value a key that holds its heading.`;
    site.report(scope, 'warning', 'uneven-columns', cause);
  }
}

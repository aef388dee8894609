import { type KeyStep, POSITIONS, writeKey, writeSteps } from '../../bindings/key-path';
import { isListedRoot, ROWS } from '../../bindings/listed-root';
import type { ModelName } from '../../bindings/models/models';
import { ITEM, type Scope } from '../../bindings/scope';
import { isArray, isObject, type Json } from '../../diagnostics/json';
import { type Fit, fitOf, glimpse, type Glimpse } from './glimpse';
import { pathsIn, valuesAt } from './offers';

export interface DataRow {
  /** The key that binds it from the scope that was asked about. */
  readonly key: string;
  readonly name: string;
  readonly depth: number;
  /** How many repeats out it lies. */
  readonly up: number;
  readonly value: Glimpse;
  readonly fit: Fit;
  /** For a column of a table, which is no key by itself: the key of the table, and the way to it in each row. */
  readonly column?: { readonly list: string; readonly path: readonly string[] };
  /** `rows` holds the single rows of a table, and `row` is one of a list's items, named by its number. */
  readonly part?: 'rows' | 'row';
  /** Absent when it holds nothing. */
  readonly open?: boolean;
  /** On the last row of a page: the key of what holds it, and how many of its siblings are not shown. */
  readonly more?: { readonly holder: string; readonly count: number };
}

export interface TreeRequest {
  readonly model: ModelName;
  readonly search: string;
  /** Pages on show of what each key holds: 0 closes it. */
  readonly pages: Readonly<Record<string, number>>;
}

const PAGE = { list: 20, object: 100 };
const MOST_FOUND = 100;
const MOST_SEARCHED = 50_000;
/** Objects this small and this near the top are open from the start, when something in them fits. */
const OPEN_AT_FIRST = { size: 12, depth: 1 };
/** These can be calculated from a column. */
const FROM_COLUMNS: readonly ModelName[] = ['text', 'condition', 'list', 'chart', 'extendedChart'];
const ORDER: readonly Fit[] = ['good', 'rows', 'allowed', 'none'];

interface Node {
  readonly up: number;
  readonly steps: readonly KeyStep[];
  readonly value: Json;
}

const sizeOf = (value: Json): number =>
  isArray(value) ? value.length : isObject(value) ? Object.keys(value).length : 0;

function childrenOf({ up, steps, value }: Node, most: number): Node[] {
  const entries: [KeyStep, Json][] = isArray(value)
    ? [...value.slice(0, most).entries()]
    : Object.entries(isObject(value) ? value : {}).slice(0, most);
  // The list is `@` with or without calculations, so that key outlives them.
  const stepsTo = (step: KeyStep): KeyStep[] => (step === ROWS && isListedRoot(value) ? [] : [...steps, step]);
  return entries.map(([step, child]) => ({ up, steps: stepsTo(step), value: child }));
}

const isTable = (value: Json): value is readonly Json[] => isArray(value) && isObject(value[0]);

function columnRows(table: Node, depth: number, model: ModelName): DataRow[] {
  const rows = (table.value as readonly Json[]).slice(0, PAGE.object);
  const list = writeKey(table);
  return pathsIn(rows).plain.map((path) => ({
    key: `${list}[*].${writeSteps(path)}`,
    name: path.join('.'),
    depth,
    up: table.up,
    value: glimpse(valuesAt(rows, path).find((value) => value !== null && value !== '') ?? null),
    fit: FROM_COLUMNS.includes(model) ? 'rows' : 'none',
    column: { list, path },
  }));
}

/** A table shows its columns. Its single rows are a step further in. */
function tableContents(table: Node, depth: number, request: TreeRequest): DataRow[] {
  const key = `${writeKey(table)}[rows]`;
  const pages = pagesOf(request, key) ?? 0;
  const holder: DataRow = {
    key,
    name: '',
    depth,
    up: table.up,
    value: glimpse(table.value),
    fit: 'none',
    part: 'rows',
    open: pages > 0,
  };
  return [...columnRows(table, depth, request.model), holder, ...contents(table, pages, depth + 1, request, key)];
}

function rowOf(node: Node, model: ModelName, name: string, depth = 0): DataRow {
  return { key: writeKey(node), name, depth, up: node.up, value: glimpse(node.value), fit: fitOf(model, node.value) };
}

const byFit = (a: DataRow, b: DataRow): number => ORDER.indexOf(a.fit) - ORDER.indexOf(b.fit);

/** The data's own table is open from the start, and so is a small object near the top when something in it fits. */
function opensAtFirst({ steps, value }: Node, depth: number, model: ModelName): boolean {
  if (isTable(value)) return steps.length === 0 && (model === 'text' || model === 'condition');
  if (!isObject(value) || glimpse(value).kind !== 'object' || fitOf(model, value) === 'good') return false;
  const isSmall = depth < OPEN_AT_FIRST.depth && sizeOf(value) <= OPEN_AT_FIRST.size;
  return isSmall && Object.values(value).some((child) => ORDER.indexOf(fitOf(model, child)) < 2);
}

function branch(node: Node, name: string, depth: number, request: TreeRequest): DataRow[] {
  const own = rowOf(node, request.model, name, depth);
  // The data's own table always has rows, so it decides nothing.
  const isIdle = request.model === 'condition' && node.steps.length === 0 && isTable(node.value);
  const row: DataRow = isIdle ? { ...own, fit: 'none' } : own;
  if (sizeOf(node.value) === 0) return [row];
  const pages = pagesOf(request, row.key) ?? Number(opensAtFirst(node, depth, request.model));
  if (pages === 0) return [{ ...row, open: false }];
  const inner = isTable(node.value)
    ? tableContents(node, depth + 1, request)
    : contents(node, pages, depth + 1, request);
  return [{ ...row, open: true }, ...inner];
}

const pagesOf = ({ pages }: TreeRequest, key: string): number | undefined =>
  Object.hasOwn(pages, key) ? pages[key] : undefined;

function contents(holder: Node, pages: number, depth: number, request: TreeRequest, key = writeKey(holder)): DataRow[] {
  if (pages === 0) return [];
  const children = childrenOf(holder, pages * PAGE[isArray(holder.value) ? 'list' : 'object']);
  // What the author opens or closes keeps its place.
  const rank = (child: Node): number => {
    const fit = fitOf(request.model, child.value);
    return fit === 'none' && opensAtFirst(child, depth, request.model) ? 1.5 : ORDER.indexOf(fit);
  };
  const ranks = new Map(children.map((child) => [child, isObject(holder.value) ? rank(child) : 0]));
  children.sort((a, b) => ranks.get(a)! - ranks.get(b)!);
  const branches = children.map((child) => {
    const step = child.steps.at(-1) ?? '@';
    if (typeof step === 'string') return branch(child, step, depth, request);
    const [item, ...inner] = branch(child, String(step + 1), depth, request);
    return [{ ...item!, part: 'row' as const }, ...inner];
  });
  const rows = branches.flat();
  const count = sizeOf(holder.value) - branches.length;
  if (count === 0) return rows;
  const more = { holder: key, count };
  return [...rows, { key: `${key}[more]`, name: '', depth, up: holder.up, value: glimpse(null), fit: 'none', more }];
}

/** Names and values that hold the text, nearest first. Of a table the columns are searched, and of another list the first item. */
function search(start: Node, { model, search: text }: TreeRequest): DataRow[] {
  const wanted = text.trim().toLowerCase();
  const rows: DataRow[] = [];
  const queue = [start];
  for (let at = 0; at < queue.length && rows.length < MOST_FOUND; at++) {
    const node = queue[at]!;
    if (isTable(node.value)) {
      const start = node.steps.length > 0 ? `${writeSteps(node.steps)}.` : '';
      const found = columnRows(node, 0, model).filter(({ name }) => name.toLowerCase().includes(wanted));
      rows.push(...found.map((row) => ({ ...row, name: start + row.name })));
    } else if (queue.length < MOST_SEARCHED) queue.push(...childrenOf(node, isArray(node.value) ? 1 : MOST_SEARCHED));
    const shown = glimpse(node.value);
    const name = writeSteps(node.steps);
    const words = `${name}\n${'text' in shown ? shown.text : ''}`.toLowerCase();
    if (name && words.includes(wanted)) rows.push(rowOf(node, model, name));
  }
  return rows.sort(byFit);
}

function rowsOfScope(scope: Scope, up: number, request: TreeRequest): DataRow[] {
  const { value, list } = scope;
  if (value === null) return [];
  const root: Node = { up, steps: list && !isObject(value) ? [ITEM] : [], value };
  if (request.search.trim()) return search(root, request);
  if (!isObject(value)) return branch(root, list ? ITEM : '@', 0, request);
  // The root of data that is a list shares its key with that list.
  const own = `${writeKey(root)}[keys]`;
  const itself = request.model === 'object' ? [rowOf(root, request.model, '@')] : [];
  return [...itself, ...contents(root, pagesOf(request, own) ?? 1, 0, request, own)];
}

function positions(scope: Scope, { model, search: text }: TreeRequest): DataRow[] {
  return POSITIONS.flatMap((position) => {
    const value = scope.read({ up: 0, steps: [], position });
    const suits = model === (typeof value === 'boolean' ? 'condition' : 'text') && position.includes(text.trim());
    if (value === undefined || !suits) return [];
    return [{ key: position, name: position, depth: 0, up: 0, value: glimpse(value), fit: 'good' }];
  });
}

/** The rows on show of the data that a scope can reach: its own first, then that of each repeat around it. */
export function dataTree(scope: Scope, request: TreeRequest): DataRow[] {
  const rows = [...rowsOfScope(scope, 0, request), ...positions(scope, request)];
  for (let up = 1; scope.outer(up); up++) rows.push(...rowsOfScope(scope.outer(up)!, up, request));
  return rows;
}

// Follows, without data, which parts of the data an expression reads and which it passes on.
import { functionsOf } from '../functions';
import { parameterAt } from '../functions/record';
import { GROUP_ROWS } from '../functions/summaries';
import type { CustomFunction } from '../options';
import { DEFAULT_LIMITS } from '../../diagnostics/limits';
import { parse } from '../syntax/parser';
import { childrenOf, type Node, type NodeOf } from '../syntax/tree';
import { LIST_ROOT, type Path } from './home';

/** One thing that a value may be. A list is not told apart from its items. */
export interface Strand {
  /** It is what the data has here. */
  readonly path?: Path;
  /** It is an object that an expression made, with these keys. */
  readonly entries?: ReadonlyMap<string, Lineage>;
  /** It is an object whose keys come from the data, and each holds this. */
  readonly anyKey?: Lineage;
  /** The object that it was read from. */
  readonly parent?: Lineage;
}

/** All that a value may be. Empty for a number or a text that was worked out. */
export type Lineage = readonly Strand[];

export const ROOT: Lineage = [{ path: [] }];

export interface LineageListener {
  /** A key of the data is read, by this node if it stands in the expression itself. Gives what calculations put there. */
  read(path: Path, node: NodeOf<'field'> | undefined): Lineage;
  /** Objects are given to a function that may look at any of their keys. */
  consume(lineage: Lineage): void;
}

export interface Enclosing {
  readonly built: readonly Map<string, Lineage>[];
  readonly parameters: ReadonlyMap<string, (current: Lineage) => Lineage>;
  /** The custom functions that are being followed, the innermost last. */
  readonly calls: readonly string[];
}

/** A lineage that is wider than this comes from an expression made to be, and is cut. */
const MOST_STRANDS = 64;
const MOST_NODES = 100_000;

const union = (lineages: readonly Lineage[]): Lineage => [...new Set(lineages.flat())].slice(0, MOST_STRANDS);

/** Only data that is a list can be read as one at its root. */
export const asList = (lineage: Lineage): Lineage =>
  lineage.map((strand) => (strand.path?.length === 0 ? { path: [LIST_ROOT], parent: ROOT } : strand));

/** What a key of a value may be. */
export function keyOf(lineage: Lineage, name: string, read: (path: Path) => Lineage): Lineage {
  const found = lineage.map(({ path, entries, anyKey }): Lineage => {
    if (!path) return entries?.get(name) ?? anyKey ?? [];
    return [{ path: [...path, name] }, ...read([...path, name])];
  });
  return union(found).map((strand) => ({ ...strand, parent: lineage }));
}

/** The paths of the data that a value may be. */
export const pathsOf = (lineage: Lineage): Path[] => lineage.flatMap(({ path }) => (path ? [path] : []));

/** The paths of the data that a value may hold, at any depth. */
export function pathsIn(lineage: Lineage, seen = new Set<Lineage>()): Path[] {
  if (seen.has(lineage)) return [];
  seen.add(lineage);
  return lineage.flatMap(({ path, entries, anyKey = [] }) =>
    path ? [path] : [anyKey, ...(entries?.values() ?? [])].flatMap((inner) => pathsIn(inner, seen)),
  );
}

const valuesOf = (lineage: Lineage): Lineage =>
  union(lineage.flatMap(({ entries, anyKey = [] }) => [anyKey, ...(entries?.values() ?? [])]));
const objectWith = (name: string, lineage: Lineage): Strand => ({ entries: new Map([[name, lineage]]) });

/** The functions that give their arguments back in another shape. Each is given the lineages of its arguments. */
const RESHAPING: Readonly<Record<string, (args: readonly Lineage[]) => Lineage>> = {
  parent: ([value]) => union(value!.map(({ parent }) => parent ?? [])),
  merge: union,
  values: ([object]) => valuesOf(object!),
  items: ([object]) => valuesOf(object!),
  from_items: ([pairs]) => [{ anyKey: pairs }],
  group_by: ([list]) => [{ anyKey: list }],
  group_rows: ([list, by, totals = []]) => [...by!, ...totals, objectWith(GROUP_ROWS, list!)],
  to_table: ([rows]) => [objectWith('Rows', rows!)],
  to_chart: () => [],
  map: ([each]) => each!,
  or_zero: union,
};
/** These give their expressions the rows of the groups in their first argument. */
const ON_GROUPS: readonly string[] = ['split_series'];
/** These look at the keys of an object without naming them. */
const READING_ALL: readonly string[] = ['calculate', 'keys', 'values', 'items', 'to_string', 'distinct', 'to_table'];

export class LineageWalk {
  private nodes = 0;

  constructor(
    private readonly listener: LineageListener,
    private readonly functions: Readonly<Record<string, CustomFunction>> = {},
  ) {}

  of(node: Node, current: Lineage, around: Enclosing = { built: [], parameters: new Map(), calls: [] }): Lineage {
    if (++this.nodes > MOST_NODES) return [];
    const of = (inner: Node, from = current): Lineage => this.of(inner, from, around);
    switch (node.kind) {
      case 'field':
        return keyOf(current, node.name, (path) =>
          this.listener.read(path, around.calls.length > 0 ? undefined : node),
        );
      case 'current':
        return current;
      case 'root':
        return ROOT;
      case 'index':
      case 'slice':
      case 'flatten':
        return asList(current);
      case 'values':
        this.listener.consume(current);
        return valuesOf(current);
      case 'built': {
        const name = node.key?.text;
        if (name === undefined) return [{ entries: new Map(around.built.at(-1)) }];
        return around.built.findLast((entries) => entries.has(name))?.get(name) ?? [];
      }
      case 'parameter':
        return around.parameters.get(node.name)?.(current) ?? [];
      case 'chain':
        return of(node.right, of(node.left));
      case 'projection': {
        const items = asList(of(node.source));
        if (node.condition) of(node.condition, items);
        return node.body ? of(node.body, items) : items;
      }
      case 'object': {
        const entries = new Map<string, Lineage>();
        const inside = { ...around, built: [...around.built, entries] };
        for (const { key, value } of node.entries) entries.set(key.text, this.of(value, current, inside));
        return [{ entries }];
      }
      case 'call':
        return node.custom ? this.customCall(node, current, around) : this.call(node, current, around);
      case 'or':
      case 'and':
      case 'list':
      case 'group':
      case 'reference':
        return union(childrenOf(node).map((child) => of(child)));
      default:
        for (const child of childrenOf(node)) of(child);
        return [];
    }
  }

  private call({ name: { text: name }, args }: NodeOf<'call'>, current: Lineage, around: Enclosing): Lineage {
    const parameters = args.map((_, index) => parameterAt(functionsOf(false).get(name)?.parameters ?? [], index));
    const values = args.map((argument, index) => {
      if (parameters[index]?.passed === 'expression') return undefined;
      const lineage = this.of(argument, current, around);
      return parameters[index]?.types[0] === 'array' ? asList(lineage) : lineage;
    });
    const subject = values.find((lineage) => lineage !== undefined) ?? [];
    const items = ON_GROUPS.includes(name) ? keyOf(subject, GROUP_ROWS, () => []) : subject;
    const lineages = args.map((argument, index) => values[index] ?? this.of(argument, items, around));
    if (READING_ALL.includes(name)) this.listener.consume(union(lineages));
    const needed =
      functionsOf(false)
        .get(name)
        ?.parameters.filter(({ optional }) => !optional).length ?? 0;
    if (Object.hasOwn(RESHAPING, name) && lineages.length >= needed) return RESHAPING[name]!(lineages);
    return union(lineages.filter((_, index) => parameters[index]?.keeps));
  }

  private customCall({ name: { text: name }, args }: NodeOf<'call'>, current: Lineage, around: Enclosing): Lineage {
    const custom = Object.hasOwn(this.functions, name) ? this.functions[name] : undefined;
    const parameters = new Map<string, (current: Lineage) => Lineage>();
    args.forEach((argument, index) => {
      const written = custom?.parameters[index] ?? '';
      const value = written.trim().startsWith('&') ? undefined : this.of(argument, current, around);
      parameters.set(written.replace(/[&#\s]/g, ''), (inner) => value ?? this.of(argument, inner, around));
    });
    if (!custom || around.calls.includes(name)) return [];
    const { root } = parse(custom.body, { standard: false, limits: DEFAULT_LIMITS, body: true });
    return this.of(root, current, { built: around.built, parameters, calls: [...around.calls, name] });
  }
}

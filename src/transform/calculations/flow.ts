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
  readonly entries?: ReadonlyMap<string, Flow>;
  /** It is an object whose keys come from the data, and each holds this. */
  readonly anyKey?: Flow;
  /** The object that it was read from. */
  readonly parent?: Flow;
}

/** All that a value may be. Empty for a number or a text that was worked out. */
export type Flow = readonly Strand[];

export const ROOT: Flow = [{ path: [] }];

export interface FlowListener {
  /** A key of the data is read, by this node if it stands in the expression itself. Gives what calculations put there. */
  read(path: Path, node: NodeOf<'field'> | undefined): Flow;
  /** Objects are given to a function that may look at any of their keys. */
  consume(flow: Flow): void;
}

interface Surroundings {
  readonly built: readonly Map<string, Flow>[];
  readonly parameters: ReadonlyMap<string, (current: Flow) => Flow>;
  /** The custom functions that are being followed, the innermost last. */
  readonly calls: readonly string[];
}

/** A flow that is wider than this comes from an expression made to be, and is cut. */
const MOST_STRANDS = 64;
const MOST_NODES = 100_000;

const union = (flows: readonly Flow[]): Flow => [...new Set(flows.flat())].slice(0, MOST_STRANDS);

/** Only data that is a list can be read as one at its root. */
export const asList = (flow: Flow): Flow =>
  flow.map((strand) => (strand.path?.length === 0 ? { path: [LIST_ROOT], parent: ROOT } : strand));

/** What a key of a value may be. */
export function keyOf(flow: Flow, name: string, read: (path: Path) => Flow): Flow {
  const found = flow.map(({ path, entries, anyKey }): Flow => {
    if (!path) return entries?.get(name) ?? anyKey ?? [];
    return [{ path: [...path, name] }, ...read([...path, name])];
  });
  return union(found).map((strand) => ({ ...strand, parent: flow }));
}

/** The paths of the data that a value may hold, at any depth. */
export function pathsIn(flow: Flow, seen = new Set<Flow>()): Path[] {
  if (seen.has(flow)) return [];
  seen.add(flow);
  return flow.flatMap(({ path, entries, anyKey = [] }) =>
    path ? [path] : [anyKey, ...(entries?.values() ?? [])].flatMap((inner) => pathsIn(inner, seen)),
  );
}

const valuesOf = (flow: Flow): Flow =>
  union(flow.flatMap(({ entries, anyKey = [] }) => [anyKey, ...(entries?.values() ?? [])]));
const objectWith = (name: string, flow: Flow): Strand => ({ entries: new Map([[name, flow]]) });

/** The functions that give their arguments back in another shape. Each is given the flows of its arguments. */
const RESHAPING: Readonly<Record<string, (args: readonly Flow[]) => Flow>> = {
  parent: ([value]) => union(value!.map(({ parent }) => parent ?? [])),
  merge: union,
  values: ([object]) => valuesOf(object!),
  items: ([object]) => valuesOf(object!),
  from_items: ([pairs]) => [{ anyKey: pairs }],
  group_by: ([list]) => [{ anyKey: list }],
  group_rows: ([list, by, totals = []]) => [...by!, ...totals, objectWith(GROUP_ROWS, list!)],
  to_table: ([rows]) => [objectWith('Rows', rows!)],
  map: ([each]) => each!,
  or_zero: union,
};
/** These give their expressions the rows of the groups in their first argument. */
const ON_GROUPS: readonly string[] = ['split_series'];
/** These look at the keys of an object without naming them. */
const READING_ALL: readonly string[] = ['calculate', 'keys', 'values', 'items', 'to_string', 'distinct', 'to_table'];

export class FlowWalk {
  private nodes = 0;

  constructor(
    private readonly listener: FlowListener,
    private readonly functions: Readonly<Record<string, CustomFunction>> = {},
  ) {}

  of(node: Node, current: Flow, around: Surroundings = { built: [], parameters: new Map(), calls: [] }): Flow {
    if (++this.nodes > MOST_NODES) return [];
    const of = (inner: Node, from = current): Flow => this.of(inner, from, around);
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
        const entries = new Map<string, Flow>();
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

  private call({ name: { text: name }, args }: NodeOf<'call'>, current: Flow, around: Surroundings): Flow {
    const parameters = args.map((_, index) => parameterAt(functionsOf(false).get(name)?.parameters ?? [], index));
    const values = args.map((argument, index) => {
      if (parameters[index]?.passed === 'expression') return undefined;
      const flow = this.of(argument, current, around);
      return parameters[index]?.types[0] === 'array' ? asList(flow) : flow;
    });
    const subject = values.find((flow) => flow !== undefined) ?? [];
    const items = ON_GROUPS.includes(name) ? keyOf(subject, GROUP_ROWS, () => []) : subject;
    const flows = args.map((argument, index) => values[index] ?? this.of(argument, items, around));
    if (READING_ALL.includes(name)) this.listener.consume(union(flows));
    const needed =
      functionsOf(false)
        .get(name)
        ?.parameters.filter(({ optional }) => !optional).length ?? 0;
    if (Object.hasOwn(RESHAPING, name) && flows.length >= needed) return RESHAPING[name]!(flows);
    return union(flows.filter((_, index) => parameters[index]?.keeps));
  }

  private customCall({ name: { text: name }, args }: NodeOf<'call'>, current: Flow, around: Surroundings): Flow {
    const custom = Object.hasOwn(this.functions, name) ? this.functions[name] : undefined;
    const parameters = new Map<string, (current: Flow) => Flow>();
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

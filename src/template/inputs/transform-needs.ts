// Follows a transform without data, to tell which keys of its input each part of its result depends on.
import { type Path, treeOf } from '../../transform/calculations/home';
import {
  asList,
  type Enclosing,
  keyOf,
  type Lineage,
  LineageWalk,
  pathsOf,
  ROOT,
  type Strand,
} from '../../transform/calculations/lineage';
import { functionsOf } from '../../transform/functions';
import type { CustomFunction } from '../../transform/options';
import { childrenOf, type Node, nodesOf } from '../../transform/syntax/tree';

export interface Need {
  readonly path: Path;
  /** The template allows for its absence. */
  readonly guarded: boolean;
  /** All that it holds is used, whatever its keys. */
  readonly whole: boolean;
}

/** Stands in a lineage for the keys that were read to make the value. */
interface Making extends Strand {
  readonly needs: ReadonlySet<Need>;
}

const isMaking = (strand: Strand): strand is Making => 'needs' in strand;
const GUARDING_ALL: readonly string[] = ['not_null', 'safe_not_null', 'join_hide'];
const GUARDING_FIRST: readonly string[] = ['if', 'has_value', 'or_zero', 'type'];

/** The nodes that stand before a default, or are only tested. */
export function guardedNodes(root: Node): Set<Node> {
  const guards = nodesOf(root).flatMap((node): readonly Node[] => {
    if (node.kind === 'or' || node.kind === 'and') return [node.left];
    if (node.kind === 'not') return [node.operand];
    if (node.kind !== 'call') return [];
    return GUARDING_ALL.includes(node.name.text)
      ? node.args
      : node.args.slice(0, Number(GUARDING_FIRST.includes(node.name.text)));
  });
  return new Set(guards.flatMap((guard) => nodesOf(guard)));
}

const ownNeeds = (lineage: Lineage): Need[] => lineage.filter(isMaking).flatMap(({ needs }) => [...needs]);

function innerLineages(lineage: Lineage, found = new Set<Lineage>()): Set<Lineage> {
  if (found.has(lineage)) return found;
  found.add(lineage);
  for (const { entries, anyKey = [] } of lineage)
    for (const inner of [anyKey, ...(entries?.values() ?? [])]) innerLineages(inner, found);
  return found;
}

const deepNeeds = (lineage: Lineage): Need[] => [...innerLineages(lineage)].flatMap(ownNeeds);
const holdsObjects = (lineage: Lineage): boolean => lineage.some(({ entries, anyKey }) => entries ?? anyKey);

class NeedsWalk extends LineageWalk {
  /** `open` holds what has been met under each node that is being followed, the innermost last. */
  constructor(
    private readonly open: { needs: Need[]; parts: Lineage[] }[],
    guarded: ReadonlySet<Node>,
    functions: Readonly<Record<string, CustomFunction>> | undefined,
  ) {
    const note = (need: Need): unknown => open.at(-1)!.needs.push(need);
    super(
      {
        read(path, node) {
          // What a custom function reads may be guarded where it is called.
          note({ path, guarded: !node || guarded.has(node), whole: false });
          return [];
        },
        consume(lineage) {
          for (const { path } of lineage) if (path) note({ path, guarded: true, whole: true });
        },
      },
      functions,
    );
  }

  override of(node: Node, current: Lineage, around?: Enclosing): Lineage {
    this.open.push({ needs: [], parts: [] });
    const lineage = super.of(node, current, around);
    const { needs, parts } = this.open.pop()!;
    // An object's keys each keep their own needs, until something makes one value of them all.
    const dissolves = node.kind === 'call' && !holdsObjects(lineage);
    const inherited = node.kind === 'object' ? [] : parts.flatMap(dissolves ? deepNeeds : ownNeeds);
    const making: Making = { needs: new Set([...needs, ...inherited, ...ownNeeds(lineage)]) };
    const result = [making, ...lineage.filter((strand) => !isMaking(strand))];
    this.open.at(-1)?.parts.push(result);
    return result;
  }
}

function givesList(node: Node): boolean {
  if (node.kind === 'chain' || node.kind === 'group') return givesList(childrenOf(node).at(-1)!);
  if (node.kind !== 'call') return node.kind === 'projection' || node.kind === 'list';
  const { text } = node.name;
  const takesList = functionsOf(false)
    .get(text)
    ?.parameters.some(({ types }) => types[0] === 'array');
  return takesList === true && !['lookup', 'max_by', 'min_by', 'to_chart', 'to_table', 'from_items'].includes(text);
}

export class TransformNeeds {
  readonly givesList: boolean;
  private readonly result: Lineage;

  constructor(source: string, functions: Readonly<Record<string, CustomFunction>> | undefined) {
    const tree = treeOf(source.trim() ? source : '@');
    this.givesList = givesList(tree);
    this.result = new NeedsWalk([], guardedNodes(tree), functions).of(tree, ROOT);
  }

  /** The keys of the input that the transform passes on unchanged to a path of its result. */
  passedTo(path: Path, inList: boolean): Path[] {
    const start = inList ? asList(this.result) : this.result;
    return pathsOf(path.reduce((lineage, name) => keyOf(lineage, name, () => []), start));
  }

  /** The keys of the input that a key of the result depends on. `inList` says that the path starts in the result's items. */
  behind({ path, guarded, whole }: Need, inList: boolean): Need[] {
    let lineage = inList ? asList(this.result) : this.result;
    const needs = ownNeeds(lineage);
    for (const name of path) {
      lineage = keyOf(lineage, name, (read) => {
        needs.push({ path: read, guarded, whole: false });
        return [];
      });
      needs.push(...ownNeeds(lineage));
    }
    for (const inner of whole ? innerLineages(lineage) : [lineage])
      for (const strand of inner) if (strand.path) needs.push({ path: strand.path, guarded: true, whole });
    return [...needs, ...(whole ? deepNeeds(lineage) : [])].map((need) => ({
      ...need,
      guarded: need.guarded || guarded,
    }));
  }
}

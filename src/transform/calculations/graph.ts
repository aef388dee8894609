import type { Calculation, CustomFunction } from '../options';
import type { NodeOf } from '../syntax/tree';
import { type Lineage, LineageWalk, keyOf, pathsIn, pathsOf, ROOT } from './lineage';
import { homeOf, idOf, type Path, pathText, startsWith, treeOf } from './home';

/** A calculation, with what it needs from the data and from the others. */
export interface GraphEntry {
  readonly calculation: Calculation;
  readonly id: string;
  /** Undefined where its `in` is no path. */
  readonly home: Path | undefined;
  /** The calculations whose keys it reads, each with the places in its expression that name it. */
  readonly reads: Map<GraphEntry, Set<NodeOf<'field'>>>;
  /** Every path of the data that it reads. */
  readonly paths: Path[];
  /** The places in its expression that read a key of the root. */
  readonly rootReads: Set<NodeOf<'field'>>;
  /** The paths of the objects that it gives to a function whole. */
  readonly consumed: Path[];
}

/** How a template's calculations depend on each other. It is worked out from their text alone. */
export class CalculationGraph {
  readonly entries: readonly GraphEntry[];
  private readonly byId = new Map<string, GraphEntry>();
  private readonly results = new Map<GraphEntry, Lineage>();

  constructor(
    calculations: readonly Calculation[],
    private readonly functions?: Readonly<Record<string, CustomFunction>>,
  ) {
    this.entries = calculations.map((calculation) => {
      const home = homeOf(calculation);
      return {
        calculation,
        id: idOf(calculation),
        home,
        reads: new Map(),
        paths: [],
        rootReads: new Set(),
        consumed: [],
      };
    });
    for (const entry of this.entries) if (!this.byId.has(entry.id)) this.byId.set(entry.id, entry);
    for (const entry of this.entries) this.resultOf(entry);
  }

  /** Of several with one id, the first. */
  entry(id: string): GraphEntry | undefined {
    return this.byId.get(id);
  }

  /** For each key of a path, the calculations that may have made it. A calculated list passes its rows' columns on. */
  makersAlong(path: Path): GraphEntry[][] {
    const makers: GraphEntry[][] = path.map(() => []);
    this.follow(path, (maker, step) => makers[step]!.push(maker));
    return makers;
  }

  /** The paths that hold what a path does: itself, and where calculations took it from. */
  originsOf(path: Path): Path[] {
    return pathsOf(this.lineageAt(path));
  }

  /** What the objects at a path may be. */
  lineageAt(path: Path): Lineage {
    return this.follow(path, () => undefined);
  }

  /** What a calculation puts at a path. Empty where none does. */
  madeAt(path: Path): Lineage {
    const maker = this.byId.get(pathText(path));
    return maker ? this.resultOf(maker) : [];
  }

  /** The circle that a calculation stands in, starting from it. */
  circleThrough(start: GraphEntry): GraphEntry[] | undefined {
    const ways = new Map<GraphEntry, GraphEntry[]>([[start, [start]]]);
    for (const [entry, way] of ways) {
      if (entry.reads.has(start)) return way;
      for (const next of entry.reads.keys()) if (!ways.has(next)) ways.set(next, [...way, next]);
    }
    return undefined;
  }

  /**
   * An order in which each comes after those it reads. One that passes rows on, such as a sorted list, also comes after
   * the columns of those rows, unless a column itself needs it.
   */
  order(): GraphEntry[] {
    const needs = new Map(this.entries.map((entry) => [entry, new Set(entry.reads.keys())]));
    const waitsFor = (entry: GraphEntry, other: GraphEntry): boolean => {
      const reached = new Set([entry]);
      for (const each of reached) for (const next of needs.get(each)!) reached.add(next);
      return reached.has(other);
    };
    const wish = (entry: GraphEntry, paths: readonly Path[]): void => {
      for (const other of this.entries) {
        const addsToThem = other.home !== undefined && paths.some((path) => startsWith(other.home!, path));
        if (addsToThem && !waitsFor(other, entry)) needs.get(entry)!.add(other);
      }
    };
    for (const entry of this.entries) wish(entry, pathsIn(this.resultOf(entry)));
    for (const entry of this.entries) wish(entry, entry.consumed);

    const ordered: GraphEntry[] = [];
    const visited = new Set<GraphEntry>();
    const visit = (entry: GraphEntry): void => {
      if (visited.has(entry)) return;
      visited.add(entry);
      needs.get(entry)!.forEach(visit);
      ordered.push(entry);
    };
    this.entries.forEach(visit);
    return ordered;
  }

  private follow(path: Path, meet: (maker: GraphEntry, step: number) => void): Lineage {
    return path.reduce(
      (lineage, name, step) =>
        keyOf(lineage, name, (read) => {
          const maker = this.byId.get(pathText(read));
          if (maker) meet(maker, step);
          return maker ? this.resultOf(maker) : [];
        }),
      ROOT,
    );
  }

  private resultOf(entry: GraphEntry): Lineage {
    const known = this.results.get(entry);
    if (known) return known;
    // In a circle, the calculation that is met again counts as a plain value.
    this.results.set(entry, []);
    if (!entry.home) return [];
    const nodesFor = (maker: GraphEntry): Set<NodeOf<'field'>> =>
      entry.reads.get(maker) ?? entry.reads.set(maker, new Set()).get(maker)!;
    const read = (path: Path, node: NodeOf<'field'> | undefined): Lineage => {
      entry.paths.push(path);
      if (node && path.length === 1) entry.rootReads.add(node);
      const maker = this.byId.get(pathText(path));
      if (!maker) return [];
      const nodes = nodesFor(maker);
      if (node) nodes.add(node);
      return this.resultOf(maker);
    };
    const consume = (lineage: Lineage): unknown => entry.consumed.push(...pathsIn(lineage));
    const walk = new LineageWalk({ read, consume }, this.functions);
    const result = walk.of(treeOf(entry.calculation.expression), this.follow(entry.home, nodesFor));
    this.results.set(entry, result);
    return result;
  }
}

// The way of the data from the input, through the transform and the calculations, to the bindings. No data is needed.
import type { Format, FoundBinding } from '../../bindings/binding';
import { isArray } from '../../diagnostics/json';
import { CalculationGraph, type GraphEntry } from '../../transform/calculations/graph';
import { LIST_ROOT, type Path, treeOf } from '../../transform/calculations/home';
import { type Enclosing, type Lineage, LineageWalk, pathsOf, ROOT } from '../../transform/calculations/lineage';
import type { Node } from '../../transform/syntax/tree';
import { namesAlong } from '../authoring/calculation-uses';
import { type DataPath, type KeyUse, Scopes } from '../authoring/scopes';
import { currentSample, type Project } from '../project/project';
import { type Need, TransformNeeds } from './transform-needs';

export interface PathUse extends KeyUse {
  readonly path: DataPath;
}

/** A node of the transform, of a calculation or of a function that one calls, once all under it has been followed. */
export interface Step {
  readonly node: Node;
  /** Absent in the transform, whose paths are those of the input. A calculation's are those of the transform's result. */
  readonly calculation?: GraphEntry;
  /** The custom function whose body holds the node. */
  readonly inFunction?: string;
  /** The paths of the objects that the node reads from. */
  readonly holders: readonly Path[];
  /** The paths that a node under this one may be. */
  valuesOf(child: Node): Path[];
}

class ReportingWalk extends LineageWalk {
  private readonly latest = new Map<Node, Lineage>();

  constructor(
    private readonly visit: (step: Step) => void,
    madeAt: (path: Path) => Lineage,
    functions: Project['functions'],
  ) {
    super({ read: madeAt, consume: () => undefined }, functions);
  }

  override of(node: Node, current: Lineage, around?: Enclosing): Lineage {
    const lineage = super.of(node, current, around);
    this.latest.set(node, lineage);
    this.visit({
      node,
      inFunction: around?.calls.at(-1),
      holders: pathsOf(current),
      valuesOf: (child) => pathsOf(this.latest.get(child) ?? []),
    });
    return lineage;
  }
}

export class DataFlow {
  readonly scopes: Scopes;
  readonly graph: CalculationGraph;
  readonly uses: readonly PathUse[];
  private readonly transform: TransformNeeds;
  /** The transform's result is a list, which paths name as `rows`. */
  private readonly isListed: boolean;

  constructor(
    format: Format,
    bindings: readonly FoundBinding[],
    readonly project: Project,
  ) {
    const scopes = (this.scopes = new Scopes(format, bindings));
    this.graph = new CalculationGraph(project.calculations ?? [], project.functions);
    this.transform = new TransformNeeds(project.transform ?? '', project.functions);
    this.uses = scopes.keyUses().flatMap((use) => {
      const path = scopes.pathOf(use.nesting, use.key);
      return path ? [{ ...use, path }] : [];
    });
    const passesList = !project.transform?.trim() && isArray(currentSample(project)?.data);
    const readsList = this.uses.some(({ path }) => path.length > 0 && typeof path[0] !== 'string');
    this.isListed = this.transform.givesList || passesList || readsList;
  }

  /** Whether the bindings read the input itself as a list. */
  get takesList(): boolean {
    return this.isListed && this.transform.passedTo([], false).some((path) => path.length === 0);
  }

  /** A binding's way through the data, as calculations name it. */
  namesOf(path: DataPath): Path {
    return path.length === 0 && this.isListed ? [LIST_ROOT] : namesAlong(path);
  }

  /** What a need of the transform's result asks of the input. */
  needsBehind(need: Need): Need[] {
    const inList = this.startsInList(need.path);
    return this.transform.behind({ ...need, path: need.path.slice(Number(inList)) }, inList);
  }

  /** The keys of the input that stand unchanged at a path of the transform's result. */
  inputsAt(path: Path): Path[] {
    const inList = this.startsInList(path);
    return this.transform.passedTo(path.slice(Number(inList)), inList);
  }

  /** Visits every node of the transform and of the calculations. A function's body is visited for each call. */
  follow(visit: (step: Step) => void): void {
    const { transform = '', functions } = this.project;
    if (transform.trim()) new ReportingWalk(visit, () => [], functions).of(treeOf(transform), ROOT);
    for (const calculation of this.graph.entries) {
      if (!calculation.home) continue;
      const walk = new ReportingWalk(
        (step) => visit({ ...step, calculation }),
        (path) => this.graph.madeAt(path),
        functions,
      );
      walk.of(treeOf(calculation.calculation.expression), this.graph.lineageAt(calculation.home));
    }
  }

  private startsInList(path: Path): boolean {
    return this.isListed && path[0] === LIST_ROOT;
  }
}

import { listedRoot, ROWS } from '../../bindings/listed-root';
import type { Diagnostic } from '../../diagnostics/diagnostic';
import { isArray, isObject, type Json, type JsonObject } from '../../diagnostics/json';
import { calculate, type StageResult } from '../../transform/calculations/calculate';
import { CalculationGraph } from '../../transform/calculations/graph';
import { idOf, type Path } from '../../transform/calculations/home';
import type { Calculation, TransformOptions } from '../../transform/options';
import type { Palette } from '../recipes/palette';
import { inText, paletteOf } from './offers';
import { type Sampling, samplingOf } from './sampling';

/** A calculation as a form holds it. */
export interface Proposal extends Omit<Calculation, 'in'> {
  readonly home: Path;
}

export interface Trial {
  /** The draft as the project would hold it. */
  readonly calculation: Calculation;
  readonly sampling: Sampling;
  /** Its own mistakes, and the circle that it would close. */
  readonly diagnostics: readonly Diagnostic[];
}

/** A sample with its calculations, for an editor. What a change leaves alone is not worked out again. */
export class CalculatedSample {
  graph = new CalculationGraph([]);
  /** The data as the bindings see it. */
  value: Json;
  private calculations: readonly Calculation[] = [];
  private readonly history: StageResult[] = [];

  /** `data` has been through the transform, and has its defaults. */
  constructor(
    readonly data: Json,
    private readonly options: TransformOptions,
  ) {
    this.value = data;
  }

  /** The object that holds the keys of the root, with or without calculations. */
  get root(): JsonObject {
    return isArray(this.value) ? { [ROWS]: this.value } : isObject(this.value) ? this.value : {};
  }

  async use(calculations: readonly Calculation[]): Promise<readonly Diagnostic[]> {
    const { data, options, history } = this;
    const { value, diagnostics } = await calculate(data, calculations, options, { history });
    this.calculations = calculations;
    this.graph = new CalculationGraph(calculations, options.functions);
    if (calculations.length === 0) this.value = data;
    else this.value = isArray(data) ? listedRoot(value) : value;
    return diagnostics;
  }

  /** `own` is the name of the calculation that is being changed, which must not be offered to itself. */
  palette(home: Path, own?: string): Palette {
    const { dataSources = {}, culture } = this.options;
    return paletteOf(this.root, home, own, { graph: this.graph, dataSources, culture });
  }

  /** What a draft would give, in the place of the calculation of its name if there is one. It changes nothing. */
  async attempt({ home, ...draft }: Proposal): Promise<Trial> {
    const calculation = home.length > 0 ? { ...draft, in: inText(this.root, home) } : draft;
    const id = idOf(calculation);
    const calculations = [...this.calculations.filter((each) => idOf(each) !== id), calculation];
    const { value, diagnostics } = await calculate(this.data, calculations, this.options, {
      history: [...this.history],
      until: id,
    });
    const graph = new CalculationGraph(calculations, this.options.functions);
    const entry = graph.entry(id)!;
    const circle = graph.circleThrough(entry) ?? [entry];
    return {
      calculation,
      sampling: samplingOf(
        value,
        home,
        draft.name,
        entry.paths.map((path) => path.at(-1)!),
      ),
      diagnostics: diagnostics.filter(({ location }) => circle.some((member) => member.id === location.calculation)),
    };
  }
}

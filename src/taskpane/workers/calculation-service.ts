import type { Format, FoundBinding } from '../../bindings/binding';
import { formatValue } from '../../bindings/format-value';
import type { Edit } from '../../bindings/target';
import { isObject, type Json } from '../../diagnostics/json';
import { CalculatedSample, type Proposal, type Trial } from '../../template/authoring/calculated-sample';
import { makerOf, namesAlong, renameCalculation, type Uses, usesOf } from '../../template/authoring/calculation-uses';
import { type FormatOffers, formatOffers } from '../../template/authoring/format-offers';
import { glimpse, type Glimpse } from '../../template/authoring/glimpse';
import { listsIn, valuesAt } from '../../template/authoring/offers';
import { type DataPath, type Nesting, Scopes, type Steps } from '../../template/authoring/scopes';
import { regroup, type Regrouping } from '../../template/authoring/regrouping';
import type { Palette } from '../../template/recipes/palette';
import type { GraphEntry } from '../../transform/calculations/graph';
import type { Path } from '../../transform/calculations/home';
import type { Calculation } from '../../transform/options';
import { t } from '../text';

/** A place in a template, and the item on show in each repeat. */
export interface Viewpoint {
  readonly format: Format;
  readonly bindings: readonly FoundBinding[];
  readonly steps: Steps;
  readonly nesting: Nesting;
}

/** Objects that a calculation can put its key in. */
export interface Home {
  readonly path: Path;
  /** From a place in the template: how many repeats out it lies. */
  readonly up?: number;
}

export interface KnownCalculation {
  readonly id: string;
  readonly calculation: Calculation;
  readonly home: Path;
  /** In the first object that has it. */
  readonly value: Glimpse;
  readonly uses: Uses;
}

/** The questions that the forms ask about the calculations, as a worker answers them. */
export class CalculationService {
  protected sample = new CalculatedSample({}, {});
  protected culture: string | undefined;

  calculations({ format, bindings }: Viewpoint): KnownCalculation[] {
    const scopes = new Scopes(format, bindings);
    return this.sample.graph.entries.map((entry) => this.known(entry, scopes));
  }

  /** The calculation that makes a key. */
  calculationOf(viewpoint: Viewpoint, key: string): KnownCalculation | undefined {
    const { format, bindings, nesting } = viewpoint;
    return this.calculationAt(viewpoint, new Scopes(format, bindings).pathOf(nesting, key) ?? []);
  }

  calculationAt({ format, bindings }: Viewpoint, path: DataPath): KnownCalculation | undefined {
    const entry = makerOf(this.sample.graph, path);
    return entry && this.known(entry, new Scopes(format, bindings));
  }

  /** The root, and every list of rows. */
  homes(): Home[] {
    return [[], ...listsIn(this.sample.root)].map((path) => ({ path }));
  }

  /** Those whose keys a place can read, the nearest first. */
  homesAround({ format, bindings, nesting }: Viewpoint): Home[] {
    const scopes = new Scopes(format, bindings);
    const repeats = scopes.around(nesting).length;
    const homes: Home[] = [];
    for (let up = 0; up < repeats; up++) {
      const path = namesAlong(scopes.pathOf(nesting, '..'.repeat(up) || '@') ?? []);
      if (path.length > 0 && isObject(valuesAt([this.sample.root], path, 1)[0])) homes.push({ path, up });
    }
    return [...homes, { path: [], up: repeats }];
  }

  palette(home: Path, own?: string): Palette {
    return this.sample.palette(home, own);
  }

  tryCalculation(draft: Proposal): Promise<Trial> {
    return this.sample.attempt(draft);
  }

  /** The project's calculations with one put in the place of `id`, and the edits that follow its new name. */
  replacing(
    { format, bindings }: Viewpoint,
    id: string,
    next: Calculation,
  ): { calculations: Calculation[]; edits: Edit[] } {
    const { graph } = this.sample;
    const entry = graph.entry(id);
    if (!entry) throw new Error(t.calculate.gone);
    const position = graph.entries.indexOf(entry);
    if (next.name === entry.calculation.name)
      return { calculations: graph.entries.map(({ calculation }) => calculation).with(position, next), edits: [] };
    const { calculations, edits } = renameCalculation(graph, new Scopes(format, bindings), entry, next.name);
    return { calculations: calculations.with(position, next), edits };
  }

  /** What makes the bindings inside a repeat over groups read each group's own rows. */
  regrouping({ format, bindings }: Viewpoint, repeatId: string): Regrouping | undefined {
    const repeat = bindings.find(({ id }) => id === repeatId);
    return repeat && regroup(new Scopes(format, bindings), repeat, this.sample);
  }

  formats(value: Json, pattern: string, currency?: string): FormatOffers & { readonly sample: string } {
    return {
      ...formatOffers(value, pattern, this.culture, currency),
      sample: formatValue(value, pattern, this.culture).text,
    };
  }

  private known(entry: GraphEntry, scopes: Scopes): KnownCalculation {
    const { id, calculation, home = [] } = entry;
    const [holder] = valuesAt([this.sample.root], home, 1);
    const value = glimpse(isObject(holder) ? holder[calculation.name] : undefined);
    return { id, calculation, home, value, uses: usesOf(this.sample.graph, scopes, entry) };
  }
}

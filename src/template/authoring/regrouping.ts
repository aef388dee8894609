// A document is often bound to all the rows first, and repeated for each group afterwards. Its keys then keep their
// meaning, and so show the same in every group. This makes them read the group's own rows, when the author asks.
import type { FoundBinding } from '../../bindings/binding';
import { ROWS } from '../../bindings/listed-root';
import type { Edit } from '../../bindings/target';
import type { JsonObject } from '../../diagnostics/json';
import type { CalculationGraph, GraphEntry } from '../../transform/calculations/graph';
import { type Path, pathText } from '../../transform/calculations/home';
import { GROUP_ROWS } from '../../transform/functions/summaries';
import type { Calculation } from '../../transform/options';
import { keyExpression, respelled } from '../../transform/syntax/spelling';
import { readRecipe, writeRecipe } from '../recipes';
import type { Palette } from '../recipes/palette';
import { unusedName } from '../recipes/suggestions';
import { namesAlong } from './calculation-uses';
import { inText } from './offers';
import { rewriteKeys } from './rename-key';
import type { Scopes } from './scopes';

export interface Regrouping {
  /** The project's, with a copy for each group of those that the bindings read. */
  readonly calculations: Calculation[];
  readonly edits: Edit[];
}

interface Groups {
  readonly home: Path;
  /** The key of the root that holds the list which was grouped. */
  readonly source: string;
  /** What a calculation in a group can read. */
  readonly palette: Palette;
}

/** Makes the calculations of the root again inside each group. */
class Copier {
  readonly copies = new Map<GraphEntry, Calculation>();

  constructor(
    private readonly graph: CalculationGraph,
    private readonly root: JsonObject,
    private readonly groups: Groups,
  ) {}

  /** The key of a group that stands for a key of the root. Undefined for one that does not depend on the rows. */
  nameInGroup(name: string): string | undefined {
    const { home, source, palette } = this.groups;
    if (name === source) return GROUP_ROWS;
    const entry = name === home[0] ? undefined : this.graph.entry(pathText([name]));
    if (!entry || this.graph.circleThrough(entry)) return undefined;
    if (!this.copies.has(entry)) {
      const expression = this.expressionInGroup(entry);
      if (expression === undefined) return undefined;
      const taken = [...palette.taken, ...[...this.copies.values()].map((copy) => copy.name)];
      this.copies.set(entry, {
        ...entry.calculation,
        name: unusedName(name, taken),
        in: inText(this.root, home),
        expression,
      });
    }
    return this.copies.get(entry)!.name;
  }

  private expressionInGroup({ calculation, rootReads }: GraphEntry): string | undefined {
    const { expression, form } = calculation;
    // What is read through `@@` is meant to be of the whole data.
    const reads = [...rootReads].filter(({ start }) => !expression.slice(0, start).endsWith('@@.'));
    if (reads.every(({ name }) => this.nameInGroup(name) === undefined)) return undefined;
    const moved = respelled(expression, reads, ({ name }) => {
      const own = this.nameInGroup(name);
      return own === undefined ? `@@.${keyExpression(name)}` : keyExpression(own);
    });
    return this.withLatestOfAll(moved, form);
  }

  /** A group without sales this month must not show an earlier month as its latest. */
  private withLatestOfAll(expression: string, form: string | undefined): string {
    const { palette, source } = this.groups;
    const recipe = readRecipe({ expression, form }, palette);
    if (!('rows' in recipe) || !recipe.rows.period || recipe.rows.list !== GROUP_ROWS) return expression;
    const period = { ...recipe.rows.period, of: `@@.${keyExpression(source)}` };
    return String(writeRecipe({ ...recipe, rows: { ...recipe.rows, period } }, palette));
  }
}

/** Undefined unless `repeat` goes through groups, and holds bindings that read all of their rows. */
export function regroup(
  scopes: Scopes,
  repeat: FoundBinding,
  sample: { readonly graph: CalculationGraph; readonly root: JsonObject; palette(home: Path): Palette },
): Regrouping | undefined {
  const { graph, root } = sample;
  const home = namesAlong(scopes.pathOf(repeat, repeat.key) ?? []);
  const source = graph.originsOf([...home, GROUP_ROWS]).find((path) => path.length === 1)?.[0];
  if (home.length === 0 || source === undefined) return undefined;
  const copier = new Copier(graph, root, { home, source, palette: sample.palette(home) });
  const edits = rewriteKeys(scopes, ({ steps }, path, { nesting }) => {
    const up = scopes.around(nesting).indexOf(repeat);
    if (up < 0 || path.length !== steps.length) return undefined;
    const [first = ROWS, ...rest] = typeof steps[0] === 'number' ? [ROWS, ...steps] : steps;
    const name = copier.nameInGroup(String(first));
    return name === undefined ? undefined : { up, steps: [name, ...rest] };
  });
  if (edits.length === 0) return undefined;
  return { edits, calculations: [...graph.entries.map(({ calculation }) => calculation), ...copier.copies.values()] };
}

// The changes to a project's calculations. Each is one step of the author's, with the edits that it needs.
import type { FoundBinding } from '../../bindings/binding';
import { type KeyPath, parseKey, writeKey } from '../../bindings/key-path';
import { ROWS } from '../../bindings/listed-root';
import { causeOf, type Diagnostic } from '../../diagnostics/diagnostic';
import type { Glimpse } from '../../template/authoring/glimpse';
import { withParameter } from '../../template/authoring/scopes';
import { readRecipe } from '../../template/recipes';
import { EVERY_ROW, type SummaryRecipe } from '../../template/recipes/recipe';
import { suggestedName } from '../../template/recipes/suggestions';
import { writeSummary } from '../../template/recipes/summaries';
import { writeTypedComparison } from '../../template/recipes/write-formula';
import { idOf } from '../../transform/calculations/home';
import type { Calculation } from '../../transform/options';
import { keyExpression } from '../../transform/syntax/spelling';
import type { Viewpoint } from '../workers/data-service';
import type { Work } from '../workers/work';
import type { Change, Session } from './session';

/** A calculation that is ready to be bound. */
export interface Calculated {
  /** Reads it from the place that it was made for. */
  readonly key: string;
  /** The project with it. */
  readonly project: Partial<Work>;
  /** For a Field that shows it: the format that suits it, and a value of it in the sample. */
  readonly format?: string;
  readonly value?: Glimpse;
}

/** A key as the calculations of its own scope read it. */
export function refOf(key: string): string {
  const { steps } = parseKey(key) as KeyPath;
  const written = steps.map((step, index) =>
    typeof step === 'number' ? `[${step}]` : (index > 0 ? '.' : '') + keyExpression(step),
  );
  return (typeof steps[0] === 'string' ? '' : ROWS) + written.join('');
}

/** One that the project has already under another name is used again, where the author gave it no name of their own. */
export function adding({ project }: Session, calculation: Calculation, up: number, isNamed: boolean): Calculated {
  const { calculations } = project.state;
  const twin = calculations.find(
    (each) => !isNamed && each.expression === calculation.expression && each.in === calculation.in,
  );
  const key = writeKey({ up, steps: [(twin ?? calculation).name] });
  return { key, project: twin ? {} : { calculations: [...calculations, calculation] } };
}

export async function replacing(session: Session, id: string, next: Calculation): Promise<Change> {
  await session.evaluation.settled();
  const { calculations, edits } = await session.evaluation.call('replacing', session.viewpoint(), id, next);
  return { edits, project: { calculations } };
}

export function removing({ project }: Session, id: string): Change {
  return { edits: [], project: { calculations: project.state.calculations.filter((each) => idOf(each) !== id) } };
}

/** Makes a calculation of a comparison such as `salary > 80000`, for a place in the template. Throws why it cannot. */
export async function fromComparison(session: Session, viewpoint: Viewpoint, text: string): Promise<Calculated> {
  const { evaluation } = session;
  await evaluation.settled();
  const [home] = await evaluation.call('homesAround', viewpoint);
  const palette = await evaluation.call('palette', home!.path);
  const expression = writeTypedComparison(text, palette);
  const recipe = readRecipe({ expression }, palette);
  const draft = { home: home!.path, name: suggestedName(recipe, palette.taken), expression, form: recipe.kind };
  const { calculation, diagnostics } = await evaluation.call('tryCalculation', draft);
  const fault = diagnostics.find(({ severity }) => severity === 'error');
  if (fault) throw new Error(causeOf(fault));
  return adding(session, calculation, home!.up!, false);
}

/** The calculations that add up these columns of a list, with the paths that read them from the list's place. */
export async function summing(
  { evaluation, project }: Session,
  viewpoint: Viewpoint,
  list: string,
  columns: readonly string[],
): Promise<{ paths: KeyPath[]; project: Partial<Work> }> {
  await evaluation.settled();
  const homes = await evaluation.call('homesAround', viewpoint);
  const { up } = parseKey(list) as KeyPath;
  const home = homes.find((each) => each.up === up) ?? homes.at(-1)!;
  const taken = [...(await evaluation.call('palette', home.path)).taken];
  const calculations = [...project.state.calculations];
  const paths: KeyPath[] = [];
  for (const column of columns) {
    const measure = { how: 'sum', column: keyExpression(column) } as const;
    const recipe: SummaryRecipe = {
      kind: 'summary',
      rows: { list: refOf(list), where: EVERY_ROW },
      measure,
      show: 'value',
    };
    const draft = {
      home: home.path,
      name: suggestedName(recipe, taken),
      expression: writeSummary(recipe),
      form: recipe.kind,
    };
    const { calculation, diagnostics } = await evaluation.call('tryCalculation', draft);
    const fault = diagnostics.find(({ severity }) => severity === 'error');
    if (fault) throw new Error(causeOf(fault));
    const twin = calculations.find((each) => each.expression === calculation.expression && each.in === calculation.in);
    if (!twin) calculations.push(calculation);
    taken.push(calculation.name);
    paths.push({ up: home.up!, steps: [(twin ?? calculation).name] });
  }
  return { paths, project: { calculations } };
}

/** Gives a binding whose key is a comparison the calculation for it. */
export async function mendingComparison(session: Session, binding: FoundBinding, text: string): Promise<Change> {
  const { key, project } = await fromComparison(session, session.viewpoint(binding), text);
  return { project, edits: [{ action: 'change', id: binding.id, binding: withParameter(binding, 'key', key) }] };
}

/** Puts a mistake's replacement text in its place in a calculation. */
export function mendingCalculation(
  { project }: Session,
  { location: { span, calculation: id }, fix }: Diagnostic,
): Change {
  const mend = (each: Calculation): Calculation => {
    if (idOf(each) !== id || !span || fix?.kind !== 'text') return each;
    return { ...each, expression: each.expression.slice(0, span.start) + fix.text + each.expression.slice(span.end) };
  };
  return { edits: [], project: { calculations: project.state.calculations.map(mend) } };
}

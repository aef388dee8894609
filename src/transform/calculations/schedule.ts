import { diagnostic, type Diagnostic } from '../../diagnostics/diagnostic';
import type { DiagnosticCode } from '../../diagnostics/codes';
import { programOf } from '../compile/cache';
import type { Program } from '../compile/program';
import type { Calculation, TransformOptions } from '../options';
import { CalculationGraph, type GraphEntry } from './graph';
import type { Path } from './home';

/** One calculation, ready to run. */
export interface Stage {
  readonly name: string;
  readonly id: string;
  readonly home: Path;
  /** Undefined for one that stands in a circle, and so gives null. */
  readonly program: Program | undefined;
}

export interface Schedule {
  /** In the order to run them. */
  readonly stages: readonly Stage[];
  /** The mistakes that show without data, but for those of the programs. */
  readonly diagnostics: readonly Diagnostic[];
}

export function aboutCalculation({ name, id }: Pick<Stage, 'name' | 'id'>): Diagnostic['location'] {
  return { place: `Calculation "${name}"`, calculation: id };
}

function circleCause(circle: readonly GraphEntry[]): string {
  const [first, ...others] = circle.map(({ calculation }) => `"${calculation.name}"`);
  if (others.length === 0)
    return 'It reads its own value. To work on a key of the data, give the calculation another name.';
  return `It is in a circle: ${first} reads ${[...others, first].join(', which reads ')}. Change one of them.`;
}

function faultOf(entry: GraphEntry, graph: CalculationGraph): string | undefined {
  if (entry.calculation.name === '') return 'It has no name.';
  if (!entry.home) return `"in" must be a path such as orders[*].lines[*], but it is "${entry.calculation.in}".`;
  return graph.entry(entry.id) === entry ? undefined : 'Another calculation in the same place has this name.';
}

function makeSchedule(calculations: readonly Calculation[], options: TransformOptions): Schedule {
  const graph = new CalculationGraph(calculations, options.functions);
  const stages: Stage[] = [];
  const diagnostics: Diagnostic[] = [];
  const inCircles = new Set<GraphEntry>();
  for (const entry of graph.entries) {
    const report = (code: DiagnosticCode, cause: string): unknown =>
      diagnostics.push(
        diagnostic('error', code, aboutCalculation({ name: entry.calculation.name, id: entry.id }), cause),
      );
    const fault = faultOf(entry, graph);
    if (fault) report('invalid-calculation', fault);
    const circle = inCircles.has(entry) ? undefined : graph.circleThrough(entry);
    if (circle) report('circular-calculation', circleCause(circle));
    for (const member of circle ?? []) inCircles.add(member);
  }
  for (const entry of graph.order()) {
    if (faultOf(entry, graph)) continue;
    const { id, home } = entry;
    const { name, expression } = entry.calculation;
    const source = { text: expression, calculation: { name, id } };
    stages.push({ name, id, home: home!, program: inCircles.has(entry) ? undefined : programOf(source, options) });
  }
  return { stages, diagnostics };
}

const schedules = new WeakMap<readonly Calculation[], { functions: unknown; nesting: unknown; schedule: Schedule }>();

/** A template's list of calculations never changes, so its schedule is made once. */
export function scheduleOf(calculations: readonly Calculation[], { functions, limits }: TransformOptions): Schedule {
  const nesting = limits?.transformNesting;
  const known = schedules.get(calculations);
  if (known && known.functions === functions && known.nesting === nesting) return known.schedule;
  const schedule = makeSchedule(calculations, { functions, limits });
  schedules.set(calculations, { functions, nesting, schedule });
  return schedule;
}

import { diagnostic, type Diagnostic } from '../../diagnostics/diagnostic';
import { describeValue, type Json, type JsonObject } from '../../diagnostics/json';
import { withLimits, type Limits } from '../../diagnostics/limits';
import type { Calculation, TransformOptions } from '../options';
import { Run } from '../runtime/run';
import { isFields, isList, type Fields } from '../runtime/values';
import { WAITING, World } from '../runtime/world';
import { LIST_ROOT } from './home';
import { aboutCalculation, scheduleOf, type Stage } from './schedule';
import { StageRun } from './stage-run';

/** The data after one stage. */
export interface StageResult {
  readonly stage: Stage;
  readonly root: Fields;
  readonly diagnostics: readonly Diagnostic[];
  /** What is left of the limit, which all of a template's calculations share. */
  readonly steps: number;
}

export interface CalculatedData {
  /** Data that is a list stands under `rows` of it. */
  readonly value: JsonObject;
  readonly diagnostics: Diagnostic[];
}

interface Setting {
  readonly options: TransformOptions;
  readonly limits: Limits;
  readonly world: World;
  readonly isListed: boolean;
}

async function advance(
  stage: Stage,
  before: Pick<StageResult, 'root' | 'steps'>,
  setting: Setting,
): Promise<StageResult> {
  const { options, limits, world, isListed } = setting;
  const { program } = stage;
  const written = program?.diagnostics ?? [];
  for (;;) {
    const run = new Run(
      isListed ? before.root[LIST_ROOT]! : before.root,
      options,
      limits,
      world,
      program?.keyUses.length ?? 0,
    );
    run.steps = before.steps;
    if (isListed) run.rootFields = before.root;
    const stageRun = new StageRun(stage, run);
    try {
      const root = stageRun.add(before.root);
      return { stage, root, diagnostics: [...written, ...stageRun.diagnostics()], steps: run.steps };
    } catch (error) {
      if (error === WAITING) await world.answerQuestions();
      else if (!program) throw error;
      else
        return {
          stage,
          root: before.root,
          diagnostics: [...written, ...run.diagnostics(), program.passed(error, limits)],
          steps: -1,
        };
    }
  }
}

/** For an editor, which works on the same data and options again and again. */
interface Shortcuts {
  /** The stages of the last call. Those that have not changed are reused, and the rest replaced. */
  readonly history?: StageResult[];
  /** The id of the only calculation whose value is wanted. */
  readonly until?: string;
}

/** Adds the calculations' keys to a copy of the data. Never rejects: a mistake is a diagnostic. */
export async function calculate(
  data: Json,
  calculations: readonly Calculation[],
  options: TransformOptions = {},
  { history, until }: Shortcuts = {},
): Promise<CalculatedData> {
  const schedule = scheduleOf(calculations, options);
  const limits = withLimits(options.limits);
  const isListed = isList(data);
  const setting = { options, limits, world: new World(options.now, limits), isListed };
  const diagnostics = [...schedule.diagnostics];
  let reached = {
    root: isListed ? { [LIST_ROOT]: data } : isFields(data) ? data : {},
    steps: limits.transformSteps,
  } as Pick<StageResult, 'root' | 'steps'>;

  for (const [position, stage] of schedule.stages.entries()) {
    const fault = rootFault(data, stage);
    if (fault) {
      diagnostics.push(diagnostic('error', 'invalid-calculation', aboutCalculation(stage), fault));
      break;
    }
    const earlier = history?.[position];
    const isKnown = earlier?.stage.id === stage.id && earlier.stage.program === stage.program;
    const progress = isKnown ? earlier : await advance(stage, reached, setting);
    if (!isKnown) history?.splice(position, Infinity, progress);
    diagnostics.push(...progress.diagnostics);
    reached = progress;
    if (progress.steps < 0 || stage.id === until) break;
  }
  return { value: { ...reached.root } as JsonObject, diagnostics };
}

function rootFault(data: Json, { id }: Stage): string | undefined {
  if (isList(data))
    return id === LIST_ROOT ? `The data itself stands under "${LIST_ROOT}". Choose another name.` : undefined;
  return data === null || isFields(data) ? undefined : `The data is ${describeValue(data)}, which cannot take a key.`;
}

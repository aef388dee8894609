import { withLimits } from '../diagnostics/limits';
import { programOf } from './compile/cache';
import type { TransformOptions, TransformResult } from './options';
import { World } from './runtime/world';

export type { TransformOptions } from './options';

/** Runs a transform on data. Never rejects: a mistake, or a limit that was passed, is a diagnostic. */
export async function transform(
  source: string,
  data: unknown,
  options: TransformOptions = {},
): Promise<TransformResult> {
  const program = programOf({ text: source }, options);
  const limits = withLimits(options.limits);
  const world = new World(options.now, limits);
  for (;;) {
    const result = program.run(data, options, limits, world);
    if (result) return result;
    await world.answerQuestions();
  }
}

import { listedRoot } from '../bindings/listed-root';
import { hasErrors } from '../diagnostics/diagnostic';
import { isArray, type Json } from '../diagnostics/json';
import type { transform } from '../transform';
import type { TransformOptions, TransformResult } from '../transform/options';
import { withDefaults } from './project/defaults';
import type { Project } from './project/project';

/** An `import()` costs as much as a small transform does, even of a module that is loaded. */
let runTransform: typeof transform | undefined;

async function transformed(
  source: string | undefined,
  input: unknown,
  options: TransformOptions,
): Promise<TransformResult> {
  if (!source?.trim()) return { value: input as Json, diagnostics: [] };
  runTransform ??= (await import('../transform/index.js')).transform;
  return runTransform(source, input, options);
}

/** The data as the bindings see it: through the transform, the defaults and the calculations, in that order. */
export async function prepare(
  input: unknown,
  { transform: source, defaults, calculations = [] }: Project,
  options: TransformOptions,
): Promise<TransformResult> {
  const { value, diagnostics } = await transformed(source, input, options);
  const data = withDefaults(value, defaults);
  if (calculations.length === 0) return { value: data, diagnostics };
  const { calculate } = await import('../transform/calculations/calculate.js');
  const calculated = await calculate(data, calculations, options);
  // Without the transform's result, every calculation would only repeat that something is missing.
  const echoes = value === null && hasErrors(diagnostics);
  return {
    value: isArray(data) ? listedRoot(calculated.value) : calculated.value,
    diagnostics: echoes ? diagnostics : [...diagnostics, ...calculated.diagnostics],
  };
}

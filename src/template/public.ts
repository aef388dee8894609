/** What the library exports wherever it runs, beside `loadTemplate`. */
export { BinderyError } from '../diagnostics/error';
export { transform } from '../transform';

export type { FoundBinding } from '../bindings/binding';
export type { Edit, Target } from '../bindings/target';
export type { DataOptions, DataResult, ReadingChoices } from '../data/options';
export type { Diagnostic } from '../diagnostics/diagnostic';
export type { Limits } from '../diagnostics/limits';
export type { Calculation, CustomFunction, TransformOptions, TransformResult } from '../transform/options';
export type { Batch, BatchOptions } from './documents/batch';
export type { LoadOptions, RenderOptions, RenderResult } from './options';
export type { Project } from './project/project';
export type { Template } from './template';

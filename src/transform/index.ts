import type { TransformOptions, TransformResult } from './options';

export type { CustomFunction, TransformOptions, TransformResult } from './options';

export declare function transform(source: string, data: unknown, options?: TransformOptions): Promise<TransformResult>;

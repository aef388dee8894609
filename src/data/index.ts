import type { DataOptions, DataResult } from './options';

export type { DataOptions, DataResult } from './options';

export declare function readData(bytes: Uint8Array, options?: DataOptions): Promise<DataResult>;
export declare function readDataText(text: string, options?: DataOptions): Promise<DataResult>;
export declare function decodeText(bytes: Uint8Array, encoding?: string): string;

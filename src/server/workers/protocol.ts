import type { MessagePort } from 'node:worker_threads';
import type { DiagnosticCode } from '../../diagnostics/codes';
import type { Json } from '../../diagnostics/json';
import type { Limits } from '../../diagnostics/limits';
import type { Hold } from '../jobs/jobs';

export interface WorkerSettings {
  readonly limits: Limits;
  readonly cacheBytes: number;
  /** The memory of the thread's `Turns`. */
  readonly turns: SharedArrayBuffer;
  readonly port: MessagePort;
}

export interface TaskMessage {
  readonly turn: number;
  readonly organisation: string;
  /** Of its `TaskKind`. */
  readonly address: string;
  readonly input: unknown;
}

/** An error loses its class between threads, so a `BinderyError` travels as its code and message. Any other is a `fault` of the server. */
export type Failure = { readonly code: DiagnosticCode; readonly message: string } | { readonly fault: Error };

/** A thread answers its tasks in their order. */
export type TaskAnswer = { readonly turn: number } & (Failure | { readonly value: unknown; readonly ms: number });

/** What a task may ask of the main thread, always within its own organisation. */
export interface HostCalls {
  readFile(id: string): Promise<Uint8Array>;
  /** The id of the file of a stored template. */
  findTemplate(id: string, stage: string | null): Promise<string>;
  callService(name: string, operation: string, payload: Json): Promise<Json>;
  /** Stores how many of a job's parts are done. False when the hold is lost. */
  saveProgress(hold: Hold, done: number): Promise<boolean>;
}

export interface HostCall {
  readonly turn: number;
  readonly number: number;
  /** Whose call it is, where it is not one of `HostCalls`. */
  readonly vendor?: string;
  readonly name: string;
  readonly values: readonly unknown[];
}

export interface HostAnswer {
  readonly number: number;
  readonly value?: unknown;
  /** `fit` says that the message is fit for an author; otherwise the server is at fault. */
  readonly error?: { readonly message: string; readonly fit: boolean };
}

export type ToThread = readonly TaskMessage[] | HostAnswer;
export type FromThread = readonly TaskAnswer[] | HostCall;

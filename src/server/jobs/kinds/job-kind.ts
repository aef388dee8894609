import type { Facilities } from '../../facilities';
import type { Hold, Job, Outcome } from '../jobs';

/** Pass it as the client of `workers.run` and `documents.generate`. */
export interface RunningJob<Input> {
  readonly row: Job;
  readonly organisation: string;
  readonly input: Input;
  /** For `jobs.update`, which stores progress as `done` and `total`. */
  readonly hold: Hold;
  /** Aborted when the job is cancelled or taken over, or the server stops. */
  readonly signal: AbortSignal;
  /** The file that was submitted with it. */
  readFile(): Promise<Buffer>;
}

export class TryLater {
  constructor(readonly seconds: number) {}
}

export interface JobKind<Input = unknown> {
  /** It is stored with each job, so it never changes. */
  readonly name: string;
  /** Of its ids. */
  readonly prefix: string;
  /** Whether `/api/v1/jobs` shows it. */
  readonly listed?: boolean;
  /** Whether a completed one is spared when old results are cleaned up. */
  readonly keepsResult?: boolean;
  /** How often it may be started. Default: 3. */
  readonly attempts?: number;
  /** It may run again after a crash. An `ApiError` or a `BinderyError` fails the job; any other error is retried. */
  run(job: RunningJob<Input>, facilities: Facilities): Promise<Outcome | TryLater>;
}

import type { Facilities } from '../facilities';
import type { JobKind } from '../jobs/kinds/job-kind';
import type { RouteGroup } from '../routes';

/** The server's side of another service's API. Its tasks need no entry: a route hands them to `Workers.run`. */
export interface Vendor {
  readonly name: string;
  readonly routes: readonly RouteGroup[];
  readonly jobKinds?: readonly JobKind[];
  /** What its tasks may ask of the main thread, through `TaskContext.askerOf`: an object of asynchronous functions. */
  calls?(facilities: Facilities, organisation: string): object;
}

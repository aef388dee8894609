/** Stands in for `workers/clients`: the same services, in the test's own thread. */
import { DataService } from '../../../src/taskpane/workers/data-service';
import { DocumentService } from '../../../src/taskpane/workers/document-service';
import { ReadingService } from '../../../src/taskpane/workers/reading-service';

export class Stopped extends Error {}

const clientOf = (service: any) => ({
  started: true,
  stop() {},
  call: async (name: string, ...values: unknown[]) => service[name](...values),
});

export const documentWorker = (): any => clientOf(new DocumentService());

export const dataWorker = (pane: any): any => clientOf(new DataService((name, ...values) => pane[name](...values)));

export const readingWorker = (): any => clientOf(new ReadingService());

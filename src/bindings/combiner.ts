import type { Diagnostic } from '../diagnostics/diagnostic';
import type { Draft } from '../ooxml/package/draft';
import type { Package } from '../ooxml/package/package';

/** One record's generated document. It is opened only when its turn comes, so that thousands need not be held parsed. */
export interface RecordFile {
  readonly name: string;
  open(): Package;
}

/** Makes one file of the documents that one template has given. There is at least one. */
export type Combiner = (records: readonly RecordFile[]) => { draft: Draft; diagnostics: Diagnostic[] };

import type { Draft } from '../../ooxml/package/draft';
import type { Bindings } from '../bind/find';
import type { Workbook } from '../workbook/workbook';

/** A template on its way through a render, and the draft that is written from it. */
export interface Stage {
  readonly workbook: Workbook;
  readonly bindings: Bindings;
  readonly draft: Draft;
}

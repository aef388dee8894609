import type { Draft } from '../ooxml/package/draft';
import type { Package } from '../ooxml/package/package';
import type { Combiner } from './combiner';
import type { Register } from './register';
import type { Scope } from './scope';
import type { TableSketch } from './table-sketch';
import type { DeleteEdit, Edit, Extent, Target } from './target';
import type { WayBack } from './way-back';

/** A template, parsed once. */
export interface CompiledDocument {
  /** In document order, each parent before what it holds. */
  targets(): Target[];
  /** What wrappers surround, by their ids, where their targets do not tell. */
  extents(): Record<string, Extent>;
  /** The table around some cells. Only a workbook has it, since its cells are no targets. */
  sheetTable?(cells: Extent): TableSketch;
  /**
   * Writes the generated document. It keeps no state between calls. Not called when there are no bindings. A format
   * that works in stages gives the draft of its last one.
   */
  render(draft: Draft, scope: Scope): Draft | void;
  /** Writes the template with results for the formulas that lack one. Only a workbook has it, and only if it may lack some. */
  recalculate?(draft: Draft, scope: Scope): void;
  /** What it takes to undo a deletion of cells in Excel. */
  wayBack?(edit: DeleteEdit): WayBack;
  /** Writes the template with edits that all address it as it is. Throws `invalid-edit` when one cannot be made. */
  edit(draft: Draft, edits: readonly Exclude<Edit, DeleteEdit>[]): void;
  /** As `edit`, for deletions, which may overlap. */
  delete(draft: Draft, edits: readonly DeleteEdit[]): void;
}

/** What each format's `index.ts` exports. */
export interface FormatEngine {
  /** Adds each binding and each mistake to the register, in document order. */
  compile(file: Package, register: Register): CompiledDocument | Promise<CompiledDocument>;
  /** Its code is loaded only when it is asked for. */
  combiner(): Promise<Combiner>;
}

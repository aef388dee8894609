import type { Draft } from '../ooxml/package/draft';
import type { Package } from '../ooxml/package/package';
import type { Register } from './register';
import type { Scope } from './scope';
import type { Edit, Target } from './target';

/** A template, parsed once. */
export interface CompiledDocument {
  /** In document order, each parent before what it holds. */
  targets(): Target[];
  /** Writes the generated document. It keeps no state between calls. Not called when there are no bindings. */
  render(draft: Draft, scope: Scope): void;
  /** Writes the template with one change. Throws `invalid-edit` when the change cannot be made there. */
  edit(draft: Draft, edit: Edit): void;
}

/** What each format's `index.ts` exports. */
export interface FormatEngine {
  /** Adds each binding and each mistake to the register, in document order. */
  compile(file: Package, register: Register): CompiledDocument | Promise<CompiledDocument>;
}

import type { Scope } from '../../bindings/scope';
import type { Draft } from '../../ooxml/package/draft';
import type { WorkbookPlan } from '../plan/plan';
import { GeneratedSheet } from './generated-sheet';
import { Mapping } from './mapping';
import { StyleSheet } from './style-sheet';

/** One render of a workbook. */
export class Generation extends Mapping<GeneratedSheet> {
  private styleSheet: StyleSheet | undefined;

  constructor(
    readonly plan: WorkbookPlan,
    draft: Draft,
    readonly scope: Scope,
  ) {
    const sheets = plan.sheets.map((sheet) => new GeneratedSheet(sheet, scope));
    super(plan.workbook, sheets, draft);
  }

  /** Read when first asked for, since most renders add no style. */
  get styles(): StyleSheet {
    return (this.styleSheet ??= new StyleSheet(this.draft));
  }

  saveStyles(): void {
    this.styleSheet?.save();
  }
}

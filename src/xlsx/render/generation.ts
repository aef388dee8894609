import { parseStructRef, stringifyStructRef } from '@borgar/fx/xlsx';
import type { Scope } from '../../bindings/scope';
import type { Draft } from '../../ooxml/package/draft';
import type { Part } from '../../ooxml/package/package';
import type { XmlEdits } from '../../ooxml/xml/edits';
import { type Formula, formulaText, type Reference, type Syntax } from '../formula';
import type { Copy } from '../layout/copies';
import { mapReference } from '../layout/references';
import type { WorkbookPlan } from '../plan/plan';
import type { Sheet } from '../workbook/sheet';
import type { Workbook } from '../workbook/workbook';
import { GeneratedSheet } from './generated-sheet';
import { StyleSheet } from './style-sheet';

/** Where a formula stands. */
export interface Home {
  readonly sheet: GeneratedSheet;
  readonly copy: Copy;
}

/** Changes a reference before it is mapped. Its `$` marks are written as they were. */
export type Adapter = (reference: Reference) => Reference;

/** Excel writes a range of one row and one column as a cell. Where only a list makes sense, it is a range that grows. */
export const asRange = (reference: Reference): Reference =>
  reference.shape === 'cell' ? { ...reference, shape: 'range' } : reference;

/** Charts and text boxes write every address with `$`. In a repeat they still mean the cells of their own copy. */
export const inOwnCopy = (reference: Reference): Reference => ({ ...reference, fixedTop: false, fixedBottom: false });

/** One render of a workbook. */
export class Generation {
  readonly workbook: Workbook;
  readonly sheets: readonly GeneratedSheet[];
  /** The new names of table columns whose headers are bound, by table and by old name, in lower case. */
  readonly columnNames = new Map<string, Map<string, string>>();
  private readonly bySheet: ReadonlyMap<Sheet | undefined, GeneratedSheet>;
  private styleSheet: StyleSheet | undefined;

  constructor(
    readonly plan: WorkbookPlan,
    readonly draft: Draft,
    readonly scope: Scope,
  ) {
    this.workbook = plan.workbook;
    this.sheets = plan.sheets.map((sheet) => new GeneratedSheet(sheet, scope));
    this.bySheet = new Map(this.sheets.map((generated) => [generated.sheet, generated]));
  }

  /** Read when first asked for, since most renders add no style. */
  get styles(): StyleSheet {
    return (this.styleSheet ??= new StyleSheet(this.draft));
  }

  saveStyles(): void {
    this.styleSheet?.save();
  }

  of(sheet: Sheet): GeneratedSheet {
    return this.bySheet.get(sheet)!;
  }

  at(index: number | undefined): GeneratedSheet | undefined {
    return this.sheets.find(({ sheet }) => sheet.index === index);
  }

  /** Undefined for another workbook and for a run of sheets, whose references stay as they are. */
  target({ sheet }: Pick<Reference, 'sheet'>, own?: GeneratedSheet): GeneratedSheet | undefined {
    return sheet === undefined ? own : this.bySheet.get(this.workbook.sheet(sheet));
  }

  /** A formula with the addresses of the output. */
  map(formula: Formula, home: Home | undefined, adapt?: Adapter): Formula {
    const references = formula.references.map((reference) => {
      const target = this.target(reference, home?.sheet);
      const adapted = adapt ? adapt(reference) : reference;
      if (!target || target.layout.added === 0) return reference;
      const mapped = mapReference(adapted, target === home?.sheet ? home.copy : target.layout.root);
      if (adapted === reference) return mapped;
      const { top, bottom } = mapped;
      return { ...reference, top, bottom, shape: top === bottom ? reference.shape : mapped.shape };
    });
    return { syntax: formula.syntax, references };
  }

  text({ syntax, references }: Formula): string {
    return formulaText({ syntax: { ...syntax, pieces: this.piecesOf(syntax) }, references });
  }

  /** The text of a formula of the template, as it reads in the output. */
  mapText(text: string, home: Home | undefined, adapt?: Adapter): string {
    const formula = this.workbook.formula(text);
    const mapped = this.text(this.map(formula, home, adapt));
    return mapped === formulaText(formula) ? text : mapped;
  }

  /** The text around a formula's addresses, with the new names of table columns. */
  piecesOf(syntax: Syntax): readonly string[] {
    if (this.columnNames.size === 0 || syntax.tables.length === 0) return syntax.pieces;
    const pieces = [''];
    for (const { type, value } of syntax.tokens) {
      if (type === 'range') pieces.push('');
      else pieces[pieces.length - 1] += type === 'structured' ? this.renamed(value) : value;
    }
    return pieces;
  }

  /** Writes a part only if it changed, so that it is otherwise copied byte for byte. */
  save(part: Part, edits: XmlEdits): void {
    const markup = edits.changed && edits.toString();
    if (markup && markup !== edits.element.source) this.draft.part(part).write(markup);
  }

  private renamed(written: string): string {
    const parsed = parseStructRef(written);
    const names = this.columnNames.get(parsed?.table?.toLowerCase() ?? '');
    if (!parsed?.columns || !names) return written;
    const columns = parsed.columns.map((column) => names.get(column.toLowerCase()) ?? column);
    return stringifyStructRef({ ...parsed, columns }, { thisRow: true });
  }
}

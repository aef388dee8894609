import { parseStructRef, stringifyStructRef } from '@borgar/fx/xlsx';
import type { DiagnosticCode } from '../../diagnostics/codes';
import type { Draft } from '../../ooxml/package/draft';
import type { Part } from '../../ooxml/package/package';
import type { XmlEdits } from '../../ooxml/xml/edits';
import { isCell } from '../address';
import { type Formula, formulaText, isRun, type Reference, referenceText, type Syntax } from '../formula';
import type { Copy } from '../layout/copies';
import { mapReference } from '../layout/references';
import { copiesUnder } from '../layout/row-mapping';
import { scatterOf } from '../layout/scatter';
import type { Sheet } from '../workbook/sheet';
import type { Workbook } from '../workbook/workbook';
import { gather, type ScatteredRange, type Unions } from '../layout/gather';
import type { MappedSheet } from './mapped-sheet';
import { pairSheets } from './paired-sheets';
import { spellRuns } from './sheet-runs';

/** Where a formula stands. */
export interface Home {
  readonly sheet: MappedSheet;
  readonly copy: Copy;
}

/** What a formula is for, which decides how it reads in the output. */
export interface Usage {
  /** Follows the sheet's name in a message, such as `cell D6`. */
  readonly label: string;
  /** Changes a reference before it is mapped. Its `$` marks are written as they were. */
  readonly adapt?: (reference: Reference) => Reference;
  /**
   * What becomes of a range over some rows of a repeat: its pieces, with unions where these are allowed; one range
   * from the first copy to the last; or the first copy alone.
   */
  readonly pieces: Unions | 'span' | 'first';
}

/** For an address that leads somewhere, and adds nothing up. */
export const POINTER: Usage = { label: 'a link', pieces: 'first' };

/** Excel writes a range of one row and one column as a cell. Where only a list makes sense, it is a range that grows. */
export const asRange = (reference: Reference): Reference =>
  reference.shape === 'cell' ? { ...reference, shape: 'range' } : reference;

/** Charts and text boxes write every address with `$`. In a repeat they still mean the cells of their own copy. */
export const inOwnCopy = (reference: Reference): Reference => ({
  ...reference,
  fixedTop: false,
  fixedLeft: false,
  fixedBottom: false,
  fixedRight: false,
});

/** The addresses of a workbook before and after its rows, or its columns, are repeated. */
export class Mapping<Mapped extends MappedSheet = MappedSheet> {
  /** The new names of table columns whose headers are bound, by table and by old name, in lower case. */
  readonly columnNames = new Map<string, Map<string, string>>();
  private readonly bySheet: ReadonlyMap<Sheet | undefined, Mapped>;

  constructor(
    readonly workbook: Workbook,
    readonly sheets: readonly Mapped[],
    readonly draft: Draft,
  ) {
    this.bySheet = new Map(sheets.map((mapped) => [mapped.sheet, mapped]));
  }

  of(sheet: Sheet): Mapped {
    return this.bySheet.get(sheet)!;
  }

  at(index: number | undefined): Mapped | undefined {
    return this.sheets.find(({ sheet }) => sheet.index === index);
  }

  /** Undefined for another workbook and for a run of sheets, which `map` spells out first. */
  target({ sheet }: Pick<Reference, 'sheet'>, own?: MappedSheet): MappedSheet | undefined {
    return sheet === undefined ? own : this.bySheet.get(this.workbook.sheet(sheet));
  }

  /** A formula with the addresses of the output. */
  map(given: Formula, home: Home | undefined, usage: Usage): Formula {
    const warner = (code: DiagnosticCode) => (cause: string) =>
      (home?.sheet ?? this.sheets[0]!).warn(usage.label, code, cause);
    const paired = home ? pairSheets(given, home, this, warner('first-copy-only')) : given;
    const formula = spellRuns(paired, this, warner('scattered-range'));
    const { adapt, pieces } = usage;
    const scattered: (ScatteredRange | undefined)[] = [];
    const references = formula.references.map((reference, index) => {
      // The sheets of a run that is left all map it alike.
      const target = this.target({ sheet: reference.sheet?.split(':')[0] }, home?.sheet);
      if (!target || target.layout.added === 0) return reference;
      const { root } = target.layout;
      // One cell beside a repeat is no list that could grow.
      const staysOne = adapt && reference.shape === 'cell' && copiesUnder(target.layout, reference)[0] === root;
      const adapted = adapt && !staysOne ? adapt(reference) : reference;
      const copy = target === home?.sheet && !isRun(reference) ? home.copy : root;
      const scatter = pieces === 'first' ? undefined : scatterOf(adapted, root.block, copy);
      if (scatter && pieces !== 'span') scattered[index] = { ...scatter, content: target.contentOf(scatter.between) };
      const mapped = { ...mapReference(adapted, copy), ...scatter?.span };
      if (adapted === reference) return mapped;
      const { top, left, bottom, right } = mapped;
      return { ...reference, top, left, bottom, right, shape: isCell(mapped) ? reference.shape : mapped.shape };
    });
    const mapped = { syntax: formula.syntax, references };
    if (scattered.length === 0 || pieces === 'span' || pieces === 'first') return mapped;
    const { formula: gathered, inexact } = gather(mapped, scattered, pieces);
    if (inexact !== undefined) this.reportInexact(formula.references[inexact]!, home, usage);
    return gathered;
  }

  text({ syntax, references }: Formula): string {
    return formulaText({ syntax: { ...syntax, pieces: this.piecesOf(syntax) }, references });
  }

  /** The text of a formula of the template, as it reads in the output. */
  mapText(text: string, home: Home | undefined, usage: Usage): string {
    const formula = this.workbook.formula(text);
    const mapped = this.text(this.map(formula, home, usage));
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

  private reportInexact(reference: Reference, home: Home | undefined, { label }: Usage): void {
    const cause =
      `${referenceText(reference)} has only part of a repeat, and cannot be written here as that part of every copy. ` +
      'It runs from the first copy to the last, and so takes in the cells between. ' +
      'Show the values that you mean in a column or a row that the repeat otherwise leaves empty, and refer to that.';
    (home?.sheet ?? this.target(reference)!).warn(label, 'scattered-range', cause);
  }

  private renamed(written: string): string {
    const parsed = parseStructRef(written);
    const names = this.columnNames.get(parsed?.table?.toLowerCase() ?? '');
    if (!parsed?.columns || !names) return written;
    const columns = parsed.columns.map((column) => names.get(column.toLowerCase()) ?? column);
    return stringifyStructRef({ ...parsed, columns }, { thisRow: true });
  }
}

/** What the sheets, tables and names in a formula are called once sheets are repeated. */
import { runPrefix, sheetPrefix } from '../address';
import { sheetRepeatOf } from '../bind/find';
import {
  callAround,
  type Formula,
  formulaText,
  isRun,
  type Reference,
  referenceText,
  nameParts,
  splitName,
} from '../formula';
import { takesMany } from '../layout/gather';
import type { Sheet } from '../workbook/sheet';
import type { DefinedName, Workbook } from '../workbook/workbook';
import type { SheetCopy } from './sheet-copies';

/** Those that take a run of sheets. */
const OVER_SHEETS = /^(SUM|AVERAGEA?|COUNTA?|MAXA?|MINA?|PRODUCT|MEDIAN|(STDEV|VAR)(P|\.[SP])?)$/;
/** The hidden names that hold the ranges of extended charts. */
const CHART_NAME = /^_xlchart\./i;

/** What a reference to a sheet that is left out becomes. */
export const LOST = '#REF!';
/** So many tables or names fit in one call. */
const MOST_LISTED = 200;

export const isChartName = ({ name }: DefinedName): boolean => CHART_NAME.test(name);

/** What is known of the place of a formula. */
export interface Place {
  /** The lists of the repeats of rows around it. Each row will read the sheet of its own item. */
  readonly lists?: readonly unknown[];
  /** Hears of a reference that reads the first of several copies alone. */
  readonly onFirstCopy?: (written: string) => void;
}

export class SheetReferences {
  private readonly copiesOf = new Map<Sheet, SheetCopy[]>();
  private readonly homes = new Map<DefinedName, Sheet | undefined>();
  /** What each copy calls its tables, and the names of its extended charts, by their names in lower case. */
  private readonly renamed = new Map<SheetCopy, Map<string, string>>();
  private readonly taken: Set<string>;

  constructor(
    private readonly workbook: Workbook,
    readonly copies: readonly SheetCopy[],
  ) {
    for (const sheet of workbook.sheets) this.copiesOf.set(sheet, []);
    for (const copy of copies) this.copiesOf.get(copy.bound.sheet)!.push(copy);
    const tables = workbook.sheets.flatMap((sheet) => sheet.tables);
    this.taken = new Set([...workbook.names, ...tables].map(({ name }) => name.toLowerCase()));
  }

  of(sheet: Sheet): readonly SheetCopy[] {
    return this.copiesOf.get(sheet)!;
  }

  isFirst(copy: SheetCopy): boolean {
    return this.of(copy.bound.sheet)[0] === copy;
  }

  /** The repeated sheet that a name of the whole workbook reads. Each later copy of it needs a name of its own. */
  homeOf(name: DefinedName): Sheet | undefined {
    if (this.homes.has(name)) return this.homes.get(name);
    this.homes.set(name, undefined);
    const { workbook } = this;
    const { references, syntax } = name.formula;
    const sheets = [
      ...references.map(({ sheet }) => workbook.sheet(sheet ?? '')),
      ...[...syntax.names, ...syntax.tables].map((written) => {
        const inner = workbook.name(written, name.owner);
        return inner ? this.homeOf(inner) : workbook.tableArea(written)?.sheet;
      }),
    ];
    const home = sheets.find((sheet) => sheet && this.of(sheet).length > 1);
    this.homes.set(name, home);
    return home;
  }

  /** What a copy calls a table or a chart's name, of which a workbook can have only one. */
  ownName(name: string, copy: SheetCopy): string {
    if (this.isFirst(copy)) return name;
    const names = this.renamed.get(copy) ?? new Map<string, string>();
    this.renamed.set(copy, names);
    if (!names.has(name.toLowerCase())) {
      const stem = CHART_NAME.test(name) ? name.replace(/\d+$/, '') : `${name}_`;
      let count = this.of(copy.bound.sheet).indexOf(copy) + 1;
      while (this.taken.has((stem + count).toLowerCase())) count++;
      this.taken.add((stem + count).toLowerCase());
      names.set(name.toLowerCase(), stem + count);
    }
    return names.get(name.toLowerCase())!;
  }

  /** The copy of a sheet that belongs with `from`: itself, or that of the same item on a sheet over the same list. */
  counterpart(sheet: Sheet, from: SheetCopy | undefined): SheetCopy | undefined {
    if (!from || from.bound.sheet === sheet) return from;
    const { list, index } = from.scope ?? {};
    return list && this.of(sheet).find(({ scope }) => scope?.list === list && scope.index === index);
  }

  /** A formula's text as it reads on `from`. */
  respell(text: string, from: SheetCopy | undefined, place: Place = {}): string {
    const formula = this.workbook.formula(text);
    const { tokens } = formula.syntax;
    const texts = tokens.map(({ type, value }, at) => {
      if (type === 'range') return this.reference(formula, at, from, place);
      return type === 'range_named' || type === 'structured' ? this.named(formula, at, from, place) : value;
    });
    return texts.join('') === formulaText(formula) ? text : texts.join('');
  }

  private run(reference: Reference, sheets: readonly Sheet[]): string {
    const copies = this.copies.filter(({ bound }) => sheets.includes(bound.sheet));
    if (!copies[0]) return LOST;
    return referenceText({ ...reference, prefix: runPrefix(copies[0].name, copies.at(-1)!.name) });
  }

  private reference(formula: Formula, at: number, from: SheetCopy | undefined, place: Place): string {
    const { tokens } = formula.syntax;
    const reference = formula.references[Number(tokens[at]!.value)]!;
    const written = referenceText(reference);
    const sheets = reference.sheet === undefined ? [] : (this.workbook.sheetsNamed(reference.sheet) ?? []);
    const isAsItWas = (sheet: Sheet): boolean =>
      this.of(sheet).length === 1 && !sheetRepeatOf(this.of(sheet)[0]!.bound);
    if (sheets.every(isAsItWas)) return written;
    if (isRun(reference)) return this.run(reference, sheets);
    const copies = this.of(sheets[0]!);
    const isPaired = copies[0]?.scope?.list !== undefined && place.lists?.includes(copies[0].scope.list);
    const own = this.counterpart(sheets[0]!, from) ?? (isPaired ? copies[0] : undefined);
    // Excel shortens `Region:Region!B9` to `Region!B9`, so that is how a total over all copies is typed.
    const call = callAround(tokens, at);
    if (!own && call?.isWhole && OVER_SHEETS.test(call.name)) return this.run(reference, sheets);
    if (!own && copies.length > 1) place.onFirstCopy?.(written);
    const copy = own ?? copies[0];
    return copy ? referenceText({ ...reference, prefix: sheetPrefix(copy.name) }) : LOST;
  }

  private named({ syntax }: Formula, at: number, from: SheetCopy | undefined, place: Place): string {
    const { workbook } = this;
    const written = syntax.tokens[at]!.value;
    const { prefix, word, columns } = nameParts(written);
    const name = columns ? undefined : workbook.name(written, from?.bound.sheet.index);
    const named = name && workbook.sheet(splitName(written).sheet ?? '');
    const sheet = name ? (named ?? this.homeOf(name)) : workbook.table(word)?.sheet;
    if (!sheet || (name && !named && name.owner !== undefined)) return written;
    const spell = (copy: SheetCopy): string => {
      if (!name || isChartName(name)) return prefix + this.ownName(word, copy) + columns;
      const isSeen = named ? false : this.isFirst(copy) || (copy === from && !prefix);
      return isSeen ? written : sheetPrefix(copy.name) + word;
    };
    const own = this.counterpart(sheet, from);
    const copies = this.of(sheet);
    if (own) return spell(own);
    if (!copies[0]) return LOST;
    if (takesMany(callAround(syntax.tokens, at)) && copies.length <= MOST_LISTED) return copies.map(spell).join(',');
    if (copies.length > 1) place.onFirstCopy?.(written);
    return spell(copies[0]);
  }
}

import { runPrefix, sheetPrefix } from '../address';
import { formulaText, referenceText, nameParts, splitName } from '../formula';
import { freeName, LONGEST_NAME } from '../stages/sheet-copies';
import { isChartName } from '../stages/sheet-references';
import type { Sheet } from '../workbook/sheet';
import type { Workbook } from '../workbook/workbook';

/** The names that a combined workbook has given out, in lower case. */
export interface TakenNames {
  readonly sheets: Set<string>;
  /** Tables and the names of the whole workbook share one set. */
  readonly definitions: Set<string>;
}

/** What a sheet's own name keeps of its letters when it must share them with its record's. */
const SHEET_SHARE = 14;

/** What one record's sheets, tables and names are called in the combined workbook. */
export class RecordNames {
  private readonly sheets = new Map<Sheet, string>();
  private readonly definitions = new Map<string, string>();

  constructor(
    readonly workbook: Workbook,
    record: string,
    /** From 1. */
    number: number,
    taken: TakenNames,
  ) {
    for (const sheet of workbook.sheets) {
      const own = sheet.name.slice(0, Math.max(SHEET_SHARE, LONGEST_NAME - record.length - 1));
      const wish =
        workbook.sheets.length === 1 ? record : `${record.slice(0, LONGEST_NAME - own.length - 1).trim()} ${own}`;
      this.sheets.set(sheet, freeName(wish, sheet.name, taken.sheets));
    }
    const names = workbook.names.filter(({ owner }) => owner === undefined);
    const charts = new Set(names.filter(isChartName).map(({ name }) => name));
    for (const { name } of [...names, ...workbook.sheets.flatMap((sheet) => sheet.tables)]) {
      const stem = charts.has(name) ? name.replace(/\d+$/, '') : `${name}_`;
      let free = name;
      for (let count = number; taken.definitions.has(free.toLowerCase()); count++) free = stem + count;
      taken.definitions.add(free.toLowerCase());
      this.definitions.set(name.toLowerCase(), free);
    }
  }

  ofSheet(sheet: Sheet): string {
    return this.sheets.get(sheet)!;
  }

  /** Of a table, or of a name of the whole workbook. */
  ofDefinition(name: string): string {
    return this.definitions.get(name.toLowerCase()) ?? name;
  }

  /** A formula's text as it must read on the sheet of this index, or else for the whole workbook. */
  respell(text: string, from: number | undefined): string {
    const formula = this.workbook.formula(text);
    const texts = formula.syntax.tokens.map(({ type, value }) => {
      if (type === 'range_named' || type === 'structured') return this.named(value, from);
      if (type !== 'range') return value;
      const reference = formula.references[Number(value)]!;
      const sheets = reference.sheet === undefined ? [] : (this.workbook.sheetsNamed(reference.sheet) ?? []);
      const names = sheets.map((sheet) => this.ofSheet(sheet));
      const prefix = names.length > 1 ? runPrefix(names[0]!, names.at(-1)!) : names[0] && sheetPrefix(names[0]);
      return referenceText({ ...reference, prefix: prefix ?? reference.prefix });
    });
    return texts.join('') === formulaText(formula) ? text : texts.join('');
  }

  private named(written: string, from: number | undefined): string {
    const { prefix, word, columns } = nameParts(written);
    if (/^'?\[[1-9]/.test(prefix)) return written;
    const sheet = prefix ? this.workbook.sheet(splitName(prefix + word).sheet ?? '') : undefined;
    const isLocal = !columns && this.workbook.name(written, from)?.owner !== undefined;
    return (sheet ? sheetPrefix(this.ofSheet(sheet)) : prefix) + (isLocal ? word : this.ofDefinition(word)) + columns;
  }
}

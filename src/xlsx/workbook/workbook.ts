import { parseStructRef } from '@borgar/fx/xlsx';
import type { Package, Part } from '../../ooxml/package/package';
import type { XmlElement } from '../../ooxml/xml/element';
import type { Area } from '../address';
import { type Formula, parseFormula, splitName } from '../formula';
import { Sheet } from './sheet';
import { runsOf, textOf } from './strings';
import { partOfTable, type Table } from './tables';

/** The children of CT_Workbook, in the schema's order. */
export const WORKBOOK_ORDER = `fileVersion fileSharing workbookPr workbookProtection bookViews sheets functionGroups
  externalReferences definedNames calcPr oleSize customWorkbookViews pivotCaches smartTagPr smartTagTypes webPublishing
  fileRecoveryPr webPublishObjects extLst`.split(/\s+/);

export interface DefinedName {
  readonly element: XmlElement;
  readonly name: string;
  /** The index of the sheet that it belongs to; undefined for a name of the whole workbook. */
  readonly owner: number | undefined;
  readonly formula: Formula;
}

export interface SheetArea {
  readonly sheet: Sheet;
  readonly area: Area;
}

const nameKey = (name: string, owner: number | undefined): string => `${owner ?? ''}!${name.toLowerCase()}`;

/** The template, as it was read. */
export class Workbook {
  readonly root: XmlElement;
  readonly date1904: boolean;
  readonly sheets: readonly Sheet[];
  readonly names: readonly DefinedName[];
  readonly stringsPart: Part | undefined;
  readonly stylesPart: Part | undefined;
  private readonly sheetsByName: ReadonlyMap<string, Sheet>;
  private readonly namesByKey: ReadonlyMap<string, DefinedName>;
  private readonly formulas = new Map<string, Formula>();
  private readonly texts = new Map<number, string>();
  private items: readonly XmlElement[] | undefined;

  constructor(readonly file: Package) {
    const { main } = file;
    this.root = main.xml();
    this.date1904 = this.root.child('workbookPr')?.flag('date1904') ?? false;
    this.stylesPart = main.related('styles')[0];
    this.stringsPart = main.related('sharedStrings')[0];
    this.sheets = (this.root.child('sheets')?.childrenNamed('sheet') ?? []).flatMap((entry, index) => {
      const link = main.relationship(entry.attr('r:id'));
      return link?.part ? new Sheet(index, entry, link.part, link.kind === 'worksheet', this) : [];
    });
    this.names = (this.root.child('definedNames')?.childrenNamed('definedName') ?? []).map((element) => ({
      element,
      name: element.attr('name') ?? '',
      owner: element.numberAttr('localSheetId'),
      formula: this.formula(element.text.trim().replace(/^=/, '')),
    }));
    this.sheetsByName = new Map(this.sheets.map((sheet) => [sheet.name.toLowerCase(), sheet]));
    this.namesByKey = new Map(this.names.map((name) => [nameKey(name.name, name.owner), name]));
  }

  get sharedStrings(): readonly XmlElement[] {
    return (this.items ??= this.stringsPart?.xml().childrenNamed('si') ?? []);
  }

  sharedText(index: number): string {
    const item = this.sharedStrings[index];
    if (item && !this.texts.has(index)) this.texts.set(index, textOf(runsOf(item)));
    return this.texts.get(index) ?? '';
  }

  /** Parses each text of the template once. */
  formula(text: string): Formula {
    if (!this.formulas.has(text)) this.formulas.set(text, parseFormula(text));
    return this.formulas.get(text)!;
  }

  /** By its name in lower case. */
  sheet(name: string): Sheet | undefined {
    return this.sheetsByName.get(name);
  }

  /** The sheet, or the run of sheets, that a reference's `sheet` names. Undefined for another workbook. */
  sheetsNamed(name: string): readonly Sheet[] | undefined {
    if (name.startsWith('[')) return undefined;
    const only = this.sheet(name);
    if (only) return [only];
    const ends = name.split(':').map((end) => this.sheet(end)?.index ?? NaN);
    return this.sheets.filter(({ index }) => index >= Math.min(...ends) && index <= Math.max(...ends));
  }

  /** A name, perhaps with a sheet in front, as a formula on the sheet `from` sees it. */
  name(written: string, from: number | undefined): DefinedName | undefined {
    const { sheet, name } = splitName(written);
    if (sheet?.startsWith('[')) return undefined;
    const owner = sheet === undefined ? from : this.sheet(sheet)?.index;
    return this.namesByKey.get(nameKey(name, owner)) ?? this.namesByKey.get(nameKey(name, undefined));
  }

  table(name: string): { sheet: Sheet; table: Table } | undefined {
    for (const sheet of this.sheets) {
      const table = sheet.tables.find((each) => each.name.toLowerCase() === name.toLowerCase());
      if (table) return { sheet, table };
    }
    return undefined;
  }

  /** The cells of a structured reference or of a table's bare name. `row` is the one that `#This Row` means. */
  tableArea(written: string, row?: number): SheetArea | undefined {
    const parsed = written.includes('[') ? parseStructRef(written) : undefined;
    const found = this.table(parsed?.table ?? written);
    if (!found) return undefined;
    const sections = (parsed?.sections ?? []).filter((section) => row !== undefined || section !== 'this row');
    const area = partOfTable(found.table, sections, parsed?.columns ?? [], row ?? 0);
    return area && { sheet: found.sheet, area };
  }

  /** The one range that a name stands for. Excel writes a selection inside a table as a structured reference. */
  rangeOf({ formula: { syntax, references }, owner }: DefinedName): SheetArea | undefined {
    if (syntax.tokens.length !== 1) return undefined;
    if (!references[0]) return this.tableArea(syntax.tokens[0]!.value);
    const { top, left, bottom, right, sheet: name } = references[0];
    const sheet = name === undefined ? this.sheets.find(({ index }) => index === owner) : this.sheet(name);
    return sheet?.hasCells ? { sheet, area: { top, left, bottom, right } } : undefined;
  }
}

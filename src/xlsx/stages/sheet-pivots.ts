/** The pivot caches of a workbook whose sheets are repeated or left out. */
import type { DraftPart } from '../../ooxml/package/draft-part';
import type { Part } from '../../ooxml/package/package';
import { XmlEdits } from '../../ooxml/xml/edits';
import { pivotSources } from '../workbook/readers';
import type { Sheet } from '../workbook/sheet';
import type { SheetCopy } from './sheet-copies';
import type { SheetReferences } from './sheet-references';
import { highest, type Stage } from './stage';

export class SheetPivots {
  private lastId: number;

  /** `edits` are those of the workbook part. */
  constructor(
    private readonly stage: Stage,
    private readonly references: SheetReferences,
    private readonly edits: XmlEdits,
  ) {
    this.lastId = highest(stage.workbook.root.findAll('pivotCache'), 'cacheId');
  }

  /** A pivot table of cells on its own sheet needs a cache for each copy. Any other shares the one there is. */
  ownCaches(sheet: Sheet): Set<Part> {
    return new Set(sheet.pivotCaches.filter((cache) => this.sourceSheets(cache).includes(sheet)));
  }

  /** Updates the template's own caches. */
  finish(): void {
    const { workbook, draft } = this.stage;
    for (const part of new Set(pivotSources(workbook).map((source) => source.part)))
      this.writeSource(part, draft.part(part), undefined);
    this.dropUnused();
  }

  /** A pivot chart names its table as `[Book.xlsx]Sheet!Table`. */
  tableName(written: string, from: SheetCopy): string {
    const [, book = '', name = '', table = ''] = /^(\[.*?\])?(.*)(!.*)$/.exec(written) ?? [];
    const sheet = this.stage.workbook.sheet(name.toLowerCase());
    const copy = sheet && (this.references.counterpart(sheet, from) ?? this.references.of(sheet)[0]);
    return copy ? book + copy.name + table : written;
  }

  private sourceSheets(cache: Part): (Sheet | undefined)[] {
    const { workbook } = this.stage;
    return cache
      .xml()
      .findAll('worksheetSource')
      .map((source) => {
        const written = source.attr('name');
        if (written === undefined) return workbook.sheet(source.attr('sheet')?.toLowerCase() ?? '');
        const name = workbook.name(written, undefined);
        return name ? this.references.homeOf(name) : workbook.table(written)?.sheet;
      });
  }

  /** A cache holds all the data of its tables, so it leaves with the last of them. */
  private dropUnused(): void {
    const { workbook, draft } = this.stage;
    const kept = this.references.copies.flatMap(({ bound }) => bound.sheet.pivotCaches);
    const gone = workbook.sheets.flatMap((sheet) => sheet.pivotCaches).filter((cache) => !kept.includes(cache));
    const list = workbook.root.child('pivotCaches');
    const entries =
      list?.children.filter((entry) => gone.includes(workbook.file.main.target(entry.attr('r:id'))!)) ?? [];
    for (const entry of entries) this.edits.remove(entries.length === list!.children.length ? list : entry);
    draft.main.unrelate(({ part }) => gone.includes(part?.origin as Part));
  }

  /** Lists a copy of a cache in the workbook, and gives its id. */
  add(origin: Part, cache: DraftPart, copy: SheetCopy): number {
    const { draft, workbook } = this.stage;
    const id = draft.main.relate('pivotCacheDefinition', cache);
    this.edits.append(workbook.root.child('pivotCaches')!, `<pivotCache cacheId="${++this.lastId}" r:id="${id}"/>`);
    this.writeSource(origin, cache, copy);
    return this.lastId;
  }

  private writeSource(origin: Part, cache: DraftPart, from: SheetCopy | undefined): void {
    const { workbook } = this.stage;
    const edits = new XmlEdits(origin.xml());
    for (const source of origin.xml().findAll('worksheetSource', 'rangeSet')) {
      const sheet = workbook.sheet(source.attr('sheet')?.toLowerCase() ?? '');
      const name = source.attr('name');
      const isTable = name !== undefined && workbook.table(name) !== undefined;
      const copy = from ?? (sheet && this.references.of(sheet)[0]);
      if (copy && isTable) edits.setAttribute(source, 'name', this.references.ownName(name, copy));
      else if (copy && copy.name !== sheet?.name) edits.setAttribute(source, 'sheet', copy.name);
    }
    if (from) edits.setAttribute(origin.xml(), 'xr:uid', undefined).remove(origin.xml().child('extLst'));
    if (edits.changed) cache.write(edits.toString());
  }
}

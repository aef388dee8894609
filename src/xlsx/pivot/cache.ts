/** A pivot cache, filled from the cells of the output. */
import type { Draft } from '../../ooxml/package/draft';
import type { Part } from '../../ooxml/package/package';
import type { XmlEdits } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';
import { XML_DECLARATION } from '../../ooxml/xml/escape';
import type { Value } from '../value';
import { decodeString, encodeString } from '../workbook/strings';
import { type Groups, groupsOf } from './groups';
import { type Calendar, ItemList, itemMarkup, mayBeDate, readItem, typeAttributes } from './items';

/** One column of the cells that a cache is made from. */
export interface SourceColumn {
  readonly heading: string;
  readonly values: readonly Value[];
  readonly isDate: boolean;
}

export interface CacheField {
  readonly element: XmlElement;
  readonly name: string;
  /** Of a field that is a column of the source. */
  readonly column?: { readonly values: readonly Value[]; readonly shared: ItemList; readonly calendar: Calendar };
  readonly groups?: Groups;
  /** What the items of a pivot table number: in the template, and in the output. */
  readonly before: readonly Value[];
  readonly items: ItemList;
  /** The item of each record. Undefined where only Excel can tell. */
  readonly ofRecords: readonly number[] | undefined;
}

export const cacheFieldsIn = (root: XmlElement): readonly XmlElement[] => root.child('cacheFields')?.children ?? [];

export const isSourceField = (field: XmlElement): boolean => field.flag('databaseField', true);

/** A calculated item names others by their numbers, so its field keeps the items that it has, in their places. */
function pinnedItems(field: XmlElement): readonly XmlElement[] {
  const items = field.child('sharedItems')?.children ?? [];
  return items.some((item) => item.flag('f')) ? items : [];
}

export class PivotCache {
  readonly fields: readonly CacheField[];
  readonly recordCount: number;

  /** `columns` are empty where the source cannot be read. `kept` gives the items of a field that a filter has chosen. */
  constructor(
    readonly part: Part,
    columns: readonly SourceColumn[],
    kept: (field: number) => readonly number[],
    date1904: boolean,
  ) {
    const elements = cacheFieldsIn(part.xml());
    const itemsIn = (list: XmlElement | undefined): Value[] =>
      (list?.children ?? []).map((item) => readItem(item, date1904));
    const plain = elements.map((element, at): CacheField => {
      const source = columns[elements.slice(0, at).filter(isSourceField).length];
      const name = decodeString(element.attr('name') ?? '');
      const before = itemsIn(element.child('sharedItems'));
      const shared = new ItemList();
      if (!isSourceField(element)) return { element, name, before, items: shared, ofRecords: undefined };
      const values = source?.values ?? [];
      for (const value of before.slice(0, pinnedItems(element).length)) shared.add(value);
      const ofRecords = values.map((value) => shared.add(value));
      if (!element.child('fieldGroup', 'groupItems')) for (const item of kept(at)) shared.add(before[item] ?? null);
      const calendar = { isDate: source?.isDate === true && shared.values.every(mayBeDate), date1904 };
      return {
        element,
        name: source?.heading ?? name,
        column: { values, shared, calendar },
        before,
        items: shared,
        ofRecords,
      };
    });
    const fields: CacheField[] = [];
    plain.forEach((field, at) => {
      const group = field.element.child('fieldGroup');
      const number = group?.numberAttr('base') ?? at;
      // Groups that were made by hand may be grouped again. Periods always go by the dates themselves.
      const base = (group?.child('discretePr') && fields[number]) || plain[number];
      if (!group?.child('groupItems') || !base) return fields.push(field);
      const groups = groupsOf(group, base.before, base.items.values, date1904);
      const ofRecords = groups.ofItems && base.ofRecords?.map((item) => groups.ofItems![item]!);
      return fields.push({
        ...field,
        groups,
        before: itemsIn(group.child('groupItems')),
        items: groups.items,
        ofRecords,
      });
    });
    this.fields = fields;
    this.recordCount = columns[0]?.values.length ?? 0;
  }

  /** `edits` are those of the definition. `isListed` tells the fields whose items a pivot table numbers. */
  write(edits: XmlEdits, draft: Draft, isListed: (field: number) => boolean): void {
    const root = this.part.xml();
    const cells: ((record: number) => string)[] = [];
    this.fields.forEach(({ element, name, column, groups }, at) => {
      groups?.write(edits);
      if (!column) return;
      const { values, shared, calendar } = column;
      const old = element.child('sharedItems');
      const listed = isListed(at) || (old?.children.length ?? 0) > 0;
      const pinned = pinnedItems(element).map((item, index) => this.pinnedMarkup(item, index, at));
      const items = listed ? shared.values.map((value, index) => pinned[index] ?? itemMarkup(value, calendar)) : [];
      const count = items.length > 0 ? ` count="${items.length}"` : '';
      const markup = `<sharedItems${typeAttributes(shared.values, calendar)}${count}>${items.join('')}</sharedItems>`;
      edits.setChild(element, 'sharedItems', ['sharedItems', 'fieldGroup', 'mpMap', 'extLst'], markup);
      if (name !== decodeString(element.attr('name') ?? '')) edits.setAttribute(element, 'name', encodeString(name));
      cells.push((record) =>
        listed ? `<x v="${shared.find(values[record] as Value)}"/>` : itemMarkup(values[record] as Value, calendar),
      );
    });
    const [records] = this.part.related('pivotCacheRecords');
    if (!records) return;
    edits.setAttribute(root, 'recordCount', this.recordCount);
    const writer = draft.part(records).open();
    writer.write(`${XML_DECLARATION}<pivotCacheRecords xmlns="${root.attr('xmlns')}" count="${this.recordCount}">`);
    for (let record = 0; record < this.recordCount; record++)
      writer.write(`<r>${cells.map((cell) => cell(record)).join('')}</r>`);
    writer.write('</pivotCacheRecords>');
    writer.close();
  }

  /** A name that only the template's rows had keeps its place and loses its text, unless a formula spells it. */
  private pinnedMarkup(item: XmlElement, index: number, field: number): string {
    const name = item.attr('v') ?? '';
    const formulas = this.part.xml().findAll('calculatedItem');
    const isNeeded =
      item.flag('f') ||
      this.fields[field]!.ofRecords?.includes(index) ||
      formulas.some((each) => each.attr('formula')?.includes(name));
    return isNeeded || item.name !== 's' ? item.markup : `<s v="(${index + 1})" u="1"/>`;
  }
}

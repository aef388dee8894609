/** What a pivot table shows: its items in their order, the lines of its two axes, and the value where two meet. */
import type { XmlElement } from '../../ooxml/xml/element';
import { CellError, ERRORS, type Value } from '../value';
import { decodeString } from '../workbook/strings';
import type { CacheField, PivotCache } from './cache';
import { ascending } from './items';

/** Stands among the fields of an axis for the names of the value fields. */
export const VALUES = -2;

/** An item of a field, as a table lists it. */
export interface Item {
  /** Its number in the cache. */
  readonly index: number;
  /** Its element in the template, unless it is new. */
  readonly element: XmlElement | undefined;
}

/** A row or a column of the table. */
export interface Line {
  /** For each field of the axis as far as the line goes: the position of an item, or of a value field. */
  readonly path: readonly number[];
  /** `default` is a subtotal on a line of its own. */
  readonly type: 'data' | 'default' | 'grand' | 'blank';
  /** The value field, where this axis has them. */
  readonly value: number | undefined;
  /** Undefined on a line that shows no values. */
  readonly records: readonly number[] | undefined;
  /** No other line breaks it down. */
  readonly isLeaf: boolean;
}

const sum = (numbers: readonly number[]): number => numbers.reduce((total, number) => total + number, 0);

function variance(numbers: readonly number[], lost: number, finish: (variance: number) => number): Value {
  if (numbers.length <= lost) return ERRORS.division;
  const mean = sum(numbers) / numbers.length;
  return finish(sum(numbers.map((number) => (number - mean) ** 2)) / (numbers.length - lost));
}

const AGGREGATES: Readonly<Record<string, (numbers: number[]) => Value>> = {
  sum,
  average: (numbers) => (numbers.length > 0 ? sum(numbers) / numbers.length : ERRORS.division),
  max: (numbers) => numbers.reduce((a, b) => Math.max(a, b), numbers[0] ?? 0),
  min: (numbers) => numbers.reduce((a, b) => Math.min(a, b), numbers[0] ?? 0),
  product: (numbers) => numbers.reduce((a, b) => a * b, Number(numbers.length > 0)),
  stdDev: (numbers) => variance(numbers, 1, Math.sqrt),
  stdDevp: (numbers) => variance(numbers, 0, Math.sqrt),
  var: (numbers) => variance(numbers, 1, Number),
  varp: (numbers) => variance(numbers, 0, Number),
};

const isItem = (element: XmlElement): boolean => (element.attr('t') ?? 'data') === 'data';

export const itemsIn = (field: XmlElement | undefined): XmlElement[] =>
  field?.child('items')?.children.filter(isItem) ?? [];

/** The template's item that a field's report filter has chosen. `root` is the table's definition. */
export function chosenItem(root: XmlElement, field: number): XmlElement | undefined {
  const page = root.child('pageFields')?.children.find((each) => each.numberAttr('fld') === field);
  return itemsIn(root.child('pivotFields')?.children[field])[page?.numberAttr('item') ?? -1];
}

/** The template's items in their order and then the new ones, unless the field is sorted or was in order. */
function orderedItems(element: XmlElement, { before, items, groups }: CacheField): Item[] {
  const old = itemsIn(element).map((item) => ({ item, value: before[item.numberAttr('x') ?? -1] ?? null }));
  const known = new Map(old.map(({ item, value }) => [items.find(value), item]));
  const all = items.values.map((_, index) => ({ index, element: known.get(index) }));
  const sort = element.attr('sortType');
  if (!groups?.isOrdered) {
    const order = ascending([...before, ...items.values]);
    const wasInOrder = old.every(({ value }, at) => at === 0 || order(old[at - 1]!.value, value) <= 0);
    const isManual = !wasInOrder && (sort ?? 'manual') === 'manual';
    const placeOf = (item: Item): number => (isManual ? (item.element?.start ?? element.end) : 0);
    const byValue = ascending(items.values);
    all.sort(
      (a, b) => placeOf(a) - placeOf(b) || byValue(items.values[a.index] as Value, items.values[b.index] as Value),
    );
  }
  return sort === 'descending' && !element.child('autoSortScope') ? all.reverse() : all;
}

export class PivotTable {
  readonly fields: readonly XmlElement[];
  readonly valueFields: readonly XmlElement[];
  readonly rowFields: readonly number[];
  readonly columnFields: readonly number[];
  /** By field. Empty for one that lists none. */
  readonly items: readonly (readonly Item[])[];
  /** By field: the position of each of the cache's items. */
  private readonly positions: readonly (readonly number[])[];

  constructor(
    readonly root: XmlElement,
    readonly cache: PivotCache,
  ) {
    const numbersIn = (name: string): number[] =>
      root.child(name)?.children.map((field) => field.numberAttr('x') ?? 0) ?? [];
    this.fields = root.child('pivotFields')?.children ?? [];
    this.valueFields = root.child('dataFields')?.children ?? [];
    this.rowFields = numbersIn('rowFields');
    this.columnFields = numbersIn('colFields');
    this.items = this.fields.map((field, at) =>
      field.child('items') && cache.fields[at] ? orderedItems(field, cache.fields[at]) : [],
    );
    this.positions = this.items.map((items) => {
      const positions: number[] = [];
      items.forEach(({ index }, position) => (positions[index] = position));
      return positions;
    });
  }

  /** What only Excel can work out, worded to follow "It has". */
  get obstacle(): string | undefined {
    const { root, cache, fields, valueFields } = this;
    const shown = [...this.rowFields, ...this.columnFields].filter((field) => field !== VALUES);
    const filtering = fields.flatMap((field, at) =>
      chosenItem(root, at) || itemsIn(field).some((item) => item.flag('h')) ? at : [],
    );
    if (cache.part.xml().child('calculatedItems')) return 'a calculated item';
    if (valueFields.some((field) => !cache.fields[field.numberAttr('fld') ?? -1]?.column)) return 'a calculated field';
    if ([...shown, ...filtering].some((field) => !cache.fields[field]?.ofRecords)) return 'groups of numbers or times';
    if (
      valueFields.some(
        (field) => (field.attr('showDataAs') ?? 'normal') !== 'normal' || field.markup.includes('pivotShowAs'),
      )
    )
      return 'values that are shown as shares, differences or ranks';
    if (root.child('filters') || shown.some((field) => fields[field]!.flag('autoShow')))
      return 'a filter by label, date or value';
    const hasOwnSubtotals = (field: number): boolean =>
      fields[field]!.findAll('item').some((item) => !isItem(item) && item.attr('t') !== 'default');
    return shown.some(hasOwnSubtotals) ? 'subtotals of its own choosing' : undefined;
  }

  positionOf(field: number, record: number): number {
    return this.positions[field]![this.cache.fields[field]!.ofRecords![record]!]!;
  }

  /** The records that the filters let through. */
  records(): number[] {
    let records = Array.from({ length: this.cache.recordCount }, (_, at) => at);
    this.items.forEach((items, field) => {
      const chosen = chosenItem(this.root, field);
      const passes = items.map(({ element }) => (chosen ? element === chosen : !element?.flag('h')));
      if (passes.includes(false)) records = records.filter((record) => passes[this.positionOf(field, record)]);
    });
    return records;
  }

  labelOf(field: number, position: number): Value {
    if (field === VALUES) return decodeString(this.valueFields[position]!.attr('name') ?? '');
    const { index, element } = this.items[field]![position]!;
    const own = element?.attr('n');
    return own === undefined ? (this.cache.fields[field]!.items.values[index] ?? '(blank)') : decodeString(own);
  }

  /** Null where no record has a value. */
  aggregate(valueField: number, records: readonly number[]): Value {
    const field = this.valueFields[valueField];
    const all = this.cache.fields[field?.numberAttr('fld') ?? -1]?.column?.values;
    const values = all ? records.map((record) => all[record] as Value).filter((value) => value !== null) : [];
    if (values.length === 0) return null;
    const kind = field!.attr('subtotal') ?? 'sum';
    const numbers = values.filter((value) => typeof value === 'number');
    if (kind === 'count' || kind === 'countNums') return (kind === 'count' ? values : numbers).length;
    return values.find((value) => value instanceof CellError) ?? (AGGREGATES[kind] ?? sum)(numbers);
  }

  /** The records of each item that is shown, by its position, in the order of showing. */
  private split(field: number, records: readonly number[]): [number, number[]][] {
    const element = this.fields[field]!;
    const parts = new Map<number, number[]>();
    if (element.flag('showAll', true))
      this.items[field]!.forEach((item, at) => item.element?.flag('h') || parts.set(at, []));
    for (const record of records) {
      const position = this.positionOf(field, record);
      if (!parts.has(position)) parts.set(position, []);
      parts.get(position)!.push(record);
    }
    const ordered = [...parts].sort((a, b) => a[0] - b[0]);
    const scope = element.child('autoSortScope');
    if (!scope) return ordered;
    const sign = element.attr('sortType') === 'descending' ? -1 : 1;
    const by = scope.find('x')?.numberAttr('v') ?? 0;
    const totals = new Map(ordered.map(([position, own]) => [position, Number(this.aggregate(by, own)) || 0]));
    return ordered.sort((a, b) => sign * (totals.get(a[0])! - totals.get(b[0])!));
  }

  lines(axis: 'rows' | 'columns', records: readonly number[]): Line[] {
    const fields = axis === 'rows' ? this.rowFields : this.columnFields;
    const lines: Line[] = [];
    const eachValue = (hasValues: boolean): (number | undefined)[] =>
      hasValues ? [...this.valueFields.keys()] : [undefined];

    const visit = (path: readonly number[], own: readonly number[], value: number | undefined): void => {
      const field = fields[path.length];
      if (field === undefined) {
        lines.push({ path, type: 'data', value, records: own, isLeaf: true });
        return;
      }
      const element = this.fields[field];
      const inner = fields.slice(path.length + 1);
      const hasInnerItems = inner.some((each) => each !== VALUES);
      const isOutline =
        axis === 'rows' && inner.length > 0 && (element?.flag('outline', true) ?? this.root.flag('outlineData'));
      const hasSubtotal = hasInnerItems && element?.flag('defaultSubtotal', true) === true;
      const isOnTop = hasSubtotal && isOutline && element.flag('subtotalTop', true) && !inner.includes(VALUES);
      const parts = field === VALUES ? this.valueFields.map((_, at) => [at, own] as const) : this.split(field, own);
      for (const [position, part] of parts) {
        const next = [...path, position];
        const ownValue = field === VALUES ? position : value;
        const totals = (type: Line['type'], isLeaf: boolean): Line[] =>
          eachValue(inner.includes(VALUES)).map((each) => ({
            path: next,
            type,
            value: each ?? ownValue,
            records: part,
            isLeaf,
          }));
        if (hasInnerItems && this.items[field]?.[position]!.element?.flag('sd', true) === false)
          lines.push(...totals('data', true));
        else {
          if (isOutline)
            lines.push({
              path: next,
              type: 'data',
              value: ownValue,
              records: isOnTop ? part : undefined,
              isLeaf: false,
            });
          visit(next, part, ownValue);
          if (hasSubtotal && !isOnTop) lines.push(...totals('default', false));
        }
        if (axis === 'rows' && hasInnerItems && element?.flag('insertBlankRow'))
          lines.push({ path: next, type: 'blank', value: undefined, records: undefined, isLeaf: false });
      }
    };
    visit([], records, undefined);

    // In the file, `rowGrandTotals` is the row at the bottom. Excel's own options name the two the other way round.
    const hasGrand = this.root.flag(axis === 'rows' ? 'rowGrandTotals' : 'colGrandTotals', true);
    if ((hasGrand && fields.some((field) => field !== VALUES)) || lines.length === 0)
      for (const value of eachValue(fields.includes(VALUES)))
        lines.push({ path: [0], type: 'grand', value, records, isLeaf: false });
    return lines;
  }
}

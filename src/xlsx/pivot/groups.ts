/** Fields whose items are groups of another field's values. */
import type { XmlEdits } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';
import type { Value } from '../value';
import { dateOf, isoOf, ItemList, itemMarkup, keyOf, readItem } from './items';

export interface Groups {
  readonly items: ItemList;
  /** The group of each of the base field's items. Undefined where only Excel can tell. */
  readonly ofItems: readonly number[] | undefined;
  /** Periods keep their order, where other items are sorted. */
  readonly isOrdered: boolean;
  write(edits: XmlEdits): void;
}

const PLAIN = { isDate: false, date1904: false };

function writeItems(edits: XmlEdits, group: XmlElement, { values }: ItemList): void {
  const markup = values.map((value) => itemMarkup(value, PLAIN)).join('');
  edits.replace(group.child('groupItems')!, `<groupItems count="${values.length}">${markup}</groupItems>`);
}

/** Groups that the author made by hand. A new value is a group of its own. */
function chosenGroups(group: XmlElement, labels: Value[], before: readonly Value[], values: readonly Value[]): Groups {
  const members = group.child('discretePr')!;
  const known = new Map(before.map((value, at) => [keyOf(value), labels[members.children[at]?.numberAttr('v') ?? -1]]));
  const items = new ItemList();
  const ofItems = values.map((value) => items.add(known.get(keyOf(value)) ?? value));
  const write = (edits: XmlEdits): void => {
    edits.replace(
      members,
      `<discretePr count="${ofItems.length}">${ofItems.map((at) => `<x v="${at}"/>`).join('')}</discretePr>`,
    );
    writeItems(edits, group, items);
  };
  return { items, ofItems, isOrdered: false, write };
}

/** Months, quarters or years, between an item for what is too early and one for what is too late. */
function periods(group: XmlElement, labels: Value[], serials: readonly number[], date1904: boolean): Groups {
  const range = group.child('rangePr')!;
  const unit = range.attr('groupBy');
  const first = Math.floor(serials.reduce((a, b) => Math.min(a, b)));
  const end = Math.floor(serials.reduce((a, b) => Math.max(a, b))) + 1;
  const firstYear = dateOf(first, date1904).getUTCFullYear();
  const years = Array.from({ length: dateOf(end - 1, date1904).getUTCFullYear() - firstYear + 1 }, (_, at) =>
    String(firstYear + at),
  );
  const items = new ItemList();
  const day = (serial: number): string => isoOf(serial, date1904).slice(0, 10);
  for (const label of [`<${day(first)}`, ...(unit === 'years' ? years : labels.slice(1, -1)), `>${day(end)}`])
    items.add(label);
  const ofItems = serials.map((serial) => {
    const date = dateOf(serial, date1904);
    if (unit === 'years') return date.getUTCFullYear() - firstYear + 1;
    return Math.floor(date.getUTCMonth() / (unit === 'quarters' ? 3 : 1)) + 1;
  });
  const write = (edits: XmlEdits): void => {
    edits.setAttribute(range, 'startDate', isoOf(first, date1904)).setAttribute(range, 'endDate', isoOf(end, date1904));
    writeItems(edits, group, items);
  };
  return { items, ofItems, isOrdered: true, write };
}

const PERIOD_COUNTS: Readonly<Record<string, number | undefined>> = { months: 14, quarters: 6 };

/** `before` and `values` are the base field's items in the template and in the output. */
export function groupsOf(
  group: XmlElement,
  before: readonly Value[],
  values: readonly Value[],
  date1904: boolean,
): Groups {
  const labels = group.child('groupItems')!.children.map((item) => readItem(item, date1904));
  if (group.child('discretePr')) return chosenGroups(group, labels, before, values);
  const range = group.child('rangePr');
  const unit = range?.attr('groupBy') ?? '';
  const isPeriod = unit === 'years' || PERIOD_COUNTS[unit] === labels.length;
  const followsData = range?.flag('autoStart', true) && range.flag('autoEnd', true);
  const serials = values.filter((value) => typeof value === 'number');
  if (isPeriod && followsData && serials.length > 0 && serials.length === values.length)
    return periods(group, labels, serials, date1904);
  const items = new ItemList();
  for (const label of labels) items.add(label);
  return { items, ofItems: undefined, isOrdered: true, write: () => undefined };
}

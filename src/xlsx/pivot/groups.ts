/** Fields whose items are groups of another field's values. */
import type { XmlEdits } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';
import type { Value } from '../value';
import { dateOf, isoOf, ItemList, itemMarkup, keyOf, mayBeDate, readItem } from './items';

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

const DAY_MS = 86_400_000;
/** Excel lists the days of a leap year. */
const LEAP_YEAR = 2000;

/** For each unit but years: how many periods it lists, and which of them, from 0, a date lies in. */
const UNITS: Readonly<Record<string, { readonly count: number; of(date: Date): number } | undefined>> = {
  quarters: { count: 4, of: (date) => Math.floor(date.getUTCMonth() / 3) },
  months: { count: 12, of: (date) => date.getUTCMonth() },
  days: {
    count: 366,
    of: (date) => (Date.UTC(LEAP_YEAR, date.getUTCMonth(), date.getUTCDate()) - Date.UTC(LEAP_YEAR, 0, 1)) / DAY_MS,
  },
};

/** Periods of time, between an item for what is too early or blank, and one for what is too late. */
function periods(group: XmlElement, labels: Value[], values: readonly Value[], date1904: boolean): Groups {
  const range = group.child('rangePr')!;
  const unitName = range.attr('groupBy') ?? '';
  const serials = values.filter((value) => typeof value === 'number');
  const first = Math.floor(serials.reduce((a, b) => Math.min(a, b)));
  const end = Math.floor(serials.reduce((a, b) => Math.max(a, b))) + 1;
  const yearOf = (serial: number): number => dateOf(serial, date1904).getUTCFullYear();
  const years = Array.from({ length: yearOf(end - 1) - yearOf(first) + 1 }, (_, at) => String(yearOf(first) + at));
  const names = unitName === 'years' ? years : labels.slice(1, -1);
  const day = (serial: number): string => isoOf(serial, date1904).slice(0, 10);
  const items = new ItemList();
  for (const label of [`<${day(first)}`, ...names, `>${day(end)}`]) items.add(label);

  const unit = UNITS[unitName];
  const periodOf = (serial: number): number => unit?.of(dateOf(serial, date1904)) ?? yearOf(serial) - yearOf(first);
  const isKnown = unitName === 'years' || unit?.count === names.length;
  const ofItems = isKnown ? values.map((value) => (typeof value === 'number' ? periodOf(value) + 1 : 0)) : undefined;
  const write = (edits: XmlEdits): void => {
    edits.setAttribute(range, 'startDate', isoOf(first, date1904)).setAttribute(range, 'endDate', isoOf(end, date1904));
    writeItems(edits, group, items);
  };
  return { items, ofItems, isOrdered: true, write };
}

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
  const followsDates = range?.attr('startDate') && range.flag('autoStart', true) && range.flag('autoEnd', true);
  const dates = values.filter((value) => value !== null);
  if (followsDates && dates.length > 0 && dates.every((value) => typeof value === 'number' && mayBeDate(value)))
    return periods(group, labels, values, date1904);
  const items = new ItemList();
  for (const label of labels) items.add(label);
  return { items, ofItems: undefined, isOrdered: true, write: () => undefined };
}

import { ROWS } from '../../bindings/listed-root';
import type { Glimpse } from '../authoring/glimpse';

export type ValueKind = 'number' | 'date' | 'text' | 'boolean' | 'picture';

/** A key that a form can offer, or a column of a list. */
export interface Offer {
  /** The expression that reads it: from the calculation's own object, or for a column from one of its rows. */
  readonly ref: string;
  /** Such as `customer.name`. It differs from the others beside it. */
  readonly label: string;
  readonly kind: ValueKind;
  /** Its first value that is not empty. */
  readonly value: Glimpse;
  /** The different texts that it holds, or the first of them. */
  readonly choices: readonly string[];
  /** Several rows have the same value in it. */
  readonly repeats: boolean;
  /** Of a text that says yes or no: its word for yes. */
  readonly yes?: string;
  /** Of a date: the latest. */
  readonly latest?: string;
}

export interface ListOffer {
  /** For a data source, its name as a text literal. */
  readonly ref: string;
  readonly label: string;
  readonly columns: readonly Offer[];
  /** Of a list that is part of a larger one, as a group's rows are: the expression that reads all of them. */
  readonly whole?: string;
}

/** What the forms can offer to a calculation in one place of the data. The nearest come first. */
export interface Palette {
  readonly values: readonly Offer[];
  /** Those of the root, as a filter reads them: inside one, nothing nearer can be reached. */
  readonly rootValues: readonly Offer[];
  readonly lists: readonly ListOffer[];
  readonly sources: readonly ListOffer[];
  /** The keys that the place has already. */
  readonly taken: readonly string[];
  /** The template's culture writes 0,5 for a half. */
  readonly decimalComma: boolean;
}

/** A column in the first row of its list. An export repeats a document's own facts, such as its customer, in every row. */
export const inFirstRow = (list: ListOffer, column: Offer): Offer => ({
  ...column,
  ref: `${list.ref}[0].${column.ref}`,
  label: `${column.label} (first row${list.label === ROWS ? '' : ` of ${list.label}`})`,
});

/** What a condition or a rule can test. */
export function subjectsOf({ values, lists }: Palette): Offer[] {
  return [...values, ...lists.flatMap((list) => list.columns.map((column) => inFirstRow(list, column)))];
}

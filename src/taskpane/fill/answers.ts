// What has been typed into the form, and the data that it makes.
import type { Json } from '../../diagnostics/json';
import type { FormField } from '../../template/inputs/form';
import { readTyped, writeTyped } from './numbers';

/** Numbers and dates stay text, as their inputs give them. A picture is its data URI. */
export type Answer = string | boolean | GroupAnswer | readonly Row[];

export interface GroupAnswer {
  readonly [name: string]: Answer;
}

/** An item of a list. Its id stays while others are added and removed. */
export interface Row {
  readonly id: number;
  readonly answer: Answer;
}

let lastId = 0;

export const newRow = (field: FormField): Row => ({ id: ++lastId, answer: firstAnswer(itemOf(field)) });

/** The question for one item of a list. */
export const itemOf = (field: FormField): FormField => ({ ...field, list: false, required: false, help: undefined });

const isNumber = ({ kind }: FormField): boolean => kind === 'number' || kind === 'percent';
export const isTypedNumber = (field: FormField): boolean => isNumber(field) && !field.choices;

export function firstAnswer(field: FormField): Answer {
  if (field.list) return [newRow(field)];
  if (field.kind === 'group') return Object.fromEntries(field.fields.map((each) => [each.name, firstAnswer(each)]));
  if (isTypedNumber(field) && typeof field.initial === 'number')
    return writeTyped(field.initial, field.kind === 'percent');
  return field.kind === 'yes-no' ? field.initial === true : String(field.initial ?? '');
}

export function isBlank(answer: Answer): boolean {
  if (typeof answer === 'string') return answer.trim() === '';
  if (typeof answer === 'boolean') return !answer;
  return Array.isArray(answer) ? answer.every((row: Row) => isBlank(row.answer)) : Object.values(answer).every(isBlank);
}

/** Rows that were left blank are no part of the data. */
const filledRows = (answer: Answer): Row[] => (answer as readonly Row[]).filter((row) => !isBlank(row.answer));

/** A blank answer is null, which takes the template's default. So is a group of them, so that a condition on it is false. */
export function dataOf(field: FormField, answer: Answer): Json {
  if (field.list) return filledRows(answer).map((row) => dataOf(itemOf(field), row.answer));
  if (typeof answer === 'boolean') return answer;
  if (isBlank(answer) && field.name !== '') return null;
  if (typeof answer === 'string' && isTypedNumber(field)) return readTyped(answer, field.kind === 'percent') ?? null;
  if (typeof answer === 'string') return isNumber(field) ? Number(answer) : answer;
  return Object.fromEntries(field.fields.map((each) => [each.name, dataOf(each, (answer as GroupAnswer)[each.name]!)]));
}

/** No is an answer too. */
export const lacksAnswer = ({ required, kind, list }: FormField, answer: Answer): boolean =>
  required && (list || kind !== 'yes-no') && isBlank(answer);

export const isUnreadable = (field: FormField, answer: Answer): boolean =>
  !field.list && isTypedNumber(field) && !isBlank(answer) && dataOf(field, answer) === null;

/** Blank numbers and dates are what a calculation most often cannot do without. */
export const isBlankAmount = (field: FormField, answer: Answer): boolean =>
  !field.list && (isNumber(field) || field.kind === 'date') && isBlank(answer);

/** The labels of the questions that pass a test. */
export function labelsWhere(
  test: (field: FormField, answer: Answer) => boolean,
  field: FormField,
  answer: Answer,
): string[] {
  if (test(field, answer)) return [field.label];
  if (field.list)
    return [...new Set(filledRows(answer).flatMap((row) => labelsWhere(test, itemOf(field), row.answer)))];
  return field.fields.flatMap((each) => labelsWhere(test, each, (answer as GroupAnswer)[each.name]!));
}

import { isArray, isObject, type Json } from '../diagnostics/json';
import { COLUMN_TYPES, ROW_TESTS, type ReadingChoices, type TableChoices } from './options';

type Check = (value: Json) => boolean;

const isText: Check = (value) => typeof value === 'string';
const isCount: Check = (value) => Number.isInteger(value) && (value as number) >= 0;
const oneOf =
  (choices: readonly Json[]): Check =>
  (value) =>
    choices.includes(value);
const eachValue =
  (check: Check): Check =>
  (value) =>
    isObject(value) && Object.values(value).every(check);
const shaped =
  (checks: Readonly<Record<string, Check>>): Check =>
  (value) =>
    isObject(value) && Object.entries(checks).every(([name, check]) => value[name] === undefined || check(value[name]));

const isRule: Check = (rule) =>
  isObject(rule) && isText(rule.column ?? null) && oneOf(ROW_TESTS)(rule.test ?? null) && isText(rule.text ?? '');

const TABLE_CHECKS: Readonly<Record<keyof TableChoices, Check>> = {
  header: isCount,
  layout: oneOf(['rows', 'record']),
  leaveOutLast: isCount,
  leaveOut: (rules) => isArray(rules) && rules.every(isRule),
  types: eachValue(oneOf(COLUMN_TYPES)),
};

const CHECKS: Readonly<Record<keyof ReadingChoices, Check>> = {
  ...TABLE_CHECKS,
  encoding: isText,
  separator: isText,
  decimal: oneOf(['.', ',']),
  sheet: isText,
  sheets: eachValue(shaped(TABLE_CHECKS)),
};

export const isReadingChoices = shaped(CHECKS);

/** The later choices win, but for those that they leave undefined. */
export function overlaid<Choices extends object>(...layers: readonly (Choices | undefined)[]): Choices {
  const entries = layers.flatMap((layer) => Object.entries(layer ?? {}));
  return Object.fromEntries(entries.filter(([, choice]) => choice !== undefined)) as Choices;
}

/** The name under which a sheet has choices of its own. Excel ignores the letter case of a sheet's name. */
export function sheetKey({ sheets = {} }: ReadingChoices, sheet: string | undefined): string | undefined {
  return Object.keys(sheets).find((name) => name.toLowerCase() === sheet?.toLowerCase());
}

export function choicesFor(choices: ReadingChoices, sheet: string | undefined): TableChoices {
  const key = sheetKey(choices, sheet);
  return key === undefined ? choices : overlaid<TableChoices>(choices, choices.sheets![key]);
}

// What the pane's forms hold. Each is written as an expression, and read back from it. A field that names a key, a
// column or a list holds the expression that reads it, such as `"Unit price"` or `@@.orders`.
import type { BarcodeKind } from '../../transform/functions/barcodes';
import type { PeriodUnit } from '../../transform/functions/periods';
import type { SummaryName } from '../../transform/functions/summaries';

export type Comparison = 'is' | 'isNot' | '>' | '>=' | '<' | '<=' | 'contains' | 'lacks' | 'empty' | 'filled';

export interface Test {
  readonly key: string;
  readonly comparison: Comparison;
  /** An expression: a literal or another key. Empty where the comparison takes none, or none is chosen yet. */
  readonly value: string;
  /** How the two sides are compared: texts whatever their capitals, and dates by their day. */
  readonly as: 'value' | 'text' | 'day';
}

export interface Condition {
  /** One test is enough. */
  readonly any: boolean;
  readonly tests: readonly Test[];
}

export interface Period {
  readonly column: string;
  readonly unit: PeriodUnit;
  /** How many periods before the latest. */
  readonly back: number;
  /** The list whose latest date counts, where that is not the list itself. A group's is that of all the rows. */
  readonly of?: string;
}

/** Some of a list's rows. */
export interface Selection {
  readonly list: string;
  readonly period?: Period;
  readonly where: Condition;
}

export interface Measure {
  readonly how: 'sum' | 'count' | SummaryName;
  /** Empty for a count. */
  readonly column: string;
}

export interface Total extends Measure {
  readonly name: string;
}

export interface Grouping {
  readonly name: string;
  readonly column: string;
  readonly unit?: PeriodUnit;
}

export interface Order {
  readonly column: string;
  readonly descending: boolean;
}

/** The steps from a list to another, in their order. */
export interface Shaping {
  readonly rows: Selection;
  readonly groups: readonly Grouping[];
  readonly totals: readonly Total[];
  readonly order: readonly Order[];
  /** `other` names the group that takes the rest. */
  readonly top?: { readonly count: number; readonly other?: string };
}

export type Contrast = 'share' | 'change' | 'difference';

export interface SummaryRecipe {
  readonly kind: 'summary';
  readonly rows: Selection;
  readonly measure: Measure;
  /** A change and a difference are against the period before that of `rows`. */
  readonly show: 'value' | Contrast;
  /** For a share: the list that is the whole. */
  readonly whole?: string;
}

export interface CompareRecipe {
  readonly kind: 'compare';
  readonly value: string;
  readonly base: string;
  readonly show: Contrast;
}

export interface ListRecipe extends Shaping {
  readonly kind: 'list';
}

export interface LookupRecipe {
  readonly kind: 'lookup';
  /** A list, or the name of a data source as a text literal. */
  readonly list: string;
  /** The list's column that must have the value of `key`. */
  readonly match: string;
  readonly key: string;
  readonly column: string;
}

export interface FormulaRecipe {
  readonly kind: 'formula';
  /** As people write it, such as `Unit price * (1 - 10%)`. */
  readonly text: string;
  readonly emptyIsZero: boolean;
}

export interface ConditionRecipe {
  readonly kind: 'condition';
  readonly condition: Condition;
  /** The result is true where the condition does not hold. */
  readonly hide: boolean;
}

export interface RuleRecipe {
  readonly kind: 'rule';
  /** `ForegroundColor` and `BackgroundColor` are colours for the Format binding of Word and Excel. */
  readonly gives: 'text' | 'color' | 'picture' | 'ForegroundColor' | 'BackgroundColor';
  /** The first that holds decides. `then` and `otherwise` are expressions. */
  readonly cases: readonly { readonly when: Condition; readonly then: string }[];
  readonly otherwise: string;
}

export interface PluralRecipe {
  readonly kind: 'plural';
  readonly count: string;
  readonly one: string;
  readonly other: string;
}

export interface WordsRecipe {
  readonly kind: 'words';
  readonly key: string;
}

export interface BarcodeRecipe {
  readonly kind: 'barcode';
  readonly key: string;
  readonly code: BarcodeKind;
}

export type ChartShape = 'categories' | 'waterfall' | 'hierarchy' | 'points';

export interface ChartRecipe extends Shaping {
  readonly kind: 'chart';
  readonly shape: ChartShape;
  /** The column that gives a series for each of its values. */
  readonly split?: string;
  /** Of a waterfall: the labels of the bars that are totals, and that of one more at the end. */
  readonly steps?: { readonly totals: readonly string[]; readonly closing?: string };
  /** Of a scatter or bubble chart, which has no groups. */
  readonly points?: { readonly x: string; readonly y: string; readonly size?: string };
}

/** What no form could have written. */
export interface ExpressionRecipe {
  readonly kind: 'expression';
  readonly text: string;
}

export type Recipe =
  | SummaryRecipe
  | CompareRecipe
  | ListRecipe
  | LookupRecipe
  | FormulaRecipe
  | ConditionRecipe
  | RuleRecipe
  | PluralRecipe
  | WordsRecipe
  | BarcodeRecipe
  | ChartRecipe
  | ExpressionRecipe;

export type RecipeKind = Recipe['kind'];
export type RecipeOf<Kind extends RecipeKind> = Recipe & { readonly kind: Kind };

/** A recipe cannot be written yet. Its message tells the author what to do. */
export class Unfinished extends Error {}

export const EVERY_ROW: Condition = { any: false, tests: [] };

import type { Calculation } from '../../transform/options';
import { nodesOf } from '../../transform/syntax/tree';
import { readChart, writeChart } from './charts';
import {
  readBarcode,
  readLookup,
  readPlural,
  readWords,
  writeBarcode,
  writeLookup,
  writePlural,
  writeWords,
} from './conversions';
import { readList, writeList } from './lists';
import type { Palette } from './palette';
import { readFormula } from './read-formula';
import { type Recipe, type RecipeKind, type RecipeOf, Unfinished } from './recipe';
import { readConditionRecipe, readRule, writeConditionRecipe, writeRule } from './rules';
import { readCompare, readSummary, writeCompare, writeSummary } from './summaries';
import { writeFormula } from './write-formula';
import { isSameExpression, Written } from './written';

interface Form<Own extends Recipe> {
  /** Throws an `Unfinished`. */
  write(recipe: Own, palette: Palette): string;
  /** May give anything for an expression that `write` did not make. */
  read(written: Written, palette: Palette): Own | undefined;
}

function writeExpression({ text }: RecipeOf<'expression'>): string {
  if (!text.trim()) throw new Unfinished('Type an expression.');
  return text;
}

/** In the order in which they are tried on an expression that names no form. */
const FORMS: { readonly [Kind in RecipeKind]: Form<RecipeOf<Kind>> } = {
  summary: { write: writeSummary, read: readSummary },
  chart: { write: writeChart, read: readChart },
  lookup: { write: writeLookup, read: readLookup },
  plural: { write: writePlural, read: readPlural },
  words: { write: writeWords, read: readWords },
  barcode: { write: writeBarcode, read: readBarcode },
  condition: { write: writeConditionRecipe, read: readConditionRecipe },
  formula: { write: writeFormula, read: readFormula },
  rule: { write: writeRule, read: readRule },
  compare: { write: writeCompare, read: readCompare },
  list: { write: writeList, read: readList },
  expression: { write: writeExpression, read: () => undefined },
};

/** The expression, or what the author must still do. */
export function writeRecipe(recipe: Recipe, palette: Palette): string | Unfinished {
  try {
    return (FORMS[recipe.kind] as Form<Recipe>).write(recipe, palette);
  } catch (error) {
    if (error instanceof Unfinished) return error;
    throw error;
  }
}

const PATH_NODES: readonly string[] = ['field', 'chain', 'root', 'current'];

/** A form that holds a whole expression where a key belongs could not show it. */
function namesOnlyKeys(recipe: Recipe): boolean {
  const isKey = (text: string): boolean =>
    nodesOf(Written.of(text).node).every((node) =>
      node.kind === 'call' ? node.name.text === 'parent' : PATH_NODES.includes(node.kind),
    );
  if (recipe.kind === 'compare') return isKey(recipe.value) && isKey(recipe.base);
  if (recipe.kind === 'condition') return recipe.condition.tests.every(({ key }) => isKey(key));
  return !('rows' in recipe) || isKey(recipe.rows.list);
}

/** The recipe that writes this very expression: in the calculation's own form if it can, else in any that can. */
export function readRecipe({ expression, form }: Pick<Calculation, 'expression' | 'form'>, palette: Palette): Recipe {
  const written = Written.of(expression);
  const kinds = (Object.keys(FORMS) as RecipeKind[]).sort((a, b) => Number(b === form) - Number(a === form));
  for (const kind of form === 'expression' ? [] : kinds) {
    const recipe = FORMS[kind].read(written, palette);
    const again = recipe && (kind === form || namesOnlyKeys(recipe)) && writeRecipe(recipe, palette);
    if (typeof again === 'string' && isSameExpression(again, expression)) return recipe!;
  }
  return { kind: 'expression', text: expression };
}

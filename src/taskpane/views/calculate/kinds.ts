import type { ModelName } from '../../../bindings/models/models';
import type { RecipeKind } from '../../../template/recipes/recipe';

/** The forms whose result suits a parameter. A click on a list, a column or a key opens the first. */
export const KINDS_FOR: Partial<Record<ModelName, readonly RecipeKind[]>> = {
  text: ['summary', 'formula', 'compare', 'rule', 'lookup', 'plural', 'words'],
  html: ['formula', 'rule', 'lookup'],
  link: ['formula', 'rule', 'lookup'],
  condition: ['condition'],
  list: ['list'],
  color: ['rule'],
  format: ['rule'],
  image: ['rule', 'barcode', 'lookup'],
  chart: ['chart'],
  extendedChart: ['chart'],
};

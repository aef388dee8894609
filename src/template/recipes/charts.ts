import { keyExpression, textExpression } from '../../transform/syntax/spelling';
import { piped, readShaping, shapingStages } from './lists';
import { type ChartRecipe, type ChartShape, type Grouping, Unfinished } from './recipe';
import { OWN_ROWS, writeMeasure } from './selections';
import { lastName, type Written } from './written';

/** A month is sorted as `2026-03`, and shown by its name. */
const labelOf = ({ name, unit }: Grouping): string =>
  unit === 'month' ? `format(${keyExpression(name)}, 'MMM yyyy')` : keyExpression(name);

const eachOf = (expression: string): string => `map(&${expression}, @)`;

function seriesOf({ totals, split }: ChartRecipe): string {
  if (split) return `split_series(@, &${split}, &${writeMeasure(totals[0]!, OWN_ROWS)})`;
  const series = totals.map(({ name }) => `{name: ${textExpression(name)}, values: ${eachOf(keyExpression(name))}}`);
  return `[${series.join(', ')}]`;
}

const MODELS: Readonly<Record<ChartShape, (recipe: ChartRecipe) => string>> = {
  categories: (recipe) => `{categories: ${eachOf(labelOf(recipe.groups[0]!))}, series: ${seriesOf(recipe)}}`,
  hierarchy(recipe) {
    const levels = recipe.groups.map(
      (group) => `{name: ${textExpression(group.name)}, categories: ${eachOf(labelOf(group))}}`,
    );
    return `{extendedCategories: [${levels.join(', ')}], series: ${seriesOf(recipe)}}`;
  },
  waterfall({ groups, totals: [total], steps = { totals: [] } }) {
    const totals = steps.totals.length > 0 ? `[${steps.totals.map(textExpression).join(', ')}]` : '`[]`';
    const closing = steps.closing === undefined ? '' : `, ${textExpression(steps.closing)}`;
    return `to_waterfall(@, &${labelOf(groups[0]!)}, &${keyExpression(total!.name)}, ${textExpression(total!.name)}, ${totals}${closing})`;
  },
  points({ points, split }) {
    if (!points?.x || !points.y) throw new Unfinished('Choose the columns for x and y.');
    const name = split ?? textExpression(lastName(points.y));
    return `to_points(@, &${points.x}, &${points.y}, &${name}${points.size ? `, &${points.size}` : ''})`;
  },
};

export function writeChart(recipe: ChartRecipe): string {
  if (recipe.shape !== 'points' && (recipe.groups.length === 0 || recipe.totals.length === 0))
    throw new Unfinished('Choose a category and a value.');
  return piped([...shapingStages(recipe), MODELS[recipe.shape](recipe)]);
}

export function readChart(written: Written): ChartRecipe | undefined {
  const { stages } = written;
  if (stages.length < 2) return undefined;
  const model = stages.at(-1)!;
  const chart = { kind: 'chart', ...readShaping(stages.slice(0, -1)) } as const;
  if (model.called === 'to_points') {
    const points = { x: model.part(1).text, y: model.part(2).text, size: model.part(4).text || undefined };
    return { ...chart, shape: 'points', points, split: model.part(3).words ? undefined : model.part(3).text };
  }
  if (model.called === 'to_waterfall') {
    const closing = model.part(5).text ? model.part(5).words : undefined;
    return { ...chart, shape: 'waterfall', steps: { totals: model.part(4).parts.map(({ words }) => words), closing } };
  }
  const series = model.entry('series');
  const split = series.called === 'split_series' ? series.part(1).text : undefined;
  return { ...chart, shape: model.entry('categories').text ? 'categories' : 'hierarchy', split };
}

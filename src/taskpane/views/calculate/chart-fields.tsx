import { Checkbox } from '@fluentui/react-components';
import type { ReactElement } from 'react';
import { beginChart } from '../../../template/recipes/beginnings';
import type { ChartRecipe } from '../../../template/recipes/recipe';
import { keyExpression } from '../../../transform/syntax/spelling';
import { c } from '../../calculation-text';
import { type FieldsProps, NamedField, OfferField, TextField } from './fields';
import { columnsOf, ListField, listOf, SelectionFields } from './selection-fields';
import { GroupFields, OrderFields, TotalFields } from './shaping-fields';

function SplitField({ recipe, palette, onChange }: FieldsProps<ChartRecipe>): ReactElement | null {
  const isCategory = (ref: string): boolean => recipe.groups.some(({ column }) => column === ref);
  const offers = columnsOf(palette, recipe.rows).filter(({ ref, repeats }) => repeats && !isCategory(ref));
  if (offers.length === 0 && !recipe.split) return null;
  return (
    <OfferField
      label={c.chart.split}
      offers={offers}
      none={c.chart.noSplit}
      value={recipe.split ?? ''}
      onChange={(split) => onChange({ ...recipe, split: split || undefined })}
    />
  );
}

function PointFields(props: FieldsProps<ChartRecipe>): ReactElement {
  const { recipe, palette, onChange } = props;
  const { points = { x: '', y: '' } } = recipe;
  const columns = columnsOf(palette, recipe.rows);
  const numbers = columns.filter(({ kind }) => kind === 'number');
  const set = (change: Partial<typeof points>): void => onChange({ ...recipe, points: { ...points, ...change } });
  return (
    <>
      <OfferField
        label={c.chart.x}
        offers={columns.filter(({ kind }) => kind === 'number' || kind === 'date')}
        value={points.x}
        onChange={(x) => set({ x })}
      />
      <OfferField label={c.chart.y} offers={numbers} value={points.y} onChange={(y) => set({ y })} />
      <OfferField
        label={c.chart.size}
        offers={numbers}
        none={c.chart.noSize}
        value={points.size ?? ''}
        onChange={(size) => set({ size: size || undefined })}
      />
      <SplitField {...props} />
    </>
  );
}

function StepFields({ recipe, palette, onChange }: FieldsProps<ChartRecipe>): ReactElement {
  const { steps = { totals: [] } } = recipe;
  const { totals, closing } = steps;
  const labels = columnsOf(palette, recipe.rows).find(({ ref }) => ref === recipe.groups[0]?.column)?.choices ?? [];
  const set = (change: Partial<typeof steps>): void => onChange({ ...recipe, steps: { ...steps, ...change } });
  return (
    <>
      <Checkbox
        label={c.chart.closing}
        checked={closing !== undefined}
        onChange={(_, { checked }) => set({ closing: checked ? c.chart.closingDefault : undefined })}
      />
      {closing !== undefined && (
        <TextField label={c.chart.closingName} value={closing} onChange={(name) => set({ closing: name })} />
      )}
      {labels.length > 0 && (
        <details className="section" open={totals.length > 0 || undefined}>
          <summary>{c.chart.totalBars}</summary>
          {[...new Set([...labels, ...totals])].map((label) => (
            <Checkbox
              key={label}
              label={label}
              checked={totals.includes(label)}
              onChange={(_, { checked }) =>
                set({ totals: checked ? [...totals, label] : totals.filter((each) => each !== label) })
              }
            />
          ))}
        </details>
      )}
    </>
  );
}

/** The levels of a hierarchy are drawn from neighbours that share a parent, so it is always in their order. */
const inLevelOrder = (recipe: ChartRecipe): ChartRecipe => ({
  ...recipe,
  order: recipe.groups.map(({ name }) => ({ column: keyExpression(name), descending: false })),
});

function GroupedFields(props: FieldsProps<ChartRecipe>): ReactElement {
  const { recipe, onChange } = props;
  const { shape, totals, split } = recipe;
  if (shape === 'hierarchy') {
    const ordered = { ...props, onChange: (next: ChartRecipe) => onChange(inLevelOrder(next)) };
    return (
      <>
        <GroupFields {...ordered} title={c.chart.level} add={c.chart.addLevel} least={1} />
        <TotalFields {...ordered} title={c.chart.values} least={1} />
      </>
    );
  }
  return (
    <>
      <GroupFields {...props} title={c.chart.category} least={1} />
      <TotalFields
        {...props}
        title={c.chart.values}
        add={shape === 'categories' && !split ? c.chart.addValue : undefined}
        least={1}
      />
      {shape === 'categories' && totals.length === 1 && <SplitField {...props} />}
      {shape === 'waterfall' && <StepFields {...props} />}
      <OrderFields {...props} />
    </>
  );
}

export function ChartFields(props: FieldsProps<ChartRecipe>): ReactElement {
  const { recipe, palette, onChange } = props;
  const { rows, shape } = recipe;
  return (
    <>
      <NamedField
        label={c.chart.shape}
        names={c.chart.shapes}
        value={shape}
        onChange={(next) => onChange({ ...beginChart(next, listOf(palette, rows)), rows })}
      />
      <ListField
        {...{ rows, palette }}
        onChoose={(list) => onChange(beginChart(shape, listOf(palette, { ...rows, list })))}
      />
      {shape === 'points' ? <PointFields {...props} /> : <GroupedFields {...props} />}
      <SelectionFields {...{ rows, palette }} onChange={(next) => onChange({ ...recipe, rows: next })} />
    </>
  );
}

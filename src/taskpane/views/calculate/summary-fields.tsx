import type { ReactElement } from 'react';
import { beginRecipe, measureOf } from '../../../template/recipes/beginnings';
import type { Offer } from '../../../template/recipes/palette';
import type { CompareRecipe, Measure, SummaryRecipe } from '../../../template/recipes/recipe';
import { c } from '../../calculation-text';
import { Labelled } from '../parts/inputs';
import { type FieldsProps, NamedChoice, NamedField, OfferChoice, OfferField } from './fields';
import { columnsOf, latestMonth, ListField, listOf, SelectionFields } from './selection-fields';

interface MeasureProps {
  readonly measure: Measure;
  readonly columns: readonly Offer[];
  readonly onChange: (measure: Measure) => void;
}

const needsNumbers = (how: Measure['how']): boolean => how === 'sum' || how === 'average';

/** The two choices of a measure. Each keeps the other where it still makes sense. */
export function measureChoices({ measure, columns, onChange }: MeasureProps): {
  how: ReactElement;
  column?: ReactElement;
} {
  const offerOf = (wanted: string): Offer | undefined => columns.find(({ ref }) => ref === wanted);
  const setHow = (how: Measure['how']): void => {
    const fits = measure.column && (!needsNumbers(how) || offerOf(measure.column)?.kind !== 'date');
    const likeliest = columns.find(({ kind }) => kind === (how === 'distinct' ? 'text' : 'number')) ?? columns[0];
    onChange({ how, column: how === 'count' ? '' : fits ? measure.column : (likeliest?.ref ?? '') });
  };
  const setColumn = (column: string): void => {
    const isMismatch = needsNumbers(measure.how) && offerOf(column)?.kind === 'date';
    onChange(isMismatch ? measureOf(offerOf(column)) : { how: measure.how, column });
  };
  return {
    how: <NamedChoice label={c.summary.how} names={c.summary.measures} value={measure.how} onChange={setHow} />,
    column:
      measure.how === 'count' ? undefined : (
        <OfferChoice label={c.summary.column} offers={columns} value={measure.column} onChange={setColumn} />
      ),
  };
}

export function SummaryFields({ recipe, palette, onChange }: FieldsProps<SummaryRecipe>): ReactElement {
  const { rows, measure, show } = recipe;
  const list = listOf(palette, rows);
  const { how, column } = measureChoices({
    measure,
    columns: columnsOf(palette, rows),
    onChange: (next) => onChange({ ...recipe, measure: next }),
  });
  const period = rows.period ?? latestMonth(list);
  const { value, share } = c.summary.shows;
  const setShow = (next: SummaryRecipe['show']): void => {
    const isOverTime = next === 'change' || next === 'difference';
    onChange({
      ...recipe,
      show: next,
      whole: next === 'share' ? list?.whole : undefined,
      rows: isOverTime ? { ...rows, period } : rows,
    });
  };
  return (
    <>
      <ListField
        {...{ rows, palette }}
        onChoose={(ref) => onChange(beginRecipe('summary', palette, { list: ref }) as SummaryRecipe)}
      />
      <Labelled label={c.summary.how}>{how}</Labelled>
      {column && <Labelled label={c.summary.column}>{column}</Labelled>}
      <NamedField<SummaryRecipe['show']>
        label={c.summary.show}
        names={period ? c.summary.shows : { value, share }}
        value={show}
        onChange={setShow}
      />
      {show === 'share' && !list?.whole && rows.where.tests.length === 0 && (
        <p className="hint">{c.summary.wholeShare}</p>
      )}
      <SelectionFields {...{ rows, palette }} onChange={(next) => onChange({ ...recipe, rows: next })} />
    </>
  );
}

export function CompareFields({ recipe, palette, onChange }: FieldsProps<CompareRecipe>): ReactElement {
  const offers = palette.values.filter(({ kind }) => kind === 'number');
  return (
    <>
      <OfferField
        label={c.summary.value}
        offers={offers}
        value={recipe.value}
        onChange={(value) => onChange({ ...recipe, value })}
      />
      <OfferField
        label={c.summary.base}
        offers={offers}
        value={recipe.base}
        onChange={(base) => onChange({ ...recipe, base })}
      />
      <NamedField
        label={c.summary.show}
        names={c.summary.contrasts}
        value={recipe.show}
        onChange={(show) => onChange({ ...recipe, show })}
      />
    </>
  );
}

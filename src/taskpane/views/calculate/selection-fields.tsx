import type { ReactElement } from 'react';
import type { ListOffer, Offer, Palette } from '../../../template/recipes/palette';
import type { Period, Selection } from '../../../template/recipes/recipe';
import { c } from '../../calculation-text';
import { Choice, Labelled } from '../parts/inputs';
import { Tests } from './condition-fields';
import { OfferField } from './fields';

const UNITS: readonly Period['unit'][] = ['month', 'quarter', 'year', 'week', 'day'];

export const listOf = ({ lists }: Palette, { list }: Selection): ListOffer | undefined =>
  lists.find(({ ref }) => ref === list);

export const columnsOf = (palette: Palette, rows: Selection): readonly Offer[] => listOf(palette, rows)?.columns ?? [];

/** The latest month of the list's first column of dates. */
export function latestMonth(list: ListOffer | undefined): Period | undefined {
  const column = list?.columns.find(({ kind }) => kind === 'date');
  return column && { column: column.ref, unit: 'month', back: 0, of: list?.whole };
}

interface SelectionProps {
  readonly rows: Selection;
  readonly palette: Palette;
  readonly onChange: (rows: Selection) => void;
}

/** Shown only where there is a choice. */
export function ListField({
  rows,
  palette,
  onChoose,
}: Omit<SelectionProps, 'onChange'> & { onChoose(list: string): void }): ReactElement | null {
  if (palette.lists.length === 0 && !rows.list) return <p className="hint">{c.form.noList}</p>;
  if (palette.lists.length === 1 && listOf(palette, rows)) return null;
  return <OfferField label={c.rows.list} offers={palette.lists} value={rows.list} onChange={onChoose} />;
}

function periodName({ unit, back }: Pick<Period, 'unit' | 'back'>): string {
  return back === 0 ? c.rows.latest(unit) : back === 1 ? c.rows.previous(unit) : c.rows.earlier(unit, back);
}

function PeriodFields({ rows, palette, onChange }: SelectionProps): ReactElement | null {
  const { period } = rows;
  const start = period ?? latestMonth(listOf(palette, rows));
  if (!start) return null;
  const dates = columnsOf(palette, rows).filter(({ kind }) => kind === 'date');
  const usual = UNITS.flatMap((unit) => [0, 1].map((back) => ({ unit, back })));
  const periods = new Map([...usual, start].map(({ unit, back }) => [`${unit} ${back}`, { unit, back }]));
  const choose = (id: string): void =>
    onChange({ ...rows, period: periods.has(id) ? { ...start, ...periods.get(id) } : undefined });
  const latest = dates.find(({ ref }) => ref === period?.column)?.latest;
  return (
    <>
      <Labelled label={c.rows.period}>
        <Choice
          options={[['', c.rows.always], ...[...periods].map(([id, each]) => [id, periodName(each)] as const)]}
          value={period ? `${period.unit} ${period.back}` : ''}
          onChange={choose}
        />
      </Labelled>
      {period && dates.length !== 1 && (
        <OfferField
          label={c.rows.dates}
          offers={dates}
          value={period.column}
          onChange={(column) => onChange({ ...rows, period: { ...period, column } })}
        />
      )}
      {latest && <p className="hint">{c.rows.latestDate(latest)}</p>}
    </>
  );
}

/** Which of the list's rows count. */
export function SelectionFields(props: SelectionProps): ReactElement {
  const { rows, palette, onChange } = props;
  return (
    <>
      <PeriodFields {...props} />
      <div className="section" role="group" aria-label={c.rows.filters}>
        {rows.where.tests.length > 0 && <h3>{c.rows.filters}</h3>}
        <Tests
          filters
          condition={rows.where}
          subjects={columnsOf(palette, rows)}
          others={palette.rootValues}
          decimalComma={palette.decimalComma}
          onChange={(where) => onChange({ ...rows, where })}
        />
      </div>
    </>
  );
}

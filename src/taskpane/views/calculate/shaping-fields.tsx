import { Checkbox, Input } from '@fluentui/react-components';
import { type ReactElement, useState } from 'react';
import { beginRecipe, nextGrouping, nextTotal } from '../../../template/recipes/beginnings';
import type { Offer } from '../../../template/recipes/palette';
import type { ListRecipe, Order, Shaping } from '../../../template/recipes/recipe';
import { withGroup, withGroups, withTotal, withTotals } from '../../../template/recipes/reshaping';
import { groupName } from '../../../template/recipes/suggestions';
import { keyExpression } from '../../../transform/syntax/spelling';
import { c } from '../../calculation-text';
import { Labelled } from '../parts/inputs';
import {
  AddButton,
  type FieldsProps,
  Item,
  NamedChoice,
  NamedField,
  OfferChoice,
  OfferField,
  Section,
  TextField,
} from './fields';
import { columnsOf, ListField, SelectionFields } from './selection-fields';
import { measureChoices } from './summary-fields';

interface PartProps<Own> extends FieldsProps<Own> {
  readonly title: string;
  /** What the button for one more says. Absent where there is only one. */
  readonly add?: string;
  /** How many must stay. */
  readonly least: number;
  /** The names that bindings may read already. */
  readonly kept?: readonly string[];
}

export function GroupFields<Own extends Shaping>({
  recipe,
  palette,
  onChange,
  title,
  add,
  least,
  kept = [],
}: PartProps<Own>): ReactElement {
  const { groups, totals } = recipe;
  const columns = columnsOf(palette, recipe.rows);
  const isDate = (column: string): boolean => columns.some(({ ref, kind }) => ref === column && kind === 'date');
  const next = nextGrouping(columns, recipe);
  const addGroup = (): void => {
    const more = [...groups, next!];
    onChange(withGroups(recipe, more, groups.length > 0 ? totals : [nextTotal(columns, { groups: more, totals })]));
  };
  const button = add && next && <AddButton label={add} onClick={addGroup} />;
  if (groups.length === 0) return <>{button}</>;
  return (
    <Section title={title}>
      {groups.map(({ name, column, unit }, index) => (
        <Item
          key={index}
          remove={
            groups.length > least
              ? { label: c.shape.removeGroup, run: () => onChange(withGroups(recipe, groups.toSpliced(index, 1))) }
              : undefined
          }
        >
          <div className="row halves">
            <OfferChoice
              label={title}
              offers={columns}
              value={column}
              onChange={(ref) =>
                onChange(withGroup(recipe, index, { column: ref, unit: isDate(ref) ? 'month' : undefined }, kept))
              }
            />
            {unit && (
              <NamedChoice
                label={c.shape.unit}
                names={c.shape.units}
                value={unit}
                onChange={(each) => onChange(withGroup(recipe, index, { column, unit: each }, kept))}
              />
            )}
          </div>
          {(kept.length > 0 || name !== groupName({ column, unit })) && (
            <TextField
              label={c.shape.totalName}
              value={name}
              onChange={(typed) => onChange(withGroups(recipe, groups.with(index, { name: typed, column, unit })))}
            />
          )}
        </Item>
      ))}
      {button}
    </Section>
  );
}

export function TotalFields<Own extends Shaping>({
  recipe,
  palette,
  onChange,
  title,
  add,
  least,
  kept = [],
}: PartProps<Own>): ReactElement {
  const { totals } = recipe;
  const columns = columnsOf(palette, recipe.rows);
  return (
    <Section title={title}>
      {totals.map((total, index) => {
        const { how, column } = measureChoices({
          measure: total,
          columns,
          onChange: (measure) => onChange(withTotal(recipe, index, measure, kept)),
        });
        return (
          <Item
            key={index}
            remove={
              totals.length > least
                ? { label: c.shape.removeTotal, run: () => onChange(withTotals(recipe, totals.toSpliced(index, 1))) }
                : undefined
            }
          >
            <div className="row halves">
              {how}
              {column}
            </div>
            <TextField
              label={c.shape.totalName}
              value={total.name}
              onChange={(name) => onChange(withTotals(recipe, totals.with(index, { ...total, name })))}
            />
          </Item>
        );
      })}
      {add && (
        <AddButton label={add} onClick={() => onChange(withTotals(recipe, [...totals, nextTotal(columns, recipe)]))} />
      )}
    </Section>
  );
}

type Sortable = Pick<Offer, 'ref' | 'label' | 'kind'>;

/** The columns that the list has once it is grouped. */
function sortablesOf({ groups, totals }: Shaping, columns: readonly Offer[]): readonly Sortable[] {
  if (groups.length === 0) return columns;
  const kindOf = (column: string): Offer['kind'] => columns.find(({ ref }) => ref === column)?.kind ?? 'text';
  return [
    ...totals.map(({ name, how, column }) => ({
      name,
      kind: ['sum', 'count', 'distinct', 'average'].includes(how) ? ('number' as const) : kindOf(column),
    })),
    ...groups.map(({ name, column }) => ({ name, kind: kindOf(column) })),
  ].map(({ name, kind }) => ({ ref: keyExpression(name), label: name, kind }));
}

export function OrderFields<Own extends Shaping>({ recipe, palette, onChange }: FieldsProps<Own>): ReactElement {
  const { order, top, groups } = recipe;
  const sortables = sortablesOf(recipe, columnsOf(palette, recipe.rows));
  const kindOf = (column: string): 'number' | 'date' | 'text' => {
    const kind = sortables.find(({ ref }) => ref === column)?.kind;
    return kind === 'number' || kind === 'date' ? kind : 'text';
  };
  const setOrder = (index: number, next: Order): void =>
    onChange({ ...recipe, order: next.column ? order.toSpliced(index, 1, next) : order.toSpliced(index, 1) });
  const setCount = (typed: string): void => {
    // "The first ten" of groups in no order means the ten largest.
    const largest =
      order.length === 0 && groups.length > 0 ? sortables.find(({ kind }) => kind === 'number') : undefined;
    onChange({
      ...recipe,
      order: largest ? [{ column: largest.ref, descending: true }] : order,
      top: typed ? { ...top, count: Number(typed) } : undefined,
    });
  };
  const slots = order.length < Math.min(2, sortables.length) ? [...order, undefined] : order;
  return (
    <>
      {slots.map((each, index) => (
        <div key={index} className="section">
          <OfferField
            label={index === 0 ? c.shape.sort : c.shape.thenSort}
            offers={sortables}
            none={c.shape.unsorted}
            value={each?.column ?? ''}
            onChange={(column) => setOrder(index, { column, descending: kindOf(column) === 'number' })}
          />
          {each && (
            <NamedField
              label={c.shape.direction}
              names={{ rising: c.shape.rising[kindOf(each.column)], falling: c.shape.falling[kindOf(each.column)] }}
              value={each.descending ? 'falling' : 'rising'}
              onChange={(direction) => setOrder(index, { ...each, descending: direction === 'falling' })}
            />
          )}
        </div>
      ))}
      <Labelled label={c.shape.top}>
        <Input
          size="small"
          type="number"
          min={1}
          placeholder={c.shape.all}
          value={String(top?.count ?? '')}
          onChange={(_, { value }) => setCount(value)}
        />
      </Labelled>
      {top && groups.length > 0 && (
        <Checkbox
          label={c.shape.other}
          checked={top.other !== undefined}
          onChange={(_, { checked }) =>
            onChange({ ...recipe, top: { count: top.count, other: checked ? c.shape.otherDefault : undefined } })
          }
        />
      )}
      {top?.other !== undefined && groups.length > 0 && (
        <TextField
          label={c.shape.otherName}
          value={top.other}
          onChange={(other) => onChange({ ...recipe, top: { ...top, other } })}
        />
      )}
    </>
  );
}

export function ListFields({ isSaved, ...props }: FieldsProps<ListRecipe>): ReactElement {
  const { recipe, palette, onChange } = props;
  const { rows } = recipe;
  const [kept] = useState(() => (isSaved ? [...recipe.groups, ...recipe.totals].map(({ name }) => name) : []));
  return (
    <>
      <ListField
        {...{ rows, palette }}
        onChoose={(list) => onChange(beginRecipe('list', palette, { list }) as ListRecipe)}
      />
      <SelectionFields {...{ rows, palette }} onChange={(next) => onChange({ ...recipe, rows: next })} />
      <GroupFields {...props} title={c.shape.group} add={c.shape.addGroup} least={0} kept={kept} />
      {recipe.groups.length > 0 && (
        <TotalFields {...props} title={c.shape.totals} add={c.shape.addTotal} least={0} kept={kept} />
      )}
      <OrderFields {...props} />
    </>
  );
}

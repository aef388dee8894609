import type { ReactElement } from 'react';
import type { Offer, Palette } from '../../../template/recipes/palette';
import type { BarcodeRecipe, LookupRecipe, PluralRecipe, WordsRecipe } from '../../../template/recipes/recipe';
import { c } from '../../calculation-text';
import { type FieldsProps, NamedField, OfferField, TextField } from './fields';

const numbersIn = ({ values }: Palette): Offer[] => values.filter(({ kind }) => kind === 'number');

export function LookupFields({ recipe, palette, onChange }: FieldsProps<LookupRecipe>): ReactElement {
  const lists = [...palette.lists, ...palette.sources];
  const columnsOf = (list: string): readonly Offer[] => lists.find(({ ref }) => ref === list)?.columns ?? [];
  const columns = columnsOf(recipe.list);
  const setList = (list: string): void =>
    onChange({ ...recipe, list, match: columnsOf(list)[0]?.ref ?? '', column: columnsOf(list)[1]?.ref ?? '' });
  return (
    <>
      <OfferField label={c.lookup.list} offers={lists} value={recipe.list} onChange={setList} />
      <OfferField
        label={c.lookup.match}
        offers={columns}
        value={recipe.match}
        onChange={(match) => onChange({ ...recipe, match })}
      />
      <OfferField
        label={c.lookup.key}
        offers={palette.values}
        value={recipe.key}
        onChange={(key) => onChange({ ...recipe, key })}
      />
      <OfferField
        label={c.lookup.column}
        offers={columns}
        value={recipe.column}
        onChange={(column) => onChange({ ...recipe, column })}
      />
    </>
  );
}

export function PluralFields({ recipe, palette, onChange }: FieldsProps<PluralRecipe>): ReactElement {
  return (
    <>
      <OfferField
        label={c.convert.count}
        offers={numbersIn(palette)}
        value={recipe.count}
        onChange={(count) => onChange({ ...recipe, count })}
      />
      <TextField label={c.convert.one} value={recipe.one} onChange={(one) => onChange({ ...recipe, one })} />
      <TextField label={c.convert.other} value={recipe.other} onChange={(other) => onChange({ ...recipe, other })} />
    </>
  );
}

export function WordsFields({ recipe, palette, onChange }: FieldsProps<WordsRecipe>): ReactElement {
  return (
    <OfferField
      label={c.convert.count}
      offers={numbersIn(palette)}
      value={recipe.key}
      onChange={(key) => onChange({ ...recipe, key })}
    />
  );
}

export function BarcodeFields({ recipe, palette, onChange }: FieldsProps<BarcodeRecipe>): ReactElement {
  const offers = palette.values.filter(({ kind }) => kind === 'text' || kind === 'number');
  return (
    <>
      <OfferField
        label={c.convert.value}
        offers={offers}
        value={recipe.key}
        onChange={(key) => onChange({ ...recipe, key })}
      />
      <NamedField
        label={c.convert.code}
        names={c.convert.codes}
        value={recipe.code}
        onChange={(code) => onChange({ ...recipe, code })}
      />
    </>
  );
}

import { type ReactElement, useCallback, useState } from 'react';
import { readRecipe } from '../../../template/recipes';
import type { Recipe } from '../../../template/recipes/recipe';
import { c } from '../../calculation-text';
import { replacing } from '../../state/calculating';
import type { KnownCalculation } from '../../workers/calculation-service';
import { useAnswer, useSession } from '../context';
import { CalculationForm, type Finished } from './calculation-form';
import { homeName } from './new-calculation';

interface SavedCalculationProps {
  readonly saved: KnownCalculation;
  readonly onClose: () => void;
}

/** A calculation of the project, in the form that made it. */
export default function SavedCalculation({ saved: latest, onClose }: SavedCalculationProps): ReactElement {
  const session = useSession();
  const { evaluation } = session;
  // The form keeps what the author is changing while the data is worked out again.
  const [saved] = useState(latest);
  const { id, home, calculation } = saved;
  const palette = useAnswer(
    useCallback(() => evaluation.call('palette', home, calculation.name), [evaluation, home, calculation]),
  );
  const [recipe, setRecipe] = useState<Recipe>();
  if (palette && !recipe) setRecipe(readRecipe(calculation, palette));
  if (!palette || !recipe) return <div className="calculation" aria-busy />;

  const save = async ({ calculation: { name, expression, form } }: Finished): Promise<void> => {
    if (await session.change(() => replacing(session, id, { ...calculation, name, expression, form }))) onClose();
  };
  return (
    <CalculationForm
      {...{ home, palette, recipe, saved }}
      action={c.form.save}
      onChange={setRecipe}
      onFinish={save}
      onCancel={onClose}
    >
      {home.length > 0 && <p className="hint">{homeName(home)}</p>}
    </CalculationForm>
  );
}

import { Button } from '@fluentui/react-components';
import { type ReactElement, useCallback, useState } from 'react';
import { ROWS } from '../../../bindings/listed-root';
import { beginRecipe, type Seed } from '../../../template/recipes/beginnings';
import type { Palette } from '../../../template/recipes/palette';
import type { Recipe, RecipeKind } from '../../../template/recipes/recipe';
import type { Path } from '../../../transform/calculations/home';
import { c } from '../../calculation-text';
import { t } from '../../text';
import type { Home } from '../../workers/calculation-service';
import { useAnswer, useSession } from '../context';
import { Choice, Labelled } from '../parts/inputs';
import { CalculationForm, type Finished } from './calculation-form';
import { withPictures } from './rule-fields';
import { useFocusOnOpen } from './use-focus-on-open';

interface NewCalculationProps {
  /** With one, its form opens at once. */
  readonly kinds: readonly RecipeKind[];
  readonly homes: readonly Home[];
  /** The home that a form starts in. */
  readonly homeFor: (kind: RecipeKind) => Home;
  readonly seed?: Seed;
  readonly action: string;
  readonly onFinish: (finished: Finished, home: Home) => Promise<unknown>;
  readonly onCancel: () => void;
}

export function homeName(path: Path): string {
  if (path.length === 0) return c.form.root;
  return path.length === 1 && path[0] === ROWS ? c.form.eachRow : c.form.each(path.join(' › '));
}

function KindList({
  kinds,
  onChoose,
  onCancel,
}: Pick<NewCalculationProps, 'kinds' | 'onCancel'> & { onChoose(kind: RecipeKind): void }): ReactElement {
  const box = useFocusOnOpen<HTMLDivElement>();
  return (
    <div ref={box} className="calculation" tabIndex={-1} role="group" aria-label={c.form.choose}>
      <div className="fields kinds">
        <h2>{c.form.choose}</h2>
        {kinds.map((kind) => (
          <button key={kind} className="kind" onClick={() => onChoose(kind)}>
            <strong>{c.kinds[kind].label}</strong> <small>{c.kinds[kind].help}</small>
          </button>
        ))}
      </div>
      <div className="ending row">
        <Button onClick={onCancel}>{t.common.cancel}</Button>
      </div>
    </div>
  );
}

function begin(kind: RecipeKind, palette: Palette, seed: Seed | undefined): Recipe {
  const recipe = beginRecipe(kind, palette, seed);
  return recipe.kind === 'rule' && recipe.gives === 'picture' ? withPictures(recipe) : recipe;
}

function NewForm({
  kind,
  homes,
  homeFor,
  seed,
  onFinish,
  ...rest
}: Omit<NewCalculationProps, 'kinds'> & { readonly kind: RecipeKind }): ReactElement | null {
  const { evaluation } = useSession();
  const [wanted, setWanted] = useState(() => homeFor(kind));
  const offered = useAnswer(
    useCallback(
      async () => ({ home: wanted, palette: await evaluation.call('palette', wanted.path) }),
      [evaluation, wanted],
    ),
  );
  const [made, setMade] = useState<{ home: Home; recipe: Recipe }>();
  if (!offered) return <div className="calculation" aria-busy />;
  const { home, palette } = offered;
  if (made?.home !== home) {
    // What was typed reads the same in another place, and what was chosen does not.
    setMade({ home, recipe: made && 'text' in made.recipe ? made.recipe : begin(kind, palette, seed) });
    return null;
  }
  const names = homes.map(({ path }) => homeName(path));
  return (
    <CalculationForm
      {...rest}
      home={home.path}
      palette={palette}
      recipe={made.recipe}
      onChange={(recipe) => setMade({ home, recipe })}
      onFinish={(finished) => onFinish(finished, home)}
    >
      {homes.length > 1 && (
        <Labelled label={c.form.home}>
          <Choice
            options={[...new Set(names)]}
            value={homeName(wanted.path)}
            onChange={(name) => setWanted(homes[names.indexOf(name)]!)}
          />
        </Labelled>
      )}
    </CalculationForm>
  );
}

/** The choice of a form, and then that form. */
export function NewCalculation({ kinds, ...rest }: NewCalculationProps): ReactElement {
  const [kind, setKind] = useState(kinds.length === 1 ? kinds[0] : undefined);
  return kind ? (
    <NewForm kind={kind} {...rest} />
  ) : (
    <KindList kinds={kinds} onChoose={setKind} onCancel={rest.onCancel} />
  );
}

import { Button, Input } from '@fluentui/react-components';
import {
  type ComponentType,
  type FormEvent,
  type ReactElement,
  type ReactNode,
  useMemo,
  useRef,
  useState,
} from 'react';
import { causeOf } from '../../../diagnostics/diagnostic';
import type { Json } from '../../../diagnostics/json';
import type { Proposal } from '../../../template/authoring/calculated-sample';
import { glimpse, type Glimpse } from '../../../template/authoring/glimpse';
import type { Sampling } from '../../../template/authoring/sampling';
import { writeRecipe } from '../../../template/recipes';
import type { Palette } from '../../../template/recipes/palette';
import type { Recipe, RecipeKind, RecipeOf } from '../../../template/recipes/recipe';
import { suggestedFormat, suggestedName } from '../../../template/recipes/suggestions';
import type { Path } from '../../../transform/calculations/home';
import type { Calculation } from '../../../transform/options';
import { c } from '../../calculation-text';
import { t } from '../../text';
import type { KnownCalculation } from '../../workers/calculation-service';
import { useSession } from '../context';
import { Labelled } from '../parts/inputs';
import { IntentIcon } from '../parts/notice-bar';
import { ChartFields } from './chart-fields';
import { ConditionFields } from './condition-fields';
import { BarcodeFields, LookupFields, PluralFields, WordsFields } from './conversion-fields';
import type { FieldsProps } from './fields';
import { ExpressionFields, FormulaFields } from './formula-fields';
import { type Meaning, Result } from './result';
import { RuleFields } from './rule-fields';
import { ListFields } from './shaping-fields';
import { CompareFields, SummaryFields } from './summary-fields';
import { useFocusOnOpen } from './use-focus-on-open';
import { useTrial } from './use-trial';

const FIELDS: { readonly [Kind in RecipeKind]: ComponentType<FieldsProps<RecipeOf<Kind>>> } = {
  summary: SummaryFields,
  compare: CompareFields,
  list: ListFields,
  lookup: LookupFields,
  formula: FormulaFields,
  condition: ConditionFields,
  rule: RuleFields,
  plural: PluralFields,
  words: WordsFields,
  barcode: BarcodeFields,
  chart: ChartFields,
  expression: ExpressionFields,
};

/** What a form gives when the author is done. */
export interface Finished {
  readonly calculation: Calculation;
  /** The author typed its name. */
  readonly isNamed: boolean;
  /** For a Field that shows it. */
  readonly format: string;
  readonly value: Glimpse;
}

interface CalculationFormProps {
  readonly home: Path;
  readonly palette: Palette;
  readonly recipe: Recipe;
  readonly onChange: (recipe: Recipe) => void;
  /** The calculation as the project has it, if it is not new. */
  readonly saved?: KnownCalculation;
  readonly action: string;
  readonly onFinish: (finished: Finished) => Promise<unknown>;
  readonly onCancel: () => void;
  /** Stands above the fields. */
  readonly children?: ReactNode;
}

/** Of a value for each row, one with decimals if there is any, since the format must suit them all. */
function typicalValue(sampling: Sampling): Json | undefined {
  if (sampling.kind === 'value') return sampling.value;
  const values = sampling.rows.map((row) => row.at(-1));
  return values.find((value) => typeof value === 'number' && !Number.isInteger(value)) ?? values[0];
}

function meaningOf(recipe: Recipe): Meaning {
  if (recipe.kind === 'condition') return 'visibility';
  return 'show' in recipe && (recipe.show === 'share' || recipe.show === 'change') ? 'percent' : 'plain';
}

function nameFault(name: string, { taken }: Palette): string | undefined {
  return name === '' ? t.common.needsName : taken.includes(name) ? t.common.nameTaken(name) : undefined;
}

/** Any calculation's form: its fields, its name and its result on the sample. */
export function CalculationForm(props: CalculationFormProps): ReactElement {
  const { home, palette, recipe, onChange, saved, action, onFinish, onCancel, children } = props;
  const session = useSession();
  const form = useFocusOnOpen<HTMLFormElement>();
  const isFinishing = useRef(false);
  const [typedName, setTypedName] = useState(saved?.calculation.name);
  const suggested = suggestedName(recipe, palette.taken);
  const name = typedName?.trim() ?? suggested;
  const written = useMemo(() => writeRecipe(recipe, palette), [recipe, palette]);
  const expression = typeof written === 'string' ? written : undefined;
  const unnamed = nameFault(name, palette);
  // Under its old name, a saved calculation is still the one that the others read.
  const triedAs = saved?.calculation.name ?? (unnamed ? suggested : name);
  const draft = useMemo(
    (): Proposal | undefined =>
      expression === undefined ? undefined : { home, name: triedAs, expression, form: recipe.kind },
    [home, triedAs, expression, recipe.kind],
  );
  const tried = useTrial(draft);
  const shown = draft && tried;
  const todo = typeof written === 'string' ? (unnamed ?? shown?.failure) : written.message;
  const places =
    saved && name !== saved.calculation.name ? saved.uses.bindings.length + saved.uses.calculations.length : 0;

  const finish = async (event: FormEvent): Promise<void> => {
    event.preventDefault();
    if (!draft || unnamed || isFinishing.current) return;
    isFinishing.current = true;
    await session.attempt(async () => {
      const { calculation, sampling } =
        (tried?.draft === draft && tried.trial) || (await session.evaluation.guarded('tryCalculation', draft));
      await onFinish({
        calculation: { ...calculation, name },
        isNamed: typedName !== undefined,
        format: suggestedFormat(recipe, typicalValue(sampling)),
        value: glimpse(typicalValue(sampling)),
      });
    });
    isFinishing.current = false;
  };
  const Fields = FIELDS[recipe.kind] as ComponentType<FieldsProps<Recipe>>;
  return (
    <form ref={form} className="calculation" tabIndex={-1} aria-label={c.form.title} noValidate onSubmit={finish}>
      <div className="fields">
        <h2>{c.kinds[recipe.kind].label}</h2>
        {children}
        <Fields {...{ recipe, palette, onChange }} isSaved={saved !== undefined} />
        {expression !== undefined && recipe.kind !== 'expression' && (
          <details className="code">
            <summary>{c.form.showCode}</summary>
            <pre tabIndex={0}>{expression}</pre>
            <button type="button" className="link" onClick={() => onChange({ kind: 'expression', text: expression })}>
              {c.form.editCode}
            </button>
          </details>
        )}
      </div>
      <div className="ending">
        <div
          className="trial"
          role="status"
          aria-label={c.form.result}
          aria-busy={draft !== undefined && tried?.draft !== draft}
        >
          {todo !== undefined && <p className="todo">{todo}</p>}
          {shown?.trial?.diagnostics.map((problem) => (
            <p key={problem.message} className="row mistake">
              <IntentIcon intent={problem.severity} />
              <span>{home.length > 0 ? problem.message : causeOf(problem)}</span>
            </p>
          ))}
          {shown?.trial && <Result sampling={shown.trial.sampling} meaning={meaningOf(recipe)} />}
        </div>
        <Labelled label={t.common.name}>
          <Input
            size="small"
            value={typedName ?? suggested}
            onChange={(_, { value }) => setTypedName(value)}
            onFocus={({ target }) => target.select()}
          />
        </Labelled>
        {places > 0 && <p className="hint">{c.form.renames(places)}</p>}
        <div className="row">
          <Button appearance="primary" type="submit" disabledFocusable={!draft || unnamed !== undefined}>
            {action}
          </Button>
          <Button onClick={onCancel}>{t.common.cancel}</Button>
        </div>
      </div>
    </form>
  );
}

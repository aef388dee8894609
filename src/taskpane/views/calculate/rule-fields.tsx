import { Button, Input } from '@fluentui/react-components';
import { type ReactElement, useRef } from 'react';
import { COLOURS, testOf, upAndDown } from '../../../template/recipes/beginnings';
import { type Palette, subjectsOf } from '../../../template/recipes/palette';
import type { RuleRecipe } from '../../../template/recipes/recipe';
import { expressionOfTyped, typedOfExpression } from '../../../template/recipes/typed-values';
import { Written } from '../../../template/recipes/written';
import { textExpression } from '../../../transform/syntax/spelling';
import { c } from '../../calculation-text';
import { useSession } from '../context';
import { Labelled } from '../parts/inputs';
import { Tests } from './condition-fields';
import { AddButton, type FieldsProps, Item, NamedField, OfferChoice, Section } from './fields';
import { symbolPicture } from './symbols';

type Gives = RuleRecipe['gives'];

const LARGEST_PICTURE = 200_000;

/** The outcomes for up, down and level. */
function arrows(gives: Gives, [up, down]: readonly [string, string]): string[] {
  if (gives === 'text') return ['▲', '▼', '●'];
  if (gives !== 'picture') return [up, down, COLOURS.neutral];
  return [symbolPicture('up', up), symbolPicture('down', down), symbolPicture('dot', COLOURS.neutral)];
}

/** Green from 100 %, amber from 90 %, and else red. */
function trafficLights(key: string, gives: Gives): RuleRecipe {
  const colours = [COLOURS.good, COLOURS.middling, COLOURS.bad];
  const lights =
    gives === 'text'
      ? ['🟢', '🟡', '🔴']
      : colours.map((colour) => (gives === 'picture' ? symbolPicture('dot', colour) : colour));
  const cases = ['1', '0.9'].map((value, index) => ({
    when: { any: false, tests: [{ key, comparison: '>=', value, as: 'value' } as const] },
    then: textExpression(lights[index]!),
  }));
  return { kind: 'rule', gives, cases, otherwise: textExpression(lights[2]!) };
}

/** A new rule for pictures starts with arrows, which only a browser can draw. */
export function withPictures(recipe: RuleRecipe): RuleRecipe {
  return upAndDown(
    recipe.cases[0]?.when.tests[0]?.key ?? '',
    'picture',
    arrows('picture', [COLOURS.good, COLOURS.bad]),
  );
}

interface OutcomeProps {
  readonly label: string;
  readonly gives: Gives;
  readonly palette: Palette;
  readonly value: string;
  readonly onChange: (value: string) => void;
}

function PictureOutcome({ label, palette, value, onChange }: OutcomeProps): ReactElement {
  const session = useSession();
  const chooser = useRef<HTMLInputElement>(null);
  const { words } = Written.of(value);
  const offers = palette.values.filter(({ kind }) => kind === 'picture');
  const take = (file: File | undefined): void => {
    if (!file) return;
    if (file.size > LARGEST_PICTURE)
      return session.view.update({ notice: { intent: 'error', message: c.rule.tooLarge } });
    const reader = new FileReader();
    reader.onload = () => onChange(textExpression(String(reader.result)));
    reader.readAsDataURL(file);
  };
  return (
    <div className="labelled" role="group" aria-label={label}>
      <span>{label}</span>
      <div className="row wrap">
        {words.startsWith('data:image/') && <img className="thumbnail" src={words} alt="" />}
        <Button size="small" onClick={() => chooser.current!.click()}>
          {c.rule.file}
        </Button>
        <input
          ref={chooser}
          hidden
          type="file"
          accept="image/png,image/jpeg,image/gif"
          onChange={({ target }) => take(target.files?.[0])}
        />
        {offers.length > 0 && (
          <OfferChoice
            label={c.rule.fromData}
            offers={offers}
            none={c.rule.fromData}
            value={words ? '' : value}
            onChange={onChange}
          />
        )}
      </div>
    </div>
  );
}

function Outcome(props: OutcomeProps): ReactElement {
  const { label, gives, palette, value, onChange } = props;
  if (gives === 'picture') return <PictureOutcome {...props} />;
  // Spaces around a text are the author's own.
  const type = (typed: string): void =>
    onChange(
      /^\[.*\]$/.test(typed) || !typed
        ? expressionOfTyped(typed, 'text', palette.values, false)
        : textExpression(typed),
    );
  return (
    <Labelled label={label}>
      {gives === 'text' ? (
        <Input
          size="small"
          value={typedOfExpression(value, palette.values, false)}
          onChange={(_, data) => type(data.value)}
        />
      ) : (
        <input
          type="color"
          value={Written.of(value).words || COLOURS.neutral}
          onChange={({ target }) => onChange(textExpression(target.value.toUpperCase()))}
        />
      )}
    </Labelled>
  );
}

export function RuleFields({ recipe, palette, onChange }: FieldsProps<RuleRecipe>): ReactElement {
  const { gives, cases } = recipe;
  const key = cases[0]?.when.tests[0]?.key ?? '';
  const isFormat = gives === 'ForegroundColor' || gives === 'BackgroundColor';
  const setGives = (next: Gives): void => {
    const keepsOutcomes = (isFormat || gives === 'color') && next !== 'text' && next !== 'picture';
    onChange(
      keepsOutcomes ? { ...recipe, gives: next } : upAndDown(key, next, arrows(next, [COLOURS.good, COLOURS.bad])),
    );
  };
  const setCase = (index: number, change: Partial<RuleRecipe['cases'][number]>): void => {
    const next = cases.with(index, { ...cases[index]!, ...change });
    const nextKey = next[0]!.when.tests[0]?.key ?? key;
    // Cases that all test one number go on doing so when the first is given another.
    const follows =
      nextKey !== key &&
      palette.values.some(({ ref, kind }) => ref === nextKey && kind === 'number') &&
      cases.every(({ when }) => when.tests.length === 1 && when.tests[0]!.key === key && when.tests[0]!.as === 'value');
    const retested = cases.map((each) => ({
      ...each,
      when: { any: false, tests: [{ ...each.when.tests[0]!, key: nextKey }] },
    }));
    onChange({ ...recipe, cases: follows ? retested : next });
  };
  const presets = [
    {
      label: gives === 'text' ? c.rule.arrows : c.rule.upAndDown,
      make: () => upAndDown(key, gives, arrows(gives, [COLOURS.good, COLOURS.bad])),
    },
    ...(gives === 'text'
      ? []
      : [{ label: c.rule.downIsGood, make: () => upAndDown(key, gives, arrows(gives, [COLOURS.bad, COLOURS.good])) }]),
    { label: c.rule.lights, make: () => trafficLights(key, gives) },
  ];
  const added = {
    when: { any: false, tests: [testOf(palette.values.find(({ ref }) => ref === key))] },
    then: recipe.otherwise,
  };
  return (
    <>
      <NamedField label={c.rule.gives} names={c.rule.outcomes} value={gives} onChange={setGives} />
      <div className="row wrap chips" role="group" aria-label={c.rule.presets}>
        {presets.map(({ label, make }) => (
          <Button key={label} size="small" shape="circular" onClick={() => onChange(make())}>
            {label}
          </Button>
        ))}
      </div>
      {cases.map(({ when, then }, index) => (
        <Section key={index} title={c.rule.when(index)}>
          <Item
            remove={
              cases.length > 1
                ? { label: c.rule.removeCase, run: () => onChange({ ...recipe, cases: cases.toSpliced(index, 1) }) }
                : undefined
            }
          >
            <Tests
              condition={when}
              subjects={subjectsOf(palette)}
              decimalComma={palette.decimalComma}
              onChange={(next) => setCase(index, { when: next })}
            />
            <Outcome
              label={c.rule.then}
              {...{ gives, palette }}
              value={then}
              onChange={(next) => setCase(index, { then: next })}
            />
          </Item>
        </Section>
      ))}
      <AddButton label={c.rule.addCase} onClick={() => onChange({ ...recipe, cases: [...cases, added] })} />
      <Outcome
        label={c.rule.otherwise}
        {...{ gives, palette }}
        value={recipe.otherwise}
        onChange={(otherwise) => onChange({ ...recipe, otherwise })}
      />
    </>
  );
}

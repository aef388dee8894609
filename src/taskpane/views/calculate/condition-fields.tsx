import { Input } from '@fluentui/react-components';
import { type ReactElement, useId, useState } from 'react';
import { testOf } from '../../../template/recipes/beginnings';
import { takesValue } from '../../../template/recipes/conditions';
import { type Offer, subjectsOf, type ValueKind } from '../../../template/recipes/palette';
import type { Comparison, Condition, ConditionRecipe, Test } from '../../../template/recipes/recipe';
import { expressionOfTyped, typedKey, typedOfExpression } from '../../../template/recipes/typed-values';
import { c } from '../../calculation-text';
import { Choice } from '../parts/inputs';
import { AddButton, type FieldsProps, Item, NamedChoice, NamedField, OfferChoice } from './fields';

const ORDERED: readonly Comparison[] = ['is', 'isNot', '>', '>=', '<', '<=', 'empty', 'filled'];
const COMPARISONS: Readonly<Record<ValueKind, readonly Comparison[]>> = {
  number: ORDERED,
  date: ORDERED,
  text: ['is', 'isNot', 'contains', 'lacks', 'empty', 'filled'],
  boolean: ['is', 'empty', 'filled'],
  picture: ['empty', 'filled'],
};

interface TestsProps {
  readonly condition: Condition;
  /** What can be tested. */
  readonly subjects: readonly Offer[];
  /** What it can be compared with, beside the other subjects. */
  readonly others?: readonly Offer[];
  readonly decimalComma: boolean;
  /** The subjects are the columns of a list, and the condition may have no test. */
  readonly filters?: boolean;
  readonly onChange: (condition: Condition) => void;
}

interface ValueProps extends Pick<TestsProps, 'decimalComma'> {
  readonly subject: Pick<Offer, 'kind' | 'choices'>;
  readonly keys: readonly Offer[];
  readonly value: string;
  readonly onChange: (value: string) => void;
}

/** Offers the column's own values and the other keys, and takes any other. */
function ValueInput({ subject, keys, value, decimalComma, onChange }: ValueProps): ReactElement {
  const list = useId();
  const [typing, setTyping] = useState<{ text: string; value: string }>();
  const text = typing?.value === value ? typing.text : typedOfExpression(value, keys, decimalComma);
  const type = (typed: string): void => {
    const expression = expressionOfTyped(typed, subject.kind, keys, decimalComma);
    setTyping({ text: typed, value: expression });
    onChange(expression);
  };
  return (
    <>
      <Input
        size="small"
        aria-label={c.test.value}
        list={list}
        value={text}
        onChange={(_, data) => type(data.value)}
        onFocus={({ target }) => target.select()}
      />
      <datalist id={list}>
        {[...subject.choices, ...keys.map(typedKey)].map((choice) => (
          <option key={choice} value={choice} />
        ))}
      </datalist>
      {text.trim() && !value && (
        <small className="wrong">{subject.kind === 'date' ? c.test.notDate : c.test.notNumber}</small>
      )}
    </>
  );
}

function TestFields({
  test,
  subjects,
  others = [],
  decimalComma,
  filters,
  onChange,
}: Omit<TestsProps, 'condition' | 'onChange'> & { readonly test: Test; onChange(test: Test): void }): ReactElement {
  const offered = subjects.find(({ ref }) => ref === test.key);
  const writtenKind = test.as === 'day' ? 'date' : test.as === 'text' ? 'text' : 'number';
  // A column that is empty in the sample says nothing about its kind.
  const isKnown = offered !== undefined && offered.value.kind !== 'empty';
  const subject = isKnown ? offered : ({ kind: writtenKind, choices: [] } as const);
  const { kind } = subject;
  const comparisons = [...new Set([...COMPARISONS[kind], test.comparison])];
  const nameOf = (each: Comparison): string =>
    (kind === 'date' && c.test.dateComparisons[each]) || c.test.comparisons[each];
  const keys = [...subjects, ...others].filter((each) => each.kind === kind && each !== offered);
  const compare = (comparison: Comparison): void => {
    const fresh = testOf(offered, true);
    onChange({
      ...test,
      comparison,
      as: isKnown ? fresh.as : test.as,
      value: takesValue(comparison) ? test.value || fresh.value : '',
    });
  };
  return (
    <>
      <OfferChoice
        label={c.test.key}
        offers={subjects}
        value={test.key}
        onChange={(key) =>
          onChange(
            testOf(
              subjects.find(({ ref }) => ref === key),
              filters,
            ),
          )
        }
      />
      <div className="row wrap halves">
        <Choice
          label={c.test.comparison}
          options={comparisons.map((each) => [each, nameOf(each)] as const)}
          value={test.comparison}
          onChange={(each) => compare(each as Comparison)}
        />
        {takesValue(test.comparison) &&
          (kind === 'boolean' ? (
            <NamedChoice
              label={c.test.value}
              names={{ '`true`': c.test.yes, '`false`': c.test.no }}
              value={test.value}
              onChange={(value) => onChange({ ...test, value })}
            />
          ) : (
            <ValueInput
              {...{ subject, keys, decimalComma }}
              value={test.value}
              onChange={(value) => onChange({ ...test, value })}
            />
          ))}
      </div>
    </>
  );
}

export function Tests({ condition, onChange, ...shared }: TestsProps): ReactElement {
  const { any, tests } = condition;
  const { subjects, filters } = shared;
  const setTests = (next: readonly Test[]): void => onChange({ any, tests: next });
  const likeliest = subjects.find(({ kind, repeats }) => filters && kind === 'text' && repeats) ?? subjects[0];
  return (
    <>
      {tests.length > 1 && (
        <NamedChoice
          label={c.test.join}
          names={{ all: c.test.all, any: c.test.any }}
          value={any ? 'any' : 'all'}
          onChange={(join) => onChange({ any: join === 'any', tests })}
        />
      )}
      {tests.map((test, index) => (
        <Item
          key={index}
          remove={
            filters || tests.length > 1
              ? { label: c.test.remove, run: () => setTests(tests.toSpliced(index, 1)) }
              : undefined
          }
        >
          <TestFields {...shared} test={test} onChange={(next) => setTests(tests.with(index, next))} />
        </Item>
      ))}
      <AddButton
        label={filters && tests.length === 0 ? c.rows.filter : c.test.add}
        onClick={() => setTests([...tests, testOf(likeliest, filters)])}
      />
    </>
  );
}

export function ConditionFields({ recipe, palette, onChange }: FieldsProps<ConditionRecipe>): ReactElement {
  return (
    <>
      <NamedField
        label={c.test.effect}
        names={{ show: c.test.show, hide: c.test.hide }}
        value={recipe.hide ? 'hide' : 'show'}
        onChange={(effect) => onChange({ ...recipe, hide: effect === 'hide' })}
      />
      <Tests
        condition={recipe.condition}
        subjects={subjectsOf(palette)}
        decimalComma={palette.decimalComma}
        onChange={(condition) => onChange({ ...recipe, condition })}
      />
    </>
  );
}

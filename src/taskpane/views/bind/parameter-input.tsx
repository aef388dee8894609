import { Checkbox } from '@fluentui/react-components';
import type { ReactElement } from 'react';
import type { Parameter } from '../../../bindings/catalogue/binding-type';
import { t } from '../../text';
import { Choice, Labelled, SettledInput } from '../parts/inputs';

interface ParameterInputProps {
  readonly parameter: Parameter;
  /** Empty when it is not given. */
  readonly value: string;
  readonly onChange: (value: string) => void;
}

/** A parameter that is not a key. */
export function ParameterInput({ parameter, value, onChange }: ParameterInputProps): ReactElement {
  const { kind, label, optional, choices = [], choiceLabels } = parameter;
  if (kind === 'flag') {
    return (
      <Checkbox
        label={label}
        checked={value === 'true'}
        onChange={(_, { checked }) => onChange(checked ? 'true' : '')}
      />
    );
  }
  const named = choices.map((choice) => [choice, choiceLabels?.[choice] ?? choice] as const);
  const options = optional || value ? named : [['', t.common.choose] as const, ...named];
  return (
    <Labelled label={label}>
      {kind === 'choice' ? (
        <Choice options={options} value={value || (optional ? choices[0]! : '')} onChange={onChange} />
      ) : (
        <SettledInput
          value={value}
          placeholder={kind === 'stripe' ? t.table.stripeHint : undefined}
          onChange={onChange}
        />
      )}
    </Labelled>
  );
}

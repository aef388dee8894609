import type { ReactElement } from 'react';
import type { FoundBinding } from '../../../bindings/binding';
import { t } from '../../text';
import { useLiveValues } from '../outline/use-live-values';
import { Labelled, SettledInput } from '../parts/inputs';
import { canFormat, FormatChoice } from './format-choice';

interface FieldFormatProps {
  readonly binding: FoundBinding;
  /** Empty for none. */
  readonly pattern: string;
  readonly onChange: (pattern: string) => void;
}

/** Offered for a number or a date. A format that is there stays on show for any other value too. */
export function FieldFormat({ binding, pattern, onChange }: FieldFormatProps): ReactElement | null {
  const value = useLiveValues()?.[binding.id]?.value;
  // A new calculation's key is missing for a moment, until the data has been worked out again.
  if (!value || value.kind === 'missing' || (!canFormat(value) && !pattern)) return null;
  return (
    <Labelled label={t.formats.label}>
      {canFormat(value) ? (
        <FormatChoice {...{ value, pattern, onChange }} />
      ) : (
        <SettledInput value={pattern} onChange={onChange} />
      )}
    </Labelled>
  );
}

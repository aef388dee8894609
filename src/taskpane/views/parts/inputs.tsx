import { Input, type InputProps, Select } from '@fluentui/react-components';
import { SearchRegular } from '@fluentui/react-icons/svg/search';
import { type ReactElement, type ReactNode, useState } from 'react';

interface TextProps {
  readonly value: string;
  readonly onChange: (value: string) => void;
}

interface SearchBoxProps extends TextProps {
  readonly label: string;
  /** Shown in the empty box, where the label would not fit. */
  readonly short?: string;
}

export function SearchBox({ label, short = label, value, onChange }: SearchBoxProps): ReactElement {
  return (
    <Input
      className="search"
      type="search"
      aria-label={label}
      placeholder={short}
      contentBefore={<SearchRegular />}
      value={value}
      onChange={(_, data) => onChange(data.value)}
    />
  );
}

/** Gives its text when the author presses Enter or leaves it, not at each keystroke. */
export function SettledInput({
  value,
  onChange,
  ...rest
}: TextProps & Omit<InputProps, keyof TextProps>): ReactElement {
  const [typed, setTyped] = useState<string>();
  const settle = (): void => {
    if (typed !== undefined && typed !== value) onChange(typed);
    setTyped(undefined);
  };
  return (
    <Input
      size="small"
      {...rest}
      value={typed ?? value}
      onChange={(_, data) => setTyped(data.value)}
      onBlur={settle}
      onKeyDown={({ key }) => (key === 'Enter' ? settle() : key === 'Escape' && setTyped(undefined))}
    />
  );
}

interface ChoiceProps extends TextProps {
  /** A value, or a value and what it is called. */
  readonly options: readonly (string | readonly [string, string])[];
  readonly label?: string;
}

export function Choice({ options, value, onChange, label }: ChoiceProps): ReactElement {
  return (
    <Select
      className="choice"
      size="small"
      aria-label={label}
      value={value}
      onChange={(_, data) => onChange(data.value)}
    >
      {options.map((option) => {
        const [id, name] = typeof option === 'string' ? [option, option] : option;
        return (
          <option key={id} value={id}>
            {name}
          </option>
        );
      })}
    </Select>
  );
}

/** A label with its control beside it. */
export function Labelled({ label, children }: { readonly label: string; readonly children: ReactNode }): ReactElement {
  return (
    <label className="labelled">
      <span title={label}>{label}</span>
      {children}
    </label>
  );
}

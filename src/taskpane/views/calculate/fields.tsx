import { Button, Input } from '@fluentui/react-components';
import { AddRegular } from '@fluentui/react-icons/svg/add';
import { DismissRegular } from '@fluentui/react-icons/svg/dismiss';
import type { ReactElement, ReactNode } from 'react';
import type { Palette } from '../../../template/recipes/palette';
import { lastName } from '../../../template/recipes/written';
import { t } from '../../text';
import { IconButton } from '../parts/icon-button';
import { Choice, Labelled } from '../parts/inputs';

/** What the fields of every form are given. */
export interface FieldsProps<Own> {
  readonly recipe: Own;
  readonly palette: Palette;
  readonly onChange: (recipe: Own) => void;
  /** The calculation is in the project already, so bindings may read what it makes. */
  readonly isSaved?: boolean;
}

interface OfferChoiceProps {
  readonly label: string;
  readonly offers: readonly { readonly ref: string; readonly label: string }[];
  readonly value: string;
  readonly onChange: (ref: string) => void;
  /** What no choice is called, where that is allowed. */
  readonly none?: string;
}

/** A key that the sample no longer has stays on show, so that opening a form changes nothing. */
export function OfferChoice({ label, offers, value, onChange, none }: OfferChoiceProps): ReactElement {
  const options = offers.map((offer) => [offer.ref, offer.label] as const);
  if (value && !offers.some(({ ref }) => ref === value)) options.unshift([value, lastName(value)]);
  if (none !== undefined || !value) options.unshift(['', none ?? t.common.choose]);
  return <Choice {...{ label, options, value, onChange }} />;
}

export function OfferField(props: OfferChoiceProps): ReactElement {
  return (
    <Labelled label={props.label}>
      <OfferChoice {...props} />
    </Labelled>
  );
}

interface NamedChoiceProps<Name extends string> {
  readonly label: string;
  /** What each is called. */
  readonly names: Readonly<Partial<Record<Name, string>>>;
  readonly value: Name;
  readonly onChange: (name: Name) => void;
}

export function NamedChoice<Name extends string>({
  label,
  names,
  value,
  onChange,
}: NamedChoiceProps<Name>): ReactElement {
  const options = Object.entries(names) as [string, string][];
  return <Choice {...{ label, options, value }} onChange={(name) => onChange(name as Name)} />;
}

export function NamedField<Name extends string>(props: NamedChoiceProps<Name>): ReactElement {
  return (
    <Labelled label={props.label}>
      <NamedChoice {...props} />
    </Labelled>
  );
}

interface TextFieldProps {
  readonly label: string;
  readonly value: string;
  readonly onChange: (value: string) => void;
}

export function TextField({ label, value, onChange }: TextFieldProps): ReactElement {
  return (
    <Labelled label={label}>
      <Input size="small" value={value} onChange={(_, data) => onChange(data.value)} />
    </Labelled>
  );
}

export function AddButton({ label, onClick }: { readonly label: string; onClick(): void }): ReactElement {
  return (
    <Button className="add" size="small" appearance="subtle" icon={<AddRegular />} onClick={onClick}>
      {label}
    </Button>
  );
}

interface ItemProps {
  /** Absent for one that must stay. */
  readonly remove?: { readonly label: string; run(): void };
  readonly children: ReactNode;
}

/** One of several that are alike, such as a test or a total. */
export function Item({ remove, children }: ItemProps): ReactElement {
  return (
    <div className="item">
      <div className="grow">{children}</div>
      {remove && (
        <IconButton
          label={remove.label}
          icon={<DismissRegular />}
          onClick={({ currentTarget }) => {
            // The button goes with its item, and the keyboard must not lose its place.
            currentTarget.closest<HTMLElement>('.calculation')?.focus();
            remove.run();
          }}
        />
      )}
    </div>
  );
}

export function Section({ title, children }: { readonly title: string; readonly children: ReactNode }): ReactElement {
  return (
    <fieldset className="section">
      <legend>{title}</legend>
      {children}
    </fieldset>
  );
}

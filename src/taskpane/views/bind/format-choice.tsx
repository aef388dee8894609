import { Select } from '@fluentui/react-components';
import { type ReactElement, useCallback, useState } from 'react';
import type { FormatOffer } from '../../../template/authoring/format-offers';
import type { Glimpse } from '../../../template/authoring/glimpse';
import { t } from '../../text';
import { useAnswer, useSession } from '../context';
import { Choice, SettledInput } from '../parts/inputs';

type Formattable = Glimpse & { readonly kind: 'number' | 'date'; readonly text: string };

interface FormatChoiceProps {
  readonly value: Formattable;
  /** Empty for none. */
  readonly pattern: string;
  readonly label?: string;
  readonly onChange: (pattern: string) => unknown;
}

/** Stands among the patterns for one that the author types. */
const CUSTOM = 'custom';
const COMMON_CURRENCIES = ['USD', 'EUR', 'GBP', 'CHF', 'JPY'];

export const canFormat = (value: Glimpse | undefined): value is Formattable =>
  value?.kind === 'number' || value?.kind === 'date';

const currencies = (own: string): string[] => [
  ...new Set([own, ...COMMON_CURRENCIES, ...Intl.supportedValuesOf('currency')]),
];

/** Formats, each named by what it makes of the sample's value in the template's culture. */
export function FormatChoice({
  value: { kind, text },
  pattern,
  label = t.formats.label,
  onChange,
}: FormatChoiceProps): ReactElement {
  const { evaluation } = useSession();
  const value = kind === 'number' ? Number(text) : text;
  const found = useAnswer(
    useCallback(
      async () => ({ pattern, ...(await evaluation.call('formats', value, pattern)) }),
      [evaluation, value, pattern],
    ),
  );
  const [isTyping, setTyping] = useState(false);
  const { offers = [], currency = '', sample = pattern } = found ?? {};
  const offer = offers.find((each) => each.pattern === pattern);
  const isCustom = isTyping || (pattern !== '' && !offer && found?.pattern === pattern);

  const choose = (chosen: string): void => {
    setTyping(chosen === CUSTOM);
    if (chosen !== CUSTOM) onChange(chosen);
  };
  const changeCurrency = async (code: string): Promise<void> => {
    const inCurrency = await evaluation.call('formats', value, pattern, code);
    onChange(inCurrency.offers[offers.indexOf(offer!)]!.pattern);
  };
  const groups = [...new Set(offers.map(({ group }) => group))];
  const optionsOf = (wanted: FormatOffer['group']): ReactElement[] =>
    offers
      .filter(({ group }) => group === wanted)
      .map((each) => (
        <option key={each.pattern} value={each.pattern}>
          {each.sample}
        </option>
      ));
  return (
    <div className="row wrap format">
      <Select
        className="choice"
        size="small"
        aria-label={label}
        value={isCustom ? CUSTOM : pattern}
        onChange={(_, data) => choose(data.value)}
      >
        <option value="">{t.formats.none}</option>
        {groups.map((group) => (
          <optgroup key={group} label={t.formats.groups[group]}>
            {optionsOf(group)}
          </optgroup>
        ))}
        <option value={CUSTOM}>{isCustom && pattern ? sample : t.formats.custom}</option>
      </Select>
      {offer?.group === 'money' && !isCustom && (
        <Choice label={t.formats.currency} options={currencies(currency)} value={currency} onChange={changeCurrency} />
      )}
      {isCustom && (
        <SettledInput
          aria-label={t.formats.pattern}
          placeholder={kind === 'date' ? 'd MMM yyyy' : '#,##0.00'}
          value={pattern}
          onChange={onChange}
        />
      )}
    </div>
  );
}

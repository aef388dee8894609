import { type ReactElement, useCallback } from 'react';
import type { Recipe } from '../../../template/authoring/derived-keys';
import type { Glimpse } from '../../../template/authoring/glimpse';
import { t } from '../../text';
import { useAnswer, useSession } from '../context';
import { Choice } from '../parts/inputs';
import { glimpseText } from '../parts/value';

type Formattable = Glimpse & { readonly kind: 'number' | 'date'; readonly text: string };

interface FormatChoiceProps {
  readonly value: Formattable;
  /** Empty for none. */
  readonly pattern: string;
  readonly label?: string;
  readonly onChange: (pattern: string) => unknown;
}

const PATTERNS = {
  number: ['N0', 'N1', 'N2', 'C0', 'C2', 'P0', 'P1'],
  date: ['d', 'D', 'd MMMM yyyy', 'MMMM d, yyyy', 'MMM yyyy', 'yyyy-MM-dd', 'g'],
};

export const canFormat = (value: Glimpse | undefined): value is Formattable =>
  value?.kind === 'number' || value?.kind === 'date';

/** In the author's own culture, which the transform's line then names, so that it is the same everywhere. */
export function formatRecipe(pattern: string): Recipe {
  const { language, region } = new Intl.Locale(navigator.language.split('@')[0]!).maximize();
  return { kind: 'format', pattern, culture: `${language}-${region}` };
}

/** Formats, each named by what it makes of the sample's value. */
export function FormatChoice({ value: { kind, text }, pattern, label, onChange }: FormatChoiceProps): ReactElement {
  const { evaluation } = useSession();
  const examples = useAnswer(
    useCallback(
      () => evaluation.call('examples', kind === 'number' ? Number(text) : text, PATTERNS[kind].map(formatRecipe)),
      [evaluation, kind, text],
    ),
  );
  const options = PATTERNS[kind].map(
    (each, index) => [each, examples?.[index] ? glimpseText(examples[index]) : each] as const,
  );
  return <Choice label={label} value={pattern} options={[['', t.helpers.asItIs], ...options]} onChange={onChange} />;
}

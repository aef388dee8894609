import type { ReactElement } from 'react';
import type { Glimpse } from '../../../template/authoring/glimpse';
import type { LiveValue } from '../../../template/authoring/live-values';
import { t } from '../../text';

export function glimpseText(value: Glimpse): string {
  // A quotient has more decimals than anyone reads.
  if (value.kind === 'number') return value.text.replace(/(\.0*\d{4})\d{3,}$/, '$1…');
  if ('text' in value) return value.text;
  return 'size' in value ? t.values[value.kind](value.size) : t.values[value.kind];
}

export function Value({ value, formatted, holds, items }: LiveValue): ReactElement | null {
  if (!value) return null;
  let text = formatted || glimpseText(value);
  if (holds !== undefined) text = holds ? t.values.true : t.values.false;
  else if (items !== undefined && value.kind === 'object') text = t.values.list(items);
  const tone =
    holds !== undefined ? 'about' : value.kind === 'missing' ? 'missing' : 'text' in value ? 'plain' : 'about';
  return (
    <span className={`value ${tone}`} title={text}>
      {text}
    </span>
  );
}

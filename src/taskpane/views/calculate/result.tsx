import type { ReactElement } from 'react';
import type { Json } from '../../../diagnostics/json';
import { glimpse } from '../../../template/authoring/glimpse';
import type { Sampling } from '../../../template/authoring/sampling';
import { c } from '../../calculation-text';
import { useField } from '../../state/store';
import { t } from '../../text';
import { useSession } from '../context';
import { glimpseText } from '../parts/value';

/** How the calculation's own value reads: as it is, as a percentage, or as what a condition does. */
export type Meaning = 'plain' | 'percent' | 'visibility';

/** A number is rounded for the eye only. Four digits stay together, since they may be a year. */
function numberText(number: number, culture: string | undefined, isPercent: boolean): string {
  if (isPercent) return number.toLocaleString(culture, { style: 'percent', maximumFractionDigits: 1 });
  const size = Math.abs(number);
  return number.toLocaleString(culture, { maximumFractionDigits: size < 10 ? 4 : 2, useGrouping: size >= 10_000 });
}

function Cell({ value, meaning }: { readonly value: Json; readonly meaning: Meaning }): ReactElement {
  const culture = useField(useSession().project, 'culture') ?? 'en-US';
  if (typeof value === 'number') return <>{numberText(value, culture, meaning === 'percent')}</>;
  if (meaning === 'visibility') return <>{value ? c.test.shown : c.test.hidden}</>;
  if (typeof value === 'boolean') return <>{t.values[`${value}`]}</>;
  if (typeof value === 'string' && value.startsWith('data:image/'))
    return <img className="thumbnail" src={value} alt={t.values.picture} />;
  if (typeof value === 'string' && /^#[\da-f]{6}$/i.test(value))
    return (
      <>
        <span className="swatch" style={{ background: value }} /> {value}
      </>
    );
  const shown = glimpse(value);
  return 'text' in shown ? <>{shown.text}</> : <span className="about">{glimpseText(shown)}</span>;
}

/** `meaning` is about the value, or the last column of a table. */
export function Result({
  sampling,
  meaning,
}: {
  readonly sampling: Sampling;
  readonly meaning: Meaning;
}): ReactElement {
  if (sampling.kind === 'value')
    return (
      <p className="figure">
        <Cell value={sampling.value} meaning={meaning} />
      </p>
    );
  const { header, rows, size, empty } = sampling;
  if (size === 0) return <p className="figure about">{c.form.noRows}</p>;
  const alignment = (column: number): string | undefined =>
    rows.some((row) => typeof row[column] === 'number') ? 'number' : undefined;
  return (
    <>
      <div className="sampled" tabIndex={0} role="group" aria-label={c.form.rows(size)}>
        <table>
          <thead>
            <tr>
              {header.map((name, column) =>
                name ? (
                  <th key={column} className={alignment(column)}>
                    {name}
                  </th>
                ) : (
                  <td key={column} />
                ),
              )}
            </tr>
          </thead>
          <tbody>
            {rows.map((row, index) => (
              <tr key={index}>
                {row.map((value, column) => (
                  <td key={column} className={alignment(column)}>
                    <Cell value={value} meaning={column === row.length - 1 ? meaning : 'plain'} />
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <small>{[c.form.rows(size), ...(empty ? [c.form.emptyIn(empty)] : [])].join(', ')}</small>
    </>
  );
}

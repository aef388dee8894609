import { memo, type ReactElement } from 'react';
import { t } from '../../text';

const TOKEN = /("(?:[^"\\]|\\.)*":?|-?\d[\d.e+-]*|true|false|null|… \+\d+)/;

function kindOf(token: string): string {
  if (token.startsWith('"')) return token.endsWith(':') ? 'definition' : 'string';
  return token.startsWith('…') ? 'comment' : 'number';
}

/** The start of a result, coloured. `stale` marks it as that of an earlier text. */
export const Result = memo(function Result({
  shown,
  stale,
}: {
  readonly shown: string;
  readonly stale?: boolean;
}): ReactElement {
  return (
    <section className={`result${stale ? ' stale' : ''}`}>
      <h2>
        {t.transform.result} {stale && <span className="badge">{t.transform.stale}</span>}
      </h2>
      <pre tabIndex={0} role="region" aria-label={t.transform.result}>
        {shown.split(TOKEN).map((piece, index) =>
          index % 2 === 0 ? (
            piece
          ) : (
            <span key={index} className={`code-${kindOf(piece)}`}>
              {piece}
            </span>
          ),
        )}
      </pre>
    </section>
  );
});

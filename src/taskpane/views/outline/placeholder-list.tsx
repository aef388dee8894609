import { type ReactElement, useState } from 'react';
import type { Placeholder } from '../../../compat/slidepack/placeholders';
import { t } from '../../text';
import { useSession } from '../context';

const PAGE = 100;

export function PlaceholderList({ placeholders }: { readonly placeholders: readonly Placeholder[] }): ReactElement {
  const session = useSession();
  const [shown, setShown] = useState(PAGE);
  const go = async (target: string): Promise<void> => {
    await session.attempt(() => session.selection.goTo(target));
    if (!session.host.office) session.view.update({ tab: 'bind' });
  };
  return (
    <details open>
      <summary>{t.outline.placeholders(placeholders.length)}</summary>
      <p className="hint">{t.outline.placeholdersHint}</p>
      <ul className="bindings">
        {placeholders.slice(0, shown).map(({ key, kind, place, target }, index) => (
          <li key={index} className="binding">
            <button className="grow" onClick={() => void go(target)}>
              <strong>{key}</strong> <small title={place}>{t.outline.about(t.kinds[kind], place)}</small>
            </button>
          </li>
        ))}
        {placeholders.length > shown && (
          <li>
            <button className="link" onClick={() => setShown(shown + PAGE)}>
              {t.common.more(placeholders.length - shown)}
            </button>
          </li>
        )}
      </ul>
    </details>
  );
}

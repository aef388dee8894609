import type { ReactElement } from 'react';
import type { Placeholder } from '../../../compat/slidepack/placeholders';
import { t } from '../../text';
import { useSession } from '../context';
import { usePaging } from '../parts/use-paging';

const PAGE = 100;

export function PlaceholderList({ placeholders }: { readonly placeholders: readonly Placeholder[] }): ReactElement {
  const session = useSession();
  const { shown, more } = usePaging(placeholders, PAGE);
  const go = async (target: string): Promise<void> => {
    await session.attempt(() => session.selection.goTo(target));
    if (!session.host.office) session.view.update({ tab: 'bind' });
  };
  return (
    <details open>
      <summary>{t.outline.placeholders(placeholders.length)}</summary>
      <p className="hint">{t.outline.placeholdersHint}</p>
      <ul className="bindings">
        {shown.map(({ key, kind, place, target }, index) => (
          <li key={index} className="binding">
            <button className="grow" onClick={() => void go(target)}>
              <strong>{key}</strong> <small title={place}>{t.outline.about(t.kinds[kind], place)}</small>
            </button>
          </li>
        ))}
        {more}
      </ul>
    </details>
  );
}

import type { ReactElement } from 'react';
import { t } from '../../text';
import { useMedia, WIDE } from '../../theme';
import { useSession } from '../context';

/** Says that the page can be pointed at, and in a narrow window leads there. */
export function PointHint(): ReactElement | null {
  const { host, view } = useSession();
  const wide = useMedia(WIDE);
  if (host.office) return null;
  if (wide) return <p className="hint">{t.page.hint}</p>;
  return (
    <button className="link" onClick={() => view.update({ tab: 'preview', side: 'template' })}>
      {t.page.point}
    </button>
  );
}

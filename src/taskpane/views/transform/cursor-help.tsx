import { Fragment, type ReactElement, useEffect, useMemo, useState } from 'react';
import { Follower } from '../../state/follower';
import { t } from '../../text';
import type { AtCursor } from '../../workers/data-service';
import { useWorkbench } from '../context';

/** The result comes first: this question runs the transform again, so it waits for a pause. */
const PAUSE_MS = 200;

export function useCursorHelp(): [AtCursor, (source: string, offset: number) => void] {
  const { evaluation } = useWorkbench();
  const [help, setHelp] = useState<AtCursor>({});
  const [follower, moved] = useMemo(() => {
    let cursor: [string, number] = ['', 0];
    const asking = new Follower(async () => {
      await evaluation.settled();
      const ranAway = evaluation.state.diagnostics.some(({ code }) => code === 'limit');
      setHelp(ranAway ? {} : await evaluation.guarded('atCursor', ...cursor).catch(() => ({})));
    });
    const move = (...at: typeof cursor): void => {
      cursor = at;
      asking.request(PAUSE_MS);
    };
    return [asking, move] as const;
  }, [evaluation]);
  useEffect(() => () => follower.close(), [follower]);
  return [help, moved];
}

export function CursorHelp({ signature, value }: AtCursor): ReactElement {
  const shown = value?.shown.replace(/\n\s*/g, ' ');
  return (
    <div className="cursor-help" role="group" aria-label={t.transform.atCursor}>
      {signature && (
        <p title={signature.help}>
          <code>
            {signature.name}(
            {signature.parameters.map((name, index) => (
              <Fragment key={index}>
                {index > 0 && ', '}
                {index === signature.active ? <b>{name}</b> : name}
              </Fragment>
            ))}
            )
          </code>{' '}
          {signature.help}
        </p>
      )}
      {value && (
        <p title={value.shown}>
          <code className="expression">{value.expression}</code> = <code>{shown}</code>
          {value.count > 1 && ` ${t.transform.firstOf(value.count)}`}
        </p>
      )}
      {!signature && !value && <p>{t.transform.cursorHint}</p>}
    </div>
  );
}

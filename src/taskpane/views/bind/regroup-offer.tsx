import { type ReactElement, useCallback } from 'react';
import type { FoundBinding } from '../../../bindings/binding';
import { t } from '../../text';
import type { Viewpoint } from '../../workers/data-service';
import { useAnswer, useSession } from '../context';
import { NoticeBar } from '../parts/notice-bar';

/** For a repeat over groups that was put around bindings to all the rows. A grand total may be meant, so it only offers. */
export function RegroupOffer({
  viewpoint,
  repeat,
}: {
  readonly viewpoint: Viewpoint;
  readonly repeat: FoundBinding;
}): ReactElement | null {
  const session = useSession();
  const { evaluation } = session;
  const found = useAnswer(
    useCallback(() => evaluation.call('regrouping', viewpoint, repeat.id), [evaluation, viewpoint, repeat]),
  );
  if (!found) return null;
  const run = (): Promise<boolean> =>
    session.change(async () => {
      await evaluation.settled();
      const { edits = [], calculations } = (await evaluation.call('regrouping', session.viewpoint(), repeat.id)) ?? {};
      return { edits, project: calculations && { calculations } };
    });
  return (
    <NoticeBar
      intent="warning"
      message={t.calculate.readsAll(found.edits.length)}
      actions={[{ label: t.calculate.regroup, run }]}
    />
  );
}

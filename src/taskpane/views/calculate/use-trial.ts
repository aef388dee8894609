import { useEffect, useMemo, useState } from 'react';
import type { Proposal, Trial } from '../../../template/authoring/calculated-sample';
import { Follower } from '../../state/follower';
import { useField } from '../../state/store';
import { messageOf } from '../../workers/protocol';
import { useSession } from '../context';

export interface Tried {
  readonly draft: Proposal;
  readonly trial?: Trial;
  /** Why the worker gave no answer. */
  readonly failure?: string;
}

/** The latest result of a draft on the sample. While one is being worked out, only the newest draft waits. */
export function useTrial(draft: Proposal | undefined): Tried | undefined {
  const { evaluation } = useSession();
  const version = useField(evaluation, 'version');
  const [tried, setTried] = useState<Tried>();
  const ask = useMemo(() => {
    let newest: Proposal;
    const follower = new Follower(async () => {
      const asked = newest;
      try {
        setTried({ draft: asked, trial: await evaluation.guarded('tryCalculation', asked) });
      } catch (error) {
        setTried({ draft: asked, failure: messageOf(error) });
      }
    });
    return (next: Proposal): void => {
      newest = next;
      follower.request();
    };
  }, [evaluation]);
  useEffect(() => {
    if (draft) ask(draft);
  }, [ask, draft, version]);
  return tried;
}

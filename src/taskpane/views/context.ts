import { createContext, use, useEffect, useState } from 'react';
import type { DocumentMap } from '../selection/document-map';
import type { Session } from '../state/session';
import { useField } from '../state/store';
import type { Workbench } from '../state/workbench';

export const WorkbenchContext = createContext<Workbench | undefined>(undefined);

export const useWorkbench = (): Workbench => use(WorkbenchContext)!;

/** For views that the editor's window does not have. */
export const useSession = (): Session => use(WorkbenchContext) as Session;

export const useMap = (): DocumentMap => useField(useSession().document, 'map')!;

/** The author's choice, which is forgotten when what it was about changes. */
export function useChoice<Choice>(about: unknown): [Choice | undefined, (choice: Choice | undefined) => void] {
  const [made, setMade] = useState<{ about: unknown; choice?: Choice }>({ about });
  if (made.about !== about) setMade({ about });
  return [made.choice, (choice) => setMade({ about, choice })];
}

/** The newest answer to a question about the data. It is asked again when the question or the data changes. */
export function useAnswer<Answer>(ask: () => Promise<Answer>): Answer | undefined {
  const version = useField(useWorkbench().evaluation, 'version');
  const [answer, setAnswer] = useState<Answer>();
  useEffect(() => {
    let wanted = true;
    // A worker that was stopped gives no answer; the old one stays until the next good result.
    ask().then(
      (given) => wanted && setAnswer(given),
      () => undefined,
    );
    return () => {
      wanted = false;
    };
  }, [ask, version]);
  return answer;
}

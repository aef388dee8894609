import { useMemo, useRef, useState } from 'react';
import { type Diagnostic, diagnostic } from '../../../diagnostics/diagnostic';
import { Follower } from '../../state/follower';
import { messageOf } from '../../workers/protocol';
import type { Dataset } from '../../workers/work';
import { useWorkbench } from '../context';

interface Draft {
  /** As typed or pasted, which may be CSV, or not readable yet. */
  readonly text: string;
  /** The dataset's JSON that the text stands for. When the dataset has another, it was changed elsewhere. */
  readonly json: string;
  readonly diagnostics: readonly Diagnostic[];
}

interface DraftEditing extends Omit<Draft, 'json'> {
  type(text: string): void;
}

const NONE: readonly Diagnostic[] = [];

export const emptyJson = (kind: Dataset['kind']): string => (kind === 'source' ? '[]' : '{}');

const idOf = ({ kind, name }: Dataset): string => `${kind} ${name}`;

/** The text of a dataset. The project gets each version that can be read, and keeps the last while none can. */
export function useDraft(dataset: Dataset): DraftEditing {
  const { project, evaluation } = useWorkbench();
  const [drafts, setDrafts] = useState<Readonly<Record<string, Draft>>>({});
  const pending = useRef<{ dataset: Dataset; text: string }>(null);
  const follower = useMemo(
    () =>
      new Follower(async (isSuperseded) => {
        const { dataset: typedIn, text } = pending.current!;
        const { kind, name } = typedIn;
        const { json, diagnostics } = text.trim()
          ? await evaluation.call('read', text, kind, name).catch((error: unknown) => ({
              json: undefined,
              diagnostics: [diagnostic('error', 'invalid-data', { place: name }, messageOf(error))],
            }))
          : { json: emptyJson(kind), diagnostics: NONE };
        if (isSuperseded()) return;
        setDrafts((old) => ({ ...old, [idOf(typedIn)]: { text, json: json ?? typedIn.json, diagnostics } }));
        if (json !== undefined) project.putDataset({ kind, name, json });
      }),
    [project, evaluation],
  );

  const draft = drafts[idOf(dataset)];
  const blank = dataset.json === emptyJson(dataset.kind);
  const { text, diagnostics } =
    draft?.json === dataset.json ? draft : { text: blank ? '' : dataset.json, diagnostics: NONE };
  return {
    text,
    diagnostics,
    type(typed) {
      setDrafts((old) => ({ ...old, [idOf(dataset)]: { text: typed, json: dataset.json, diagnostics } }));
      pending.current = { dataset, text: typed };
      follower.request();
    },
  };
}

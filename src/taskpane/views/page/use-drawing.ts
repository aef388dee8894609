import { useEffect, useRef, useState } from 'react';
import type { Drawing } from '../../preview/proof/proof';
import { useField } from '../../state/store';
import { Stopped } from '../../workers/clients';
import { messageOf } from '../../workers/protocol';
import { useSession } from '../context';

/** The newest template or result, prepared for the viewer. Out of sight, nothing is prepared. */
export function useDrawing(
  side: Drawing['side'],
  visible: boolean,
): { drawing?: Drawing; pending: boolean; failure?: string; retry(): void } {
  const session = useSession();
  const { preview, document } = session;
  const template = useField(document, 'bytes');
  const generated = useField(preview, 'generated');
  const busy = useField(preview, 'busy');
  const source = side === 'template' ? template : generated?.bytes;
  const [made, setMade] = useState<{ source?: Uint8Array; drawing?: Drawing; failure?: string }>({});
  const queue = useRef<Promise<unknown>>(Promise.resolve());
  const pending = visible && made.source !== source;
  // The pages on show are always from where the pane says they are.
  if (!source && !busy && made.source) setMade({});

  useEffect(() => {
    if (!source || !pending) return;
    let wanted = true;
    const prepare = async (): Promise<void> => {
      if (!wanted) return;
      const proof = await (side === 'result'
        ? preview.proofOf(source)
        : document.engine.call('proof', session.map.format));
      setMade({ source, drawing: { side, pieces: proof.pieces, bytes: proof.bytes ?? source } });
    };
    queue.current = queue.current.then(prepare).catch((error: unknown) => {
      // A worker is stopped for a newer render, whose result then takes this one's place.
      if (error instanceof Stopped) return;
      setMade({ source, failure: messageOf(error) });
    });
    return () => {
      wanted = false;
    };
  }, [session, preview, document, side, source, pending]);
  return { drawing: made.drawing, pending, failure: made.failure, retry: () => setMade({}) };
}

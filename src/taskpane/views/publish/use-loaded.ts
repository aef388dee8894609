import { useEffect, useState } from 'react';
import { messageOf } from '../../workers/protocol';

interface Loaded<Value> {
  readonly value?: Value;
  readonly failure?: string;
}

/** The server's answer to `load`, which must be the same function for as long as the question is. Empty until then. */
export function useLoaded<Value>(load: (signal: AbortSignal) => Promise<Value>): Loaded<Value> {
  const [answer, setAnswer] = useState<Loaded<Value> & { readonly load: unknown }>();
  useEffect(() => {
    const asking = new AbortController();
    load(asking.signal).then(
      (value) => asking.signal.aborted || setAnswer({ load, value }),
      (error: unknown) => asking.signal.aborted || setAnswer({ load, failure: messageOf(error) }),
    );
    return () => asking.abort();
  }, [load]);
  return answer?.load === load ? answer : {};
}

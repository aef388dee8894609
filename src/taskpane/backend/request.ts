import { t } from '../text';
import type { Connection } from './connection';

const LOOPBACK = /^(localhost|127\.0\.0\.1|\[::1\])$/;
const PROBE_MS = 5000;
const REQUEST_MS = 180_000;

/** The server answered, and said no. */
export class Refusal extends Error {
  constructor(
    message: string,
    readonly status: number,
  ) {
    super(message);
  }
}

export const json = (body: unknown): RequestInit => ({
  method: 'POST',
  headers: { 'Content-Type': 'application/json' },
  body: JSON.stringify(body),
});

/** The address as the author typed it, completed. Throws when no request to it could work. */
export function backendAddress(typed: string): string {
  const text = typed.trim().replace(/\/+$/, '');
  const scheme = /^(localhost|127\.0\.0\.1)\b/.test(text) ? location.protocol : 'https:';
  const address = text.includes('://') ? text : `${scheme}//${text}`;
  if (/\s/.test(address) || !URL.canParse(address) || !/^https?:/i.test(address))
    throw new Error(t.backend.notAnAddress);
  const { protocol, hostname } = new URL(address);
  if (protocol === 'http:' && location.protocol === 'https:' && !LOOPBACK.test(hostname)) {
    throw new Error(t.backend.needsHttps);
  }
  return address;
}

/** A browser gives one error for all of these. A request that asks to read nothing tells them apart. */
async function whyUnanswered(address: string): Promise<string> {
  try {
    await fetch(`${address}/health`, { mode: 'no-cors', signal: AbortSignal.timeout(PROBE_MS) });
    return t.backend.cors(location.origin);
  } catch {
    return t.backend.unreachable(address);
  }
}

/** `AbortSignal.any` would do, but Safari has it only from 17.4. */
function withTimeLimit(given: AbortSignal | null | undefined): AbortSignal {
  const either = new AbortController();
  for (const signal of [given, AbortSignal.timeout(REQUEST_MS)]) {
    if (signal?.aborted) either.abort(signal.reason);
    signal?.addEventListener('abort', () => either.abort(signal.reason));
  }
  return either.signal;
}

/** The answer, if it is a success. Otherwise it throws with the cause in an author's words. */
export async function request({ address, key }: Connection, path: string, init: RequestInit = {}): Promise<Response> {
  if (/[^\x20-\x7e]/.test(key)) throw new Error(t.backend.wrongKey);
  const headers = { ...init.headers, ...(key && { Authorization: `Bearer ${key}` }) };
  const signal = withTimeLimit(init.signal);
  const response = await fetch(address + path, { ...init, headers, signal }).catch(async (error: Error) => {
    if (error.name === 'AbortError') throw error;
    throw new Error(error.name === 'TimeoutError' ? t.backend.slow : await whyUnanswered(address));
  });
  if (response.ok) return response;
  if (response.status === 401) throw new Error(key ? t.backend.wrongKey : t.backend.needsKey);
  const { message } = (await response.json().catch(() => ({}))) as { message?: string };
  throw new Refusal(message ?? t.backend.answered(response.status), response.status);
}

import { limitCause, type Limits } from '../diagnostics/limits';
import { joinChunks } from '../ooxml/zip/compression';
import { portableCompression } from '../ooxml/zip/portable-compression';
import type { Platform } from './options';

async function readBody(response: Response, limits: Limits): Promise<Uint8Array> {
  const reader = response.body?.getReader();
  const chunks: Uint8Array[] = [];
  let size = 0;
  for (let next = await reader?.read(); next?.value; next = await reader?.read()) {
    size += next.value.length;
    if (size > limits.downloadBytes) {
      await reader?.cancel();
      throw new Error(limitCause('downloadBytes', limits));
    }
    chunks.push(next.value);
  }
  return joinChunks(chunks);
}

async function download(url: string, limits: Limits): Promise<Uint8Array> {
  const signal = AbortSignal.timeout(limits.downloadMs);
  try {
    const response = await fetch(url, { signal, credentials: 'omit', referrerPolicy: 'no-referrer' });
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    return await readBody(response, limits);
  } catch (error) {
    if (signal.aborted) throw new Error(limitCause('downloadMs', limits));
    // A browser does not say which of the two it was.
    if (error instanceof TypeError)
      throw new Error('the site is unreachable, or does not let a web page read it (CORS)');
    throw error;
  }
}

export const browserPlatform: Platform = { compression: portableCompression, download };

import { request as httpRequest, type IncomingHttpHeaders, type IncomingMessage } from 'node:http';
import { request as httpsRequest } from 'node:https';
import { isIP, type LookupFunction } from 'node:net';
import { limitCause, type Limits } from '../diagnostics/limits';
import { checkedAddresses, type AddressGuard } from './address-guard';

export interface OutgoingRequest {
  readonly url: string;
  readonly method?: string;
  readonly headers?: Readonly<Record<string, string>>;
  readonly body?: string | Uint8Array;
}

export interface Answer {
  readonly status: number;
  readonly headers: IncomingHttpHeaders;
  readonly body: Buffer;
}

const REDIRECTS = [301, 302, 303, 307, 308];
const CAUSES: Readonly<Record<string, string>> = {
  ECONNREFUSED: 'the server refused the connection',
  ECONNRESET: 'the server broke off the connection',
};

function pinnedTo(addresses: readonly string[]): LookupFunction {
  const found = addresses.map((address) => ({ address, family: isIP(address) }));
  return (_name, { all }, done) => (all ? done(null, found) : done(null, found[0]!.address, found[0]!.family));
}

function send(url: URL, given: OutgoingRequest, guard: AddressGuard, signal: AbortSignal): Promise<IncomingMessage> {
  if (url.protocol !== 'http:' && url.protocol !== 'https:')
    throw new Error('it leads to an address that is not http or https');
  return new Promise((resolve, reject) => {
    // A name's lookup cannot be aborted, so the wait for it is.
    signal.addEventListener('abort', reject, { once: true });
    checkedAddresses(url, guard)
      .then((addresses) => {
        const headers = { 'user-agent': 'Bindery', ...given.headers };
        // Without an agent, no connection is reused that was opened under another guard.
        const options = { method: given.method, headers, signal, agent: false, lookup: pinnedTo(addresses) };
        (url.protocol === 'https:' ? httpsRequest : httpRequest)(url, options, resolve)
          .on('error', reject)
          .end(given.body);
      })
      .catch(reject);
  });
}

async function readBody(response: IncomingMessage, limits: Limits): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of response as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (Math.max(size, Number(response.headers['content-length'] ?? 0)) > limits.downloadBytes) {
      throw new Error(limitCause('downloadBytes', limits));
    }
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/**
 * Every request that Bindery makes goes through here. Only a GET follows redirects, each of them checked, and its
 * headers go to its first origin alone. A rejection's message is a cause fit to show an author.
 */
export async function guardedRequest(first: OutgoingRequest, guard: AddressGuard, limits: Limits): Promise<Answer> {
  if (!URL.canParse(first.url)) throw new Error('it is not a valid address');
  const signal = AbortSignal.timeout(limits.downloadMs);
  let url = new URL(first.url);
  const { origin } = url;
  try {
    for (let redirects = 0; redirects <= limits.downloadRedirects; redirects++) {
      const response = await send(url, url.origin === origin ? first : { url: url.href }, guard, signal);
      const { statusCode: status = 0, headers } = response;
      if (!REDIRECTS.includes(status) || !headers.location || (first.method ?? 'GET') !== 'GET') {
        return { status, headers, body: await readBody(response, limits) };
      }
      response.destroy();
      url = new URL(headers.location, url);
    }
  } catch (error) {
    const cause = signal.aborted
      ? limitCause('downloadMs', limits)
      : CAUSES[(error as NodeJS.ErrnoException).code ?? ''];
    throw cause ? new Error(cause) : error;
  }
  throw new Error(limitCause('downloadRedirects', limits));
}

export async function download(url: string, guard: AddressGuard, limits: Limits): Promise<Uint8Array> {
  const { status, body } = await guardedRequest({ url }, guard, limits);
  if (status < 200 || status > 299) throw new Error(`the server answered ${status}`);
  return body;
}

import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';

interface Seen {
  method: string;
  url: string;
  headers: IncomingHttpHeaders;
  body: string;
}

export const json = (response: ServerResponse, value: unknown) =>
  response.setHeader('content-type', 'application/json').end(JSON.stringify(value));

const open = new Set<() => void>();
afterEach(() => open.forEach((close) => open.delete(close) && close()));

/** Another party's server, on loopback, until the test ends. */
export async function startPeer(answer: (seen: Seen, response: ServerResponse) => unknown) {
  const seen: Seen[] = [];
  const server = createServer(async (request, response) => {
    const entry = {
      method: request.method!,
      url: request.url!,
      headers: request.headers,
      body: await text(request).catch(() => ''),
    };
    seen.push(entry);
    answer(entry, response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  open.add(() => server.close().closeAllConnections());
  return { seen, url: `http://127.0.0.1:${(server.address() as AddressInfo).port}` };
}

/** A service that answers at once, except that it holds a call with `hold=true` until `release`. */
export async function startHoldingPeer() {
  let held: ServerResponse[] | undefined = [];
  const peer = await startPeer(({ url }, response) =>
    held && url.includes('hold=true') ? held.push(response) : json(response, 'seen'),
  );
  return {
    ...peer,
    holding: () => held?.length ?? 0,
    release() {
      held?.forEach((response) => json(response, 'seen'));
      held = undefined;
    },
  };
}

/** The drawing library draws sheets only in a browser, so it is lent the few things of one that it uses. */
import { Worker, type TransferListItem } from 'node:worker_threads';
import type { NodeCanvasFactory } from '@silurus/ooxml/node' with { 'resolution-mode': 'import' };

/** Runs the library's parser, which fetches only its own WebAssembly file. */
const THREAD = `
  const { parentPort, workerData } = require('node:worker_threads');
  const { readFile } = require('node:fs/promises');
  globalThis.self = globalThis;
  globalThis.postMessage = (message, transfer) => parentPort.postMessage(message, transfer);
  globalThis.fetch = async (url) =>
    new Response(await readFile(new URL(url)), { headers: { 'content-type': 'application/wasm' } });
  import(workerData).then(() => parentPort.on('message', (data) => self.onmessage({ data })));
`;

class WebWorker extends EventTarget {
  private readonly thread: Worker;

  constructor(script: string) {
    super();
    this.thread = new Worker(THREAD, { eval: true, workerData: script });
    this.thread.on('message', (data) => this.dispatchEvent(Object.assign(new Event('message'), { data })));
    this.thread.on('error', ({ message }) => this.dispatchEvent(Object.assign(new Event('error'), { message })));
  }

  postMessage(message: unknown, transfer?: TransferListItem[]): void {
    this.thread.postMessage(message, transfer);
  }

  terminate(): void {
    void this.thread.terminate();
  }
}

function installWorker(): () => void {
  const before = Object.getOwnPropertyDescriptor(globalThis, 'Worker');
  Object.defineProperty(globalThis, 'Worker', { value: WebWorker, configurable: true });
  return () =>
    before ? Object.defineProperty(globalThis, 'Worker', before) : Reflect.deleteProperty(globalThis, 'Worker');
}

let queue: Promise<unknown> = Promise.resolve();

/** The globals are there only while `work` runs, and one piece of work runs at a time. */
export function withBrowserGlobals<Result>(factory: NodeCanvasFactory, work: () => Promise<Result>): Promise<Result> {
  const result = queue.then(async () => {
    const { installImageBitmapShim, installOffscreenCanvasShim } = await import('@silurus/ooxml/node');
    const removals = [installWorker(), installImageBitmapShim(factory), installOffscreenCanvasShim(factory)];
    try {
      return await work();
    } finally {
      for (const remove of removals) remove();
    }
  });
  queue = result.catch(() => undefined);
  return result;
}

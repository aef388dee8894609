import { workerData } from 'node:worker_threads';
import { readData, type DataResult } from '../../data';
import { BinderyError } from '../../diagnostics/error';
import type { Json } from '../../diagnostics/json';
import { limitCause, withLimits, type Limits } from '../../diagnostics/limits';
import { loadTemplate } from '../../node/load-template';
import { readZip } from '../../ooxml/zip/read-zip';
import type { RenderOptions } from '../../template/options';
import type { Template } from '../../template/template';
import { BoundedCache } from './bounded-cache';
import type { HostAnswer, HostCall, HostCalls, WorkerSettings } from './protocol';

/** A stored file, which is compiled once in each thread, or bytes that came with the request. */
export type TemplateSource = { readonly fileId: string } | { readonly bytes: Uint8Array };
/** A value, or a data file whose name may hint at its format. */
export type DataSource = { readonly value: Json } | { readonly bytes: Uint8Array; readonly name: string };

type Call = (...values: never[]) => unknown;
type Ask<Calls> = <Name extends keyof Calls>(
  name: Name,
  ...values: Parameters<Extract<Calls[Name], Call>>
) => Promise<Awaited<ReturnType<Extract<Calls[Name], Call>>>>;

const settings = workerData as WorkerSettings;
const limits = withLimits(settings.limits);
const templates = new BoundedCache<Template>(settings.cacheBytes);
const waiting = new Map<number, (answer: HostAnswer) => void>();
let lastCall = 0;

export const receiveHostAnswer = (answer: HostAnswer): void => waiting.get(answer.number)?.(answer);

/** What a compiled template holds grows with its markup, which a small file may have much of. */
const unpackedSize = (bytes: Uint8Array): number =>
  readZip(bytes, limits).reduce((sum, { packed }) => sum + packed.size, 0);

/** What a task in a worker thread can reach. */
export class TaskContext {
  readonly limits: Limits = limits;
  /** Whether it has called the main thread, after which it may not be run again. */
  hasAsked = false;
  /** Calls the main thread. */
  readonly ask = this.askerOf<HostCalls>(undefined);
  private templateCalls = 0;

  constructor(
    private readonly turn: number,
    private readonly organisation: string,
  ) {}

  /** As `ask`, for the `calls` of the vendor of this name. */
  askerOf<Calls>(vendor: string | undefined): Ask<Calls> {
    return ((name: string, ...values: unknown[]) => this.call(vendor, name, values)) as Ask<Calls>;
  }

  private async call(vendor: string | undefined, name: string, values: readonly unknown[]): Promise<unknown> {
    this.hasAsked = true;
    const number = ++lastCall;
    settings.port.postMessage({ turn: this.turn, number, vendor, name, values } satisfies HostCall);
    const { value, error } = await new Promise<HostAnswer>((resolve) => waiting.set(number, resolve));
    waiting.delete(number);
    if (error) throw error.fit ? new BinderyError('call-failed', error.message) : new Error(error.message);
    return value;
  }

  async template(source: TemplateSource): Promise<Template> {
    if ('bytes' in source) return loadTemplate(source.bytes, { limits });
    const key = `${source.fileId} ${this.organisation}`;
    let template = templates.get(key);
    if (!template) {
      template = await loadTemplate(await this.ask('readFile', source.fileId), { limits });
      templates.set(key, template, unpackedSize(template.bytes));
    }
    return template;
  }

  /** Reads it with the template's choices. Throws where it cannot be read. */
  async data(source: DataSource, { project }: Template): Promise<DataResult> {
    if ('value' in source) return { value: source.value, diagnostics: [] };
    const result = await readData(source.bytes, { name: source.name, limits: this.limits }, project.reading);
    const error = result.diagnostics.find(({ severity }) => severity === 'error');
    if (error) throw new BinderyError(error.code, error.message);
    return result;
  }

  /** Answers `service()` and `template()`. There is no `readFile`: data never names a file on the server. */
  renderOptions(now?: string, depth = 0): RenderOptions {
    return {
      now,
      service: (name, operation, payload) => this.ask('callService', name, operation, payload),
      template: async (id, stage, data) => {
        if (depth >= this.limits.insertDepth) throw new Error(limitCause('insertDepth', this.limits));
        if (++this.templateCalls > this.limits.transformCalls)
          throw new Error(limitCause('transformCalls', this.limits));
        const inner = await this.template({ fileId: await this.ask('findTemplate', id, stage) });
        const { bytes, diagnostics } = await inner.render(data, this.renderOptions(now, depth + 1));
        const error = diagnostics.find(({ severity }) => severity === 'error');
        if (error) throw new Error(error.message);
        return Buffer.from(bytes).toString('base64');
      },
    };
  }
}

import { Files } from '../bindings/files';
import { Rendering } from '../bindings/rendering';
import { Scope } from '../bindings/scope';
import type { Trace } from '../bindings/trace';
import type { Diagnostic } from '../diagnostics/diagnostic';
import type { Json } from '../diagnostics/json';
import type { Limits } from '../diagnostics/limits';
import { Draft } from '../ooxml/package/draft';
import type { Compiled } from './compiled';
import { planLeftoverRemoval } from './leftovers';
import type { Platform, RenderOptions } from './options';

interface FillSettings {
  readonly platform: Platform;
  readonly limits: Limits;
  /** By `performance.now()`. */
  readonly deadline: number;
  readonly options: RenderOptions;
  /** The culture of the template's project, if it names one. */
  readonly culture: string | undefined;
  readonly traced: boolean;
}

export interface Filled {
  readonly draft: Draft;
  readonly diagnostics: Diagnostic[];
  /** Where it was asked for, and the template has bindings. */
  readonly trace?: Trace;
}

const leftoverRemovals = new WeakMap<Compiled, (draft: Draft) => void>();

function removeLeftovers(compiled: Compiled, draft: Draft): void {
  let remove = leftoverRemovals.get(compiled);
  if (!remove) leftoverRemovals.set(compiled, (remove = planLeftoverRemoval(compiled.file, compiled.format)));
  remove(draft);
}

/** Runs the bindings over data that is already prepared, again and again until no file is still to be fetched. */
export async function fill(compiled: Compiled, data: Json, settings: FillSettings): Promise<Filled> {
  const { file, document, register } = compiled;
  const { platform, limits, deadline, options, culture } = settings;
  const { updateFields, now } = options;
  if (register.bindings.length === 0) return { draft: new Draft(file, limits), diagnostics: [] };

  const download =
    options.download ?? ((url): Promise<Uint8Array> => platform.download(url, limits, options.allowHosts));
  const files = new Files({ download, readFile: options.readFile }, limits, platform.drawSvg);
  const tracing = settings.traced ? await import('../bindings/tracer.js') : undefined;
  for (;;) {
    const first = new Draft(file, limits);
    removeLeftovers(compiled, first);
    const tracer = tracing && new tracing.Tracer(register.bindings, data);
    const rendering = new Rendering({ limits, files, deadline, updateFields, now, culture }, tracer);
    const scope = new Scope(rendering, data);
    compiled.fillProperties(first, scope);
    const draft = document.render(first, scope) ?? first;
    if (!files.waiting) {
      return { draft, diagnostics: rendering.diagnostics, trace: tracer?.finish(draft) };
    }
    await files.fetchWanted(() => rendering.checkTime());
  }
}

/** The template with results for the formulas that lack one. Undefined where none does. */
export function recalculated({ file, document }: Compiled): Uint8Array | undefined {
  if (!document.recalculate) return undefined;
  const { limits } = file;
  const draft = new Draft(file, limits);
  const files = new Files({ download: () => Promise.reject(new Error('No binding asks for a file.')) }, limits);
  const rendering = new Rendering({ limits, files, deadline: performance.now() + limits.renderMs });
  document.recalculate(draft, new Scope(rendering, null));
  return draft.save();
}

import { limitCause, limitError, type Limits } from '../diagnostics/limits';

/** How the engine reaches files that the data names. A rejection's message is shown to the author. */
export interface FilePorts {
  /** Gets an http or https address, within the limits of time, size and redirects. */
  readonly download?: (url: string, limits: Limits) => Promise<Uint8Array>;
  /** Reads what the data gives as a path. Without it, data never names a file. */
  readonly readFile?: (path: string) => Promise<Uint8Array>;
}

/** The bytes, or in words why there are none. */
type FileOutcome = Uint8Array | { readonly cause: string; readonly fetched: boolean };

const URL_FORM = /^https?:\/\//i;
const DATA_URI = /^data:[^,]*?(;base64)?,/i;
const NOT_BASE64 = /[^A-Za-z0-9+/=_\s-]/;
/** No picture or document is shorter as base64, so a shorter word is a file's name. */
const SHORTEST_BASE64 = 24;

function fromBase64(text: string): Uint8Array {
  const binary = atob(text.replaceAll('-', '+').replaceAll('_', '/'));
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < binary.length; at++) bytes[at] = binary.charCodeAt(at);
  return bytes;
}

/** The file that the text itself holds, if it is of such a form. */
function decode(source: string): FileOutcome | undefined {
  if (/^\s*<(\?xml|svg)\b/.test(source)) return new TextEncoder().encode(source);
  const uri = DATA_URI.exec(source);
  if (!uri && (source.length < SHORTEST_BASE64 || NOT_BASE64.test(source))) return undefined;
  const content = source.slice(uri?.[0].length ?? 0);
  try {
    if (!uri || uri[1]) return fromBase64(content.includes('%') ? decodeURIComponent(content) : content);
    return new TextEncoder().encode(content.replace(/(%[\da-f]{2})+/gi, decodeURIComponent));
  } catch {
    return { cause: 'its base64 text is broken or cut short', fetched: false };
  }
}

/**
 * The pictures and documents of one render. Rendering is synchronous, so a file that must be fetched is only noted.
 * The caller then fetches all that were noted, side by side, and renders again.
 */
export class Files {
  private readonly outcomes = new Map<string, FileOutcome>();
  private wanted = new Set<string>();
  private fetched = 0;
  private readonly drawings = new Map<Uint8Array, Uint8Array | undefined>();
  private undrawn = new Set<Uint8Array>();

  constructor(
    private readonly ports: FilePorts,
    private readonly limits: Limits,
    private readonly drawSvg?: (svg: Uint8Array) => Promise<Uint8Array>,
  ) {}

  /** Undefined until the file has been fetched. The same source gives the same array. */
  get(source: string): FileOutcome | undefined {
    let outcome = this.outcomes.get(source);
    if (outcome || this.wanted.has(source)) return outcome;
    outcome = decode(source);
    if (outcome instanceof Uint8Array && outcome.length > this.limits.fileBytes) {
      outcome = { cause: limitCause('fileBytes', this.limits), fetched: false };
    }
    if (outcome) this.outcomes.set(source, outcome);
    else this.wanted.add(source);
    return outcome;
  }

  /** An SVG as a PNG. Undefined until it has been drawn, and where it cannot be. */
  drawn(svg: Uint8Array): Uint8Array | undefined {
    if (this.drawSvg && !this.drawings.has(svg)) this.undrawn.add(svg);
    return this.drawings.get(svg);
  }

  get waiting(): boolean {
    return this.wanted.size + this.undrawn.size > 0;
  }

  async fetchWanted(checkTime: () => void): Promise<void> {
    for (const svg of this.undrawn) {
      checkTime();
      this.drawings.set(svg, await this.drawSvg?.(svg).catch(() => undefined));
    }
    this.undrawn = new Set();
    this.fetched += this.wanted.size;
    if (this.fetched > this.limits.downloads) throw limitError('downloads', this.limits);
    const queue = this.wanted.values();
    this.wanted = new Set();
    const work = async (): Promise<void> => {
      for (const source of queue) {
        checkTime();
        this.outcomes.set(source, await this.fetch(source.trim()));
      }
    };
    await Promise.all(Array.from({ length: Math.max(1, Math.min(this.limits.downloadsAtOnce, 64)) }, work));
  }

  private async fetch(source: string): Promise<FileOutcome> {
    const { download, readFile } = this.ports;
    try {
      if (URL_FORM.test(source)) {
        return download ? await download(source, this.limits) : { cause: 'downloads are off here', fetched: true };
      }
      if (readFile) return await readFile(source);
      return { cause: 'it is not base64, a data URI or an http or https address', fetched: false };
    } catch (error) {
      return { cause: error instanceof Error ? error.message : String(error), fetched: true };
    }
  }
}

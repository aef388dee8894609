import { BinderyError } from './error';

const MB = 1024 * 1024;

interface LimitRecord {
  readonly value: number;
  /** What is counted, worded to follow "more than 1,000". */
  readonly counts: string;
}

export const LIMITS = {
  fileBytes: { value: 256 * MB, counts: 'bytes in a template, a data file or an inserted file' },
  inflatedBytes: { value: 1024 * MB, counts: 'bytes in a file once it is unpacked' },
  xmlBytes: { value: 128 * MB, counts: 'bytes in one XML part' },
  xmlElements: { value: 2_000_000, counts: 'XML elements read from one file' },
  xmlDepth: { value: 256, counts: 'levels of nested XML' },
  parts: { value: 200_000, counts: 'parts in one file' },
  copies: { value: 5_000_000, counts: 'copies made by all repeats together' },
  slides: { value: 10_000, counts: 'slides in a generated deck' },
  shapeBytes: { value: 8 * MB, counts: 'bytes of markup in one generated shape or table of a slide' },
  tableCells: { value: 100_000, counts: 'cells in one table of a deck, with the slides that it continues on' },
  insertDepth: { value: 8, counts: 'levels of documents inserted into each other' },
  outputBytes: { value: 2000 * MB, counts: 'bytes of generated content before compression' },
  renderMs: { value: 120_000, counts: 'milliseconds for one render' },
  picturePixels: { value: 64_000_000, counts: 'pixels in one drawn picture' },
  pdfMs: { value: 120_000, counts: 'milliseconds for one conversion to PDF' },
  downloadBytes: { value: 50 * MB, counts: 'bytes in one download' },
  downloadMs: { value: 20_000, counts: 'milliseconds for one download' },
  downloadRedirects: { value: 5, counts: 'redirects in one download' },
  downloadsAtOnce: { value: 6, counts: 'downloads at once' },
  downloads: { value: 5_000, counts: 'downloads for one render' },
  dataDepth: { value: 500, counts: 'levels of nesting in a data file' },
  dataCells: { value: 20_000_000, counts: 'cells in a table of data' },
  transformNesting: { value: 200, counts: 'levels of nesting in a transform' },
  transformRecursion: { value: 200, counts: 'custom function calls inside each other' },
  transformSteps: { value: 100_000_000, counts: 'steps in one transform' },
  transformResultSize: { value: 50_000_000, counts: "values and characters in a transform's result" },
  transformCalls: { value: 1_000, counts: 'calls of service() and template() in one transform' },
} as const satisfies Record<string, LimitRecord>;

export type LimitName = keyof typeof LIMITS;
export type Limits = Readonly<Record<LimitName, number>>;

export const DEFAULT_LIMITS = Object.fromEntries(
  Object.entries(LIMITS).map(([name, { value }]) => [name, value]),
) as Limits;

/** What `withLimits` gave names every limit, so it need not be merged again at each render. */
const merged = new WeakSet<Partial<Limits>>([DEFAULT_LIMITS]);

export function withLimits(settings: Partial<Limits> | undefined, base: Limits = DEFAULT_LIMITS): Limits {
  if (!settings) return base;
  if (merged.has(settings)) return settings as Limits;
  const given = Object.entries(settings).filter(([, value]) => value !== undefined);
  const limits = { ...base, ...Object.fromEntries(given) };
  merged.add(limits);
  return limits;
}

/** The cause to give for a passed limit: what was counted, and the setting that raises it. */
export function limitCause(name: LimitName, limits: Limits): string {
  return `More than ${limits[name].toLocaleString('en-US')} ${LIMITS[name].counts} (the limit "${name}").`;
}

export function limitError(name: LimitName, limits: Limits, place?: string): BinderyError {
  return new BinderyError('limit', `${place ? `${place}: ` : ''}${limitCause(name, limits)}`);
}

import { createStore, delMany, getMany, keys, setMany, type UseStore } from 'idb-keyval';
import type { Work } from '../workers/work';

/** Unsaved work on one file, as the first screen lists it. */
export interface KeptWork {
  readonly id: string;
  readonly fileName: string;
  /** In milliseconds since 1970. */
  readonly changedAt: number;
}

export interface KeptContent {
  readonly bytes: Uint8Array;
  readonly work: Work;
}

/** Each has an entry of its own, so that listing reads no file, and a small change writes neither the file nor the data. */
const PARTS = ['about', 'bytes', 'datasets', 'work'] as const;

let opened: UseStore | undefined;
/** The browser's IndexedDB, which stays on the device. */
const store = (): UseStore => (opened ??= createStore('bindery', 'unsaved'));
const keyOf = (part: (typeof PARTS)[number], id: string): string => `${part} ${id}`;

/** The latest first. Where the browser denies its storage, there is none. */
export async function listKeptWork(): Promise<KeptWork[]> {
  try {
    const wanted = (await keys<string>(store())).filter((key) => key.startsWith(keyOf('about', '')));
    const found = await getMany<KeptWork | undefined>(wanted, store());
    return found.filter((each) => each !== undefined).sort((a, b) => b.changedAt - a.changedAt);
  } catch {
    return [];
  }
}

/** Undefined when another tab has saved or cleared it since it was listed. */
export async function readKeptWork(id: string): Promise<KeptContent | undefined> {
  const [about, bytes, datasets, work] = await getMany(
    PARTS.map((part) => keyOf(part, id)),
    store(),
  );
  return about && { bytes, work: { ...work, datasets } };
}

/** Writes what differs from `before` in one transaction, and all of it if another tab has cleared that. */
export async function keepWork(about: KeptWork, content: KeptContent, before: KeptContent | undefined): Promise<void> {
  const { id } = about;
  const isThere = (await keys<string>(store())).includes(keyOf('about', id));
  const { datasets, ...work } = content.work;
  const entries: [string, unknown][] = [
    [keyOf('about', id), about],
    [keyOf('work', id), work],
  ];
  if (!isThere || content.bytes !== before?.bytes) entries.push([keyOf('bytes', id), content.bytes]);
  if (!isThere || datasets !== before?.work.datasets) entries.push([keyOf('datasets', id), datasets]);
  await setMany(entries, store());
}

export function clearKeptWork(id: string): Promise<void> {
  return delMany(
    PARTS.map((part) => keyOf(part, id)),
    store(),
  );
}

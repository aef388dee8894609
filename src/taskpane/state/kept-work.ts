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

/** Each has an entry of its own, so that listing reads no file, and a change of data writes none. */
const PARTS = ['about', 'bytes', 'work'] as const;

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
  const [bytes, work] = await getMany([keyOf('bytes', id), keyOf('work', id)], store());
  return bytes && work ? { bytes, work } : undefined;
}

/** Writes what differs from `before` in one transaction, and all of it if another tab has cleared that. */
export async function keepWork(about: KeptWork, content: KeptContent, before: KeptContent | undefined): Promise<void> {
  const { id } = about;
  const isThere = (await keys<string>(store())).includes(keyOf('about', id));
  const parts = (['bytes', 'work'] as const).filter((part) => !isThere || content[part] !== before?.[part]);
  const entries = parts.map((part): [string, unknown] => [keyOf(part, id), content[part]]);
  await setMany([...entries, [keyOf('about', id), about]], store());
}

export function clearKeptWork(id: string): Promise<void> {
  return delMany(
    PARTS.map((part) => keyOf(part, id)),
    store(),
  );
}

import { createHash } from 'node:crypto';

/** It follows from the stored file, so it never changes. `number` counts from 1. */
export const slideIdOf = (fileId: string, number: number): string =>
  `slide_${createHash('sha256').update(`${fileId} ${number}`).digest('hex').slice(0, 16)}`;

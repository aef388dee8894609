import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describeUnless, skip } from './programs';

const folder = process.env.BINDERY_CORPUS;

export function describeWithCorpus(title: string, suite: () => void) {
  // No package installs the corpus, so its absence is never a failure.
  if (folder) describeUnless(undefined, title, suite);
  else skip(title, 'set BINDERY_CORPUS to a folder of real Office files.');
}

/** Such as `corpusFile('pptx/video.pptx')`. */
export const corpusFile = (path: string) => new Uint8Array(readFileSync(join(folder!, path)));

/** The paths in one folder of the corpus, fit for `corpusFile`. */
export const corpusPaths = (kind: string) => readdirSync(join(folder!, kind)).map((name) => `${kind}/${name}`);
